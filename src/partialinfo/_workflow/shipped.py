"""An unpacked supplement, and how its outputs compare with a rebuild under its own settings."""

import json
from collections.abc import Mapping
from pathlib import Path

from partialinfo._common.checksums import read_checksums, sha256
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import RECORD, source_files
from partialinfo._workflow import public_reference
from partialinfo._workflow.mismatches import parse_rows, read_rows, table_mismatches
from partialinfo._workflow.rebuild import OUTPUT_FOLDERS, Rebuild, project_with
from partialinfo._workflow.supplement import (
    OWN_RESULTS,
    PUBLIC_RESULTS,
    config_file,
    with_arxiv_copies,
)
from partialinfo._workflow.text import line_mismatches
from partialinfo._workflow.verification import EDITED, Comparison

_STUDY_FIGURES = ("forest", "reliability", "running")
# Why a study cannot be run again, by the folder of its results.
_NO_DATA = {
    PUBLIC_RESULTS: "they need a data_dir with just the public sets that this supplement studied",
    OWN_RESULTS: "they rest on forecasts that were left out of this supplement",
}
_OVERWRITTEN = "a run has replaced the shipped copies (unpack the archive again to check them)"
_BYTES_DIFFER = "their bytes differ from the rebuild's, as they may on another machine"
_OTHER_PANDOC = "another version of pandoc wrote them"


class Supplement:
    """The folder of an unpacked supplement."""

    def __init__(self, folder: Path) -> None:
        """Read its record and its checksums, and find the files that no longer match."""
        self.folder = folder
        try:
            self.config = dict(json.loads((folder / RECORD).read_bytes())["config"])
        except (ValueError, KeyError, TypeError):
            raise PartialInfoError(f"{RECORD} is damaged: unpack the archive again") from None
        self.checksums, source = read_checksums(folder), source_files()
        files = (name for name in self.checksums if (folder / name).is_file())
        self.contents = {name: (folder / name).read_bytes() for name in files}
        self.intact = {n for n in self.contents if sha256(self.contents[n]) == self.checksums[n]}
        self.outputs = [
            name
            for name in self.checksums
            if name.partition("/")[0] in (*OUTPUT_FOLDERS, "arxiv") and name not in source
        ]
        self.studies = [each for each in _NO_DATA if any(n.startswith(each) for n in self.outputs)]

    def source(self) -> dict[str, bytes]:
        """The project, with the shipped settings and the user's data."""
        data = {name: self.contents[name] for name in self.contents if name.startswith("data/")}
        return project_with(config_file(self.config)) | data

    def public_data(self, data_dir: str | None) -> str | None:
        """The folder of the public sets, if it holds just those that this supplement studied."""
        folder = public_reference.data_at_hand(data_dir)
        if PUBLIC_RESULTS not in self.studies or not folder:
            return None
        absent = {row["folder"] for row in read_rows(self.folder / "results" / "absent.csv")}
        return folder if public_reference.absent_sources(folder) == absent else None

    def edits(self, rebuild: Rebuild) -> Comparison:
        """Compare every listed file with its checksum. A run may have replaced an output."""
        replaced = self._replaced(rebuild.outputs)
        problems = {
            name: [] if name in self.intact else [f"{name}: it no longer matches SHA256SUMS"]
            for name in self.checksums
            if name not in replaced
        }
        success = f"{len(problems)} shipped files match their checksums"
        advice = "To check what was shipped, unpack the archive again."
        return Comparison("the shipped checksums", problems, success, {}, advice, EDITED)

    def compare(self, rebuild: Rebuild, has_public_data: bool) -> Comparison:
        """Compare each output that is as it was packed with the rebuild's."""
        made = with_arxiv_copies(rebuild.outputs)
        has_data = {PUBLIC_RESULTS: has_public_data, OWN_RESULTS: self.config.get("data")}
        lacking = [study for study in self.studies if not has_data[study]]
        problems: dict[str, list[str]] = {}
        not_checked = dict.fromkeys(self._replaced(made), _OVERWRITTEN)
        for name in filter(self.intact.__contains__, self.outputs):
            if self.contents[name] == made.get(name):
                problems[name] = []
            elif lacking and (name not in made or self._shows(lacking, name)):
                not_checked[name] = ", or ".join(_NO_DATA[study] for study in lacking)
            elif name not in made:
                problems[name] = [f"shipped {name}: the rebuild did not make it"]
            elif reason := _why_incomparable(name, self.contents[name], made[name]):
                not_checked[name] = reason
            else:
                problems[name] = _mismatches(name, self.contents[name], made[name])
        for name in sorted(made.keys() - self.checksums.keys()):
            if not (lacking and Path(name).stem in _STUDY_FIGURES):
                problems[name] = [f"{name}: the code makes it, but SHA256SUMS does not list it"]
        success = f"{len(problems)} shipped files match a rebuild under the shipped settings"
        return rebuild.allowing_for_failures(
            Comparison("the shipped files", problems, success, not_checked)
        )

    def _replaced(self, made: Mapping[str, bytes]) -> list[str]:
        """The outputs that are no longer the shipped ones, but just as the rebuild left them.

        A run without a study deletes that study's fragments.
        """
        return [
            name
            for name in self.outputs
            if name not in self.intact and self.contents.get(name) == made.get(name)
            if name in made or name.startswith("report/tables/")
        ]

    def _shows(self, studies: list[str], name: str) -> bool:
        """Whether this output joins one of these studies to another, or to the report."""
        if name.startswith("results/"):
            return any(each + name.removeprefix("results/") in self.checksums for each in studies)
        return name == "report/text.md" or Path(name).stem in ("report", *_STUDY_FIGURES)


def _mismatches(name: str, shipped: bytes, remade: bytes) -> list[str]:
    if name.endswith((".tex", ".md")):
        return line_mismatches(f"shipped {name}", shipped, remade)
    return table_mismatches(f"shipped {name}", parse_rows(shipped), parse_rows(remade))


def _why_incomparable(name: str, shipped: bytes, remade: bytes) -> str | None:
    """Tables and text can be compared on any machine. A report names its pandoc in line 1."""
    is_report = name.endswith(("/report.tex", "/replication.tex"))
    if is_report and shipped.split(b"\n")[0] != remade.split(b"\n")[0]:
        return _OTHER_PANDOC
    return None if name.endswith((".csv", ".md", ".tex")) else _BYTES_DIFFER
