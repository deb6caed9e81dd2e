import subprocess

import pytest
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
DESK = {"viewport": {"width": 1400, "height": 1000}}


@pytest.fixture
def compile_tex(tool, tmp_path):
    """From a LaTeX source to the text of each page, by pdflatex in `tmp_path`."""
    command = [tool("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "a.tex"]

    def compile_tex(source):
        (tmp_path / "a.tex").write_text(source, encoding="utf-8")
        done = subprocess.run(command, cwd=tmp_path, capture_output=True)
        assert done.returncode == 0, done.stdout.decode(errors="replace")
        return [page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages]

    return compile_tex


@pytest.fixture(scope="module")
def html(built):
    return (built.folder / "report" / "report.html").read_bytes()


@pytest.fixture(scope="module")
def show(tool, tmp_path_factory):
    """Open a page in Chromium, alone and offline. Its errors and requests are its `complaints`."""
    program = tool("chromium", "chromium-browser", "google-chrome")

    def opened(html, phone=False, **device):
        alone = tmp_path_factory.mktemp("alone") / "report.html"
        alone.write_bytes(html)
        page = browser.new_page(offline=True, **(PHONE if phone else DESK) | device)
        page.complaints = complaints = []
        page.on("pageerror", lambda error: complaints.append(error.message))
        page.on("console", lambda message: complaints.append(message.text))
        local = ("data:", alone.as_uri())
        page.on(
            "request", lambda asked: asked.url.startswith(local) or complaints.append(asked.url)
        )
        page.goto(alone.as_uri())
        return page

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program)
        yield opened
        browser.close()
