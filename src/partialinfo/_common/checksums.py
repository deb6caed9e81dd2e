"""The file SHA256SUMS, in the format that `sha256sum --check` reads."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

CHECKSUM_FILE = "SHA256SUMS"


def sha256(content: bytes) -> str:
    """The checksum, in hexadecimal."""
    return hashlib.sha256(content).hexdigest()


def with_checksums(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The files, and a SHA256SUMS that lists them."""
    lines = (f"{sha256(content)}  {name}\n" for name, content in sorted(files.items()))
    return {**files, CHECKSUM_FILE: "".join(lines).encode()}


def read_checksums(folder: Path) -> dict[str, str]:
    """The checksum of each file that the folder's SHA256SUMS lists."""
    lines = (folder / CHECKSUM_FILE).read_text(encoding="utf-8").splitlines()
    return {name: checksum for checksum, _, name in (line.partition("  ") for line in lines)}
