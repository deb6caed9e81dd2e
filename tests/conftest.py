import fcntl
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

from clones import SNAKEMAKE, Clone

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


def pytest_terminal_summary(terminalreporter):
    """List the skipped tests, for the project's full check to run where they can."""
    if file := os.environ.get("PARTIALINFO_LIST_SKIPPED"):
        skipped = {report.nodeid for report in terminalreporter.stats.get("skipped", [])}
        with Path(file).open("a") as listed:
            listed.writelines(f"{test}\n" for test in sorted(skipped))


@pytest.fixture(scope="session")
def once(tmp_path_factory, worker_id):
    """The clone that `build(folder)` leaves. The first worker to ask builds it for all.

    What `build` returns is in the clone's `printed`.
    """
    shared = tmp_path_factory.getbasetemp()
    shared = shared if worker_id == "master" else shared.parent

    def once(name, build):
        clone, printed = Clone(shared / name), shared / f"{name}.printed"
        with (shared / f"{name}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not clone.folder.exists():
                printed.write_text(build(clone.folder), encoding="utf-8")
        assert printed.exists(), "the shared build failed: see the first test that asked for it"
        clone.printed = printed.read_text(encoding="utf-8")
        return clone

    return once


@pytest.fixture(scope="session")
def built(once):
    """A clone, at an awkward path, after plain `snakemake --cores all`. Only read it."""
    return once(
        "the letter's $copy",
        lambda folder: Clone.make(folder).run("--cores", "all", command=SNAKEMAKE),
    )


@pytest.fixture
def finished(built, tmp_path):
    """A copy of `built`, to change and to run in."""
    return built.copy(tmp_path / "finished")


@pytest.fixture
def clone(tmp_path):
    """A clone in which nothing has run."""
    return Clone.make(tmp_path / "clone")


@pytest.fixture(scope="session")
def tool():
    """Find a program. Without it a test is skipped, except in the project's full check."""

    def find(*names):
        path = next(filter(None, map(shutil.which, names)), None)
        if path is None:
            missing = pytest.fail if os.environ.get("PARTIALINFO_SKIP_NOTHING") else pytest.skip
            missing(f"{names[0]} is not installed")
        return path

    return find
