"""A throwaway copy of the project, driven as a user would drive it."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import venv
from contextlib import contextmanager
from importlib.metadata import distribution

from packaging.requirements import Requirement

from partialinfo._common.project import REFERENCE, source_files
from partialinfo._workflow.mismatches import mismatches_by_table, read_rows, table_names

SNAKEMAKE = [sys.executable, "-m", "snakemake"]
HOSTILE_RC = """
backend: pgf
text.usetex: True
font.family: monospace
lines.linewidth: 9
axes.facecolor: pink
axes.formatter.use_locale: True
savefig.bbox: tight
savefig.dpi: 20
svg.hashsalt: other
pdf.compression: 0
"""


class Clone:
    def __init__(self, folder):
        self.folder = folder

    @classmethod
    def make(cls, folder):
        for name, file in source_files().items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(file, folder / name)
        shutil.copy(REFERENCE / "config.yaml", folder / "config")
        return cls(folder).with_environment()

    def copy(self, folder):
        """With its outputs and Snakemake's records, so that a run redoes only what it must."""
        return Clone(shutil.copytree(self.folder, folder))

    def with_environment(self):
        """Stand the running Python in for an installed .venv, so that no test needs a network."""
        stand_in(self.folder / ".venv/bin/python", f'exec {shlex.quote(sys.executable)} "$@"')
        for lock in self.folder.glob("requirements*.lock"):
            shutil.copy(lock, self.folder / ".venv")
        return self

    def start(self, *arguments, command=None, env=None):
        return subprocess.Popen(
            [*(command or [sys.executable, "reproduce"]), *map(str, arguments)],
            cwd=self.folder,
            env=os.environ | {"PWD": str(self.folder)} | (env or {}),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            start_new_session=True,
        )

    def run(self, *arguments, succeeds=True, **options):
        """What `./reproduce` prints."""
        process = self.start(*arguments, **options)
        output = process.communicate()[0]
        assert (process.returncode == 0) == succeeds, output
        return output

    def pending(self, *arguments):
        """The rules that a run would execute."""
        return rules_in(self.run("--dry-run", *arguments))

    @contextmanager
    def edited(self, name, old, new, keep_date=False):
        """Change a file for a while."""
        file = self.folder / name
        original, stat = file.read_text(encoding="utf-8"), file.stat()
        assert old in original

        def write(text):
            file.write_text(text, encoding="utf-8")
            if keep_date:
                os.utime(file, ns=(stat.st_atime_ns, stat.st_mtime_ns))

        write(original.replace(old, new))
        try:
            yield
        finally:
            write(original)

    def appended(self, name, line, keep_date=False):
        """Add a line to a file for a while."""
        text = (self.folder / name).read_text(encoding="utf-8")
        return self.edited(name, text, f"{text}{line}\n", keep_date)

    def remove(self, *patterns):
        for file in [file for pattern in patterns for file in self.folder.glob(pattern)]:
            file.unlink()


def rules_in(plan):
    """The rules that a dry run lists."""
    return set(re.findall(r"^(?:local)?rule (\w+):", plan, re.MULTILINE)) - {"default"}


def scaled(function, factor):
    """Code that multiplies the result of a function, when it is appended to its module."""
    return (
        f"{function} = lambda *given, exact={function}, **named: {factor} * exact(*given, **named)"
    )


def stand_in(file, script):
    """Write a shell script that plays the part of a program."""
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(f"#!/bin/sh\n{script}\n")
    file.chmod(0o755)
    return file


def python_with(libraries, folder):
    """A Python that has only these libraries and what they require, linked from the running one."""
    venv.create(folder, symlinks=True)
    [packages] = folder.glob("lib/*/site-packages")
    waiting, linked = list(libraries), set()
    while waiting:
        library = distribution(waiting.pop())
        entries = {file.parts[0] for file in library.files} - {"..", "__pycache__"} - linked
        for entry in entries:
            (packages / entry).symlink_to(library.locate_file(entry))
        if entries:
            needs = map(Requirement, library.requires or [])
            waiting += [need.name for need in needs if not need.marker or need.marker.evaluate()]
        linked |= entries
    return folder / "bin" / "python"


def outputs(folder):
    """The content of every result, figure and report in a folder."""
    patterns = [
        "results/**/*.*",
        "figures/*.p[dn][fg]",
        "figures/*.svg",
        "figures/*.csv",
        "report/report.*",
    ]
    patterns += ["report/numbers.tex", "report/text.md", "report/tables/*.tex", "report/letter/*"]
    patterns += ["figures/letter/*"]
    files = (file for pattern in patterns for file in folder.glob(pattern))
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}


def mismatches(reference, results):
    """Every line in which a folder of results differs from a reference."""
    tables = (
        {f"results/{name}": read_rows(folder / name) for name in table_names(folder)}
        for folder in (reference, results)
    )
    return [line for lines in mismatches_by_table(*tables).values() for line in lines]


def differing(first, second):
    """The outputs that two folders do not share byte for byte."""
    first, second = outputs(first), outputs(second)
    assert "report/report.pdf" in first
    return sorted(name for name in first | second if first.get(name) != second.get(name))
