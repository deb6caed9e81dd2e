"""`partialinfo evaluate FILE`: the conclusion, then each aggregator's scores."""

import sys
import textwrap
from argparse import Namespace, _SubParsersAction
from typing import TYPE_CHECKING, Any

from partialinfo._cli.output import is_for_terminal, print_notes, print_table
from partialinfo._cli.table_options import StoreLast, add_table_options, table_options

if TYPE_CHECKING:
    import pandas as pd

_LEGEND = (
    "Lower is better. The rows marked 'all' pool every forecast of an event, and those marked "
    "'pairs' take two at a time. change compares the Brier score with the average's, and its 95% "
    "interval runs from low to high. --format csv compares the log scores too."
)
_CHECK_REMINDER = (
    "Before you rely on this, settle each note below the table that starts with 'Check'."
)


def register(subparsers: "_SubParsersAction[Any]") -> None:
    """Add the command."""
    about = "score the aggregators against the outcomes in a file"
    parser = subparsers.add_parser("evaluate", help=about, description=about)
    add_table_options(parser)
    parser.add_argument(
        "--seed",
        action=StoreLast,
        type=int,
        default=2016,
        help="seeds all resampling (default: %(default)s)",
    )
    parser.set_defaults(run=_evaluate)


def _evaluate(arguments: Namespace) -> None:
    from partialinfo._practice.api import evaluate

    table = evaluate(arguments.file, seed=arguments.seed, **table_options(arguments))
    conclusion = table.attrs["conclusion"]
    notes = [note for note in table.attrs["notes"] if note not in conclusion]
    paragraphs = [" ".join(conclusion)]
    if is_for_terminal(arguments.format):
        is_in_doubt = arguments.checks or any(note.startswith("Check") for note in notes)
        paragraphs = [*conclusion, _CHECK_REMINDER] if is_in_doubt else conclusion
        table = table.sort_values("panel", key=lambda panel: panel != "all", kind="stable")
    if arguments.format == "table":
        for paragraph in paragraphs:
            _print_paragraph(paragraph)
        table, notes = _short_table(table), [_LEGEND, *notes]
    else:
        notes = [*conclusion, *notes]
    print_table(table, arguments.format, decimals=4)
    print_notes([*notes, *arguments.checks])


def _print_paragraph(paragraph: str) -> None:
    """Print the text wrapped, with escapes for what the output cannot encode."""
    encoding = sys.stdout.encoding
    text = textwrap.fill(paragraph.replace("−", "-"), 79, break_on_hyphens=False)
    print(text.encode(encoding, "backslashreplace").decode(encoding), end="\n\n")


def _short_table(scores: "pd.DataFrame") -> "pd.DataFrame":
    """The columns that fit on a terminal."""
    from partialinfo._practice.study.changes import changes
    from partialinfo._practice.study.phrasing import percent

    table, compared = scores[["panel", "aggregator", "brier"]].copy(), changes(scores)
    for name in ["change", "low", "high"]:
        cells = compared[name].where(scores["aggregator"] != "average").map(percent)
        cells = cells.str.replace("−", "-").mask(cells != "", lambda cell: cell + "%")
        width = max(len(name), cells.str.len().max())
        table[name.rjust(width)] = cells.str.rjust(width)
    return table.join(scores["log_score"])
