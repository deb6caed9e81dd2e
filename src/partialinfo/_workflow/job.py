"""Run one module of the package as a job: compute its tables, draw its figure, write the files.

    run_job.py CODE [--SETTING VALUE ...] [--input FILE ...] [--output FILE ...] --log FILE

The module's `compute` has a parameter with a type hint for each setting, and `*files` if it reads
the input files. It returns a dictionary that holds, for each output that is
    a CSV file       a DataFrame, under the file's stem;
    another file     its bytes, under the file's name;
    a folder         a dictionary of bytes by file name, under the folder's name.
Its `draw` returns the figure, and gets the input and output tables that its parameters name.
Its `SLOTS`, if it has any, draw the outputs under figures/letter/ from the same tables.
"""

import inspect
import json
import os
import sys
import traceback
from argparse import SUPPRESS, ArgumentParser
from collections.abc import Callable, Mapping, Sequence
from contextlib import chdir
from importlib import import_module
from io import BytesIO
from pathlib import Path
from types import ModuleType
from typing import Any, get_args, get_origin

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import PACKAGE
from partialinfo._common.written import record

_PARENT = os.getppid()  # read before the slow imports, during which Snakemake may be killed
# How a setting is read, by its type hint. A Sequence, or an optional setting, goes by its items.
_READERS: dict[type, Callable[[str], Any]] = {int: int, float: float, str: str, Mapping: json.loads}


def exit_if_orphaned() -> None:
    """Call this before writing: if Snakemake was killed, a new run may be writing these files."""
    if os.getppid() != _PARENT:
        sys.exit(1)


def main() -> int:
    """Return the exit status. The log gets the files that were written, or the cause of failure."""
    parser = ArgumentParser(usage=__doc__, allow_abbrev=False)
    parser.add_argument("code", type=Path, help="a file of the package")
    parser.add_argument("--input", type=Path, nargs="*", default=[])
    parser.add_argument("--output", type=Path, nargs="*", default=[])
    parser.add_argument("--log", type=Path, required=True)
    job, settings = parser.parse_known_args()
    try:
        _ignore_matplotlib_settings()
        files = _make_files(job.code, settings, job.input, job.output)
        exit_if_orphaned()
        record(job.log, files)
        for path, content in files.items():
            _write_atomically(path, content)
        status, log = 0, "".join(f"wrote {path}\n" for path in files)
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        status, log = 1, f"error: {_cause(error, job.log)}\n"
    try:
        _write_atomically(job.log, log.encode(errors="backslashreplace"))
    except OSError as error:
        print(f"{log}error: cannot write {job.log}: {error.strerror}", file=sys.stderr)
        return 1
    return status


def _cause(error: Exception, log: Path) -> str:
    """The message for a failure. Only an unexpected exception comes with its traceback."""
    if isinstance(error, PartialInfoError | OSError):
        return str(error)
    summary = f"{type(error).__name__}: {error} (see {log})"
    if isinstance(error, ModuleNotFoundError):
        from partialinfo._workflow.libraries import missing_message

        summary = "; ".join(filter(None, [summary, missing_message()]))
    return f"{summary}\n{traceback.format_exc().rstrip()}"


def _make_files(
    code: Path, settings: list[str], inputs: list[Path], outputs: list[Path]
) -> dict[Path, bytes]:
    parts = code.resolve().relative_to(PACKAGE.parent).with_suffix("").parts
    module = import_module(".".join(parts))
    files: dict[Path, bytes] = {}
    if hasattr(module, "compute"):
        files = _output_files(_compute(module.compute, inputs, settings) or {}, outputs)
    if hasattr(module, "draw"):
        files |= _draw(module, dict.fromkeys(inputs) | files, outputs)
    return files


def _compute(function: Callable[..., Any], inputs: list[Path], settings: list[str]) -> Any:
    """Call the function, with each setting read as the type of its parameter."""
    parser, files = ArgumentParser(allow_abbrev=False, argument_default=SUPPRESS), []
    for name, parameter in inspect.signature(function, eval_str=True).parameters.items():
        if parameter.kind == parameter.VAR_POSITIONAL:
            files = inputs
            continue
        hint, container = parameter.annotation, get_origin(parameter.annotation)
        kind = Mapping if container is Mapping else (get_args(hint) or [hint])[0]
        count = "*" if container in (Sequence, list) else "?"
        parser.add_argument(f"--{name.replace('_', '-')}", type=_READERS[kind], nargs=count)
    return function(*files, **vars(parser.parse_args(settings)))


def _output_files(returned: Mapping[str, Any], outputs: list[Path]) -> dict[Path, bytes]:
    """The content of each output that `compute` returned something for."""
    tables = [path for path in outputs if path.suffix == ".csv" and not _is_figure(path)]
    if len(tables) == len(returned) == 1:  # its name may come from a wildcard
        returned = {tables[0].stem: next(iter(returned.values()))}
    files = {path: _csv_file(returned[path.stem]) for path in tables}
    for path in outputs:
        content = returned.get(path.name)
        if isinstance(content, Mapping):
            files |= {path / name: each for name, each in content.items()}
        elif content is not None:
            files[path] = content
    return files


def _csv_file(table: Any) -> bytes:
    # Imported here and in `_draw`, so that a job that needs no pandas does not wait for it.
    from partialinfo._common.tables import as_csv

    return as_csv(table).encode()


def _draw(
    module: ModuleType, files: Mapping[Path, bytes | None], outputs: list[Path]
) -> dict[Path, bytes]:
    """Draw from the CSV files alone, so that a figure shows just what `results/` holds."""
    from partialinfo._common.drawing import render, render_slot
    from partialinfo._common.tables import read_table

    wanted = inspect.signature(module.draw).parameters
    tables = {
        path.stem: read_table(path if content is None else BytesIO(content))
        for path, content in files.items()
        if path.suffix == ".csv" and path.stem in wanted
    }
    figure = render(lambda: module.draw(**tables))
    slots = {
        name: render_slot(slot, tables.values())
        for name, slot in getattr(module, "SLOTS", {}).items()
    }
    return {path: slots.get(path.stem, figure)[path.suffix] for path in filter(_is_figure, outputs)}


def _is_figure(path: Path) -> bool:
    in_figures = path.match("figures/*.csv") or path.match("figures/letter/*.csv")
    return in_figures or path.suffix in (".png", ".svg", ".pdf")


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
