"""A data folder with some of the sources, and the report's sentences on a made-up one."""

import hashlib
import re

import pytest

from forecast_tables import letter_pairs
from pages import cases_taken, figures_in, results_in
from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.public_study import compute
from partialinfo._practice.sources.catalogue import CHECKSUMS, SOURCES
from partialinfo._workflow.settings import check

FILE = "language_models/forecasts.csv"


@pytest.fixture
def studied(tmp_path, monkeypatch):
    """The study of one source, whose file is replaced by pairs from the letter's model."""

    def studied(events, overlap=0.3, boldness=1):
        pairs, outcomes = letter_pairs(events, overlap, boldness=boldness)
        text = "question_id,resolution,forecast_id,stage,model,probability\n" + "".join(
            f"{event},{outcomes[event]:d},-full,independent,{model},{100 * pairs[event, model]}\n"
            for event in range(events)
            for model in range(2)
        )
        (tmp_path / FILE).parent.mkdir()
        (tmp_path / FILE).write_bytes(text.encode())
        monkeypatch.setitem(CHECKSUMS, FILE, hashlib.sha256(text.encode()).hexdigest())
        return compute(str(tmp_path), clip=0.01, seed=1)

    return studied


def test_a_source_with_no_folder_is_left_out_with_a_note(studied, capsys):
    results = studied(10)
    assert set(results["scores"]["dataset"]) == {"language_models"}
    assert set(results["absent"]["folder"]) == set(SOURCES) - {"language_models"}
    assert re.search(f"leaves out forecastbench, .* and {[*SOURCES][-1]}:", capsys.readouterr().err)


def test_a_source_that_lacks_a_file_is_refused(studied, tmp_path):
    (tmp_path / "rain").mkdir()
    with pytest.raises(PartialInfoError, match=r"Brussels_1\.csv: No such file"):
        studied(10)


def test_a_folder_with_no_source_is_refused(tmp_path):
    with pytest.raises(PartialInfoError, match=r"typo.forecastbench.*No such file"):
        compute(str(tmp_path / "typo"), clip=0.01, seed=1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("overlap", "boldness", "true", "false"),
    [
        (0.1, 0.5, {"wins", "then ahead", "timid"}, {"bold", "loses"}),
        (0.5, 5, {"loses", "bold", "harm undone"}, {"timid", "wins"}),
        (0.99, 0.8, {"overshoots", "still behind", "shared"}, {"bold", "wins"}),
    ],
    ids=["timid", "bold", "alike"],
)
def test_the_report_says_what_was_built_into_the_data(
    built, studied, overlap, boldness, true, false
):
    results = results_in(built.folder)
    taken = cases_taken(results | studied(2000, overlap, boldness), check({"seed": 1}))
    assert taken.keys() & (true | false) == true
    for case in ["sets left out", "data lacking"]:
        assert str(len(results["real_forecasts"]) - 1) in figures_in(taken[case])
