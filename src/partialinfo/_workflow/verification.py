"""What `verify` found, for the terminal, as Markdown and as JUnit XML."""

import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from textwrap import shorten
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from partialinfo import __version__
from partialinfo._common.project import ROOT
from partialinfo._workflow.provenance import versions

# Control characters, and others that XML does not allow.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
# What a failure means, in the order in which they are reported.
INCOMPLETE = "the check could not be made"
EDITED = "files were changed after their checksums were written"
DIFFERENT = "the results do not reproduce"


@dataclass(frozen=True)
class Comparison:
    """The outcome of one kind of check."""

    title: str
    problems: Mapping[str, Sequence[str]]  # for each file that was checked; none if it agrees
    success: str = ""  # what a pass shows, as a clause
    not_checked: Mapping[str, str] = field(default_factory=dict)  # the reason for each item
    advice: str = ""  # what to do about a failure
    verdict: str = DIFFERENT

    def lines(self) -> list[str]:
        """Every problem, and then the advice."""
        lines = [line for lines in self.problems.values() for line in lines]
        return [*lines, self.advice] if lines and self.advice else lines

    def counts(self) -> tuple[int, int, int]:
        """How many items passed, failed and were not checked."""
        failed = sum(map(bool, self.problems.values()))
        return len(self.problems) - failed, failed, len(self.not_checked)

    def omissions(self) -> dict[str, list[str]]:
        """What was not checked, under each reason."""
        grouped: dict[str, list[str]] = {}
        for name, reason in self.not_checked.items():
            grouped.setdefault(reason, []).append(name)
        return grouped


def as_sentences(comparisons: Iterable[Comparison]) -> Iterator[str]:
    """What a pass shows, and what was not checked."""
    for each in comparisons:
        if each.success and each.problems:
            yield f"Verified: {each.success}."
        for reason, names in each.omissions().items():
            items = shorten(", ".join(names), 200, placeholder=" and more")
            yield f"Not checked, since {reason}: {items}."


def as_error(comparisons: Sequence[Comparison]) -> str:
    """Each verdict and its lines, or nothing if all passed."""
    failures = _failures(comparisons).items()
    return "\n".join("\n  ".join([f"{verdict}:", *lines]) for verdict, lines in failures)


def as_markdown(comparisons: Sequence[Comparison]) -> str:
    """Any failures, then a table of counts. A user's text goes in code blocks."""
    failures = _failures(comparisons)
    outcome = "could not be made" if INCOMPLETE in failures else "failed" if failures else "passed"
    lines = [f"# Verification {outcome}", ""]
    for verdict, details in failures.items():
        lines += [f"{verdict.capitalize()}:", "", *_code_block(details), ""]
    lines += ["| check | passed | failed | not checked |", "| --- | --: | --: | --: |"]
    lines += ["| {} | {} | {} | {} |".format(each.title, *each.counts()) for each in comparisons]
    if omissions := [item for each in comparisons for item in each.omissions().items()]:
        lines += ["", "## Not checked"]
        for reason, names in omissions:
            lines += ["", f"Since {reason}:", "", *_code_block(names)]
    installed = versions()
    libraries = ", ".join(f"{name} {number}" for name, number in installed["packages"].items())
    lines += [
        "",
        f"Run by partialinfo {__version__} on Python {installed['python']}, with {libraries}.",
    ]
    return "\n".join(lines) + "\n"


def as_junit(comparisons: Iterable[Comparison]) -> bytes:
    """A test suite for each comparison, and a test case for each file."""
    root = Element("testsuites", name="verify", time="0")  # some readers need a time
    for each in comparisons:
        passed, failed, skipped = each.counts()
        tag = "error" if each.verdict == INCOMPLETE else "failure"
        counts = {"tests": passed + failed + skipped, "failures": 0, "errors": 0, "time": 0}
        counts |= {f"{tag}s": failed, "skipped": skipped}
        suite = SubElement(
            root, "testsuite", {k: str(n) for k, n in counts.items()}, name=each.title
        )
        for name in [*each.problems, *each.not_checked]:
            case = SubElement(
                suite, "testcase", classname=each.title, name=_printable(name), time="0"
            )
            if lines := each.problems.get(name):
                failure = SubElement(case, tag, message=_printable(lines[0]))
                failure.text = _printable("\n".join(lines))
            elif name in each.not_checked:
                SubElement(case, "skipped", message=each.not_checked[name])
    ElementTree.indent(root)
    xml: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return xml + b"\n"


def _failures(comparisons: Sequence[Comparison]) -> dict[str, list[str]]:
    found = {
        verdict: [line for each in comparisons if each.verdict == verdict for line in each.lines()]
        for verdict in (INCOMPLETE, EDITED, DIFFERENT)
    }
    return {verdict: lines for verdict, lines in found.items() if lines}


def _code_block(texts: Iterable[str]) -> list[str]:
    """Indented, since no text can close such a block as it could a fenced one."""
    return [f"    {line}" for text in texts for line in _printable(text).splitlines()]


def _printable(text: str) -> str:
    """These files get published, so they also lose the path of the project and of Python."""
    text = text.replace(sys.executable, "python").replace(f"{ROOT}/", "")
    return _UNPRINTABLE.sub(lambda match: ascii(match[0]).strip("'"), text)
