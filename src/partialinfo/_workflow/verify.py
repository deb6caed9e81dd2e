"""Rebuild from nothing, and compare the results with all that the project has stored or shipped."""

import shutil
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import REFERENCE, ROOT, STORED_STUDY
from partialinfo._common.wording import count
from partialinfo._workflow import public_reference, settings
from partialinfo._workflow.mismatches import earlier_version, mismatches_by_table, table_names
from partialinfo._workflow.rebuild import Rebuild, fail_if, project_with, rebuilt, write_files
from partialinfo._workflow.shipped import Supplement
from partialinfo._workflow.supplement import RECORD
from partialinfo._workflow.verification import Comparison, as_junit, as_markdown, as_sentences

# Where a failure leaves the rebuilt tables. The second is for a supplement with its own settings.
_RESULTS_FOLDER, _REFERENCE_RESULTS_FOLDER = "results", "reference_results"


def compute(summary: str, cores: int | None, data_dir: str | None) -> None:
    """Fail unless everything agrees. Either way, write `summary` and a JUnit file beside it."""
    folder = Path(summary).parent
    for name in [_RESULTS_FOLDER, _REFERENCE_RESULTS_FOLDER]:
        if (folder / name).exists():
            shutil.rmtree(folder / name)
    comparisons: list[Comparison] = []
    rebuilds: dict[str, Rebuild] = {}
    with ExitStack() as stack:
        try:
            comparisons.extend(_compare(rebuilds, stack, cores, data_dir))
        except Exception as error:
            is_foreseen = isinstance(error, PartialInfoError | OSError)
            cause = str(error) if is_foreseen else f"{type(error).__name__}: {error}"
            comparisons.append(Comparison("running the checks", {"verify": [cause]}))
        problems = [line for each in comparisons for line in each.lines()]
        for name, rebuild in rebuilds.items():
            if problems and rebuild.results.is_dir():
                shutil.copytree(rebuild.results, folder / name)
    markdown, junit = as_markdown(comparisons).encode(), as_junit(comparisons)
    write_files(folder, {Path(summary).name: markdown, "junit.xml": junit})
    for sentence in as_sentences(comparisons):
        print(sentence, flush=True)
    fail_if(problems, f"the results do not reproduce (see {summary})")


def _compare(
    rebuilds: dict[str, Rebuild], stack: ExitStack, cores: int | None, data_dir: str | None
) -> Iterator[Comparison]:
    """Make each comparison in turn. The rebuilds last as long as `stack`."""
    config = REFERENCE / "config.yaml"
    print("Rebuilding in an empty folder, with tests/reference/config.yaml.", flush=True)
    rebuild = rebuilds[_RESULTS_FOLDER] = stack.enter_context(
        rebuilt(project_with(config.read_bytes()), cores)
    )
    yield Comparison("the rebuild", {"every job": rebuild.failures})
    yield _against_the_reference(rebuild.results)

    if (ROOT / RECORD).exists():
        supplement = Supplement(ROOT)
        public_data = supplement.public_data(data_dir)
        if public_data or supplement.config != settings.check(settings.read(config)):
            print("Rebuilding again, with the settings of this supplement.", flush=True)
            rebuilds[_REFERENCE_RESULTS_FOLDER] = rebuilds.pop(_RESULTS_FOLDER)
            source = supplement.source()
            rebuild = rebuilds[_RESULTS_FOLDER] = stack.enter_context(
                rebuilt(source, cores, public_data)
            )
            yield Comparison(
                "the rebuild under the shipped settings", {"every job": rebuild.failures}
            )
        yield supplement.compare(rebuild, supplement.has_public_study and not public_data)

    yield from _public_scores(data_dir)


def _against_the_reference(results: Path) -> Comparison:
    problems = mismatches_by_table(REFERENCE / "results", results)
    not_checked = {}
    if version := earlier_version(REFERENCE / "results"):
        later = "later tables, columns and rows, and the wording of the ledger's statements"
        not_checked[later] = f"the reference has format version {version}"
    success = f"all {len(problems)} tables match the reference"
    return Comparison("the reference results", problems, success, not_checked)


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
