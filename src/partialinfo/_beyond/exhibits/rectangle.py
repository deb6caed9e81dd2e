"""Theorem 1 as a picture: the part of the rectangle [0, p] × [q, 1] above the diagonal."""

import pandas as pd
from matplotlib.figure import Figure

from partialinfo._common.drawing import DARK, LIGHT, panels
from partialinfo._common.tables import Tables

_DRAWN_PAIR = (0.6, 0.8)  # the letter's example; with p + q > 1, the corner cut off is at (0, q)


def compute() -> Tables:
    p, q = _DRAWN_PAIR
    regions = {
        "above": [(0, 1), (1 - q, q), (p, q), (p, 1)],
        "below": [(0, 1), (0, q), (1 - q, q)],
    }
    corners = [(name, *corner) for name, polygon in regions.items() for corner in polygon]
    return {"rectangle": pd.DataFrame(corners, columns=["region", "u1", "u2"])}


def draw(rectangle: pd.DataFrame) -> Figure:
    figure, [square] = panels(1, height=1.8, width=1.9)
    for name, shade in {"above": DARK, "below": LIGHT}.items():
        polygon = rectangle[rectangle["region"] == name]
        square.fill(polygon["u1"], polygon["u2"], facecolor=shade, edgecolor="black")
    square.plot([0, 1], [1, 0], color="black", linewidth=0.9)
    square.set(xlim=(0, 1), ylim=(0, 1), xlabel="$U_1$", ylabel="$U_2$", aspect="equal")
    square.set_xticks([0, rectangle["u1"].max(), 1], ["0", "$p$", "1"])
    square.set_yticks([0, rectangle["u2"].min(), 1], ["0", "$q$", "1"])
    square.spines[:].set_visible(True)
    return figure
