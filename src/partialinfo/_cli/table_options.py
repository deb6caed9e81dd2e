"""The arguments of every command that reads a table of forecasts."""

from argparse import Action, ArgumentParser, Namespace
from typing import Any

from partialinfo._cli.output import add_format_option
from partialinfo._practice.reading.options import OPTIONS, flag


class StoreLast(Action):
    """Store an option's value. If it replaces another, add a warning to `namespace.checks`."""

    def __call__(
        self,
        parser: ArgumentParser,
        namespace: Namespace,
        value: Any,
        option_string: str | None = None,
    ) -> None:
        """Called by argparse each time that the option is given."""
        earlier = vars(namespace).setdefault("given", {}).get(self.dest, value)
        if earlier != value:
            check = (
                f"Check {option_string}: it takes one value, so {earlier!r} was replaced by "
                f"{value!r}. Give only the one that you mean."
            )
            namespace.checks = [*namespace.checks, check]
        namespace.given[self.dest] = value
        setattr(namespace, self.dest, value)


def add_table_options(parser: ArgumentParser) -> None:
    """Give a command its file, `--format`, `--clip` and the reading options."""
    formats = "CSV, TSV, xlsx, JSON or Parquet, perhaps in a gzip or zip; - is standard input"
    about = f"a table of forecasts, several, or a folder of them: {formats}"
    parser.add_argument("file", nargs="+", metavar="FILE", help=about)
    parser.set_defaults(checks=[])
    add_format_option(parser)
    parser.add_argument(
        "--clip",
        action=StoreLast,
        type=float,
        default=0.01,
        help="keep forecasts this far from 0 and 1 (default: %(default)s)",
    )
    reading = parser.add_argument_group(
        "reading the file", "A column is found by the name of its option unless you give another."
    )
    for name, option in OPTIONS.items():
        about = option.about.replace("%", "%%")
        reading.add_argument(
            flag(name),
            metavar=option.placeholder,
            action="append" if option.repeats else StoreLast,
            help=f"{about}; may be repeated" if option.repeats else about,
        )


def table_options(arguments: Namespace) -> dict[str, Any]:
    """The parsed options, as keyword arguments for the function that the command calls."""
    return {name: getattr(arguments, name) for name in ["clip", *OPTIONS]}
