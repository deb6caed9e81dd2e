"""Convert and check the arguments of the formulas, and convert their results."""

from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from partialinfo._common.errors import PartialInfoError

FloatArray: TypeAlias = NDArray[np.float64]
# A float for one event and an array for more. With a union, every caller would need a cast.
Values: TypeAlias = Any

_TABLE_HINT = ". For a table with gaps or with names in it, use partialinfo.aggregate"
# How far class probabilities may sum from 1. It allows for half precision, or three decimals.
_SUM_TOLERANCE = 5e-3


class _DefaultAxis(int):
    """The default axis. `axis is LAST` shows that the caller did not pass −1 explicitly."""


LAST: int = _DefaultAxis(-1)


def as_values(result: ArrayLike) -> Values:
    """A plain float for one value, and an array for more."""
    array = np.asarray(result, dtype=np.float64)
    return array if array.ndim else float(array)


def as_reals(values: ArrayLike, name: str) -> FloatArray:
    """`values` in double precision. A masked entry becomes NaN, for the caller to refuse."""
    try:
        array = np.asanyarray(_masked_to_nan(values) if _contains_masked_array(values) else values)
        if array.dtype.kind in "cmM":
            raise TypeError(f"got {array.dtype}")
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError) as error:
        hint = _TABLE_HINT if name == "forecast" and hasattr(values, "columns") else ""
        raise PartialInfoError(f"each {name} must be a real number: {error}{hint}") from None
    return np.asarray(array.filled(np.nan) if hasattr(array, "filled") else array)


def without_masks(forecasts: Any) -> Any:
    """The forecasts as they are, unless a mask hides some. Those become NaN."""
    is_masked = isinstance(forecasts, np.ma.MaskedArray) or _contains_masked_array(forecasts)
    return as_reals(forecasts, "forecast") if is_masked else forecasts


def _contains_masked_array(values: Any) -> bool:
    """Whether nested lists have a masked array in them, whose mask NumPy would drop."""
    level = values if isinstance(values, list | tuple) else ()
    for _ in range(64):  # a list may contain itself, so stop at NumPy's limit on dimensions
        kinds = set(map(type, level))
        if any(hasattr(kind, "filled") for kind in kinds):
            return True
        if not any(issubclass(kind, list | tuple) for kind in kinds):
            break
        level = list(chain.from_iterable(row for row in level if isinstance(row, list | tuple)))
    return False


def _masked_to_nan(values: Any) -> Any:
    if isinstance(values, list | tuple):
        return list(map(_masked_to_nan, values))
    return as_reals(values, "forecast") if hasattr(values, "filled") else values


def require(holds: ArrayLike, values: FloatArray, name: str, problem: str) -> None:
    """Refuse the first of `values` at which `holds` is false, naming it and its position."""
    holds = np.asarray(holds)
    if not holds.all():
        index = tuple(int(i) for i in np.unravel_index(holds.argmin(), holds.shape))
        position = f" at position {index[0] if len(index) == 1 else index}" if index else ""
        hint = _TABLE_HINT if name == "forecast" and np.isnan(values[index]).any() else ""
        raise PartialInfoError(f"{name} {values[index].tolist()}{position} {problem}{hint}")


def as_probabilities(values: ArrayLike, name: str) -> FloatArray:
    """`values` as an array whose entries all lie in [0, 1]."""
    array = as_reals(values, name)
    require((array >= 0) & (array <= 1), array, name, "is not in [0, 1]")
    return array


def as_panel(forecasts: ArrayLike, count: int | None = None, axis: int = -1) -> FloatArray:
    """An array with `count` forecasters, or any number, along `axis`; values unchecked."""
    array = as_reals(forecasts, "forecast")
    if array.ndim == 0:
        raise PartialInfoError(f"expected a sequence of forecasts, got the single value {array}")
    whole = isinstance(axis, int | np.integer) and not isinstance(axis, bool)
    if not (whole and -array.ndim <= axis < array.ndim):
        raise PartialInfoError(f"forecasts of shape {array.shape} have no axis {axis!r}")
    if axis is LAST and _looks_like_class_probabilities(array):
        raise PartialInfoError(
            f"the forecasts (shape {array.shape}) sum to 1 along the last axis, which seems to "
            "hold classes and not forecasters. To pool a list of predict_proba results, pass "
            "axis=0. If the last axis does hold the forecasters, pass axis=-1"
        )
    found = array.shape[axis]
    if found == 0 or count not in (None, found):
        hint = ". If another axis holds them, pass it as axis" if array.ndim > 1 else ""
        raise PartialInfoError(
            f"expected {count or '1 or more'} forecasters along axis={axis}, "
            f"got {found} (shape {array.shape}){hint}"
        )
    return array


def as_forecasts(forecasts: ArrayLike, count: int | None = None, axis: int = -1) -> FloatArray:
    """A panel of probabilities."""
    return as_probabilities(as_panel(forecasts, count, axis), "forecast")


def as_compatible_forecasts(
    forecasts: ArrayLike, count: int | None = None, axis: int = -1
) -> FloatArray:
    """A panel of probabilities in which no event has both a 0 and a 1."""
    array = as_forecasts(forecasts, count, axis)
    clash = (array == 1) & (array == 0).any(axis=axis, keepdims=True)
    require(~clash, array, "forecast", "stands beside a forecast of 0: the formula has no limit")
    return array


def _looks_like_class_probabilities(array: FloatArray) -> bool:
    """Whether it looks like models × cases × classes. A 2-D table of pairs may well sum to 1."""
    if array.ndim < 3 or not 1 < array.shape[-1] < array.size:
        return False
    corner = array[(slice(8),) * (array.ndim - 1)]  # checked first, to rule out most arrays cheaply
    with np.errstate(all="ignore"):
        gaps = (np.abs(part.sum(axis=-1) - 1).max() for part in (corner, array))
        return all(gap < _SUM_TOLERANCE for gap in gaps) and bool(array.min() < array.max())
