"""`partialinfo reproduce DIR`: the whole workflow, with its output in a folder."""

import os
import re
from argparse import REMAINDER, Namespace, _SubParsersAction
from pathlib import Path
from typing import Any

from partialinfo._common.errors import PartialInfoError
from partialinfo._workflow.launch import require_writable, snakemake_command, snakemake_environment


def register(subparsers: "_SubParsersAction[Any]") -> None:
    """Add the command."""
    about = "make every table and figure, and the report, in a folder"
    parser = subparsers.add_parser("reproduce", help=about, description=about)
    parser.add_argument("directory", metavar="DIR", type=Path, help="where the output goes")
    parser.add_argument("snakemake", nargs=REMAINDER, help="targets and options for Snakemake")
    parser.set_defaults(run=_reproduce)


def _reproduce(arguments: Namespace) -> None:
    _check_arguments(arguments.snakemake)
    try:
        arguments.directory.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        message = f"cannot make the folder {arguments.directory}: {error.strerror}"
        raise PartialInfoError(message) from None
    require_writable([arguments.directory / ".snakemake"])
    own_logger = any(word.startswith("--logger") for word in arguments.snakemake)
    brief = [] if own_logger else ["--logger=brief"]
    command = snakemake_command(arguments.directory, [*brief, *arguments.snakemake])
    os.execve(command[0], command, snakemake_environment())


def _check_arguments(words: list[str]) -> None:
    """Refuse mistakes in the arguments that Snakemake would ignore or answer with a traceback."""
    if words.count("--config") > 1:
        raise PartialInfoError("give --config once, with all its settings after it")
    option = ""
    for word in words:
        if word.startswith("-"):
            option = word
        elif option in ("--configfile", "--configfiles"):
            from partialinfo._workflow.settings import read

            if not read(Path(word)):
                raise PartialInfoError(f"the config file {word} holds no settings")
        elif option == "--config":
            key, equals, value = word.partition("=")
            if not equals:
                raise PartialInfoError(
                    f"expected KEY=VALUE after --config, got {word!r}. "
                    "Put targets first, and quote a value that has spaces"
                )
            if not re.fullmatch(r"[a-zA-Z_]\w+", key):
                raise PartialInfoError(f"unknown config key {key!r}: see config/README.md")
            if value.lstrip().startswith("#"):
                raise PartialInfoError(f"set {key} in the config file, with {value!r} in quotes")
