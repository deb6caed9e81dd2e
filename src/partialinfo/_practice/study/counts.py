"""What a table of forecasts holds, and what was done to it."""

import numpy as np
import pandas as pd

from partialinfo._practice.learning.fit import fitted_structure
from partialinfo._practice.learning.panels import CLIP
from partialinfo._practice.study.design import Design
from partialinfo._practice.study.pairing import pair_overlap


def counts(design: Design, clip: float | None) -> pd.DataFrame:
    """The row of `datasets`.

    It covers the scored events. Only `missing`, `unresolved`, `information`, `overlap` and
    `disagreement` cover the whole table.
    """
    forecasts, panels, has_pairs = design.forecasts, design.resolved, "pairs" in design.names
    raw, p = panels.probability, panels.clipped(clip).probability
    level = CLIP if clip is None else clip  # for the estimates, which a certainty could decide
    structure = fitted_structure(whole := design.whole.clipped(level))
    variance = (whole.centred(whole.probits) ** 2).sum() / max((whole.size - 1).sum(), 1)
    outcome, weight = panels.outcome[panels.event], 1 / panels.size[panels.event]
    row = {
        "events": len(panels.size),
        "happened": int(panels.outcome.sum()),
        "forecasts": len(p),
        "clusters": len(set(panels.cluster)),
        "missing": forecasts.missing,
        "unresolved": int(forecasts.events["outcome"].isna().sum()) - len(forecasts.void),
        "clip": level,
        "clipped": panels.count_clipped(clip),
        "certain": int(np.isin(raw, (0, 1)).sum()),
        "paired_events": len(design.paired.size),
        "paired_clusters": len(set(design.paired.cluster)),
        "pairs": design.pairs.times.sum() if has_pairs else 0,
        "pairs_sampled": has_pairs and design.pairs.sampled,
        "seed": design.seed,
        "pair_overlap": pair_overlap(design.paired.clipped(level)) if has_pairs else np.nan,
        "information": structure.information,
        "overlap": structure.overlap,
        # The variance of the probits within events, as a multiple of `crowd`'s limit, 1/(N − 1).
        "disagreement": variance * (whole.size.max() - 1),
        # The mean probability of the outcome that a forecast favours, and how often it occurs.
        "confidence": np.average(np.maximum(p, 1 - p), weights=weight),
        "accuracy": np.average(0.5 + np.sign(p - 0.5) * (outcome - 0.5), weights=weight),
    }
    return pd.DataFrame([row])
