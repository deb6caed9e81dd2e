"""The letter's Figure 3: the quadrant Y₁ ≤ a, Y₂ ≤ b, less the pieces A, B and C."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.special import ndtri

from partialinfo._common.drawing import Slot, write
from partialinfo._common.tables import Tables
from partialinfo._letter.core.orthants import dissection_pieces, orthant_probability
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

_DRAWN_PAIR = (0.1, 0.2)
# Two pairs with p + q < 1 and two with p + q > 1. In each case, one of them straddles 1/2.
_CHECKED_PAIRS = [_DRAWN_PAIR, (0.2, 0.6), (0.4, 0.9), (0.6, 0.8)]


def compute(forecasts: Sequence[float] = _DRAWN_PAIR) -> Tables:
    a, b = -ndtri(forecasts)
    regions = {
        "kept": [(-b, b), (-FAR, b), (-FAR, -FAR), (a, -FAR), (a, -a)],
        "A": [(0, 0), (a, -a), (a, 0)],
        "B": [(0, 0), (a, 0), (a, b), (0, b)],
        "C": [(0, 0), (0, b), (-b, b)],
    }
    check = pd.concat([_check(p, q) for p, q in _CHECKED_PAIRS], ignore_index=True)
    return {"dissection": corners(regions), "dissection_check": with_error(check)}


def _check(p: float, q: float) -> pd.DataFrame:
    a, b = -ndtri([p, q])
    kink = min(a, -b)  # where the line Y₁ + Y₂ = 0 starts to bound the quadrant
    quadrature = {
        "A": probability(0, a, lambda y: -y, lambda _: 0),
        "B": probability(0, a, lambda _: 0, lambda _: b),
        "C": probability(-b, 0, lambda y: -y, lambda _: b),
        "total": probability(-FAR, kink, lambda _: -FAR, lambda _: b)
        + probability(kink, a, lambda _: -FAR, lambda y: -y),
    }
    return pd.DataFrame(
        {
            "p": p,
            "q": q,
            "piece": list(quadrature),
            "formula": [*dissection_pieces([p, q]), orthant_probability([p, q])],
            "quadrature": list(quadrature.values()),
        }
    )


def draw(dissection: pd.DataFrame) -> Figure:
    figure, plane, square = two_views()
    _in_plane(plane, dissection)
    _in_square(square, dissection)
    return figure


def _in_plane(axes: Axes, dissection: pd.DataFrame) -> None:
    fill_plane(axes, dissection)
    _name_pieces(axes, dissection, "y1", "y2")
    mark(axes, "top", dissection["y1"].max(), "$a$")
    mark(axes, "right", dissection["y2"].max(), "$b$")
    write(axes, -1.2, -1.2, "$Y_1 \\leq a$, $Y_2 \\leq b$\n$Y_1 + Y_2 \\leq 0$")


def _in_square(axes: Axes, dissection: pd.DataFrame) -> None:
    fill_square(axes, dissection)
    _name_pieces(axes, dissection, "u1", "u2")
    mark(axes, "top", dissection["u1"].max(), "$1 - p$")
    mark(axes, "right", dissection["u2"].max(), "$1 - q$")
    write(axes, 0.27, 0.25, "$(1 - p^2 - q^2)/2$")


def _name_pieces(axes: Axes, dissection: pd.DataFrame, x: str, y: str) -> None:
    """Write each piece's letter at its centre, unless the piece is too narrow to hold it."""
    for piece in "ABC":
        polygon = dissection.loc[dissection["region"] == piece, [x, y]].to_numpy()
        if np.ptp(polygon, axis=0).min() > np.ptp(axes.get_xlim()) / 9:
            write(axes, polygon[:, 0].mean(), polygon[:, 1].mean(), f"${piece}$", fontsize=11)


SLOTS = {"figure_3": Slot(_in_plane, width=2.99, height=2.95)}
