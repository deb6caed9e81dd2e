"""How much memory an aggregator needs beside its output."""

import tracemalloc

import numpy as np


def working_memory(aggregator, information, count):
    events = np.random.default_rng(0).random((count, 50))
    tracemalloc.start()
    output = aggregator(events, information).nbytes
    extra = tracemalloc.get_traced_memory()[1] - output
    tracemalloc.stop()
    return extra
