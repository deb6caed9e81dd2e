"""The letter's Figure 2: the half-plane Y₁ ≤ a, cut by the line Y₁ + Y₂ = 0."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from partialinfo._common.drawing import Slot, write
from partialinfo._common.tables import Tables
from partialinfo._letter.core.orthants import meyer_probability
from partialinfo._letter.exhibits.plane import (
    FAR,
    corners,
    fill_plane,
    fill_square,
    mark,
    probability,
    two_views,
    with_error,
)

_DRAWN_BOUND = 0.6
_CHECKED_BOUNDS = [-3.0, -1.0, 0.0, _DRAWN_BOUND, 2.0]


def compute(a: float = _DRAWN_BOUND) -> Tables:
    regions = {
        "kept": [(a, -a), (-FAR, FAR), (-FAR, -FAR), (a, -FAR)],
        "removed": [(a, -a), (a, FAR), (-FAR, FAR)],
    }
    check = {
        "a": _CHECKED_BOUNDS,
        "formula": meyer_probability(_CHECKED_BOUNDS),
        "quadrature": [probability(-FAR, a, lambda _: -FAR, lambda y: -y) for a in _CHECKED_BOUNDS],
    }
    return {"meyer_region": corners(regions), "meyer_check": with_error(pd.DataFrame(check))}


def draw(meyer_region: pd.DataFrame) -> Figure:
    figure, plane, square = two_views()
    a, u = meyer_region["y1"].max(), meyer_region["u1"].max()

    _in_plane(plane, meyer_region)
    names = ["$Y_1 \\leq a$\n$Y_1 + Y_2 \\leq 0$", "$Y_1 \\leq a$\n$Y_1 + Y_2 > 0$"]
    _name_regions(plane, a, names, [(-1, -1), ((a - 1.5) / 2, 1.7)])

    fill_square(square, meyer_region)
    mark(square, "top", u, r"$\Phi(a)$")
    names = [r"$\Phi(a) - \Phi(a)^2/2$", r"$\Phi(a)^2/2$"]
    _name_regions(square, a, names, [(0.45 * u, 0.27), (2 * u / 3, 1 - u / 3)])
    return figure


def _in_plane(axes: Axes, meyer_region: pd.DataFrame) -> None:
    fill_plane(axes, meyer_region)
    mark(axes, "top", meyer_region["y1"].max(), "$a$")


def _name_regions(
    axes: Axes, a: float, names: list[str], places: list[tuple[float, float]]
) -> None:
    if a < 0.5:  # the darker region is too narrow to hold its name
        axes.legend(axes.patches, names, loc="upper right", frameon=True, handlelength=1)
        return
    for name, place in zip(names, places, strict=True):
        write(axes, *place, name)


def _with_line_named(axes: Axes, meyer_region: pd.DataFrame) -> None:
    _in_plane(axes, meyer_region)
    write(axes, -1.1, 0.4, "$Y_2 = -Y_1$", rotation=-45)


# Any taller, and it would not fit at the foot of a page, where the letter puts it.
SLOTS = {"figure_2": Slot(_with_line_named, width=1.99, height=1.87)}
