"""Which files the workflow made, so that a run never overwrites or deletes any other.

Each job lists what it writes in the folder `.partialinfo`, which outlasts `.snakemake` and `logs`.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from urllib.parse import quote

from partialinfo._common.checksums import CHECKSUM_FILE, read_checksums, sha256, with_checksums
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import RECORD

OUTDATED = 1  # the date, in 1970, that a run gives to the outputs that it makes obsolete

_LISTS = Path(".partialinfo")
_NOBODYS = (".snakemake_timestamp", ".DS_Store")
_OUR_LOG = re.compile(
    r'\A(\Z|error: |# Verification |<\?xml.*\n<testsuites name="verify")|^wrote ', re.MULTILINE
)
_TOUCHED_WITHIN = 20  # seconds after a job has written its log, Snakemake dates its outputs
_MAX_NAMED = 12


def record(log: Path, files: Mapping[Path, bytes]) -> None:
    """List the files that the job with this log is about to write."""
    folder = _LISTS / quote(str(log), safe="")
    folder.mkdir(parents=True, exist_ok=True)
    listed = with_checksums({str(path): content for path, content in files.items()})
    (folder / CHECKSUM_FILE).write_bytes(listed[CHECKSUM_FILE])


class Written:
    """What the workflow has written in the current folder, or a supplement has unpacked there."""

    def __init__(self) -> None:
        folders = [file.parent for file in _LISTS.glob(f"*/{CHECKSUM_FILE}")]
        if Path(RECORD).is_file() and Path(CHECKSUM_FILE).is_file():
            folders.append(Path())
        self._checksums = {item for each in folders for item in read_checksums(each).items()}
        self._listed = {name for name, _ in self._checksums}
        # Before version 2, only the logs said what a job had written, and when.
        self._logged = {
            name: log.stat().st_mtime
            for log in Path().glob("logs/**/*.log")
            if re.fullmatch("(wrote .*\n)+", text := _opening(log))
            for name in re.findall("wrote (.*)", text)
        }

    def is_ours(self, file: Path, even_if_edited: bool = False) -> bool:
        """Whether the workflow made this file, and nobody has changed it since."""
        if not file.is_file():
            return False
        if str(file) in self._listed:
            return even_if_edited or (str(file), sha256(file.read_bytes())) in self._checksums
        date, logged = file.stat().st_mtime, self._logged.get(str(file))
        return date == OUTDATED or (logged is not None and date < logged + _TOUCHED_WITHIN)

    def protect(
        self, outputs: Iterable[str], logs: Iterable[str] = (), forced: Iterable[str] = ()
    ) -> None:
        """Refuse to replace another's file. An edited output may be replaced if it is `forced`."""
        editable = set(_files_in(forced))
        others = [file for file in _files_in(outputs) if not self.is_ours(file, file in editable)]
        others += [file for file in _files_in(logs) if not _OUR_LOG.search(_opening(file))]
        if not others:
            return
        names = sorted(
            f"{file} (edited since it was made; --force replaces it)"
            if str(file) in self._listed
            else str(file)
            for file in others
        )
        if len(names) > _MAX_NAMED:
            names[_MAX_NAMED:] = [f"and {len(names) - _MAX_NAMED} more"]
        cause = f"this run would replace files in {Path.cwd()} that it did not make:"
        advice = "Move them away, or use another output folder."
        raise PartialInfoError("\n  ".join([cause, *names]) + f"\n{advice}")


def _files_in(paths: Iterable[Path | str]) -> Iterator[Path]:
    """The files and links that stand at these paths, or below them."""
    for path in map(Path, paths):
        if path.is_dir():
            yield from _files_in(each for each in path.iterdir() if each.name not in _NOBODYS)
        elif path.is_symlink() or path.exists():
            yield path


def _opening(log: Path) -> str:
    """The start of a log, which is all of one of ours. A user's may be huge or unreadable."""
    try:
        with log.open(encoding="utf-8", errors="replace") as stream:
            return stream.read(2**16)
    except OSError:
        return "unreadable"
