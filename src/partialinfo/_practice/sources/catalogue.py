"""Every source and every pinned file, as resources/public_sources lists them."""

import tomllib
from typing import Literal, NamedTuple
from urllib.parse import quote

from partialinfo._common.checksums import read_checksums
from partialinfo._common.project import ROOT


class Source(NamedTuple):
    """A GitHub repository of forecasts with known outcomes. sources.toml explains the fields."""

    loader: str
    repository: str
    subject: str
    credit: str
    licence: str
    places: dict[str, str]
    titles: dict[str, str]
    paper: str = ""
    caveat: str = ""
    reposted: bool = False
    shaped_crowd: bool = False
    kind: Literal["forecasts", "quizzes"] = "forecasts"
    unseen: bool = False
    outcome_used_from: str = ""


_HOST = "https://raw.githubusercontent.com"
_FOLDER = ROOT / "resources" / "public_sources"
_ENTRIES = tomllib.loads((_FOLDER / "sources.toml").read_text(encoding="utf-8"))
SOURCES = {name: Source(**entry) for name, entry in _ENTRIES.items()}
# Each file's checksum, by its path within a data folder, which is SOURCE/FILE.
CHECKSUMS = read_checksums(_FOLDER)


def address(path: str) -> str:
    """Where a file of `CHECKSUMS` is published."""
    folder, name = path.split("/")
    source = SOURCES[folder]
    [place] = [place for ending, place in source.places.items() if name.endswith(ending)]
    return f"{_HOST}/{source.repository}/{place.format(quote(name))}"
