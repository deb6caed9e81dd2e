"""One file, several or a folder as one grid, and beside it any table of outcomes."""

import os
import re
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

from partialinfo._common.progress import progress
from partialinfo._common.wording import count
from partialinfo._practice.reading import origin as limits
from partialinfo._practice.reading.cells import folded
from partialinfo._practice.reading.files.containers import (
    NO_TABLE,
    Opened,
    grid_of,
    opened,
    path_of,
)
from partialinfo._practice.reading.files.exports import with_dated_titles, with_worded_header
from partialinfo._practice.reading.grid import FILE, Column, Grid, end_to_end
from partialinfo._practice.reading.options import Options
from partialinfo._practice.reading.origin import ROWS_IN_A_PART, Origin, quoted

_ENDINGS = re.compile(r"(\.(csv|tsv|txt|(nd)?jsonl?|xls[xm]?|ods|parquet|gz|zip))+$", re.IGNORECASE)


def tables_in(source: Any, options: Options) -> tuple[str, Grid, Grid | None]:
    """The source's name, its table, and that of the outcomes. Both share one list of notes."""
    given = source if isinstance(source, list | tuple) else [source]
    paths = [path_of(each) for each in given if isinstance(each, str | os.PathLike)]
    if len(paths) == len(given) > 1 or (
        len(paths) == len(given) and any(map(os.path.isdir, paths))
    ):
        name, grid = _stacked(paths, options)
        file = Opened(name, grid.origin.label, None)
    else:
        file = opened(given[0] if len(paths) == len(given) == 1 else source)
        name, grid = file.name, with_worded_header(grid_of(file, options["sheet"], options, []))
    return name, with_dated_titles(grid), _second_table(file, options, grid.origin.notes)


def _second_table(file: Opened, options: Options, notes: list[str]) -> Grid | None:
    """The outcomes: in the file named, on another sheet, or packed with the forecasts."""
    sheet = options["outcomes_sheet"]
    other = file.outcomes or (file if sheet else None)
    other = other if options["outcomes"] is None else opened(options["outcomes"])
    if other is None:
        return None
    if sheet and not other.is_workbook:
        raise Origin(other.label).error("--outcomes-sheet needs a workbook, and this is none")
    return grid_of(other, sheet, options, notes)


def _stacked(paths: list[Path], options: Options) -> tuple[str, Grid]:
    root = Path(os.path.commonpath([os.path.abspath(path) for path in paths]))  # noqa: PTH100
    name = root.name if len(paths) == 1 else count(len(paths), "file")
    origin = Origin(str(paths[0]) if len(paths) == 1 else name)
    files = _files(paths, root, options["outcomes"], origin)
    origin.parts = tuple(files)
    grids, size, rows = [], 0, 0
    for part, path in progress(files.items(), "reading files"):
        file, notes = opened(path), list[str]()
        if (size := size + len(file.content)) > limits.MAX_BYTES:
            raise origin.too_large()
        if file.outcomes:
            raise Origin(file.label).error("it holds outcomes too. Unpack it, and use --outcomes")
        grids.append(with_worded_header(grid_of(file, options["sheet"], options, notes)))
        origin.check_size(rows := rows + len(grids[-1].rows))
        origin.notes += [f"In {quoted(part)}: {note}" for note in notes]
    origin.notes.append(f"Stacked {count(len(files), 'file')}: {quoted(*files, most=5)}.")
    return name, _one_under_another(grids, origin)


def _files(paths: list[Path], root: Path, outcomes: Any, origin: Origin) -> dict[str, Path]:
    """Each table by its path from `root`. That of the outcomes may lie among them."""
    truth = path_of(outcomes).resolve() if isinstance(outcomes, str | os.PathLike) else None
    files, others = {}, []
    for given in paths:
        for path in sorted(given.rglob("*")) if given.is_dir() else [given]:
            part = Path(os.path.relpath(path, root if root.is_dir() else root.parent)).as_posix()
            inner = path.relative_to(given).as_posix()
            if path.resolve() == truth or (path.is_dir() and not path.is_symlink()):
                continue
            is_table = _ENDINGS.search(inner) and path.is_file() and not NO_TABLE.fullmatch(inner)
            if path == given or is_table:
                files[part] = path
            elif "/." not in f"/{inner}":
                others.append(part)
    if not files:
        raise origin.error("the folder holds no table, such as a .csv or an .xlsx file")
    if others:
        origin.notes.append(f"Left out as not tables: {quoted(*others, most=5)}.")
    return files


def _one_under_another(grids: list[Grid], origin: Origin) -> Grid:
    """Columns are matched by heading. A last one names each row's file, or its subfolder."""
    headings: dict[tuple[str, int], str] = {}
    tables: list[dict[tuple[str, int], Column]] = [{} for _ in grids]
    for grid, table in zip(grids, tables, strict=True):
        seen: Counter[str] = Counter()
        for heading, column in zip(grid.header, grid.columns, strict=True):
            seen[name := folded(heading)] += 1
            headings.setdefault((name, seen[name]), heading)
            table[name, seen[name]] = column
    sizes = [len(grid.rows) for grid in grids]
    origin.check_size(sum(sizes), len(headings))
    empty = [Column(np.broadcast_to(np.nan, size)) for size in sizes]
    columns, gaps = [], []
    for place, key in enumerate(headings):
        columns.append(end_to_end([t.get(key, e) for t, e in zip(tables, empty, strict=True)]))
        gaps += [(place, p) for t, p in zip(tables, origin.parts, strict=True) if key not in t][:1]
    owners = Column([_ENDINGS.sub("", part).split("/")[0] for part in origin.parts])
    columns.append(Column(owners.texts, np.repeat(owners.codes, sizes)))
    rows = np.concatenate([grid.rows + at * ROWS_IN_A_PART for at, grid in enumerate(grids)])
    aliases = tuple(alias for grid in grids for alias in grid.aliases)
    header = [*headings.values(), FILE]
    return Grid(header, columns, rows, origin, grids[0].header_row, aliases, gaps=tuple(gaps))
