"""A mathematical font for the HTML report. Without one, browsers draw some symbols as boxes."""

from importlib.metadata import distribution
from io import BytesIO
from pathlib import Path

from fontTools import subset

# Characters that a browser draws though the page does not contain them: the italic letters, the
# root sign and the minus sign.
_EXTRA_CODE_POINTS = [*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C), 0x210E, 0x221A, 0x2212]


def maths_font(page: str) -> bytes:
    """STIX Two Math (SIL Open Font License) as WOFF, with only the characters of `page`."""
    file = Path(str(distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")))
    options = subset.Options(hinting=False, layout_features=["ssty"], name_IDs=["*"])
    options.drop_tables += ["GPOS", "meta"]
    font = subset.load_font(BytesIO(file.read_bytes()), options, dontLoadGlyphNames=True)
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=[*map(ord, set(page)), *_EXTRA_CODE_POINTS])
    subsetter.subset(font)
    font.flavor = "woff"
    font.save(woff := BytesIO())
    return woff.getvalue()
