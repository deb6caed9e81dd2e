"""The bytes of a path, a stream or an archive, and the limits on their size."""

import gzip
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZipFile

from partialinfo._common.errors import PartialInfoError

MAX_BYTES = 500_000_000
MAX_ROWS = 10_000_000  # also the limit on forecasts, and on the cells of JSON or a workbook
MAX_CELLS = 100_000_000
ENDINGS = re.compile(r"(?i)(\.(csv|tsv|txt|(nd)?jsonl?|xls[xmb]?|ods|parquet|gz|zip))+$")
_NO_TABLE = re.compile(r"(?i)(^|/)(\.|~\$|__MAC|(readme|licen.e)(\.\w+|.*txt)?$)|(/|\.md|\.pdf)$")


class File(NamedTuple):
    """A file's name in messages, and its unpacked bytes."""

    label: str
    data: bytes


@contextmanager
def reading(label: str) -> Iterator[None]:
    """Turn a library's failure into a refusal that names the file. Their errors share no class."""
    try:
        yield
    except PartialInfoError:
        raise
    except Exception as error:
        cause = str(getattr(error, "strerror", None) or error).strip()
        raise PartialInfoError(f"{label}: cannot be read: {cause}") from None


def check_size(label: str, rows: int = 0, columns: int = 1, size: int = 0) -> None:
    """Refuse a table with too many rows, cells or bytes."""
    if rows > MAX_ROWS or rows * columns > MAX_CELLS or size > MAX_BYTES:
        cells = f"{MAX_CELLS:,} cells ({MAX_ROWS:,} in JSON or a workbook)"
        limits = f"{MAX_ROWS:,} rows or forecasts, {cells} and {MAX_BYTES // 10**6} MB unpacked"
        raise PartialInfoError(f"{label}: too large. The limits are {limits}")


def is_table_in(folder: Path, path: Path) -> bool:
    """Whether this path in a folder is one of its tables, going by the name."""
    name = path.relative_to(folder).as_posix()
    return bool(ENDINGS.search(name)) and not _NO_TABLE.search(name) and path.is_file()


def tables_at(paths: list[Path], but: Any) -> dict[str, Path]:
    """The tables at these paths or within them, named from the folder that holds them all."""
    root = os.path.commonpath([(p if p.is_dir() else p.parent).absolute() for p in paths])
    skipped = Path(but).expanduser().resolve() if isinstance(but, str | Path) else None
    return {
        path.absolute().relative_to(root).as_posix(): path
        for given in paths
        for path in (sorted(given.rglob("*")) if given.is_dir() else [given])
        if (path == given or is_table_in(given, path)) and path.resolve() != skipped
    }


def is_workbook(data: bytes) -> bool:
    """Whether the bytes are an xls file, or a zip with the parts of xlsx or ods."""
    parts = ZipFile(io.BytesIO(data)).namelist() if data.startswith(b"PK\3\4") else []
    return data.startswith(b"\xd0\xcf\x11\xe0") or "xl/workbook.xml" in parts or "mimetype" in parts


def unpacked(source: Any) -> list[Any]:
    """The `File` at a path or in a stream, or two from Metaculus. A frame stays as it is."""
    source = sys.stdin.buffer if isinstance(source, str) and source == "-" else source
    if isinstance(source, str | os.PathLike):
        with reading(str(source)), Path(source).expanduser().open("rb") as stream:
            return unpacked(stream)
    if not callable(getattr(source, "read", None)):
        return [source]
    with reading(label := str(getattr(source, "name", "open file"))):
        file = _read(source, label)
        if file.data.startswith(b"\x1f\x8b"):
            return [_read(gzip.open(io.BytesIO(file.data)), label)]
        if is_workbook(file.data) or not file.data.startswith(b"PK\3\4"):
            return [file]
        archive = ZipFile(io.BytesIO(file.data))
        names = [name for name in archive.namelist() if not _NO_TABLE.search(name)]
        export = sorted(filter(re.compile(r"(forecast|question)_data\.csv$").search, names))
        if len(names) != 1 and len(export) != 2:
            raise ValueError("the zip does not hold just one table. Unpack it, and name the folder")
        return [_read(archive.open(name), label) for name in export or names]


def _read(stream: Any, label: str) -> File:
    content = io.BytesIO()
    while piece := stream.read(2**22):
        content.write(piece.encode() if isinstance(piece, str) else piece)
        check_size(label, size=content.tell())
    return File(label, content.getvalue())


def check_workbook(file: File) -> None:
    """Refuse a workbook that would fill the memory, or whose formulas were never computed."""
    archive = ZipFile(io.BytesIO(file.data))
    check_size(file.label, size=sum(part.file_size for part in archive.infolist()))
    xml = b"".join(map(archive.read, archive.namelist()))
    check_size(file.label, sum(map(xml.count, [b"<c ", b"<c>", b"<table:table-cell"])))
    for letters, rows in re.findall(rb'<dimension ref="\w+:([A-Z]+)(\d+)"', xml):
        check_size(file.label, int(rows), 26 ** len(letters))  # a sheet is read as a full rectangle
    for rows in re.findall(rb'rows-repeated="(\d+)"[^>]*><[^>]*value-type', xml):
        check_size(file.label, int(rows), 2**10)  # ods stores a run of equal rows once
    if b'fullCalcOnLoad="1"' in xml and re.search(rb"</f>(<v ?/>|<v>0?</v>|</c>)", xml):
        raise ValueError("its formulas have no values. Open it in a spreadsheet and save it")
