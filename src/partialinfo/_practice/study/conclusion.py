"""What a reader of one study most needs to know, and the phrases that compare two scores."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from partialinfo._common.wording import listing
from partialinfo._practice.aggregators import LABELS
from partialinfo._practice.study.bootstrap import LEVEL
from partialinfo._practice.study.changes import changes
from partialinfo._practice.study.contests import percent

VERBS = {"better": "beats", "worse": "loses to", "unclear": "cannot be told apart from"}
_NAMES = {"better": "helped", "worse": "did harm", "unclear": "made no clear difference"}
_ALTERNATIVES = {
    "best_forecaster": "Following whoever has the best record",
    "base_rate": "Ignoring the forecasts and giving the share of other events that happened",
}


def conclusion(scores: pd.DataFrame, rivals: pd.DataFrame, forward: bool) -> list[str]:
    """How `learned` did and why, what did better, and how the letter's formula did."""
    rows = by_panel(scores)
    whole, formula = rows["all"], "There are no pairs on which to try the letter's formula."
    if "pairs" in rows:
        formula = f"On pairs, the letter's formula (revealed) {standing(rows['pairs']['revealed'])}"
    setting = "On whole panels of forecasters" + ", forward in time" * forward
    learned = f"{setting}, learned {standing(whole['learned'])}"
    against = rivals.query("panel == 'all'").set_index("against").to_dict("index")
    unit = whole["average"]["brier"] / 100
    cause = _cause(whole["learned_anonymous"], against["learned_anonymous"], unit)
    alternatives = list(_better_alternatives(whole, against))
    if np.isnan(whole["learned"]["low"]):
        chance = "The events are too few, or too alike, to rule out chance."
        return [learned, cause, *alternatives, formula, chance]
    return [learned, cause, *alternatives, _best(whole), formula]


def by_panel(scores: pd.DataFrame) -> Any:
    """Each row of the scores with its change in percent, by panel and then by aggregator."""
    table = changes(scores).merge(scores).set_index("aggregator")
    return {panel: rows.to_dict("index") for panel, rows in table.groupby("panel")}


def standing(row: Any) -> str:
    """The end of a sentence that compares an aggregator with the average."""
    if row["change"] == 0:
        return "has the same Brier score as the average."
    if np.isnan(row["low"]):
        return f"has a Brier score {by(row['change'])} than the average's."
    only = "only " * (row["verdict"] != "unclear" and abs(row["change"]) < 1)
    return (
        f"{VERBS[row['verdict']]} the average: its Brier score is {only}{by(row['change'])}"
        f"{_interval(row['low'], row['high'])}."
    )


def by(change: float) -> str:
    """A change in percent, in words."""
    return f"{percent(change, sign='')}% {'lower' if change < 0 else 'higher'}"


def _cause(anonymous: Any, named: Any, unit: float) -> str:
    """The change of `learned` in two parts, both in percent of the average's score."""
    rest, low, high = (named[f"brier_{part}"] / unit for part in ("difference", "low", "high"))
    verdict = named["brier_verdict"]
    if rest == 0:
        return (
            "This table cannot show whether knowing who said what helps: learned had no track "
            "record that set the forecasters apart."
        )
    parts = (
        f"alone (learned_anonymous) changes the score by {percent(anonymous['change'])}%, "
        f"and the forecasters' names by a further {percent(rest)}%{_interval(low, high)}."
    )
    if np.isnan(low):
        return f"Recalibration {parts}"
    if verdict != "better" and anonymous["verdict"] == "better":
        return (
            f"Only recalibration clearly helped, not knowing who said what: recalibration {parts}"
        )
    return f"Knowing who said what {_NAMES[verdict]}: recalibration {parts}"


def _better_alternatives(whole: Any, against: Any) -> Iterator[str]:
    """A sentence for each alternative to pooling that does better than the average or `learned`."""
    for name, description in _ALTERNATIVES.items():
        row, learned = whole[name], against[name]
        leads, doubtful = {}, []
        if row["change"] < 0:
            leads["the average"] = row["change"]
            if row["verdict"] == "unclear":
                doubtful.append("the average")
        if learned["brier_difference"] > 0:
            leads["learned"] = -100 * learned["brier_difference"] / whole["learned"]["brier"]
            if learned["brier_verdict"] == "unclear":
                doubtful.append("learned")
        if not leads:
            continue
        sizes = listing(f"{by(change)} than {rival}'s" for rival, change in leads.items())
        sentence = (
            f"{description} ({name}) does better than {listing(leads, 'and better than')}: "
            f"its Brier score is {sizes}."
        )
        if doubtful and not np.isnan(whole["learned"]["low"]):
            sentence += f" Its lead over {listing(doubtful, 'and over')} could be chance."
        yield sentence


def _best(whole: Any) -> str:
    best = min(whole, key=lambda name: (round(whole[name]["change"], 9), name != "learned"))
    if best in ("average", "learned"):
        return f"No aggregator scores lower than {'the ' * (best == 'average')}{best}."
    return (
        f"The best in hindsight is {_named(best)}, whose score is "
        f"{by(whole[best]['change'])} than the average's."
    )


def _interval(low: float, high: float) -> str:
    return "" if np.isnan(low) else f" ({LEVEL:.0%} interval {percent(low)}% to {percent(high)}%)"


def _named(name: str) -> str:
    """The report's word for an aggregator, and the command's if one would not guess it."""
    label = LABELS[name]
    return (
        label if label.lower().replace(" ", "_").replace("-", "_") == name else f"{label} ({name})"
    )
