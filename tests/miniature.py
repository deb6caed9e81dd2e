"""A clone whose workflow makes one exhibit, so that a rebuild from nothing takes seconds."""

import tarfile

from clones import Clone

_ONE_EXHIBIT = """
def everything(wildcards):
    return [*rules.comparison.output, *study_tables(wildcards)]

"""


def miniature(folder):
    """It makes the letter's table, Figure 4 and any study's tables, and has their reference."""
    clone = Clone.make(folder)
    rules = folder / "workflow" / "rules" / "reproduction.smk"
    rules.write_text(_ONE_EXHIBIT + rules.read_text(encoding="utf-8"), encoding="utf-8")
    for file in (folder / "tests" / "reference").rglob("*.csv"):
        if not file.name.startswith(("comparison", "figure_4")):
            file.unlink()
    for text in ["text.md", "letter/text.md"]:
        (folder / "tests" / "reference" / "report" / text).unlink()
    (folder / "tests" / "reference" / "numbers.csv").write_text("macro,value\n")
    return clone


def unpack(archive, folder):
    """The folder that a supplement unpacks into."""
    with tarfile.open(archive) as opened:
        opened.extractall(folder, filter="data")
    [unpacked] = folder.glob("partialinfo-*")
    return unpacked
