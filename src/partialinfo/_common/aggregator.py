"""An entry in a table of aggregators. `_letter`, `_beyond` and `_practice` each have one."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from partialinfo._common.arrays import Values

Function: TypeAlias = Callable[..., Values]


class Aggregator(NamedTuple):
    """An aggregator's function, where it applies, and how it looks in prose and in figures."""

    function: Function
    label: str
    schemes: str  # "pairs", "all" (any number of forecasts), or both
    colour: str
    dashes: tuple[float, ...]  # with the marker, these tell the curves apart in greyscale
    marker: str
    fitted: bool = False  # if so, the function takes the `Panels` of many events
