"""What the site relies on in matplotlib's SVG, which matplotlib does not promise.

If one of these fails after an upgrade, mend ``windlib/book/_svg.py``.
"""

from xml.etree import ElementTree

import numpy as np
import pytest

from windlib.book import Explorer, Slider, _svg, colours, figures, panels, sketch
from windlib.book.symbols.betz import a


@pytest.fixture(scope="module")
def drawn():
    fig, (left, right) = panels(2)
    left.bar([1, 2], [1, 2], hatch="//", color=colours.green)
    left.set(title="$C_P$ is #0072b2")
    sketch.canvas(right, (0, 1), (0, 1))
    explorer = Explorer(fig, Slider(a, "a", [0, 1], 1))
    explorer.line(right, (0, 0), (a, 0.5), color=colours.red)
    explorer.fill(right, (0, 0), (a, 0), (a, 1), when=a < 1)
    explorer.dots(right, (a, 0.25), (a, 0.75))
    explorer.show("schematic", "", alt="marks")
    start, end = explorer._html.index("<div", 1), explorer._html.index("</div>")
    return ElementTree.fromstring(explorer._html[start:end] + "</div>"), right


def test_each_panel_holds_only_its_own_drawing(drawn):
    left, right = drawn[0]
    assert left.get("viewBox") == "0 0 316.8 208.8"
    assert right.get("viewBox") == "316.8 0 316.8 208.8"
    assert [len(each.findall(".//*[@data-part]")) for each in (left, right)] == [0, 3]
    assert "--windlib-green" not in ElementTree.tostring(right, "unicode")


def test_a_mark_is_a_group_with_one_path_or_a_use_for_each_dot(drawn):
    root, ax = drawn
    line, fill, dots = (root.find(f".//*[@data-part='mark-{i}']") for i in range(3))
    assert [child.tag for child in (*line, *fill)] == ["path", "path"]
    assert fill.get("display") == "none"
    places = [[float(use.get(axis)) for use in dots.iter("use")] for axis in "xy"]
    expected = _svg.placed(ax, np.ones(2), np.array([0.25, 0.75]))
    np.testing.assert_allclose(places, expected, atol=0.01)


def test_every_colour_follows_the_theme(drawn):
    values = [value for element in drawn[0].iter() for value in element.attrib.values()]
    rules = [rule for value in values for rule in value.split(";")]
    assert f"stroke:var(--windlib-red,{colours.red})" in rules
    assert [rule for rule in rules if ":#" in rule] == []
    assert drawn[0].find(".//style") is None


def test_every_reference_leads_to_a_definition_of_this_figure(drawn):
    ids = [element.get("id") for element in drawn[0].iterfind(".//*[@id]")]
    text = ElementTree.tostring(drawn[0], "unicode")
    links = {part.split('"')[0] for part in text.split('href="#')[1:]}
    links |= {part.split(")")[0] for part in text.split("url(#")[1:]}
    assert sorted(links) == sorted(ids) != []
    fig, ax = panels()
    ax.set(title="$C_P$")
    other = ElementTree.fromstring(figures.svg(fig, "marks"))
    assert not {element.get("id") for element in other.iter()} & set(ids)


def test_paths_are_written_in_steps_without_drift():
    data = "M 1 1 L 1.504 1 L 2.008 0.5 z M 3 3 Q 4 4 5 3"
    assert _svg._path(data, 1) == "m1 1l.5 0 .51-.5zm2 2q1 1 2 0"


def test_a_label_is_one_path_for_each_size_of_type(drawn):
    assert {path.get("transform") for path in drawn[0].iterfind(".//defs/path")} == {
        None
    }
    title = drawn[0][0].findall(".//g[@transform]")[-1]
    sizes = {path.get("transform"): path.get("d").count("M") for path in title}
    assert sizes == {"scale(0.25)": len("Cis#0072b2"), "scale(0.205)": len("P")}


def test_joined_glyphs_keep_their_places():
    label = ElementTree.fromstring(
        '<g transform="rotate(9)"><use href="#a"/>'
        '<use href="#a" transform="translate(50 -2)"/></g>'
    )
    _svg._join_glyphs(label, {"#a": "m1 2l3 4z"})
    assert (label.tag, len(label)) == ("path", 0)
    assert label.attrib == {
        "transform": "rotate(9)scale(0.25)",
        "d": "M0 0m1 2l3 4zM200 -8m1 2l3 4z",
    }
