"""Report a mistake in a template in one line, which names the template and the line."""

import re
import traceback
from collections.abc import Iterator
from difflib import SequenceMatcher
from pathlib import Path

from jinja2 import TemplateNotFound, TemplateSyntaxError

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import TEMPLATES

# Patterns of pandoc's errors, each with our message. The regex group captures the text at fault.
_PANDOC_MESSAGES = {
    r"nothing is labelled (\S+)": "nothing is labelled {}",
    r"two things are labelled ([^\n]+)": "two things are labelled {}",
    r"citation (\S+) not found": "report/references.bib has no entry {}",
    r"Could not convert TeX math (.+?), rendering as TeX": "pandoc cannot read the formula {}",
    r"no label: ([^\n]*)": "this needs a caption from the macro `figure` or `caption`: {}",
}
# Patterns of jinja2's errors for a name that the results lack, each with our message.
_JINJA_MESSAGES = {
    r"'types.SimpleNamespace object' has no attribute": "there is no table",
    r"'mappingproxy object' has no attribute": "there is no setting",
    r"'pandas\S*DataFrame object' has no attribute": "the table has no column",
    r"'pandas\S*(Series|Pandas) object' has no attribute": "there is no row or column",
}


def from_jinja(error: Exception) -> PartialInfoError:
    """The error that a template raised while it was compiled or filled in."""
    if isinstance(error, TemplateSyntaxError):
        return _error_at(Path(error.filename or TEMPLATES), error.lineno, str(error.message))
    # jinja2 puts the templates' own lines into the traceback.
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename.endswith(".j2")]
    # When one of the shared macros fails, the mistake is usually in its call.
    calls = [frame for frame in frames if Path(frame.filename).name != "macros.md.j2"]
    if not calls:
        return _error_at(TEMPLATES, None, _cause(error))
    return _error_at(Path(calls[-1].filename), calls[-1].lineno, _cause(error))


def from_pandoc(complaint: str, making: str) -> PartialInfoError:
    """pandoc's error, located by searching the templates for the text that it quotes."""
    if "YAML" in complaint:
        return _error_at(TEMPLATES / "report.md.j2", None, complaint)
    for pattern, words in _PANDOC_MESSAGES.items():
        if found := re.search(pattern, complaint, re.DOTALL):
            return _error_at(*_locate(found[1]), words.format(found[1]))
    cause = " ".join(complaint.partition("stack traceback:")[0].split())
    return PartialInfoError(f"pandoc could not make {making}: {cause}")


def _cause(error: Exception) -> str:
    if isinstance(error, TemplateNotFound):
        return f"there is no template {error.name}"
    if isinstance(error, KeyError):
        return f"there is no row, column or key {error}"
    message = str(error) or type(error).__name__
    for pattern, words in _JINJA_MESSAGES.items():
        message = re.sub(pattern, words, message)
    return message


def _locate(quoted: str) -> tuple[Path, int | None]:
    """The line that cites or sets this label, or else the one that holds most of this text."""
    if re.fullmatch(r"[\w:.-]+", quoted):
        name = re.escape(quoted)
        in_macro = re.escape(quoted.partition(":")[2])
        label = re.compile(rf"[@#]{name}(?![\w-])|(figure|caption)\(\"{in_macro}\"")
        places = ((file, number) for file, number, line in _template_lines() if label.search(line))
        if place := next(places, None):
            return place
    # Match approximately, since values have been filled in and the filters have changed spacing.
    matcher = SequenceMatcher(b=_without_spaces_or_bars(quoted), autojunk=False)

    def shared(line: str) -> int:
        matcher.set_seq1(_without_spaces_or_bars(line))
        return matcher.find_longest_match().size

    file, number, line = max(_template_lines(), key=lambda each: shared(each[2]))
    is_close = shared(line) >= min(12, len(_without_spaces_or_bars(quoted)) or 1)
    return (file, number) if is_close else (TEMPLATES, None)


def _without_spaces_or_bars(text: str) -> str:
    return re.sub(r"[\s|]", "", text)


def _template_lines() -> Iterator[tuple[Path, int, str]]:
    for file in sorted(TEMPLATES.glob("[!.]*.md.j2")):
        for number, line in enumerate(file.read_text(encoding="utf-8").split("\n"), start=1):
            yield file, number, line


def _error_at(template: Path, line: int | None, cause: str) -> PartialInfoError:
    name = Path("report/templates") / template.relative_to(TEMPLATES)
    place = f"{name}, line {line}" if line else name
    return PartialInfoError(f"{place}: {' '.join(cause.split())}")
