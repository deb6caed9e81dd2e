"""The library's speed and memory, each as a ratio to a baseline measured in the same run.

Run `python benchmarks/library.py` on a quiet machine. It takes about two minutes.
"""

import math
import subprocess
import sys
import time
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
from scipy.integrate import quad
from scipy.special import ndtr, ndtri

from partialinfo import crowd, revealed, revealed_panel
from reporting import show

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from crowd_oracle import by_zooming

TOLERANCE = 1e-6
HEAVY = {"pandas", "matplotlib", "snakemake"}


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def best_of(rounds, *measurements):
    """The least of each measurement. They take turns, so that a busy spell slows them all."""
    return np.min([[measure() for measure in measurements] for _ in range(rounds)], axis=0)


def peak_bytes(work):
    """The most memory that `work` holds at once, and the size of its output."""
    tracemalloc.start()
    output = work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak, output.nbytes


def nested_quadrature(forecasts):
    """`crowd` as a careful user of `scipy.integrate.quad` would write it.

    The integrands take O(1) time and use plain floats, the likelihood is scaled by its value near
    the mode, and the outer integral is told where the triangle's edge bends.
    """
    z, n = ndtri(forecasts), len(forecasts)
    mean, squares = float(z.mean()), float(n * z.var())

    def log_likelihood(rho, delta):
        small, large, lacking = delta - rho, delta + (n - 1) * rho, 1 - delta
        logs = (n - 1) * math.log(lacking / small) + math.log(lacking / large)
        return (logs - lacking * (squares / small + n * mean * mean / large)) / 2

    private, common = min(squares, 1) / (n - 1), mean**2
    total = 1 + private + common
    top = log_likelihood(common / total, (private + common) / total)

    def mass(rho, delta):
        return math.exp(log_likelihood(rho, delta) - top)

    def event_mass(rho, delta):
        gain = n * delta / (delta + (n - 1) * rho)
        probit = gain * mean * math.sqrt((1 - delta) / (1 - gain * delta))
        return math.exp(log_likelihood(rho, delta) - top) * math.erfc(-probit * 0.5**0.5) / 2

    def integral(integrand):
        def over_rho(delta):
            least = max(0, (n * delta - 1) / (n - 1))
            return quad(integrand, least, delta, (delta,), epsabs=0, epsrel=TOLERANCE)[0]

        return quad(over_rho, 0, 1, points=[1 / n], epsabs=0, epsrel=TOLERANCE)[0]

    return integral(event_mass) / integral(mass)


def from_prior(events, n, rng):
    core, private, _ = rng.dirichlet([1, 1, 1], (events, 1)).transpose(2, 0, 1)
    seen = rng.normal(scale=np.sqrt(core)) + rng.normal(0, np.sqrt(private / n), (events, n))
    return ndtr(seen / np.sqrt(1 - core - private / n)).clip(1e-15, 1 - 1e-15)


def measure_revealed(rng):
    f = rng.random((10**7, 2))
    ours, plain = best_of(
        7, lambda: seconds(lambda: revealed(f)), lambda: seconds(lambda: (f[:, 0] + f[:, 1]) / 2)
    )
    detail = f"{ours * 1e3:.0f} ms against {plain * 1e3:.0f} ms"
    show("revealed, 10⁷ pairs: time / numpy's average", ours / plain, detail, at_most=5)
    peak, output = peak_bytes(lambda: revealed(f))
    detail = f"{peak / 1e6:.1f} MB, the output included"
    show("revealed, 10⁷ pairs: peak memory / output", peak / output, detail, at_most=1.5)


def measure_crowd(n, rng):
    events = from_prior(10**5, n, rng)
    batch, sample = events[: 10**4], events[:30]
    ours = best_of(3, lambda: seconds(partial(crowd, batch)))[0] / len(batch)
    slow = seconds(lambda: list(map(nested_quadrature, sample))) / len(sample)
    detail = f"{ours * 1e6:.0f} µs against {slow * 1e3:.0f} ms an event"
    show(f"crowd, N = {n}: times faster than nested quadrature", slow / ours, detail, at_least=1000)
    # The nested quadrature can miss its tolerance at large N, so the tests' oracle is the judge.
    gap = np.abs(crowd(sample) - list(map(by_zooming, sample))).max()
    show(f"crowd, N = {n}: largest error", gap, f"{len(sample)} events", at_most=TOLERANCE)
    few, many = (np.subtract(*peak_bytes(partial(crowd, rows))) for rows in (batch, events))
    detail = f"{many / 1e6:.1f} MB beside the output"
    show(f"crowd, N = {n}: memory for 10⁵ events / for 10⁴", many / few, detail, at_most=1.1)


def measure_panel(n, information, rng):
    events = rng.random((20_000, n))
    batch, name = events[: 10**4], f"revealed_panel, N = {n}, share {information}"
    panel = partial(revealed_panel, information=information)
    ours, other = best_of(3, *(partial(seconds, partial(f, batch)) for f in (panel, crowd)))
    show(f"{name}: time / crowd's", ours / other, f"{ours:.1f} s for 10⁴ events")
    few, many = (np.subtract(*peak_bytes(partial(panel, events[:size]))) for size in (2000, 20_000))
    detail = f"{many / 1e6:.1f} MB beside the output, for 20,000 events against 2,000"
    show(f"{name}: memory", many / few, detail, at_most=1.1)


def import_seconds(statement):
    """In a new interpreter, whose own start is not counted."""
    script = (
        f"import sys, time; start = time.perf_counter(); {statement}; "
        f"print(time.perf_counter() - start, *{HEAVY} & set(sys.modules))"
    )
    elapsed, *heavy = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    if heavy:
        sys.exit(f"`{statement}` imports {', '.join(heavy)}")
    return float(elapsed)


def measure_imports():
    # The package loads a name on first use, so only the last statement pays for anything.
    statements = ["import scipy.special", "import partialinfo"]
    statements += ["from partialinfo import revealed, crowd"]
    baseline, *times = best_of(15, *(partial(import_seconds, each) for each in statements))
    for statement, ours in zip(statements[1:], times, strict=True):
        detail = f"{ours * 1e3:.0f} ms against {baseline * 1e3:.0f} ms; nothing heavy imported"
        show(f"{statement} / scipy.special", ours / baseline, detail, at_most=1.2)


if __name__ == "__main__":
    generator = np.random.default_rng(0)
    measure_revealed(generator)
    for size in 3, 20, 200:
        measure_crowd(size, generator)
        for share in 0.2, None:
            measure_panel(size, share, generator)
    measure_imports()
