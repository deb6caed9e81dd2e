"""The letter's Figure 2: the half-plane Y₁ ≤ a, cut by the line Y₁ + Y₂ = 0."""

import pandas as pd
from matplotlib.figure import Figure

from partialinfo._common.drawing import DARK, LIGHT, write
from partialinfo._common.tables import Tables
from partialinfo._letter.core.orthants import meyer_probability
from partialinfo._letter.exhibits.plane import (
    FAR,
    corners,
    draw_regions,
    mark,
    probability,
    with_error,
)

_DRAWN_BOUND = 0.6
_CHECKED_BOUNDS = [-3.0, -1.0, 0.0, _DRAWN_BOUND, 2.0]


def compute() -> Tables:
    a = _DRAWN_BOUND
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
    figure, plane, square = draw_regions(meyer_region, {"kept": LIGHT, "removed": DARK})
    a, u = meyer_region["y1"].max(), meyer_region["u1"].max()

    mark(plane, "top", a, "$a$")
    write(plane, -1, -1, "$Y_1 \\leq a$\n$Y_1 + Y_2 \\leq 0$")
    write(plane, -0.45, 1.7, "$Y_1 \\leq a$\n$Y_1 + Y_2 > 0$")

    mark(square, "top", u, r"$\Phi(a)$")
    write(square, 0.45 * u, 0.27, r"$\Phi(a) - \Phi(a)^2/2$")
    write(square, 2 * u / 3, 1 - u / 3, r"$\Phi(a)^2/2$")
    return figure
