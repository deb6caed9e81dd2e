"""The supplement: one archive, with the same bytes whenever its contents are the same."""

import gzip
import hashlib
import json
import tarfile
from collections.abc import Container, Mapping
from io import BytesIO
from pathlib import Path
from typing import Any

import yaml

from partialinfo._common.project import files_under, source_files
from partialinfo._workflow.provenance import CONFIG, versions

_TIMESTAMP = 946_684_800  # 1 January 2000; some tools complain of an earlier date


def compute(
    *outputs: Path, folder: str, record: Mapping[str, Any], data: Mapping[str, str]
) -> dict[str, bytes]:
    """Pack the source, the `outputs` under `folder`, and the user's `data` by its new paths."""
    files = {name: file.read_bytes() for name, file in source_files().items()}
    files[CONFIG] = yaml.safe_dump(record["config"], sort_keys=False).encode()
    for name, source in data.items():
        for file in files_under(Path(source)):
            files[str(name / file.relative_to(source))] = file.read_bytes()
    made = {path.relative_to(folder).as_posix(): path for path in outputs}
    for name, path in made.items():
        files[name] = path.read_bytes()
        # arXiv wants the source and its figures, and no compiled copy of the paper.
        if path.suffix == ".tex" or path.match("figures/*.pdf"):
            files[f"arxiv/{path.name}"] = path.read_bytes()
    files["provenance.json"] = (json.dumps({**record, **versions()}, indent=2) + "\n").encode()
    files["SHA256SUMS"] = "".join(
        f"{hashlib.sha256(content).hexdigest()}  {name}\n"
        for name, content in sorted(files.items())
    ).encode()
    return {"supplement.tar.gz": _archive(f"partialinfo-{record['version']}", files, made)}


def _archive(folder: str, files: Mapping[str, bytes], made: Container[str]) -> bytes:
    with tarfile.open(fileobj=(stream := BytesIO()), mode="w") as archive:
        for name, content in sorted(files.items()):
            entry = tarfile.TarInfo(f"{folder}/{name}")
            # The outputs are dated before their code, so that a run computes them afresh.
            entry.size, entry.mtime = len(content), _TIMESTAMP - 86_400 * (name in made)
            entry.mode = 0o755 if content.startswith(b"#!/") else 0o644
            archive.addfile(entry, BytesIO(content))
    return gzip.compress(stream.getvalue(), mtime=0)
