import pytest

from partialinfo._report.origins import Origins

MAKERS = {
    "results/scores.csv": ["merging.py", "drawing.py"],
    "results/own/scores.csv": ["mine.py"],
    "results/losses.csv": ["exact.py"],
}


def test_a_table_is_credited_to_the_code_that_computed_it_before_any_merging():
    code, tables = Origins(MAKERS).table(["scores", "losses"])
    assert code == ["mine.py", "exact.py"]
    assert tables == ["scores.csv", "losses.csv"]


def test_a_caption_cannot_name_a_file_that_no_rule_makes():
    with pytest.raises(ValueError, match=r"results/missing\.csv"):
        Origins(MAKERS).table(["missing"])
