"""What a run was made from: hashes for the rules, and the record in a supplement."""

import hashlib
import json
import os
import platform
import shutil
import subprocess
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from partialinfo import __version__
from partialinfo._common.project import BUNDLE, ROOT, files_under, source_files
from partialinfo._practice.reading.origin import MAX_BYTES
from partialinfo._workflow.libraries import installed_versions
from partialinfo._workflow.settings import paths

CONFIG = "config/config.yaml"
# The archive's folder for each of the user's files. There are two, since the names may clash.
_ARCHIVE_FOLDERS = {"data": "data", "data_outcomes": "data/outcomes"}


def packed_paths(
    config: Mapping[str, Any], keys: Iterable[str] = _ARCHIVE_FOLDERS
) -> dict[str, str]:
    """The user's files and folders, by their paths in the supplement."""
    packed: dict[str, str] = {}
    for key in keys:
        given = {Path(os.path.normpath(name)): name for name in paths(config, key)}
        common = os.path.commonpath([path.parent for path in given] or [Path()])
        packed |= {
            f"{_ARCHIVE_FOLDERS[key]}/{path.relative_to(common)}": given[path] for path in given
        }
    return packed


def record(config: Mapping[str, Any], public_data: bool) -> dict[str, Any]:
    """The contents of provenance.json. They reveal no date, user, host or local path."""
    names = {key: list(packed_paths(config, [key])) for key in _ARCHIVE_FOLDERS}
    packed = {
        key: names[key] if isinstance(config[key], list) else next(iter(names[key]), None)
        for key in _ARCHIVE_FOLDERS
    }
    source = _source_digest()
    return {
        "version": __version__,
        **_commit(source),
        "source_sha256": source,
        "command": "./reproduce supplement" + (" public_data" if public_data else ""),
        "config": {**config, **packed, "data_dir": None},
        "seed": config["seed"],
    }


def versions() -> dict[str, Any]:
    """The versions of Python and of each library that the project depends on."""
    return {"python": platform.python_version(), "packages": installed_versions()}


def versions_hash() -> str:
    """A hash of the versions. As a rule's param, it makes the rule run again after an upgrade."""
    return hashlib.sha256(repr(versions()).encode()).hexdigest()[:12]


def content_hash(names: Iterable[Path | str]) -> str:
    """A hash of a user's files and folders. As a param, it makes a rule run again after an edit.

    They cannot be inputs, since Snakemake would read braces in their names as wildcards, and would
    not notice a file that was replaced by one with an older date.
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
    for name, file in sorted(source_files().items()):
        if name != CONFIG:
            digest.update(name.encode() + hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()


def _commit(source: str) -> dict[str, Any]:
    """The commit and whether the source differs from it, by git or by a supplement's record."""
    if (ROOT / ".git").exists() and (commit := _git("rev-parse", "--verify", "HEAD")):
        changes = _git("status", "--porcelain", "--", "src", *BUNDLE)
        return {"commit": commit, "modified": bool(changes)}
    if (ROOT / "provenance.json").is_file():
        earlier = json.loads((ROOT / "provenance.json").read_bytes())
        if earlier["commit"]:
            modified = earlier["modified"] or earlier["source_sha256"] != source
            return {"commit": earlier["commit"], "modified": modified}
    return {"commit": None, "modified": None}


def _git(*arguments: str) -> str:
    if not shutil.which("git"):
        return ""
    done = subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, text=True)
    return "" if done.returncode else done.stdout.strip()
