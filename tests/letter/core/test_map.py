"""The map from the letter's equations to our functions, which opens `_letter/core`."""

import re
from importlib import import_module

from partialinfo._common.project import PACKAGE
from partialinfo._letter import core


def test_it_has_each_of_the_23_equations_once():
    listed = ", ".join(re.findall(r"equations? (\d+(?:, \d+)?)", core.__doc__))
    assert sorted(map(int, listed.split(", "))) == list(range(1, 24))


def test_each_function_that_it_names_exists():
    named = re.findall(r"`(\w+)\.(\w+)`", core.__doc__)
    assert len(named) > 20
    for module, function in named:
        [file] = (PACKAGE / "_letter").glob(f"[ac]*/**/{module}.py")
        parts = file.relative_to(PACKAGE.parent).with_suffix("").parts
        assert hasattr(import_module(".".join(parts)), function)
