# The public interface. Type checkers read it, and so does `__init__.py`.

from ._beyond.core.assuming import revealed_assuming as revealed_assuming
from ._beyond.core.averages import logit_average as logit_average
from ._beyond.core.averages import median as median
from ._beyond.core.averages import neyman as neyman
from ._beyond.core.crowd import crowd as crowd
from ._beyond.core.gaussian import gaussian as gaussian
from ._beyond.core.general import revealed_general as revealed_general
from ._beyond.core.panel import revealed_panel as revealed_panel
from ._common.errors import CheckWarning as CheckWarning
from ._letter.core.averages import average as average
from ._letter.core.averages import log_odds_sum as log_odds_sum
from ._letter.core.averages import probit_average as probit_average
from ._letter.core.laws import marginal_cdf as marginal_cdf
from ._letter.core.laws import marginal_density as marginal_density
from ._letter.core.laws import overlap_likelihood as overlap_likelihood
from ._letter.core.model import simulate as simulate
from ._letter.core.orthants import denominator_integral as denominator_integral
from ._letter.core.orthants import dissection_pieces as dissection_pieces
from ._letter.core.orthants import meyer_probability as meyer_probability
from ._letter.core.orthants import numerator_integral as numerator_integral
from ._letter.core.orthants import orthant_probability as orthant_probability
from ._letter.core.pairs import fixed_overlap as fixed_overlap
from ._letter.core.pairs import revealed as revealed
from ._letter.figures import figure as figure
from ._practice.api import aggregate as aggregate
from ._practice.api import evaluate as evaluate
from ._practice.api import forecasters as forecasters
from ._practice.learning.fit import Structure as Structure
from ._practice.learning.fit import fit_structure as fit_structure

__version__: str
