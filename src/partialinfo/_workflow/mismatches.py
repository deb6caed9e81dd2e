"""Compare two folders of results by tolerance, since floats differ between processors."""

import csv
import math
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import islice
from pathlib import Path
from textwrap import shorten

Rows = list[dict[str, str]]

_TOLERANCE = {"rel_tol": 1e-9, "abs_tol": 1e-12}
# A column whose name ends in "error" holds the rounding noise of a check.
_NOISE_TOLERANCE = {"rel_tol": 1e-6, "abs_tol": 1e-9}
_SHOWN = 10


def mismatches(reference: Path, results: Path) -> Iterator[str]:
    """A line for each way in which `results` differs from `reference`, up to ten for a file."""
    expected, actual = _tables(reference), _tables(results)
    if not expected:
        yield "the reference holds no results"
    is_earlier = earlier_version(reference)
    for name in sorted(expected if is_earlier else expected | actual):
        if name not in actual:
            yield f"results/{name}: expected this file, but it was not made"
        elif name not in expected:
            yield f"results/{name}: the reference has no such file"
        else:
            old, new = read_rows(reference / name), read_rows(results / name)
            compared = _in_common(old, new) if is_earlier else (old, new)
            yield from table_mismatches(f"results/{name}", *compared)


def table_mismatches(name: str, expected: Rows, actual: Rows) -> Iterator[str]:
    """The lines for one file."""
    differences = _differences(expected, actual)
    yield from (f"{name}, {line}" for line in islice(differences, _SHOWN))
    if more := sum(1 for _ in differences):
        yield f"{name}: {more} more differences"


def earlier_version(reference: Path) -> int | None:
    """The reference's format version, by what it lacks, if that is not today's."""
    ledger = reference / "claims.csv"
    if not ledger.is_file() or any(reference.glob("general*.csv")):
        return None
    return 2 if all("stricter" in row for row in read_rows(ledger)) else 1


def _in_common(old: Rows, new: Rows) -> tuple[Rows, Rows]:
    """Both tables without the later claims and columns, and the statements, which were reworded."""
    columns = {column for row in old for column in row} - {"statement"}
    claims = {row.get("id") for row in old}

    def kept(rows: Rows) -> Rows:
        earlier = (row for row in rows if row.get("id") in claims)
        return [{key: cell for key, cell in row.items() if key in columns} for row in earlier]

    return (kept(old), kept(new)) if old else (old, new)


def _tables(folder: Path) -> set[str]:
    return {file.relative_to(folder).as_posix() for file in folder.rglob("*.csv")}


def read_rows(file: Path) -> Rows:
    """A table's cells as text, however damaged the file is."""
    with file.open(encoding="utf-8-sig", errors="replace", newline="") as stream:
        return list(csv.DictReader(stream, restval=""))


def _differences(expected: Rows, actual: Rows) -> Iterator[str]:
    pairs = _paired(expected, actual)
    if len(expected) != len(actual):
        gone = [_key(row) for i, row in enumerate(expected) if i not in pairs]
        kept = set(pairs.values())
        added = [_key(row) for j, row in enumerate(actual) if j not in kept]
        yield f"rows: expected {len(expected)}, actual {len(actual)}{_changes(gone, added)}"
    if expected and actual and list(expected[0]) != list(actual[0]):
        old, new = expected[0], actual[0]
        changes = _changes([c for c in old if c not in new], [c for c in new if c not in old])
        yield f"columns: expected {len(old)}, actual {len(new)}{changes or ' (in another order)'}"
    for i, j in pairs.items():
        old, new = expected[i], actual[j]
        for column in filter(new.__contains__, old):
            if not _agree(old[column], new[column], column):
                yield (
                    f"row {i + 2} ({_key(old)}), column {column}: "
                    f"expected {old[column] or 'nothing'}, actual {new[column] or 'nothing'}"
                )


def _paired(expected: Rows, actual: Rows) -> dict[int, int]:
    """Which row answers to which, so that one new row does not put out all those below it."""
    if len(expected) == len(actual):
        return {i: i for i in range(len(expected))}
    keys = ([_key(row) for row in rows] for rows in (expected, actual))
    blocks = SequenceMatcher(None, next(keys), next(keys), autojunk=False).get_opcodes()
    return {
        i: j
        for _, i1, i2, j1, j2 in blocks
        for i, j in zip(range(i1, i2), range(j1, j2), strict=False)
    }


def _key(row: dict[str, str]) -> str:
    return next(iter(row.values()))


def _changes(gone: list[str], added: list[str]) -> str:
    lists = [
        f"{title}: {shorten(', '.join(map(str, dict.fromkeys(names))), 200, placeholder=' ...')}"
        for title, names in [("missing", gone), ("not in the reference", added)]
        if names
    ]
    return f" ({'; '.join(lists)})" if lists else ""


def _agree(expected: str, actual: str, column: str) -> bool:
    tolerance = _NOISE_TOLERANCE if column.endswith("error") else _TOLERANCE
    try:
        return expected == actual or math.isclose(float(expected), float(actual), **tolerance)
    except ValueError:
        return False
