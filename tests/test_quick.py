"""Which tests a run selects, tried on a suite of one quick test and one slow one."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

SUITE = "import pytest\ndef test_quick(): pass\n@pytest.mark.slow\ndef test_long(): pass\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "passed"),
    [("", 1), ("-n2", 1), ("--all", 2), ("test_it.py", 2), ("-k test", 2), ("-m slow", 1)],
)
def test_only_a_run_that_names_nothing_leaves_tests_out_and_says_so(tmp_path, arguments, passed):
    (tmp_path / "test_it.py").write_text(SUITE)
    printed = subprocess.check_output(
        [sys.executable, "-m", "pytest", "-pquick", "-pxdist.plugin", *arguments.split()],
        cwd=tmp_path,
        env=os.environ
        | {"PYTHONPATH": str(Path(__file__).parent), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        text=True,
    )
    assert f" {passed} passed" in printed
    assert ("--all" in printed.splitlines()[-1]) == (arguments in ["", "-n2"])
