"""The arguments of every command that reads a table of forecasts."""

from argparse import Action, ArgumentParser, Namespace
from typing import Any

from partialinfo._cli.output import add_format_option
from partialinfo._practice.reading.options import OPTIONS


class StoreLast(Action):
    """Store an option's value. It may be repeated, but a different value is refused."""

    def __call__(
        self, parser: ArgumentParser, namespace: Namespace, value: Any, name: str | None = None
    ) -> None:
        """Called by argparse each time that the option is given."""
        if (earlier := getattr(namespace, self.dest)) not in (self.default, value):
            parser.error(f"{name} takes one value, but was given {earlier!r} and {value!r}")
        setattr(namespace, self.dest, value)


def add_table_options(parser: ArgumentParser) -> None:
    """Give a command its file, `--format`, `--clip` and the reading options."""
    formats = "CSV, a workbook, JSON or Parquet, perhaps in a gzip or zip; - is standard input"
    about = f"a table of forecasts, several, or a folder of them: {formats}"
    parser.add_argument("file", nargs="+", metavar="FILE", help=about)
    add_format_option(parser)
    parser.add_argument(
        "--clip",
        action=StoreLast,
        type=float,
        help="keep all forecasts this far from 0 and 1 (default: 0.01, or less for a rare event)",
    )
    reading = parser.add_argument_group(
        "reading the file", "A column is found by the name of its option unless you give another."
    )
    for name, option in OPTIONS.items():
        about = option.about.replace("%", "%%")
        reading.add_argument(
            f"--{name.replace('_', '-')}",
            metavar=option.placeholder,
            action="append" if option.repeats else StoreLast,
            help=f"{about}; may be repeated" if option.repeats else about,
        )


def table_options(arguments: Namespace) -> dict[str, Any]:
    """The parsed options, as keyword arguments for the function that the command calls."""
    return {name: getattr(arguments, name) for name in ["clip", *OPTIONS]}
