"""How the commands scale with the size of a file. Ratios are measured within one run.

Run `python benchmarks/scale.py` on a quiet machine. It takes about six minutes.
"""

import math
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from reporting import show

ROUNDS = 2
AGGREGATE = "-m", "partialinfo", "aggregate", "--format=csv"
LEARNED = *AGGREGATE, "--aggregator=learned"
FORWARD = *AGGREGATE, "--time=made", "--resolved=resolved"
EVALUATE = "-m", "partialinfo", "evaluate", "--format=csv"
PANDAS = (
    "-c",
    "import sys, pandas; pandas.read_csv(sys.argv[1]).groupby('event').probability.mean()",
)


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def write(path, events, forecasters, kind):
    """A long table at its most costly: shuffled, with every digit of every forecast.

    A `rounded` one has whole percentages. In a `dated` one, each event has an hour of its own.
    """
    import numpy as np
    import pandas as pd
    from scipy.special import ndtr

    rng = np.random.default_rng(2016)
    signal = rng.normal(size=events)
    event, forecaster = np.divmod(rng.permutation(events * forecasters), forecasters)
    table = {
        "event": [f"question {number}" for number in event],
        "forecaster": [f"person {number}" for number in forecaster],
        "probability": ndtr(0.6 * signal[event] + rng.normal(0, 0.5, len(event))),
        "outcome": (signal > rng.normal(size=events)).astype(int)[event],
    }
    if kind == "rounded":
        table["probability"] = table["probability"].round(2)
    if kind == "dated":
        made = np.datetime64("2020-01-01T00:00") + event.astype("timedelta64[h]")
        table |= {"made": made, "resolved": made + np.timedelta64(7, "D")}
    pd.DataFrame(table).to_csv(path, index=False)


def sample(folder, events, forecasters, kind="plain"):
    """Written by another process, since a child's peak memory starts from its parent's."""
    path = Path(folder, f"{events}x{forecasters}_{kind}.csv")
    with ProcessPoolExecutor(1) as writer:
        writer.submit(write, path, events, forecasters, kind).result()
    return path


def cost(command, path, status=0, says=""):
    """The time and peak memory of the whole command, in a process of its own."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, *command, path],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
    )
    messages = process.stderr.read().decode()
    _, code, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(code) != status or says not in messages:
        sys.exit(f"{command} {path} did not end as expected:\n{messages}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - start, usage.ru_maxrss * unit / 1e6)


def best_costs(*jobs):
    """The quickest run of each job. They take turns, so that a busy spell slows them all."""
    rounds = [[cost(command, path) for command, path in jobs] for _ in range(ROUNDS)]
    return [min(runs) for runs in zip(*rounds, strict=True)]


def compare(name, slow, fast, at_most=math.inf):
    show(name, slow / fast, f"{slow:.2f} s against {fast:.2f} s", at_most)


def main(folder):
    shapes = (1, 20), (5_000, 20), (50_000, 20), (5_000, 200)
    files = [sample(folder, *shape) for shape in shapes]
    start, tenth, million, crowded, pandas, learned = best_costs(
        *((AGGREGATE, file) for file in files), (PANDAS, files[2]), (LEARNED, files[2])
    )
    show("aggregate, 10⁶ forecasts: peak MB", million.megabytes, "20 for each event", 1000)
    compare("  its time / pandas' to read and average", million.seconds, pandas.seconds, 5)
    compare("  the same, with --aggregator learned", learned.seconds, pandas.seconds)
    for name, larger in {"events": million, "forecasters": crowded}.items():
        compare(f"aggregate: time for ten times the {name}", larger.seconds, tenth.seconds, 12)
        work = (each.seconds - start.seconds for each in (larger, tenth))
        compare("  the same, without start-up", *work)

    early, late = best_costs(*((FORWARD, sample(folder, n, 20, "dated")) for n in (5_000, 50_000)))
    show("aggregate forward, 10⁶ forecasts: peak MB", late.megabytes, "50,000 moments", 1000)
    compare("  its time / that of the table without dates", late.seconds, million.seconds, 8)
    compare("  time for ten times the events", late.seconds, early.seconds, 12)

    for kind in "plain", "rounded":
        pairs = sample(folder, 500_000, 2, kind)
        ours, theirs = best_costs((AGGREGATE, pairs), (PANDAS, pairs))
        show(f"aggregate, 10⁶ {kind} forecasts in pairs: peak MB", ours.megabytes, "", 1000)
        compare("  its time / pandas' to read and average", ours.seconds, theirs.seconds, 8)

    few, many = (cost(EVALUATE, sample(folder, 100, forecasters)) for forecasters in (20, 1000))
    compare("evaluate, 100 events: time for 1,000 forecasters / 20", many.seconds, few.seconds)
    show("evaluate, 100 events of 1,000 forecasters: peak MB", many.megabytes, "pairs are sampled")

    oversized = Path(folder, "oversized.csv")
    oversized.write_text("event,forecaster,probability\n" + "e,f,0.5\n" * 11_000_000)
    refusal = cost(AGGREGATE, oversized, status=1, says="too large")
    compare("time to refuse 11 million rows / start-up", refusal.seconds, start.seconds)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(folder)
