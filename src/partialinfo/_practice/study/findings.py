"""The results of one study in plain sentences, with the `conclusion` that matters most."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from partialinfo._common.tables import Tables
from partialinfo._common.wording import count, listing
from partialinfo._practice.aggregators import LABELS
from partialinfo._practice.learning.panels import Panels
from partialinfo._practice.pooling.notes import (
    clip_note,
    events_phrase,
    few_clusters_warnings,
    holdout_notes,
)
from partialinfo._practice.study.bootstrap import FEWEST_CLUSTERS, LEVEL
from partialinfo._practice.study.changes import OTHER_CLIPS, changes
from partialinfo._practice.study.design import Design
from partialinfo._practice.study.isotonic import FOLDS
from partialinfo._practice.study.phrasing import ALL_SCHEMES, SCHEMES, TESTED, percent

_VERBS = {"better": "beats", "worse": "loses to", "unclear": "cannot be told apart from"}
_EFFECTS = {"better": "helped", "worse": "did harm", "unclear": "made no clear difference"}
_ALTERNATIVES = {
    "best_forecaster": "Following whoever has the best record",
    "base_rate": "Ignoring the forecasts and going by how often other events happened",
}
_MAY_BE_CHANCE = "The events are too few, or too alike, to rule out chance."
_DEFINITIONS = (
    "The Brier score is the mean squared error, and learned is the rule that uses other events' "
    "outcomes to recalibrate the forecasts and to weight the forecasters."
)
_UNCLEAR_BOLDNESS = "neither clearly too bold nor clearly too timid"


class Score(NamedTuple):
    """A row of `scores`, with its change from the average in percent."""

    brier: float
    change: float
    low: float
    high: float
    verdict: str
    change_from_given: float
    log_score_verdict: str
    uncertainty: float


class Difference(NamedTuple):
    """A row of `rivals`: one aggregator's Brier score minus another's."""

    brier_difference: float
    brier_low: float
    brier_high: float
    brier_verdict: str


Counts: TypeAlias = Mapping[str, float]  # the row of `datasets`
Scores: TypeAlias = dict[str, Score]  # of one scheme, by aggregator


def findings(tables: Tables, design: Design, clip: float | None) -> pd.DataFrame:
    """A `sentence` in each row, by `topic`: data, model, each scheme, clipping and conclusion."""
    data = {str(name): column.item() for name, column in tables["datasets"].items()}
    rows, whole, forecasts = _by_scheme(tables["scores"]), design.whole, design.forecasts
    topics = {
        "data": [*_what_was_scored(data), *forecasts.notes, *forecasts.cautions],
        "model": _estimates(data),
        "pairs": _on_pairs(rows["pairs"], data, design.paired) if "pairs" in rows else [],
        "pairs_recalibrated": _on_recalibrated_pairs(
            rows.get("pairs_recalibrated", {}), data, whole.dated
        ),
        "all": [
            *holdout_notes(whole, forecasts.moments_are_cut_offs),
            *few_clusters_warnings(whole),
            *_on_whole_panels(rows["all"], data),
        ],
        "clipping": [_clipping_note(data, clip), sensitivity_note(tables["changes"], data["clip"])],
        "conclusion": conclusion(tables["scores"], tables["rivals"], design.scope),
    }
    sentences = [(topic, sentence) for topic in topics for sentence in topics[topic]]
    return pd.DataFrame(sentences, columns=["topic", "sentence"])


def conclusion(
    scores: pd.DataFrame, rivals: pd.DataFrame, scope: str, brief: bool = False
) -> list[str]:
    """How `learned` did and why, what did better, and how the letter's formula did.

    `scope` says what was scored, such as "75 events". The sentences assume no other context.
    `brief` leaves out those on rules that only the whole table of scores shows.
    """
    rows, against = _by_scheme(scores), _by_rival(rivals)
    whole = rows["all"]
    sentences = [f"On {scope}, learned {_compared_with_average(whole['learned'])} {_DEFINITIONS}"]
    if not brief:
        sentences.append(_gain_decomposition(whole, against["learned_anonymous"]))
    sentences += _better_alternatives(whole, against)
    if np.isnan(whole["learned"].low):
        return [*sentences, _formula_on_pairs_sentence(rows), _MAY_BE_CHANCE]
    if not brief:
        sentences.append(_best_rule_sentence(whole))
    return [*sentences, _formula_on_pairs_sentence(rows)]


def _by_scheme(scores: pd.DataFrame) -> dict[str, Scores]:
    """Each scheme's scores."""
    table = changes(scores).merge(scores).set_index("aggregator")
    return {
        str(scheme): {name: Score(*row) for name, *row in rows[list(Score._fields)].itertuples()}
        for scheme, rows in table.groupby("panel")
    }


def _by_rival(rivals: pd.DataFrame) -> dict[str, Difference]:
    """The differences on whole panels, by the name of the aggregator that is subtracted."""
    rows = rivals.query("panel == 'all'").set_index("against")[list(Difference._fields)]
    return {name: Difference(*row) for name, *row in rows.itertuples()}


def _what_was_scored(data: Counts) -> Iterator[str]:
    yield (
        f"The study scores {count(data['forecasts'], 'forecast')} of "
        f"{events_phrase(data['events'], data['clusters'])}."
    )
    nouns = {"missing": "missing forecast", "unresolved": "unresolved event"}
    if left_out := [count(data[key], noun) for key, noun in nouns.items() if data[key]]:
        yield f"It leaves out {listing(left_out)}."
    if not data["paired_events"]:
        yield "There are no pairs of forecasters: no resolved event has two forecasts."
    elif single := data["events"] - data["paired_events"]:
        yield f"The scores for pairs leave out {count(single, 'event')} with a single forecast."
    if data["pairs_sampled"]:
        yield (
            f"There are too many pairs to score them all, so {data['pairs']:,} were sampled "
            f"with seed {data['seed']}."
        )


def _estimates(data: Counts) -> Iterator[str]:
    """How confident the forecasters are, and how much information they share."""
    yield (
        f"On average a forecast gives {data['confidence']:.0%} to the side that it favours, "
        f"and that side comes true {data['accuracy']:.0%} of the time."
    )
    if (overlap := data["pair_overlap"]) < -0.005:
        yield (
            "Two forecasters tend to contradict each other, which the formula (revealed) does not "
            f"allow for: their estimated share of common information is −{-overlap:.0%}."
        )
    elif np.isfinite(overlap):
        yield f"Two forecasters share an estimated {overlap:z.0%} of their information."


def _on_pairs(rows: Scores, data: Counts, paired: Panels) -> Iterator[str]:
    gap, low, high = (100 * data[f"pair_boldness{end}"] for end in ("", "_low", "_high"))
    if np.isfinite(low) and gap:
        verdict = "too bold" if low > 0 else "too timid" if high < 0 else _UNCLEAR_BOLDNESS
        yield (
            f"The average of a pair is {verdict}. It gives {data['pair_average']:.1%} to the side "
            f"that it favours, which comes true {data['pair_accuracy']:.1%} of the time: a gap of "
            f"{percent(gap)} points ({LEVEL:.0%} interval {percent(low)} to {percent(high)})."
        )
    if (paired.question >= 0).any():
        yield (
            "For pairs, each option of a question is scored on its own. The options are rescaled "
            "to sum to 1 only when all the forecasters are pooled."
        )
    yield from _log_score_note(rows, "pairs")
    if data["paired_events"] < data["events"]:
        yield from _no_interval_note(
            rows["revealed"], data["paired_clusters"], "The scores for pairs"
        )


def _on_recalibrated_pairs(rows: Scores, data: Counts, forward: bool) -> Iterator[str]:
    if rows:
        yield (
            "If each forecast in a pair is first recalibrated on other events, the formula "
            f"(revealed) {_compared_with_average(rows['revealed'])}"
        )
        if abs(cost := rows["average"].change_from_given) > 1e-9:
            yield f"That recalibration makes the average's own score {_percent_phrase(cost)}."
        yield from _log_score_note(rows, "pairs_recalibrated")
    elif data["paired_events"] and forward:
        yield "Recalibrated pairs are left out, since recalibration would use later outcomes."
    elif data["paired_events"]:
        yield (
            "The pairs were not recalibrated: that needs some events that happened and some that "
            f"did not, in at least {FOLDS} clusters."
        )


def _on_whole_panels(rows: Scores, data: Counts) -> Iterator[str]:
    yield from _no_interval_note(rows["learned"], data["clusters"], "The scores")
    yield from _log_score_note(rows, "all")
    if data["disagreement"] >= 1.05:
        yield (
            "The forecasters disagree more than the model behind crowd and the fitted structure "
            f"(gaussian) allows: within events, the variance of their probits is "
            f"{data['disagreement']:,.1f} times the model's limit."
        )


def _log_score_note(rows: Scores, scheme: str) -> Iterator[str]:
    """A sentence, if the log score's verdict is not that of the Brier score."""
    name = TESTED[scheme]
    if (verdict := rows[name].log_score_verdict) != rows[name].verdict:
        yield f"By the log score, {name} {_VERBS[verdict]} the average on {SCHEMES[scheme]}."


def _no_interval_note(row: Score, clusters: float, scores: str) -> Iterator[str]:
    """The reason, if the row has no interval."""
    if not np.isnan(row.low):
        return
    if clusters < FEWEST_CLUSTERS:
        reason = f"those need at least {FEWEST_CLUSTERS} clusters (unrelated events or groups)"
    elif row.uncertainty < 1e-12:
        reason = "all the events have the same outcome"
    else:
        reason = "they differ too little from one event or cluster to the next"
    yield f"{scores} have no intervals, since {reason}."


def _clipping_note(data: Counts, clip: float | None) -> str:
    """What the clip did, from the row of `datasets`."""
    if not data["clipped"]:
        return "No forecast needed clipping."
    certain = f"{data['certain']:,}" if data["certain"] else "none"
    return (
        f"{clip_note(clip)} It moved {data['clipped']:,} of the {data['forecasts']:,} scored "
        f"forecasts; {certain} had been exactly 0 or 1."
    )


def sensitivity_note(changes: pd.DataFrame, clip: float) -> str:
    """A sentence on the changes from the average whose sign depends on the clip."""
    others = listing([f"{value:g}" for value in OTHER_CLIPS if value != clip], "or")
    turning = changes[changes["turns_on_clip"]]
    if turning.empty:
        return f"A clip of {others} would turn no gain into a loss, and no loss into a gain."
    clear = turning[turning["verdict"] != "unclear"].to_dict("records")
    named = listing(f"{LABELS[row['aggregator']]} on {ALL_SCHEMES[row['panel']]}" for row in clear)
    return (
        f"A clip of {others} would turn a gain into a loss, or the reverse, in {len(turning)} of "
        f"the {(changes['aggregator'] != 'average').sum()} comparisons with the average, "
        + (f"including {named}." if clear else "but in no clear win or loss.")
    )


def _compared_with_average(row: Score) -> str:
    """The end of a sentence that compares an aggregator with the average."""
    if row.change == 0:
        return "has the same Brier score as the average."
    if np.isnan(row.low):
        return f"has a Brier score {_percent_phrase(row.change)} than the average's."
    only = "only " if row.verdict != "unclear" and abs(row.change) < 1 else ""
    size, interval = _percent_phrase(row.change), _interval_phrase(row.low, row.high)
    return f"{_VERBS[row.verdict]} the average: its Brier score is {only}{size}{interval}."


def _percent_phrase(change: float) -> str:
    """A change in percent, in words."""
    return f"{percent(change, sign='')}% {'lower' if change < 0 else 'higher'}"


def _formula_on_pairs_sentence(rows: dict[str, Scores]) -> str:
    """A sentence that compares `revealed`, the letter's formula, with the average on pairs."""
    formula = "the formula of Ernst et al. (revealed)"
    if "pairs" not in rows:
        return f"There are no pairs of forecasters on which to try {formula}."
    return f"On pairs of forecasters, {formula} {_compared_with_average(rows['pairs']['revealed'])}"


def _gain_decomposition(whole: Scores, difference: Difference) -> str:
    """The change of `learned` in two parts, given its `difference` from `learned_anonymous`.

    Both parts are in percent of the average's score.
    """
    anonymous, unit = whole["learned_anonymous"], whole["average"].brier / 100
    rest, verdict = difference.brier_difference / unit, difference.brier_verdict
    low, high = difference.brier_low / unit, difference.brier_high / unit
    if rest == 0:
        return (
            "This table cannot show whether knowing who said what helps: learned had no track "
            "record that set the forecasters apart."
        )
    parts = (
        f"Recalibration alone (learned_anonymous) changes the score by "
        f"{percent(anonymous.change)}%, and weighting the forecasters changes it by a further "
        f"{percent(rest)}%{_interval_phrase(low, high)}."
    )
    if np.isnan(low):
        return parts
    if verdict != "better" and anonymous.verdict == "better":
        return f"Only recalibration clearly helped. {parts}"
    return f"Knowing who said what {_EFFECTS[verdict]}. {parts}"


def _better_alternatives(whole: Scores, against: dict[str, Difference]) -> Iterator[str]:
    """A sentence for each alternative to pooling that does better than the average or `learned`."""
    for name, description in _ALTERNATIVES.items():
        row, learned = whole[name], against[name]
        leads, doubtful = {}, []
        if row.change < 0:
            leads["the average"] = row.change
            if row.verdict == "unclear":
                doubtful.append("the average")
        if learned.brier_difference > 0:
            leads["learned"] = -100 * learned.brier_difference / whole["learned"].brier
            if learned.brier_verdict == "unclear":
                doubtful.append("learned")
        if not leads:
            continue
        sizes = listing(
            f"{_percent_phrase(change)} than {rival}'s" for rival, change in leads.items()
        )
        sentence = (
            f"{description} ({name}) does better than {listing(leads, 'and better than')}: "
            f"its Brier score is {sizes}."
        )
        if doubtful and not np.isnan(whole["learned"].low):
            sentence += f" Its lead over {listing(doubtful, 'and over')} could be chance."
        yield sentence


def _best_rule_sentence(whole: Scores) -> str:
    """A sentence that names the rule with the lowest score. A tie goes to `learned`."""
    best = min(whole, key=lambda name: (round(whole[name].change, 9), name != "learned"))
    if best == "learned":
        return "No other rule does better than learned."
    if best == "average":
        return "No rule does better than the average."
    return (
        f"In hindsight the best rule is {best}, "
        f"whose score is {_percent_phrase(whole[best].change)} than the average's."
    )


def _interval_phrase(low: float, high: float) -> str:
    return "" if np.isnan(low) else f" ({LEVEL:.0%} interval {percent(low)}% to {percent(high)}%)"
