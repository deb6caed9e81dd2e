"""The loaders of quizzes, which ask which of two answers is true."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.loading import read_metaggr, read_r, table

# The answer ends each statement, as [T], [F.], (True) or the like.
_ANSWER = r"[\[(](T|F)[^\[(]*$"
# Statements recur from year to year. Two count as the same if this many first letters agree.
_PREFIX_LENGTH = 45


def general_knowledge(folder: Path) -> Iterator[Forecasts]:
    """Whether a statement about science is true, in five panels. Each statement is a cluster."""
    rows = read_metaggr(folder, "GK", range(1, 6))
    yield table("general_knowledge", rows.event, rows.person, rows.p, rows.truth, rows.event)


def prelec(folder: Path) -> Iterator[Forecasts]:
    """Three studies in which people answered yes or no, and said how sure they were."""
    studies = [("1c", "states", "state"), ("2", "trivia", "qname"), ("3", "lesions", "image")]
    for number, name, column in studies:
        file = folder / f"study{number}.csv"
        rows = pd.read_csv(file, encoding="latin-1", dtype={"subject": str})
        p = rows.confidence.where(rows.own == 1, 1 - rows.confidence)
        yield table(f"prelec_{name}", rows[column], rows.subject, p, rows.actual, rows[column])


def political_knowledge(folder: Path) -> Iterator[Forecasts]:
    """Whether a statement is true, from each person's confidence and whether they were right."""
    rows = read_r(folder / "question_results.rda").query("confidence >= 0.5")
    rows = rows.dropna(subset="user_id").astype(
        dict.fromkeys(["year", "question_no", "user_id"], int)
    )
    event = rows.year.astype(str) + "-" + rows.question_no.astype(str)
    text = rows.question.astype("category")
    true = text.str.extract(_ANSWER, expand=False) == "T"
    statement = text.str.lower().str.replace("[^a-z]", "", regex=True).str[:_PREFIX_LENGTH]
    # The source's `outcome` says whether the person answered correctly.
    p = rows.confidence.where((rows.outcome == 1) == true, 1 - rows.confidence)
    yield table("political_knowledge", event, rows.user_id, p, true, statement)


def brainbench(folder: Path) -> Iterator[Forecasts]:
    """Which of two versions of an abstract has the true result."""
    rows = pd.read_csv(folder / "participant_data.csv").astype({"pid": int, "abstract_id": int})
    altered_by = rows.journal_section.str.split("_").str[0]  # a human or a machine
    rows = rows.assign(event=rows.abstract_id.astype(str) + " " + altered_by)
    rows = rows.drop_duplicates(["event", "pid"])
    rows = rows[rows.duplicated("event", keep=False)]
    # If every event were "the original is true", all would happen. So for an abstract with an odd
    # id, the event is that the altered version is true.
    outcome, confidence = rows.abstract_id % 2 == 0, 0.5 + rows.confidence / 200
    p = confidence.where((rows.correct == 1) == outcome, 1 - confidence)
    yield table("brainbench", rows.event, rows.pid, p, outcome, rows.abstract_id)
