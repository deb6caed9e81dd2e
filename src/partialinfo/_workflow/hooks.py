"""What the Snakefile does as a run starts, succeeds or fails."""

import csv
import os
import shutil
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

_LEDGER = "results/claims.csv"
_PRODUCTS = ["report/report.pdf", "report/report.html", "report/report.tex", "supplement.tar.gz"]


def mark_outdated(outputs: Iterable[str], forget_metadata: Callable[[str], None]) -> None:
    """Give the files that this run makes obsolete a date in 1970, so that they count as stale.

    When a job fails or is killed, Snakemake forgets that its settings had changed. It would then
    take the files that were made from the job's old outputs to be up to date (snakemake#2966).
    """
    for output in outputs:
        # Snakemake dates a folder by a hidden file inside it.
        for file in filter(Path.is_file, [Path(output), Path(output, ".snakemake_timestamp")]):
            if file.stat().st_uid != os.geteuid():  # only its owner may date a file
                Path(shutil.copyfile(file, file.with_name(f".{file.name}.part"))).replace(file)
            os.utime(file, (1, 1))
        forget_metadata(output)  # Snakemake ignores the date if the inputs' checksums are the same


def remove_logs(jobs: Iterable[Any]) -> None:
    """Delete the jobs' old logs, so that an earlier failure is not reported as this run's."""
    for job in jobs:
        for log in job.log:
            Path(log).unlink(missing_ok=True)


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
        verdicts = Counter(row["verdict"] for row in claims.values() if row["counted"] == "True")
        tally = ", ".join(f"{n} {verdict}" for verdict, n in verdicts.most_common())
        yield f"The audit: Theorem 1 is {claims['theorem']['verdict']}."
        yield f"Its verdicts on the letter's {verdicts.total()} claims: {tally}."
    products = [name for name in _PRODUCTS if name in outputs]
    if outputs:
        yield "Ready:"
    here = os.environ.get("PWD", "")
    for name in products or sorted(outputs)[:10]:
        path = Path(name).absolute()
        shown = path.relative_to(here) if here and path.is_relative_to(here) else path
        yield f"  {os.fsencode(shown).decode(sys.stdout.encoding, 'backslashreplace')}"
    if not products and len(outputs) > 10:
        yield f"  and {len(outputs) - 10} more"
