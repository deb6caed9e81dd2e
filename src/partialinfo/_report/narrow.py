"""A figure for a narrow screen: the panels and legend entries of its SVG, rearranged in rows."""

import json
import re
from collections.abc import Iterator
from typing import Any

_MIN_WIDTH = 240  # points: on a phone, 9-point labels then come out at about 13 pixels
_GAP = 8


def stacked(svg: str) -> str | None:
    """The same drawing with its pieces stacked, or None if it has only one.

    `_common/drawing.py` records the position of each piece in the SVG's description.
    """
    description = re.search(r"<dc:description>(.*?)</dc:description>", svg)
    if not description:
        return None
    groups = json.loads(description[1])
    width = max(_MIN_WIDTH, *(piece["box"][2] for group in groups for piece in group))
    views, y = [], 0.0
    for row in (row for group in groups for row in _rows(group, width)):
        x = (width - _row_width(row)) / 2
        for piece in row:
            left, top, across, down = piece["box"]
            uses = "".join(
                f'<use href="#{name}" x="{dx}"/>' for name, dx in piece["shifts"].items()
            )
            views.append(
                f'<svg x="{x:.1f}" y="{y:.1f}" width="{across}" height="{down}"'
                f' viewBox="{left} {top} {across} {down}">{uses}</svg>'
            )
            x += across + _GAP
        y += max(piece["box"][3] for piece in row)
    drawing = svg.partition("</metadata>")[2].rpartition("</svg>")[0]
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
        f' width="{width}pt" height="{y:.1f}pt" viewBox="0 0 {width} {y:.1f}">'
        f"<defs>{drawing}</defs>{''.join(views)}</svg>"
    )


def _rows(pieces: list[Any], width: float) -> Iterator[list[Any]]:
    """The pieces in order, as many to a row as will fit."""
    row: list[Any] = []
    for piece in pieces:
        if row and _row_width([*row, piece]) > width:
            yield row
            row = []
        row.append(piece)
    if row:
        yield row


def _row_width(row: list[Any]) -> float:
    return float(sum(piece["box"][2] + _GAP for piece in row) - _GAP)
