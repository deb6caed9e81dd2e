"""JSON: a list of records, or a record on each line. Numbers keep the digits that were written."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from partialinfo._common.progress import progress
from partialinfo._practice.reading.cells import trimmed
from partialinfo._practice.reading.grid import Column, Grid
from partialinfo._practice.reading.origin import Origin

_JSON_START = re.compile(rb'\s*(\[\s*[\[{\]]|\{\s*["}])')
_RECORD_SEPARATORS = re.compile(r"[\s,]*")
_DECODER = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)
_LITERAL_TEXTS = {None: "", True: "true", False: "false"}


def is_json(data: bytes) -> bool:
    """Whether the text starts as JSON does. A bracket alone could also start a CSV file."""
    return _JSON_START.match(data) is not None


def records_grid(data: bytes, origin: Origin) -> Grid:
    """A column for each key. Rows are the records, numbered from 1."""
    origin.check_size(data.count(b"\n{"))  # records that start a line, counted before parsing
    columns: dict[str, list[str]] = {}
    interned, count = lru_cache(10_000)(_printable), 0
    try:
        for count, record in enumerate(progress(_records(data.decode()), "reading rows"), 1):
            if not isinstance(record, dict):
                raise origin.error('this is not a JSON record, such as {"event": "rain"}', count)
            for key, value in record.items():
                column = columns.setdefault(key, [])
                column += [""] * (count - 1 - len(column))
                column.append(interned(value if isinstance(value, str) else _text(value)))
            origin.check_size(count, len(columns))
    except json.JSONDecodeError as error:
        raise origin.error(f"this is not valid JSON: {error}") from None
    except RecursionError:
        raise origin.error("the JSON is nested too deeply to be a table") from None
    if not columns:
        raise origin.error("there is no table: the JSON holds no record")
    cells = [Column(column + [""] * (count - len(column))) for column in columns.values()]
    return Grid([trimmed(_printable(key)) for key in columns], cells, np.arange(count) + 1, origin)


def _records(text: str) -> Iterator[Any]:
    """The records, one at a time, since a million dicts at once would fill the memory."""

    def skip_separators(position: int) -> int:
        return _RECORD_SEPARATORS.match(text, position).end()  # type: ignore[union-attr]

    start = skip_separators(0)
    in_list = text[start] == "["
    position = first = skip_separators(start + in_list)
    while position < len(text) and not (in_list and text[position] == "]"):
        value, end = _DECODER.raw_decode(text, position)
        alone, position = position == first and not in_list, skip_separators(end)
        yield from _records_in_object(value) if alone and position == len(text) else [value]
    if in_list and text[position:].strip() != "]":
        raise json.JSONDecodeError("the list should end here", text, position)


def _records_in_object(whole: dict[str, Any]) -> list[Any]:
    """The records in a JSON object, which may hold a list of them, hold columns, or be one."""
    values = list(whole.values())
    lists = [value for value in values if isinstance(value, list) and value]
    if len(tables := [value for value in lists if isinstance(value[0], dict)]) == 1:
        return tables[0]
    if lists == values and len(set(map(len, lists))) == 1:
        return [dict(zip(whole, row, strict=True)) for row in zip(*lists, strict=True)]
    if values and all(isinstance(value, dict) for value in values):
        rows = dict.fromkeys(row for column in values for row in column)
        return [{"": row} | {key: whole[key].get(row) for key in whole} for row in rows]
    return [whole]


def _text(value: Any) -> str:
    return json.dumps(value) if isinstance(value, list | dict) else _LITERAL_TEXTS[value]


def _printable(text: str) -> str:
    """The text with "?" for each zero byte or lone surrogate, both of which JSON allows."""
    return text.encode(errors="replace").decode().replace("\0", "?")
