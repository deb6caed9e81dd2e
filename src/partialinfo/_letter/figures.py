"""The letter's five figures for a notebook, drawn by the code of their rules."""

from collections.abc import Sequence
from importlib import import_module
from inspect import signature
from typing import TYPE_CHECKING, NamedTuple

from numpy.typing import ArrayLike

from partialinfo._common.arrays import as_reals, require
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.wording import listing

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class _Setting(NamedTuple):
    name: str
    low: float
    high: float
    form: str = "one number"
    shapes: Sequence[tuple[int, ...]] = [()]


_SETTINGS = {
    "marginals": _Setting("betas", 0.001, 1000, "one to six numbers", [(n,) for n in range(1, 7)]),
    "meyer_region": _Setting("a", -3, 3),
    "dissection": _Setting("forecasts", 0.001, 0.5, "a pair", [(2,)]),
    "comparison": _Setting("overlap", 0, 1),
    "overlap": _Setting("overlap", 0, 1),
}


def figure(name: str, **settings: ArrayLike) -> "Figure":
    """One of the letter's five figures, as the report draws it, or with another input.

    Parameters
    ----------
    name : str
        The name of its target. Figures 1 to 5 are "marginals", "meyer_region", "dissection",
        "comparison" and "overlap".
    **settings
        Each figure takes one. Figure 1 takes `betas`, up to six numbers from 0.001 to 1000.
        Figure 2 takes the bound `a`, from −3 to 3. Figure 3 takes `forecasts`, a pair from 0.001
        to 1/2, since beyond 1/2 its pieces are not areas. Figures 4 and 5 take `overlap`.

    Returns
    -------
    matplotlib.figure.Figure
        A notebook shows it, and its `savefig` writes it to a file.

    Examples
    --------
    >>> len(figure("dissection", forecasts=[0.3, 0.1]).axes)
    2
    """
    if not isinstance(name, str) or name not in _SETTINGS:
        raise PartialInfoError(f"name must be {listing(map(repr, _SETTINGS), 'or')}, not {name!r}")
    checked = {key: _checked(name, key, value) for key, value in settings.items()}

    # Imported only now, so that `from partialinfo import *` does not import matplotlib.
    from partialinfo._common.drawing import project_style

    module = import_module(f"partialinfo._letter.exhibits.{name}")
    tables = module.compute(**checked)
    with project_style():
        drawn: Figure = module.draw(*(tables[each] for each in signature(module.draw).parameters))
    drawn.set_layout_engine("constrained")
    return drawn


def _checked(name: str, key: str, value: ArrayLike) -> object:
    setting = _SETTINGS[name]
    if key != setting.name:
        raise PartialInfoError(f"the figure {name!r} takes {setting.name}, not {key}")
    array = as_reals(value, f"value of {key}")
    if array.shape not in setting.shapes:
        raise PartialInfoError(f"{key} must be {setting.form}, not {value!r}")
    within = (setting.low <= array) & (array <= setting.high)
    require(within, array, key, f"is not in [{setting.low}, {setting.high}]")
    return array.tolist()
