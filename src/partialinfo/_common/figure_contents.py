"""What a figure draws, as a table that does not depend on fonts, line widths or the layout.

A row is an axis, a tick, a curve, a region, a text or an entry of a legend. Its place is that of
its points in data coordinates, summarised by their mean and by a mean with irregular weights,
which also changes when points are reordered or spread out.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.collections import Collection, PathCollection
from matplotlib.colors import to_hex, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator, LogFormatter, ScalarFormatter
from matplotlib.transforms import IdentityTransform
from numpy.typing import ArrayLike

from partialinfo._common.errors import PartialInfoError


class _Mark(NamedTuple):
    kind: str
    subject: str  # its words, or its label
    look: str = ""
    points: ArrayLike = ()
    visibility: str = ""  # what decides whether a reader can see it


def contents(figure: Figure) -> pd.DataFrame:
    """A row for each mark of a figure that has been drawn, panel by panel."""
    whole = [_Mark("text", text.get_text()) for text in figure.texts]
    whole += [entry for legend in figure.legends for entry in _entries(legend)]
    panels = {
        f"panel {n}": [*_marks(axes)]
        for n, axes in enumerate(figure.axes, start=1)
        if axes.get_visible()
    }
    return pd.DataFrame(
        {"panel": panel, "kind": mark.kind, "subject": mark.subject, "look": mark.look}
        | {"visibility": mark.visibility}
        | _summary(mark.points)
        for panel, marks in (panels | {"whole figure": whole}).items()
        for mark in sorted(marks, key=lambda mark: mark[:3])
    )


def _marks(axes: Axes) -> Iterator[_Mark]:
    if axes.images or any(isinstance(each, PathCollection) for each in axes.collections):
        raise PartialInfoError("`verify` cannot check an image or a scatter plot: use `plot`")
    titles = [axes.get_title(side) for side in ("left", "center", "right")]
    yield _Mark("title", "".join(titles))
    for each in [axes, *axes.child_axes]:
        yield from _axis(each.xaxis, "x", [1, 0])
        yield from _axis(each.yaxis, "y", [0, 1])
    for text in filter(Artist.get_visible, axes.texts):
        place = _in_data(axes, text, [text.get_position()])
        yield _Mark("text", text.get_text(), "", place, _visibility(text))
    for artist in filter(Artist.get_visible, [*axes.lines, *axes.patches, *axes.collections]):
        kind = "curve" if isinstance(artist, Line2D) else "region"
        label = re.sub("^_.*", "", str(artist.get_label() or ""))  # drop automatic labels
        place = _in_data(axes, artist, _vertices(artist))
        yield _Mark(kind, label, _look(artist), place, _visibility(artist))
    if legend := axes.get_legend():
        yield from _entries(legend)


def _axis(axis: Axis, name: str, unit: list[int]) -> Iterator[_Mark]:
    """Automatic ticks depend on the font, so only those that the code placed are included."""
    limits = np.outer(axis.get_view_interval(), unit)
    yield _Mark(f"{name} axis", axis.get_label_text(), axis.get_scale(), limits, _numbering(axis))
    if isinstance(axis.get_major_locator(), FixedLocator):
        ticks = list(axis.get_majorticklocs())
        for at, words in zip(ticks, axis.get_major_formatter().format_ticks(ticks), strict=True):
            yield _Mark(f"{name} tick", words, "", np.outer(at, unit))


def _numbering(axis: Axis) -> str:
    """Whether an axis has numbers and, if the code writes them itself, what it writes for a few."""
    if not (axis.axes.axison and axis.get_visible()):
        return "hidden"
    if not axis.get_ticklabels():
        return "no numbers"
    formatter, is_placed = (
        axis.get_major_formatter(),
        type(axis.get_major_locator()) is FixedLocator,
    )
    if is_placed or isinstance(formatter, ScalarFormatter | LogFormatter):
        return "numbered"
    samples = [float(f"{x:.2g}") for x in np.linspace(*axis.get_view_interval(), 3).round(12)]
    return f"numbered {' to '.join(formatter.format_ticks(samples))}"


def _visibility(artist: Artist) -> str:
    """Its place from back to front, and the colour of a text or of a marker's edge."""
    words = [f"layer {artist.get_zorder():g}"]
    if isinstance(artist, Text):
        words.append(_colours(artist.get_color()))
    if isinstance(artist, Line2D) and artist.get_marker() != "None":
        has_edge = artist.get_markeredgewidth() and artist.get_markersize()
        words.append(f"edge {_colours(artist.get_markeredgecolor() if has_edge else 'none')}")
    return ", ".join(words)


def _entries(legend: Legend) -> Iterator[_Mark]:
    for text, handle in zip(legend.get_texts(), legend.legend_handles, strict=True):
        if legend.get_visible():
            yield _Mark("legend", text.get_text(), _look(handle))


def _look(artist: Any) -> str:
    """The colours, dashes and markers by which a reader tells one mark from another."""
    if isinstance(artist, Line2D):
        words = [_colours(artist.get_color()), _dashes(artist)]
        if artist.get_marker() != "None":
            words += [f"marker {artist.get_marker()}", _colours(artist.get_markerfacecolor())]
            words += [f"at {artist.get_markevery()}"] if artist.get_markevery() else []
    else:
        words = [f"fill {_colours(artist.get_facecolor())}"]
        words += [f"edge {_colours(artist.get_edgecolor())}"]
    return ", ".join(
        words if artist.get_alpha() is None else [*words, f"alpha {artist.get_alpha()}"]
    )


def _dashes(line: Line2D) -> str:
    """`get_linestyle` calls every pattern "--", so draw a sample and see what the renderer gets."""
    patterns = []

    class Recorder(RendererBase):
        def draw_path(self, gc: GraphicsContextBase, *_: Any, **__: Any) -> None:
            lengths: Any = gc.get_dashes()[1] or []
            patterns.append(" ".join(f"{length:g}" for length in lengths))

    sample = Line2D([0, 1], [0, 1])
    sample.update_from(line)
    sample.set(linewidth=1, marker="None", transform=IdentityTransform(), visible=True)
    sample.draw(Recorder())
    return f"dashes {patterns[0] or 'none'}" if patterns else "no line"


def _colours(colours: Any) -> str:
    return " ".join(to_hex(each) for each in to_rgba_array(colours) if each[3]) or "none"


def _vertices(artist: Artist) -> ArrayLike:
    if isinstance(artist, Collection):
        return np.vstack([np.empty((0, 2)), *(path.vertices for path in artist.get_paths())])
    assert isinstance(artist, Line2D | Patch)
    return artist.get_path().vertices


def _in_data(axes: Axes, artist: Artist, points: ArrayLike) -> ArrayLike:
    return (artist.get_transform() - axes.transData).transform(points)


def _summary(points: ArrayLike) -> dict[str, float]:
    xy = np.reshape(points, (-1, 2))
    is_drawn = np.isfinite(xy).all(axis=1)
    if not is_drawn.any():
        return {"points": 0}
    weights = 1.5 + np.sin(np.flatnonzero(is_drawn))
    means = [*xy[is_drawn].mean(axis=0), *np.average(xy[is_drawn], axis=0, weights=weights)]
    names = ["x_mean", "y_mean", "x_weighted", "y_weighted"]
    return {"points": is_drawn.sum(), **dict(zip(names, means, strict=True))}
