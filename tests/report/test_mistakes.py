"""A mistake in a template is reported in one line, which says where it is."""

import shutil

import pandas as pd
import pytest

from documents import as_pdf
from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import TEMPLATES
from partialinfo._report import mistakes, templates
from partialinfo._report.origins import Origins

RESULTS = {"losses": pd.DataFrame({"name": ["average"], "brier": [0.2]})}
OPENING = """<% from "macros.md.j2" import caption, figure %>
$$ a = b $$ {#eq:first}

"""


@pytest.fixture
def complaint(tmp_path, monkeypatch):
    """The error for a report whose template part.md.j2 has this text from line 4 on."""
    for module in [mistakes, templates]:
        monkeypatch.setattr(module, "TEMPLATES", tmp_path)
    shutil.copy(TEMPLATES / "macros.md.j2", tmp_path)

    def build(text, title="Test"):
        head = f"---\ntitle: {title}\n---\n\nSee @eq:first.\n\n"
        (tmp_path / "report.md.j2").write_text(f'{head}<% include "part.md.j2" %>')
        (tmp_path / "part.md.j2").write_text(f"{OPENING}{text}\n\nThe end.\n")
        with pytest.raises(PartialInfoError) as caught:
            as_pdf(templates.render(templates.short_templates(RESULTS, {}, Origins({}))))
        return str(caught.value)

    return build


@pytest.mark.parametrize(
    "text",
    [
        "<< results.nonesuch.brier >>",
        "<< results.losses.nonesuch[0] | fixed >>",
        "<< results.losses.set_index('nonesuch') >>",
        "<< results.losses.query('nonesuch > 0') >>",
        "<< config.nonesuch | as_typed >>",
        "<< 1 | nonesuch >>",
        "<% nonesuch %>",
        '<% include "nonesuch.md.j2" %>',
        '<% call figure("nonesuch") %>Words.<% endcall %>',
    ],
)
def test_a_mistake_in_jinja_is_named_with_its_template_and_line(complaint, text):
    [line] = complaint(text).splitlines()
    assert line.startswith("report/templates/part.md.j2, line 4: ")
    assert "nonesuch" in line


@pytest.mark.parametrize(
    "text",
    [
        "See @eq:nonesuch.",
        "See [@nonesuch].",
        r"So $\nonesuch{x} = << 1 + 1 >>$.",
        "| nonesuch | another |\n|--|--|\n| 1 | 2 |",
        "$$ c $$ {#eq:nonesuch}\n\n$$ d $$ {#eq:nonesuch}",
    ],
)
def test_a_mistake_in_markdown_is_named_with_its_template(complaint, text):
    [line] = complaint(text).splitlines()
    assert line.startswith("report/templates/part.md.j2: ")
    assert "nonesuch" in line


def test_a_broken_title_block_is_named(complaint):
    [line] = complaint("", title="a: b: c").splitlines()
    assert "YAML" in line
