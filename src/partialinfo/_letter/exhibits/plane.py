"""Regions of the plane of two independent standard normals, Y₁ and Y₂."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.special import ndtr

from partialinfo._common.arrays import FloatArray
from partialinfo._common.drawing import DARK, LIGHT, panels

# The standard normal has less than 1e-23 of its mass beyond this.
FAR = 10.0
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(50)
_Boundary = Callable[[FloatArray], FloatArray | float]


def probability(left: float, right: float, lower: _Boundary, upper: _Boundary) -> float:
    """P(left ≤ Y₁ ≤ right, lower(Y₁) ≤ Y₂ ≤ upper(Y₁)), by Gauss–Legendre quadrature over Y₁.

    Limits in the wrong order give a negative value, as in any integral.
    """
    y = left + (right - left) * (_NODES + 1) / 2
    strips = np.exp(-(y**2) / 2) / np.sqrt(2 * np.pi) * (ndtr(upper(y)) - ndtr(lower(y)))
    return float((right - left) / 2 * (_WEIGHTS * strips).sum())


def corners(regions: Mapping[str, Sequence[tuple[float, float]]]) -> pd.DataFrame:
    """A row for each corner of each polygon, in the plane (y) and in the unit square (u = Φ(y))."""
    rows = [(name, *corner) for name, polygon in regions.items() for corner in polygon]
    table = pd.DataFrame(rows, columns=["region", "y1", "y2"])
    return table.assign(u1=ndtr(table["y1"]), u2=ndtr(table["y2"]))


def with_error(check: pd.DataFrame) -> pd.DataFrame:
    """Add the distance between a check's two columns, `formula` and `quadrature`."""
    return check.assign(error=(check["formula"] - check["quadrature"]).abs())


def two_views() -> tuple[Figure, Axes, Axes]:
    """A figure with a panel for the plane, and one for its image in the unit square."""
    figure, (plane, square) = panels(2, height=3.1)
    plane.set_title("(a) The Gaussian plane")
    square.set_title("(b) The unit square")
    return figure, plane, square


def fill_plane(axes: Axes, corners: pd.DataFrame) -> None:
    """Draw the regions in the plane, far enough out to show their finite corners."""
    distances = corners["y1"].abs()
    limit, ticks = max(2.5, distances[distances < FAR].max() + 0.5), np.arange(-2, 3)
    _fill(axes, corners, "y1", "y2")
    axes.set(xlim=(-limit, limit), ylim=(-limit, limit), xticks=ticks, yticks=ticks)
    axes.set(xlabel="$Y_1$", ylabel="$Y_2$")


def fill_square(axes: Axes, corners: pd.DataFrame) -> None:
    """Draw the regions in the unit square, where a probability is an area."""
    _fill(axes, corners, "u1", "u2")
    axes.set(xlim=(0, 1), ylim=(0, 1), xticks=[0, 0.5, 1], yticks=[0, 0.5, 1])
    axes.set(xlabel=r"$\Phi(Y_1)$", ylabel=r"$\Phi(Y_2)$")


def _fill(axes: Axes, corners: pd.DataFrame, x: str, y: str) -> None:
    """Shade the regions that are removed darker, and draw the line Y₁ + Y₂ = 0."""
    for name, polygon in corners.groupby("region", sort=False):
        shade = LIGHT if name == "kept" else DARK
        axes.fill(polygon[x], polygon[y], facecolor=shade, edgecolor="black")
    axes.plot([0, 1], [1, 0], transform=axes.transAxes, color="black", linewidth=0.9)
    axes.set_aspect("equal")
    axes.spines[:].set_visible(True)


def mark(axes: Axes, side: str, position: float, text: str) -> None:
    """Name a position on the top or the right edge."""
    edge = axes.secondary_xaxis("top") if side == "top" else axes.secondary_yaxis("right")
    edge.set_ticks([position], [text])
