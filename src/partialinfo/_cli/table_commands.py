"""`partialinfo aggregate`, `forecasters` and `evaluate`: the commands that read a table."""

from argparse import Namespace, _SubParsersAction
from typing import Any

import partialinfo
from partialinfo._cli.output import decimals_for, is_for_terminal, print_table
from partialinfo._cli.table_options import StoreLast, add_table_options, table_options


def register(subparsers: "_SubParsersAction[Any]") -> None:
    """Add the commands."""
    for name, run, about in [
        ("aggregate", _aggregate, "combine the forecasts of each event in a file"),
        ("forecasters", _forecasters, "show each forecaster's record in a file, and their weight"),
        ("evaluate", _evaluate, "score the aggregators against the outcomes in a file"),
    ]:
        parser = subparsers.add_parser(name, help=about, description=about)
        add_table_options(parser)
        parser.set_defaults(run=run)
    aggregate, evaluate = subparsers.choices["aggregate"], subparsers.choices["evaluate"]
    about = "compute only this column, such as learned; may be repeated"
    aggregate.add_argument("--aggregator", action="append", metavar="NAME", help=about)
    about = "print only the unresolved events, after learning from all the others"
    aggregate.add_argument("--open", action="store_true", help=about)
    about = "seeds all resampling (default: %(default)s)"
    evaluate.add_argument("--seed", action=StoreLast, type=int, default=2016, help=about)
    about = "on a terminal, print every score and finding"
    evaluate.add_argument("--details", action="store_true", help=about)


def _aggregate(arguments: Namespace) -> None:
    chosen = {"aggregator": arguments.aggregator, "open_only": arguments.open}
    table = partialinfo.aggregate(arguments.file, **chosen, **table_options(arguments))
    notes, decimals = table.attrs["notes"], min(decimals_for(table.iloc[:, 2].unique()), 6)
    if is_for_terminal(arguments.format) and not arguments.aggregator:
        table.insert(2, "learned", table.pop("learned"))
        table = table.dropna(axis="columns", how="all")
    print_table(table, arguments.format, decimals, notes)


def _forecasters(arguments: Namespace) -> None:
    table = partialinfo.forecasters(arguments.file, **table_options(arguments))
    print_table(table, arguments.format, decimals=4, notes=table.attrs["notes"])


def _evaluate(arguments: Namespace) -> None:
    from partialinfo._cli.scores import print_details, print_overview

    is_brief = is_for_terminal(arguments.format) and not arguments.details
    show = print_overview if is_brief else print_details
    show(arguments.file, arguments.format, arguments.seed, **table_options(arguments))
