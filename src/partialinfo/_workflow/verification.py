"""What `verify` found, for the terminal, as Markdown and as JUnit XML."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from textwrap import shorten
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from partialinfo import __version__
from partialinfo._workflow.provenance import versions

# Control characters, and others that XML does not allow.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Comparison:
    """The outcome of one kind of check."""

    title: str
    problems: Mapping[str, Sequence[str]]  # for each file that was checked; none if it agrees
    success: str = ""  # what a pass shows, as a clause
    not_checked: Mapping[str, str] = field(default_factory=dict)  # the reason for each item
    advice: str = ""  # what to do about a failure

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
    """What passed, and what was not checked."""
    for each in comparisons:
        if each.success and each.problems and not each.lines():
            yield f"Verified: {each.success}."
        for reason, names in each.omissions().items():
            items = shorten(", ".join(names), 200, placeholder=" and more")
            yield f"Not checked, since {reason}: {items}."


def as_markdown(comparisons: Sequence[Comparison]) -> str:
    """A table of counts, then details. They may hold a user's text, so go in code blocks."""
    has_failed = any(each.lines() for each in comparisons)
    lines = ["# Verification failed" if has_failed else "# Verification passed", ""]
    lines += ["| check | passed | failed | not checked |", "| --- | --: | --: | --: |"]
    lines += ["| {} | {} | {} | {} |".format(each.title, *each.counts()) for each in comparisons]
    for each in comparisons:
        if each.lines():
            lines += ["", f"## Failed: {each.title}", "", *_code_block(each.lines())]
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
    root = Element("testsuites", name="verify")
    for each in comparisons:
        passed, failed, skipped = each.counts()
        counts = {"tests": passed + failed + skipped, "failures": failed, "errors": 0}
        attributes = {key: str(n) for key, n in (counts | {"skipped": skipped}).items()}
        suite = SubElement(root, "testsuite", {"name": each.title, **attributes})
        for name, lines in each.problems.items():
            case = SubElement(suite, "testcase", classname=each.title, name=_printable(name))
            if lines:
                failure = SubElement(case, "failure", message=_printable(lines[0]))
                failure.text = _printable("\n".join(lines))
        for name, reason in each.not_checked.items():
            case = SubElement(suite, "testcase", classname=each.title, name=_printable(name))
            SubElement(case, "skipped", message=reason)
    ElementTree.indent(root)
    xml: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return xml + b"\n"


def _code_block(texts: Iterable[str]) -> list[str]:
    """Indented, since no text can close such a block as it could a fenced one."""
    return [f"    {line}" for text in texts for line in _printable(text).splitlines()]


def _printable(text: str) -> str:
    return _UNPRINTABLE.sub(lambda match: ascii(match[0]).strip("'"), text)
