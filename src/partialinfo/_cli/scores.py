"""What `partialinfo evaluate` prints: the conclusion, then a table of scores."""

from typing import Any

import pandas as pd

from partialinfo._cli.output import is_for_terminal, print_table
from partialinfo._common.wording import count
from partialinfo._practice.api import evaluate
from partialinfo._practice.learning.panels import Panels
from partialinfo._practice.learning.record import PRIOR_EVENTS
from partialinfo._practice.pooling.notes import few_clusters_warnings
from partialinfo._practice.pooling.pool import aggregates
from partialinfo._practice.reading.read import read_forecasts
from partialinfo._practice.study.changes import changes
from partialinfo._practice.study.design import Design
from partialinfo._practice.study.findings import conclusion
from partialinfo._practice.study.phrasing import percent
from partialinfo._practice.study.study import study_of

_FEW = 3  # of many forecasters, this many are shown at each end
_LEGEND = (
    "Lower is better. The rows marked 'all' pool every forecast of an event, and those marked "
    "'pairs' take two at a time. change compares the Brier score with the average's, and its 95% "
    "interval runs from low to high. --format csv compares the log scores too."
)
_SHORT_LEGEND = (
    "Lower is better. change compares each Brier score with the average's on the same events. "
    "--details adds the other aggregators, and more."
)


def print_details(files: list[str], format: str, seed: int, **options: Any) -> None:
    """Every score and finding. An aligned table has only the columns that fit on a terminal."""
    scores = evaluate(files, seed=seed, **options)
    sentences = scores.attrs["conclusion"]
    notes = [note for note in scores.attrs["notes"] if note not in sentences]
    if format == "csv":
        print_table(scores, format, notes=[*sentences, *notes])
        return
    if is_for_terminal(format):
        scores = scores.sort_values("panel", key=lambda panel: panel != "all", kind="stable")
    compared = changes(scores).where(scores["aggregator"] != "average")
    columns = [_percentages(compared[name]) for name in ["change", "low", "high"]]
    table = scores[["panel", "aggregator", "brier"]].join([*columns, scores["log_score"]])
    paragraphs = sentences if is_for_terminal(format) else [" ".join(sentences)]
    print_table(table, format, 4, [_LEGEND, *notes], paragraphs)


def print_overview(
    files: list[str], format: str, seed: int, clip: float | None, **options: Any
) -> None:
    """The main conclusions, and the forecasters beside `average` and `learned`."""
    forecasts = read_forecasts(files, **options)
    design = Design(forecasts, seed)
    tables, resolved = study_of(design, clip), design.resolved.clipped(clip)
    notes = [_SHORT_LEGEND, *forecasts.notes, *forecasts.cautions, *few_clusters_warnings(resolved)]
    whole = tables["changes"].merge(tables["scores"]).query("panel == 'all'")
    pools = whole.set_index("aggregator").loc[["average", "learned"]]
    pools = pools.assign(events=len(resolved.size))[["events", "brier", "change"]]
    people = _against_the_average(resolved)
    if len(people) > 2 * _FEW + 2:
        notes.append(
            f"The table has the {_FEW} best and the {_FEW} worst of "
            f"{count(len(people), 'forecaster')}, allowing for how long their records are."
        )
        people = pd.concat([people[:_FEW], people[-_FEW:]])
    table = pd.concat([pools, people.sort_values("change", kind="stable")])
    table = table.reset_index(names="name")
    change = _percentages(table.pop("change").mask(table.index == 0))
    sentences = conclusion(tables["scores"], tables["rivals"], design.scope, brief=True)
    print_table(table.join(change), format, 4, notes, sentences)


def _against_the_average(resolved: Panels) -> pd.DataFrame:
    """Each forecaster's score, and its change from the average's on the same events. Best first."""
    average = (aggregates(["average"], resolved)["average"] - resolved.outcome) ** 2
    losses = pd.DataFrame({"own": resolved.brier_losses(), "average": resolved.spread(average)})
    totals = losses.assign(events=1).groupby(resolved.forecasters[resolved.forecaster]).sum()
    totals["brier"] = totals["own"] / totals["events"]
    totals["change"] = (100 * (totals["own"] / totals["average"] - 1)).round(9)
    shrunk = (totals["own"] - totals["average"]) / (totals["events"] + PRIOR_EVENTS)
    return totals.loc[shrunk.sort_values(kind="stable").index, ["events", "brier", "change"]]


def _percentages(changes: pd.Series) -> pd.Series:
    """The column as text, aligned to the right."""
    cells = changes.map(percent).str.replace("−", "-")
    cells = cells.mask(cells != "", lambda cell: cell + "%")
    width = max(len(str(changes.name)), cells.str.len().max())
    return cells.str.rjust(width).rename(str(changes.name).rjust(width))
