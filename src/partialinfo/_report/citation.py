"""What the report takes from `CITATION.cff`."""

from collections.abc import Mapping
from typing import Any

import yaml

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import CITATION
from partialinfo._common.wording import listing


def read_citation() -> dict[str, Any]:
    """The file's fields. `doi` may also come from its `identifiers`."""
    try:
        # This loader reads every value as text, so that the family name No is not `False`.
        fields = yaml.load(CITATION.read_bytes(), yaml.BaseLoader)
    except yaml.YAMLError as error:
        cause = " ".join(str(error).split())
        raise PartialInfoError(f"CITATION.cff is not valid YAML: {cause}") from None
    if not isinstance(fields, dict):
        return {}
    identifiers = (each for each in fields.get("identifiers", []) if isinstance(each, dict))
    dois = (each.get("value", "") for each in identifiers if each.get("type") == "doi")
    return fields | {"doi": fields.get("doi") or next(dois, "")}


def warn_of_unset_characters(latex: str) -> None:
    """Name the characters of the authors and their affiliations that `report.tex` spells out."""
    characters = dict.fromkeys(str(read_citation().get("authors")))
    if unset := [each for each in characters if f"U+{ord(each):04X}" in latex]:
        print(
            f"warning: pdflatex cannot set {listing(unset, 'or')} in CITATION.cff, so report.tex "
            f"has a code such as [U+{ord(unset[0]):04X}] there. Mend it before you submit it."
        )


def author_names(citation: Mapping[str, Any]) -> list[str]:
    """The full name of each person or entity under `authors`."""
    authors = citation.get("authors")
    names = [_name(author) for author in authors] if isinstance(authors, list) else []
    if not names or not all(names):
        raise PartialInfoError(
            "CITATION.cff must list its `authors`, each with `given-names` and `family-names`, "
            "or with the `name` of a group"
        )
    return names


def _name(author: object) -> str:
    if not isinstance(author, dict):
        return ""
    parts = ["given-names", "name-particle", "family-names", "name-suffix"]
    person = " ".join(str(author[part]) for part in parts if author.get(part))
    return str(author.get("name") or person or author.get("alias", ""))
