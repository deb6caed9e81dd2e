"""Regions of the plane of two independent standard normals, Y₁ and Y₂."""

from collections.abc import Callable, Mapping, Sequence
from math import erfc, exp, pi, sqrt

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.integrate import quad
from scipy.special import ndtr

from partialinfo._common.drawing import panels

# The standard normal has less than 1e-23 of its mass beyond this.
FAR = 10.0
_AXIS_LIMIT = 2.5


def probability(
    left: float, right: float, lower: Callable[[float], float], upper: Callable[[float], float]
) -> float:
    """P(left ≤ Y₁ ≤ right, lower(Y₁) ≤ Y₂ ≤ upper(Y₁)), by adaptive quadrature over Y₁.

    Limits in the wrong order give a negative value, as in any integral.
    """

    def strip(y: float) -> float:
        height = (erfc(lower(y) / sqrt(2)) - erfc(upper(y) / sqrt(2))) / 2
        return exp(-y * y / 2) / sqrt(2 * pi) * height

    return quad(strip, left, right, epsabs=1e-13, epsrel=1e-13)[0]


def corners(regions: Mapping[str, Sequence[tuple[float, float]]]) -> pd.DataFrame:
    """A row for each corner of each polygon, in the plane (y) and in the unit square (u = Φ(y))."""
    rows = [(name, *corner) for name, polygon in regions.items() for corner in polygon]
    table = pd.DataFrame(rows, columns=["region", "y1", "y2"])
    return table.assign(u1=ndtr(table["y1"]), u2=ndtr(table["y2"]))


def with_error(check: pd.DataFrame) -> pd.DataFrame:
    """Add the distance between a check's two columns, `formula` and `quadrature`."""
    return check.assign(error=(check["formula"] - check["quadrature"]).abs())


def draw_regions(corners: pd.DataFrame, shades: Mapping[str, str]) -> tuple[Figure, Axes, Axes]:
    """Fill each region of `corners` in both panels, and draw the line Y₁ + Y₂ = 0."""
    figure, (plane, square) = panels(2, height=3.1)
    for name, shade in shades.items():
        polygon = corners[corners["region"] == name]
        plane.fill(polygon["y1"], polygon["y2"], facecolor=shade, edgecolor="black")
        square.fill(polygon["u1"], polygon["u2"], facecolor=shade, edgecolor="black")

    limits, ticks = (-_AXIS_LIMIT, _AXIS_LIMIT), np.arange(-2, 3)
    plane.set(xlim=limits, ylim=limits, xticks=ticks, yticks=ticks, xlabel="$Y_1$", ylabel="$Y_2$")
    square.set(xlim=(0, 1), ylim=(0, 1), xticks=[0, 0.5, 1], yticks=[0, 0.5, 1])
    square.set(xlabel=r"$\Phi(Y_1)$", ylabel=r"$\Phi(Y_2)$")
    for axes, title in [(plane, "(a) The Gaussian plane"), (square, "(b) The unit square")]:
        axes.plot([0, 1], [1, 0], transform=axes.transAxes, color="black", linewidth=0.9)
        axes.set(title=title, aspect="equal")
        axes.spines[:].set_visible(True)
    return figure, plane, square


def mark(axes: Axes, side: str, position: float, text: str) -> None:
    """Name a position on the top or the right edge."""
    edge = axes.secondary_xaxis("top") if side == "top" else axes.secondary_yaxis("right")
    edge.set_ticks([position], [text])
