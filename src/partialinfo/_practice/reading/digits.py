"""Runs of digits that may spell a date, such as 20260131, 31012026 or 26031."""

import re
from datetime import datetime

import numpy as np
import pandas as pd

from partialinfo._practice.reading.grid import Array

_DIGITS = re.compile(r"(\d{5,17})(?:\.0+)?")
_DAYS = ["%Y%m%d", "%y%m%d", "%d%m%Y", "%m%d%Y", "%d%m%y", "%m%d%y"]
_CLOCKS = ["", "%H", "%H%M", "%H%M%S", "%H%M%S%f"]
# Each format's number of digits. A fraction of a second has three.
_WIDTHS = {
    form: len(datetime(2000, 1, 1).strftime(form.replace("%f", "000")))
    for form in ["%Y%j", "%y%j", *(day + clock for day in _DAYS for clock in _CLOCKS)]
}
# These are read as dates. With an hour alone there are ten digits, as in Unix time.
PLAIN = [f"%Y%m%d{clock}" for clock in _CLOCKS if clock != "%H"]


def of(text: str) -> str:
    """The digits of a whole number that has enough of them for a date, and otherwise ""."""
    return match[1] if (match := _DIGITS.fullmatch(text)) else ""


def spelled(texts: Array, form: str) -> Array:
    """The time that each text spells in this format, or NaN. It may have lost a leading zero."""
    width = _WIDTHS[form]
    padded = [d.zfill(width) if 0 <= width - len(d) <= 1 else "" for d in map(of, texts)]
    times = pd.to_datetime(padded, format=form, errors="coerce")
    first, last = (1900, 2199) if "%Y" in form else (1969, 2039)
    seconds = (times.to_numpy() - np.datetime64(0, "s")) / np.timedelta64(1, "s")
    return np.where((times.year >= first) & (times.year <= last), seconds, np.nan)


def formats(texts: Array) -> list[str]:
    """The formats in which a column's numbers spell dates, from the least span of time to the most.

    Other numbers can spell one by chance, so most must, or all if they are short.

    >>> formats(np.array(["310126", "150226"])), formats(np.array(["1767603600"]))
    (['%d%m%y', '%y%m%d'], [])
    """
    sample = np.array([*filter(None, map(of, texts[:: 1 + len(texts) // 200]))])
    width, spans = max(map(len, sample), default=0), {}
    for form in (form for form in _WIDTHS if 0 <= _WIDTHS[form] - width <= 1):
        times = pd.Series(spelled(sample, form))
        if times.notna().mean() > 0.5 and (width > 7 or times.notna().all()):
            spans[form] = -1 if form in PLAIN else times.max() - times.min()
    return sorted(spans, key=spans.__getitem__)


def is_usual_unix_time(text: str) -> bool:
    """Whether the text is a Unix time before 2030, in seconds or a fraction of them."""
    return len(of(text)) == 9 or (len(of(text)) in (10, 13, 16) and text < "19")


def is_ambiguous(text: str, forms: list[str]) -> bool:
    """Whether digits that spell a date were read as a spreadsheet's days or an odd Unix time."""
    width = len(of(text))
    return (
        "%y%j" in forms if width == 5 else width not in (0, 8, 14) and not is_usual_unix_time(text)
    )
