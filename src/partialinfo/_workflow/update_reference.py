"""Make a new build the reference, changing only the cells that no longer agree."""

import shutil
from pathlib import Path

import pandas as pd

from partialinfo._common.project import REFERENCE, STORED_STUDY
from partialinfo._common.tables import as_csv
from partialinfo._workflow import public_reference
from partialinfo._workflow.earlier import FORMAT_VERSION, VERSION_FILE
from partialinfo._workflow.job import exit_if_orphaned
from partialinfo._workflow.mismatches import table_names, updated_table
from partialinfo._workflow.public_reference import STORED
from partialinfo._workflow.rebuild import (
    OUTPUT_FOLDERS,
    fail_if,
    project_with,
    rebuilt,
    write_files,
)
from partialinfo._workflow.reference import holding
from partialinfo._workflow.text import NUMBERS, TEXTS, line_mismatches, macros

_REFUSAL = "the reference was left as it is"


def compute(cores: int | None, data_dir: str | None) -> None:
    """Nothing is written unless the whole build succeeds."""
    with holding(REFERENCE, to_change=True):
        _update(cores, data_dir)


def _update(cores: int | None, data_dir: str | None) -> None:
    scores = _new_public_scores(data_dir)
    # Some results are made from the stored scores, so the build must see the new ones.
    files = project_with((REFERENCE / "config.yaml").read_bytes())
    files |= {f"{STORED}/{name}": content for name, content in scores.items()}
    print("Rebuilding in an empty folder, with tests/reference/config.yaml.", flush=True)
    rebuild = rebuilt(files, cores)
    fail_if(rebuild.failures, _REFUSAL)
    made = {name: content for name, content in rebuild.outputs.items() if name.endswith(".csv")}
    numbers = pd.DataFrame(macros(rebuild.outputs.get(NUMBERS, b"")), columns=["macro", "value"])
    made["numbers.csv"] = as_csv(numbers).encode()
    tables = {name: updated_table(REFERENCE / name, content) for name, content in made.items()}
    texts = {
        name: content
        for name, content in rebuild.outputs.items()
        if name in TEXTS and _has_changed(REFERENCE / name, content)
    }

    exit_if_orphaned()
    write_files(STORED_STUDY, scores)
    write_files(REFERENCE, tables | texts | {VERSION_FILE: f"{FORMAT_VERSION}\n".encode()})
    for name in table_names(REFERENCE) - tables.keys():
        if name.startswith(OUTPUT_FOLDERS):
            (REFERENCE / name).unlink()
    if (REFERENCE / "public").is_dir():
        shutil.rmtree(REFERENCE / "public")
        print(f"Removed tests/reference/public, of format version 3: {STORED} replaces it.")
    if scores:
        print(f"Updated {STORED}.")
    else:
        print(f"Left {STORED} as it is: updating it takes the data of every public set.")
    print("Updated tests/reference. Read the changes before you commit them.")


def _has_changed(file: Path, text: bytes) -> bool:
    return not file.is_file() or bool(line_mismatches(file.name, file.read_bytes(), text))


def _new_public_scores(data_dir: str | None) -> dict[str, bytes]:
    """Recompute the stored scores if every public set is available, or else check the old ones."""
    folder = public_reference.data_at_hand(data_dir)
    if folder and public_reference.is_complete(folder):
        return public_reference.updated_files(STORED_STUDY, public_reference.studied(folder))
    public_reference.refuse_if_edited(STORED_STUDY, _REFUSAL)
    return {}
