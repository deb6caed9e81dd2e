"""A question with many options, most of which everyone rules out."""

import pandas as pd
import pytest

import partialinfo


def question(options):
    given = {"Ida": 0.97, "Jon": 0.95, "Kim": 0.96}
    columns = {name: [p, round(1 - p, 2)] + [0] * (options - 2) for name, p in given.items()}
    return pd.DataFrame({"event": "x", "band": [f"b{i}" for i in range(options)], **columns})


@pytest.mark.parametrize("options", [2, 3, 15, 200])
def test_the_clip_moves_the_favourite_by_less_than_itself(options):
    table = partialinfo.aggregate(question(options), option="band", aggregator="average")
    assert 0.95 < table["average"][0] <= 0.96 + 1e-12
    assert table["average"].sum() == pytest.approx(1)


@pytest.mark.filterwarnings("ignore::partialinfo.CheckWarning")
@pytest.mark.parametrize("options", [2, 3, 5, 8, 15, 200])
def test_learned_is_near_the_probit_average_or_a_check_says_how_far_it_moved(options):
    table = partialinfo.aggregate(question(options), option="band")
    checks = [note for note in table.attrs["notes"] if note.startswith("Check")]
    is_far = table["probit_average"][0] - table["learned"][0] > 0.05
    assert [f"{table['learned'][0]:.3f}" in check for check in checks] == [True] * int(is_far)
