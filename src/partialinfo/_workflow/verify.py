"""Rebuild from nothing, and compare the results with all that the project has stored or shipped."""

import shutil
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import REFERENCE, ROOT, STORED_STUDY
from partialinfo._common.wording import count
from partialinfo._workflow import public_reference, settings
from partialinfo._workflow.latex import NUMBERS, macros
from partialinfo._workflow.mismatches import (
    earlier_version,
    mismatches_by_table,
    read_rows,
    table_mismatches,
    table_names,
)
from partialinfo._workflow.provenance import RECORD
from partialinfo._workflow.rebuild import Rebuild, project_with, rebuilt, write_files
from partialinfo._workflow.shipped import Supplement
from partialinfo._workflow.verification import (
    EDITED,
    INCOMPLETE,
    Comparison,
    as_error,
    as_junit,
    as_markdown,
    as_sentences,
)

# What a failure keeps of each rebuild. The prefix is for a supplement with its own settings.
_KEPT, _FIRST_OF_TWO = ("results", "figures"), "reference_"


def compute(summary: str, cores: int | None, data_dir: str | None) -> None:
    """Fail unless everything agrees. Either way, write `summary` and a JUnit file beside it."""
    folder = Path(summary).parent
    for old in (folder / f"{prefix}{name}" for prefix in ("", _FIRST_OF_TWO) for name in _KEPT):
        if old.exists():
            shutil.rmtree(old)
    comparisons: list[Comparison] = []
    rebuilds: dict[str, Rebuild] = {}
    with ExitStack() as stack:
        try:
            comparisons.extend(_compare(rebuilds, stack, cores, data_dir))
        except Exception as error:
            is_foreseen = isinstance(error, PartialInfoError | OSError)
            cause = str(error) if is_foreseen else f"{type(error).__name__}: {error}"
            comparisons.append(Comparison("the checks", {"verify": [cause]}, verdict=INCOMPLETE))
        failure = as_error(comparisons)
        for prefix, rebuild in rebuilds.items():
            for name in _KEPT:
                if failure and (rebuild.folder / name).is_dir():
                    shutil.copytree(rebuild.folder / name, folder / f"{prefix}{name}")
    markdown, junit = as_markdown(comparisons).encode(), as_junit(comparisons)
    write_files(folder, {Path(summary).name: markdown, "junit.xml": junit})
    if failure:
        raise PartialInfoError(f"{failure}\n{summary} also says what passed.")
    print(*as_sentences(comparisons), sep="\n", flush=True)


def _compare(
    rebuilds: dict[str, Rebuild], stack: ExitStack, cores: int | None, data_dir: str | None
) -> Iterator[Comparison]:
    """Make each comparison in turn. The rebuilds last as long as `stack`."""
    config = REFERENCE / "config.yaml"
    print("Rebuilding in an empty folder, with tests/reference/config.yaml.", flush=True)
    rebuild = rebuilds[""] = stack.enter_context(rebuilt(project_with(config.read_bytes()), cores))
    yield Comparison("the rebuild", {"every job": rebuild.failures}, verdict=INCOMPLETE)
    yield from map(rebuild.allowing_for_failures, against_the_reference(rebuild))

    if (ROOT / RECORD).exists():
        supplement = Supplement(ROOT)
        public_data = supplement.public_data(data_dir)
        if public_data or supplement.config != settings.check(settings.read(config)):
            print("Rebuilding again, with the settings of this supplement.", flush=True)
            rebuilds[_FIRST_OF_TWO], source = rebuild, supplement.source()
            rebuild = rebuilds[""] = stack.enter_context(rebuilt(source, cores, public_data))
            title = "the rebuild under the shipped settings"
            yield Comparison(title, {"every job": rebuild.failures}, verdict=INCOMPLETE)
        yield supplement.edits(rebuild)
        yield supplement.compare(rebuild, supplement.has_public_study and not public_data)

    yield from _public_scores(data_dir)


def against_the_reference(rebuild: Rebuild) -> Iterator[Comparison]:
    """Compare the tables, what each figure draws, and the macros."""
    tables = mismatches_by_table(REFERENCE / "results", rebuild.folder / "results")
    title, success = "the reference results", f"all {len(tables)} tables match the reference"
    if version := earlier_version(REFERENCE / "results"):
        later = ["the figures", f"the macros of {NUMBERS}", "later tables, columns and rows"]
        later += ["the wording of the ledger's statements"]
        reason = f"the reference has format version {version}"
        yield Comparison(title, tables, success, dict.fromkeys(later, reason))
        return
    yield Comparison(title, tables, success)

    figures = mismatches_by_table(REFERENCE / "figures", rebuild.folder / "figures", "figures")
    yield Comparison("the figures", figures, f"all {len(figures)} figures match the reference")

    stored, made = read_rows(REFERENCE / "numbers.csv"), macros(rebuild.outputs.get(NUMBERS, b""))
    lines = list(table_mismatches(NUMBERS, stored, made))
    success = f"all {len(stored)} macros of {NUMBERS} match the reference"
    yield Comparison("the cited numbers", {NUMBERS: lines}, success)


def _against_version_3(old: Path) -> Comparison:
    problems = public_reference.mismatches_with_version_3(old, STORED_STUDY)
    corrected = "the backtest on insurgency, and the summaries of the backtests"
    not_checked = {corrected: "version 3 let a backtest learn outcomes too soon"}
    if len(problems) < len(table_names(old)):
        not_checked["the summaries over all sets"] = "a public set was added after version 3"
    success = f"{len(problems)} tables of public scores match those in tests/reference/public"
    return Comparison("the public scores of format version 3", problems, success, not_checked)


def _public_scores(data_dir: str | None) -> Iterator[Comparison]:
    yield Comparison(
        "the checksums of the public scores",
        public_reference.edited_tables(STORED_STUDY),
        "the stored scores of the public sets match their checksums",
        verdict=EDITED,
    )
    if (REFERENCE / "public").is_dir():
        yield _against_version_3(REFERENCE / "public")

    title = "the public scores, from the data"
    if folder := public_reference.data_at_hand(data_dir):
        study = public_reference.studied(folder)
        absent = list(study["absent"]["dataset"])
        left_out = [*absent, "the summaries over all sets"] if absent else []
        yield Comparison(
            title,
            public_reference.mismatches_by_table(STORED_STUDY, study),
            f"the data give the stored scores of {count(len(study['sources']), 'public set')}",
            dict.fromkeys(left_out, "data_dir lacks some of the public sets"),
        )
    else:
        item = "whether the public data give the stored scores"
        yield Comparison(title, {}, not_checked={item: "the data are not at hand"})
