"""Compare tables of results by tolerance, since floats differ between processors."""

import csv
import math
from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher
from io import StringIO
from pathlib import Path
from textwrap import shorten

Row = dict[str, str]
Rows = list[Row]
Alignment = dict[int, int]
Problems = dict[str, list[str]]

_TOLERANCE = {"rel_tol": 1e-9, "abs_tol": 1e-12}
# A column whose name ends in "error" holds the rounding noise of a check.
_NOISE_TOLERANCE = {"rel_tol": 1e-6, "abs_tol": 1e-9}
# The columns that say what a row is about. Together they are its key.
KEYS = {
    *("id", "macro", "route", "form", "subject", "prior", "statistic"),
    *("dataset", "kind", "panel", "sides", "aggregator", "against"),
}
_MAX_SHOWN = 3  # cells of each table


def mismatches_by_table(stored: Mapping[str, Rows], made: Mapping[str, Rows]) -> Problems:
    """How each table in `made` differs from the stored one. A table that agrees has no lines."""
    found = {}
    for name in sorted({*stored, *made}):
        if name not in made:
            found[name] = [f"{name}: the rebuild did not make it"]
        elif name not in stored:
            found[name] = [f"{name}: the reference has no such file"]
        else:
            found[name] = table_mismatches(name, stored[name], made[name])
    return found


def table_mismatches(name: str, stored: Rows, rebuilt: Rows) -> list[str]:
    """Any change in one table's rows and columns, and then the cells that differ most."""
    pairs = _align_rows(stored, rebuilt)
    lines = [f"{name}, {line}" for line in _changes_of_shape(stored, rebuilt, pairs)]
    cells = sorted(_differing_cells(stored, rebuilt, pairs), key=lambda cell: -cell[0])
    lines += [f"{name}, {line}" for _, line in cells[:_MAX_SHOWN]]
    if len(cells) > _MAX_SHOWN:
        lines.append(f"{name}: {len(cells)} cells differ in all")
    return lines


def updated_table(file: Path, content: bytes) -> bytes:
    """The new content of a stored table, in which each cell that still agrees keeps its digits."""
    old = read_rows(file) if file.is_file() else []
    new = parse_rows(content)
    if not old or not new:
        return content
    if not table_mismatches(file.name, old, new):
        return file.read_bytes()
    for i, j in _align_rows(old, new).items():
        for column, cell in old[i].items():
            if column in new[j] and _agree(cell, new[j][column], column):
                new[j][column] = cell
    stream = StringIO()
    writer = csv.DictWriter(stream, list(new[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(new)
    return stream.getvalue().encode()


def table_names(folder: Path) -> set[str]:
    """The paths of the CSV files in a folder, relative to it."""
    return {file.relative_to(folder).as_posix() for file in folder.rglob("[!.]*.csv")}


def read_rows(file: Path) -> Rows:
    """The cells of a CSV file, as text."""
    return parse_rows(file.read_bytes())


def parse_rows(content: bytes) -> Rows:
    """A table's cells as text, however damaged it is."""
    stream = StringIO(content.decode("utf-8-sig", "replace"), newline="")
    return list(csv.DictReader(stream, restkey="(no heading)", restval=""))


def _changes_of_shape(expected: Rows, actual: Rows, pairs: Alignment) -> Iterator[str]:
    if len(expected) != len(actual):
        gone = [_row_name(row) for i, row in enumerate(expected) if i not in pairs]
        kept = set(pairs.values())
        added = [_row_name(row) for j, row in enumerate(actual) if j not in kept]
        yield f"rows: stored {len(expected)}, rebuilt {len(actual)}{_changes(gone, added)}"
    before, after = _columns(expected), _columns(actual)
    if before and after and before != after:
        gone, added = [c for c in before if c not in after], [c for c in after if c not in before]
        changes = _changes(gone, added) or " (in another order)"
        yield f"columns: stored {len(before)}, rebuilt {len(after)}{changes}"


def _differing_cells(expected: Rows, actual: Rows, pairs: Alignment) -> Iterator[tuple[float, str]]:
    """The relative difference of each cell that does not agree, and a line about it."""
    for i, j in pairs.items():
        for column, old in expected[i].items():
            if not _agree(old, new := actual[j].get(column, old), column):
                size = _relative_difference(old, new)
                line = f"row {i + 2} ({_row_name(expected[i])}), column {column}: "
                line += f"stored {old or 'nothing'}, rebuilt {new or 'nothing'}"
                tolerance = _tolerance(column)["rel_tol"]
                by = f" (a relative {size:.1e}; the tolerance is {tolerance:g})"
                yield size, line if size == math.inf else line + by


def _align_rows(expected: Rows, actual: Rows) -> Alignment:
    """The position of each expected row among the actual ones, allowing for inserted rows."""
    if len(expected) == len(actual):
        return {i: i for i in range(len(expected))}
    old, new = ([_row_name(row) for row in rows] for rows in (expected, actual))
    return {
        i: j
        for _, i1, i2, j1, j2 in SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
        for i, j in zip(range(i1, i2), range(j1, j2), strict=False)
    }


def _columns(rows: Rows) -> list[str]:
    return list(dict.fromkeys(column for row in rows for column in row))


def _row_name(row: Row) -> str:
    """The row's first cell, and the rest of its key."""
    return " / ".join(
        row[column] for i, column in enumerate(row) if i == 0 or column in KEYS
    ).rstrip(" /")


def _changes(gone: list[str], added: list[str]) -> str:
    lists = [
        f"{title}: {shorten(', '.join(dict.fromkeys(names)), 200, placeholder=' ...')}"
        for title, names in [("missing", gone), ("new", added)]
        if names
    ]
    return f" ({'; '.join(lists)})" if lists else ""


def _tolerance(column: str) -> dict[str, float]:
    return _NOISE_TOLERANCE if column.endswith("error") else _TOLERANCE


def _agree(old: str, new: str, column: str) -> bool:
    return old == new or math.isclose(_number(old), _number(new), **_tolerance(column))


def _relative_difference(old: str, new: str) -> float:
    """Infinite unless both cells are finite numbers."""
    a, b = _number(old), _number(new)
    return abs(a - b) / max(abs(a), abs(b)) if math.isfinite(a - b) else math.inf


def _number(cell: str) -> float:
    try:
        return float(cell)
    except (ValueError, TypeError):  # text, or the list of a row's surplus cells
        return math.nan
