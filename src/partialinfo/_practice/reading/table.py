"""A table of text that knows where it came from, so that a refusal can name the file and row."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self, TypeAlias

import numpy as np
import pandas as pd

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading.cells import as_text, folded, quoted

Array: TypeAlias = np.typing.NDArray[Any]
ROWS_IN_A_FILE = 2**32
FILE = "(file)"  # heads the column that says which of several files a row is from
AGAIN = " (again)"  # ends a heading that an earlier column has too


@dataclass(frozen=True)
class Table:
    """Cells under unique headings, indexed by the row numbers that the user sees."""

    label: str
    cells: pd.DataFrame  # each column is text, with "" for an empty cell, or else floats
    kind: str = "text"  # or "workbook" or "frame"
    notes: list[str] = field(default_factory=list)
    files: tuple[str, ...] = ()  # each numbers its rows from a multiple of ROWS_IN_A_FILE
    index_columns: tuple[str, ...] = ()  # the headings of a frame's index, which comes first
    aliases: Mapping[str, str] = field(default_factory=dict)  # other names for headings

    @classmethod
    def of(cls, label: str, header: Iterable[object], body: pd.DataFrame, **about: Any) -> Self:
        """The table with these headings and cells, without empty rows or repeated headers."""
        columns, seen = dict[str, Any](), set()
        is_empty, is_header = np.ones((2, len(body)), dtype=bool)
        for text, (_, cells) in zip(map(as_text, header), body.items(), strict=True):
            heading = text or f"column {len(columns) + 1}"
            while folded(heading) in seen:
                heading += AGAIN
            seen.add(folded(heading))
            if cells.dtype == np.float64:
                columns[heading], is_header[:] = cells.to_numpy(), False
                is_empty &= np.isnan(columns[heading])
            else:
                codes, texts = factorized(cells, is_raw=True)
                merged, distinct = pd.factorize(texts)
                categories = pd.Index(distinct, dtype=object, copy=False)
                columns[heading] = pd.Categorical.from_codes(merged[codes], categories)
                is_empty &= (texts == "")[codes]
                is_header &= (texts == text)[codes]
        table = cls(label, pd.DataFrame(columns, body.index, copy=False), **about)
        return table.take(~(is_empty | is_header))

    def __len__(self) -> int:
        return len(self.cells)

    @cached_property
    def headings(self) -> list[str]:
        """The headings, from left to right."""
        return self.cells.columns.tolist()

    @cached_property
    def _by_name(self) -> dict[str, str]:
        names = {folded(heading): heading for heading in self.headings}
        numbered = {f"column {at}": heading for at, heading in enumerate(self.headings, 1)}
        plain = {re.sub(r" ?[(\[]?(in )?%[)\]]?$", "", name): names[name] for name in names}
        return {**numbered, **self.aliases, **plain, **names, "": ""}

    def find(self, name: str | None) -> str:
        """The heading that a name means, ignoring case and %, or "". "column 3" is the third."""
        if (key := folded(name or "")) + AGAIN in self._by_name:
            raise self.error(f"two columns are headed {quoted(name)}. Rename one")
        return self._by_name.get(key, "")

    def needs(self, option: str, name: str | None) -> str:
        """The heading that an option names. It is refused if the table has no such column."""
        if name and not self.find(name):
            raise self.lacks(f"no column has the heading in --{option} {quoted(name)}")
        return self.find(name)

    def find_all(self, names: Iterable[str]) -> list[str]:
        """The headings of those names that the table has."""
        return list(filter(None, map(self.find, names)))

    def take(self, rows: Array, headings: list[str] | None = None) -> Self:
        """Some of the rows, by their positions or by a mask, and perhaps some of the columns."""
        cells = self.cells[headings] if headings else self.cells
        return replace(self, cells=cells if rows.dtype == bool and rows.all() else cells.iloc[rows])

    def each(self, heading: str, function: Callable[[str], Any], dtype: Any = bool) -> Array:
        """The function's value for each cell of a column. Each distinct text is read once."""
        codes, texts = factorized(self.cells[heading])
        return np.asarray(np.fromiter(map(function, texts), dtype, len(texts))[codes])

    def distinct(self, heading: str) -> list[str]:
        """A column's different texts, in order of appearance, without the empty one."""
        return list(filter(None, factorized(self.cells[heading])[1]))

    def cell(self, heading: str, position: Any) -> str:
        """The text of one cell."""
        return as_text(self.cells[heading].iloc[position])

    def row(self, position: Any) -> str:
        """A row's name in a message."""
        file, row = divmod(int(self.cells.index[position]), ROWS_IN_A_FILE)
        return f"row {row} of {quoted(self.files[file])}" if self.files else f"row {row}"

    def error(self, cause: str, position: Any = None) -> PartialInfoError:
        """A refusal that gives the file, the row and the cause."""
        row = "" if position is None else f", {self.row(position)}"
        return PartialInfoError(f"{self.label}{row}: {cause}")

    def cell_error(self, heading: str, position: Any, problem: str) -> PartialInfoError:
        """The refusal of one cell."""
        cell = quoted(self.cell(heading, position))
        return self.error(f"{cell} in column {quoted(heading)} {problem}", position)

    def lacks(self, cause: str) -> PartialInfoError:
        """A refusal that lists the headings, each with a sample cell."""
        shown = [f"{quoted(h)} ({quoted(*self.distinct(h)[:1])})" for h in self.headings[:30]]
        return self.error(f"{cause}. The columns are {', '.join(shown)}")


def factorized(column: pd.Series, is_raw: bool = False) -> tuple[Array, Array]:
    """Each cell's code, and the text for each code. An empty cell's code may be -1."""
    if isinstance(cells := column.array, pd.Categorical) and not is_raw:  # it is text already
        codes, used = pd.factorize(cells.codes)
        return codes, cells.categories.to_numpy(object)[used]
    try:
        codes, values = cells.factorize()
    except TypeError:  # a cell holds a list or a dict
        codes, values = column.map(str, na_action="ignore").array.factorize()
    values = np.asarray(values, str if values.dtype.name.lower() == "float32" else object)
    texts = np.fromiter(map(as_text, values), object, len(values))
    return codes, np.append(texts, "") if (codes < 0).any() else texts


def groups(*columns: Any) -> Array:
    """A number for each combination of values, counted from 0 in order of appearance."""
    found: Array = pd.factorize(columns[0])[0]
    for codes, values in map(pd.factorize, columns[1:]):
        found = pd.factorize(found * len(values) + codes)[0]
    return found


def firsts(group: Array) -> Array:
    """Where each of the numbers that `groups` gives first appears."""
    return np.flatnonzero(np.diff(np.maximum.accumulate(group), prepend=-1))


def names_in(table: Table, headings: list[str]) -> tuple[Array, Array]:
    """A number for each row's name in these columns, and each name as it was first spelled."""
    parts, numbers = [factorized(table.cells[heading]) for heading in headings], []
    for codes, texts in parts:  # letter case, width and a final full stop make no new name
        numbers.append(groups(np.array([folded(text).rstrip(".") for text in texts], "O"))[codes])
    first = firsts(group := groups(*numbers))
    keys = [texts[codes[first]] for codes, texts in parts]
    if len(keys) == 1:
        return group, keys[0]
    return group, np.array([" / ".join(filter(None, key)) for key in zip(*keys, strict=True)], "O")
