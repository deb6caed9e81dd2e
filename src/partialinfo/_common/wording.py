"""How figures and prose put settings, counts and lists into words."""

from collections.abc import Iterable
from fractions import Fraction


def as_typed(number: float) -> str:
    """A setting as a person would write it: 0.3 stays a decimal, and 7/3 a fraction."""
    decimal = repr(float(number)).removesuffix(".0")
    fraction = Fraction(number).limit_denominator(99)
    return str(fraction) if len(decimal) > 12 and float(fraction) == number else decimal


def count(value: float, noun: str = "") -> str:
    """A whole number, and its noun in agreement.

    >>> count(1, "event"), count(4797, "forecast"), count(12)
    ('1 event', '4,797 forecasts', '12')
    """
    word = noun if value == 1 or not noun else f"{noun}s"
    return f"{round(value):,} {word}".rstrip()


def listing(items: Iterable[object], last: str = "and") -> str:
    """Items as a phrase.

    >>> listing("abc")
    'a, b and c'
    """
    words = [str(item) for item in items]
    return f" {last} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
