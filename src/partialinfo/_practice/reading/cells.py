"""Parse a single cell as a number, a forecast, an outcome or a name."""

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

_WORD_BREAKS = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[a-z])[.-](?=[A-Za-z])")
_INVISIBLE = str.maketrans("\xa0\u202f", "  ", "\u200b\u200e\u200f\u2060\ufeff")
_NUMBER = re.compile(
    r"(%?)\s*([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:e([+-]?\d{1,4}))?\s*(%?)", re.IGNORECASE
)
BOUND = re.compile(r"(?:([<≤])|[>≥])=?\s*(.+)")
RATIO = re.compile(r"(\d{1,9})\s*(?:[/⁄]|in|out of)\s*([1-9]\d{0,8})")


def trimmed(cell: str) -> str:
    """The cell without surrounding spaces, and without invisible characters."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
    return cell.strip()


def normalized(text: str) -> str:
    """The text in lower case and with single spaces, for comparing headings and words.

    >>> normalized(" Question  ID ")
    'question id'
    """
    if not text.isascii():
        text = unicodedata.normalize("NFKC", trimmed(text))
    return " ".join(text.casefold().split())


def number(text: str, percent: bool = False) -> float:
    """The number written, with a decimal point or comma, or NaN if there is none.

    >>> number("0,6"), number("57 %"), number("57", percent=True), number("likely")
    (0.6, 0.57, 0.57, nan)
    """
    if not percent and text.replace(".", "", 1).isdecimal():  # a fast path for the usual cell
        return float(text)
    match = _NUMBER.fullmatch(text if text.isascii() else unicodedata.normalize("NFKC", text))
    if match is None:
        return math.nan
    before, digits, exponent, after = match.groups()
    # Shifting the exponent makes 0.7% exactly 0.007. Dividing by 100 would add a rounding error.
    shift = 2 if percent or before or after else 0
    return float(f"{digits.replace(',', '.')}e{int(exponent or 0) - shift}")


def is_number(text: str) -> bool:
    """Whether the cell holds a plain number or a percentage."""
    return not math.isnan(number(text))


def has_percent_sign(text: str) -> bool:
    """Whether the cell has a percent sign, of the usual or the full width."""
    return "%" in text or "％" in text


def forecast(text: str, scale: str | None = None) -> float:
    """The probability that a cell states, which may be out of range, or NaN if it states none.

    A bound such as "<1%" is read as its number, but only near 0 or 1. "50/50" is not read as a
    fraction, and nor is "4/5" among decimal odds, since both could be odds.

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
    if scale != "odds" and (ratio := RATIO.fullmatch(normalized(text))):
        top, bottom = map(int, ratio.groups())
        return math.nan if top + bottom == 100 and top > 1 else float(Fraction(top, bottom))
    if (bound := BOUND.fullmatch(text)) and (scale != "odds" or has_percent_sign(text)):
        value = number(bound[2], scale == "percent")
        return value if (value <= 0.1 if bound[1] else value >= 0.9) else math.nan
    return math.nan


def other_odds_advice(texts: Iterable[str]) -> str:
    """A sentence on American or fractional odds, if the filled cells are all of one such kind."""
    filled = [text for text in texts if normalized(text) not in EMPTY]
    signed = any(re.fullmatch(r"[+-](?!9+$)\d+(\.0+)?", text) for text in filled)  # not -999
    if signed and all(abs(number(text)) >= 100 for text in filled):
        return "American odds are not read. Write decimal odds: +150 is 2.5, and -200 is 1.5"
    if filled and all(RATIO.fullmatch(text) or text.lower() in ("evens", "evs") for text in filled):
        return "Fractional odds are not read. Write decimal odds: 4/1 is 5"
    return ""


def yes_or_no(text: str) -> float | None:
    """1 or 0, if the cell says so in a word or a number."""
    value = OUTCOME_WORDS.get(normalized(text), number(text))
    return value + 0.0 if value in (0, 1) else None


def is_void(text: str) -> bool:
    """Whether an outcome says that the event was annulled. A reason may follow."""
    return re.split(r"\W", normalized(text))[0] in VOID


def is_nameless(text: str) -> bool:
    """Whether someone gave no name."""
    return normalized(text) in ("", "anon", "anonymous")


def answer(text: str) -> str:
    """An option's name, or an outcome that names one, in a form that is the same for any spelling.

    >>> answer("Yes"), answer("1.0"), answer("02"), answer("Heavy")
    ('1.0', '1.0', '2.0', 'heavy')
    """
    value = number(text) if is_number(text) else yes_or_no(text)
    return normalized(text) if value is None else str(value)


def name_matcher(pattern: str) -> Callable[[str], bool]:
    """A test of whether a whole name matches `pattern`, as written or split into words."""
    fits = re.compile(pattern).fullmatch
    return lambda name: any(map(fits, _name_variants(name)))


@lru_cache(2**16)
def _name_variants(name: str) -> set[str]:
    name = name.replace("_", " ").removesuffix(":")
    return {normalized(name), normalized(_WORD_BREAKS.sub(" ", name))}


def one_of(values: Iterable[str]) -> Callable[[str], bool]:
    """A test for cells that equal one of `values`, as words or as numbers.

    >>> list(map(one_of(["-1", "skip"]), ["-1.0", "Skip", "1"]))
    [True, True, False]
    """
    words = set(map(normalized, values))
    numbers = {number(word) for word in words if is_number(word)}
    return lambda text: normalized(text) in words or (bool(numbers) and number(text) in numbers)
