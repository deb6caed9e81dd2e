"""Whether a statement is true, from each person's confidence and whether they were right."""

from collections.abc import Iterator
from pathlib import Path

from partialinfo._practice.forecasts import Forecasts
from partialinfo._practice.sources.publisher import Source, read_r, table

SOURCE = Source(
    "softloud/gjp",
    "Forecasters, on whether statements about politics are true; clustered by statement",
    "Good Judgment Project",
    "MIT",
    {".rda": "16c7e409c8ab246dc064f2f52bae005eb6ce7b54/data/{}"},
    {"political_knowledge": "Political knowledge"},
    reposted=True,
    kind="quizzes",
    unseen=True,
)
# The answer ends each statement, as [T], [F.], (True) or the like.
_ANSWER = r"[\[(](T|F)[^\[(]*$"
# Statements recur from year to year. Two count as the same if this many first letters agree.
_PREFIX_LENGTH = 45


def load(folder: Path) -> Iterator[Forecasts]:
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
