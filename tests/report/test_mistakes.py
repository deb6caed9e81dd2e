"""A mistake in a template is reported in one line, which says where it is."""

import shutil

import pandas as pd
import pytest

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import TEMPLATES
from partialinfo._report import mistakes, prose
from partialinfo._report.formats import as_pdf
from partialinfo._report.origins import Origins

RESULTS = {"losses": pd.DataFrame({"name": ["average"], "brier": [0.2]})}
OPENING = """<% from "macros.md.j2" import caption, figure %>
$$ a = b $$ {#eq:nonesuch-too}

"""


@pytest.fixture
def complaint(tmp_path, monkeypatch):
    """The error for a report whose template part.md.j2 has this text from line 4 on."""
    for module in [mistakes, prose]:
        monkeypatch.setattr(module, "TEMPLATES", tmp_path)
    shutil.copy(TEMPLATES / "macros.md.j2", tmp_path)

    def build(text, title="Test"):
        head = f"---\ntitle: {title}\n---\n\nSee @eq:nonesuch-too.\n\n"
        (tmp_path / "report.md.j2").write_text(f'{head}<% include "part.md.j2" %>')
        (tmp_path / "part.md.j2").write_text(f"{OPENING}{text}\n\nThe end.\n")
        with pytest.raises(PartialInfoError) as caught:
            as_pdf(prose.write_markdown(RESULTS, {}, Origins({})))
        return str(caught.value)

    return build


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<< results.nonesuch.brier >>", "there is no table 'nonesuch'"),
        ("<< results.losses.nonesuch[0] | fixed >>", "the table has no column 'nonesuch'"),
        ("<< results.losses['nonesuch'] >>", "the table has no column 'nonesuch'"),
        ("<< results.losses.iloc[0].nonesuch >>", "there is no row or column 'nonesuch'"),
        ("<< results.losses.set_index('nonesuch') >>", "nonesuch"),
        ("<< results.losses.query('nonesuch > 0') >>", "'nonesuch' is not defined"),
        ("<< config.nonesuch | as_typed >>", "there is no setting 'nonesuch'"),
        ("<< 1 | nonesuch >>", "No filter named 'nonesuch'"),
        ("<< 1 + >>", "unexpected"),
        ("<< 1 / 0 >>", "division by zero"),
        ('<% include "nonesuch.md.j2" %>', "there is no template nonesuch.md.j2"),
        ('<% call figure("nonesuch") %>Words.<% endcall %>', "figures/nonesuch.svg"),
        ("See @eq:nonesuch.", "nothing is labelled eq:nonesuch"),
        ("See [@nonesuch].", "references.bib has no entry nonesuch"),
        (r"So $\nonesuch{x} = << 1 + 1 >>$.", r"cannot read the formula \nonesuch{x} = 2"),
        ("| a head | another |\n|--|--|\n| 1 | 2 |", "needs a caption"),
    ],
)
def test_a_mistake_is_named_with_its_template_and_line(complaint, text, cause):
    [line] = complaint(text).splitlines()
    assert line.startswith("report/templates/part.md.j2, line 4: ")
    assert cause in line


def test_a_label_that_is_set_twice_is_named(complaint):
    assert complaint("$$ c $$ {#eq:nonesuch-too}").endswith(
        "part.md.j2, line 2: two things are labelled eq:nonesuch-too"
    )


def test_a_broken_title_block_is_named(complaint):
    [line] = complaint("", title="a: b: c").splitlines()
    assert line.startswith("report/templates/report.md.j2: ")
