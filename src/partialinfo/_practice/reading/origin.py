"""Where a table comes from, its size limits, and the wording that messages about it share."""

import shlex
from dataclasses import dataclass, field

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading.options import flag

MAX_FORECASTS = 10_000_000
MAX_BYTES = 500_000_000
ROWS_IN_A_PART = 2**32


@dataclass
class Origin:
    """The name by which messages refer to a table, and the notes made while reading it.

    parts: the names of stacked files. Each numbers its rows from a multiple of `ROWS_IN_A_PART`.
    sheet: the one that was read, of a workbook that has several.
    """

    label: str
    notes: list[str] = field(default_factory=list)
    parts: tuple[str, ...] = ()
    sheet: str | None = None

    def row(self, number: int) -> str:
        """A row's name in a message, with its file if several were stacked."""
        part, row = divmod(int(number), ROWS_IN_A_PART)
        return f"row {row} of {self.parts[part]!r}" if self.parts else f"row {row}"

    def error(self, cause: str, row: int | None = None) -> PartialInfoError:
        """A refusal that gives the file, the row and the cause."""
        place = "" if row is None else f", {self.row(row)}"
        return PartialInfoError(f"{self.label}{place}: {cause}")

    def too_large(self) -> PartialInfoError:
        """The refusal of a table past the size limit."""
        return self.error(
            f"too large: the limit is {MAX_FORECASTS:,} rows or forecast cells, "
            f"and {MAX_BYTES // 10**6} MB unpacked. Split the table by event"
        )

    def check_size(self, rows: int, columns: int = 1, forecasts_in_a_row: int = 1) -> None:
        """Refuse a table with too many forecasts, or more cells than a full file could hold."""
        if rows * forecasts_in_a_row > MAX_FORECASTS or rows * columns > MAX_BYTES // 2:
            raise self.too_large()


def option(name: str, value: str) -> str:
    """An option in each of its spellings, for a message.

    >>> print(option("sheet", "NAME"))
    --sheet NAME (in Python sheet="NAME", in the config data_sheet=NAME)
    """
    return f'{flag(name)} {value} (in Python {name}="{value}", in the config data_{name}={value})'


def recipe(section: str) -> str:
    """A pointer to the few lines of pandas that put a table of another shape into ours."""
    return f"see the pandas recipe in docs/recipes.md#{section}"


def quoted(*texts: str, most: int | None = 12) -> str:
    """The user's text for a message: quoted, short, and free of control characters.

    >>> print(quoted("a", "b", "c", most=2))
    'a', 'b' and 1 more
    """
    shown = [repr(text if len(text) <= 60 else f"{text[:57]}...") for text in texts[:most]]
    rest = len(texts) - len(shown)
    return ", ".join(shown) + (f" and {rest:,} more" if rest else "")


def flags(name: str, *values: str) -> str:
    """An option with each of these values, to paste into a shell. Names match in any spacing.

    >>> print(flags("missing", "-1", "no idea"))
    --missing=-1 --missing 'no idea'
    """
    texts = (text if text.isprintable() else " ".join(text.split()) for text in values)
    return " ".join(
        flag(name) + ("=" if text.startswith("-") else " ") + shlex.quote(text) for text in texts
    )
