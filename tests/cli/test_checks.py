"""A Check is a note and a warning in Python, and only a note for the command and the workflow."""

import inspect
import sys

import pytest

import partialinfo
from partialinfo._cli import main
from partialinfo._practice import own_study

FUNCTIONS = ["aggregate", "evaluate", "forecasters"]


@pytest.fixture
def doubtful(tmp_path):
    """Read as percentages, these forecasts may well be odds."""
    path = tmp_path / "my.csv"
    path.write_text("event,Ann,Bo,outcome\nx,2,3,yes\ny,4,5,no\n")
    return str(path)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_check_is_also_a_warning_at_the_callers_line(doubtful, name):
    function = getattr(partialinfo, name)
    with pytest.warns(partialinfo.CheckWarning) as caught:
        table, line = function(doubtful, scale="percent"), inspect.currentframe().f_lineno
    checks = [note for note in table.attrs["notes"] if note.startswith("Check")]
    assert [str(warning.message) for warning in caught] == checks
    assert {(warning.filename, warning.lineno) for warning in caught} == {(__file__, line)}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_command_prints_each_check_once_and_does_not_warn(doubtful, name, capsys, recwarn):
    assert main([name, doubtful, "--scale=percent"]) == 0
    assert "".join(capsys.readouterr()).count("Check the scale") == 1
    assert not recwarn


def test_the_workflow_states_each_check_once_and_does_not_warn(doubtful, recwarn):
    tables = own_study.compute([doubtful], {"scale": "percent"}, clip=0.01, seed=1)
    assert tables["findings"]["sentence"].str.startswith("Check the scale").sum() == 1
    assert not recwarn


def test_a_refusal_says_that_an_option_was_given_twice(doubtful, capsys):
    assert main(["aggregate", doubtful, "--time=Ann", "--time=absent"]) == 1
    assert "'Ann' was replaced by 'absent'" in capsys.readouterr().err


@pytest.mark.parametrize(("scale", "is_in_doubt"), [("percent", True), ("odds", False)])
def test_a_conclusion_on_a_terminal_mentions_a_check(
    doubtful, capsys, monkeypatch, scale, is_in_doubt
):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert main(["evaluate", doubtful, "--scale", scale]) == 0
    assert ("Before you rely on this" in capsys.readouterr().out) == is_in_doubt
