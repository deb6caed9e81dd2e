"""The HTML report in Chromium, with no network, on a phone and on a desk."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe

from documents import as_html
from partialinfo import revealed_assuming

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module", params=[True, False], ids=["phone", "desk"])
def page(request, show, html):
    return show(html, phone=request.param)


@pytest.fixture(scope="module")
def resizable(show, html):
    return show(html)


def test_it_is_one_file_with_all_its_figures(page, built):
    assert page.complaints == []
    widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
    assert len(widths) == len(list(built.folder.glob("figures/*.svg")))
    assert min(widths) > 0


@pytest.mark.parametrize("width", [320, 360, 390, 600, 740, 1400])
def test_nothing_scrolls_sideways(resizable, width):
    page = resizable
    page.set_viewport_size({"width": width, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    overflowing = "all => all.filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.innerText)"
    assert page.eval_on_selector_all(".folds, p, .scroll, #explorer", overflowing) == []


def test_each_group_of_columns_starts_a_line_when_a_table_wraps(show):
    table = """
| forecast | Brier: exact | Brier: simulated | log: exact | log: simulated | events |
|:---|---:|---:|---:|---:|---:|
| average | 0.14534 | 0.14536 ± 0.00005 | 0.45502 | 0.45504 ± 0.00011 | 100 |
| median | 0.14534 | 0.14536 ± 0.00005 | | 0.45504 ± 0.00011 | 100 |

: Losses. {#tbl:losses}
"""
    page = show(as_html("---\ntitle: Test\n---\n" + table).encode())
    at_the_margin = """(rows) => rows.map((row) => [...row.cells].map((cell) =>
        cell.checkVisibility() && cell.offsetLeft === row.cells[0].offsetLeft))"""
    for width in range(320, 701, 20):
        page.set_viewport_size({"width": width, "height": 800})
        rows = page.eval_on_selector_all("tbody tr", at_the_margin)
        assert rows == [[True, True, False, True, False, True]] * 2, width


def test_the_page_does_not_scroll_sideways_with_enlarged_text(show, html):
    page = show(html)
    page.context.new_cdp_session(page).send("Page.setFontSizes", {"fontSizes": {"standard": 21}})
    assert page.evaluate("getComputedStyle(document.documentElement).fontSize") == "21px"  # 131%
    for width in [320, 390, 740]:
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.locator("#explorer").evaluate("e => e.scrollWidth <= e.clientWidth")
    page.close()


def test_the_labels_of_every_figure_can_be_read(page):
    # A figure's natural size is that of print, where the least label has 9 points, or 12 pixels.
    scales = page.eval_on_selector_all(
        "img:visible",
        "all => all.map(img => [img.alt, img.getBoundingClientRect().width / img.naturalWidth])",
    )
    assert len(scales) > 5
    assert [alt for alt, scale in scales if 12 * scale < 10] == []


def test_a_figure_loses_no_ink_when_its_panels_are_stacked(show, html):
    # Each stacked panel gets a shifted copy of an axis that it shares. The copies are not counted.
    ink = r"""async (elements) => Promise.all(elements.map(async (element) => {
        const [kind, svg] = (element.srcset || element.src).split(",");
        const once = atob(svg).replace(/<use href="#piece_\d+" x="[1-9][^>]*>/g, "");
        const image = Object.assign(new Image(), { src: `${kind},${btoa(once)}` });
        await image.decode();
        const size = [0, 0, 3 * image.width, 3 * image.height];
        const canvas = new OffscreenCanvas(...size.slice(2)).getContext("2d");
        canvas.drawImage(image, ...size);
        const { data } = canvas.getImageData(...size);
        let total = 0;
        for (let i = 0; i < data.length; i += 4) total += (255 - data[i + 1]) * data[i + 3];
        return total;
    }))"""
    page = show(html)
    stacked, whole = (page.eval_on_selector_all(each, ink) for each in ["source", "source + img"])
    assert len(stacked) > 5
    assert stacked == pytest.approx(whole, rel=0.01)


def test_axe_finds_nothing_serious(page):
    found = Axe().run(page).response["violations"]
    grave = [each for each in found if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["html"][:200]) for each in grave] == []


def test_alt_text_is_plain_words(page):
    alts = page.evaluate("[...document.images].map(image => image.alt)")
    assert [alt for alt in alts if len(alt) < 20 or re.search(r"[\\${}^_@]", alt)] == []


def test_every_figure_and_table_names_its_code_and_offers_its_data(show, html, built):
    page = show(html, java_script_enabled=False)  # or the explorer would hide the opening figure
    offered = {}
    for exhibit in page.locator(
        'figure, table:not([id="tbl:concordance"])'
    ).all():  # it has no data
        code = exhibit.locator(".origin code").all_inner_texts()
        assert code
        assert all((built.folder / file).is_file() for file in code)
        links = exhibit.locator("a[download]").all()
        assert links
        offered[exhibit.get_attribute("id")] = code, [link.inner_text() for link in links]
        for link in links:
            with page.expect_download() as download:
                link.click()
            original = built.folder / "results" / download.value.suggested_filename
            assert download.value.path().read_bytes() == original.read_bytes()
            page.wait_for_timeout(110)  # Chromium allows ten downloads a second
    module = ["src/partialinfo/_letter/exhibits/comparison.py"]
    assert offered["fig:comparison"] == (module, ["comparison_curves.csv"])
    assert offered["tbl:comparison"] == (module, ["comparison.csv"])


def test_the_mathematics_is_set_in_its_own_font(page):
    statuses = "document.fonts.ready.then(fonts => [...fonts].map(font => font.status))"
    assert page.evaluate(statuses) == ["loaded"]
    fraction = page.locator(".equation mfrac").first
    above, below = (fraction.locator("> *").nth(i).bounding_box() for i in (0, 1))
    assert above["y"] + above["height"] <= below["y"]
    assert "$" not in page.inner_text("main")


def test_a_logarithm_stands_apart_from_its_argument(show):
    page = show(as_html("---\ntitle: Test\n---\n$-\\ln t$").encode())
    name, argument = (page.locator("mi").nth(i).bounding_box() for i in (0, -1))
    assert argument["x"] - name["x"] - name["width"] > 2


def test_every_link_within_the_page_has_its_target(page):
    links = page.eval_on_selector_all('a[href^="#"]', "links => links.map(a => a.hash.slice(1))")
    targets = page.eval_on_selector_all("[id]", "all => all.map(element => element.id)")
    assert "eq:theorem" in links
    assert set(links) <= set(targets)


def test_each_mention_of_a_theorem_or_of_our_figures_is_a_link(show, html):
    page = show(html)
    unlinked = """(all) => all.map((element) => {
        const copy = element.cloneNode(true);
        copy.querySelectorAll("a, h1, h2, h3, .theorem, .name").forEach((each) => each.remove());
        return copy.textContent;
    }).join()"""
    prose, captions = (
        page.eval_on_selector_all(each, unlinked) for each in ["main", "caption, figcaption"]
    )
    assert re.findall(r"(?:Theorem|Proposition)s? \d", prose) == []
    assert re.findall(r"Fig(?:\.|ure)\s\d", page.eval_on_selector_all("main li", unlinked)) == []
    assert re.findall(r"(?<!letter’s )Figure \d+\b(?! of the letter).{,30}", captions) == []
    page.locator('main a[href="#theorem:1"]').first.click()
    assert page.inner_text(":target") == "Theorem 1"
    assert 0 <= round(page.locator(":target").bounding_box()["y"]) < 100


def test_the_explorer_starts_on_the_first_screen_and_is_in_the_contents(show, html):
    page = show(html)
    assert page.locator("#explorer").bounding_box()["y"] < 750
    page.locator('nav a[href="#explorer"]').click()
    assert 0 <= page.locator("#explorer").bounding_box()["y"] < 100


def test_the_static_figure_stands_in_without_scripts_and_in_print(show, html):
    def visible(page):
        return [
            page.is_visible(each) for each in ["#explorer", "#opening img", "#opening figcaption"]
        ]

    page = show(html)
    assert visible(page) == [True, False, False]
    page.emulate_media(media="print")
    assert visible(page) == [False, True, True]
    assert visible(show(html, java_script_enabled=False)) == [False, True, True]


def test_the_explorer_works_in_the_short_report(show, built):
    page = show((built.folder / "report" / "letter" / "replication.html").read_bytes())
    page.get_by_label("share most").check()
    expected = revealed_assuming([0.6, 0.8], prior=(9, 1))
    assert page.inner_text('[data-aggregator="best"]') == f"{expected:.3f}"
    assert not page.is_visible("#opening")
    assert page.complaints == []


def test_the_contents_lead_to_the_proof_and_are_folded_on_a_phone(page):
    if page.viewport_size["width"] < 400:
        assert page.locator("nav").bounding_box()["height"] < 60
        page.locator("nav summary").tap()
    page.locator('nav a[href="#sec:proof"]').click()
    assert 0 <= round(page.locator('[id="sec:proof"]').bounding_box()["y"]) < 100
    page.go_back()
