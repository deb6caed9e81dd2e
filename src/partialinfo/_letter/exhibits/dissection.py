"""The letter's Figure 3: the quadrant Y₁ ≤ a, Y₂ ≤ b, less the pieces A, B and C."""

import pandas as pd
from matplotlib.figure import Figure
from scipy.special import ndtri

from partialinfo._common.drawing import DARK, LIGHT, write
from partialinfo._common.tables import Tables
from partialinfo._letter.core.orthants import dissection_pieces, orthant_probability
from partialinfo._letter.exhibits.plane import (
    FAR,
    corners,
    draw_regions,
    mark,
    probability,
    with_error,
)

_DRAWN_PAIR = (0.1, 0.2)
# Two pairs with p + q < 1 and two with p + q > 1. In each case, one of them straddles 1/2.
_CHECKED_PAIRS = [_DRAWN_PAIR, (0.2, 0.6), (0.4, 0.9), (0.6, 0.8)]


def compute() -> Tables:
    a, b = -ndtri(_DRAWN_PAIR)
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
    shades = {"kept": LIGHT, "A": DARK, "B": DARK, "C": DARK}
    figure, plane, square = draw_regions(dissection, shades)
    centres = dissection.groupby("region").mean()
    for piece in "ABC":
        centre = centres.loc[piece].to_dict()
        write(plane, centre["y1"], centre["y2"], f"${piece}$", fontsize=11)
        write(square, centre["u1"], centre["u2"], f"${piece}$", fontsize=11)

    corner = dissection.drop(columns="region").max()
    mark(plane, "top", corner["y1"], "$a$")
    mark(plane, "right", corner["y2"], "$b$")
    write(plane, -0.9, -1.1, "$Y_1 \\leq a$, $Y_2 \\leq b$\n$Y_1 + Y_2 \\leq 0$")

    mark(square, "top", corner["u1"], "$1 - p$")
    mark(square, "right", corner["u2"], "$1 - q$")
    write(square, 0.33, 0.25, "$(1 - p^2 - q^2)/2$")
    return figure
