"""What every aggregator in the table owes its caller."""

from functools import partial

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import partialinfo
from forecast_tables import table_of
from partialinfo._common.project import ROOT
from partialinfo._practice.aggregators import AGGREGATORS, RIVALS
from partialinfo._practice.pooling.pool import pool

ONE_SHOT = [name for name, each in AGGREGATORS.items() if not each.fitted]
# On this grid 1 − p is exact.
forecast = st.integers(0, 2**20).map(lambda k: k / 2**20)


@pytest.fixture(scope="module", params=ONE_SHOT)
def aggregator(request):
    return getattr(partialinfo, request.param)


def obeys_certainty(aggregator):
    """Whether a forecast of 1 decides the event, as it does for any pool of log odds or probits."""
    return aggregator([0.1, 1]) == 1


@given(forecast, forecast)
def test_symmetry_and_complement(aggregator, p, q):
    assume({p, q} != {0, 1})
    assert aggregator([p, q]) == aggregator([q, p])
    assert aggregator([1 - p, 1 - q]) == pytest.approx(1 - aggregator([p, q]), abs=1e-14)


@given(forecast, forecast, forecast)
def test_monotonicity(aggregator, p, r, q):
    assume({p, q} != {0, 1} and {r, q} != {0, 1})
    assert aggregator([min(p, r), q]) <= aggregator([max(p, r), q])


def test_the_last_axis_is_reduced(aggregator):
    assert type(aggregator([0.6, 0.8])) is float
    assert aggregator(np.full((4, 3, 2), 0.3)).shape == (4, 3)
    assert aggregator(np.empty((0, 2))).shape == (0,)


@pytest.fixture(params=[*ONE_SHOT, "revealed_panel", "revealed_general", "gaussian"])
def of_arrays(request):
    extra = {"structure": [[0.5, 0.2], [0.2, 0.3]]} if request.param == "gaussian" else {}
    return partial(getattr(partialinfo, request.param), **extra)


@pytest.mark.parametrize("axis", [0, 1, -2, np.int64(2)])
def test_any_axis_gives_what_each_event_gives_alone(of_arrays, axis):
    shape = np.insert([3, 4], axis % 3, 2)
    forecasts = np.random.default_rng(0).uniform(size=shape)
    expected = np.apply_along_axis(of_arrays, axis, forecasts)
    assert of_arrays(forecasts, axis=axis) == pytest.approx(expected, abs=1e-12)


def test_errors_speak_of_the_array_as_it_was_given(of_arrays):
    with pytest.raises(ValueError, match=r"1\.5 at position \(0, 2\)"):
        of_arrays([[0.1, 0.2, 1.5], [0.4, 0.5, 0.6]], axis=0)
    if obeys_certainty(of_arrays):
        with pytest.raises(ValueError, match=r"1\.0 at position \(0, 2\)"):
            of_arrays([[0.1, 0.2, 1], [0.4, 0.5, 0]], axis=0)
    for axis in [1, -2, None, 0.0, (0,), False]:
        with pytest.raises(ValueError, match=r"shape \(2,\) have no axis"):
            of_arrays([0.6, 0.8], axis=axis)


def test_class_probabilities_are_refused_with_advice_that_works(of_arrays):
    yes = np.array([[0.6, 0.1, 0.7], [0.8, 0.3, 0.4]], dtype=np.float32)
    by_model = [np.column_stack([1 - p, p]) for p in yes]
    with pytest.raises(ValueError, match="pass axis=0"):
        of_arrays(by_model)
    assert of_arrays(by_model, axis=0)[:, 1] == pytest.approx(of_arrays(yes.T))
    assert of_arrays(by_model, axis=-1).shape == (2, 3)


def test_a_wrong_number_of_forecasters_is_refused_by_naming_axis():
    with pytest.raises(ValueError, match="pass it as axis"):
        partialinfo.revealed([[0.6, 0.1, 0.7], [0.8, 0.3, 0.4]])


def test_forecasts_that_happen_to_sum_to_one_are_not_refused(aggregator):
    nearly_all = np.full((2, 20, 2), [0.3, 0.7])
    nearly_all[-1, -1] = 0.6
    ties = [[0.3, 0.7], [[0.3, 0.7], [0.9, 0.1]], [[[0.3, 0.7]]], np.full((2, 3, 2), 0.5)]
    for forecasts in [*ties, nearly_all]:
        assert np.ravel(aggregator(forecasts))[0] == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("forecasts", "message"),
    [
        ([0.5, 1.2], r"1\.2 at position 1 is not in \[0, 1\]"),
        ([[0.5, 0.5], [-0.1, 0.5]], r"-0\.1 at position \(1, 0\)"),
        ([np.nan, 0.5], "nan at position 0"),
        ([0.5, np.inf], "inf at position 1"),
        (np.ma.array([0.5, 0.5], mask=[0, 1]), "nan at position 1"),
        ([0.5, "likely"], "real number.*likely"),
        ([0.5, 0.5j], "real number"),
        (0.5, "single value 0.5"),
        ([], "got 0"),
    ],
)
def test_bad_input_is_named(aggregator, forecasts, message):
    with pytest.raises(ValueError, match=message):
        aggregator(forecasts)


def test_opposite_certainties_are_refused_if_a_certainty_decides_and_otherwise_cancel(aggregator):
    if obeys_certainty(aggregator):
        assert aggregator([[0, 0.9], [0, 0], [0.1, 1], [1, 1]]).tolist() == [0, 0, 1, 1]
        with pytest.raises(ValueError, match=r"1\.0 at position \(1, 0\) stands beside .* 0"):
            aggregator([[0.5, 0.5], [1, 0]])
    else:
        assert aggregator([0, 1]) == 0.5


def test_the_released_aggregators_treat_a_certainty_as_they_promise():
    """A new aggregator needs no entry here."""
    pools = ["probit_average", "logit_average", "neyman", "log_odds_sum", "fixed_overlap"]
    for name in [*pools, "revealed", "crowd", "revealed_panel", "revealed_general"]:
        assert obeys_certainty(getattr(partialinfo, name))
    assert partialinfo.average([0.1, 1]) == partialinfo.median([0.1, 1]) == 0.55


@pytest.mark.parametrize("name", AGGREGATORS)
def test_on_a_table_it_gives_probabilities_that_mirror_and_ignore_order(name):
    rng = np.random.default_rng(0)
    forecasts, outcomes = rng.uniform(0.05, 0.95, (30, 2)), rng.integers(2, size=30)

    def column(forecasts, outcomes):
        return pool(table_of(forecasts, outcomes), clip=0.01)[name].to_numpy()

    values = column(forecasts, outcomes)
    assert ((values > 0) & (values < 1)).all()
    assert column(forecasts[:, ::-1], outcomes) == pytest.approx(values, abs=1e-9)
    assert column(1 - forecasts, 1 - outcomes) == pytest.approx(1 - values, abs=1e-9)


def test_each_has_a_look_of_its_own_and_a_line_in_the_docs():
    for field in ["label", "colour", "marker"]:
        assert len({getattr(each, field) for each in RIVALS.values()}) == len(RIVALS)
    manual = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
    assert [name for name in AGGREGATORS if f"`{name}" not in manual] == []
