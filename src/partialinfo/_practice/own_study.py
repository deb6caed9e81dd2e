"""The study of the user's table, as the workflow runs it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.tables import Tables
from partialinfo._practice.reading.read import read_forecasts
from partialinfo._practice.sources.catalogue import SOURCES
from partialinfo._practice.spelling import spelled_for
from partialinfo._practice.study.study import study


def compute(data: Sequence[str], options: Mapping[str, Any], clip: float, seed: int) -> Tables:
    """The study's tables. The data set is renamed if a public one has its name."""
    if not data:
        raise PartialInfoError("nothing to study: set data=FILE")
    titles = [item for source in SOURCES.values() for item in source.titles.items()]
    with spelled_for("config"):
        forecasts = read_forecasts(data, **options)
        if any(forecasts.name in name_and_title for name_and_title in titles):
            forecasts = replace(forecasts, name=f"{forecasts.name} (your file)")
        return study(forecasts, clip, seed)
