"""One declaration gives the flags, the keywords and the config keys."""

import csv
import inspect
import io
import pydoc
import re

import numpy as np
import pandas as pd
import pytest

import partialinfo
from partialinfo._cli import main
from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.reading.options import OPTIONS, reads_a_table

FUNCTIONS = [partialinfo.aggregate, partialinfo.evaluate, partialinfo.forecasters]


@pytest.mark.parametrize("function", FUNCTIONS)
def test_help_names_the_options_and_a_misspelt_one_names_the_function(function):
    assert OPTIONS.keys() <= inspect.signature(function).parameters.keys()
    assert "\ntime : str, optional\n    When each forecast was made" in pydoc.getdoc(function)
    with pytest.raises(
        TypeError, match=rf"^{function.__name__}\(\) .*'ignor'. Did you mean 'ignore'"
    ):
        function({"event": ["x"], "Ida": [0.5]}, ignor="Ida")


def test_the_options_are_a_numpydoc_section_before_the_examples():
    def documented(**options):
        """Summary.

        Returns
        -------
        DataFrame

        Examples
        --------
        None.
        """

    text = reads_a_table(documented).__doc__
    assert re.findall(r"\n\n(.+)\n-+\n", text) == ["Returns", "Other Parameters", "Examples"]
    assert re.findall(r"\n(\w+) : .+\n    \S", text) == list(OPTIONS)


def test_the_signature_of_an_aggregator_fits_on_a_line():
    assert len(str(inspect.signature(partialinfo.revealed))) < 60


@pytest.mark.parametrize("options", [{"time": ["a", "b"]}, {"ignore": [None]}, {"layout": "tall"}])
def test_a_value_of_the_wrong_kind_is_refused(options):
    with pytest.raises(PartialInfoError, match=f"^{next(iter(options))} must be"):
        partialinfo.aggregate({"event": ["x"], "Ida": [0.5]}, **options)


def test_flags_may_be_repeated(write, capsys):
    path = write("a,b,set,Ida,Jon,Kim,Lou\nx,1,k,0.2,-1,0.9,0.4\nx,1,l,0.5,0.5,0.5,0.5\n")
    flags = "--event a --event b --where set=k --missing=-1 --ignore Kim --format csv"
    assert main(["aggregate", str(path), *flags.split()]) == 0
    [row] = csv.DictReader(io.StringIO(capsys.readouterr().out))
    assert (row["event"], float(row["average"])) == ("x / 1", pytest.approx(0.3))


def test_only_scores_come_with_the_warning_about_late_forecasts():
    table = {"event": ["x"], "Ida": [0.6], "Jon": [0.8], "at": ["2026-01-01"], "outcome": [1]}

    def warns(function, **options):
        return "flatter" in " ".join(function(table, time="at", **options).attrs["notes"])

    assert warns(partialinfo.evaluate)
    assert not warns(partialinfo.evaluate, before="2026-02-01")
    assert not warns(partialinfo.aggregate)


@pytest.mark.parametrize("function", [partialinfo.crowd, partialinfo.revealed_panel])
@pytest.mark.parametrize(
    "gappy",
    [
        [np.ma.array([0.6, 0.8], mask=[False, True])],
        [[np.ma.array([0.6, 0.8], mask=[False, True])]],
        [0.6, np.ma.masked],
        pd.DataFrame({"Ida": [0.6], "Jon": [np.nan]}),
        pd.DataFrame({"Ida": [0.6, 0.7], "Jon": [0.8, None]}, dtype="Float64"),
    ],
)
def test_the_mathematics_refuses_a_gap_and_points_to_aggregate(function, gappy):
    with pytest.raises(PartialInfoError, match=r"use partialinfo\.aggregate"):
        function(gappy)
