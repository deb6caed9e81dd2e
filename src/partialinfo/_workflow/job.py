"""Run one module of the package as a job: compute its tables, draw its figure, write the files.

    run_job.py CODE [--SETTING VALUE ...] [--input FILE ...] [--output FILE ...] --log FILE

The module's `compute` gets the input files, and an option for each of its other parameters.
Its `draw` gets the tables that its parameters name.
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
from typing import Any, get_args, get_origin

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import PACKAGE
from partialinfo._common.tables import as_csv, read_table


def main(parent: int) -> int:
    """Return the exit status. The log gets the files that were written, or the cause of failure.

    `parent` is the process that started this one.
    """
    parser = ArgumentParser(usage=__doc__, allow_abbrev=False)
    parser.add_argument("code", type=Path, nargs="+", help="files of the package, run in turn")
    parser.add_argument("--call", default="compute", help="a function to call in place of compute")
    parser.add_argument("--input", type=Path, nargs="*", default=[])
    parser.add_argument("--output", type=Path, nargs="*", default=[])
    parser.add_argument("--log", type=Path, required=True)
    job, settings = parser.parse_known_args()
    try:
        _ignore_matplotlib_settings()
        files = _make(job, settings)
        if os.getppid() != parent:  # its run was killed, and a later one may own the files by now
            return 1
        for path, content in files.items():
            _write_whole(path, content)
        status, log = 0, "".join(f"wrote {path}\n" for path in files)
    except KeyboardInterrupt:
        return 130
    except (PartialInfoError, OSError) as error:
        status, log = 1, f"error: {error}\n"
    except Exception as error:
        status, log = 1, f"error: {type(error).__name__}: {error} (see {job.log})\n"
        log += traceback.format_exc()
    _write_whole(job.log, log.encode(errors="backslashreplace"))
    return status


def _make(job: Namespace, settings: list[str]) -> dict[Path, bytes]:
    files: dict[Path, bytes] = {}
    for code in job.code:
        parts = code.resolve().relative_to(PACKAGE.parent).with_suffix("").parts
        module = import_module(".".join(parts))
        if compute := getattr(module, job.call, None):
            files = _match(compute(*job.input, **_parse(settings, compute)) or {}, job.output)
        if hasattr(module, "draw"):
            files |= _draw(module.draw, dict.fromkeys(job.input) | files, job.output)
    return files


def _parse(settings: list[str], function: Callable[..., Any]) -> dict[str, Any]:
    """Read each option as the type of its parameter. A mapping is written in JSON."""
    parser = ArgumentParser(prog=sys.argv[1], allow_abbrev=False)
    for name, each in inspect.signature(function, eval_str=True).parameters.items():
        if each.kind == each.VAR_POSITIONAL:
            continue
        several = get_origin(each.annotation) in (Sequence, list)
        kinds = [each.annotation, *get_args(each.annotation)]
        is_mapping = get_origin(each.annotation) is Mapping
        parser.add_argument(
            f"--{name.replace('_', '-')}",
            type=json.loads if is_mapping else next(k for k in kinds if k in (int, float, str)),
            nargs="*" if several else "?",
            default=each.default,
            required=each.default is each.empty,
        )
    return vars(parser.parse_args(settings))


def _match(made: Mapping[str, Any], outputs: list[Path]) -> dict[Path, bytes]:
    """Give each output what was made under its name: a table by its stem, bytes by the whole."""
    tables = [path for path in outputs if path.suffix == ".csv"]
    if len(tables) == len(made) == 1:  # its name may hold a wildcard
        made = {tables[0].stem: next(iter(made.values()))}
    files = {path: as_csv(made[path.stem]).encode() for path in tables}
    return files | {path: made[path.name] for path in outputs if path.name in made}


def _draw(draw: Any, files: Mapping[Path, bytes | None], outputs: list[Path]) -> dict[Path, bytes]:
    """Draw from the CSV files alone, so that a figure shows just what `results/` holds."""
    from partialinfo._common.drawing import render  # here, since matplotlib is slow to import

    wanted = inspect.signature(draw).parameters
    tables = {
        path.stem: read_table(path if content is None else BytesIO(content))
        for path, content in files.items()
        if path.suffix == ".csv" and path.stem in wanted
    }
    pictures = render(lambda: draw(**tables))
    return {path: pictures[path.suffix] for path in outputs if path.suffix in pictures}


def _ignore_matplotlib_settings() -> None:
    """Keep out the user's matplotlibrc, styles, backend and fonts, all read on import."""
    os.environ["MPLCONFIGDIR"] = str(Path(".snakemake/matplotlib").absolute())
    os.environ["MPL_IGNORE_SYSTEM_FONTS"] = "1"
    for name in ["MATPLOTLIBRC", "MPLBACKEND"]:
        os.environ.pop(name, None)
    if Path("matplotlibrc").exists():
        with chdir(PACKAGE):
            import_module("matplotlib")


def _write_whole(path: Path, content: bytes) -> None:
    """Write a file so that its name never stands for a part of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    part = path.with_name(f".{path.name}.part")
    try:
        part.write_bytes(content)
        part.replace(path)
    finally:
        part.unlink(missing_ok=True)
