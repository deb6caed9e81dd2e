"""What the figures of the study share."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties, findfont, get_font

_LONGEST = 36  # characters


def title(dataset: str, sources: pd.DataFrame | None) -> str:
    """A data set's title, or else its name, unless the figure has no room or no glyphs for it."""
    titles = {} if sources is None else sources.set_index("dataset")["title"].to_dict()
    name: str = titles.get(dataset, dataset)
    font = get_font(findfont(FontProperties()))
    fits = len(name) <= _LONGEST and all(font.get_char_index(ord(glyph)) for glyph in name)
    return name if fits and name.isprintable() else "your file"


def mark_absent(axes: Axes, y: float) -> None:
    """Say, at height `y`, that the table could not support this panel."""
    look = {"color": "0.35", "fontsize": 9, "ha": "center", "va": "center"}
    axes.text(
        0.5, y, "not available", look, transform=axes.get_yaxis_transform(), backgroundcolor="w"
    )
