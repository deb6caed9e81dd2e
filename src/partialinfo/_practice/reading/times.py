"""The times in a column, in seconds since 1970, or else as numbers in the order of time."""

import math
import re
from datetime import UTC, datetime
from functools import lru_cache, partial

import numpy as np
import pandas as pd
from dateutil import parser

from partialinfo._practice.reading.cells import UNRESOLVED, folded
from partialinfo._practice.reading.table import Array, Table, factorized

DAY = 86_400
ROUNDS = 10_000  # any round is below this, and any time in seconds is far from 0
ADVICE = "Write times as 2026-01-31 18:00"
_ISO = re.compile(r"\d{4}-\d\d(-\d\d|$)|\d{8}T")
_STAMP = re.compile(r"((?:19|20)\d\d[01]\d[0-3]\d)([01]\d|2[0-4]|$)([0-5]\d|$)([0-5]\d|$)(\d{3}|$)")
_ROUND = r"^(?![0-3]\d\.(?:0\d|1[0-2])$)([a-z]*)[ _]?(\d{1,4}(?:\.\d+)?)$"  # 28.01 is a day
_NUMERIC_DATE = re.compile(r"\b(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\b")
_CLOCK = re.compile(
    r"(?i)(?:,? at|,)?[ T](\d\d?)(?:[:.h]([0-5]\d)(?::(\d\d(?:\.\d+)?))?|(?= ?[ap]\.?m))"
    r" ?(?:([ap])\.?m\.?)? ?([a-z]*)(?:([+-])(\d\d?):?(\d\d)?)?(?: \(.*\))?$"
)
_MIDNIGHT = re.compile(r"(?i)[ T](0?0:00(:00(\.0+)?)?(?![\d:.])|12(:00){0,2} ?a)")
_ZONES = {"": 0, "z": 0, "utc": 0, "gmt": 0, "bst": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3}
_ZONES |= {"jst": 9, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13, "hst": -10, "edt": -4}
_ZONES |= {"est": -5, "cdt": -5, "cst": -6, "mdt": -6, "mst": -7, "pdt": -7, "pst": -8}


def is_date(text: str) -> bool:
    """Whether a cell holds a date, with or without a time of day in any zone."""
    text = _CLOCK.sub("", text)
    return any(_seconds(np.array([text], object), first)[0] > 0 for first in ("day", "month"))


def shared_zone(columns: list[tuple[Table, str]]) -> str:
    """An unknown zone that ends all the times, and so leaves their order alone. Otherwise ""."""
    clocks = filter(None, (_CLOCK.search(table.cell(heading, 0)) for table, heading in columns))
    zone = next((f" {clock[5]}" for clock in clocks if clock[5].lower() not in _ZONES), "")
    texts = (text for table, heading in columns for text in table.distinct(heading))
    return zone if zone and all(text.endswith(zone) for text in texts) else ""


def read_times(table: Table, heading: str, day_ends: bool, zone: str) -> Array:
    """A column's times or NaN, in one row, or in two if a date such as 1/5/26 may be either."""
    codes, texts = factorized(table.cells[heading])
    texts = np.array([text.removesuffix(zone) for text in texts], object) if zone else texts
    readings = np.array([_seconds(texts, first) for first in _first_fields(texts)])
    wrong = np.isnan(readings[0])
    wrong[wrong] = [folded(text) not in UNRESOLVED for text in texts[wrong]]
    if day_ends:  # a date stands for its last instant. If most times are midnight, they are dates
        is_day = (readings[0] % DAY == 0) & np.array([":" not in text for text in texts], bool)
        is_midnight = np.fromiter(map(_MIDNIGHT.search, texts), bool)
        is_day |= is_midnight & (2 * is_midnight.sum() > (np.isfinite(readings[0]) & ~is_day).sum())
        days = np.array([31 if re.fullmatch(r"\d{4}-\d\d", text) else 1 for text in texts])
        readings += is_day * (days * DAY - 0.001)
    if not wrong.any():
        return np.asarray(readings[:, codes])
    rounds = pd.Series(map(folded, texts), dtype=str).str.extract(_ROUND)
    is_neither = wrong & rounds[1].isna().to_numpy()
    if is_neither.any() or np.isfinite(readings).any() or rounds[0].nunique() > 1:
        at = (is_neither if is_neither.any() else wrong)[codes].argmax()
        raise table.cell_error(heading, at, f"is not a time. {ADVICE}")
    return np.asarray(rounds[1].to_numpy(float)[None, codes])


def _first_fields(texts: Array) -> list[str]:
    """What may come first in a date such as 1/5/26. The whole column decides."""
    matches = (_NUMERIC_DATE.search(text) for text in texts if not _ISO.match(text))
    if not (dates := {match.groups() for match in matches if match}):
        return ["day"]
    first, separator, second, last = map(set, zip(*dates, strict=True))
    if max(map(int, first)) > 12:
        may_start_with_year = max(map(len, last)) == 2 and len(first) < len(last)
        return ["day", "year"] if may_start_with_year else ["day"]
    if max(map(int, second)) > 12:
        return ["month"]
    return ["day"] if separator == {"."} else ["day", "month"]


def _seconds(texts: Array, first: str) -> Array:
    is_iso = np.fromiter(map(_ISO.match, texts), bool, len(texts))
    stamps = pd.to_datetime(texts[is_iso], format="ISO8601", utc=True, errors="coerce")
    seconds = np.full(len(texts), np.nan)
    seconds[is_iso] = (stamps - pd.Timestamp(0, unit="s", tz=UTC)).total_seconds()
    others = np.isnan(seconds)
    seconds[others] = [_typed_time(text, first) for text in texts[others]]
    return seconds


def _typed_time(text: str, first: str) -> float:
    """The date and the clock are read apart, since dates repeat and dateutil is slow."""
    if text.replace(".", "", 1).isdecimal():
        return _time_in_digits(text)
    text = text.replace(" noon", " 12:00")
    if not (clock := _CLOCK.search(text)) or int(clock[1]) > 24:
        return _midnight(text, first)
    hour, minute, second, half, zone, sign, zone_hour, zone_minute = clock.groups("")
    hours: float = int(hour) % 12 + 12 * (half in "pP") if half else int(hour)
    hours -= _ZONES.get(zone.lower(), math.nan) + int(sign + zone_hour or 0)
    minutes = int(minute or 0) - int(sign + (zone_minute or "0"))
    time_of_day = 3600 * hours + 60 * minutes + float(second or 0)
    return _midnight(text[: clock.start()], first) + time_of_day


def _time_in_digits(text: str) -> float:
    """A time such as 202601311800, Unix time, or a spreadsheet's count of days."""
    if stamp := _STAMP.fullmatch(text.removesuffix(".0")):
        hour, minute, second, millisecond = (int(part or 0) for part in stamp.groups()[1:])
        return _midnight(stamp[1], "year") + 3600 * hour + 60 * minute + second + millisecond / 1e3
    for per_second in (1, 1e3, 1e6, 1e9):
        if 6e8 <= float(text) / per_second < 2e9:
            return float(text) / per_second
    return (float(text) - 25_569) * DAY if 33_000 <= float(text) < 70_000 else math.nan


@lru_cache(2**14)
def _midnight(date: str, first: str) -> float:
    """The start of a date that gives its year, month and day, or NaN."""
    first = "year" if date[:4].isdecimal() else first
    if (numeric := _NUMERIC_DATE.search(date)) and int(numeric[1 if first == "month" else 3]) > 12:
        return math.nan  # dateutil would swap the day and the month
    parse = partial(parser.parse, dayfirst=first == "day", yearfirst=first == "year", ignoretz=True)
    try:
        one, other = (parse(date, default=datetime(2000 + n, n, n)) for n in (1, 3))
    except (ValueError, OverflowError):
        return math.nan
    return one.replace(tzinfo=UTC).timestamp() if one == other and not one.hour else math.nan
