"""Compare LaTeX files, which are plain text and so the same on any machine but for rounding."""

import re
from itertools import zip_longest

NUMBERS = "report/numbers.tex"

# The error of a check, if it is below 1e-9, is rounding noise. The ledger prints none as a word.
_NOISE = re.compile(r"\\\((?:(?:[\d.]+ \\times )?10\^\{-[1-9]\d\}|0)\\\)|\bnone\b")
_MACRO = re.compile(r"(?m)command\{(\\partialinfo\w+)\}\{(.*?)\}(?: %.*)?$")
_CHANGED_BY_A_RELEASE = (r"\partialinfoVersion", r"\partialinfoDoi")


def macros(numbers: bytes) -> list[dict[str, str]]:
    """A row for each macro of `numbers.tex` that states a result."""
    found = _MACRO.findall(numbers.decode())
    return [
        {"macro": name, "value": tex} for name, tex in found if name not in _CHANGED_BY_A_RELEASE
    ]


def line_mismatches(name: str, stored: bytes, rebuilt: bytes) -> list[str]:
    """The first line that differs by more than rounding noise, if any does."""
    old, new = (_NOISE.sub("0", each.decode(errors="replace")) for each in (stored, rebuilt))
    lines = zip_longest(old.split("\n"), new.split("\n"), fillvalue="")
    for number, pair in enumerate(lines, start=1):
        if pair[0] != pair[1]:
            start = max(0, [a == b for a, b in zip_longest(*pair)].index(False) - 30)
            first, second = (line[start : start + 60] for line in pair)
            return [f"{name}, line {number}: stored `{first}`, rebuilt `{second}`"]
    return []
