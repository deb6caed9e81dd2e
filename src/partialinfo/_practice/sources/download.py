"""Download the pinned files, or check copies of them against their checksums."""

from collections.abc import Sequence
from pathlib import Path

import pooch

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.progress import progress
from partialinfo._practice.sources.catalogue import CHECKSUMS, address

_TIMEOUT = 30  # seconds without an answer
_RETRIES = 3  # after waits of one, two and three seconds


def download(names: Sequence[str], folder: Path) -> None:
    """Fetch each file that is missing. A download with the wrong checksum is dropped."""
    check([name for name in names if (folder / name).exists()], folder)
    addresses = {name: address(name) for name in names}
    store = pooch.Pooch(folder, "", CHECKSUMS, addresses, retry_if_failed=_RETRIES)
    pooch.get_logger().setLevel("WARNING")  # otherwise it prints a line for each file
    for name in progress(names, "downloading"):
        try:
            store.fetch(name, downloader=pooch.HTTPDownloader(timeout=_TIMEOUT))
        except OSError as error:  # every error of the library requests is an OSError
            raise PartialInfoError(
                f"could not download {address(name)} ({type(error).__name__}: {error}). "
                "Try again, or set data_dir to a folder that holds the files."
            ) from None
        except ValueError:
            problem = f"does not have the pinned checksum {CHECKSUMS[name]}, so it was discarded"
            raise PartialInfoError(f"{address(name)} {problem}") from None


def check(names: Sequence[str], folder: Path) -> None:
    """Refuse a folder in which a file is missing or is not the pinned one."""
    for name in names:
        path, pinned = folder / name, CHECKSUMS[name]
        if not path.is_file():
            raise PartialInfoError(f"{path}: No such file. It is published at {address(name)}")
        if (found := pooch.file_hash(path)) != pinned:
            raise PartialInfoError(
                f"{path} has checksum {found}, not the pinned {pinned}. Move it or replace it"
            )
