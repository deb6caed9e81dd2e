"""Oracle: three sets, summed up by hand."""

import pandas as pd

from partialinfo._sources.summary import summary, summary_by_group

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
    kinds = {"kind": ["quizzes", "forecasts", "forecasts"], "outcome_used_from": ["", "", "later"]}
    groups = summary_by_group(CHANGES, pd.DataFrame({"dataset": list("abc"), **kinds}))
    crowd = groups.query("aggregator == 'crowd'")[["group", "sets", "median"]]
    assert crowd.to_numpy().tolist() == [["forecasts", 2, 1.5], ["quizzes", 1, -9], ["dated", 1, 4]]
