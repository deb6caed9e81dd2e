"""Forecast aggregation in the partial information framework.

An independent replication of Ernst, Pemantle, Satopää and Ungar, arXiv:1608.04717 ("the letter").
Every aggregator takes forecasters along `axis`, by default the last, and reduces that axis.

>>> from partialinfo import revealed
>>> round(revealed([0.6, 0.8]), 3)
0.833
"""

from functools import cache

__version__ = "2.0.0"


@cache
def _interface():
    """The names in `__init__.pyi`. Each is imported on first use, so few calls pay for pandas."""
    import lazy_loader  # only now, since the rule files import this package with Snakemake alone

    return lazy_loader.attach_stub(__name__, __file__)


def __getattr__(name):
    if name.startswith("_") and name != "__all__":  # a probe, such as `inspect` makes
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    load, _, names = _interface()
    return names if name == "__all__" else load(name)


def __dir__():
    return [*__getattr__("__all__"), "__version__"]
