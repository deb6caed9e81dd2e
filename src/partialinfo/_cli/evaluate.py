"""`partialinfo evaluate FILE`: the conclusion, then each aggregator's scores."""

import sys
import textwrap
from argparse import Namespace, _SubParsersAction
from typing import TYPE_CHECKING, Any

from partialinfo._cli.output import followed_by_notes, is_for_terminal, print_table
from partialinfo._cli.table_options import StoreLast, add_table_options, table_options

if TYPE_CHECKING:
    import pandas as pd

_LEGEND = (
    "Lower is better. The rows marked 'all' pool every forecast of an event, and those marked "
    "'pairs' take two at a time. change compares the Brier score with the average's, and its 95% "
    "interval runs from low to high. --format csv compares the log scores too."
)
_SHORT_LEGEND = (
    "Lower is better. change compares each Brier score with the average's on the same events. "
    "--details adds the other aggregators, and more."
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
    parser.add_argument(
        "--details", action="store_true", help="on a terminal, print every score and finding"
    )
    parser.set_defaults(run=_evaluate)


def _evaluate(arguments: Namespace) -> None:
    is_brief = is_for_terminal(arguments.format) and not arguments.details
    (_print_overview if is_brief else _print_details)(arguments)


def _print_overview(arguments: Namespace) -> None:
    from partialinfo._practice.overview import overview
    from partialinfo._practice.reading.read import read_forecasts

    options = table_options(arguments)
    clip = options.pop("clip")
    conclusion, table, notes = overview(
        read_forecasts(arguments.file, **options), clip, arguments.seed
    )
    notes = [*notes, *arguments.checks]
    change = _percentages(table.pop("change").iloc[1:].reindex(table.index))
    with followed_by_notes([_SHORT_LEGEND, *notes]):
        for paragraph in _with_reminder(conclusion, notes):
            _print_paragraph(paragraph)
        print_table(table.join(change), "table", decimals=4)


def _print_details(arguments: Namespace) -> None:
    from partialinfo._practice.api import evaluate

    table = evaluate(arguments.file, seed=arguments.seed, **table_options(arguments))
    conclusion = table.attrs["conclusion"]
    notes = [note for note in table.attrs["notes"] if note not in conclusion] + arguments.checks
    paragraphs = [" ".join(conclusion)]
    if is_for_terminal(arguments.format):
        paragraphs = _with_reminder(conclusion, notes)
        table = table.sort_values("panel", key=lambda panel: panel != "all", kind="stable")
    if arguments.format == "table":
        table, notes = _short_table(table), [_LEGEND, *notes]
    else:
        paragraphs, notes = [], [*conclusion, *notes]
    with followed_by_notes(notes):
        for paragraph in paragraphs:
            _print_paragraph(paragraph)
        print_table(table, arguments.format, decimals=4)


def _with_reminder(conclusion: list[str], notes: list[str]) -> list[str]:
    is_in_doubt = any(note.startswith("Check") for note in notes)
    return [*conclusion, _CHECK_REMINDER] if is_in_doubt else conclusion


def _print_paragraph(paragraph: str) -> None:
    """Print the text wrapped, with escapes for what the output cannot encode."""
    encoding = sys.stdout.encoding
    text = textwrap.fill(paragraph.replace("−", "-"), 79, break_on_hyphens=False)
    print(text.encode(encoding, "backslashreplace").decode(encoding), end="\n\n")


def _short_table(scores: "pd.DataFrame") -> "pd.DataFrame":
    """The columns that fit on a terminal."""
    from partialinfo._practice.study.changes import changes

    compared = changes(scores).where(scores["aggregator"] != "average")
    columns = [_percentages(compared[name]) for name in ["change", "low", "high"]]
    return scores[["panel", "aggregator", "brier"]].join([*columns, scores["log_score"]])


def _percentages(changes: "pd.Series") -> "pd.Series":
    """The column as text, aligned to the right."""
    from partialinfo._practice.study.phrasing import percent

    cells = changes.map(percent).str.replace("−", "-")
    cells = cells.mask(cells != "", lambda cell: cell + "%")
    width = max(len(str(changes.name)), cells.str.len().max())
    return cells.str.rjust(width).rename(str(changes.name).rjust(width))
