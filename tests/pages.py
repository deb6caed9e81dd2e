"""What a page says, apart from its wording: its numbers, and which cases of a template it took."""

import re
from collections import Counter
from unittest.mock import patch

from jinja2 import FileSystemLoader

from partialinfo._common.project import ROOT
from partialinfo._common.tables import read_table
from partialinfo._report.build import full_templates
from partialinfo._report.templates import render

# Addresses, and the numbers that are names.
_NO_FIGURE = re.compile(
    r"\]\(.*?\)|(?:Theorem|Proposition|Figure|Section)s? \d+|\d+/\d+|^\d\. ", re.M
)
_FIGURE = re.compile(r"(?<![\w.-])[−+]?\d+(?:[.,]\d+)*%?")


def figures_in(text):
    return _FIGURE.findall(_NO_FIGURE.sub(" ", text))


def unmatched(page, passages):
    """The passages whose figures the page lacks, and the page's figures that no passage has.

    A passage's figures must stand in one paragraph or item, in any words and any order, and each
    serves one passage only. A table's row must have the passage's cells that hold figures.
    """
    text = (ROOT / page).read_text(encoding="utf-8")
    blocks = re.split(r"\n\n|\n(?=[-|] )", text)
    spare = [Counter(figures_in(block)) for block in blocks]
    missing = []
    for passage in sorted(passages, key=lambda passage: -len(figures_in(passage))):
        wanted, cells = Counter(figures_in(passage)), _cells(passage)
        places = (i for i, block in enumerate(blocks) if cells in ([], _cells(block)))
        if (place := next((i for i in places if wanted <= spare[i]), None)) is None:
            missing.append(passage)
        else:
            spare[place] -= wanted
    return missing, [figure for block in spare for figure in block.elements()]


def _cells(row):
    return [cell.strip() for cell in row.split("|")[1:] if figures_in(cell)]


def results_in(folder):
    return {file.stem: read_table(file) for file in folder.glob("results/*.csv")}


def write_markdown(results, config):
    """The full report, with captions that name no files."""
    return render(full_templates(results, config))


def cases_taken(results, config):
    """Each `<# case: NAME #>` that the report passes through, with the line that follows it."""
    get_source = FileSystemLoader.get_source

    def with_cases_shown(*arguments):
        source, *rest = get_source(*arguments)
        return re.sub(r"<# case: (.+?) #>", r"«\1»", source), *rest

    with patch.object(FileSystemLoader, "get_source", with_cases_shown):
        return dict(re.findall(r"«(.+?)»(?=(.*))", write_markdown(results, config)))
