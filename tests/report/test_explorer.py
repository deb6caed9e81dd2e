"""The explorer in Chromium, against the Python package and against quadrature of the model."""

import itertools
import re
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import mpmath
import numpy as np
import pytest
from scipy import integrate
from scipy.stats import beta, multivariate_normal, norm

from documents import as_html
from partialinfo import revealed_assuming
from partialinfo._common.project import ROOT
from partialinfo._letter.aggregators import letter_aggregates
from partialinfo._report.filters import probability
from partialinfo._report.templates import render, short_templates
from partialinfo._workflow import settings

pytestmark = pytest.mark.slow

START = {"p": 0.6, "q": 0.8, "rho": 0.5, "a": 1, "b": 1, "first": 0.5, "second": 0.5, "base": 0.5}
BEST = '[data-aggregator="best"]'
READ = """() => Object.fromEntries(
    [...document.querySelectorAll("#explorer :is([data-value], [type=text])")].map(
        ({ dataset, id, name, value }) =>
            [name ?? dataset.aggregator ?? dataset.part ?? id, +(value ?? dataset.value)]))"""
VISIT = f"""(points) => points.map((point) => {{
    ["p", "q", "rho"].forEach((name, i) => {{
        const slider = document.getElementById("explorer-" + name);
        slider.value = point[i];
        slider.dispatchEvent(new Event("input"));
    }});
    return ({READ})();
}})"""


def small_report(**chosen):
    """The explorer and two long sections. It is made without results, so it needs no build."""
    templates = short_templates({}, settings.check(settings.load(ROOT) | chosen))
    explorer = render(templates, "layout/explorer.html.j2")
    text = "Text.\n\n" * 40
    sections = f"# One {{#sec:one}}\n\n{text}# Two {{#sec:two}}\n\n{text}"
    return as_html(f"---\ntitle: Test\n---\n```{{=html}}\n{explorer}```\n\n{sections}").encode()


@pytest.fixture(scope="module")
def html():
    return small_report()


@pytest.fixture(scope="module")
def desk(show, html):
    return show(html)


@pytest.fixture
def page(desk):
    desk.get_by_role("button", name="Reset all").click()
    yield desk
    assert desk.complaints == []


def inputs(page):
    return [page.evaluate(READ)[name] for name in ["p", "q", "rho"]]


def field(page, name):
    return page.locator(f'#explorer [type="text"][name="{name}"]')


def type_in(page, **values):
    """Type each value key by key, so that the page sees every prefix of it."""
    for name, value in values.items():
        field(page, name).clear()
        page.keyboard.type(f"{value}\n")


def refusals(page):
    return "".join(page.locator('#explorer [role="alert"]').all_text_contents())


def assert_agrees(shown, p, q, rho):
    expected = letter_aggregates([p, q], rho) | {"p": p, "q": q, "rho": rho}
    expected |= {"U": (1 - rho) / 2, "M": rho / 2, "V": (1 - rho) / 2, "W": rho / 2}
    assert {name: shown[name] for name in expected} == pytest.approx(expected, abs=1e-9, rel=0)


def by_quadrature(p, q, rho, a, b, first, second, base):
    """What the page should show, from the joint normal law of the two totals and the whole."""
    shares, threshold = np.array([first, second]), norm.isf(base)
    totals = threshold + norm.ppf([p, q]) * np.sqrt(1 - shares)
    least, most = max(0, first + second - 1), min(first, second)

    def integrands(r):
        both = least + r * (most - least)
        covariance = [[first, both], [both, second]]
        slopes = np.linalg.solve(covariance, shares)
        chance = norm.sf(threshold, slopes @ totals, np.sqrt(1 - slopes @ shares))
        density = beta.pdf(r, a, b) * multivariate_normal.pdf(totals, cov=covariance)
        return density * np.array([1, r, chance])

    mass, mean, best = integrate.quad_vec(integrands, 0, 1, epsrel=1e-8)[0]
    both = least + rho * (most - least)
    parts = {"U": first - both, "M": both, "V": second - both, "W": 1 - first - second + both}
    means = {"explorer-mean": mean / mass, "explorer-prior-mean": beta.mean(a, b)}
    return {"best": best / mass} | means | parts


def assert_shows(page, **changes):
    state, shown = START | changes, page.evaluate(READ)
    assert {name: shown[name] for name in state} == state
    expected = by_quadrature(**state) | letter_aggregates([state["p"], state["q"]], state["rho"])
    assert {name: shown[name] for name in expected} == pytest.approx(expected, abs=1e-7)


def test_it_starts_at_the_letters_table(page):
    printed = page.locator("[data-aggregator]").all_inner_texts()
    assert printed == ["0.700", "0.708", "0.814", "0.833", "0.857", "0.833"]


def test_it_starts_at_the_configured_values_exactly(show):
    chosen = {"forecasts": [1 / 3, 1e-20], "overlap": 0.123456789, "information": [0.2, 0.7]}
    page = show(small_report(**chosen))
    state = {"p": 1 / 3, "q": 1e-20, "rho": 0.123456789, "first": 0.2, "second": 0.7}
    assert_shows(page, **state)
    assert page.locator("#explorer :checked").count() == 0
    page.locator("#explorer-q").press("ArrowRight")
    page.get_by_label("share most").check()
    page.get_by_role("button", name="Reset the assumptions").click()
    assert_shows(page, **state | {"q": 0.01})


def test_it_agrees_with_the_package_on_a_grid_with_all_the_edges(page):
    forecasts = [0, 1e-300, 1e-12, 0.001, 0.0228, 0.3, 0.499, 0.5, 0.7, 1 - 1e-9, 1]
    grid = itertools.product(forecasts, forecasts, [0, 1e-6, 0.37, 1])
    points = [(p, q, rho) for p, q, rho in grid if {p, q} != {0, 1}]
    points += [(k / 100, (100 - k) / 100, 0) for k in range(1, 100)]
    points += np.random.default_rng(1).random((50, 3)).round(12).tolist()
    for point, shown in zip(points, page.evaluate(VISIT, points), strict=True):
        assert_agrees(shown, *point)


@pytest.mark.parametrize(
    ("p", "q"),
    [(0.6, 0.8), (0.7, 0.7), (0.7, 0.700001), (0.3, 0.7), (0.999, 0.001), (1e-30, 1e-20)],
)
def test_the_posterior_mean_agrees_with_quadrature(page, p, q):
    with mpmath.workdps(50):
        x, y = (mpmath.sqrt(2) * mpmath.erfinv(2 * mpmath.mpf(each) - 1) for each in (p, q))

        def likelihood(rho):
            rest = 1 - rho**2
            return mpmath.exp((x * y * rho - (x**2 + y**2) * rho**2 / 2) / rest) / mpmath.sqrt(rest)

        ends = [0, 0.1, 0.5, 0.75, *(1 - mpmath.mpf(10) ** -k for k in [1, 3, 6, 9, 12, 15, 40])]
        mean = mpmath.quad(lambda r: r * likelihood(r), ends) / mpmath.quad(likelihood, ends)
    [shown] = page.evaluate(VISIT, [(p, q, 0.5)])
    assert shown["explorer-mean"] == pytest.approx(float(mean), abs=1e-9)


def test_the_curve_is_the_posterior_density_on_the_scale_of_the_prior(page):
    page.evaluate(VISIT, [(0.9, 0.35, 0.5)])
    outline = re.findall(r"L(\S+) ([^LV]+)", page.locator(".density").get_attribute("d"))
    prior = float(page.locator(".prior").get_attribute("d").split()[-1])
    rho, height = np.array([point for point in outline if float(point[0]) < 0.99], dtype=float).T
    density = [multivariate_normal(cov=[[1, r], [r, 1]]).pdf(norm.ppf([0.9, 0.35])) for r in rho]
    assert len(rho) > 100
    assert height / prior == pytest.approx(np.array(density) / (0.35 * 0.1), abs=1e-9)


@pytest.mark.parametrize(
    ("p", "q", "case", "undefined"),
    [(0, 1, "opposed", 5), (1, 0, "opposed", 5), (1, 1, "both", 0), (0.4, 0, "one", 0)],
)
def test_certainty_is_explained(page, p, q, case, undefined):
    assert page.locator("[data-certain]:visible").count() == 0
    page.evaluate(VISIT, [(p, q, 0)])
    assert page.locator("[data-certain]:visible").get_attribute("data-certain") == case
    assert page.locator("[data-aggregator]").all_inner_texts().count("–") == undefined
    assert page.inner_text("#explorer-mean") == "–"
    assert "NaN" not in page.inner_text("#explorer")


@pytest.mark.parametrize(
    ("prior", "shares", "base_rate"),
    [((3, 1.5), (0.8, 0.3), 0.25), ((0.5, 0.5), (0.5, 0.5), 0.5), ((100, 2), (0.01, 0.99), 0.9)],
)
def test_the_best_forecast_agrees_with_the_package_at_the_edges(page, prior, shares, base_rate):
    type_in(page, a=prior[0], b=prior[1], first=shares[0], second=shares[1], base=base_rate)
    pairs = [(0.6, 0.8), (0.7, 0.7), (0.3, 0.7), (0.999, 0.02), (0, 0.4), (0.7, 0.700000000001)]
    pairs += [(1e-320, 1e-320)]
    shown = [each["best"] for each in page.evaluate(VISIT, [(*pair, 0.5) for pair in pairs])]
    assert shown == pytest.approx(revealed_assuming(pairs, prior, shares, base_rate), abs=1e-8)


def test_each_question_sets_the_assumptions_and_keeps_the_forecasts(page):
    type_in(page, p=0.3)
    for words, changes in {
        "share most": {"a": 9},
        "share little": {"b": 9},
        "sees more": {"first": 0.2, "second": 0.6},
        "unlikely": {"base": 0.2},
        "assumptions hold": {},
    }.items():
        page.get_by_label(words).check()
        assert_shows(page, p=0.3, **changes)
    type_in(page, b=2)
    assert page.locator("#explorer :checked").count() == 0
    page.get_by_role("button", name="Reset the assumptions").click()
    assert_shows(page, p=0.3)


def test_the_map_is_coloured_by_the_revealed_forecast(page):
    points = np.random.default_rng(2).random((200, 2))
    layers = """(points) => points.map(([p, q]) => [...document.querySelectorAll(".square path")]
        .filter((path) => path.isPointInFill(new DOMPoint(100 * p, 100 - 100 * q))).length)"""
    tenths = np.ceil(10 * letter_aggregates(points)["revealed"])
    assert page.evaluate(layers, points.tolist()) == tenths.tolist()


def test_the_keyboard_reaches_and_moves_everything(page):
    # From the reset button, Tab leads to the map and then to each slider and its field.
    keys = "Tab ArrowLeft ArrowUp ArrowUp Tab ArrowDown Tab Tab ArrowRight"
    keys += " Tab Tab End ArrowUp ArrowLeft"
    for key in keys.split():
        page.keyboard.press(key)
    assert_agrees(page.evaluate(READ), 0.58, 0.83, 0.99)


def test_the_mouse_drags_the_point_and_cannot_take_it_off_the_map(page):
    page.locator(".square").hover()
    box = page.locator(".square").bounding_box()
    assert inputs(page) == [0.6, 0.8, 0.5]
    page.mouse.down()
    page.mouse.move(box["x"] + 0.25 * box["width"], box["y"] + box["height"] + 30, steps=3)
    page.mouse.up()
    assert_agrees(page.evaluate(READ), 0.25, 0, 0.5)
    assert page.input_value("#explorer-p") == "0.25"
    point = page.locator(".point").bounding_box()
    assert point["x"] + point["width"] / 2 == pytest.approx(box["x"] + box["width"] / 4, abs=1)
    assert point["y"] + point["height"] / 2 == pytest.approx(box["y"] + box["height"], abs=1)


def test_a_press_that_began_elsewhere_does_not_move_the_point(page):
    page.hover("#explorer-p + input")
    page.mouse.down()
    page.hover(".square")
    page.mouse.up()
    assert inputs(page) == [0.6, 0.8, 0.5]
    page.click(".square")
    assert inputs(page) == [0.5, 0.5, 0.5]


def test_every_field_reads_a_percentage_and_a_decimal_comma(page):
    type_in(page, p="33.3%", q=" 1e-1", rho=",375", a="2,5", b="150%")
    type_in(page, first="7,5 %", second="0,6", base="0.5%")
    assert_shows(page, p=0.333, q=0.1, rho=0.375, a=2.5, b=1.5, first=0.075, second=0.6, base=0.005)
    assert page.input_value("#explorer-p") == "0.333"
    page.locator("#explorer-p").press("ArrowRight")
    assert field(page, "p").input_value() == "0.34"


def test_a_refused_value_changes_nothing_and_is_named_until_it_is_mended(page):
    before = page.evaluate(READ)
    refused = [("p", each) for each in ["60", "101%", "%", "-0.1", "0x1", "<b>0.5</b>"]]
    refused += [("a", "150"), ("b", "2,5,1"), ("first", "0.995"), ("base", "0.05%")]
    for name, typed in refused:
        type_in(page, **{name: typed})
        assert f"“{typed}”" in refusals(page)
        assert page.evaluate(READ) == before
    type_in(page, base="0.50")  # what the field held before
    assert refusals(page) == ""


def test_neither_the_wheel_nor_emptying_a_field_changes_it(page):
    type_in(page, p=" ")
    field(page, "a").click()
    page.mouse.wheel(0, -100)
    page.keyboard.press("Tab")
    assert_shows(page)
    assert refusals(page) == ""


@pytest.mark.parametrize(
    "point", [(1e-4, 1e-3, 0.5), (0.999, 0.9999, 0.5), (0.6, 0.8, 0.001), (1e-13, 2e-5, 1)]
)
def test_an_aggregate_near_certainty_is_printed_as_in_the_report(page, point):
    page.evaluate(VISIT, [point])
    for name, value in letter_aggregates(point[:2], point[2]).items():
        tex = probability(value, can_be_certain=False)
        plain = re.sub(r"[${} ]|\\,", "", tex).replace(r"\times10^", "e").replace("10^", "1e")
        shown = page.inner_text(f'[data-aggregator="{name}"]')
        assert shown.replace("−", "-").replace("1.0e", "1e") == plain
        assert shown not in ["0.000", "1.000"]


def test_no_tooltip_shows_nan_or_rounding_error(page):
    page.evaluate(VISIT, [(0, 1, 0.7)])
    tips = page.eval_on_selector_all("#explorer [title]", "all => all.map(e => e.title)")
    assert set(tips) == {"0.5", "not defined", "0.7", "0.15", "0.35"}


@pytest.fixture(params=["file", "server"])
def visitor(request, desk, html, tmp_path):
    """A new tab, and the report's address as a file or on a server of the test's own."""
    (tmp_path / "report.html").write_bytes(html)
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with (
        ThreadingHTTPServer(("127.0.0.1", 0), handler) as server,
        desk.context.browser.new_page(viewport=desk.viewport_size) as tab,
    ):
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        folders = {"file": tmp_path.as_uri(), "server": f"http://127.0.0.1:{server.server_port}"}
        yield tab, f"{folders[request.param]}/report.html"
        server.shutdown()


def is_on_screen(page, selector):
    box = page.locator(selector).bounding_box()
    return 0 <= box["y"] <= page.viewport_size["height"] - box["height"]


def test_the_address_keeps_the_state_through_jumps_and_can_be_sent(visitor):
    page, address = visitor
    page.goto(f"{address}?from=mail")
    state = {"p": 1 / 3, "q": 0.9, "rho": 0.2, "a": 2.5, "b": 3, "first": 0.3, "second": 0.6}
    type_in(page, **state)
    page.locator('nav a[href="#sec:one"]').click()
    page.reload()
    assert page.url.endswith("#sec:one")
    assert_shows(page, **state)

    page.locator('nav a[href="#sec:two"]').click()
    type_in(page, base="7%")
    page.wait_for_url("**base=0.07#explorer")
    sent = page.url
    page.go_back()
    page.wait_for_url("**base=0.07#sec:one")
    page.goto("about:blank")
    page.goto(sent)
    assert_shows(page, **state, base=0.07)
    assert page.input_value("#explorer-q") == "0.9"
    assert is_on_screen(page, BEST)

    page.get_by_role("button", name="Reset all").click()
    page.wait_for_url(f"{address}?from=mail#explorer")


def test_a_bad_value_in_the_address_is_refused_in_sight_and_as_text(visitor):
    page, address = visitor
    page.goto(f"{address}?p=<b>0.5</b>&q=30%25&a=150&b=2,5&base=#sec:one")
    assert re.findall("“(.*?)”", refusals(page)) == ["<b>0.5</b>", "150", ""]
    assert is_on_screen(page, "#explorer-address")
    assert_shows(page, q=0.3, b=2.5)
    type_in(page, p=0.5)
    page.wait_for_url("**p=0.5&**")
    assert refusals(page) == ""


@pytest.fixture(scope="module")
def touch_screen(show, html):
    return show(html, phone=True)


@pytest.fixture
def phone(touch_screen):
    touch_screen.get_by_role("button", name="Reset all").dispatch_event("click")
    touch_screen.locator(".controls:has(.map)").evaluate(
        "e => e.scrollIntoView({ block: 'center' })"
    )
    yield touch_screen
    assert touch_screen.complaints == []


def swipe(page, selector, start, end):
    """Move a finger between two points of an element, given as shares of its width and height.

    Return how far the page scrolled.
    """
    box, screen = page.locator(selector).bounding_box(), page.context.new_cdp_session(page)
    before = page.evaluate("scrollY")
    for step, (across, up) in enumerate(np.linspace(start, end, 6)):
        finger = {"x": box["x"] + across * box["width"], "y": box["y"] + (1 - up) * box["height"]}
        kind = "touchMove" if step else "touchStart"
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
    page.wait_for_timeout(150)  # a finger that lifts while it moves would fling the page
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    return page.evaluate("scrollY") - before


def test_a_finger_drags_the_point_and_a_slider_without_scrolling_the_page(phone):
    assert swipe(phone, ".square", (0.6, 0.8), (0.2, 0.1)) == 0
    assert swipe(phone, "#explorer-rho", (0.5, 0.5), (1.1, 0.5)) == 0
    assert_agrees(phone.evaluate(READ), 0.2, 0.1, 1)


def test_the_answer_is_beside_the_question_on_a_phone(phone):
    question = phone.get_by_label("share most")
    question.tap()
    assert phone.inner_text(BEST) == f"{by_quadrature(**START | {'a': 9})['best']:.3f}"
    assert 0 < phone.locator(BEST).bounding_box()["y"] - question.bounding_box()["y"] < 150


def test_a_typed_forecast_is_shown_whole_on_a_phone(phone):
    type_in(phone, p="0.9999")
    assert phone.locator("#explorer-p + input").evaluate("e => e.scrollWidth <= e.clientWidth")


def test_a_tap_sets_the_point_or_a_slider(phone):
    phone.locator(".square").tap()
    phone.locator("#explorer-rho").tap(position={"x": 2, "y": 12})
    assert_agrees(phone.evaluate(READ), 0.5, 0.5, 0)


@pytest.mark.parametrize(
    ("selector", "start", "end"),
    [
        (".square", (0.2, 0.2), (0.22, 0.7)),
        ("#explorer-p", (0.15, 0.5), (0.17, 6)),
        ("#explorer-q", (0.78, 0.5), (0.76, 6)),  # on its knob
    ],
)
def test_a_swipe_only_scrolls(phone, selector, start, end):
    assert swipe(phone, selector, start, end) > 50
    assert inputs(phone) == [0.6, 0.8, 0.5]
    assert [phone.input_value(f"#explorer-{name}") for name in "pq"] == ["0.6", "0.8"]


@pytest.fixture(params=["mouse", "finger"])
def pointer(request):
    """A page, and the way to press an element of it."""
    page = request.getfixturevalue("page" if request.param == "mouse" else "phone")
    return page, page.click if request.param == "mouse" else page.tap


@pytest.mark.parametrize(("control", "p"), [("#explorer-q", 0.6), (".square", 0.5)])
def test_a_number_typed_without_enter_counts_when_a_control_is_pressed(pointer, control, p):
    page, press = pointer
    page.fill("#explorer-rho + input", "0.25")
    press(control)
    assert_agrees(page.evaluate(READ), p, 0.5, 0.25)


def test_a_refusal_outlasts_the_press_that_caused_it_but_not_the_next(pointer):
    page, press = pointer
    page.fill("#explorer-p + input", "60")
    press("#explorer-q")
    assert "“60”" in refusals(page)
    press(".square")
    assert refusals(page) == ""


def test_typing_replaces_the_number_in_a_pressed_field(pointer):
    page, press = pointer
    press("#explorer-p + input")
    page.keyboard.type("0.25\n")
    assert inputs(page) == [0.25, 0.8, 0.5]


def test_a_tap_selects_a_field_that_kept_the_focus_after_enter(phone):
    type_in(phone, p="0.7")
    phone.tap("#explorer-p + input")
    phone.keyboard.type("0.25\n")
    assert inputs(phone) == [0.25, 0.8, 0.5]
