"""What the Snakefile does as a run starts, succeeds or fails."""

import csv
import os
import shutil
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from importlib.util import cache_from_source
from pathlib import Path
from typing import Any

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import PACKAGE
from partialinfo._common.written import OUTDATED, Written

_LEDGER = "results/claims.csv"
_PRODUCTS = [
    *(f"report/report.{kind}" for kind in ("pdf", "html", "tex")),
    *(f"report/letter/replication.{kind}" for kind in ("pdf", "html", "tex")),
    "report/letter/table.tex",
    "figures/letter",
    "supplement.tar.gz",
]


def refuse_conflicts(jobs: Iterable[Any]) -> None:
    """Refuse to check the reference and to replace it in one run."""
    if {"verify", "update_reference"} <= {job.name for job in jobs}:
        raise PartialInfoError("verify and update_reference cannot run at once: choose one")


def mark_outdated(
    outputs: Iterable[str], written: Written, forget_metadata: Callable[[str], None]
) -> None:
    """Give the files that this run makes obsolete a date in 1970, so that they count as stale.

    When a job fails or is killed, Snakemake forgets that its settings had changed. It would then
    take the files that were made from the job's old outputs to be up to date (snakemake#2966).
    """
    for output in outputs:
        stamp = Path(output, ".snakemake_timestamp")  # by which Snakemake dates a folder
        file = stamp if stamp.is_file() else Path(output)
        if file == stamp or written.is_ours(file):
            if file.stat().st_uid != os.geteuid():  # only its owner may date a file
                Path(shutil.copyfile(file, file.with_name(f".{file.name}.part"))).replace(file)
            os.utime(file, (OUTDATED, OUTDATED))
        forget_metadata(output)  # Snakemake ignores the date if the inputs' checksums are the same


def remove_stale_bytecode() -> None:
    """Python goes by a file's date and size, so it would miss an edit that kept both."""
    for source in PACKAGE.rglob("*.py"):
        compiled = Path(cache_from_source(str(source)))
        with suppress(OSError):
            if source.stat().st_ctime > compiled.stat().st_mtime:
                compiled.unlink()


def remove_failed_logs(jobs: Iterable[Any]) -> None:
    """Delete the jobs' old errors, so that an earlier failure is not reported as this run's."""
    for log in (Path(log) for job in jobs for log in job.log):
        if cause_in(log):
            log.unlink()


def print_causes(jobs: Iterable[Any]) -> None:
    """Say why any of the jobs failed."""
    logs = sorted(Path(log) for job in jobs for log in job.log)
    for cause in dict.fromkeys(filter(None, map(cause_in, logs))):
        print(f"error: {cause}", file=sys.stderr)


def cause_in(log: Path) -> str | None:
    """Why the job with this log failed, if it did. A traceback stays in the log."""
    text = log.read_text(encoding="utf-8", errors="replace") if log.is_file() else ""
    if not text.startswith("error: "):
        return None
    return text.removeprefix("error: ").partition("\nTraceback (most")[0].strip()


def print_summary(jobs: Iterable[Any]) -> None:
    """Print the audit's outcome, if the jobs include the audit, and the paths of their products."""
    lines = _summary({str(output) for job in jobs for output in job.output})
    # One call to print, since Snakemake's logger may be printing from another thread.
    print("".join(f"{line}\n" for line in lines), end="", flush=True)


def _summary(outputs: set[str]) -> Iterator[str]:
    if _LEDGER in outputs:
        with Path(_LEDGER).open(encoding="utf-8", newline="") as stream:
            claims = {row["id"]: row for row in csv.DictReader(stream)}
        tally = Counter(row["verdict"] for row in claims.values())
        yield f"The audit: Theorem 1 is {claims['theorem']['verdict']}."
        yield (
            f"Of the letter's {len(claims)} statements, {tally['confirmed']} are confirmed, "
            f"{tally['misprint']} are misprints and {tally['qualified']} are qualified."
        )
        for row in claims.values():
            if row["verdict"] == "refuted":
                yield f'A remark on {row["where"]} is refuted: "{row["statement"]}"'
    folders = {str(Path(name).parent) for name in outputs}
    has_report = any(name.endswith(".html") for name in outputs)
    products = [name for name in _PRODUCTS if has_report and name in outputs | folders]
    if outputs:
        yield "Ready:"
    here = os.environ.get("PWD", "")
    for name in products or sorted(outputs)[:10]:
        path = Path(name).absolute()
        shown = path.relative_to(here) if here and path.is_relative_to(here) else path
        yield f"  {os.fsencode(shown).decode(sys.stdout.encoding, 'backslashreplace')}"
    if not products and len(outputs) > 10:
        yield f"  and {len(outputs) - 10} more"
