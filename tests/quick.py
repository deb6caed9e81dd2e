"""A pytest plugin: a run that names no test leaves out the slow ones, unless given `--all`."""

import os

import pytest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # there is already a worker on each core

ADVICE = """\
Left out: the tests marked `slow`. They run the workflow again, use a browser, or plant faults.
To run every test: ./reproduce test --all
"""


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="run the slow tests too")


def is_quick(config):
    options = ["all", "keyword", "markexpr", "lf", "help", "version"]
    has_paths = config.args_source == config.ArgsSource.ARGS
    return not has_paths and not any(config.getoption(name, None) for name in options)


def pytest_collection_modifyitems(config, items):
    if is_quick(config):
        slow = {item for item in items if item.get_closest_marker("slow")}
        config.hook.pytest_deselected(items=list(slow))
        items[:] = [item for item in items if item not in slow]


@pytest.hookimpl(wrapper=True, tryfirst=True)  # so that it prints after pytest's own summary
def pytest_sessionfinish(session):
    result = yield
    if is_quick(session.config) and not hasattr(session.config, "workerinput"):
        print(ADVICE, end="")
    return result
