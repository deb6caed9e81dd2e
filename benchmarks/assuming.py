"""The speed and the memory of `revealed_assuming`, and a search for its worst error."""

import sys
import timeit
import tracemalloc
from pathlib import Path

import numpy as np
from scipy.special import expit

from partialinfo import crowd, revealed_assuming

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from assuming_oracle import by_mpmath

CASES = int(sys.argv[1]) if sys.argv[1:] else 300
rng = np.random.default_rng(0)


def hard_case() -> tuple:
    """Each argument is often at an end of its range, and the forecasts often agree or cancel."""

    def draw(low: float, high: float) -> float:
        return rng.choice([low, high, *rng.uniform(low, high, 3)])

    p, q = (expit(draw(-27.6, 27.6) * rng.choice([1, 0.1])) for _ in range(2))
    near = 1 - 10 ** rng.uniform(-15, -1)
    q = rng.choice([q, q, p * near, (1 - p) * near])
    first, second = draw(0.01, 0.99), draw(0.01, 0.99)
    shares = first, rng.choice([first, first, second, 1 - first])
    prior = [np.exp(draw(np.log(0.5), np.log(100))) for _ in range(2)]
    return (p, q), prior, shares, rng.choice([0.5, draw(0.001, 0.999)])


def memory(pairs: np.ndarray) -> int:
    tracemalloc.start()
    revealed_assuming(pairs)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak - 8 * len(pairs)


pairs = rng.random((10_000, 2))
ours = min(timeit.repeat(lambda: revealed_assuming(pairs), number=1, repeat=3))
baseline = min(timeit.repeat(lambda: crowd(pairs, 0.5), number=1, repeat=3))
print(f"10,000 pairs: {ours:.2f} s, or {ours / baseline:.1f} times `crowd` with a known share")
print(f"memory for ten times the pairs: {memory(pairs) / memory(pairs[:1000]):.2f} times")
cases = [hard_case() for _ in range(CASES)]
error, worst = max((abs(revealed_assuming(*case) - by_mpmath(*case)), case) for case in cases)
print(f"worst error in {CASES} hard cases: {error:.1e}, at {worst}")
