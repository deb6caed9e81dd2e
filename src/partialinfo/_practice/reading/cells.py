"""What a single cell means: a number, a forecast, an outcome or a name."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable
from datetime import datetime
from enum import IntEnum
from functools import lru_cache

EMPTY = {"", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "-", "--", "–", "—", ".", "?"}
YES = {"yes", "y", "true", "t", "ja", "oui", "sí", "si", "wahr", "vrai", "right", "correct"}
NO = {"no", "n", "false", "f", "nein", "non", "falsch", "faux", "wrong", "incorrect"}
UNRESOLVED = EMPTY | {"open", "pending", "tbd", "tba", "tbc", "unknown", "unresolved", "scheduled"}
VOID = -1.0  # the outcome of an event that was annulled
_VOID_WORDS = re.compile(
    r"(annulled|ambiguous|cancel(l?ed)?|mkt|void(ed)?|invalid|withdrawn|abandoned|postponed"
    r"|suspended|rescheduled|called off|not played|no (contest|result)|ppd|p-p)\b"
)

_INVISIBLE = str.maketrans("\xa0\u202f−", "  -", "\u200b\u200e\u200f\u2060\ufeff")
_NUMBER = re.compile(r"(%?) ?([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:e([+-]?\d{1,3}))? ?(%?)")
_BOUND = re.compile(r"(?:([<≤])|[>≥])=? ?(.+)")
_WORD_BREAK = re.compile(r"_|:$|(?<=[a-z])(?=[A-Z])")
_RATIO = re.compile(r"(\d{1,9}) ?([/⁄]|in|out of) ?([1-9]\d{0,8})")


class Form(IntEnum):
    """How a forecast is written. Only a bare number depends on the scale."""

    MISSING, BARE, PERCENT, SLASH, IN_WORDS, UNREADABLE = range(6)


def as_text(value: object) -> str:
    """A cell as a text file would hold it, without surrounding or invisible spaces."""
    if isinstance(value, float):
        return "" if math.isnan(value) else str(value).removesuffix(".0")
    text = str(value).removesuffix(" 00:00:00") if isinstance(value, datetime) else str(value)
    if not text.isascii():
        text = text.encode(errors="replace").decode()  # JSON allows half a surrogate pair
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return text.strip()


def folded(text: str) -> str:
    """The text in a form that ignores letter case, width and repeated spaces."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", as_text(text))
    return " ".join(text.casefold().split())


def number(text: str) -> float:
    """The number written, with a decimal point or comma, or NaN if there is none."""
    if text.replace(".", "", 1).isdecimal():
        return float(text)
    if not (match := _NUMBER.fullmatch(folded(text))):
        return math.nan
    before, digits, exponent, after = match.groups()
    shift = 2 if before or after else 0
    return float(f"{digits.replace(',', '.')}e{int(exponent or 0) - shift}")


def forecast(text: str, scale: str | None = None) -> tuple[float, Form]:
    """The number in a cell and its form. A bound counts only near 0 or 1, and 50/50 may be odds."""
    text = folded(text)
    form = Form.PERCENT if "%" in text else Form.BARE
    if not math.isnan(value := number(text)):
        return value, form
    if (ratio := _RATIO.fullmatch(text)) and scale != "odds":
        top, bottom = int(ratio[1]), int(ratio[3])
        if top + bottom != 100 or top <= 1:
            return top / bottom, Form.SLASH if ratio[2] in "/⁄" else Form.IN_WORDS
    if (bound := _BOUND.fullmatch(text)) and (scale != "odds" or form == Form.PERCENT):
        value = number(bound[2])
        probability = value / 100 if scale == "percent" and form == Form.BARE else value
        if probability <= 0.1 if bound[1] else probability >= 0.9:
            return value, form
    return math.nan, Form.MISSING if text in EMPTY else Form.UNREADABLE


def answer(text: str) -> str:
    """An outcome or an option's name in one spelling, so that Yes and 1 are both "1.0"."""
    word = folded(text)
    value = float(word in YES) if word in YES or word in NO else number(word)
    return word if math.isnan(value) else str(value + 0.0)


def unscored(text: str) -> float:
    """VOID, or NaN for an unresolved event, or infinity if the outcome means neither."""
    word = folded(text)
    return VOID if _VOID_WORDS.match(word) else math.nan if word in UNRESOLVED else math.inf


def comparable(text: str) -> str:
    """A name that ignores letter case, and in which 06 and 6.0 are 6."""
    digits = re.fullmatch(r"0*(\d+)(\.0+)?", text)
    return digits[1] if digits else folded(text)


def one_of(values: Iterable[str]) -> Callable[[str], bool]:
    """A test for cells that equal one of `values`, as words or as numbers."""
    words = set(map(folded, values))
    numbers = {value for value in map(number, words) if not math.isnan(value)}
    return lru_cache(2**14)(lambda text: folded(text) in words or number(text) in numbers)


def named(pattern: str) -> Callable[[str], bool]:
    """A test of whether a whole name fits a lower-case pattern, as typed or split into words."""
    fits = re.compile(pattern).fullmatch
    return lambda name: any(fits(folded(each)) for each in (name, _WORD_BREAK.sub(" ", name)))


def quoted(*texts: str | None, most: int | None = 5) -> str:
    """The user's text for a message: quoted, short, and free of control characters."""
    shown = [repr(text if len(text or "") <= 60 else f"{text!s:.57}...") for text in texts[:most]]
    rest = len(texts) - len(shown)
    return ", ".join(shown) + (f" and {rest:,} more" if rest else "")
