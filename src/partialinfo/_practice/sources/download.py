"""Download the pinned files, or check copies of them against their checksums."""

from collections.abc import Mapping
from pathlib import Path

import pooch

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.progress import progress
from partialinfo._practice.sources.catalogue import File

_TIMEOUT = 30  # seconds without an answer
_RETRIES = 3  # after waits of one, two and three seconds


def download(pinned: Mapping[str, File], folder: Path) -> None:
    """Fetch each file that is missing or corrupt. A download with the wrong checksum is dropped."""
    downloader = pooch.HTTPDownloader(timeout=_TIMEOUT)
    checksums = {name: file.sha256 for name, file in pinned.items()}
    addresses = {name: file.address for name, file in pinned.items()}
    store = pooch.Pooch(folder, "", checksums, addresses, retry_if_failed=_RETRIES)
    pooch.get_logger().setLevel("WARNING")  # otherwise it prints a line for each file
    for name, file in progress(pinned.items(), "downloading"):
        try:
            store.fetch(name, downloader=downloader)
        except OSError as error:  # every error of the library requests is an OSError
            raise PartialInfoError(
                f"could not download {file.address} ({type(error).__name__}: {error}). "
                "Try again, or set data_dir to a folder that holds the files."
            ) from None
        except ValueError:
            raise PartialInfoError(
                f"{file.address} does not have the pinned checksum {file.sha256}, "
                "so the download was discarded"
            ) from None


def check(pinned: Mapping[str, File], folder: Path) -> None:
    """Refuse a folder in which a file is missing or is not the pinned one."""
    for name, file in pinned.items():
        path = folder / name
        try:
            found = pooch.file_hash(path)
        except OSError as error:
            raise PartialInfoError(
                f"{path}: {error.strerror}. It is published at {file.address}"
            ) from None
        if found != file.sha256:
            raise PartialInfoError(f"{path} has checksum {found}, not the pinned {file.sha256}")
