"""`partialinfo aggregate` and `forecasters`: a row for each event, or for each forecaster."""

from argparse import Namespace, _SubParsersAction
from typing import TYPE_CHECKING, Any

from partialinfo._cli.output import followed_by_notes, is_for_terminal, print_table
from partialinfo._cli.table_options import add_table_options, table_options

if TYPE_CHECKING:
    import pandas as pd


def register(subparsers: "_SubParsersAction[Any]") -> None:
    """Add both commands."""
    about = "combine the forecasts of each event in a file"
    parser = subparsers.add_parser("aggregate", help=about, description=about)
    add_table_options(parser)
    parser.add_argument(
        "--aggregator",
        action="append",
        metavar="NAME",
        help="compute only this column, such as learned; may be repeated",
    )
    parser.add_argument(
        "--open",
        action="store_true",
        help="print only the unresolved events, after learning from all the others",
    )
    parser.set_defaults(run=_aggregate)

    about = "show each forecaster's record in a file, and the weight that it earns"
    parser = subparsers.add_parser("forecasters", help=about, description=about)
    add_table_options(parser)
    parser.set_defaults(run=_forecasters)


def _aggregate(arguments: Namespace) -> None:
    from partialinfo._practice.api import aggregate

    chosen = {"aggregator": arguments.aggregator, "open_only": arguments.open}
    table = aggregate(arguments.file, **chosen, **table_options(arguments))
    rearrange = is_for_terminal(arguments.format) and not arguments.aggregator
    with followed_by_notes([*table.attrs["notes"], *arguments.checks]):
        if len(table) or not is_for_terminal(arguments.format):
            print_table(_learned_first(table) if rearrange else table, arguments.format)


def _learned_first(table: "pd.DataFrame") -> "pd.DataFrame":
    """The table with `learned` as its first aggregate, and without its empty columns."""
    first = ["event", "n", "learned"]
    return table[[*first, *table.columns.drop(first)]].dropna(axis="columns", how="all")


def _forecasters(arguments: Namespace) -> None:
    from partialinfo._practice.api import forecasters

    table = forecasters(arguments.file, **table_options(arguments))
    with followed_by_notes([*table.attrs["notes"], *arguments.checks]):
        print_table(table, arguments.format, decimals=4)
