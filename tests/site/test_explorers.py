"""On the built site, with the network off, each explorer does what Python does."""

import json
import re

import numpy as np
import pytest
import sympy as sp

from tools.notebooks import NOTEBOOKS, ROOT
from windlib.book import (
    Choice,
    Explorer,
    Slider,
    _output,
    _svg,
    panels,
    parcels,
    show,
    style,
)
from windlib.book.explorer._controls import quantity
from windlib.book.symbols.betz import a, b

STATE = """root => JSON.stringify({
    positions: [...root.querySelectorAll("input, select")].map(i => Number(i.value)),
    results: windlibExplorers.find(e => e.root === root).evaluate(
        [...root.querySelectorAll("input, select")].map(i => Number(i.value))),
    numbers: [...root.querySelectorAll("dd")].map(d => [+d.dataset.value, d.innerText]),
    drawing: root.querySelector(".windlib-figure").innerHTML,
    marks: Object.fromEntries([...root.querySelectorAll("[data-part]")].map(g => [
        g.dataset.part,
        g.getAttribute("display") === "none" ? null :
        g.querySelector(":scope > path")?.getAttribute("d") ?? [...g.querySelectorAll(
            "use")].map(u => u.getAttribute("x") + " " + u.getAttribute("y")).join(" "),
    ])),
})"""


def state_of(root):
    """As one string, since Playwright is slow to pass thousands of numbers."""
    return json.loads(root.evaluate(STATE))


def outlines(data):
    """Split the ``d`` of a path of straight lines into arrays of points."""
    numbers = [re.findall(r"-?[\d.]+", part) for part in data.split("M")[1:]]
    return [np.array(part, dtype=float).reshape(-1, 2) for part in numbers]


def area(loops):
    return (
        abs(
            sum(
                x @ np.roll(y, 1) - y @ np.roll(x, 1)
                for x, y in map(np.transpose, loops)
            )
        )
        / 2
    )


def compare_outlines(data, mark):
    """The script's contours enclose contourpy's area; its parcels are the still's."""
    if mark.shape == "field":
        path = mark.artist.get_path()
        loops = np.split(path.vertices, np.flatnonzero(path.codes == path.MOVETO)[1:])
        ours = area(_svg.placed(mark.ax, *loop.T).T for loop in loops if len(loop))
        assert area(outlines(data)) == pytest.approx(ours, rel=2e-3, abs=2)
    else:
        ours = _svg.placed(mark.ax, *mark.artist.get_data()).T.reshape(-1, 3, 2)[:, :2]
        np.testing.assert_allclose(outlines(data), ours, atol=0.02)


def compare(root, explorer):
    """Check the page's numbers and shapes against Python's; return its state."""
    state = state_of(root)
    results = explorer._model.evaluate(state["positions"])
    for theirs, ours in zip(state["results"], results, strict=True):
        np.testing.assert_allclose(theirs, ours.ravel(), rtol=1e-9, atol=1e-9)
    for (value, text), r in zip(state["numbers"], explorer._readouts, strict=True):
        assert value == pytest.approx(results[r.formula].item(), rel=1e-9, abs=1e-9)
        assert text == quantity(value, r.digits, r.unit)
    for i, mark in enumerate(explorer._marks):
        shape = state["marks"][f"mark-{i}"]
        assert (shape is not None) == results[mark.when].all()
        if shape is None or mark.shape == "label":
            continue
        points, fig = mark.points(results), mark.ax.figure.figure
        if mark.shape in ("field", "parcels"):
            mark.move(results)
            compare_outlines(shape, mark)
            continue
        points = mark._outline(points) if mark.shape == "arrow" else points
        pixels = mark.ax.transData.transform(points) * [1, -1] + [0, fig.bbox.height]
        drawn = np.array(re.findall(r"-?[\d.]+", shape), dtype=float).reshape(-1, 2)
        near = (abs(pixels) < 1e4).all(axis=1)  # zero lies far off a log axis
        np.testing.assert_allclose(drawn[near], pixels[near] * 72 / fig.dpi, atol=0.02)
    return state


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_on_a_phone_text_is_legible_and_every_control_works(
    path, visit, site, explorers_of
):
    address = (site / f"chapters/{path.stem}.html").as_uri()
    phone = {"width": 390, "height": 800}
    page = visit(address, viewport=phone, reduced_motion="reduce")  # parcels hold still
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    scales = page.locator(".windlib-figure > svg").evaluate_all(
        "all => all.map(s => s.getBoundingClientRect().width / s.viewBox.baseVal.width)"
    )
    assert [scale for scale in scales if scale * style.SMALLEST < 11] == []
    roots = page.locator(".windlib-explorer").all()
    for root, explorer in zip(roots, explorers_of(path), strict=True):
        root.get_by_role("button", name="Reset").focus()  # which wakes it
        first = compare(root, explorer)
        fields = root.locator("input[type=range], select").all()
        for field, control in zip(fields, explorer._model.controls, strict=True):
            drawings = []
            for key in ("Home", "End"):
                field.press(key)
                drawings.append(compare(root, explorer)["drawing"])
            assert drawings[0] != drawings[1], control.label
            assert control.texts[-1] in field.locator("..").inner_text()
            field.press("ArrowUp" if isinstance(control, Choice) else "ArrowLeft")
            compare(root, explorer)
            root.get_by_role("button", name="Reset").press("Enter")
            assert state_of(root)["marks"] == first["marks"]


@pytest.fixture
def alone(visit, tmp_path):
    """Open some HTML with only the figures' own style and scripts."""

    def open_page(body, **options):
        static = (ROOT / "_static").as_uri()
        head = (
            '<!doctype html><meta charset="utf-8">'
            f'<link rel="stylesheet" href="{static}/figures.css">'
            f'<script src="{static}/parcels.js"></script>'
            f'<script src="{static}/explorer.js"></script>'
        )
        path = tmp_path / "page.html"
        path.write_text(head + body, encoding="utf-8")
        return visit(path.as_uri(), **options)

    return open_page


def flow():
    """Return an explorer with every kind of sheet, and a pole at its first setting."""
    fig, (left, right) = panels(2)
    explorer = Explorer(fig, Slider(a, "a", [0, 0.5, 1, 2], 1))
    for ax in (left, right):
        ax.set(xlim=(0, 6), ylim=(-3, 3), xlabel="x")
    x, y = explorer.grid(np.linspace(0, 6, 19), np.linspace(-3, 3, 14))
    # Chequered, so that it has saddles, holes, and contours that leave the grid.
    explorer.field(
        left, (x, y), sp.sin(2 * a * x) * sp.cos(2 * y), [-0.6, -0.02, 0.02, 0.6, 2]
    )
    explorer.lines(right, (x, y * (1 + a * x) / 13))
    explorer.parcels(right, x + a * x**2 / 7, x, y * (1 + a * x) / 13)
    explorer.readout("inverse", 1 / a)
    explorer.show("modelled", "A flow.", alt="a flow")
    return explorer


def test_fields_lines_and_parcels_follow_a_slider(alone):
    explorer = flow()
    root = alone(explorer._html, reduced_motion="reduce").locator(".windlib-explorer")
    states = []
    for key in ("End", "ArrowLeft", "ArrowLeft"):
        root.locator("input").press(key)
        states.append(compare(root, explorer)["marks"])
    unmoved = [name for name in states[0] if states[0][name] == states[1][name]]
    assert unmoved == ["mark-4"]  # the level that the field never reaches


def test_a_pole_is_reported_until_the_slider_moves_on(alone):
    page = alone(flow()._html)
    page.locator("input").press("Home")
    assert "not a finite number" in page.get_by_role("status").inner_text()
    assert page.locator("dd").inner_text() == "–"
    assert "NaN" not in page.locator(".windlib-figure").inner_html()
    page.locator("input").press("End")
    assert page.locator(".windlib-problem").inner_text() == ""
    assert page.locator("dd").inner_text() == "0.500"


def test_an_explorer_sleeps_until_it_comes_near(alone):
    page = alone(f'<div style="height:5000px"></div>{flow()._html}')
    assert frames_asked_for(page) == 0
    assert page.evaluate("windlibExplorers[0].numbers === undefined")
    page.locator("input").scroll_into_view_if_needed()
    page.wait_for_function("windlibExplorers[0].numbers")


def frames_asked_for(page):
    """Count the animation frames that the page's scripts ask for in five frames."""
    return page.evaluate("""async () => {
        const ask = window.requestAnimationFrame;
        const wait = async () => { for (let i = 0; i < 5; i++) await new Promise(ask) };
        await wait();
        let count = 0;
        window.requestAnimationFrame = (step) => (count++, ask(step));
        await wait();
        window.requestAnimationFrame = ask;
        return count;
    }""")


@pytest.fixture
def moving(monkeypatch):
    """The HTML of a figure with parcels, above a long page."""
    bundles = []
    monkeypatch.setattr(_output, "sink", bundles.append)
    monkeypatch.setenv("WINDLIB_FACE", "site")
    fig, ax = panels()
    parcels(ax, [([0, 1, 4], [0, 1, 2], [0, 0, 1])])
    show(fig, "modelled", "Parcels.", alt="parcels")
    return bundles[0]["text/html"] + '<div style="height:5000px"></div>'


def test_parcels_move_only_while_seen_and_not_paused(alone, moving):
    page = alone(moving)
    streaks = page.locator("[data-parcels] path")
    before = streaks.get_attribute("d")
    assert frames_asked_for(page) > 0
    assert streaks.get_attribute("d") != before
    page.evaluate("scrollTo(0, 3000)")
    assert frames_asked_for(page) == 0
    page.evaluate("scrollTo(0, 0)")
    assert frames_asked_for(page) > 0
    page.get_by_role("button", name="Pause").press("Enter")
    assert frames_asked_for(page) == 0


def test_parcels_wait_for_a_reader_who_wants_less_motion(alone, moving):
    page = alone(moving, reduced_motion="reduce")
    assert frames_asked_for(page) == 0
    page.get_by_role("button", name="Play").click()
    assert frames_asked_for(page) > 0


@pytest.mark.parametrize(("width", "stacked"), [(390, True), (800, False)])
def test_a_pair_stacks_only_on_a_phone(alone, width, stacked):
    page = alone(flow()._html, viewport={"width": width, "height": 800})
    first, second = (panel.bounding_box() for panel in page.locator("svg").all())
    assert (second["y"] > first["y"]) == stacked


def test_labels_stay_text(alone):
    text = 'a < b </script><b id="leak"> <!-- & "so" on'
    fig, ax = panels()
    ax.set(xlim=(0, 1), ylim=(0, 1), title=text)
    controls = Slider(a, text, [0, 1], 0, unit=text), Choice(b, text, {text: 1, "x": 2})
    explorer = Explorer(fig, *controls)
    explorer.label(ax, (a, 0.5), text)
    explorer.readout(text, a + b, unit=text, digits=0)
    explorer.show("modelled", "A label.", alt=text)
    page = alone(explorer._html)
    page.locator("input").press("End")
    assert page.locator("#leak").count() == 0
    for selector in ("label > span", "option", "dt"):
        assert page.locator(selector).first.text_content() == text
    assert page.locator("dd").text_content() == f"2 {text}"
    assert page.get_by_role("img").get_attribute("aria-label") == text
    assert "<b id" not in explorer._panel.numbers.value
