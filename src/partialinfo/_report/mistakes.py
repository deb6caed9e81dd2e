"""Report a mistake in a template in one line, in the words of jinja2 or pandoc."""

import re
import traceback
from pathlib import Path

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import TEMPLATES

# What our filters quote in an error, and the key or the TeX command that pandoc does not know.
_QUOTED = re.compile(r"(?:`|citation |unexpected control sequence )([^`\n]+?)(?:`| not found|\n)")


def from_jinja(error: Exception) -> PartialInfoError:
    """The error with its template and line, which jinja2 puts into the traceback."""
    places = [
        f"report/templates/{Path(frame.filename).relative_to(TEMPLATES)}, line {frame.lineno}"
        for frame in traceback.extract_tb(error.__traceback__)
        # When one of the shared macros fails, the mistake is usually in its call.
        if frame.filename.endswith(".j2") and not frame.filename.endswith("macros.md.j2")
    ]
    place = places[-1] if places else "report/templates"
    return PartialInfoError(f"{place}: {type(error).__name__}: {' '.join(str(error).split())}")


def from_pandoc(complaint: str) -> PartialInfoError:
    """The error with the templates that contain the text that it quotes."""
    quoted = _QUOTED.search(complaint)
    places = [
        f"report/templates/{file.name}"
        for file in sorted(TEMPLATES.glob("[!.]*.md.j2"))
        if quoted and quoted[1] in file.read_text(encoding="utf-8")
    ]
    cause = " ".join(complaint.partition("stack traceback:")[0].split())
    return PartialInfoError(f"{' or '.join(places) or 'report/templates'}: pandoc: {cause}")
