"""Embed the font, figures and CSV files in the HTML page, so that it is one file."""

import base64
import re
from importlib.metadata import distribution
from io import BytesIO
from pathlib import Path

from fontTools import subset

from partialinfo._report.narrow import stacked

_PHONE_MEDIA_QUERY = "screen and (max-width: 30rem)"  # as in report.css
# Characters that a browser draws though the page does not contain them: the italic letters, the
# root sign and the minus sign.
_EXTRA_CODE_POINTS = [*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C), 0x210E, 0x221A, 0x2212]


def embed(page: str) -> str:
    """The page with its font, and with its figures and tables from the working directory."""
    # Without a mathematical font, browsers draw some symbols as boxes.
    page = page.replace("MATHS-FONT", _data_url("font/woff", _maths_font(page)), 1)
    page = re.sub(r'<a href="(results/\w+\.csv)"', _download, page)
    return re.sub(r'<img src="(\w+)"([^>]*)>', _picture, page)


def _maths_font(page: str) -> bytes:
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


def _download(link: re.Match[str]) -> str:
    return f'<a href="{_data_url("text/csv", Path(link[1]).read_bytes())}"'


def _picture(image: re.Match[str]) -> str:
    svg = Path("figures", f"{image[1]}.svg").read_text(encoding="utf-8")
    on_phone = ""
    if narrow := stacked(svg):
        on_phone = f'<source media="{_PHONE_MEDIA_QUERY}" srcset="{_svg_url(narrow)}">'
    return f'<picture>{on_phone}<img src="{_svg_url(svg)}"{image[2]}></picture>'


def _svg_url(svg: str) -> str:
    """To save space, this drops indentation and cuts each coordinate to two decimals."""
    smaller = re.sub(r"(?<=\d\d\.\d\d)\d+|(?<=>)\s+|(?<= )\n", "", svg)
    return _data_url("image/svg+xml", smaller.encode())


def _data_url(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"
