"""Find pandoc, and run it."""

import os
import re
import shutil
import subprocess
from functools import cache
from pathlib import Path

import pypandoc

from partialinfo._common.errors import PartialInfoError
from partialinfo._report.mistakes import from_pandoc

BUNDLED = str(Path(pypandoc.__file__).parent / "files" / "pandoc")
_OLDEST = (3, 9)


def pandoc(text: str, making: str, *options: str) -> str:
    """What pandoc makes of `text`. An error names the template, or else what it was `making`."""
    command = [find_program(), *options]
    command += ["+RTS", "-A64m", "-RTS"]  # with a larger heap it collects garbage less often
    environment = os.environ | {"LC_ALL": "C.UTF-8"}
    done = subprocess.run(
        command, input=text, capture_output=True, encoding="utf-8", env=environment
    )
    if done.returncode:
        raise from_pandoc(done.stderr, making)
    return done.stdout


@cache
def find_program() -> str:
    """The bundled pandoc, or else one on the PATH.

    The wheel for Apple Silicon bundles a program for Intel, which may not run.
    """
    on_path = (shutil.which("pandoc", path=folder) for folder in os.get_exec_path())
    too_old = ""
    for program in [BUNDLED, *filter(None, on_path)]:
        if (version := _version(program)) >= _OLDEST:
            return program
        if version:
            too_old = f", and {program} is only version {version[0]}.{version[1]}"
    raise PartialInfoError(
        f"the pandoc that came with pypandoc-binary does not run on this machine{too_old}. "
        f"Install pandoc {_OLDEST[0]}.{_OLDEST[1]} or newer on the PATH "
        "(on a Mac, `brew install pandoc`), and run this again."
    )


def _version(program: str) -> tuple[int, ...]:
    """The major and minor version, or an empty tuple if the program does not run."""
    try:
        printed = subprocess.check_output([program, "--version"], stderr=subprocess.DEVNULL)
    except (OSError, subprocess.CalledProcessError):
        return ()
    found = re.search(rb"(\d+)\.(\d+)", printed)
    return tuple(map(int, found.groups())) if found else ()
