"""Turn a figure into light inline SVG whose colours follow the page's theme.

matplotlib does not document the structure of its SVG. What is relied on here is
pinned by ``tests/book/test_svg.py``.
"""

import hashlib
import html
import io
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from windlib._domain import Floats
from windlib.book import style

_VARIABLES = {code: name for name, code in asdict(style.colours).items()}
_VARIABLES["#000000"] = "ink"
_COARSE = "scale(.25)"
_PLACE = re.compile(r"(?:translate\((\S+) (\S+?)\))?(?:scale\((\S+)\))?")
_ROOT_STYLE = f"fill:var(--windlib-ink,{style.colours.ink});stroke-linejoin:round"


def render(fig: Figure, alt: str, parts: Mapping[str, Mapping[str, str]]) -> str:
    """Return one ``<svg>`` for each panel, in a box that the page's style lays out.

    ``parts`` gives attributes for the groups of moving artists, by their gid.
    """
    buffer = io.BytesIO()
    with mpl.rc_context({"savefig.bbox": None, "svg.fonttype": "path"}):
        fig.savefig(buffer, format="svg", dpi=150, metadata={"Date": None})
    root = ElementTree.fromstring(buffer.getvalue())
    for element in root.iter():
        element.tag = _plain(element.tag)
        element.attrib = {_plain(k): v for k, v in element.attrib.items()}
        element.text = element.tail = None
    groups = {group.get("id"): group for group in root.iter("g")}
    drawings = [groups[panel.get_gid()] for panel in _panels(fig)]

    shared = Element("defs")
    for parent in list(root.iter()):
        for defs in parent.findall("defs"):
            # Its style sheet would apply to the whole page; _ROOT_STYLE replaces it.
            shared.extend(child for child in defs if child.tag != "style")
            parent.remove(defs)
    # Several figures share a page, so their ids must differ.
    drawn = b"".join(map(ElementTree.tostring, drawings))
    prefix = "f" + hashlib.sha256(alt.encode() + drawn).hexdigest()[:5]
    ids = {child.attrib["id"]: f"{prefix}{i}" for i, child in enumerate(shared)}
    drawings[0].insert(0, shared)

    for drawing in drawings:
        _lighten(drawing, ids, parts)
    glyphs = [child for child in shared if child.get("transform") == _COARSE]
    shared[:] = [child for child in shared if child not in glyphs]
    outlines = {f"#{glyph.get('id')}": glyph.get("d", "") for glyph in glyphs}

    pictures = []
    for panel, drawing in zip(_panels(fig), drawings, strict=True):
        for group in list(drawing.iter("g")):
            _join_glyphs(group, outlines)
        x, y, width, height = panel.bbox.bounds
        box = np.array([x, fig.bbox.height - y - height, width, height]) * 72 / fig.dpi
        drawing.tag = "svg"
        drawing.attrib = {
            "viewBox": " ".join(f"{edge:.5g}" for edge in box.round(2)),
            "aria-hidden": "true",
            "style": _ROOT_STYLE,
        }
        pictures.append(ElementTree.tostring(drawing, "unicode").replace(" />", "/>"))
    kind = "windlib-wide" if fig.get_gid() == "wide" else "windlib-panels"
    return (
        f'<div class="windlib-figure {kind}" role="img" '
        f'aria-label="{html.escape(alt)}">{"".join(pictures)}</div>'
    )


def scales(ax: Axes) -> list[list[Any]]:
    """For x and y: the limits, where they lie in the SVG, and if the scale is log."""
    kinds = ax.get_xscale(), ax.get_yscale()
    if ax.name != "rectilinear" or not set(kinds) <= {"linear", "log"}:
        raise ValueError("marks move only on rectangular axes, linear or logarithmic")
    ax.apply_aspect()
    fig = ax.figure.figure
    left, bottom, right, top = (edge * 72 / fig.dpi for edge in ax.bbox.extents)
    height = fig.bbox.height * 72 / fig.dpi
    return [
        [*ax.get_xlim(), left, right, kinds[0] == "log"],
        [*ax.get_ylim(), height - bottom, height - top, kinds[1] == "log"],
    ]


def placed(ax: Axes, x: Floats, y: Floats) -> Floats:
    """Return a row of x and a row of y: where these points lie in the SVG."""
    ax.apply_aspect()
    fig = ax.figure.figure
    across, up = ax.transData.transform(np.column_stack([x, y])).T
    return np.asarray(np.array([across, fig.bbox.height - up]) * 72 / fig.dpi)


def _panels(fig: Figure) -> list[Any]:
    if fig.get_gid() == "panels" and fig.subfigs:
        return list(fig.subfigs)
    if fig.get_gid() is None:
        fig.set_gid("wide")
    return [fig]


def _plain(name: str) -> str:
    """Drop the namespace, which HTML does without."""
    return name.rpartition("}")[2]


def _lighten(
    element: Element, ids: Mapping[str, str], parts: Mapping[str, Mapping[str, str]]
) -> None:
    """Shorten names and numbers, theme colours, and unwrap groups that do nothing."""
    name = element.attrib.pop("id", "")
    unit = 1
    if element.tag == "path" and element.get("transform") == "scale(0.015625)":
        # A glyph, with 6,400 units to the em. A sixteenth as many cannot be told apart.
        unit = 16
        element.set("transform", _COARSE)
    for key, value in element.items():
        if key == "d":
            element.set(key, _path(value, unit))
        elif key in ("x", "y", "width", "height"):
            element.set(key, _number(value))
        elif key == "style":
            element.set(key, _style(value, ids))
        elif key == "transform":
            element.set(key, _transform(value))
        else:
            element.set(key, _reference(value, ids))
    if name in ids:
        element.set("id", ids[name])
    elif name.startswith(("mark-", "parcels-")):
        element.attrib |= {"data-part": name, **parts.get(name, {})}
    children: list[Element] = []
    for child in element:
        _lighten(child, ids, parts)
        children += child if child.tag == "g" and not child.attrib else [child]
    element[:] = children


def _join_glyphs(group: Element, outlines: Mapping[str, str]) -> None:
    """Draw a label as one path for each size of type: a ``<use>`` is slow to load."""
    sizes: dict[float, str] = defaultdict(str)
    for use in group.findall("use"):
        outline = outlines.get(use.attrib["href"])
        if outline is None:
            continue
        place = _PLACE.fullmatch(use.get("transform", ""))
        if place is None or use.attrib.keys() - {"href", "transform"}:
            raise RuntimeError(f"matplotlib places a glyph in a new way: {use.attrib}")
        size = float(place[3] or 1) / 4
        x, y = (round(float(word or 0) / size) for word in place.group(1, 2))
        sizes[size] += f"M{x} {y}{outline}" if outline else ""
        group.remove(use)
    for size, data in sizes.items():
        group.append(Element("path", transform=f"scale({size:g})", d=data))
    if sizes and len(group) == 1 and "data-part" not in group.attrib:
        (path,), group.tag = group, "path"
        moved = group.get("transform", "") + path.attrib["transform"]
        group.attrib |= path.attrib | {"transform": moved}
        group.remove(path)


def _number(word: str) -> str:
    return f"{float(word):.2f}".rstrip("0").rstrip(".")


def _path(data: str, unit: float) -> str:
    """Write path data in steps from point to point, which are shorter than places.

    Places are rounded before they are subtracted, so that no error builds up. A
    ``unit`` over 1 gives whole multiples of it, and otherwise there are two decimals.
    """
    scale, grain = (1 / unit, 1) if unit > 1 else (100, 100)
    text, last = [], ""
    here = start = (0, 0)
    for command, numbers in _commands(data):
        places = [round(number * scale) for number in numbers]
        if command != last or command in "mz":
            text.append(command)
        text += [f" {(p - here[i % 2]) / grain:.10g}" for i, p in enumerate(places)]
        here = (places[-2], places[-1]) if places else start
        start, last = here if command == "m" else start, command
    short = "".join(text).replace(" 0.", " .").replace(" -0.", "-.").replace(" -", "-")
    for letter in "mlqc":
        short = short.replace(f"{letter} ", letter)
    return short


def _commands(data: str) -> list[tuple[str, list[float]]]:
    commands: list[tuple[str, list[float]]] = []
    for word in data.split():
        if word in ("M", "L", "Q", "C", "z"):
            commands.append((word.lower(), []))
        else:
            commands[-1][1].append(float(word))
    return commands


def _transform(value: str) -> str:
    """Round each translation; a scale needs all of its digits."""
    steps = []
    for step in value.split(")")[:-1]:
        name, _, numbers = step.strip().partition("(")
        if name == "translate":
            numbers = " ".join(map(_number, numbers.replace(",", " ").split()))
        steps.append(f"{name}({numbers})")
    return "".join(steps)


def _style(value: str, ids: Mapping[str, str]) -> str:
    rules = []
    for rule in filter(str.strip, value.split(";")):
        key, setting = (part.strip() for part in rule.split(":", 1))
        if setting in _VARIABLES:
            setting = f"var(--windlib-{_VARIABLES[setting]},{setting})"
        rules.append(f"{key}:{_reference(setting, ids)}")
    return ";".join(rules)


def _reference(value: str, ids: Mapping[str, str]) -> str:
    """Follow a renaming, in ``#name`` or ``url(#name)``."""
    name = value.removeprefix("url(").removesuffix(")")
    known = name.startswith("#") and name[1:] in ids
    return value.replace(name, f"#{ids[name[1:]]}") if known else value
