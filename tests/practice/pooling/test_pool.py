from dataclasses import replace

import numpy as np
import pytest
from scipy.special import ndtr

import partialinfo
from forecast_tables import ragged, table_of
from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.aggregators import AGGREGATORS
from partialinfo._practice.learning.fit import fit_structure
from partialinfo._practice.pooling.pool import pool


def test_a_pair_gives_the_letters_table():
    row = pool(table_of([[0.6, 0.8]], [np.nan]), 0.01).iloc[0]
    names = ["average", "probit_average", "fixed_overlap", "revealed", "log_odds_sum"]
    assert [round(row[name], 3) for name in names] == [0.700, 0.708, 0.814, 0.833, 0.857]


def test_blocks_of_events_match_the_public_functions_event_by_event(monkeypatch):
    monkeypatch.setattr("partialinfo._practice.learning.panels.MAX_BLOCK_SIZE", 12)
    table = ragged(30)
    panels = {e: p.to_numpy().clip(0.05, 0.95) for e, p in table.rows.groupby("event").probability}
    for row in pool(table, 0.05).to_dict("records"):
        panel = panels[row.pop("event")]
        assert row.pop("n") == len(panel)
        del row["learned"], row["gaussian"]  # which are fitted, and have tests of their own
        for name, value in row.items():
            if len(panel) != 2 and "all" not in AGGREGATORS[name].schemes:
                assert np.isnan(value)
            else:
                assert value == pytest.approx(getattr(partialinfo, name)(panel), abs=1e-9)


def test_gaussian_is_that_of_the_fitted_structure():
    panels = [[0.6, 0.8], [0.1, 0.3, 0.2], [0.9, 0.7]]
    structure = fit_structure(panels)
    expected = [partialinfo.gaussian(panel, structure.matrix(len(panel))) for panel in panels]
    assert pool(table_of(panels, [1, 0, 1]), None)["gaussian"].tolist() == pytest.approx(expected)


def test_crowd_of_very_many_pairs_is_that_of_the_integral(monkeypatch):
    monkeypatch.setattr("partialinfo._practice.pooling.pool._MANY_PAIRS", 1)
    rng = np.random.default_rng(0)
    m, d = rng.choice([-1, 1], 1500) * np.exp(rng.uniform([[-9], [-9]], 1.2, (2, 1500)))
    pairs = np.r_[ndtr([m - d, m + d]).T, [[0.5, 0.5], [0.3, 0.7], [0.2, 0.2]]]
    found = pool(table_of(pairs, [np.nan] * len(pairs)), 1e-15, ["crowd"])["crowd"]
    assert found.to_numpy() == pytest.approx(partialinfo.crowd(pairs), abs=1e-7)


def test_events_keep_their_order():
    table = table_of([[0.2], [0.3], [0.0, 1.0]], [1, 0, np.nan])
    result = pool(replace(table, events=table.events[::-1]), 0.01).set_index("event")
    assert result["n"].to_dict() == {"e002": 2, "e001": 1, "e000": 1}
    assert list(result.index) == ["e002", "e001", "e000"]
    assert result.loc["e002"].drop(["n", "gaussian", "learned"]).to_numpy() == pytest.approx(0.5)


def test_the_options_of_a_question_are_rescaled_to_sum_to_one_and_no_other_event_is():
    panels = [[0.8, 0.1], [0.1, 0.8], [0.3, 0.3], [0.6, 0.7], [0.2, 0.4], [0.2, 0.1]]
    table = table_of(panels, [1, 0, 0, 1, 0, np.nan], list("aaabbc"))
    asked = replace(table, events=table.events.assign(question=[*"aaabb", None]))
    plain, rescaled = (
        pool(each, 0.01).drop(columns=["event", "n", "learned"]) for each in (table, asked)
    )
    expected = plain / plain.groupby(list("aaabbc")).transform("sum")
    assert rescaled[:5].to_numpy() == pytest.approx(expected[:5].to_numpy())
    assert rescaled["average"][:3].tolist() == pytest.approx([0.375, 0.375, 0.25])
    assert rescaled[5:].equals(plain[5:])


@pytest.mark.parametrize("clip", [0, 1e-17, 0.5, -0.1, np.nan, "0.1"])
def test_a_clip_that_cannot_work_is_refused(clip):
    with pytest.raises(PartialInfoError, match="clip must be"):
        pool(ragged(3), clip)
