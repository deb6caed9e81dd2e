"""Every source and every pinned file, in the order of SHA256SUMS."""

from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import NamedTuple
from urllib.parse import quote

from partialinfo._common.checksums import read_checksums

_HOST = "https://raw.githubusercontent.com"
# Each file's checksum, by its path within a data folder, which is SOURCE/FILE.
CHECKSUMS = read_checksums(Path(__file__).parent)


class File(NamedTuple):
    """Where a file is published, and its pinned checksum."""

    address: str
    sha256: str


def sources() -> dict[str, ModuleType]:
    """Each source's module, by the name of its folder."""
    folders = (path.split("/")[0] for path in CHECKSUMS)
    return {folder: import_module(f"{__package__}.{folder}") for folder in folders}


def names_in_use() -> list[str]:
    """The name and the title of every public set."""
    titles = (module.SOURCE.titles.items() for module in sources().values())
    return [text for items in titles for item in items for text in item]


def pinned_files() -> dict[str, File]:
    """Every file, by its path within a data folder."""
    files, modules = {}, sources()
    for path, sha256 in CHECKSUMS.items():
        folder, name = path.split("/")
        source = modules[folder].SOURCE
        [place] = [place for ending, place in source.places.items() if name.endswith(ending)]
        files[path] = File(f"{_HOST}/{source.repository}/{place.format(quote(name))}", sha256)
    return files
