"""Join the public study and the user's own, table by table."""

from collections import defaultdict
from pathlib import Path

import pandas as pd

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.tables import Tables, read_table


def compute(*inputs: Path) -> Tables:
    """Stack the input files that have the same name."""
    if not inputs:
        raise PartialInfoError("nothing to study: set data=FILE, or add the target public_data")
    parts = defaultdict(list)
    for path in inputs:
        parts[path.stem].append(read_table(path))
    return {stem: pd.concat(tables, ignore_index=True) for stem, tables in parts.items()}
