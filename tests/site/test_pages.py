"""The built pages in a browser: maths, accessibility, narrow screens and controls."""

import json

import pytest
from playwright.sync_api import expect

from tests.site.accessibility import serious
from tools.notebooks import PAGES, ROOT

PHONE, DESK = {"width": 390, "height": 800}, {"width": 1280, "height": 800}
FAULTS = r"""() => {
    const all = selector => [...document.querySelectorAll(`article ${selector}`)];
    const box = element => element.getBoundingClientRect();
    const apart = (a, b) => a.right <= b.left + 0.5 || a.bottom <= b.top + 0.5;
    const alt = picture => picture.alt ?? picture.ariaLabel ?? "";
    const found = {
        "not typeset": all(".math:not(:has(mjx-container > svg))"),
        "not spoken": all(".math:not(:has(math))"),
        "raw TeX": all(":is(p, td, th, summary, label, h2, h3)").filter(
            text => /\$|\\[a-z]{3}/.test(text.textContent)
                && !text.querySelector("code")),
        "number overlaps": all(".windlib-tag").filter(
            tag => !apart(box(tag.previousElementSibling), box(tag))),
        "no alt text": all(":is(img, [role=img])").filter(p => alt(p).length <= 20),
        "no solution": all(".windlib-exercise:not(:has(.windlib-solution))"),
    };
    return Object.entries(found).flatMap(([fault, elements]) =>
        elements.map(element => `${fault}: ${element.textContent.slice(0, 80)}`));
}"""
WIDE_BLOCKS_TAKE_FOCUS = """() =>
    [...document.querySelectorAll("pre, div.math, .pst-scrollable-table-container")]
    .filter(block => block.checkVisibility())
    .every(block => block.scrollWidth <= block.clientWidth || block.tabIndex === 0)"""
UNFOLD = """document.querySelectorAll("article details:not(.windlib-source)")
    .forEach(details => details.open = true)"""


@pytest.mark.parametrize("name", PAGES)
def test_page(name, visit, site):
    address = (site / f"{name}.html").as_uri()
    page = visit(address, viewport=PHONE, color_scheme="light", reduced_motion="reduce")
    assert page.locator("article details[open]").count() == 0
    page.evaluate(UNFOLD)
    assert page.evaluate(FAULTS) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.wait_for_function(WIDE_BLOCKS_TAKE_FOCUS)
    # Thousands of glyphs would only slow axe down, so just their text is kept.
    glyphs = page.locator("article svg, math, pre")
    glyphs.evaluate_all("all => all.forEach(each => each.textContent += '')")
    assert serious(page) == []

    page.set_viewport_size(DESK)
    page.emulate_media(color_scheme="dark")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    assert page.evaluate("document.documentElement.scrollWidth") <= DESK["width"]
    assert page.locator(".search-button__button:visible").count() == 1
    assert serious(page, runOnly=["color-contrast", "link-in-text-block"]) == []


@pytest.mark.parametrize(
    "style",
    [
        "#last { color: #ddd }",
        "#last { opacity: 0.2 }",
        "div:has(> #last) { background: #333 }",
    ],
)
def test_faint_text_is_found_among_its_likes(style, visit, tmp_path):
    plain = "<div><p>Words</p></div>" * 3
    html = f"<style>{style}</style><article>{plain}<div><p id=last>Words</p></div>"
    (tmp_path / "page.html").write_text(html)
    ((rule, element, _),) = serious(visit((tmp_path / "page.html").as_uri()))
    assert (rule, element[:12]) == ("color-contrast", '<p id="last"')


@pytest.fixture
def betz(site):
    return (site / "chapters/02_betz.html").as_uri()


def test_maths_is_seen_and_spoken_without_scripts(chromium, betz):
    with chromium.new_page(java_script_enabled=False) as page:
        page.goto(betz)
        equation = page.locator("#eq-cp + .windlib-equation")
        assert equation.locator("svg").bounding_box()["width"] > 100
        assert equation.locator(".windlib-tag").inner_text().startswith("(2.")
        assert not page.locator(".windlib-switch").is_visible()
        tree = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")
        roles = [node["role"]["value"] for node in tree["nodes"] if not node["ignored"]]
        assert roles.count("MathMLMath") >= page.locator(".math:visible").count() > 100
        assert "MathMLFraction" in roles


def test_the_text_keeps_its_width_when_the_contents_arrive(visit, betz):
    page = visit(betz, viewport=DESK)
    with_contents = page.locator("article").bounding_box()
    page.locator(".bd-sidebar-secondary").evaluate("contents => contents.remove()")
    assert page.locator("article").bounding_box() == with_contents


def test_the_switch_hides_all_code_and_is_remembered(visit, betz):
    page = visit(betz)
    page.evaluate(UNFOLD)
    code = page.locator(
        "article :is(pre, textarea, .windlib-source, .windlib-code-only):visible"
    )
    numbers = page.locator(".windlib-tag:visible")
    shown, numbered = code.count(), numbers.count()
    assert shown > 10
    switch = page.get_by_role("switch", name="Show code")
    switch.press("Space")
    assert (code.count(), numbers.count()) == (0, numbered)
    page.reload()
    page.evaluate(UNFOLD)
    assert (code.count(), switch.is_checked()) == (0, False)
    switch.press("Enter")
    assert (code.count(), switch.is_checked()) == (shown, True)


def test_the_controls_work_without_storage(visit, betz):
    page = visit(betz, color_scheme="light")
    page.add_init_script(
        """for (const name of ["localStorage", "sessionStorage"])
            Object.defineProperty(window, name, {get() { throw new Error("no") }})"""
    )
    page.reload()
    page.get_by_role("switch").click()
    page.locator(".theme-switch-button").click()
    assert page.locator("article pre:visible").count() == 0
    assert page.locator("html").get_attribute("data-theme") == "dark"


def test_maths_can_be_typeset_later(visit, betz):
    page = visit(betz)
    page.locator("h1").evaluate(
        r"""async heading => {
            heading.innerHTML = String.raw`<div class="math">\[\aleph \tag{9}\]</div>`;
            await windlibTypeset(heading);
        }"""
    )
    assert page.locator("h1 mjx-math").bounding_box()["width"] > 5
    assert page.locator("h1 math").text_content() == "ℵ"
    assert page.locator("h1 .windlib-tag").inner_text() == "(9)"


@pytest.mark.parametrize("how", ["as a file", "served"])
def test_the_download_button_saves_the_notebook(how, visit, betz, served):
    page = visit(f"{served}/chapters/02_betz.html" if how == "served" else betz)
    with page.expect_download() as saving:
        page.get_by_role("link", name="Download the notebook").click()
    assert saving.value.suggested_filename == "02_betz.ipynb"
    saved, stored = (
        [cell["source"] for cell in json.loads(path.read_bytes())["cells"][2:]]
        for path in (saving.value.path(), ROOT / "chapters/02_betz.ipynb")
    )
    assert saved == stored


def test_search_under_a_sub_path_shows_no_tex(served, visit):
    page = visit(f"{served}/chapters/index.html")
    page.keyboard.press("Control+k")
    page.keyboard.type("lopsided\n")
    page.wait_for_selector("ul.search a[href*='02_betz']")
    page.wait_for_selector("ul.search p.context")
    text = page.locator("ul.search").inner_text()
    assert "$" not in text
    assert "\\" not in text
    page.locator("ul.search a[href*='02_betz']").first.click()
    page.wait_for_selector("article .highlighted", state="attached")


@pytest.mark.parametrize(
    ("words", "chapter"), [("induction", "02_betz"), ("tip+loss", "08_blades")]
)
def test_search_from_a_file(words, chapter, visit, site):
    page = visit(f"{(site / 'search.html').as_uri()}?q={words}")
    page.wait_for_selector(f"ul.search a[href*='{chapter}']")


def test_a_phone_can_open_both_lists_of_contents(visit, site):
    page = visit((site / "chapters/index.html").as_uri(), viewport=PHONE)
    page.locator(".primary-toggle:visible").click()
    page.locator(".bd-links a[href='02_betz.html']").click()
    page.wait_for_url("**/02_betz.html")
    assert page.locator("article h1").inner_text().startswith("2. The Betz limit")
    page.locator(".secondary-toggle").press("Enter")
    page.locator("dialog a[href='#summary']").click()
    expect(page.locator("#summary > h2")).to_be_in_viewport()
    expect(page.locator("dialog[open]")).to_have_count(0)
