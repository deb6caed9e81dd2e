"""A data folder with some of the sources, and the report's sentences on a made-up one."""

import hashlib
import re

import pytest
import yaml

from forecast_tables import letter_pairs
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import ROOT
from partialinfo._common.tables import read_table
from partialinfo._practice.sources.catalogue import CHECKSUMS, sources
from partialinfo._practice.sources.public_study import compute
from partialinfo._report.prose import write_markdown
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
    assert set(results["absent"]["folder"]) == set(sources()) - {"language_models"}
    assert re.search(
        f"leaves out forecastbench, .* and {[*sources()][-1]}:", capsys.readouterr().err
    )


def test_the_released_columns_come_first(studied):
    released = yaml.safe_load((ROOT / "tests/released/version_2/interface.yaml").read_bytes())
    results = studied(10)
    for file, columns in (released["public"] | released["study"]).items():
        assert list(results[file.removesuffix(".csv")])[: len(columns)] == columns, file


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
        (0.1, 0.5, ["formula does better", "mostly ahead", "too timid on"], ["pushes the wrong"]),
        (
            0.5,
            5,
            ["formula does worse", "clearly too bold already", "most of the harm"],
            ["too timid on"],
        ),
        (0.99, 0.8, ["overshoots", "not rescue", "prior expects 1/2"], ["pushes the wrong"]),
    ],
    ids=["timid", "bold", "alike"],
)
def test_the_report_says_what_was_built_into_the_data(
    built, studied, overlap, boldness, true, false
):
    results = {file.stem: read_table(file) for file in built.folder.glob("results/*.csv")}
    config = check(
        {"forecasts": [0.6, 0.8], "overlap": 0.5, "betas": [1], "draws": 10**7}
        | {"seed": 1, "clip": 0.01}
    )
    prose = " ".join(write_markdown(results | studied(2000, overlap, boldness), config).split())
    others = len(results["real_forecasts"]) - 1
    true = [*true, f"This run leaves out {others} more", f"This run lacked the data for {others}"]
    assert [words for words in true if words not in prose] == []
    assert [
        words for words in [*false, "formula usually does worse", "sets marked †"] if words in prose
    ] == []
