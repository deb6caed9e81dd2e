"""The recipes in docs/recipes.md, and the refusals that point to them."""

import doctest
import re

import pytest

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import PACKAGE, ROOT
from readings import checks, hint, outcomes, panels, read, with_flags

PAGE = (ROOT / "docs" / "recipes.md").read_text(encoding="utf-8")
START, *SECTIONS = PAGE.split("\n## ")
RECIPES = {re.sub(r"\W+", "-", text.splitlines()[0].lower()): text for text in SECTIONS}
COMPARE = "recipes.md#a-winner-a-score-or-an-amount"


@pytest.fixture
def tables(write, tmp_path, monkeypatch):
    names = re.findall(r"`([\w/]+\.(?:csv|txt))`", PAGE)
    for name, text in zip(names, re.findall(r"```csv\n(.*?)```", PAGE, re.DOTALL), strict=True):
        write(text, name)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", RECIPES)
def test_a_recipe_prints_what_the_page_says(tables, name):
    code = "".join(re.findall(r"```python\n(.*?)```", START + RECIPES[name], re.DOTALL))
    example = doctest.DocTestParser().get_doctest(code, {}, name, None, 0)
    assert doctest.DocTestRunner().run(example) == (0, code.count(">>>"))


def test_the_messages_point_only_to_recipes_that_exist():
    files = (PACKAGE / "_practice" / "reading").rglob("*.py")
    source = "".join(file.read_text(encoding="utf-8") for file in files)
    named = set(re.findall(r"""recipe\(['"](.*?)['"]\)""", source))
    assert named
    assert named <= set(RECIPES)


@pytest.mark.parametrize(
    ("path", "flags", "name"),
    [
        ("matches.csv", "--outcome winner", "a-winner-a-score-or-an-amount"),
        ("runs.csv", "", "a-forecaster-in-several-columns"),
        ("runs.csv", "--forecaster prompt", "a-forecaster-in-several-columns"),
        ("towns", "--event day", "a-key-in-the-file-name"),
        ("hub.csv", "", "mixed-rows-or-lists"),
        ("lists.csv", "", "mixed-rows-or-lists"),
        ("aligned.txt", "", "aligned-text"),
        ("aligned.txt", "--event event", "aligned-text"),
    ],
)
def test_a_recipes_table_is_refused_with_a_pointer_and_no_wrong_hint(tables, path, flags, name):
    with pytest.raises(PartialInfoError, match=f"docs/recipes.md#{name}") as refusal:
        read(path, **with_flags(flags))
    assert not re.search("--yes|--void|--missing|Keep one$|Correct", str(refusal.value))


def test_picks_get_a_check_that_points_to_their_recipe(tables):
    [check] = checks(read("picks.csv", probability="confidence", scale="percent"))
    assert "docs/recipes.md#a-pick-and-a-confidence" in check


def test_the_hint_for_a_hubs_rows_gives_its_probabilities(tables):
    with pytest.raises(PartialInfoError) as refusal:
        read("hub.csv")
    assert panels(read("hub.csv", **with_flags(hint(refusal.value, "--where")))) == {
        "week 1 / rise": {"Ann": 0.9, "Bo": 0.6},
        "week 1 / fall": {"Ann": 0.1, "Bo": 0.4},
    }


@pytest.mark.parametrize(
    "cells",
    [["0", "6", "1", "0"], ["0", "2.5", "11", "0"], ["2-1", "0-0", "1-3", ""], ["Ayr", "", "", ""]],
)
def test_amounts_scores_and_names_get_no_hint_with_their_own_value(load, cells):
    rows = "".join(f"Ayr v Rye {i},0.5,{cell}\n" for i, cell in enumerate(cells))
    with pytest.raises(PartialInfoError, match=COMPARE) as refusal:
        load(f"event,Ida,outcome\n{rows}")
    assert not re.search(r"--yes|--void \d", str(refusal.value))


def test_codes_that_another_column_shares_still_get_the_hint_for_yes(load):
    text = "event,Ida,half,outcome\nx,0.3,home,away\ny,0.9,away,home\n"
    with pytest.raises(PartialInfoError, match="--yes VALUE"):
        load(text)
    assert outcomes(load(text, yes="home")) == [0, 1]


@pytest.mark.parametrize(
    "text",
    [
        "event,home,Ida,outcome\nx,GB,0.8,GB\ny,KC,0.4,GB\nz,SF,0.7,SF\n",
        "event,Ida,outcome\nGB@KC,0.8,GB\nSF@NE,0.4,NE\n",
    ],
)
def test_a_winner_with_a_short_name_is_not_offered_as_yes(load, text):
    with pytest.raises(PartialInfoError, match=COMPARE) as refusal:
        load(text)
    assert "--yes" not in str(refusal.value)


def test_a_short_label_that_is_a_word_of_the_events_is_offered_as_yes(load):
    with pytest.raises(PartialInfoError, match="--yes"):
        load("event,Ida,outcome\nup on Monday,0.8,up\nup on Friday,0.4,dn\n")


def test_a_small_amount_is_not_offered_as_void(load):
    with pytest.raises(PartialInfoError, match="If it is a score or an amount") as refusal:
        load("event,Ida,outcome\nx,0.8,0\ny,0.4,0.2\n")
    assert "--void 0.2" not in str(refusal.value)
