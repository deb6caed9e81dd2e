"""Draws from the letter's model. The audit has its own, so that the two can check each other."""

from numbers import Integral

import numpy as np
import pandas as pd
from scipy.special import ndtr

from partialinfo._common.arrays import as_probabilities
from partialinfo._common.errors import PartialInfoError


def simulate(
    events: int, *, rho: float | None = None, seed: int | np.random.Generator | None = None
) -> pd.DataFrame:
    """Two forecasts and the outcome of each of some events, under the letter's model.

    The noises U, V, M and W of the letter's Figure 5 have variances 1 − ρ, 1 − ρ, ρ and ρ. The
    forecasts are p = Φ(U + M) and q = Φ(V + M), and the event happens if U + V + M + W ≥ 0.

    Parameters
    ----------
    events : int
        How many independent events to draw.
    rho : float, optional
        The overlap, in [0, 1]. Without it, each event draws its own, uniformly, as in Theorem 1.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same draws.

    Returns
    -------
    DataFrame
        A row for each event, with the columns `p`, `q`, `rho` and `outcome`, which is 0 or 1.

    Examples
    --------
    >>> draws = simulate(1000, rho=1, seed=1)
    >>> draws["p"].equals(draws["q"])
    True
    """
    if isinstance(events, float) and events % 1 == 0:  # such as 1e6
        events = int(events)
    if not isinstance(events, Integral) or isinstance(events, bool) or events < 0:
        raise PartialInfoError(f"events must be a whole number from 0 up, not {events!r}")
    try:
        rng = np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise PartialInfoError(f"seed must be a whole number from 0 up, not {seed!r}") from None
    overlap = rng.random(events) if rho is None else as_probabilities(rho, "rho")
    if rho is not None and overlap.ndim:
        raise PartialInfoError(f"rho must be one number, not {overlap.size}")
    u, v = rng.standard_normal((2, events)) * np.sqrt(1 - overlap)
    m, w = rng.standard_normal((2, events)) * np.sqrt(overlap)
    outcome = (u + v + m + w >= 0).astype(int)
    return pd.DataFrame({"p": ndtr(u + m), "q": ndtr(v + m), "rho": overlap, "outcome": outcome})
