"""Tables in memory and Parquet files, as the cells that a text file would hold."""

import io
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading import origin as limits
from partialinfo._practice.reading.cells import normalized, trimmed
from partialinfo._practice.reading.grid import Column, Grid
from partialinfo._practice.reading.options import Options
from partialinfo._practice.reading.origin import Origin


def as_frame(table: Any, origin: Origin) -> pd.DataFrame:
    """A pandas or polars frame, a dict of columns or a list of records, as a pandas frame."""
    if isinstance(table, pd.DataFrame):
        return table
    if hasattr(table, "get_columns"):  # polars, whose own conversion needs pyarrow
        table = {column.name: column.to_numpy() for column in table.get_columns()}
    is_records = isinstance(table, list) and all(isinstance(row, Mapping) for row in table)
    if not (is_records or isinstance(table, Mapping | pd.Series)):
        raise PartialInfoError(
            "expected a path or a pandas DataFrame (or a polars one, a dict of columns, "
            f"or an open file), not {type(table)}"
        )
    try:
        return pd.DataFrame(dict(table) if isinstance(table, Mapping) else table)
    except (TypeError, ValueError) as error:
        raise origin.error(f"each column must be a list, all of one length ({error})") from None


def parquet_frame(data: bytes, origin: Origin) -> pd.DataFrame:
    """A Parquet file, unless it would unpack to more than the limit."""
    try:
        from pyarrow import parquet
    except ImportError:
        raise origin.error("reading Parquet needs pyarrow: pip install pyarrow") from None
    try:
        about = parquet.ParquetFile(io.BytesIO(data)).metadata
        origin.check_size(about.num_rows, about.num_columns)
        size = sum(about.row_group(i).total_byte_size for i in range(about.num_row_groups))
        if size > limits.MAX_BYTES:
            raise origin.too_large()
        # Read text as categories, or one long text that fills a million rows would be copied.
        leaves = [about.schema.column(i).path for i in range(about.num_columns)]
        file = parquet.ParquetFile(io.BytesIO(data), read_dictionary=leaves)
        frame: pd.DataFrame = file.read().to_pandas()
    except PartialInfoError:
        raise
    except Exception as error:  # pyarrow's errors share no class with those of its decoders
        raise origin.error(f"this is not a readable Parquet file ({error})") from None
    return frame


def frame_grid(frame: pd.DataFrame, options: Options, origin: Origin) -> Grid:
    """A frame as a grid, with its index as the first columns and rows numbered as by `iloc`."""
    origin.check_size(*frame.shape)
    if frame.columns.nlevels > 1:
        raise origin.error("the columns have several levels of names. Keep one")
    header = [trimmed(str(name)) for name in frame.columns]
    columns = [_column(column) for _, column in frame.items()]
    index, taken = frame.index, set(map(normalized, header))
    levels = [
        level
        for level, name in enumerate(index.names)
        if (not index.equals(pd.RangeIndex(len(frame))) or name is not None)
        and (name is None or normalized(str(name)) not in taken)
    ]
    names = [
        "" if index.names[level] is None else trimmed(str(index.names[level])) for level in levels
    ]
    event = list(map(normalized, options["event"]))
    if names == [""] and len(event) == 1 and event[0] not in {*taken, "column 1"}:
        names = options["event"]
    cells = [_column(index.get_level_values(level)) for level in levels]
    rows = np.arange(len(frame))
    return Grid([*names, *header], [*cells, *columns], rows, origin, index_levels=len(levels))


def _column(values: "pd.Series | pd.Index") -> Column:
    if values.dtype == np.float64:
        return Column(values.to_numpy())
    column = pd.Series(values, dtype="category" if values.dtype.kind in "iub" else None)
    if isinstance(column.dtype, pd.CategoricalDtype):
        kinds = _texts(pd.Series(column.cat.categories))
        codes, texts = pd.factorize(np.append(kinds.texts[kinds.codes], ""))
        return Column(texts, codes[column.cat.codes.to_numpy()])
    return _texts(column)


def _texts(column: pd.Series) -> Column:
    texts: Any = column.astype(str).astype(object)
    if column.dtype.kind == "f":  # a column of whole numbers with a gap in it
        texts = texts.str.removesuffix(".0")
    return Column(texts.where(column.notna(), "").to_numpy())
