"""Compare the reports' text and LaTeX, which are the same on any machine but for rounding."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import islice, zip_longest

NUMBERS = "report/numbers.tex"
# The files of text that the reference holds.
TEXTS = ("report/text.md", "report/letter/text.md", "report/letter/table.tex")

# The error of a check, if it is below 1e-9, is rounding noise. The ledger prints none as a word.
_NOISE = re.compile(r"(?:\\\(|\$)(?:(?:[\d.]+ \\times )?10\^\{-[1-9]\d\}|0)(?:\\\)|\$)|\bnone\b")
# A study moves the tables after it. Their numbers are checked in the report itself.
_TABLE_NUMBER = re.compile(r"\A% Table \d+")
_LONG_DECIMAL = re.compile(r"\d+\.\d{10,}")
_MACRO = re.compile(r"(?m)^\\newcommand\{(\\partialinfo\w+)\}\{(.*?)\}(?: %.*)?$")
_CHANGED_BY_A_RELEASE = (r"\partialinfoVersion", r"\partialinfoDoi")
_MAX_SHOWN = 3  # lines of each file


def macros(numbers: bytes) -> list[dict[str, str]]:
    """A row for each macro of `numbers.tex` that states a result."""
    found = _MACRO.findall(numbers.decode())
    return [
        {"macro": name, "value": tex} for name, tex in found if name not in _CHANGED_BY_A_RELEASE
    ]


def line_mismatches(name: str, stored: bytes, rebuilt: bytes) -> list[str]:
    """The first few lines that differ by more than rounding noise."""
    lines = []
    for number, old, new in islice(_differing(_lines(stored), _lines(rebuilt)), _MAX_SHOWN):
        start = max(0, [a == b for a, b in zip_longest(old, new)].index(False) - 60)
        old, new = (line[start : start + 120] for line in (old, new))
        lines.append(f"{name}, line {number}: stored `{old}`, rebuilt `{new}`")
    return lines


def _lines(text: bytes) -> list[str]:
    exact = _NOISE.sub("0", _TABLE_NUMBER.sub("", text.decode(errors="replace")))
    return _LONG_DECIMAL.sub(lambda match: f"{float(match[0]):.9g}", exact).splitlines()


def _differing(old: list[str], new: list[str]) -> Iterator[tuple[int, str, str]]:
    """The number and both forms of each line that was changed, added or removed."""
    for change, i1, i2, j1, j2 in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if change != "equal":
            pairs = enumerate(zip_longest(old[i1:i2], new[j1:j2], fillvalue="(none)"), i1 + 1)
            yield from ((number, a, b) for number, (a, b) in pairs if a != b)
