"""The stored reference, and how a rebuild compares with it."""

import fcntl
import fnmatch
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import STORED_STUDY
from partialinfo._workflow.earlier import compare_earlier, earlier_version
from partialinfo._workflow.mismatches import (
    Rows,
    mismatches_by_table,
    parse_rows,
    read_rows,
    table_mismatches,
    table_names,
)
from partialinfo._workflow.rebuild import Rebuild
from partialinfo._workflow.text import NUMBERS, TEXTS, line_mismatches, macros
from partialinfo._workflow.verification import Comparison

_LEFT_TO_TESTS = dict.fromkeys(
    ["the script of the web page", "the layout of the reports"], "only the tests cover them"
)


@contextmanager
def holding(reference: Path, to_change: bool) -> Iterator[None]:
    """Lock the reference, so that no run changes it while another reads it."""
    with (reference / "config.yaml").open("rb") as file:
        with suppress(OSError):  # a file system may have no locks
            try:
                fcntl.flock(file, fcntl.LOCK_NB | (fcntl.LOCK_EX if to_change else fcntl.LOCK_SH))
            except BlockingIOError:
                message = "verify and update_reference cannot run at once: wait for the other run"
                raise PartialInfoError(message) from None
        yield


def against_the_reference(rebuild: Rebuild, reference: Path) -> Iterator[Comparison]:
    """Compare the tables, what each figure draws, the macros and the reports' text."""
    made_macros = macros(rebuild.outputs.get(NUMBERS, b""))
    if version := earlier_version(reference):
        made = _made_tables(rebuild, "results") | _made_tables(rebuild, "figures")
        made |= _tables(STORED_STUDY, "public") | {NUMBERS: made_macros}
        yield _against_an_earlier(version, reference, made)
        return
    for folder, items in [("results", "tables"), ("figures", "figures")]:
        if not (expected := _tables(reference / folder)):
            raise PartialInfoError(f"the reference holds no {folder}")
        found = mismatches_by_table(expected, _made_tables(rebuild, folder))
        yield Comparison(f"the {items}", found, f"all {len(found)} {items} match the reference")

    stored = read_rows(reference / "numbers.csv")
    lines = table_mismatches(NUMBERS, stored, made_macros)
    success = f"all {len(stored)} macros of {NUMBERS} match the reference"
    yield Comparison("the cited numbers", {NUMBERS: lines}, success)

    texts = {
        name: line_mismatches(name, _content(reference / name), rebuild.outputs.get(name, b""))
        for name in TEXTS
    }
    success = "the text of both reports, and the letter's table, match the reference"
    yield Comparison("the reports' text", texts, success, _LEFT_TO_TESTS)


def _against_an_earlier(version: int, reference: Path, made: Mapping[str, Rows]) -> Comparison:
    stored = _tables(reference / "results") | _tables(reference / "public")
    later = ["later tables, columns and rows", "the reports' text"]
    if version >= 5:
        stored |= _tables(reference / "figures") | {NUMBERS: read_rows(reference / "numbers.csv")}
    else:
        later += ["the figures", f"the macros of {NUMBERS}"]
    problems, changed = compare_earlier(version, stored, made)
    not_checked = dict.fromkeys(later, f"the reference has format version {version}")
    success = f"{len(problems)} tables match the reference"
    return Comparison("the reference", problems, success, not_checked | changed | _LEFT_TO_TESTS)


def _tables(folder: Path, title: str | None = None) -> dict[str, Rows]:
    names = sorted(table_names(folder))
    return {f"{title or folder.name}/{name}": read_rows(folder / name) for name in names}


def _made_tables(rebuild: Rebuild, folder: str) -> dict[str, Rows]:
    names = fnmatch.filter(rebuild.outputs, f"{folder}/*.csv")
    return {name: parse_rows(rebuild.outputs[name]) for name in names}


def _content(file: Path) -> bytes:
    return file.read_bytes() if file.is_file() else b""
