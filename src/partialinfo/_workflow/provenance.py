"""What a run was made from: hashes for the rules, and the record in a supplement."""

import hashlib
import json
import os
import platform
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from partialinfo import __version__
from partialinfo._common.project import BUNDLE, RECORD, ROOT, files_under, git, own_source_files
from partialinfo._practice.reading.sources import MAX_BYTES
from partialinfo._workflow.libraries import installed_versions
from partialinfo._workflow.settings import paths

CONFIG = "config/config.yaml"


def packed_paths(config: Mapping[str, Any]) -> dict[str, str]:
    """The path in the supplement of each file or folder that the user named."""
    given = {name: Path(os.path.normpath(name)) for name in paths(config, "data")}
    common = os.path.commonpath([path.parent for path in given.values()] or [Path()])
    packed = {name: f"data/{path.relative_to(common)}" for name, path in given.items()}
    for name in paths(config, "data_outcomes"):
        # If it lies among the forecasts it keeps its place there, where the reader skips it.
        file = Path(name).resolve()
        places = [
            Path(packed[each], file.relative_to(path.resolve()))
            for each, path in given.items()
            if file.is_relative_to(path.resolve())
        ]
        packed[name] = str(places[0]) if places else f"data/outcomes/{Path(name).name}"
    return packed


def packed_config(config: Mapping[str, Any]) -> dict[str, Any]:
    """The settings, with the paths that the user's files have in the supplement's rebuild."""
    places = packed_paths(config)
    packed = {
        key: [places[name] for name in value] if isinstance(value, list) else places.get(value)
        for key, value in config.items()
        if key in ("data", "data_outcomes")
    }
    return {**config, **packed, "data_dir": None}


def record(config: Mapping[str, Any], public_data: bool) -> dict[str, Any]:
    """The contents of provenance.json. They reveal no date, user, host or local path."""
    shown = packed_config(config)
    if not config["pack_data"]:  # the reading options can hold names from the table, too
        shown |= {key: None for key in config if key.startswith("data")}
    source = _source_digest()
    return {
        "version": __version__,
        **_commit(source),
        "source_sha256": source,
        "command": "./reproduce supplement" + (" public_data" if public_data else ""),
        "config": shown,
        "seed": config["seed"],
    }


def versions() -> dict[str, Any]:
    """The versions of Python and of each library that the project depends on."""
    return {"python": platform.python_version(), "packages": installed_versions()}


def versions_hash() -> str:
    """A hash of the versions. As a rule's param, it makes the rule run again after an upgrade."""
    return hashlib.sha256(repr(versions()).encode()).hexdigest()[:12]


def content_hash(names: Iterable[Path | str]) -> str:
    """A hash of files and folders. As a param, it makes a rule run again after any edit.

    A user's files cannot be inputs too, since Snakemake would read braces in a name as a wildcard.
    """
    digest = hashlib.sha256()
    for file in (file for name in names for file in files_under(Path(name))):
        digest.update(bytes(file) + _file_digest(file))
    return digest.hexdigest()[:12]


def _file_digest(file: Path) -> bytes:
    """The hash of a file, or a placeholder if the file is too large or cannot be read."""
    try:
        if file.stat().st_size > MAX_BYTES:
            return b"too large"
        with file.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").digest()
    except OSError:
        return b"unreadable"


def _source_digest() -> str:
    """One hash of all source files but the config, which the record holds in full."""
    digest = hashlib.sha256()
    for name, file in sorted(own_source_files().items()):
        if name != CONFIG:
            digest.update(name.encode() + hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()


def _commit(source: str) -> dict[str, Any]:
    """The commit and whether the source differs from it, by git or by a supplement's record."""
    if (ROOT / ".git").exists() and (commit := git("rev-parse", "--verify", "HEAD")):
        changes = git("status", "--porcelain", "--untracked-files=no", "--", "src", *BUNDLE)
        return {"commit": commit, "modified": bool(changes)}
    if (ROOT / RECORD).is_file():
        earlier = json.loads((ROOT / RECORD).read_bytes())
        if earlier["commit"]:
            modified = earlier["modified"] or earlier["source_sha256"] != source
            return {"commit": earlier["commit"], "modified": modified}
    return {"commit": None, "modified": None}
