"""Cells that run in the page, in Chromium."""

import gzip
import json
import os

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from bookext.runner import plan
from tools.notebooks import NOTEBOOKS, read

PLANS = {path.stem: (path, plan(read(path))["runs"]) for path in NOTEBOOKS}
RUNNING = [name for name, (_, runs) in PLANS.items() if any(runs.values())]
RUN_ALL = """async () => {
    const results = {};
    addEventListener("windlib-ran", (e) => results[e.target.dataset.cell] = e.detail);
    // Last first, so that each has to replay what it needs.
    for (const cell of [...document.querySelectorAll(".windlib-cell")].reverse()) {
        cell.querySelector(".windlib-run button").click();
        while (!["done", "error"].includes(cell.dataset.state)) {
            await new Promise((resolve) => setTimeout(resolve, 20));
        }
        if (!results[cell.dataset.cell]) throw new Error(cell.textContent);
    }
    return results;
}"""
# MathJax draws each glyph by a rule of its style sheet.
BLANK_GLYPHS = """() => [...document.querySelectorAll("mjx-c")]
    .filter(glyph => getComputedStyle(glyph, "::before").content === "none")
    .map(glyph => glyph.className)"""
DUCTED = "momentum = sp.Eq(T, 4 * m_dot * (U - U_w) / 5)\nnumbered(momentum=momentum)"


@pytest.fixture(scope="module", autouse=True)
def _compiled_once(window, site, served):
    """Hold Python's WebAssembly in the site's process, where each page finds it."""
    if not (wasm := next(site.rglob("*.wasm"), None)):
        stop = pytest.fail if os.environ.get("BOOK_REQUIRE_RUNTIME") else pytest.skip
        stop("the site was built without its Python runtime")
    window.set_offline(False)
    window.pages[0].goto(f"{served}/_static/logo.svg")
    window.pages[0].evaluate(
        "async url => { window.held = await WebAssembly.compileStreaming(fetch(url)) }",
        f"{served}/{wasm.relative_to(site).as_posix()}",
    )


def face(bundle):
    """Return what a reader sees of an output. IPython breaks plain text its own way."""
    rich = bundle.get("text/markdown") or bundle.get("text/latex")
    return rich or "".join(bundle["text/plain"].split())


@pytest.mark.parametrize("name", RUNNING)
def test_every_runnable_cell_gives_its_stored_output(name, visit, served):
    path, runs = PLANS[name]
    page = visit(f"{served}/chapters/{name}.html")
    results = page.evaluate(RUN_ALL)
    stored = {
        cell.id: [face(o.get("data") or {"text/plain": o.text}) for o in cell.outputs]
        for cell in read(path).cells
        if runs.get(cell.id)
    }
    found = {
        cell: result["error"] or [face(bundle) for bundle in result["outputs"]]
        for cell, result in results.items()
    }
    assert found == stored
    faults = (
        ".windlib-cell :is(mjx-merror, .math:not(:has(mjx-container))), [data-stale]"
    )
    assert page.locator(faults).count() == 0
    assert page.evaluate(BLANK_GLYPHS) == []
    assert page.locator(".windlib-needs-numpy").count() == len(runs) - len(stored)


def cell(page, name):
    return page.locator(f'[data-cell="{name}"]')


def press(page, name, button):
    cell(page, name).get_by_role("button", name=button).press("Enter")


def run(page, name, code=None):
    """Run a cell by keyboard, and return what it then shows."""
    text = cell(page, name).get_by_role("textbox")
    if code is not None:
        text.fill(code)
    text.press("Shift+Enter")
    page.wait_for_selector(
        f'[data-cell="{name}"]:is([data-state=done], [data-state=error])'
    )
    return cell(page, name).locator(".cell_output").text_content()


def test_a_premise_is_changed_followed_and_reset(visit, served):
    page = visit(f"{served}/chapters/02_betz.html")
    fetched = "performance.getEntriesByType('resource').map(entry => entry.name).join()"
    assert "python/" not in page.evaluate(fetched) and not page.workers
    book = cell(page, "limit").locator(".cell_output").text_content()
    assert "1627" in book

    cell(page, "momentum").get_by_role("textbox").fill(DUCTED)
    assert page.locator(".tag_hide-input[data-stale]").count() > 0  # the pencil lines
    expect(cell(page, "limit")).to_contain_text("Stale")
    assert cell(page, "push").get_attribute("data-stale") is None
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(cell(page, "momentum").get_by_role("progressbar")).to_be_visible()
    page.wait_for_selector('[data-cell="momentum"][data-state=done]')
    assert page.locator("#eq-momentum").count() == 1
    press(page, "momentum", "Update")
    page.wait_for_function("!document.querySelector('.windlib-cell[data-stale]')")
    assert "2027" in cell(page, "limit").locator(".cell_output").text_content()

    assert "Line 1: SyntaxError" in run(page, "push", "push = (")
    changed = {
        "include": ["[data-cell=momentum]", "[data-cell=push]", "[data-cell=limit]"]
    }
    assert (
        Axe().run(page, changed | {"exclude": ["mjx-math"]}).response["violations"]
        == []
    )
    assert "no numpy" in run(page, "push", "import numpy")
    assert "<b>" in run(page, "push", "say('<b>text</b>')")
    # This part of sympy is fetched only now.
    assert "72" in run(page, "push", "from sympy.stats import Die, E\nE(Die('d'))")

    for name in ("push", "momentum"):
        press(page, name, "Reset")
    expect(cell(page, "limit")).to_contain_text("Stale")
    assert "1627" in run(page, "limit")


def test_an_endless_loop_is_stopped(visit, served):
    page = visit(f"{served}/chapters/02_betz.html")
    cell(page, "push").get_by_role("textbox").fill("while True:\n    pass")
    press(page, "push", "Run")
    page.wait_for_selector('[data-cell="push"][data-state=running]')
    press(page, "mass", "Run")
    expect(cell(page, "mass")).to_contain_text("Waiting")
    press(page, "push", "Stop")
    expect(cell(page, "push")).to_contain_text("Stopped")
    expect(cell(page, "push").get_by_role("button", name="Run")).to_be_focused()
    page.wait_for_selector('[data-cell="mass"][data-state=done]')


def test_a_runtime_that_does_not_arrive_is_reported(chromium, served):
    with chromium.new_context() as context:
        context.route("**/*.wasm", lambda route: route.fulfill(status=404))
        page = context.new_page()
        page.goto(f"{served}/chapters/02_betz.html")
        run(page, "mass")
        expect(cell(page, "mass")).to_contain_text("gave 404")


def test_from_a_file_run_explains_itself_and_edits_are_kept(visit, site):
    page = visit((site / "chapters/02_betz.html").as_uri())
    press(page, "mass", "Run")
    expect(cell(page, "mass")).to_contain_text("make serve")
    text = cell(page, "momentum").get_by_role("textbox")
    original = text.input_value()
    text.fill(DUCTED)
    page.reload()
    assert text.input_value() == DUCTED
    expect(cell(page, "limit")).to_contain_text("Stale")

    # As if the book had since changed that cell, and dropped another.
    name = "windlib-work:chapters/02_betz"
    record = json.loads(page.evaluate("name => localStorage.getItem(name)", name))
    record["edits"]["momentum"]["original"] = "older code"
    record["edits"]["gone"] = {"text": "my lost line", "original": "1"}
    page.evaluate(
        "([n, text]) => localStorage.setItem(n, text)", [name, json.dumps(record)]
    )
    for _ in range(2):
        page.reload()
        assert text.input_value() == original
        expect(page.locator(".windlib-shelved").last).to_contain_text("my lost line")
    press(page, "momentum", "Use my version")
    assert text.input_value() == DUCTED

    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Clear my work").click()
    assert text.input_value() == original
    assert page.locator(".windlib-shelved, [data-stale]").count() == 0


def test_the_runtime_is_under_15_megabytes_gzipped(site):
    files = [path for path in (site / "_static/python").rglob("*") if path.is_file()]
    assert 5e6 < sum(len(gzip.compress(f.read_bytes(), 1)) for f in files) < 15e6
