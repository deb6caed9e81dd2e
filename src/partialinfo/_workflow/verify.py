"""Rebuild from nothing, and compare the results with all that the project has stored or shipped."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import RECORD, REFERENCE, ROOT, STORED_STUDY
from partialinfo._common.wording import count
from partialinfo._common.written import Written, record
from partialinfo._workflow import public_reference, settings
from partialinfo._workflow.rebuild import Rebuild, project_with, rebuilt, write_files
from partialinfo._workflow.reference import against_the_reference, holding
from partialinfo._workflow.shipped import Supplement
from partialinfo._workflow.text import TEXTS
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
_KEPT, _FIRST_OF_TWO = ("results", "figures", "report"), "reference_"


def compute(summary: str, cores: int | None, data_dir: str | None) -> None:
    """Fail unless everything agrees. Either way, write `summary` and a JUnit file beside it."""
    folder = Path(summary).parent
    earlier = [folder / f"{prefix}{name}" for prefix in ("", _FIRST_OF_TWO) for name in _KEPT]
    Written().protect(map(str, earlier))
    for old in filter(Path.exists, earlier):
        shutil.rmtree(old)
    comparisons: list[Comparison] = []
    rebuilds: dict[str, Rebuild] = {}
    try:
        with holding(REFERENCE, to_change=False):
            comparisons.extend(_compare(rebuilds, cores, data_dir))
    except Exception as error:
        is_foreseen = isinstance(error, PartialInfoError | OSError)
        cause = str(error) if is_foreseen else f"{type(error).__name__}: {error}"
        comparisons.append(Comparison("the checks", {"verify": [cause]}, verdict=INCOMPLETE))
    markdown, junit = as_markdown(comparisons).encode(), as_junit(comparisons)
    write_files(folder, {Path(summary).name: markdown, "junit.xml": junit})
    if failure := as_error(comparisons):
        kept = {
            prefix + name: content
            for prefix, rebuild in rebuilds.items()
            for name, content in rebuild.outputs.items()
            if not name.startswith("report/") or name in TEXTS
        }
        record(folder, {folder / name: content for name, content in kept.items()})
        write_files(folder, kept)
        raise PartialInfoError(f"{failure}\n{summary} also says what passed.")
    print(*as_sentences(comparisons), sep="\n", flush=True)


def _compare(
    rebuilds: dict[str, Rebuild], cores: int | None, data_dir: str | None
) -> Iterator[Comparison]:
    """Make each comparison in turn. Each rebuild is added to `rebuilds`."""
    config = REFERENCE / "config.yaml"
    print("Rebuilding in an empty folder, with tests/reference/config.yaml.", flush=True)
    rebuild = rebuilds[""] = rebuilt(project_with(config.read_bytes()), cores)
    yield Comparison("the rebuild", {"every job": rebuild.failures}, verdict=INCOMPLETE)
    yield from map(rebuild.allowing_for_failures, against_the_reference(rebuild, REFERENCE))

    if (ROOT / RECORD).exists():
        supplement = Supplement(ROOT)
        public_data = supplement.public_data(data_dir)
        shipped = settings.check(supplement.config)
        if public_data or shipped != settings.check(settings.read(config)):
            print("Rebuilding again, with the settings of this supplement.", flush=True)
            rebuilds[_FIRST_OF_TWO], source = rebuild, supplement.source()
            rebuild = rebuilds[""] = rebuilt(source, cores, public_data)
            title = "the rebuild under the shipped settings"
            yield Comparison(title, {"every job": rebuild.failures}, verdict=INCOMPLETE)
        yield supplement.edits(rebuild)
        yield supplement.compare(rebuild, has_public_data=bool(public_data))

    yield from _public_scores(data_dir)


def _public_scores(data_dir: str | None) -> Iterator[Comparison]:
    yield Comparison(
        "the checksums of the public scores",
        public_reference.edited_tables(STORED_STUDY),
        "the stored scores of the public sets match their checksums",
        verdict=EDITED,
    )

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
