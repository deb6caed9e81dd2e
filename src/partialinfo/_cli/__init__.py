"""The `partialinfo` command."""

import os
import sys
from argparse import ArgumentParser
from collections.abc import Sequence

from partialinfo import __version__
from partialinfo._cli import compare, reproduce, table_commands
from partialinfo._cli.output import escape_controls
from partialinfo._common.errors import PartialInfoError
from partialinfo._practice.spelling import spelled_for


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return the exit status."""
    parser = ArgumentParser(
        prog="partialinfo",
        description="Combine probability forecasts, and replicate arXiv:1608.04717.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (reproduce, compare, table_commands):
        module.register(commands)
    command = parser.parse_args(arguments)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its threads would compete with ours
    try:
        with spelled_for("command"):
            command.run(command)
    except BrokenPipeError:
        # The pipe was closed, as by `head`. Discard the rest, or Python reports an error on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    except (PartialInfoError, OSError) as error:
        print(f"partialinfo: error: {escape_controls(str(error))}", file=sys.stderr)
        return 1
    return 0
