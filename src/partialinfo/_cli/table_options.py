"""The arguments of every command that reads a table of forecasts."""

from argparse import ArgumentParser, Namespace
from typing import Any

from partialinfo._cli.output import add_format_option
from partialinfo._practice.reading.options import OPTIONS, flag


def add_table_options(parser: ArgumentParser) -> None:
    """Give a command its file, `--format`, `--clip` and the reading options."""
    formats = "CSV, TSV, xlsx, JSON or Parquet, perhaps in a gzip or zip; - is standard input"
    about = f"a table of forecasts, several, or a folder of them: {formats}"
    parser.add_argument("file", nargs="+", metavar="FILE", help=about)
    add_format_option(parser)
    parser.add_argument(
        "--clip",
        type=float,
        default=0.01,
        help="keep forecasts this far from 0 and 1 (default: %(default)s)",
    )
    reading = parser.add_argument_group(
        "reading the file", "A column is found by the name of its option unless you give another."
    )
    for name, option in OPTIONS.items():
        reading.add_argument(
            flag(name),
            metavar=option.placeholder,
            action="append" if option.repeats else "store",
            help=option.about.replace("%", "%%") + "; may be repeated" * option.repeats,
        )


def table_options(arguments: Namespace) -> dict[str, Any]:
    """The keywords of the function behind the command."""
    return {name: getattr(arguments, name) for name in ["clip", *OPTIONS]}
