"""`revealed_general` against importance sampling on full matrices, and its growth with N.

Run `python benchmarks/general.py`. It takes under a minute, and counts CPU time.
"""

import sys
import time
from functools import partial
from pathlib import Path

import numpy as np

from library import best_of, peak_bytes
from partialinfo import revealed_general
from reporting import show

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from general_oracle import given_structures

ERROR = 1e-4  # the sampler's standard error. `revealed_general` promises a tenth of it
BATCH, BATCHES = 10_000, 50
PANELS = [[0.6, 0.8], [0.2, 0.55, 0.6, 0.7, 0.9], np.linspace(0.45, 0.85, 10)]


def cpu_seconds(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def weighted_chances(forecasts, rng):
    """The likelihood and the Gaussian aggregate for structures from the prior, none rejected."""
    n = len(forecasts)
    directions = rng.normal(size=(BATCH, n + 1, n + 2))
    directions /= np.linalg.norm(directions, axis=-1, keepdims=True)
    halves = (directions[:, 1:] + directions[:, :1]) / 2
    return given_structures(forecasts, halves @ halves.transpose(0, 2, 1))


def measure_against_sampling(forecasts, rng):
    """The sampler's time is scaled to `ERROR`, since its variance falls as one over its time."""
    start = time.process_time()
    likelihood, chance = np.hstack([weighted_chances(forecasts, rng) for _ in range(BATCHES)])
    spent = time.process_time() - start
    estimate = np.average(chance, weights=likelihood)
    error = np.linalg.norm(likelihood * (chance - estimate)) / likelihood.sum()
    needed = spent * (error / ERROR) ** 2
    [ours] = best_of(5, partial(cpu_seconds, partial(revealed_general, forecasts)))
    name = f"general, N = {len(forecasts)}"
    detail = f"{ours * 1e3:.0f} ms against {needed:.1f} s, scaled from {spent:.1f} s"
    show(f"{name}: times faster than importance sampling", needed / ours, detail, at_least=100)
    gap = abs(revealed_general(forecasts) - estimate) / error
    show(
        f"{name}: gap from it, in standard errors", gap, f"{estimate:.4f} ± {error:.4f}", at_most=4
    )


def measure_growth():
    calls = [partial(revealed_general, [np.linspace(0.1, 0.89, n)]) for n in (20, 200)]
    few, many = best_of(3, *(partial(cpu_seconds, call) for call in calls))
    detail = f"{many * 1e3:.0f} ms against {few * 1e3:.0f} ms; linear is 10"
    show("general: time for N = 200 / for 20", many / few, detail, at_most=12)
    few, many = (peak_bytes(call)[0] for call in calls)
    show("general: memory for N = 200 / for 20", many / few, f"{many / 1e6:.1f} MB", at_most=1.1)


if __name__ == "__main__":
    generator = np.random.default_rng(0)
    for panel in PANELS:
        measure_against_sampling(panel, generator)
    measure_growth()
