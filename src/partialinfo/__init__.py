"""Forecast aggregation in the partial information framework.

An independent replication of Ernst, Pemantle, Satopää and Ungar, arXiv:1608.04717 ("the letter").
Every aggregator takes forecasters along `axis`, by default the last, and reduces that axis.

>>> round(revealed([0.6, 0.8]), 3)
0.833
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

__version__ = "1.2.0"

if TYPE_CHECKING:
    from partialinfo._api import aggregate as aggregate
    from partialinfo._api import evaluate as evaluate
    from partialinfo._api import forecasters as forecasters
    from partialinfo._math.averages import average as average
    from partialinfo._math.averages import log_odds_sum as log_odds_sum
    from partialinfo._math.averages import logit_average as logit_average
    from partialinfo._math.averages import median as median
    from partialinfo._math.averages import neyman as neyman
    from partialinfo._math.averages import probit_average as probit_average
    from partialinfo._math.crowd import crowd as crowd
    from partialinfo._math.fit import fit_structure as fit_structure
    from partialinfo._math.gaussian import gaussian as gaussian
    from partialinfo._math.general import revealed_general as revealed_general
    from partialinfo._math.laws import marginal_cdf as marginal_cdf
    from partialinfo._math.laws import marginal_density as marginal_density
    from partialinfo._math.laws import overlap_likelihood as overlap_likelihood
    from partialinfo._math.orthants import denominator_integral as denominator_integral
    from partialinfo._math.orthants import dissection_pieces as dissection_pieces
    from partialinfo._math.orthants import meyer_probability as meyer_probability
    from partialinfo._math.orthants import numerator_integral as numerator_integral
    from partialinfo._math.orthants import orthant_probability as orthant_probability
    from partialinfo._math.pairs import fixed_overlap as fixed_overlap
    from partialinfo._math.pairs import revealed as revealed
    from partialinfo._math.panel import revealed_panel as revealed_panel

# A name is imported on first use, so that a call to `revealed` never pays for pandas.
_HOMES = {
    "average": "_math.averages",
    "median": "_math.averages",
    "probit_average": "_math.averages",
    "log_odds_sum": "_math.averages",
    "logit_average": "_math.averages",
    "neyman": "_math.averages",
    "fixed_overlap": "_math.pairs",
    "revealed": "_math.pairs",
    "gaussian": "_math.gaussian",
    "crowd": "_math.crowd",
    "fit_structure": "_math.fit",
    "marginal_cdf": "_math.laws",
    "marginal_density": "_math.laws",
    "overlap_likelihood": "_math.laws",
    "meyer_probability": "_math.orthants",
    "orthant_probability": "_math.orthants",
    "dissection_pieces": "_math.orthants",
    "numerator_integral": "_math.orthants",
    "denominator_integral": "_math.orthants",
    "aggregate": "_api",
    "evaluate": "_api",
    "forecasters": "_api",
    "revealed_panel": "_math.panel",
    "revealed_general": "_math.general",
}
__all__ = list(_HOMES)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(_import_module(f"{__name__}.{_HOMES[name]}"), name)
        return globals()[name]
