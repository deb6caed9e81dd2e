"""The config, checked against its schema before any job runs."""

from collections.abc import Container, Iterable, Mapping
from contextlib import suppress
from difflib import get_close_matches
from fractions import Fraction
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import RECORD, ROOT
from partialinfo._practice.reading.options import OPTIONS, checked_value

# The name of each of the reader's options, by its config key.
_READING_OPTIONS = {f"data_{name}": name for name in OPTIONS}
# For each key that holds a path: what it must point to, and the test of that.
_PATH_KINDS = {
    "data": ("file or folder", Path.exists),
    "data_outcomes": ("file", Path.is_file),
    "data_dir": ("folder", Path.is_dir),
}


def load(*folders: Path) -> dict[str, Any]:
    """The settings in each folder's `config/config.yaml`. A later folder overrides an earlier."""
    paths = filter(Path.is_file, (folder / "config" / "config.yaml" for folder in folders))
    return {key: value for path in paths for key, value in read(path).items()}


def read(path: Path) -> dict[str, Any]:
    """The settings in a file, unchecked."""
    try:
        with path.open("rb") as stream:
            config = yaml.safe_load(stream) or {}
    except OSError as error:
        raise PartialInfoError(f"cannot read the config file {path}: {error.strerror}") from None
    except yaml.YAMLError as error:
        raise PartialInfoError(f"the config is not valid YAML: {error}") from None
    if not isinstance(config, dict):
        raise PartialInfoError(f"{path} must hold lines such as 'overlap: 0.5'")
    return config


def verbatim(keys: Container[str], arguments: Iterable[str]) -> dict[str, Any]:
    """The values of the `data` keys among `keys`, exactly as they were typed on the command line.

    Snakemake reads them as YAML, which would turn "007" into 7 and "Round #2" into "Round".
    """
    entries = (argument.removeprefix("--config=").partition("=") for argument in arguments)
    typed = {key: value for key, _, value in entries if key in keys and key.startswith("data")}
    for key, value in typed.items():
        repeats = (
            OPTIONS[_READING_OPTIONS[key]].repeats if key in _READING_OPTIONS else key == "data"
        )
        if repeats and value.startswith(("[", "{")):
            with suppress(yaml.YAMLError):  # then it is text, such as the heading "[A] chance"
                typed[key] = yaml.load(value, yaml.BaseLoader)  # which leaves text as text
    return typed


def check(config: Mapping[str, Any]) -> dict[str, Any]:
    """The config with its defaults filled in and its types converted. A bad value is refused."""
    schema_file = ROOT / "workflow" / "schemas" / "config.schema.yaml"
    schemas = yaml.safe_load(schema_file.read_bytes())["properties"]
    known = [*schemas, *_READING_OPTIONS]
    for key in config:
        if key not in known:
            close = get_close_matches(str(key).lower(), known, n=1)
            hint = f"did you mean {close[0]!r}?" if close else f"use one of {', '.join(known)}"
            raise PartialInfoError(f"unknown config key {key!r}: {hint}")
    checked = {
        key: _coerce(config.get(key, schema.get("default")), schema)
        for key, schema in schemas.items()
    }
    for key, schema in schemas.items():
        if not Draft202012Validator(schema).is_valid(checked[key]):
            raise PartialInfoError(
                f"config key {key!r} must be {schema['description']}; got {checked[key]!r}"
            )
    return checked | {key: _reading_option(key, config.get(key)) for key in _READING_OPTIONS}


def _reading_option(key: str, value: object) -> object:
    """A reading option, checked by the reader. A list of one value is given as that value."""
    name, value = _READING_OPTIONS[key], None if value in ("", "null") else value
    try:
        checked = checked_value(name, value)
    except PartialInfoError as error:
        raise PartialInfoError(f"config key {key!r}{str(error).removeprefix(name)}") from None
    return checked[0] if isinstance(checked, list) and len(checked) == 1 else checked or None


def locate(config: Mapping[str, Any], typed: Container[str], cwd: str | None) -> dict[str, Any]:
    """The absolute paths of `data`, `data_outcomes` and `data_dir`, where they are set.

    A relative path starts from the output folder. For the keys `typed` on the command line,
    `cwd`, where the command was given, is tried first. The data that a supplement was packed
    with are found from any output folder.
    """

    def find(key: str, name: str) -> str:
        kind, exists = _PATH_KINDS[key]
        origins = [cwd, "."] if cwd and key in typed else ["."]
        if key not in typed and (ROOT / RECORD).is_file():
            origins.append(str(ROOT))
        for origin in origins:
            if exists(path := Path(origin, Path(name).expanduser())):
                return str(path.absolute())
        raise PartialInfoError(f"config key {key!r}: there is no {kind} {name!r}")

    return {
        key: [find(key, name) for name in value] if isinstance(value, list) else find(key, value)
        for key, value in config.items()
        if key in _PATH_KINDS and value is not None
    }


def paths(config: Mapping[str, Any], *keys: str) -> list[str]:
    """The paths that these keys hold, as one list."""
    values = [config[key] for key in keys if config[key]]
    return [path for value in values for path in (value if isinstance(value, list) else [value])]


def _coerce(value: object, schema: Mapping[str, Any]) -> object:
    """Convert a value to the schema's type. YAML and `--config` leave "7/3" or "1e4" as text."""
    if isinstance(value, list) and "items" in schema:
        return [_coerce(item, schema["items"]) for item in value]
    if schema["type"] == "array":
        return value
    if schema["type"] == "boolean":
        return {"true": True, "false": False}.get(str(value).lower(), value)
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        return value
    if "string" in schema["type"]:
        return None if value in ("", "null") else str(value)
    with suppress(ValueError, ZeroDivisionError, OverflowError):
        number = Fraction(value)
        whole = schema["type"] == "integer" and number.denominator == 1
        return int(number) if whole else float(number)
    return str(value)  # so that the schema refuses NaN, which would pass any check of a range
