"""`partialinfo compare P Q [...]`: each aggregator's value for a few forecasts."""

from argparse import ArgumentTypeError, Namespace, _SubParsersAction
from fractions import Fraction
from typing import Any

from partialinfo._cli.output import add_format_option, decimals_for, print_table
from partialinfo._common.errors import PartialInfoError


def register(subparsers: "_SubParsersAction[Any]") -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "compare",
        help="aggregate a few forecasts in every way",
        description="Two forecasts give the letter's table. "
        "Any other number gives the aggregators that take any number.",
    )
    parser.add_argument(
        "forecasts", metavar="P", nargs="+", type=_probability, help="such as 0.6, 60%% or 3/5"
    )
    parser.add_argument(
        "--overlap", type=_probability, help="for fixed_overlap, with two forecasts (default: 0.5)"
    )
    other = parser.add_argument_group(
        "other assumptions", "With two forecasts, any of these adds the row revealed_assuming."
    )
    other.add_argument(
        "--prior",
        nargs=2,
        type=float,
        metavar=("A", "B"),
        help="a beta prior on the overlap (default: 1 1)",
    )
    other.add_argument(
        "--information",
        nargs="+",
        type=_probability,
        metavar="D",
        help="the share that each sees, or two shares (default: 0.5)",
    )
    other.add_argument(
        "--base-rate",
        type=_probability,
        metavar="R",
        help="the probability beforehand (default: 0.5)",
    )
    add_format_option(parser)
    parser.set_defaults(run=_compare)


def _probability(text: str) -> float:
    try:
        value = Fraction(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    except (ValueError, ZeroDivisionError):
        value = None
    if value is None or not 0 <= value <= 1:
        raise ArgumentTypeError(f"{text!r} is not a probability, such as 0.6, 60% or 3/5")
    return float(value)


def _compare(arguments: Namespace) -> None:
    import pandas as pd

    from partialinfo._beyond.aggregators import one_shot
    from partialinfo._beyond.core.assuming import revealed_assuming
    from partialinfo._letter.aggregators import letter_aggregates

    forecasts, overlap = arguments.forecasts, arguments.overlap
    if len(forecasts) == 2:
        values = letter_aggregates(forecasts, 0.5 if overlap is None else overlap)
    elif overlap is None:
        values = {name: f(forecasts) for name, f in one_shot("all").items()}
    else:
        raise PartialInfoError(f"--overlap needs two forecasts, not {len(forecasts)}")
    given = {name: getattr(arguments, name) for name in ("prior", "information", "base_rate")}
    if given := {name: value for name, value in given.items() if value is not None}:
        if len(forecasts) != 2:
            raise PartialInfoError(f"other assumptions need two forecasts, not {len(forecasts)}")
        values["revealed_assuming"] = revealed_assuming(forecasts, **given)
    table = pd.DataFrame(values.items(), columns=["aggregator", "value"])
    print_table(table, arguments.format, decimals_for(values.values()))
