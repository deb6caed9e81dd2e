"""Text in any encoding, made into UTF-8 with plain line ends."""

import codecs
import re

from partialinfo._practice.reading.origin import Origin, option, quoted

# The UTF-32 mark begins with the UTF-16 one, so the order matters.
_BYTE_ORDER_MARKS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
    (codecs.BOM_UTF8,): "utf-8-sig",
}
_LINE_END = re.compile(r"\r\n?|\n")
_ENCODING_ADVICE = f"name the encoding with {option('encoding', 'NAME')}"


def as_utf8(data: bytes, encoding: str | None, origin: Origin) -> bytes:
    """The text of a file as UTF-8, with each line ended by a line feed."""
    if encoding or b"\0" in data or not data.isascii():
        data = _decoded(data, encoding, origin).lstrip("\ufeff").encode(errors="replace")
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if (zero := data.find(b"\0")) >= 0:
        cause = "a zero byte: the file is damaged, or is not CSV, TSV, JSON, xlsx or Parquet"
        raise origin.error(cause, data.count(b"\n", 0, zero) + 1)
    return data.rstrip(b"\x1a")


def _decoded(data: bytes, given: str | None, origin: Origin) -> str:
    """Decode by the byte-order mark, or else as `given`, or else as UTF-8 or Windows-1252."""
    encoding = next(
        (name for marks, name in _BYTE_ORDER_MARKS.items() if data.startswith(marks)), given
    )
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if encoding is None and abs(even - odd) > 5:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        raise origin.error(f"{given!r} is not an encoding: try utf-8 or cp1252") from None
    except UnicodeDecodeError as error:
        start = error.start
    *earlier, before = _LINE_END.split(data[:start].decode(encoding or "utf-8", "replace"))
    row = len(earlier) + 1
    text = data.decode("cp1252", "replace")
    partly_utf8 = not data.decode("utf-8", "ignore").isascii()
    if encoding is not None or partly_utf8 or "\ufffd" in text:
        cause = f"this is not {encoding or 'UTF-8'} text. Retype the row, or {_ENCODING_ADVICE}"
        raise origin.error(cause, row)
    sample = before[-20:] + text[start : start + 20].splitlines()[0]
    origin.notes.append(
        f"The file is not UTF-8, and was read as Windows-1252: row {row} has {quoted(sample)}. "
        f"If that looks wrong, {_ENCODING_ADVICE}."
    )
    return text
