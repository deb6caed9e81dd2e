"""`learned`, fitted once. The oracle is `aggregate` on past and open events in one table."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy.special import ndtr

import partialinfo
from partialinfo._practice.learning.learned import FittedEnsemble
from partialinfo._practice.learning.stream import Stream

RNG = np.random.default_rng(0)
TRUTH = RNG.normal(size=40)
PAST = pd.DataFrame(
    ndtr(TRUTH[:, None] * [1, 0, 2, 1] + RNG.normal(size=(40, 4))), columns=["d", "b", "a", "c"]
).mask(RNG.random((40, 4)) < [0, 0.2, 0.2, 0.7])
OUTCOME, CLUSTER = 1 * (TRUTH > 0), [f"week {number // 3}" for number in range(40)]


def stream(frame, **known):
    return Stream.from_matrix(frame, frame.columns, **known).clipped(0.01)


def table(*open_events):
    rows = pd.concat([PAST.assign(outcome=OUTCOME, cluster=CLUSTER), *open_events])
    names = [f"e{number}" for number in range(len(rows))]
    return rows.assign(event=names, cluster=rows["cluster"].fillna("next")).reset_index(drop=True)


@pytest.fixture(scope="module")
def fitted():
    fitted = FittedEnsemble.fit(stream(PAST, outcome=OUTCOME, cluster=CLUSTER))
    return pickle.loads(pickle.dumps(fitted))


@pytest.mark.parametrize("names", ["dbac", "abcd", "ca", "xbya", "xy"])
@pytest.mark.filterwarnings("ignore:Check the names")
def test_it_predicts_what_aggregate_does_for_known_and_unknown_forecasters(fitted, names):
    coming = pd.DataFrame(np.random.default_rng(1).random((5, len(names))), columns=list(names))
    coming.iloc[0, 0], coming.iloc[1, 1] = np.nan, 1
    expected = partialinfo.aggregate(table(coming), aggregator="learned")["learned"][40:]
    assert fitted.predict(stream(coming)) == pytest.approx(expected.to_numpy(), abs=1e-12)


def test_its_weights_are_those_of_the_forecasters_table(fitted):
    expected = partialinfo.forecasters(table()).set_index("forecaster")["weight"]
    assert fitted.weights() == pytest.approx(expected[PAST.columns].to_numpy(), abs=1e-12)


def test_a_row_with_no_forecast_is_left_out_and_the_rest_keep_their_numbers():
    events = Stream.from_matrix([[0.8, 0.2], [np.nan, np.nan], [np.nan, 0.4]], ["a", "b"])
    assert events.name.tolist() == [0, 2]
    assert events.probability.tolist() == [0.2, 0.8, 0.4]
    assert events.forecaster.tolist() == [1, 0, 1]
