"""An unpacked supplement, and how its outputs compare with a rebuild under its own settings."""

import json
from pathlib import Path

from partialinfo._common.checksums import read_checksums, sha256
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import source_files
from partialinfo._workflow import public_reference
from partialinfo._workflow.mismatches import read_rows, table_mismatches
from partialinfo._workflow.provenance import versions
from partialinfo._workflow.rebuild import OUTPUT_FOLDERS, Rebuild
from partialinfo._workflow.supplement import PUBLIC_RESULTS, RECORD, source_with, with_arxiv_copies
from partialinfo._workflow.verification import Comparison

_NO_DATA = "they need a data_dir with just the public sets that this supplement studied"
_OVERWRITTEN = "a run has replaced the shipped copies (unpack the archive again to check them)"
_BYTES_DIFFER = "their bytes differ from the rebuild's, as they may on another machine"
_ADVICE = (
    "If you have run other settings or code in this folder, unpack the archive again. "
    f"To work in it as in a clone, delete {RECORD}."
)


class Supplement:
    """The folder of an unpacked supplement."""

    def __init__(self, folder: Path) -> None:
        """Read its record, and the checksums of the outputs that it was shipped with."""
        self.folder = folder
        try:
            self.record = json.loads((folder / RECORD).read_bytes())
            self.config = dict(self.record["config"])
        except (ValueError, KeyError, TypeError):
            raise PartialInfoError(f"{RECORD} is damaged: unpack the archive again") from None
        source = source_files()
        self.checksums = {
            name: checksum
            for name, checksum in read_checksums(folder).items()
            if name.partition("/")[0] in (*OUTPUT_FOLDERS, "arxiv") and name not in source
        }
        self.has_public_study = any(name.startswith(PUBLIC_RESULTS) for name in self.checksums)

    def source(self) -> dict[str, bytes]:
        """The project, with the shipped settings and the user's data."""
        return source_with(self.config, {"data": str(self.folder / "data")})

    def public_data(self, data_dir: str | None) -> str | None:
        """The folder of the public sets, if it holds just those that this supplement studied."""
        folder = public_reference.data_at_hand(data_dir)
        if not self.has_public_study or not folder:
            return None
        absent = {row["folder"] for row in read_rows(self.folder / "results" / "absent.csv")}
        return folder if public_reference.absent_sources(folder) == absent else None

    def compare(self, rebuild: Rebuild, lacks_public_data: bool) -> Comparison:
        """Compare the tables by tolerance, and the figures and reports by their bytes."""
        made = with_arxiv_copies(rebuild.outputs)
        reproduced = {name for name in made if sha256(made[name]) == self.checksums.get(name)}
        # LaTeX is plain text, so the same tables and libraries must give the same bytes anywhere.
        same_tables = all(name in reproduced for name in self.checksums if name.endswith(".csv"))
        same_libraries = all(self.record.get(key) == value for key, value in versions().items())

        problems: dict[str, list[str]] = {}
        not_checked: dict[str, str] = {}
        for name, checksum in self.checksums.items():
            file, label = self.folder / name, f"shipped {name}"
            content = file.read_bytes() if file.is_file() else None
            is_intact = content is not None and sha256(content) == checksum
            is_table = name.endswith(".csv") and name in made and content is not None
            is_comparable = is_table and not (lacks_public_data and self._merges_studies(name))
            if is_comparable and (lines := _table_mismatches(file, rebuild, name)):
                problems[name] = lines
            elif not is_intact and content != made.get(name):
                problems[name] = [f"{label}: it was changed or removed after it was packed"]
            elif name in reproduced or (is_comparable and is_intact):
                problems[name] = []
            elif lacks_public_data and not is_comparable:
                not_checked[name] = _NO_DATA
            elif name not in made:
                problems[name] = [f"{label}: the rebuild did not make it"]
            elif not is_intact:
                not_checked[name] = _OVERWRITTEN
            elif name.endswith(".tex") and same_tables and same_libraries:
                problems[name] = [f"{label}: its text is not what the code makes"]
            else:
                not_checked[name] = _BYTES_DIFFER
        for name in sorted(made.keys() - self.checksums.keys()):
            # The public study may change which fragments the report has, but only adds tables.
            if name.endswith(".csv") or not lacks_public_data:
                problems[name] = [f"{name}: the code makes it, but SHA256SUMS does not list it"]
        success = f"{len(problems)} shipped files match a rebuild under the shipped settings"
        return Comparison("the shipped files", problems, success, not_checked, _ADVICE)

    def _merges_studies(self, name: str) -> bool:
        """Whether this table joins the rows of the public study to those of the user's own."""
        return PUBLIC_RESULTS + name.removeprefix("results/") in self.checksums


def _table_mismatches(shipped: Path, rebuild: Rebuild, name: str) -> list[str]:
    remade = rebuild.results / name.removeprefix("results/")
    return list(table_mismatches(f"shipped {name}", read_rows(shipped), read_rows(remade)))
