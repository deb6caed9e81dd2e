"""The table of what a figure draws changes with its meaning, and not with its typography."""

from csv import DictReader

import matplotlib as mpl
import pytest
from matplotlib.figure import Figure

from partialinfo._common.figure_contents import contents
from partialinfo._common.tables import as_csv
from partialinfo._workflow.mismatches import table_mismatches


def drawn(change=None, **style):
    with mpl.rc_context(style):
        figure = Figure()
        _, axes = figure.subplots(1, 2)
        axes.plot([0, 1, 2], [1, 3, 2], "o-", color="red", label="one")
        axes.plot([0, 1, 2], [2, 1, 2], "--", color="blue", label="two")
        axes.fill([0, 1, 1], [0, 0, 1], facecolor="grey")
        axes.hlines([1, 2], 0, [1, 2])
        axes.axhline(2.5)
        axes.text(1, 1, "here")
        axes.set(title="title", xlabel="p", xlim=(0, 2), ylim=(0.5, 3))
        axes.set_xticks([0, 2], ["low", "high"])
        axes.legend()
        if change:
            change(axes)
        figure.draw_without_rendering()
        return list(DictReader(as_csv(contents(figure)).splitlines()))


CHANGES = {
    "a point": lambda axes: axes.lines[0].set_ydata([1, 3, 2.000001]),
    "the order of points": lambda axes: axes.lines[0].set_ydata([3, 1, 2]),
    "a symmetric stretch": lambda axes: axes.lines[1].set_ydata([2.5, 0, 2.5]),
    "a hidden curve": lambda axes: axes.lines[0].set_visible(False),
    "a hidden panel": lambda axes: axes.set_visible(False),
    "a hidden legend": lambda axes: axes.get_legend().set_visible(False),
    "a colour": lambda axes: axes.lines[0].set_color("blue"),
    "a dash": lambda axes: axes.lines[0].set_linestyle("--"),
    "a pattern of dashes": lambda axes: axes.lines[1].set_dashes([1, 4]),
    "a hollow marker": lambda axes: axes.lines[0].set_markerfacecolor("white"),
    "swapped labels": lambda axes: axes.legend(axes.lines[:2], ["two", "one"]),
    "a region": lambda axes: axes.patches[0].set_xy([(0, 0), (1, 0), (0, 1)]),
    "an interval": lambda axes: axes.collections[0].set_segments([[(0, 1), (1, 1)]]),
    "a level": lambda axes: axes.lines[2].set_ydata([2, 2]),
    "a word": lambda axes: axes.texts[0].set_text("there"),
    "its place": lambda axes: axes.texts[0].set_x(0.5),
    "a white edge": lambda axes: axes.lines[0].set_markeredgecolor("white"),
    "a curve beneath the rest": lambda axes: axes.lines[0].set_zorder(0),
    "white words": lambda axes: axes.texts[0].set_color("white"),
    "ticks of the wrong sign": lambda axes: axes.yaxis.set_major_formatter(lambda y, _: f"{-y}"),
    "ticks without numbers": lambda axes: axes.tick_params(labelleft=False),
    "no axes": lambda axes: axes.set_axis_off(),
    "a limit": lambda axes: axes.set_ylim(0.5, 4),
    "a scale": lambda axes: axes.set_yscale("log"),
    "an axis": lambda axes: axes.set_xlabel("q"),
    "a title": lambda axes: axes.set_title("other"),
    "named ticks": lambda axes: axes.set_xticks([0, 2], ["high", "low"]),
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_a_change_of_meaning_is_named_with_its_panel(change):
    lines = "\n".join(table_mismatches("figure", drawn(), drawn(change)))
    assert "panel 2" in lines
    assert "panel 1" not in lines


def test_another_font_line_width_or_size_changes_nothing():
    style = {"font.family": "monospace", "font.size": 23, "lines.linewidth": 4}
    style |= {"lines.markersize": 1, "figure.figsize": (3, 7), "figure.dpi": 37}
    assert table_mismatches("figure", drawn(), drawn(**style)) == []


def test_what_cannot_be_compared_is_refused():
    with pytest.raises(ValueError, match="scatter"):
        drawn(lambda axes: axes.scatter([1], [1]))
