"""Reading a million time-stamped rows, and a clean table beside pandas. About 90 seconds.

Run `python benchmarks/updates.py` on a quiet machine. Ratios are measured within one run.
"""

import tempfile
import time
import timeit
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from reporting import show
from scale import AGGREGATE, ROUNDS, cost

LATEST = *AGGREGATE, "--time=made", "--before=2025-12-01"
CLOCKS = {"ISO times": "%Y-%m-%dT%H:%M:%S+01:00", "typed times": "%m/%d/%Y %I:%M:%S %p"}


def write(path, rows, clock):
    """Shuffled, with every digit of every forecast. With a `clock`, each is made five times."""
    import numpy as np
    import pandas as pd

    rng = np.random.default_rng(2016)
    event, forecaster = np.divmod(rng.permutation(rows) // (5 if clock else 1), 20)
    table = {
        "event": [f"question {number}" for number in event],
        "forecaster": [f"person {number}" for number in forecaster],
        "probability": rng.random(rows),
        "outcome": event % 2,
    }
    if clock:
        seconds = rng.integers(1_735_689_600, 1_767_225_600, rows)  # in 2025
        table["made"] = [time.strftime(clock, time.gmtime(second)) for second in seconds.tolist()]
    pd.DataFrame(table).to_csv(path, index=False)


def sample(folder, rows, clock=None):
    """Written by another process, since a child's peak memory starts from its parent's."""
    path = Path(folder, f"{rows}.csv")
    with ProcessPoolExecutor(1) as writer:
        writer.submit(write, path, rows, clock).result()
    return path


def main(folder):
    for name, clock in CLOCKS.items():
        paths = [sample(folder, rows, clock) for rows in (10**5, 10**6)]
        rounds = [
            [cost(LATEST, path, says="since replaced") for path in paths] for _ in range(ROUNDS)
        ]
        (tenth, _), (whole, megabytes) = map(min, zip(*rounds, strict=True))
        show(f"aggregate, 10⁶ rows with {name}: peak MB", megabytes, "with a cut-off", 1000)
        show("  time for 10⁶ rows / 10⁵", whole / tenth, f"{whole:.2f} s against {tenth:.2f} s", 12)

    path = sample(folder, 10**6)

    import pandas as pd

    from partialinfo._practice.reading.read import read_forecasts

    readers = [
        lambda: read_forecasts(path),
        lambda: pd.read_csv(path).groupby("event")["probability"].mean(),
    ]
    rounds = [[timeit.timeit(reader, number=1) for reader in readers] for _ in range(3)]
    ours, theirs = map(min, zip(*rounds, strict=True))
    detail = f"{ours:.2f} s against {theirs:.2f} s"
    show("reading 10⁶ clean rows / pandas reading and averaging", ours / theirs, detail, 3)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(folder)
