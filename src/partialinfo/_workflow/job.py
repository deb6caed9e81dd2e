"""Run one module of the package as a job: compute its tables, draw its figure, write the files.

    run_job.py CODE [--SETTING VALUE ...] [--input FILE ...] [--output FILE ...] --log FILE

The module's `compute` has a parameter with a type hint for each setting, and `*files` if it reads
the input files. It returns a dictionary that holds, for each output that is
    a CSV file       a DataFrame, under the file's stem;
    another file     its bytes, under the file's name;
    a folder         a dictionary of bytes by file name, under the folder's name.
Its `draw` returns the figure, and gets the input and output tables that its parameters name.
"""

import inspect
import json
import os
import sys
import traceback
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping, Sequence
from contextlib import chdir
from importlib import import_module
from io import BytesIO
from pathlib import Path
from typing import Any, NoReturn, get_args, get_origin

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import PACKAGE

_PARENT = os.getppid()  # read before the slow imports, during which Snakemake may be killed


class _InterfaceError(Exception):
    """A module and its rule do not fit each other."""


class _SettingsParser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise _InterfaceError(f"the rule's settings do not fit `compute`: {message}")


def exit_if_orphaned() -> None:
    """Call this before writing: if Snakemake was killed, a new run may be writing these files."""
    if os.getppid() != _PARENT:
        sys.exit(1)


def main() -> int:
    """Return the exit status. The log gets the files that were written, or the cause of failure."""
    parser = ArgumentParser(usage=__doc__, allow_abbrev=False)
    parser.add_argument("code", type=Path, nargs="+", help="files of the package, run in turn")
    parser.add_argument("--input", type=Path, nargs="*", default=[])
    parser.add_argument("--output", type=Path, nargs="*", default=[])
    parser.add_argument("--log", type=Path, required=True)
    job, settings = parser.parse_known_args()
    try:
        _ignore_matplotlib_settings()
        files = _make_files(job, settings)
        exit_if_orphaned()
        for path, content in files.items():
            _write_atomically(path, content)
        status, log = 0, "".join(f"wrote {path}\n" for path in files)
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        status, log = 1, f"error: {_cause(error, job)}\n"
    try:
        _write_atomically(job.log, log.encode(errors="backslashreplace"))
    except OSError as error:
        print(f"{log}error: cannot write {job.log}: {error.strerror}", file=sys.stderr)
        return 1
    return status


def _cause(error: Exception, job: Namespace) -> str:
    """The message for a failure. Only an unexpected exception comes with its traceback."""
    if isinstance(error, PartialInfoError | OSError):
        return str(error)
    if isinstance(error, _InterfaceError):
        return f"{' and '.join(code.name for code in job.code)}: {error}"
    summary = f"{type(error).__name__}: {error} (see {job.log})"
    if isinstance(error, ModuleNotFoundError):
        from partialinfo._workflow.libraries import missing_message

        summary = "; ".join(filter(None, [summary, missing_message()]))
    return f"{summary}\n{traceback.format_exc().rstrip()}"


def _make_files(job: Namespace, settings: list[str]) -> dict[Path, bytes]:
    files: dict[Path, bytes] = {}
    for code in job.code:
        parts = code.resolve().relative_to(PACKAGE.parent).with_suffix("").parts
        module = import_module(".".join(parts))
        if hasattr(module, "compute"):
            files = _output_files(_compute(module.compute, job.input, settings), job.output)
        if hasattr(module, "draw"):
            files |= _draw(module.draw, dict.fromkeys(job.input) | files, job.output)
    made = {*files, *(path.parent for path in files)}
    if absent := [str(path) for path in job.output if path not in made and not path.exists()]:
        raise _InterfaceError(
            f"the rule names {', '.join(absent)}, which neither `compute` nor `draw` makes"
        )
    return files


def _compute(function: Any, inputs: list[Path], settings: list[str]) -> Mapping[str, Any]:
    """Call the function, with each setting read as the type of its parameter."""
    parser, files = _SettingsParser(allow_abbrev=False, add_help=False), []
    for name, parameter in inspect.signature(function, eval_str=True).parameters.items():
        if parameter.kind == parameter.VAR_POSITIONAL:
            files = inputs
            continue
        parser.add_argument(
            f"--{name.replace('_', '-')}",
            type=_converter(parameter),
            nargs="*" if get_origin(parameter.annotation) in (Sequence, list) else "?",
            default=parameter.default,
            required=parameter.default is parameter.empty,
        )
    returned = function(*files, **vars(parser.parse_args(settings)))
    if not isinstance(returned, Mapping | None):
        raise _InterfaceError(
            "`compute` must return a dictionary of tables by their files' stems, "
            f"not a {type(returned).__name__}"
        )
    return returned or {}


def _converter(parameter: inspect.Parameter) -> Callable[[str], Any]:
    """The function that converts a command-line argument to this parameter's type."""
    if parameter.kind == parameter.VAR_KEYWORD:
        raise _InterfaceError(f"give each setting a parameter of its own, in place of {parameter}")
    hint = parameter.annotation
    if get_origin(hint) is Mapping:
        return json.loads
    for kind in (int, float, str):
        if kind in [hint, *get_args(hint)]:
            return kind
    raise _InterfaceError(
        f"the parameter `{parameter.name}` needs one of these type hints: int, float, str, "
        "a Sequence of one of them, or a Mapping (for JSON)"
    )


def _output_files(returned: Mapping[str, Any], outputs: list[Path]) -> dict[Path, bytes]:
    """The content of each output that `compute` returned something for."""
    tables = [path for path in outputs if path.suffix == ".csv" and not _is_figure(path)]
    if len(tables) == len(returned) == 1:  # its name may come from a wildcard
        returned = {tables[0].stem: next(iter(returned.values()))}
    files = {path: _csv_file(path, returned) for path in tables}
    for path in outputs:
        content = returned.get(path.name)
        if isinstance(content, Mapping):
            files |= {path / name: each for name, each in content.items()}
        elif content is not None:
            files[path] = content
    return files


def _csv_file(path: Path, returned: Mapping[str, Any]) -> bytes:
    # Imported here and in `_draw`, so that a job that needs no pandas does not wait for it.
    from pandas import DataFrame

    from partialinfo._common.tables import as_csv

    if path.stem not in returned:
        raise _InterfaceError(
            f"the rule names {path}, but `compute` returns no table {path.stem!r}. "
            f"It returns {list(returned)}"
        )
    if not isinstance(table := returned[path.stem], DataFrame):
        raise _InterfaceError(f"{path} needs a DataFrame, not a {type(table).__name__}")
    return as_csv(table).encode()


def _draw(draw: Any, files: Mapping[Path, bytes | None], outputs: list[Path]) -> dict[Path, bytes]:
    """Draw from the CSV files alone, so that a figure shows just what `results/` holds."""
    from partialinfo._common.drawing import render
    from partialinfo._common.tables import read_table

    available = {path.stem: path for path in files if path.suffix == ".csv"}
    tables = {}
    for name, parameter in inspect.signature(draw).parameters.items():
        if path := available.get(name):
            content = files[path]
            tables[name] = read_table(path if content is None else BytesIO(content))
        elif parameter.default is parameter.empty:
            raise _InterfaceError(
                f"`draw` has the parameter `{name}`, but the rule has no table {name}.csv. "
                f"It has {list(available)}"
            )

    def figure() -> Any:
        if (drawn := draw(**tables)) is None:
            raise _InterfaceError("`draw` must return its figure")
        return drawn

    pictures = render(figure)
    return {path: pictures[path.suffix] for path in filter(_is_figure, outputs)}


def _is_figure(path: Path) -> bool:
    return path.suffix in (".png", ".svg", ".pdf") or path.match("figures/*.csv")


def _ignore_matplotlib_settings() -> None:
    """Keep out the user's matplotlibrc, styles, backend and fonts, all read on import."""
    os.environ["MPLCONFIGDIR"] = str(Path(".snakemake/matplotlib").absolute())
    os.environ["MPL_IGNORE_SYSTEM_FONTS"] = "1"
    for name in ["MATPLOTLIBRC", "MPLBACKEND"]:
        os.environ.pop(name, None)
    if Path("matplotlibrc").exists():
        with chdir(PACKAGE):
            import_module("matplotlib")


def _write_atomically(path: Path, content: bytes) -> None:
    """Write under a temporary name and then rename, so that a file is whole or absent."""
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".{path.name}.part")
    try:
        temporary.write_bytes(content)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)
