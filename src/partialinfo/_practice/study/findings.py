"""The results of one study in plain sentences."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from partialinfo._common.tables import Tables
from partialinfo._common.wording import count, listing
from partialinfo._practice.learning.stream import Stream
from partialinfo._practice.study.bootstrap import FEWEST_CLUSTERS, LEVEL
from partialinfo._practice.study.clipping import clipped, sensitivity
from partialinfo._practice.study.conclusion import VERBS, by, by_panel, conclusion, standing
from partialinfo._practice.study.contests import PANELS, TESTED, percent
from partialinfo._practice.study.isotonic import FOLDS
from partialinfo._practice.study.panels import Design
from partialinfo._practice.study.track_record import cautions, held_out

_NEITHER = "neither clearly too bold nor clearly too timid"


def findings(tables: Tables, notes: Iterable[str], design: Design) -> pd.DataFrame:
    """A `sentence` in each row, by `topic`: data, model, each panel, clipping and conclusion."""
    data, rows = tables["datasets"].to_dict("records")[0], by_panel(tables["scores"])
    whole = design.whole
    topics = {
        "data": [*_contents(data), *notes],
        "model": _estimates(data),
        "pairs": _on_pairs(rows["pairs"], data, design.paired) if "pairs" in rows else [],
        "pairs_recalibrated": _recalibrated(rows.get("pairs_recalibrated"), data, whole.dated),
        "all": [*held_out(whole), *cautions(whole), *_on_whole_panels(rows["all"], data)],
        "clipping": [clipped(data), sensitivity(tables["changes"], data["clip"])],
        "conclusion": conclusion(tables["scores"], tables["rivals"], whole.dated),
    }
    sentences = [(topic, sentence) for topic in topics for sentence in topics[topic]]
    return pd.DataFrame(sentences, columns=["topic", "sentence"])


def _contents(data: Any) -> Iterator[str]:
    yield (
        f"The study scores {count(data['forecasts'], 'forecast')} of "
        f"{count(data['events'], 'event')} in {count(data['clusters'], 'cluster')}."
    )
    nouns = {"missing": "missing forecast", "unresolved": "unresolved event"}
    if left_out := [count(data[key], noun) for key, noun in nouns.items() if data[key]]:
        yield f"It leaves out {listing(left_out)}."
    if not data["paired_events"]:
        yield "There are no pairs: no resolved event has two forecasts."
    elif single := data["events"] - data["paired_events"]:
        yield f"The pairs leave out {count(single, 'event')} with a single forecast."
    if data["pairs_sampled"]:
        yield (
            f"The pairs are too many to score in full, so {data['pairs']:,} were sampled "
            f"with seed {data['seed']}."
        )


def _estimates(data: Any) -> Iterator[str]:
    yield (
        f"On average a forecast gives {data['confidence']:.0%} to the side that it favours, "
        f"and that side comes true {data['accuracy']:.0%} of the time."
    )
    if np.isfinite(overlap := data["pair_overlap"]):
        remark = ", which the model does not allow" if overlap < -0.005 else ""
        yield f"The overlap of a pair is estimated at {overlap:z.2f}{remark}.".replace("-", "−")


def _on_pairs(rows: Any, data: Any, paired: Stream) -> Iterator[str]:
    """Why the formula wins or loses. It is never nearer 1/2 than the average is."""
    formula, average, overlap = rows["revealed"], rows["average"], data["pair_overlap"]
    gap, low, high = (100 * data[f"pair_boldness{end}"] for end in ("", "_low", "_high"))
    if np.isfinite(low) and gap:
        verdict = "too bold" if low > 0 else "too timid" if high < 0 else _NEITHER
        yield (
            f"The average of a pair is {verdict}: what it gives to the side that it favours, less "
            f"how often that side comes true, is {percent(gap)} percentage points "
            f"({LEVEL:.0%} interval {percent(low)} to {percent(high)})."
        )
    calibration = formula["miscalibration"] - average["miscalibration"]
    if abs(calibration) > abs(formula["discrimination"] - average["discrimination"]):
        if formula["verdict"] == "better":
            yield "The formula gains by moving the average away from 1/2."
            if overlap > 0.9 and data["single_boldness_high"] < 0:
                yield (
                    "At so large an overlap there is little private information to pool, so the "
                    "gain points to timid forecasters, not to the model's mechanism."
                )
        elif formula["verdict"] == "worse":
            yield "The formula moves the average away from 1/2, and here it goes too far."
            if data["single_boldness_low"] > 0:
                yield "It takes single forecasts as calibrated, but they are already too bold."
            if overlap > 0.6:
                yield "The pairs share more than the one half that the letter's prior expects."
    if (paired.question >= 0).any():
        yield "Pairs are scored option by option; only whole panels are rescaled to sum to 1."
    yield from _log_score(rows, "pairs")
    if data["paired_events"] < data["events"]:
        yield from _no_interval(formula, data["paired_clusters"], "An interval for the pairs")


def _recalibrated(rows: Any, data: Any, forward: bool) -> Iterator[str]:
    if rows:
        yield f"On recalibrated pairs, the formula {standing(rows['revealed'])}"
        if abs(cost := rows["average"]["change_from_given"]) > 1e-9:
            yield f"Recalibration itself makes the average's score {by(cost)}."
        yield from _log_score(rows, "pairs_recalibrated")
    elif data["paired_events"] and forward:
        yield "Recalibrated pairs are left out, since their folds would use later outcomes."
    elif data["paired_events"]:
        yield (
            f"The pairs were not recalibrated: that takes both outcomes and at least {FOLDS} "
            "clusters, one for each fold."
        )


def _on_whole_panels(rows: Any, data: Any) -> Iterator[str]:
    yield from _no_interval(rows["learned"], data["clusters"], "An interval")
    yield from _log_score(rows, "all")
    if data["disagreement"] >= 1.05:
        yield (
            f"Within events the probits vary {data['disagreement']:,.1f} times as much as "
            "the model behind crowd and the fitted structure allows."
        )


def _log_score(rows: Any, panel: str) -> Iterator[str]:
    name = TESTED[panel]
    if (verdict := rows[name]["log_score_verdict"]) != rows[name]["verdict"]:
        yield f"By the log score, {name} {VERBS[verdict]} the average on {PANELS[panel]}."


def _no_interval(row: Any, clusters: int, interval: str) -> Iterator[str]:
    if not np.isnan(row["low"]):
        return
    if clusters < FEWEST_CLUSTERS:
        yield f"{interval} takes at least {FEWEST_CLUSTERS} clusters."
    elif row["uncertainty"] < 1e-12:
        yield f"{interval} takes both outcomes, and here all are alike."
    else:
        yield f"{interval} takes clusters that differ, and these differ too little."
