"""The headings by which some sites' exports are known, and the repairs that two of them need."""

from collections import Counter
from dataclasses import replace

import numpy as np

from partialinfo._practice.reading.cells import name_matcher, normalized
from partialinfo._practice.reading.grid import Column, Grid, first_positions, group_codes

METACULUS = ("Question ID", "Probability Yes")
METACULUS_OUTCOMES = ("Question ID", "Resolution")
FATEBOOK = ("Question title", "Forecast created by", "Forecast (scale = 0-1)")
FATEBOOK_OPTION = "Multiple choice option"
QUALTRICS = ("ResponseId",)
SIGNATURE_HEADINGS = (*METACULUS, *FATEBOOK, *QUALTRICS)
PROBABILITIES = (METACULUS[-1], FATEBOOK[-1])
DATED_TITLE = "(dated title)"

# The headings of the metadata that survey tools record beside the answers.
is_bookkeeping = name_matcher(
    r"(start|end|recorded)date|responseid|ipaddress|recipient.*|external(data)?reference|status"
    r"|progress|finished|duration( \(.*)?|location(lat|long)itude|distributionchannel|userlanguage"
    r"|q (recaptcha|relevant|ballot|url|total|unanswered|straight).*|sc\d+"
    r"|q\d+.* (first click|last click|page submit|click count|do( \d+)?|text)"
    r"|.* \[(score|feedback)\]"
)


def with_worded_header(grid: Grid) -> Grid:
    """Merge a Qualtrics header, whose three rows hold codes, wordings and ImportIds, into one."""
    start = grid.take(slice(5))
    top = [(row, [column[row] for column in start.columns]) for row in range(len(start.rows))]
    top = [(row, cells) for row, cells in top if any(cells)][:2]
    ids = [row for row, cells in top if any(cell.startswith('{"ImportId"') for cell in cells)]
    first, wordings = top[0] if top else (0, grid.header)
    is_worded = any(
        normalized(cell).replace(" ", "") == normalized(code) != normalized(cell)
        and is_bookkeeping(code)
        for code, cell in zip(grid.header, wordings, strict=True)
    )
    if not (is_worded or ids):
        return grid
    body = grid.take(slice(max([first, *ids]) + 1, None))
    if first in ids:
        return body
    uses = Counter(map(normalized, wordings))
    header = [
        code if is_bookkeeping(code) or not wording or uses[normalized(wording)] > 1 else wording
        for code, wording in zip(grid.header, wordings, strict=True)
    ]
    aliases = zip([*grid.header, *wordings], header * 2, strict=True)
    return replace(body, header=header, aliases=tuple(aliases))


def with_dated_titles(grid: Grid) -> Grid:
    """Add its date to a Fatebook title that was used again, since the export has no identifiers."""
    if not all(map(grid.find_all, [*FATEBOOK, "Question created at"])):
        return grid
    titles, dates = (
        grid.columns[grid.find_all(f"Question {of}")[0]] for of in ("title", "created at")
    )
    question = group_codes(titles.codes, dates.codes)
    first = first_positions(question)
    again = np.bincount(titles.codes[first])[titles.codes[first]] > 1
    if not again.any():
        return grid
    names = titles.texts[titles.codes[first]]
    names[again] += " / " + dates.texts[dates.codes[first[again]]]
    columns = [*grid.columns, Column(names, question)]
    return replace(grid, header=[*grid.header, DATED_TITLE], columns=columns)
