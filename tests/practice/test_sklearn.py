"""`LearnedPool`, against `aggregate` and against scikit-learn's own checks."""

import pickle
import re
import subprocess
import sys
from unittest.mock import patch

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy.special import expit, ndtr
from sklearn.ensemble import StackingClassifier
from sklearn.exceptions import NotFittedError
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import cross_val_score
from sklearn.naive_bayes import GaussianNB
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer
from sklearn.utils import check_array
from sklearn.utils.estimator_checks import check_estimator

import partialinfo
from partialinfo._common.project import PACKAGE, ROOT
from partialinfo._practice.learning import learned
from partialinfo.sklearn import LearnedPool

MANUAL = (ROOT / "docs" / "sklearn.md").read_text(encoding="utf-8")


def simulated(events, seed):
    """Four forecasters, from the sharpest to the noisiest, who each skip a few events."""
    rng = np.random.default_rng(seed)
    signal = rng.standard_normal(events)
    forecasts = ndtr(signal[:, None] + rng.standard_normal((events, 4)) * [0.2, 0.7, 1, 2])
    forecasts[np.arange(0, events, 3), rng.integers(4, size=-(-events // 3))] = np.nan
    frame = pd.DataFrame(forecasts, columns=["Zoe", "Max", "Ida", "Abe"])
    return frame, (rng.random(events) < ndtr(signal)).astype(int)


SEASON, OUTCOMES = simulated(120, seed=1)
WEEK, WEEK_OUTCOMES = simulated(9, seed=2)
ROUNDS = np.array([f"round {event // 6}" for event in range(120)])


def stacked(week, **columns):
    table = pd.concat([SEASON.assign(outcome=OUTCOMES, **columns), week], ignore_index=True)
    table.insert(0, "event", [f"e{row}" for row in table.index])
    return table.fillna(dict.fromkeys(columns, "next week"))


def by_aggregate(week, clip=None, **columns):
    table = partialinfo.aggregate(stacked(week, **columns), clip=clip, aggregator="learned")
    return pytest.approx(table["learned"].to_numpy()[len(SEASON) :], rel=1e-10)


@pytest.fixture(scope="module")
def pool():
    return LearnedPool().fit(SEASON, OUTCOMES)


def test_open_events_get_the_values_of_aggregate(pool):
    assert pool.predict_proba(WEEK)[:, 1] == by_aggregate(WEEK)
    clustered = LearnedPool(clip=0.1).fit(SEASON, OUTCOMES, groups=ROUNDS)
    assert clustered.predict_proba(WEEK)[:, 1] == by_aggregate(WEEK, clip=0.1, cluster=ROUNDS)


def test_the_weights_are_those_of_forecasters(pool):
    weights = partialinfo.forecasters(stacked(WEEK)).set_index("forecaster")["weight"]
    assert pool.weights_ == pytest.approx(weights[pool.feature_names_in_].to_numpy(), rel=1e-9)


@pytest.mark.parametrize("columns", [["Abe", "Ida", "Max", "Zoe"], ["Ida", "Zoe"]])
def test_columns_are_matched_by_name(pool, columns):
    expected = by_aggregate(WEEK[columns])
    assert pool.predict_proba(WEEK[columns])[:, 1] == expected
    assert pool.predict_proba(pl.DataFrame(WEEK[columns].to_dict("list")))[:, 1] == expected
    ids = dict(zip(SEASON, [17, 4, 230, 1], strict=True))
    numbered = LearnedPool().fit(SEASON.rename(columns=ids), OUTCOMES)
    assert numbered.predict_proba(WEEK[columns].rename(columns=ids))[:, 1] == expected


def test_a_newcomer_has_no_record_and_gets_a_check(pool):
    week = WEEK.assign(Eve=np.linspace(0.1, 0.9, len(WEEK)))
    with pytest.warns(partialinfo.CheckWarning, match="did not see 'Eve'"):
        found = pool.predict_proba(week)[:, 1]
    assert found == by_aggregate(week)


@pytest.mark.parametrize("labels", [[False, True], ["no", "yes"], [-1, 1], [3.0, 7.0]])
def test_any_two_labels_will_do(pool, labels):
    other = LearnedPool().fit(SEASON, np.array(labels)[OUTCOMES])
    assert other.predict_proba(WEEK) == pytest.approx(pool.predict_proba(WEEK))
    assert other.predict(WEEK).tolist() == [labels[each] for each in pool.predict(WEEK)]


@pytest.mark.parametrize("events", [4, 8, 120])
def test_labels_that_sort_the_wrong_way_are_refused_however_few_the_events(events):
    with pytest.raises(ValueError, match="it to y == 'happened'"):
        LearnedPool().fit(SEASON[:events], np.where(OUTCOMES, "happened", "not")[:events])


def test_codes_that_could_mean_either_are_refused_if_the_events_are_too_few_to_tell():
    with pytest.raises(ValueError, match="do not show whether"):
        LearnedPool().fit([[0.8], [0.3], [0.6]], [1, 2, 1])


def test_other_words_will_do_if_the_events_show_that_they_sort_the_right_way(pool):
    other = LearnedPool().fit(SEASON, np.where(OUTCOMES, "wet", "dry"))
    assert np.array_equal(other.predict_proba(WEEK), pool.predict_proba(WEEK))


def test_rows_in_another_order_are_refused_unless_they_have_no_labels(pool):
    shuffled, y = SEASON.sample(frac=1, random_state=0), pd.Series(OUTCOMES)
    with pytest.raises(ValueError, match=r"y\.loc\[X\.index\]"):
        LearnedPool().fit(shuffled, y)
    with pytest.raises(ValueError, match=r"groups\.loc\[X\.index\]"):
        LearnedPool().fit(shuffled, y[shuffled.index], groups=pd.Series(ROUNDS))
    assert LearnedPool().fit(shuffled, y[shuffled.index]).weights_ == pytest.approx(pool.weights_)


@pytest.mark.parametrize("surprises", [0, 5])
def test_rare_events_get_the_values_of_aggregate(surprises):
    season, week = SEASON.copy(), WEEK / 300
    season.iloc[np.flatnonzero(OUTCOMES)[:surprises]] = 0.0
    table = pd.concat([season.assign(outcome=OUTCOMES), week], ignore_index=True)
    expected = partialinfo.aggregate(table.rename_axis("event").reset_index(), open_only=True)
    found = LearnedPool().fit(season, OUTCOMES).predict_proba(week)[:, 1]
    assert found == pytest.approx(expected["learned"].to_numpy(), rel=1e-9)


def test_prediction_does_not_refit(pool, monkeypatch):
    expected, saved = pool.predict_proba(WEEK), pickle.dumps(pool)
    monkeypatch.delattr(learned, "probit_regression")
    assert (pickle.loads(saved).predict_proba(WEEK) == expected).all()


def test_it_works_in_a_pipeline_under_cross_validation():
    pipeline = make_pipeline(FunctionTransformer(lambda percent: percent / 100), LearnedPool())
    forecasts, outcomes = pd.concat([SEASON, WEEK]), np.append(OUTCOMES, WEEK_OUTCOMES)
    split = [(np.arange(120), np.arange(120, 129))]
    [score] = cross_val_score(
        pipeline, 100 * forecasts, outcomes, cv=split, scoring="neg_brier_score"
    )
    assert -score == pytest.approx(np.mean((by_aggregate(WEEK).expected - WEEK_OUTCOMES) ** 2))


def test_it_is_the_final_step_of_a_stack():
    features = SEASON.fillna(0.5).to_numpy()
    models = [("logistic", LogisticRegression()), ("bayes", GaussianNB())]
    stack = StackingClassifier(models, final_estimator=LearnedPool(), cv=3)
    stack.fit(features, np.array(["dry", "wet"])[OUTCOMES])
    assert stack.final_estimator_.weights_.shape == (2,)
    assert np.mean((stack.predict_proba(features)[:, 1] - OUTCOMES) ** 2) < OUTCOMES.var()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((100 * SEASON, OUTCOMES), r"at position \(0, \d\) is not in \[0, 1\]"),
        ((SEASON * np.nan, OUTCOMES), "holds no forecast"),
        ((SEASON.set_axis([1, 2, 2, 3], axis=1), OUTCOMES), "more than one column named 2"),
        ((SEASON, OUTCOMES * 0), "only one class"),
        ((SEASON, np.arange(120) % 3), "3 classes"),
        ((SEASON, [None, *np.where(OUTCOMES, "yes", "no")[1:]]), "missing outcome"),
        ((SEASON, pd.array([None, *ROUNDS[1:]], dtype="string")), "missing outcome"),
        ((SEASON, OUTCOMES, ROUNDS[1:]), "inconsistent numbers of samples"),
        ((SEASON, OUTCOMES, [*ROUNDS[1:], None]), "no cluster for row 119"),
    ],
)
def test_fit_refuses_wrong_input(arguments, message):
    pool = LearnedPool()
    with pytest.raises(ValueError, match=message):
        pool.fit(*arguments)
    with pytest.raises(NotFittedError):
        pool.predict(WEEK)


def test_fit_refuses_a_wrong_clip():
    with pytest.raises(ValueError, match="clip must be"):
        LearnedPool(clip=0.5).fit(SEASON, OUTCOMES)


@pytest.mark.parametrize(
    ("week", "message"),
    [
        (WEEK.rename(columns=str.lower), "no column of X was seen in fit"),
        (WEEK.reindex([0, 1, 99]), "row 2 of X has no forecast"),
        (WEEK.assign(result=WEEK_OUTCOMES), "'result' holds only 0 and 1"),
        (WEEK - 1, r"is not in \[0, 1\]"),
    ],
)
def test_prediction_refuses_wrong_input(pool, week, message):
    with pytest.raises(ValueError, match=message):
        pool.predict_proba(week)


class Squashing(LearnedPool):
    """It maps every table of floats into [0, 1], since the checks fit to any numbers."""

    def fit(self, X, y, groups=None):
        return super().fit(squashed(X), y, groups)

    def predict_proba(self, X):
        return super().predict_proba(squashed(X))


def squashed(X):
    try:
        numbers = check_array(X, ensure_all_finite="allow-nan")
    except (TypeError, ValueError):  # left for the estimator to refuse
        return X
    return (
        pd.DataFrame(expit(numbers), columns=X.columns) if hasattr(X, "columns") else expit(numbers)
    )


def failed_checks(estimator):
    results = check_estimator(estimator, on_fail=None, on_skip=None)
    assert len(results) > 40
    return [each["exception"] for each in results if each["status"] == "failed"]


@pytest.mark.slow
def test_it_fails_an_estimator_check_only_by_refusing_what_is_no_forecast():
    for error in failed_checks(Squashing()):
        assert re.search("for the other side|do not show whether", str(error))
    for error in failed_checks(LearnedPool()):
        assert "is not in [0, 1]" in f"{error} {error.__cause__}"


def test_the_manuals_example_runs():
    names = {"season": SEASON.assign(outcome=OUTCOMES, round=ROUNDS), "next_week": WEEK}
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], names)
    assert names["chances"] == by_aggregate(WEEK, cluster=ROUNDS)


@pytest.mark.slow
def test_the_package_works_without_scikit_learn():
    script = "import sys; sys.modules['sklearn'] = None; from partialinfo import *; print(revealed)"
    script += "; import partialinfo.sklearn"
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, cwd=PACKAGE.parent, capture_output=True, text=True)
    assert "function revealed" in done.stdout
    assert "partialinfo.sklearn needs scikit-learn: pip install" in done.stderr


@pytest.mark.parametrize("kind", [bool, int])
def test_labels_may_be_objects_as_they_are_after_dropna(kind):
    pool = LearnedPool().fit(SEASON, pd.Series(OUTCOMES.astype(kind)).astype(object))
    assert pool.classes_.dtype == kind
    assert np.array_equal(pool.weights_, LearnedPool().fit(SEASON, OUTCOMES).weights_)


@pytest.mark.parametrize("events", [4, 120])
@pytest.mark.parametrize("result", [OUTCOMES, 1 - OUTCOMES, np.r_[np.nan, OUTCOMES[1:]]])
def test_outcomes_that_were_left_in_the_forecasts_are_refused(events, result):
    with pytest.raises(ValueError, match="'result' of X gives away y"):
        LearnedPool().fit(SEASON.assign(result=result)[:events], OUTCOMES[:events])


def test_a_masked_cell_is_no_forecast(pool):
    season, week = (np.ma.masked_equal(each.fillna(0.001), 0.001) for each in (SEASON, WEEK))
    fitted = LearnedPool().fit(season, OUTCOMES)
    assert fitted.predict_proba(week) == pytest.approx(pool.predict_proba(WEEK))
    assert fitted.predict_proba(list(week)) == pytest.approx(pool.predict_proba(WEEK))


@pytest.mark.parametrize(
    "y", [["yes", np.nan] * 60, np.ma.masked_array(OUTCOMES, OUTCOMES * 0 + 1)]
)
def test_a_missing_outcome_is_no_class(y):
    with pytest.raises(ValueError, match="missing outcome"):
        LearnedPool().fit(SEASON, y)


def test_the_manuals_cross_validation_gives_the_clusters_to_the_fit():
    season = SEASON.assign(outcome=OUTCOMES, round=ROUNDS)
    names = {"season": season, "next_week": WEEK}
    with patch.object(LearnedPool, "fit", autospec=True, side_effect=LearnedPool.fit) as fit:
        exec("".join(re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)), names)
    assert [len(set(call.kwargs["groups"])) for call in fit.call_args_list] == [20] + [16] * 5
    assert np.isfinite(names["scores"]).all()
