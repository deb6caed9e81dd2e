"""Make a new build the reference, changing only the cells that no longer agree."""

import shutil

from partialinfo._common.project import REFERENCE, STORED_STUDY
from partialinfo._workflow import public_reference
from partialinfo._workflow.mismatches import (
    FORMAT_VERSION,
    VERSION_FILE,
    table_names,
    updated_table,
)
from partialinfo._workflow.public_reference import STORED
from partialinfo._workflow.rebuild import fail_if, project_with, rebuilt, write_files

_REFUSAL = "the reference was left as it is"


def compute(cores: int | None, data_dir: str | None) -> None:
    """Nothing is written unless the whole build succeeds."""
    scores = _new_public_scores(data_dir)
    # Some results are made from the stored scores, so the build must see the new ones.
    files = project_with((REFERENCE / "config.yaml").read_bytes())
    files |= {f"{STORED}/{name}": content for name, content in scores.items()}
    results = REFERENCE / "results"
    print("Rebuilding in an empty folder, with tests/reference/config.yaml.", flush=True)
    with rebuilt(files, cores) as rebuild:
        fail_if(rebuild.failures, _REFUSAL)
        tables = {
            name: updated_table(results / name, (rebuild.results / name).read_bytes())
            for name in table_names(rebuild.results)
        }

    write_files(STORED_STUDY, scores)
    write_files(results, tables | {VERSION_FILE: f"{FORMAT_VERSION}\n".encode()})
    for name in table_names(results) - tables.keys():
        (results / name).unlink()
    if (REFERENCE / "public").is_dir():
        shutil.rmtree(REFERENCE / "public")
        print(f"Removed tests/reference/public, of format version 3: {STORED} replaces it.")
    if scores:
        print(f"Updated {STORED}.")
    else:
        print(f"Left {STORED} as it is: updating it takes the data of every public set.")
    print("Updated tests/reference/results. Read the changes before you commit them.")


def _new_public_scores(data_dir: str | None) -> dict[str, bytes]:
    """Recompute the stored scores if every public set is available, or else check the old ones."""
    folder = public_reference.data_at_hand(data_dir)
    if folder and public_reference.is_complete(folder):
        return public_reference.updated_files(STORED_STUDY, public_reference.studied(folder))
    public_reference.refuse_if_edited(STORED_STUDY, _REFUSAL)
    return {}
