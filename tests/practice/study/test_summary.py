"""Oracle: three sets, summed up by hand."""

import pandas as pd

from partialinfo._practice.study.changes import summary, summary_by_kind

CHANGES = pd.DataFrame(
    {
        "dataset": list("aabbcc"),
        "panel": "all",
        "aggregator": ["average", "crowd"] * 3,
        "change": [0, -9, 0, -1, 0, 4],
        "verdict": ["unclear", "better", "unclear", "unclear", "unclear", "worse"],
    }
)


def test_the_summary_counts_each_set_once():
    crowd = summary(CHANGES).set_index("aggregator").loc["crowd"].to_dict()
    sizes = {"panel": "all", "sets": 3, "median": -1, "mean": -2, "worst": 4}
    assert crowd == sizes | {"lower": 2, "higher": 1, "better": 1, "worse": 1, "lowest": 2}


def test_a_quiz_never_counts_among_the_forecasts():
    sources = pd.DataFrame({"dataset": list("abc"), "kind": ["quizzes", "forecasts", "forecasts"]})
    crowd = summary_by_kind(CHANGES, sources).query("aggregator == 'crowd'")
    rows = crowd[["kind", "sets", "median"]].to_numpy().tolist()
    assert rows == [["forecasts", 2, 1.5], ["quizzes", 1, -9]]


def test_a_yardstick_that_pools_nothing_takes_no_lowest_score_from_a_pool():
    one = {"dataset": list("abc"), "panel": "all", "aggregator": "best_forecaster"}
    best = pd.DataFrame(one | {"change": [-20, -0.5, 1], "verdict": "unclear"})
    lowest = summary(pd.concat([CHANGES, best], ignore_index=True)).set_index("aggregator")[
        "lowest"
    ]
    assert lowest.to_dict() == {"average": 1, "crowd": 2, "best_forecaster": 1}
