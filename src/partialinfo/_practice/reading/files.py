"""A file, several files or a frame as one table of text, and any outcomes as a second."""

import csv
import io
import json
import os
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median_low
from typing import Any

import pandas as pd

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.progress import progress
from partialinfo._practice.reading import sources
from partialinfo._practice.reading.cells import as_text, folded, number, quoted
from partialinfo._practice.reading.options import Options
from partialinfo._practice.reading.roles import with_worded_header
from partialinfo._practice.reading.sources import File, check_size, is_workbook, unpacked
from partialinfo._practice.reading.table import FILE, ROWS_IN_A_FILE, Table

_TOP = 100  # the header is sought in this many rows
_NA = ["", "NA", "NaN", "nan"]
_MARKS = {b"\xef\xbb": "utf-8-sig", b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16"}
_MARKS |= {b"\xff\xfe\0\0": "utf-32", b"\0\0\xfe\xff": "utf-32"}
_PLAIN = {"keep_default_na": False, "skipinitialspace": True, "skip_blank_lines": False}
_LONG_DECIMAL = re.compile(r"\d\d?\.\d{5,}")


def open_tables(source: Any, options: Options) -> tuple[Table, Table | None]:
    """The table of forecasts, and that of the outcomes if there is one."""
    given = source if isinstance(source, list | tuple) else [source]
    paths = [Path(each).expanduser() for each in given if isinstance(each, str | os.PathLike)]
    if len(paths) == len(given) and (len(paths) > 1 or any(map(os.path.isdir, paths))):
        table, first, packed = _stacked(paths, options), None, list[File]()
    else:
        first, *packed = unpacked(given[0] if len(paths) == len(given) == 1 else source)
        table = _table(first, options["sheet"], options)
    second, sheet = unpacked(options["outcomes"])[0], options["outcomes_sheet"]
    if second is None:
        second = first if sheet else next(iter(packed), None)
    if sheet and not (isinstance(second, File) and is_workbook(second.data)):
        raise table.error(f"--outcomes-sheet {quoted(sheet)} needs a workbook")
    return table, None if second is None else _table(second, sheet, options)


def _stacked(paths: list[Path], options: Options) -> Table:
    """The files one below another, with a column that names each row's file or subfolder."""
    label = str(paths[0]) if len(paths) == 1 else f"{len(paths)} files"
    if not (files := sources.tables_at(paths, but=options["outcomes"])):
        raise PartialInfoError(f"{label}: the folder holds no table, such as a .csv file")
    frames, kind, aliases, headings = [], "text", dict[str, str](), dict[str, str]()
    rows = size = 0
    for at, (name, path) in enumerate(progress(files.items(), "reading files")):
        file, *packed = unpacked(path)
        table = _table(file, options["sheet"], options)
        if packed:
            raise table.error("it holds outcomes too. Unpack it, and use --outcomes FILE")
        # In each file, the outcomes are under the first of the given headings that it has.
        outcome = table.find_all(options["outcome"])[:1]
        own = [options["outcome"][0] if each in outcome else each for each in table.headings]
        cells = table.cells.set_axis([headings.setdefault(folded(h), h) for h in own], axis=1)
        cells = cells.loc[:, ~cells.columns.duplicated()]
        cells = cells.assign(**{FILE: sources.ENDINGS.sub("", name).split("/")[0]})
        frames.append(cells.set_axis(cells.index + at * ROWS_IN_A_FILE))
        kind = "workbook" if table.kind == "workbook" else kind
        aliases |= table.aliases
        rows, size = rows + len(table), size + len(file.data)
        check_size(label, rows, len(headings), size)
    body = pd.concat(frames)[[*headings.values(), FILE]]
    about = {"files": tuple(files), "aliases": aliases, "notes": [f"Stacked {quoted(*files)}."]}
    return Table.of(label, body.columns, body, kind=kind, **about)


def _table(source: Any, sheet: str | None, options: Options) -> Table:
    is_file = isinstance(source, File)
    with sources.reading(source.label if is_file else "DataFrame"):
        table = _file_table(source, sheet, options) if is_file else _frame_table(source)
    return with_worded_header(table)


def _file_table(file: File, sheet: str | None, options: Options) -> Table:
    """The table in a file, whose first bytes tell its format."""
    label, data = file
    roles = [options["forecaster"] or "forecaster", options["probability"] or "probability"]
    sought = set(map(folded, [*(options["event"] or ["event"]), *roles]))
    if is_workbook(data):
        return _workbook_table(file, sheet, options["outcomes_sheet"], sought)
    if data.startswith(b"PAR1") and data.endswith(b"PAR1"):
        from pyarrow import parquet

        about = parquet.read_metadata(stream := io.BytesIO(data))
        check_size(label, about.num_rows, about.num_columns)
        return _frame_table(pd.read_parquet(stream, read_dictionary=about.schema.names), label)
    if data.startswith((b"\x1f\x8b", b"PK\3\4")):
        raise ValueError("it holds another archive. Unpack it first")
    encoding = _MARKS.get(data[:4]) or _MARKS.get(data[:2]) or options["encoding"] or "utf-8"
    with suppress(UnicodeError):
        data = data if encoding == "utf-8" and data.isascii() else data.decode(encoding).encode()
        if re.match(rb'\s*(\[\s*)?\{\s*"', data):
            return _json_table(data, label)
        if b"\0" not in data:
            return _csv_table(data, label, sought, options)
    raise ValueError(f"it is not {encoding} text. Name its encoding, such as --encoding cp1252")


def _frame_table(source: Any, label: str = "DataFrame") -> Table:
    """A pandas or polars frame, a dict of columns or a list of records. Rows count from 0."""
    if hasattr(type(source), "get_columns"):  # polars, whose own conversion needs pyarrow
        source = {column.name: column.to_numpy() for column in source.get_columns()}
    check_size(label, *(frame := pd.DataFrame(source)).shape)
    is_unnamed = isinstance(source, list | tuple) and isinstance(frame.columns, pd.RangeIndex)
    if is_unnamed or frame.columns.nlevels > 1 or frame.empty:
        raise ValueError("a table needs some rows, and one level of names for its columns")
    index = frame.index.to_frame().set_axis([name or "" for name in frame.index.names], axis=1)
    is_default = frame.index.name is None and frame.index.equals(pd.RangeIndex(len(frame)))
    index = index.iloc[:, :0] if is_default else index.drop(columns=frame.columns, errors="ignore")
    body = pd.concat([index.reset_index(drop=True), frame.reset_index(drop=True)], axis=1)
    table = Table.of(label, body.columns, body, kind="frame")
    return replace(table, index_columns=tuple(table.headings[: index.shape[1]]))


def _json_table(data: bytes, label: str) -> Table:
    """Records, one to a line or in a list, or else columns. Rows count from 1."""
    check_size(label, data.count(b",") + data.count(b"\n{"))
    if re.match(rb"\s*\{[^\n]*\}\s*\n\s*\{", data):
        parse: Any = partial(pd.read_json, lines=True, dtype=False, precise_float=True)
        whole: Any = pd.concat(parse(io.BytesIO(data), chunksize=2**15))
    elif isinstance(whole := json.loads(data), dict):
        lists = {key: value for key, value in whole.items() if isinstance(value, list) and value}
        if len(tables := [key for key in lists if isinstance(lists[key][0], dict)]) > 1:
            raise ValueError(f"it holds the lists {quoted(*tables)}. Save the forecasts alone")
        is_columns = all(isinstance(value, list | dict) for value in whole.values())
        whole = lists[tables[0]] if tables else whole if is_columns else [whole]
    if isinstance(whole, list):
        check_size(label, len(whole), len(set().union(*whole)))
        whole = pd.DataFrame(whole, dtype=object)
    table = _frame_table(whole, label)
    return replace(table, cells=table.cells.set_axis(table.cells.index + 1), kind="text")


def _header_row(top: Sequence[Sequence[object]], sought: set[str]) -> int:
    """The row with the most sought headings, or else the first about as full as the others."""
    rows = [[folded(text) for text in map(as_text, row) if text] for row in top]
    fits = [(len(sought & {*row}) * (len(row) > 1), len(row)) for row in rows]
    if not (sizes := [len(row) for row in rows if len(row) > 1]):
        advice = ". For aligned text, see docs/recipes.md#aligned-text" if any(rows) else ""
        raise ValueError(f"its first {_TOP} rows are empty, or have one cell each{advice}")
    if ["event"] in rows[1:3] and rows[rows.index(["event"]) - 1][:1] == ["forecaster"]:
        raise ValueError("its header has several rows, as pandas writes for a pivot. Keep just one")
    is_full = [len(row) > 0.6 * median_low(sizes) for row in rows]
    return fits.index(max(fits)) if max(fits)[0] else is_full.index(True)


def _csv_table(data: bytes, label: str, sought: set[str], options: Options) -> Table:
    def top_rows(separator: str) -> list[list[str]]:
        lines = io.TextIOWrapper(io.BytesIO(data[: 2**22]), "utf-8", "ignore", newline="")
        rows: list[list[str]] = []
        with suppress(csv.Error):  # with the wrong separator, a whole line may be too long a cell
            rows.extend(islice(csv.reader(lines, delimiter=separator, skipinitialspace=True), _TOP))
        return rows

    def fit(separator: str) -> tuple[bool, int]:
        """Whether it reveals a sought heading, and how many rows it gives the same width."""
        rows = [row for row in top_rows(separator) if len(row) > 1]
        widths = Counter(map(len, rows)).values()
        return any(sought & {*map(folded, row)} for row in rows), max(widths, default=0)

    separator = " " if re.match(rb'"[^"]*" "', data) else max("\t;,|", key=fit)  # R writes spaces
    start = _header_row(top := top_rows(separator), sought)
    header, sample = top[start], [row for row in top[start + 1 :] if row]
    if not sample:
        raise ValueError("no row follows its header")
    if data.startswith(b'"') and {len(row) for row in sample if row[-1]} == {len(header) + 1}:
        header = ["", *header]  # R writes no heading above its row names
    width = max(map(len, [header, *sample]))
    check_size(label, rows := max(data.count(b"\n"), data.count(b"\r")) - start - 1, width)
    if not options["keep"] and len(sought & {*map(folded, header)}) < 2:  # it is wide
        largest = 100 if options["scale"] else 1
        check_size(label, rows * sum(0 < number(cell) < largest for cell in sample[0]))
    # Long decimals seldom repeat, so they are quicker to read as numbers than as text.
    long = {at for row in sample for at, cell in enumerate(row) if _LONG_DECIMAL.fullmatch(cell)}
    parse: Any = partial(pd.read_csv, sep=separator, skiprows=start + 1, names=range(width))
    try:
        types = {at: float if at in long else object for at in range(width)}
        body = parse(io.BytesIO(data), dtype=types, na_values=dict.fromkeys(long, _NA), **_PLAIN)
    except ValueError:
        body = parse(io.BytesIO(data), dtype=object, **_PLAIN)
    body.index = pd.RangeIndex(len(body)) + start + 2
    table = Table.of(label, header + [""] * (width - len(header)), body)
    for heading in table.headings[len(header) :]:
        if (is_filled := table.each(heading, bool)).any():
            problem = "has no heading. A cell that contains the separator needs quotation marks"
            raise table.cell_error(heading, is_filled.argmax(), problem)
    return table


def _workbook_table(file: File, name: str | None, other: str | None, sought: set[str]) -> Table:
    """The sheet named, or else the only one that holds a table, apart from `other`."""
    from python_calamine import CalamineWorkbook

    if file.data.startswith(b"PK"):  # an xls file, which is no zip, holds few cells
        sources.check_workbook(file)
    book = CalamineWorkbook.from_filelike(io.BytesIO(file.data))
    names = [each for each in book.sheet_names if folded(each) == folded(name or each)]
    names = [each for each in names if name or folded(each) != folded(other or "")]
    has_merges = b"content.xml" not in file.data  # an ods file, which has that part, reports none
    load = partial(book.get_sheet_by_name, load_merged_cells=has_merges)
    sheets = {sheet: sheet.to_python(skip_empty_area=False) for sheet in map(load, names)}
    tops = {s: [{*map(folded, map(as_text, r))} - {""} for r in sheets[s][:_TOP]] for s in sheets}
    tables = [sheet for sheet in sheets if any(len(row) > 1 for row in tops[sheet])]
    headed = [sheet for sheet in tables if any(sought & row for row in tops[sheet])]
    if len(headed or tables) != 1:
        advice = "with --sheet NAME, and any of outcomes with --outcomes-sheet NAME"
        raise ValueError(f"choose the sheet of forecasts from {quoted(*book.sheet_names)} {advice}")
    rows = sheets[sheet := (headed or tables)[0]]
    start = _header_row(rows[:_TOP], sought)
    body = pd.DataFrame(rows, pd.RangeIndex(len(rows)) + 1, dtype=object)
    for (top, left), (bottom, _) in (has_merges and sheet.merged_cell_ranges) or []:
        if start < top < len(rows) and left < len(rows[top]):
            body.iloc[top : bottom + 1, left] = as_text(rows[top][left])
    return Table.of(file.label, rows[start], body.iloc[start + 1 :], kind="workbook")
