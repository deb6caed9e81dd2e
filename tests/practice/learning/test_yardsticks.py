"""The two yardsticks for `learned`. The oracles are a loop over the definition, and a known law."""

import numpy as np
import pytest
from scipy.special import ndtr

from forecast_tables import ragged, table_of
from partialinfo._practice.study.pool import aggregates, stream_of


def values(name, table):
    return aggregates(name, stream_of(table).clipped(0.01))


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
