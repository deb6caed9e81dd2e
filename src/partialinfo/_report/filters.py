"""The templates' filters: how a number, or a user's text, is written in Markdown."""

import math
import re
import string
from urllib.parse import quote


def text(value: object) -> str:
    r"""A user's text, escaped so that Markdown reads none of it as markup.

    The span tells `literal.lua` to escape it in Typst and LaTeX too.

    >>> print(text("$x$ <b>"))
    [\$x\$ \<b\>]{.text}
    """
    words = " ".join("".join(c if c.isprintable() else " " for c in str(value)).split())
    escaped = "".join(f"\\{c}" if c in string.punctuation else c for c in words)
    return f"[{escaped}]{{.text}}"


def link(address: str) -> str:
    """A link that shows its address, in which no character can end it early.

    >>> print(link("https://example.org/a<b>#c%20d"))
    <https://example.org/a%3Cb%3E#c%20d>
    """
    return f"<{quote(address, safe='%/:?#&=@+,;()')}>"


def escaped_for_tex(value: str) -> str:
    r"""A user's text for LaTeX or BibTeX.

    >>> print(escaped_for_tex("R&D {1}"))
    R\&D \symbol{123}1\symbol{125}
    """
    escaped = re.sub(r"[\\{}~^]", lambda sign: rf"\symbol{{{ord(sign[0])}}}", value)
    return re.sub(r"[&%$#_]", r"\\\g<0>", escaped)


def fixed(value: float, decimals: int = 3) -> str:
    """A number to so many decimals, with a true minus sign; a dash if there is none.

    >>> fixed(-0.25), fixed(-1e-9), fixed(math.nan)
    ('−0.250', '0.000', '–')
    """
    if math.isnan(value):
        return "–"
    return f"{value:z.{decimals}f}".replace("-", "−").replace("inf", "∞")


def scientific(value: float, digits: int = 2) -> str:
    r"""A number as TeX, to go between dollar signs.

    >>> print(scientific(3.5e-5), scientific(1e7), scientific(0))
    3.5 \times 10^{-5} 10^{7} 0
    """
    if value == 0 or math.isinf(value):
        return f"{value:zg}".replace("inf", r"\infty")
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    power = f"10^{{{int(exponent)}}}"
    if int(exponent) == 0:
        return mantissa
    return power if float(mantissa) == 1 else rf"{mantissa} \times {power}"


def probability(value: float, decimals: int = 3, can_be_certain: bool = True) -> str:
    r"""Like `fixed`, but a probability near 0 or 1 keeps two digits of its distance from there.

    With `can_be_certain` false, an exact 0 or 1 is taken to be the result of rounding.
    `explorer.js` follows the same rule.

    >>> probability(5 / 6), probability(0.00005), probability(0.9999), probability(0)
    ('0.833', '0.000050', '0.99990', '0.000')
    >>> print(probability(1 - 2.5e-8), probability(0, can_be_certain=False))
    $1 - 2.5 \times 10^{-8}$ ${<}\,10^{-12}$
    """
    distance = float(f"{min(value, 1 - value):.1e}")
    if math.isnan(value) or distance >= 10**-decimals or (distance == 0 and can_be_certain):
        return fixed(value, decimals)
    if distance >= 1e-5:
        return fixed(value, 1 - math.floor(math.log10(distance)))
    if distance >= 1e-12:
        return f"${scientific(distance)}$" if value < 0.5 else f"$1 - {scientific(distance)}$"
    return r"${<}\,10^{-12}$" if value < 0.5 else r"${>}\,1 - 10^{-12}$"


def in_latex(number: object) -> str:
    r"""A number from the filters above, for use in LaTeX's text or its mathematics.

    >>> print(in_latex("0.833"), in_latex("−14"), in_latex("$10^{-7}$"))
    0.833 \ensuremath{-14} \ensuremath{10^{-7}}
    """
    tex = str(number).strip("$").replace("−", "-")
    return tex if tex == str(number) else rf"\ensuremath{{{tex}}}"


FILTERS = [text, link, escaped_for_tex, fixed, scientific, probability, in_latex]
