"""The study of the user's table, as the workflow runs it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from partialinfo._errors import PartialInfoError
from partialinfo._reading.read import read_forecasts
from partialinfo._sources.catalogue import names_in_use
from partialinfo._study.study import study
from partialinfo._tables import Tables


def compute(data: Sequence[str], options: Mapping[str, Any], clip: float, seed: int) -> Tables:
    """Its tables, under a name that no public set has."""
    if not data:
        raise PartialInfoError("nothing to study: set data=FILE")
    try:
        forecasts = read_forecasts(data, **options)
    except PartialInfoError as error:
        if " --" not in str(error):
            raise
        raise PartialInfoError(f"{error}\nAfter --config, write --NAME X as data_NAME=X.") from None
    if forecasts.name in names_in_use():
        forecasts = replace(forecasts, name=f"{forecasts.name} (your file)")
    return study(forecasts, clip, seed)
