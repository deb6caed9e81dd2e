"""The sentences are true of tables whose truth is known by construction."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import ndtr

from forecast_tables import letter_pairs, ragged, table_of
from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.study.changes import sign_changes
from partialinfo._practice.study.findings import conclusion, sensitivity_note
from partialinfo._practice.study.study import study

PAIRS, OUTCOMES = letter_pairs(40, 0.5)


def said(table, clip=0.01):
    return study(table, clip, seed=1)["findings"].groupby("topic")["sentence"].agg(" ".join)


def simulated(events, overlap, boldness=1):
    """Each test takes enough events to put the expected difference five standard errors from 0."""
    return table_of(*letter_pairs(events, overlap, boldness=boldness), np.arange(events) % 100)


def test_the_formula_wins_when_calibrated_forecasters_share_little():
    assert "(revealed) beats the average" in said(simulated(400, 0.3))["conclusion"]


@pytest.mark.slow
def test_it_loses_with_overconfident_forecasters():
    sentences = said(simulated(2000, 0.5, boldness=3))
    assert "(revealed) loses to the average" in sentences["conclusion"]
    confidence, accuracy, _ = map(int, re.findall(r"(\d+)%", sentences["model"]))
    assert confidence > accuracy + 5
    assert "loses" not in sentences["pairs_recalibrated"]


@pytest.mark.slow
def test_it_loses_when_calibrated_forecasters_know_the_same_things():
    sentences = said(simulated(4500, 0.99))
    assert "(revealed) loses to the average" in sentences["conclusion"]
    assert "share an estimated 99%" in sentences["model"]


def test_more_disagreement_than_the_crowd_model_allows_is_reported():
    # Probits of −1, 0 and 1 have variance 1, and three forecasters are allowed 1/2.
    probits = np.array([[-1, 0, 1], [0, 1, 2]])
    assert "is 2.0 times the model's limit" in said(table_of(ndtr(probits), [0, 1]))["all"]
    assert "model's limit" not in said(table_of(ndtr(probits / 2), [0, 1]))["all"]


def test_forecasters_who_contradict_each_other_are_not_said_to_share_information():
    # The probits are 1 and −1/2, so the overlap by moments is −(1/2)/(5/8).
    sentences = said(table_of(ndtr([[1, -0.5]]), [1]))["model"]
    assert "contradict each other" in sentences
    assert "common information is −80%." in sentences


def test_the_conclusion_counts_only_the_events_that_were_scored():
    table = table_of([[0.6], [], [0.7], [0.2], [0.4]], [1, 0, np.nan, 0, 1], "abcdd")
    assert said(table)["conclusion"].startswith("On 3 events in 2 clusters, learned")


def test_a_verdict_needs_an_interval_that_excludes_zero():
    results = study(ragged(), 0.01, seed=1)
    scores = results["scores"]
    for score in ["brier", "log_score"]:
        assert (scores[f"{score}_verdict"] == "better").equals(scores[f"{score}_high"] < 0)
        assert (scores[f"{score}_verdict"] == "worse").equals(scores[f"{score}_low"] > 0)
    sentences = " ".join(results["findings"]["sentence"])
    claims = re.findall(
        r"(beats|loses to|apart from) the average: .*?interval (.)\S+ to (.)", sentences
    )
    assert len(claims) == 3
    for verb, low, high in claims:
        assert verb == {"−−": "beats", "++": "loses to", "−+": "apart from"}[low + high]


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        (table_of([[0.6, 0.8]], [1]), "at least 20 clusters"),
        (table_of(PAIRS, OUTCOMES, ["one"] * 40), "not recalibrated"),
        (table_of(PAIRS, OUTCOMES, np.arange(40) % 19), "at least 20 clusters"),
        (table_of(0.5 + PAIRS / 2, [1] * 40), "have the same outcome"),
        (table_of(PAIRS[:, :1], OUTCOMES), "no resolved event has two forecasts"),
        (table_of([[0.5, 0.5]] * 40, OUTCOMES), "(revealed) has the same Brier score"),
        (table_of([[0.6, 0.8], [0.4, 0.2]] * 20, [1, 0] * 20), "differ too little"),
    ],
    ids=["one event", "one cluster", "few clusters", "one outcome", "alone", "halves", "copies"],
)
def test_an_awkward_table_has_no_winner_and_says_why(table, reason):
    results = study(table, 0.01, seed=1)
    scores = results["scores"]
    if "the same" in reason:  # recalibration moves the halves
        scores = scores[scores["panel"] != "pairs_recalibrated"]
    if "two forecasts" in reason:  # a lone forecaster can still be compared with the base rate
        scores = scores[scores["aggregator"] != "base_rate"]
    assert (scores[["brier_verdict", "log_score_verdict"]] == "unclear").all(axis=None)
    assert reason in " ".join(results["findings"]["sentence"])


@pytest.mark.slow
@settings(max_examples=12)
@given(
    st.lists(
        st.tuples(
            st.lists(st.sampled_from([0, 1e-300, 0.3, 0.5, 0.7, 1]), min_size=1, max_size=3),
            st.booleans(),
        ),
        min_size=1,
        max_size=7,
    ),
    st.sampled_from([1e-15, 0.01, 0.499]),
)
def test_any_small_table_has_finite_scores_that_add_up(events, clip):
    results = study(table_of(*zip(*events, strict=True)), clip, seed=0)
    scores = results["scores"]
    assert np.isfinite(scores["log_score"]).all()
    total = scores["miscalibration"] - scores["discrimination"] + scores["uncertainty"]
    assert total.to_numpy() == pytest.approx(scores["brier"].to_numpy(), abs=1e-10)
    assert not results["findings"]["sentence"].str.contains(r"nan\b|inf\b|beats|loses").any()


def test_a_table_without_outcomes_is_refused():
    with pytest.raises(PartialInfoError, match="test: nothing to score"):
        study(table_of([[0.6, 0.8]], [np.nan]), 0.01, seed=1)


def test_whatever_is_moved_or_left_out_is_counted():
    table = table_of(
        [[0, 0.001, 0.07, 0.93], [1, 0.5], [0.4], [0, 0], [1]], [0, 1, 1, np.nan, np.nan]
    )
    sentences = said(
        replace(table, missing=3, void=("e000",), notes=("A note.",), cautions=("Beware.",)),
        clip=0.07,
    )
    assert sentences["data"] == (
        "The study scores 7 forecasts of 3 events. "
        "It leaves out 3 missing forecasts and 1 unresolved event. "
        "The scores for pairs leave out 1 event with a single forecast. A note. Beware."
    )
    assert "too few resolved events to learn" in sentences["all"]
    assert "moved 3 of the 7 scored forecasts; 2 had been exactly 0 or 1" in sentences["clipping"]


def test_only_a_change_of_side_counts_as_turning_on_the_clip():
    rows = pd.MultiIndex.from_product(
        [["pairs"], [0.01, 0.05], ["average", "revealed", "neyman"]],
        names=["panel", "clip", "aggregator"],
    ).to_frame(index=False)

    def sentence(brier, verdict="unclear"):
        return sensitivity_note(
            sign_changes(rows.assign(brier=brier)).assign(verdict=verdict), 0.01
        )

    assert "0.001 or 0.05 would turn no gain" in sentence([1.0, 2, 3, 4, 6, 5])
    assert "in 1 of the 2 comparisons" in sentence([1.0, 2, 3, 2, 1, 3])
    assert "no clear win or loss" in sentence([1.0, 2, 3, 2, 1, 3])
    assert "including revealed on pairs" in sentence([1.0, 2, 3, 2, 1, 3], "worse")


@pytest.mark.parametrize(
    ("gaps", "expected"),
    [
        (
            [-0.0004, 0.1],
            ["beats the average: its Brier score is only 0.04% lower", "than learned"],
        ),
        (
            [-0.1, -0.3],
            ["score is 10.0% lower", "gaussian, whose score is 30.0%"],
        ),
        (
            [0.2, 0.1],
            ["loses to the average: its Brier score is 20.0% higher", "than the average."],
        ),
    ],
)
def test_the_conclusion_gives_the_size_and_names_the_best(gaps, expected):
    first, _, best, last = conclusion(*compared(*gaps, anonymous=0.5), "40 events")
    assert expected[0] in first
    assert expected[1] in best
    assert "no pairs" in last


@pytest.mark.parametrize(
    ("learned", "anonymous", "expected"),
    [
        (-0.3, -0.1, r"who said what helped\. .* by −10.0%, .* further −20.0% \(.* −20.0% to"),
        (-0.1, -0.3, r"Only recalibration clearly helped.* by −30.0%, .* further \+20.0%"),
        (0.3, 0.1, "who said what did harm"),
        (-0.10001, -0.1, "Only recalibration clearly helped"),
        (0.1, 0.10001, "who said what made no clear difference"),
        (-0.1, -0.1, "cannot show whether knowing who said what helps"),
    ],
)
def test_the_conclusion_splits_the_gain_of_learned(learned, anonymous, expected):
    assert re.search(expected, conclusion(*compared(learned, 0, anonymous), "40 events")[1])


@pytest.mark.parametrize("name", ["best_forecaster", "base_rate"])
@pytest.mark.parametrize(
    ("learned", "change", "expected"),
    [
        (
            -0.2,
            -0.6,
            "the average and better than learned: its Brier score is 60.0% lower than the "
            "average's and 50.0% lower than learned's.",
        ),
        (-0.2, -0.1, "the average: its Brier score is 10.0% lower than the average's."),
        (0.25, 0.1, "learned: its Brier score is 12.0% lower than learned's."),
        (
            0.25,
            0.24998,
            "learned: its Brier score is 0.002% lower than learned's. "
            "Its lead over learned could be chance.",
        ),
        (-0.2, 0.1, None),
        (0, 0, None),
    ],
)
def test_the_conclusion_says_when_an_alternative_does_better(name, learned, change, expected):
    sentences = conclusion(*compared(learned, 0, 0, **{name: change}), "40 events")
    claims = [each.partition(f"({name}) does better than ")[2] for each in sentences]
    assert [claim for claim in claims if claim] == ([expected] if expected else [])


def test_a_study_finds_that_one_sure_forecaster_beats_every_pool():
    # Following the first gives a Brier score of 0.01², and the average's is 0.255².
    sentences = said(table_of([[0.99, 0.5], [0.01, 0.5]] * 4, [1, 0] * 4))["conclusion"]
    assert (
        "(best_forecaster) does better than the average and better than learned: "
        "its Brier score is 99.8% lower than the average's"
    ) in sentences
    assert "base_rate" not in sentences


def compared(learned, gaussian, anonymous, best_forecaster=9, base_rate=9):
    """The scores and rivals of a table with these relative changes, and narrow intervals."""

    def rows(**changes):
        gap = np.array(list(changes.values())) / 4
        return pd.DataFrame({"aggregator": list(changes), "panel": "all"}).assign(
            brier=0.25 + gap,
            brier_difference=gap,
            **dict.fromkeys(["miscalibration", "discrimination", "uncertainty"], 0),
            log_score_verdict="unclear",
            brier_low=gap - 1e-5,
            brier_high=gap + 1e-5,
            brier_verdict=np.select([gap < -1e-5, gap > 1e-5], ["better", "worse"], "unclear"),
        )

    yardsticks = {
        "learned_anonymous": anonymous,
        "best_forecaster": best_forecaster,
        "base_rate": base_rate,
    }
    scores = rows(average=0, learned=learned, gaussian=gaussian, **yardsticks)
    rivals = [rows(learned=learned - gap).assign(against=name) for name, gap in yardsticks.items()]
    return scores, pd.concat(rivals)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("informed", "expected"), [(1, "who said what helped"), (4, "Only recalibration")]
)
def test_names_help_only_where_the_forecasters_differ(informed, expected):
    rng = np.random.default_rng(0)
    truth, z = rng.normal(size=400), rng.normal(size=(400, 4))
    z[:, :informed] += 1.5 * truth[:, None]
    assert expected in said(table_of(ndtr(z / 4), truth > 0))["conclusion"]


@pytest.mark.parametrize(
    ("happened", "verdict"), [(60, "too bold"), (77, "neither"), (95, "too timid")]
)
def test_boldness_is_claimed_only_beyond_its_interval(happened, verdict):
    results = study(table_of([[0.7, 0.9]] * 100, np.arange(100) < happened), 0.01, seed=1)
    [data], rate = results["datasets"].to_dict("records"), happened / 100
    assert data["pair_boldness"] == pytest.approx(0.8 - rate) == data["single_boldness"]
    wald = 1.96 * np.sqrt(rate * (1 - rate) / 100)
    assert 0.9 * wald < data["pair_boldness_high"] - data["pair_boldness"] < 1.6 * wald
    assert f"average of a pair is {verdict}" in " ".join(results["findings"]["sentence"])


def test_an_average_that_scores_zero_is_no_baseline():
    table = table_of([[0, 0], [1, 1]], [0, 1])
    with pytest.raises(ValueError, match="scores 0"):
        study(table, None, 1)
    scores = study(table, 0.01, 1)["scores"].query("aggregator == 'average'")
    assert scores["brier"].tolist() == pytest.approx([0.01**2] * 2)
