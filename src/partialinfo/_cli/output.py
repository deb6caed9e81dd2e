"""Tables go to standard output and notes to standard error, so that a pipe gets only the table."""

import re
import sys
import unicodedata
from argparse import ArgumentParser
from collections.abc import Iterable, Iterator
from io import TextIOWrapper
from itertools import chain
from math import floor, inf, log10
from textwrap import fill
from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    import pandas as pd

# Control characters, line separators, and the marks that reverse the direction of text.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def add_format_option(parser: ArgumentParser) -> None:
    """Give a command the `--format` that `print_table` takes."""
    parser.add_argument(
        "--format",
        choices=["table", "csv"],
        default="table",
        help="aligned and rounded (the default), or CSV in UTF-8 with every digit",
    )


def is_for_terminal(format: str) -> bool:
    """Whether an aligned table is going to a terminal. Only then is it safe to reorder it."""
    return format == "table" and sys.stdout.isatty()


def print_table(
    table: "pd.DataFrame",
    format: str,
    decimals: int = 3,
    notes: Iterable[str] = (),
    paragraphs: Iterable[str] = (),
) -> None:
    """Print the paragraphs, the table as CSV or aligned and rounded, and then the notes."""
    from partialinfo._common.tables import csv_lines

    if format == "csv":
        lines, encoding = csv_lines(table), "utf-8"
        if sys.stdout.isatty():
            lines = ("\n".join(map(escape_controls, line.split("\n"))) for line in lines)
    else:
        columns = [_aligned(column, decimals) for _, column in table.items()]
        lines = ("  ".join(row).rstrip() + "\n" for row in zip(*columns, strict=True))
        encoding = sys.stdout.encoding
    above = (fill(each.replace("−", "-"), 79, break_on_hyphens=False) for each in paragraphs)
    try:
        cast(TextIOWrapper, sys.stdout).reconfigure(encoding=encoding, errors="backslashreplace")
        sys.stdout.writelines(chain((text + "\n\n" for text in above), lines))
        sys.stdout.flush()
    finally:  # even if `head` has closed the pipe
        sys.stderr.writelines(escape_controls(note) + "\n" for note in notes)


def decimals_for(probabilities: Iterable[float]) -> int:
    """How many decimals to print: three, or more if a probability would round to 0 or 1."""
    nearest = min((min(p, 1 - p) for p in probabilities if 0 < p < 1), default=0.5)
    return min(1 - floor(log10(nearest)), 16) if nearest <= 0.0005 else 3


def escape_controls(text: str) -> str:
    r"""`text` with its control characters escaped, so that a terminal only shows them.

    >>> print(escape_controls("a\x1b[2J\nb"))
    a\x1b[2J\nb
    """
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def _aligned(column: "pd.Series", decimals: int) -> Iterator[str]:
    """The column's name and cells at one width: numbers to the right, text to the left."""
    from partialinfo._common.tables import shown

    name, kind = str(column.name), column.dtype.kind
    show = f"{{:z.{decimals}f}}".format if kind == "f" else lambda cell: escape_controls(str(cell))
    # The widest number is the minimum or the maximum, unless one of those is infinite.
    longest = column.agg(["min", "max"]) if kind == "f" and column.abs().max() < inf else column
    widest = max(map(_width, chain([name], shown(longest, show))))
    for cell in chain([name], shown(column, show)):
        space = " " * (widest - _width(cell))
        yield space + cell if kind in "fiu" else cell + space


def _width(text: str) -> int:
    """How many columns of a terminal `text` fills."""
    if text.isascii():
        return len(text)
    spacing = (letter for letter in text if not unicodedata.combining(letter))
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in spacing)
