"""The yardsticks for `learned`. The oracles are loops over the definitions, and a known law."""

from dataclasses import replace
from fractions import Fraction
from statistics import mean

import numpy as np
import pytest
from scipy.special import ndtr

from forecast_tables import dated, ragged, table_of
from partialinfo._practice.pooling.holdout import folds
from partialinfo._practice.pooling.pool import aggregates, panels_of


def values(name, table):
    return aggregates([name], panels_of(table).clipped(0.01))[name]


def test_contribution_weighs_each_forecaster_by_what_the_average_loses_without_them():
    table = ragged(60)
    table.events.loc["e040":, "outcome"] = np.nan
    said = table.rows.pivot(index="event", columns="forecaster", values="probability")
    said, outcome = said.clip(0.01, 0.99), table.events["outcome"]
    loss = (said.mean(axis=1) - outcome) ** 2
    weight = [
        ((said.drop(columns=who).mean(axis=1) - outcome) ** 2 - loss)[said[who].notna()].mean()
        for who in said
    ]
    weight = said.notna() * np.maximum(weight, 0)
    expected = ((said * weight).sum(axis=1) / weight.sum(axis=1)).fillna(said.mean(axis=1))
    assert not np.allclose(expected[40:], said.mean(axis=1)[40:])
    assert values("contribution", table)[40:] == pytest.approx(expected[40:].to_numpy())


def test_learned_anonymous_finds_the_law_of_the_mean_probit_whoever_said_what():
    rng = np.random.default_rng(0)
    z = rng.normal(0, 0.8, (900, 3))
    law = ndtr(2 * z.mean(axis=1) - 0.4)
    outcomes = rng.random(900) < law
    found = values("learned_anonymous", table_of(ndtr(z), outcomes))
    assert np.abs(found - law).mean() < 0.025
    swapped = table_of(ndtr(rng.permuted(z, axis=1)), outcomes)
    assert values("learned_anonymous", swapped).tolist() == found.tolist()


def by_definition(table, known):
    """`best_forecaster` and `base_rate` in exact fractions. `known[i, j]`: may event i use j?"""
    rows = table.rows.assign(p=table.rows["probability"].clip(0.01, 0.99))
    panels = [
        {who: Fraction(str(p)) for who, p in zip(panel["forecaster"], panel["p"], strict=True)}
        for _, panel in rows.groupby("event")
    ]
    outcomes = table.events["outcome"].to_numpy()
    gains = []
    for panel, outcome in zip(panels, np.nan_to_num(outcomes), strict=True):
        loss = {who: (p - int(outcome)) ** 2 for who, p in panel.items()}
        gains.append({who: mean(loss.values()) - loss[who] for who in panel if len(panel) > 1})
    for panel, usable in zip(panels, known & ~np.isnan(outcomes), strict=True):
        past = [gains[event] for event in np.flatnonzero(usable)]
        records = {who: [gain[who] for gain in past if who in gain] for who in panel}
        skill = {who: sum(record) / Fraction(len(record) + 10) for who, record in records.items()}
        best = mean(p for who, p in panel.items() if skill[who] == max(skill.values()))
        yield float(best), (outcomes[usable].sum() + 1) / (usable.sum() + 2)


@pytest.mark.parametrize("forward", [False, True])
def test_best_forecaster_and_base_rate_are_their_definitions(forward):
    table, rng = ragged(50), np.random.default_rng(0)
    table.events.loc[::7, "outcome"] = np.nan
    if forward:
        moment = rng.integers(12, size=50)
        resolved = moment + rng.integers(3, size=50)
        table, known = dated(table, moment, resolved), resolved < moment[:, None]
    else:
        fold = folds(panels_of(table).clipped(0.01))
        known = fold != fold[:, None]
    best, rate = np.transpose(list(by_definition(table, known)))
    assert values("best_forecaster", table) == pytest.approx(best, abs=1e-14)
    assert values("base_rate", table) == pytest.approx(rate, abs=1e-14)


def test_forecasters_whose_skills_differ_only_by_rounding_are_averaged():
    # Each of the first two has lost 0.1², 0.3² and 0.4², but in another order.
    panels = [[0.9, 0.7, 0.2], [0.3, 0.4, 0.9], [0.6, 0.9, 0.3], [0.2, 0.6, 0.9]]
    assert values("best_forecaster", table_of(panels, [1, 0, 1, np.nan]))[-1] == pytest.approx(0.4)


def test_with_no_record_they_are_the_average_and_a_half():
    table = table_of([[0.2, 0.3, 0.7]], [1])
    assert values("best_forecaster", table) == pytest.approx([0.4])
    assert values("base_rate", table) == pytest.approx([0.5])


@pytest.mark.parametrize("name", ["best_forecaster", "base_rate"])
def test_out_of_fold_they_use_no_outcome_of_an_events_own_cluster(name):
    table = ragged(12)
    before, moved_others = values(name, table), []
    for cluster in table.events["cluster"].unique():
        inside = (table.events["cluster"] == cluster).to_numpy()
        flipped = table.events.assign(outcome=abs(table.events["outcome"] - inside))
        after = values(name, replace(table, events=flipped))
        assert (after == before)[inside].all()
        moved_others.append((after != before).any())
    assert any(moved_others)


def test_the_base_rate_of_exclusive_options_is_rescaled():
    table = table_of([[0.5], [0.3], [0.2], [0.6], [0.4]], [1, 0, 0, 0, 1], list("aaabb"))
    table = replace(table, events=table.events.assign(question=list("aaabb")))
    assert values("base_rate", table) == pytest.approx([1 / 3, 1 / 3, 1 / 3, 1 / 2, 1 / 2])
