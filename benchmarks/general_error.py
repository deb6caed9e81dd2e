"""Search for the panel on which `revealed_general` is furthest from the tests' nested integrals.

Run `python benchmarks/general_error.py [SEED [PANELS]]`. A panel takes about half a second.
The nested integrals have an error of their own, which we have seen reach 3e-6.
"""

import sys
from pathlib import Path

import numpy as np
from scipy.special import ndtr, ndtri

from partialinfo import revealed_general
from reporting import show

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from nested_oracle import revealed_by_nesting

SIZES = [2, 2, 2, 3, 3, 4, 5, 6, 8, 12, 20, 30, 50, 100, 200, 200]
STEPS = 15  # of the climb from each of the worst three


def random_panel(rng):
    """Up to four distinct probits, and how many forecasters give each."""
    n = rng.choice(SIZES)
    kinds = rng.integers(1, min(n, 4) + 1)
    counts = 1 + rng.multinomial(n - kinds, rng.dirichlet(np.full(kinds, 0.5)))
    spread = 10 ** (rng.uniform(-0.7, 1) if rng.random() < 0.6 else rng.uniform(-5, -0.7))
    probits = spread * rng.normal(size=kinds)
    # Most are centred near 1/2. A large panel that is not gives 0 or 1, with no error to find.
    if rng.random() < 0.8:
        probits -= np.average(probits, weights=counts)
    return probits + rng.normal() * 10 ** rng.uniform(-3, 0.5) / n**0.5, counts


def error(probits, counts):
    forecasts = ndtr(probits).clip(1e-300, 1 - 1e-16)
    expected = revealed_by_nesting(ndtri(forecasts), counts)
    return abs(revealed_general(forecasts.repeat(counts)) - expected)


def climb(worst, probits, counts, rng):
    for _ in range(STEPS):
        moved = probits * np.exp(0.2 * rng.normal(size=len(probits)))
        if (found := error(moved, counts)) > worst:
            worst, probits = found, moved
    return worst, probits, counts


def search(seed=0, panels=200):
    rng = np.random.default_rng(seed)
    tried = [(error(*panel), *panel) for panel in (random_panel(rng) for _ in range(panels))]
    starts = sorted(tried, key=lambda trial: trial[0])[-3:]
    for worst, probits, counts in [climb(*start, rng) for start in starts]:
        detail = f"{counts} forecasters with the probits {probits}"
        show("general: error, in units of 1e-5", worst / 1e-5, detail, at_most=1)


if __name__ == "__main__":
    search(*map(int, sys.argv[1:]))
