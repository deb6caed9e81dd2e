"""Search for the panel on which `revealed_panel` is furthest from the tests' trapezoid rule.

Run `python benchmarks/panel_error.py [SEED [PANELS]]`. The default takes about two minutes.
A panel matters only through its size and the mean and spread of its probits, so the search
draws those at random, and then climbs from the worst. The even panels of 4 to 20 are also
compared with the closed form at 40 digits.
"""

import sys
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from partialinfo import revealed_panel
from reporting import show

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from panel_oracle import awkward_panel, by_derivatives, by_trapezoids

SIZES = [2, 2, 2, 3, 3, 4, 5, 6, 10, 20, 50, 201, 1000]
CLIMBS, STEPS = 4, 40


def as_panel(logs, n):
    """The panel whose probits have a mean and a spread with these logarithms, base 10."""
    return awkward_panel(n, -(10 ** logs[0]), 10 ** logs[1])


def minus_error(logs, n, share):
    forecasts = as_panel(logs, n)
    return -abs(revealed_panel(forecasts, share) - by_trapezoids(forecasts, share))


def random_case(rng, known):
    centre = rng.choice([rng.uniform(-9, -2), rng.uniform(-2, 1.5)])
    spread = rng.choice([rng.uniform(-17, -3), rng.uniform(-3, 0), rng.uniform(-0.7, 1.2)])
    share = rng.choice([0.01, 0.99, rng.uniform(0.01, 0.99)]) if known else None
    return [centre, spread], int(rng.choice(SIZES)), share


def search(rng, panels, known, bound):
    cases = sorted((random_case(rng, known) for _ in range(panels)), key=lambda c: minus_error(*c))
    peaks = []
    for start, n, share in cases[:CLIMBS]:
        peak = minimize(minus_error, start, (n, share), "Nelder-Mead", options={"maxfev": STEPS})
        peaks.append((-peak.fun, peak.x, n, share))
    error, logs, n, share = max(peaks, key=lambda peak: peak[0])
    detail = f"N = {n}, share {share}, mean {-(10 ** logs[0]):.2g}, spread {10 ** logs[1]:.2g}"
    name = f"revealed_panel, share {'known' if known else 'unknown'}"
    show(f"{name}: worst error", error, detail, at_most=bound)
    even = [(as_panel(logs, n), share) for logs, n, share in cases if n in (4, 6, 10, 20)]
    error = max(abs(revealed_panel(*case) - by_derivatives(*case)) for case in even)
    show(f"{name}: against 40 digits", error, f"{len(even)} panels", at_most=bound)


if __name__ == "__main__":
    seed, panels = [*map(int, sys.argv[1:]), *[0, 600][len(sys.argv) - 1 :]]
    generator = np.random.default_rng(seed)
    search(generator, panels, known=True, bound=1e-9)
    search(generator, panels, known=False, bound=1e-6)
