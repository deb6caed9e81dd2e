"""What the figures share: their width, each aggregator's style, and reproducible files."""

import json
import re
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from io import BytesIO
from itertools import count
from typing import Any, NamedTuple

import matplotlib as mpl
import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import Bbox
from pandas import DataFrame

from partialinfo._common.aggregator import Aggregator
from partialinfo._common.figure_contents import contents
from partialinfo._common.project import STYLE_SHEET
from partialinfo._common.tables import as_csv

TEXT_WIDTH = 6.3  # inches: the report prints every figure at its natural size
LIGHT, DARK = "#e3ebf5", "#8fa9cc"
# The settings of matplotlib that are lengths in points.
_IN_POINTS = re.compile(r"(font\.?|label|title|major\.|line)(size|width|pad)$")


class Slot(NamedTuple):
    """A place for one panel in the letter, with its size in inches on the letter's page."""

    panel: Callable[..., None]  # takes the axes, and then the same tables as its module's `draw`
    width: float
    height: float
    scale: float = 1  # the `scale` of its \includegraphics


class _NotebookFigure(Figure):
    """A figure that a notebook shows even if pyplot was never used."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        self.savefig(file := BytesIO(), format="png", dpi="figure")
        return file.getvalue(), {"width": round(100 * self.get_figwidth())}


def curve(aggregator: Aggregator) -> dict[str, Any]:
    """Keyword arguments that draw an aggregator as a labelled line."""
    dashes = (0, aggregator.dashes) if aggregator.dashes else "solid"
    return {"color": aggregator.colour, "linestyle": dashes, "label": aggregator.label}


def points(aggregator: Aggregator) -> dict[str, Any]:
    """Keyword arguments that draw an aggregator as labelled markers."""
    return curve(aggregator) | {"linestyle": "none", "marker": aggregator.marker}


def panels(columns: int, height: float, width: float = TEXT_WIDTH) -> tuple[Figure, list[Axes]]:
    """A figure with one row of axes."""
    figure = _NotebookFigure(figsize=(width, height))
    return figure, list(figure.subplots(1, columns, squeeze=False)[0])


def write(axes: Axes, x: float, y: float, text: str, **style: Any) -> None:
    """Centre `text` on a point."""
    axes.text(x, y, text, ha="center", va="center", **style)


def project_style(enlargement: float = 1) -> AbstractContextManager[None]:
    """Use only the project's style sheet, with its text and lines enlarged by some factor."""
    with mpl.style.context(["default", STYLE_SHEET]):
        # Read no other setting: a look at the backend would choose one, and import pyplot.
        sizes = {str(key): mpl.rcParams[key] for key in mpl.rcParams if _IN_POINTS.search(key)}
    lengths = {key: enlargement * size for key, size in sizes.items() if isinstance(size, float)}
    return mpl.style.context(["default", STYLE_SHEET, lengths])


def _lay_out(figure: Figure) -> Figure:
    """Lay it out once. With a layout engine attached, each format would be drawn twice."""
    ConstrainedLayoutEngine().execute(figure)
    return figure


def render(draw: Callable[[], Figure]) -> dict[str, bytes]:
    """Call `draw` with only the project's style sheet, and return each file's bytes by suffix."""
    with project_style():
        figure = _lay_out(draw())
        boxes = _freeze_layout(figure)
        return {
            ".png": _saved(figure, "png"),  # first, because a legend finds its place as it is drawn
            ".svg": _saved(figure, "svg", Date=None, Description=_layout_as_json(figure, boxes)),
        } | _pdf_and_contents(figure)


def render_slot(slot: Slot, tables: Iterable[DataFrame]) -> dict[str, bytes]:
    """The same for a slot. It is drawn large enough to have its size after LaTeX has scaled it."""
    # LaTeX rounds its scale down, which would put a subscript just under 7 points.
    enlargement = 1 if slot.scale == 1 else 1.01 / slot.scale
    with project_style(enlargement):
        figure, [axes] = panels(1, enlargement * slot.height, enlargement * slot.width)
        slot.panel(axes, *tables)
        return _pdf_and_contents(_lay_out(figure))


def _pdf_and_contents(figure: Figure) -> dict[str, bytes]:
    pdf = _saved(figure, "pdf", CreationDate=None)
    return {".pdf": pdf, ".csv": as_csv(contents(figure)).encode()}  # `verify` compares the second


def _saved(figure: Figure, kind: str, **metadata: str | None) -> bytes:
    backend = "agg" if kind == "png" else kind
    figure.savefig(file := BytesIO(), format=kind, backend=backend, metadata=metadata)
    return file.getvalue()


def _freeze_layout(figure: Figure) -> dict[Axes, Bbox]:
    """Measure each panel, and fix its labels in place, so that every format has the same layout."""
    boxes = {axes: box for axes in figure.axes if (box := axes.get_tightbbox())}
    for axes in boxes:
        axes.set_title(axes.get_title("right"), loc="right", y=1)  # this fixes the left title too
        for axis in axes.xaxis, axes.yaxis:
            place = axis.label.get_transform() - axes.transAxes
            axis.set_label_coords(*place.transform(axis.label.get_position()))
    return boxes


def _layout_as_json(figure: Figure, boxes: dict[Axes, Bbox]) -> str | None:
    """Where a figure's panels and legend entries lie, as JSON, for `_report/narrow.py` to stack.

    A piece is a box in the SVG's points, and the groups to show in it, each shifted sideways.
    """
    if len(figure.axes) == 1 and not figure.legends:
        return None
    point, numbers = figure.dpi / 72, count(1)

    def piece(box: Bbox, shifts: dict[Artist, float]) -> dict[str, Any]:
        for artist in shifts:
            artist.set_gid(artist.get_gid() or f"piece_{next(numbers)}")
        lengths = [box.x0, figure.bbox.height - box.y1, box.width, box.height]
        return {
            "box": [round(length / point, 1) for length in lengths],
            "shifts": {artist.get_gid(): round(x / point, 1) for artist, x in shifts.items()},
        }

    # With equal margins, stacked panels line up, and have room for an axis that they share.
    left = max(axes.bbox.x0 - box.x0 for axes, box in boxes.items())
    right = max(box.x1 - axes.bbox.x1 for axes, box in boxes.items())
    frames = []
    for axes, box in boxes.items():
        sharing = axes.get_shared_y_axes().get_siblings(axes)
        first = next(each for each in boxes if each in sharing and each.bbox.y0 == axes.bbox.y0)
        shared: dict[Artist, float] = {first.yaxis: axes.bbox.x0 - first.bbox.x0}
        wider = Bbox.from_extents(axes.bbox.x0 - left, box.y0, axes.bbox.x1 + right, box.y1)
        frames.append(
            piece(wider.padded(2 * point, 6 * point), {axes: 0} | (shared if first != axes else {}))
        )
    labels = [piece(text.get_window_extent().padded(point), {text: 0}) for text in figure.texts]
    entries = []
    for legend in figure.legends:
        for text in legend.get_texts():
            x0, *rest = text.get_window_extent().padded(1.5 * point).extents
            handle = (legend.handlelength + legend.handletextpad) * legend.prop.get_size() * point
            entries.append(piece(Bbox.from_extents(x0 - handle, *rest), {legend: 0}))
    return json.dumps([frames, labels, entries])
