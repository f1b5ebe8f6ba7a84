import numpy as np
import pytest
import sympy as sp

from windlib.book import Choice, Explorer, Slider, _output, figures, panels, show, steps
from windlib.book.explorer._model import Model
from windlib.book.symbols.betz import a, b


def declared():
    fig, ax = panels()
    ax.set(xlim=(0, 1), ylim=(0, 1))
    slider = Slider(a, "a", steps(0, 1, 0.5), 0.5)
    return Explorer(fig, slider, Choice(b, "b", {"one": 1, "ten": 10})), ax, slider


@pytest.mark.parametrize(
    ("face", "kinds"),
    [
        ("site", {"text/html", "text/plain"}),
        ("", {"application/vnd.jupyter.widget-view+json", "image/png", "text/plain"}),
    ],
)
def test_only_the_face_that_is_needed_is_made(monkeypatch, face, kinds):
    bundles = []
    monkeypatch.setattr(_output, "sink", bundles.append)
    monkeypatch.setenv("WINDLIB_FACE", face)
    explorer, ax, _ = declared()
    explorer.dots(ax, (a, a))
    explorer.show("modelled", "A dot.", alt="a dot")
    assert set(bundles[0]) == kinds
    assert vars(explorer).keys() & {"_html", "_panel"} == {
        "_html" if face else "_panel"
    }


@pytest.mark.parametrize("kind", [sp.Symbol, sp.Dummy])
@pytest.mark.parametrize("name", ["pi", "sin", "v1", "lambda", r"\lambda_r"])
def test_a_control_may_have_any_name(kind, name):
    x = kind(name)
    model = Model([Slider(x, "x", [0.25, 0.5], 0.5), Slider(b, "b", [1, 3], 3)])
    model.add(b * sp.sin(sp.pi * x) + x)
    assert model.evaluate(model.start) == [3.5]


def test_the_digest_sees_a_change_away_from_the_start(monkeypatch):
    bundles = []
    monkeypatch.setattr(_output, "sink", bundles.append)
    for height in (a, a * (1 + 1e-15), 2 * a**2):  # all are 1/2 at the start
        explorer, ax, _ = declared()
        explorer.dots(ax, (0, height))
        explorer.show("modelled", "A dot.", alt="a dot")
    first, same, changed = (bundle["text/plain"] for bundle in bundles[::2])
    assert first == same != changed


def test_a_later_change_to_a_variable_leaves_an_explorer_alone():
    explorer, _, slider = declared()
    values, formula = np.array([1.0, 2.0, 3.0]), 2 * a
    explorer.readout("sum", formula * b + explorer.table(values, slider), digits=0)
    explorer.show("modelled", "A sum.", alt="a sum")
    values[:], formula = 0, 5 * a
    explorer._panel.inputs[0].index = 2
    explorer._panel.inputs[1].index = 1
    assert "<b>23</b>" in explorer._panel.numbers.value


def test_a_pole_is_reported_in_the_panel_until_the_slider_moves_on():
    explorer, _, _ = declared()
    explorer.readout("inverse", 1 / a)
    explorer.show("modelled", "An inverse.", alt="an inverse")
    panel = explorer._panel
    panel.inputs[0].index = 0
    assert "1/a is not a finite number at a = 0.00, b = one" in panel.problem.value
    assert panel.numbers.value == ""
    panel.inputs[0].index = 2
    assert panel.problem.value == ""
    assert "<b>1.000</b>" in panel.numbers.value


def test_an_explorer_that_is_shown_again_has_what_was_added_since():
    explorer, _, _ = declared()
    for label in ("first", "second"):
        explorer.readout(label, a)
        explorer.show("modelled", "Numbers.", alt="numbers")
        assert label in explorer._panel.numbers.value


def test_a_pole_at_the_start_is_raised():
    explorer, _, _ = declared()
    explorer.readout("inverse", 1 / (2 * a - 1))
    with pytest.raises(ValueError, match="not a finite number"):
        explorer.show("modelled", "An inverse.", alt="an inverse")


def test_lines_draws_each_row_apart():
    explorer, ax, _ = declared()
    x, y = explorer.grid([0, 1], [0.25, 0.5])
    explorer.lines(ax, (x, y + a * x))
    explorer.show("modelled", "Two lines.", alt="two lines")
    expected = [[0, 1, np.nan, 0, 1, np.nan], [0.25, 0.75, np.nan, 0.5, 1, np.nan]]
    np.testing.assert_array_equal(ax.lines[0].get_data(), expected)


@pytest.mark.parametrize(
    ("declare", "text"),
    [
        (lambda e, ax: e.line(ax, e.grid([0, 1], [0, 1])), "use lines"),
        (lambda e, ax: e.lines(ax, (np.ones(3), np.eye(2))), "do not fit one sheet"),
        (lambda e, ax: e.readout("x", e.sweep(0, 1)), "read-out x is not one number"),
    ],
)
def test_marks_of_the_wrong_shape_are_named(declare, text):
    explorer, ax, _ = declared()
    declare(explorer, ax)
    with pytest.raises(ValueError, match=text):
        explorer.show("modelled", "A mistake.", alt="a mistake")


def test_a_repaint_equals_a_fresh_drawing():
    explorer, ax, _ = declared()
    explorer.box(ax, (0.1, 0.1), (0.9 * a, 0.9))
    ax.text(0.5, 0.5, "on top of the box")
    explorer.show("modelled", "A box.", alt="a box")
    explorer._panel.inputs[0].index = 2
    ax.figure.canvas.draw()
    assert explorer._panel.picture.value == figures.png(ax.figure, fast=True)


@pytest.mark.parametrize(
    ("mistake", "text"),
    [
        (lambda e, ax, s: e.dots(ax, (a, sp.Symbol("q"))), r"no control sets \['q'\]"),
        (lambda e, ax, s: e.table([1, 2], s), "does not fit"),
        (lambda e, ax, s: e.table([1, 2, np.nan], s), "not finite"),
        (lambda e, ax, s: Slider(a, "a", [0, 1], 0.5), "not among the values"),
        (lambda e, ax, s: Slider(a, "a", [0], 0), "two or more"),
        (lambda e, ax, s: steps(0, 1, 0.3), "do not lead"),
        (lambda e, ax, s: Explorer(ax.figure, s, s), "its own symbol"),
        (lambda e, ax, s: show(ax.figure, "guessed", "", alt="x"), "kind is"),
        (lambda e, ax, s: show(ax.figure, "modelled", "", alt=" "), "alt text"),
    ],
)
def test_mistakes_are_named(mistake, text):
    with pytest.raises(ValueError, match=text):
        mistake(*declared())


def test_axes_must_be_fixed():
    explorer, ax, _ = declared()
    ax.autoscale()
    explorer.dots(ax, (a, a))
    with pytest.raises(ValueError, match="set xlim and ylim"):
        explorer.show("modelled", "A dot.", alt="a dot")
