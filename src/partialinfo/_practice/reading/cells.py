"""What a single cell says."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import lru_cache

EMPTY = {"", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "-", "--", "–", "—", ".", "?"}
YES = {"yes", "y", "true", "t", "ja", "oui", "sí", "si", "wahr", "vrai", "right", "correct"}
NO = {"no", "n", "false", "f", "nein", "non", "falsch", "faux", "wrong", "incorrect"}
UNRESOLVED = EMPTY | {"open", "pending", "tbd", "unknown", "unresolved"}
VOID = {"annulled", "ambiguous", "cancel", "cancelled", "canceled", "mkt", "void", "voided"}
VOID |= {"invalid", "withdrawn", "abandoned"}
OUTCOME_WORDS = (
    dict.fromkeys(YES, 1.0) | dict.fromkeys(NO, 0.0) | dict.fromkeys(UNRESOLVED | VOID, math.nan)
)

_JOINTS = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[a-z])[.-](?=[A-Za-z])")
_INVISIBLE = str.maketrans("\xa0\u202f", "  ", "\u200b\u200e\u200f\u2060\ufeff")
_NUMBER = re.compile(
    r"(%?)\s*([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:e([+-]?\d{1,4}))?\s*(%?)", re.IGNORECASE
)
BOUND = re.compile(r"(?:([<≤])|[>≥])=?\s*(.+)")
RATIO = re.compile(r"(\d{1,9})\s*(?:[/⁄]|in|out of)\s*([1-9]\d{0,8})")


def tidy(cell: str) -> str:
    """The cell without surrounding spaces, and without differences that nobody can see."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
    return cell.strip()


def folded(text: str) -> str:
    """What is left of a heading or word when letter case and spacing are set aside.

    >>> folded(" Question  ID ")
    'question id'
    """
    if not text.isascii():
        text = unicodedata.normalize("NFKC", tidy(text))
    return " ".join(text.casefold().split())


def number(text: str, percent: bool = False) -> float:
    """The number written, with a decimal point or comma, or NaN if there is none.

    >>> number("0,6"), number("57 %"), number("57", percent=True), number("likely")
    (0.6, 0.57, 0.57, nan)
    """
    if not percent and text.replace(".", "", 1).isdecimal():  # the usual cell, quickly
        return float(text)
    match = _NUMBER.fullmatch(text if text.isascii() else unicodedata.normalize("NFKC", text))
    if match is None:
        return math.nan
    before, digits, exponent, after = match.groups()
    # Moving the decimal point, where dividing by 100 would round, makes 0.7% exactly 0.007.
    shift = 2 if percent or before or after else 0
    return float(f"{digits.replace(',', '.')}e{int(exponent or 0) - shift}")


def is_number(text: str) -> bool:
    """Whether the cell holds a plain number or a percentage."""
    return not math.isnan(number(text))


def has_percent_sign(text: str) -> bool:
    """Whether the cell states its own scale."""
    return "%" in text or "％" in text


def forecast(text: str, scale: str | None = None) -> float:
    """The probability that a cell states, which may be out of range, or NaN if it states none.

    A bound stands for itself, but only near 0 or 1. "50/50" is no fraction, and among decimal
    odds "4/5" could mean odds too.

    >>> [forecast(text) for text in ("<1%", ">99%", "4/5", ">50%", "50/50")]
    [0.01, 0.99, 0.8, nan, nan]
    >>> forecast("1.25", "odds")
    0.8
    """
    value = number(text, scale == "percent")
    if not math.isnan(value):
        if scale == "odds" and not has_percent_sign(text):
            return 1 / value if value >= 1 else math.nan
        return value
    if scale != "odds" and (ratio := RATIO.fullmatch(folded(text))):
        top, bottom = map(int, ratio.groups())
        return math.nan if top + bottom == 100 and top > 1 else float(Fraction(top, bottom))
    if (bound := BOUND.fullmatch(text)) and (scale != "odds" or has_percent_sign(text)):
        value = number(bound[2], scale == "percent")
        return value if (value <= 0.1 if bound[1] else value >= 0.9) else math.nan
    return math.nan


def unread_odds(texts: Iterable[str]) -> str:
    """A sentence on American or fractional odds, if the filled cells are all of one such kind."""
    filled = [text for text in texts if folded(text) not in EMPTY]
    signed = any(re.fullmatch(r"[+-](?!9+$)\d+(\.0+)?", text) for text in filled)  # -999 is a gap
    if signed and all(abs(number(text)) >= 100 for text in filled):
        return "American odds are not read. Write decimal odds: +150 is 2.5, and -200 is 1.5"
    if filled and all(RATIO.fullmatch(text) or text.lower() in ("evens", "evs") for text in filled):
        return "Fractional odds are not read. Write decimal odds: 4/1 is 5"
    return ""


def yes_or_no(text: str) -> float | None:
    """1 or 0, if the cell says so in a word or a number."""
    value = OUTCOME_WORDS.get(folded(text), number(text))
    return value + 0.0 if value in (0, 1) else None


def is_void(text: str) -> bool:
    """Whether an outcome says that the event was annulled. A reason may follow."""
    return re.split(r"\W", folded(text))[0] in VOID


def is_nameless(text: str) -> bool:
    """Whether someone gave no name."""
    return folded(text) in ("", "anon", "anonymous")


def answer(text: str) -> str:
    """What is left of an option's name, or of an outcome that names one, in any spelling.

    >>> answer("Yes"), answer("1.0"), answer("02"), answer("Heavy")
    ('1.0', '1.0', '2.0', 'heavy')
    """
    value = number(text) if is_number(text) else yes_or_no(text)
    return folded(text) if value is None else str(value)


def name_test(pattern: str) -> Callable[[str], bool]:
    """Whether a whole name fits, as it stands or as separate words, without a closing colon."""
    fits = re.compile(pattern).fullmatch
    return lambda name: any(map(fits, _forms(name)))


@lru_cache(2**16)
def _forms(name: str) -> set[str]:
    name = name.replace("_", " ").removesuffix(":")
    return {folded(name), folded(_JOINTS.sub(" ", name))}


def one_of(values: Iterable[str]) -> Callable[[str], bool]:
    """A test for cells that equal one of `values`, as words or as numbers.

    >>> list(map(one_of(["-1", "skip"]), ["-1.0", "Skip", "1"]))
    [True, True, False]
    """
    words = set(map(folded, values))
    numbers = {number(word) for word in words if is_number(word)}
    return lambda text: folded(text) in words or (bool(numbers) and number(text) in numbers)
