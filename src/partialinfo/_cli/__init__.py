"""The `partialinfo` command."""

import os
import sys
import warnings
from argparse import ArgumentParser
from collections.abc import Sequence

from partialinfo import __version__
from partialinfo._cli import compare, evaluate, pooling, reproduce
from partialinfo._cli.output import escape_controls, print_notes
from partialinfo._common.errors import CheckWarning, PartialInfoError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return the exit status."""
    parser = ArgumentParser(
        prog="partialinfo",
        description="Combine probability forecasts, and replicate arXiv:1608.04717.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (reproduce, compare, pooling, evaluate):
        module.register(commands)
    command = parser.parse_args(arguments)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its threads would compete with ours
    try:
        # Commands print these warnings themselves, as notes that start with "Check".
        with warnings.catch_warnings(action="ignore", category=CheckWarning):
            command.run(command)
    except BrokenPipeError:
        # The pipe was closed, as by `head`. Discard the rest, or Python reports an error on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    except (PartialInfoError, OSError) as error:
        print(f"partialinfo: error: {escape_controls(str(error))}", file=sys.stderr)
        print_notes(getattr(command, "checks", []))  # an option given twice may be the cause
        return 1
    return 0
