"""What the report takes from `CITATION.cff`, and from the package's version."""

import html
import re
import shutil

import pytest
from pypdf import PdfReader

from partialinfo import __version__
from partialinfo._common.errors import PartialInfoError
from partialinfo._report import citation

# All of these are for examples only.
ADDRESS, DOI = "https://example.org/a_b/c%20d~e#f", "10.5555/x_(1)<2>"
ORCID = "https://orcid.org/0000-0000-0000-0000"
AUTHORS = """
  - {given-names: Zoë, name-particle: van, family-names: No, name-suffix: III}
  - given-names: An
    name-particle:
    family-names: Nguyễn
    affiliation: "Dept. of *Rain* & #Snow"
    orcid: https://orcid.org/0000-0000-0000-0000
  - name: '*R&D* #1 <b> $x$: @all'
  - alias: 007
"""


@pytest.mark.slow
def test_the_authors_the_address_and_the_doi_are_printed_in_every_format(finished):
    report = finished.folder / "report"
    file = finished.folder / "CITATION.cff"
    fields = f"identifiers: [{{type: doi, value: '{DOI}'}}]\nrepository-code: {ADDRESS}\n"
    file.write_text(f"authors:{AUTHORS}{fields}", encoding="utf-8")
    assert re.search(r"warning: .*ễ.*U\+1EC5", finished.run())
    pdf = PdfReader(report / "report.pdf")
    printed = "".join("".join(page.extract_text() for page in pdf.pages).split())
    page = (report / "report.html").read_text("utf-8")
    latex = (report / "report.tex").read_text("utf-8").replace("\\", "")
    for text in [printed, html.unescape(page), latex]:
        assert ADDRESS in text
        assert "https://doi.org/10.5555/x_(1)%3C2%3E" in text
        assert ORCID in text
        assert "Dept.of*Rain*&#Snow" in "".join(text.split())
    authors = "Zoë van No III, An Nguyễn, *R&D* #1 <b> $x$: @all and 007"
    assert pdf.metadata.author == authors
    assert "".join(authors.split()) in printed
    assert html.escape(authors) in page
    assert "*R&D* #1 textless{}" in latex
    in_bibtex = r"van No, III, Zoë and Nguyễn, An and {*R\&D* \#1 <b> \$x\$: @all} and {007}"
    assert f"author = {{{in_bibtex}}}," in html.unescape(page)
    if pdflatex := shutil.which("pdflatex"):
        source = (report / "report.tex").read_text("utf-8")
        source = source.replace(r"\maketitle", r"\maketitle\input{numbers}\partialinfoDoi")
        (report / "a.tex").write_text(source, "utf-8")
        finished.run("-halt-on-error", "a.tex", command=["env", "-C", report, pdflatex])
        assert DOI in PdfReader(report / "a.pdf").pages[0].extract_text()


@pytest.mark.slow
def test_a_new_version_makes_the_report_again(finished):
    with finished.edited("src/partialinfo/__init__.py", __version__, "99.0"):
        assert "paper" in finished.pending()


@pytest.mark.parametrize(
    "content", ["", "authors: Someone", "authors: [Someone]", "authors: [{email: a}]", "a: b: c"]
)
def test_a_citation_without_readable_authors_is_refused(content, tmp_path, monkeypatch):
    monkeypatch.setattr(citation, "CITATION", tmp_path / "CITATION.cff")
    citation.CITATION.write_text(content)
    with pytest.raises(PartialInfoError, match=r"^CITATION\.cff [^\n]+$"):
        citation.author_names(citation.read_citation())
