"""Each forecaster's record, and what `learned` had to learn from."""

import numpy as np
import pandas as pd

from partialinfo._common.wording import count
from partialinfo._practice.learning.learned import FittedEnsemble
from partialinfo._practice.learning.stream import Stream
from partialinfo._practice.study.holdout import refit_times

FEW_CLUSTERS = 10


def standings(stream: Stream) -> pd.DataFrame:
    """A row for each forecaster of a clipped stream, best first."""
    fitted = FittedEnsemble.fit(stream)
    losses = pd.Series(stream.brier_losses()).groupby(stream.forecaster)
    table = pd.DataFrame(
        {
            "forecaster": stream.forecasters,
            "n": losses.count(),
            "brier": losses.mean(),
            "skill": fitted.skill,
            "weight": fitted.weights(),
        }
    )
    table = table.sort_values(["skill", "brier"], ascending=[False, True], kind="stable")
    return table.reset_index(drop=True)


def advice(stream: Stream) -> list[str]:
    """What to expect of `learned`, and what it had to go on."""
    lead = "learned is the one to use."
    if np.isnan(stream.outcome).all():
        return [f"{lead} {experience(stream)}"]
    taught = held_out(stream) if stream.dated else [experience(stream), *held_out(stream)]
    expectation = (
        "Expect it to lower the average's Brier score by a few percent, and sometimes to lose a "
        "little; evaluate shows how it does on your events."
    )
    return [f"{lead} {expectation}", " ".join(taught), *cautions(stream)]


def experience(stream: Stream) -> str:
    """A sentence on what `learned` learns from all the resolved events."""
    events, clusters = _resolved(stream)
    if not events:
        return "It had no resolved events to learn from, so it is close to the probit average."
    grouped = f" in {count(clusters, 'cluster')}" if clusters < events else ""
    hindsight = ", whenever they became known" * stream.dated
    return f"It learned from {count(events, 'resolved event')}{grouped}{hindsight}."


def held_out(stream: Stream) -> list[str]:
    """Sentences on which outcomes were kept from the rules that learn."""
    resolved = ~np.isnan(stream.outcome)
    if not resolved.any():
        return []
    if not stream.dated:
        return [
            "For a resolved event, learned uses no outcome in that event's own cluster, "
            "but may use later ones."
        ]
    known = np.searchsorted(np.sort(stream.resolved), refit_times(stream)[resolved])
    had = f"For the last resolved event it had {known.max():,}."
    if not known.any():
        had = "None came in time for a resolved event, so there it is close to the probit average."
    said = ["For each event, learned uses only outcomes known before it was forecast.", had]
    if (stream.moment == np.inf).any():
        said.append("An open event with no cut-off counts as forecast now, and learns from all.")
    return [" ".join(said)]


def cautions(stream: Stream) -> list[str]:
    """A warning, if there are too few clusters to learn from safely."""
    events, clusters = _resolved(stream)
    if not 0 < clusters < FEW_CLUSTERS:
        return []
    units = count(clusters, "cluster" if clusters < events else "resolved event")
    return [
        f"Warning: too few clusters to learn from safely ({units}). With fewer than "
        f"{FEW_CLUSTERS}, learned can do worse than the average, above all if the outcomes in a "
        "cluster move together."
    ]


def _resolved(stream: Stream) -> tuple[int, int]:
    clusters = stream.cluster[~np.isnan(stream.outcome)]
    return len(clusters), len(np.unique(clusters))
