"""What the report takes from `CITATION.cff`."""

from collections.abc import Mapping
from typing import Any

import yaml

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import CITATION


def read_citation() -> dict[str, Any]:
    """The file's fields. Every value is a string, so that the family name No is not `False`."""
    try:
        fields = yaml.load(CITATION.read_bytes(), yaml.BaseLoader)
    except yaml.YAMLError as error:
        cause = " ".join(str(error).replace('in "<byte string>", ', "at ").split())
        raise PartialInfoError(f"CITATION.cff is not valid YAML: {cause}") from None
    return fields if isinstance(fields, dict) else {}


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
