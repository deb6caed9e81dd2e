"""What the figures of real forecasts share: the sets' titles, and axes with a row for each set."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties, findfont, get_font

SMALL: dict[str, Any] = {"markersize": 4.2, "markeredgewidth": 0.8}
_LONGEST_TITLE = 36  # characters


def title(dataset: str, sources: pd.DataFrame | None) -> str:
    """A data set's title, or else its name. One too long or with no glyphs becomes "your file"."""
    titles = {} if sources is None else sources.set_index("dataset")["title"].to_dict()
    name: str = titles.get(dataset, dataset)
    font = get_font(findfont(FontProperties()))
    fits = len(name) <= _LONGEST_TITLE and all(font.get_char_index(ord(glyph)) for glyph in name)
    return name if fits and name.isprintable() else "your file"


def under_headings(sets: pd.DataFrame) -> pd.DataFrame:
    """The sets grouped by `kind`. Each group starts with a heading, which has only a `label`."""
    parts = []
    for kind, members in sets.groupby("kind"):
        parts += [pd.DataFrame({"label": [str(kind).capitalize()]}), members]
    return pd.concat(parts, ignore_index=True)


def label_rows(subplots: Sequence[Axes], rows: pd.DataFrame) -> None:
    """Give each row a line in subplots that share their y axis, and shade every other set's."""
    is_set = rows["dataset"].notna()
    for axes in subplots:
        axes.spines["left"].set_visible(False)
        axes.tick_params(left=False)
        for y in rows.index[is_set][::2]:
            axes.axhspan(y - 0.5, y + 0.5, color="0.95", linewidth=0)
    subplots[0].set_yticks(rows.index, rows["label"], parse_math=False)
    for y in rows.index[~is_set]:
        subplots[0].get_yticklabels()[y].set_fontweight("bold")
    subplots[0].set_ylim(len(rows) - 0.5, -0.5)


def mark_absent(axes: Axes, y: float) -> None:
    """Say, at height `y`, that the table has too little data for this subplot."""
    look = {"color": "0.35", "fontsize": 9, "ha": "center", "va": "center"}
    axes.text(
        0.5, y, "not available", look, transform=axes.get_yaxis_transform(), backgroundcolor="w"
    )
