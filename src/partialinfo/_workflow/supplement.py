"""The supplement: one archive, with the same bytes whenever its contents are the same.

Snakemake goes by a file's date, so it can miss that an earlier output is stale or was edited. The
archive therefore holds the outputs of a new build, made from the files that are packed with them.
"""

import gzip
import json
import re
import tarfile
from collections.abc import Container, Iterable, Mapping
from io import BytesIO
from pathlib import Path
from typing import Any

import yaml

from partialinfo._common.checksums import with_checksums
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import (
    BUNDLE,
    RECORD,
    STORED_STUDY,
    files_under,
    own_files,
    own_source_files,
    source_files,
)
from partialinfo._practice.public_study import DOWNLOADS
from partialinfo._practice.reading.sources import is_table_in
from partialinfo._report.citation import warn_of_unset_characters
from partialinfo._workflow import public_reference
from partialinfo._workflow.provenance import CONFIG, versions
from partialinfo._workflow.rebuild import fail_if, rebuilt

PUBLIC_RESULTS, OWN_RESULTS = "results/public/", "results/own/"

_LATEX = "report/report.tex"
_LEFT_OUT = (
    "note: your forecasts were left out. To pack them, add pack_data=true. The report and results/ "
    "still hold their scores, and name the file and a few of its events."
)
_PACKED = "note: the supplement holds your files of forecasts whole, with every row and column."
_ADD_IT = (
    "If the build needs a file that was left out, add it with `git add`. "
    f"In an unpacked supplement, delete {RECORD} instead."
)
_TIMESTAMP = 946_684_800  # 1 January 2000; some tools complain of an earlier date
_DAY = 86_400


def compute(
    *outputs: Path,
    folder: str,
    record: Mapping[str, Any],
    config: Mapping[str, Any],
    data: Mapping[str, str],
    data_dir: str | None = None,
    cores: int | None = None,
) -> dict[str, bytes]:
    """Build the `outputs` under `folder` again, from `data`, and pack them with their source."""
    public_reference.refuse_if_edited(STORED_STUDY, "no supplement was made")
    files = (file for output in outputs for file in files_under(output))
    current = {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}
    has_public_study = any(name.startswith(PUBLIC_RESULTS) for name in current)
    public_data = (data_dir or DOWNLOADS) if has_public_study else None

    own, forecasts = own_files(), data_files(data)
    if own == set():
        raise PartialInfoError("no supplement was made: `git ls-files` does not work in this clone")
    if own is None:
        print("note: git does not manage this copy, so a stray file in its folders is packed.")
    elif left_out := sorted(source_files().keys() - own - {CONFIG}):
        print("note: these files are not the project's, and are left out.", *left_out, sep="\n  ")
    print("Rebuilding in an empty folder, so as to pack only what the code makes.", flush=True)
    made, failures = rebuilt(_own_source(config, data) | forecasts, cores, public_data)
    advice = [_ADD_IT] if failures and own and left_out else []
    fail_if(failures + advice, "no supplement was made, since the rebuild failed")
    if differing := sorted(name for name in current | made if current.get(name) != made.get(name)):
        print(
            "note: your copies of these files differ from what the code makes. The supplement has "
            "the rebuilt ones, and a run with --forceall will replace yours.",
            *differing,
            sep="\n  ",
        )
    warn_of_unset_characters(made.get(_LATEX, b"").decode())
    if forecasts:
        print(_PACKED if config["pack_data"] else _LEFT_OUT)
    source = _own_source(record["config"], data) | (forecasts if config["pack_data"] else {})
    return {"supplement.tar.gz": pack(source, made, record)}


def config_file(config: Mapping[str, Any]) -> bytes:
    """The settings as YAML."""
    return yaml.safe_dump(dict(config), sort_keys=False).encode()


def _own_source(config: Mapping[str, Any], data: Iterable[str]) -> dict[str, bytes]:
    """The project with these settings, and without the user's data wherever they lie in it."""
    theirs = {file.resolve() for name in data for file in files_under(Path(name))}
    return {
        name: file.read_bytes()
        for name, file in own_source_files().items()
        if name in BUNDLE or file.resolve() not in theirs
    } | {CONFIG: config_file(config)}


def data_files(places: Mapping[str, str]) -> dict[str, bytes]:
    """The user's files by their paths in the archive. Of a folder, only its tables."""
    files = {}
    for origin, place in places.items():
        if Path(origin).is_file():
            files[place] = Path(origin).read_bytes()
        for file in Path(origin).rglob("*"):
            if is_table_in(Path(origin), file):
                files[f"{place}/{file.relative_to(origin).as_posix()}"] = file.read_bytes()
    return files


def with_arxiv_copies(outputs: Mapping[str, bytes]) -> dict[str, bytes]:
    """arXiv wants the LaTeX source and the figures that it uses in one folder, and nothing else."""
    if _LATEX not in outputs:
        return dict(outputs)
    used = re.findall(r"\\includegraphics(?:\[.*?\])?\{(.*?)\}", outputs[_LATEX].decode(), re.S)
    names = [_LATEX, *(f"figures/{Path(name).stem}.pdf" for name in used)]
    return dict(outputs) | {f"arxiv/{Path(name).name}": outputs[name] for name in names}


def pack(
    source: Mapping[str, bytes], outputs: Mapping[str, bytes], record: Mapping[str, Any]
) -> bytes:
    """The archive of these files, with the record of their origin and their checksums."""
    provenance = json.dumps({**record, **versions()}, indent=2) + "\n"
    files = with_checksums({**source, **with_arxiv_copies(outputs), RECORD: provenance.encode()})
    return _archive(f"partialinfo-{record['version']}", files, outputs)


def _archive(folder: str, files: Mapping[str, bytes], outputs: Container[str]) -> bytes:
    stream = BytesIO()
    with tarfile.open(fileobj=stream, mode="w") as archive:
        for name, content in sorted(files.items()):
            entry = tarfile.TarInfo(f"{folder}/{name}")
            entry.size = len(content)
            # The outputs are dated before their code, so that a run computes them afresh.
            entry.mtime = _TIMESTAMP - _DAY if name in outputs else _TIMESTAMP
            entry.mode = 0o755 if content.startswith(b"#!/") else 0o644
            archive.addfile(entry, BytesIO(content))
    return gzip.compress(stream.getvalue(), mtime=0)
