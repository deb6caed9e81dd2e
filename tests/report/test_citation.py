"""The report says where to find the project, once `CITATION.cff` does."""

import html

import pytest
from pypdf import PdfReader

pytestmark = pytest.mark.slow
ADDRESS, DOI = "https://example.org/a_b/c%20d~e#f", "10.5555/x_(1)"  # both are for examples only


def test_the_address_and_the_doi_are_printed_in_every_format(finished):
    report = finished.folder / "report"
    with finished.edited(
        "CITATION.cff", "license:", f"doi: {DOI}\nrepository-code: {ADDRESS}\nlicense:"
    ):
        finished.run()
    pdf = "".join(page.extract_text() for page in PdfReader(report / "report.pdf").pages)
    page = html.unescape((report / "report.html").read_text("utf-8"))
    latex = (report / "report.tex").read_text("utf-8").replace("\\", "")
    for text in ["".join(pdf.split()), page, latex]:
        assert ADDRESS in text
        assert f"https://doi.org/{DOI}" in text
