"""Redraw one of MathJax's SVG formulas with a handful of elements.

MathJax nests several elements for each glyph, and a browser must style and lay out
every one. Here the glyphs of one font and size become one ``<text>`` with a list of
places, and the fraction bars become one path. Nothing moves.
"""

import functools
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from html import escape
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from fontTools.ttLib import TTFont

#: The fonts that a page carries, by MathJax's names. Other glyphs are outlines.
FONTS = {"N": "MathJax_Main-Regular.woff", "I": "MathJax_Math-Italic.woff"}
_STEP = re.compile(r"(translate|scale)\(([^)]*)\)")
_EM = 1000
_LEAST_DEPTH = 250


class _UnusualError(Exception):
    """The formula has colour, a frame, or a part that is stretched and clipped."""


def redrawn(svg: str, fonts: Path, inline: bool = False) -> str:
    """Return a lighter drawing, or the same one if it holds anything unusual."""
    root = ElementTree.fromstring(re.sub(r' xmlns\S*="[^"]*"|xlink:', "", svg))
    if "viewBox" not in root.attrib:  # it fills the line, to carry several numbers
        return svg
    _, top, width, height = map(float, root.attrib["viewBox"].split())
    start = _frame(width, -top, height + top, inline)
    try:
        return f"{start}{''.join(_parts(root, fonts))}</svg>"
    except _UnusualError:
        return start + svg.partition(">")[2]


def _frame(width: float, ascent: float, depth: float, inline: bool) -> str:
    """Return the opening tag."""
    top, height, rules = -ascent, ascent + depth, ""
    if inline:
        # A browser moves the top of a drawing onto a pixel, as it does a baseline. So
        # the top is put on the baseline, and the glyphs rise into a margin.
        top, height = 0, max(depth, _LEAST_DEPTH)
        rules = f";margin-top:{ascent / _EM:.3g}em;vertical-align:{-height / _EM:.4g}em"
    return (
        f'<svg viewBox="0 {top:g} {width:g} {height:g}" aria-hidden="true" '
        'preserveAspectRatio="xMinYMin slice" '
        f'style="width:{width / _EM:.4g}em;height:{height / _EM:.4g}em{rules}">'
    )


def _parts(root: Element, fonts: Path) -> Iterator[str]:
    outlines = {f"#{path.get('id')}": path.get("d") for path in root.iter("path")}
    runs: dict[tuple[str, int], list[tuple[str, int, int]]] = defaultdict(list)
    bars = ""
    # The outer group only turns y upwards.
    for leaf, x, y, scale in _leaves(root.findall("g/*"), 0, 0, 1):
        if leaf.tag == "rect":
            left, low, wide, high = (
                scale * float(leaf.attrib[key]) for key in ("x", "y", "width", "height")
            )
            corner = f"M{x + left:.0f} {-y - low:.0f}"
            bars += f"{corner}h{wide:.0f}v{-high:.0f}h{-wide:.0f}z"
        elif outline := outlines[leaf.attrib["href"]]:  # a space has none
            *_, font, code = leaf.attrib["href"].split("-")
            if font in FONTS and (letter := _letter(fonts / FONTS[font], code)):
                runs[font, round(_EM * scale)].append((letter, round(x), round(-y)))
            else:
                place = f"matrix({scale:.3g} 0 0 {-scale:.3g} {x:.0f} {-y:.0f})"
                yield f'<path transform="{place}" d="{outline}"/>'
    if bars:
        yield f'<path d="{bars}"/>'
    for (font, size), run in runs.items():
        letters, xs, ys = (list(map(str, column)) for column in zip(*run, strict=True))
        while len(ys) > 1 and ys[-1] == ys[-2]:  # the last one holds for the rest
            ys.pop()
        yield (
            f'<text class="tex-{font.lower()}" font-size="{size}" x="{" ".join(xs)}" '
            f'y="{" ".join(ys)}">{escape("".join(letters))}</text>'
        )


def _leaves(
    elements: list[Element], x: float, y: float, scale: float
) -> Iterator[tuple[Element, float, float, float]]:
    """Yield each glyph and bar, with its origin and its scale."""
    for element in elements:
        plain = element.attrib.keys().isdisjoint({"fill", "style", "class"})
        if element.tag not in ("g", "use", "rect") or not plain:
            raise _UnusualError
        at_x, at_y, size = x, y, scale
        for step, words in _STEP.findall(element.get("transform", "")):
            first, *second = map(float, words.replace(",", " ").split())
            if step == "translate":
                at_x, at_y = at_x + size * first, at_y + size * sum(second)
            elif second:
                raise _UnusualError
            else:
                size *= first
        if element.tag == "g":
            yield from _leaves(list(element), at_x, at_y, size)
        else:
            yield element, at_x, at_y, size


def _letter(font: Path, code: str) -> str:
    """Return the character under which a font keeps a glyph, if it stands alone."""
    letter = chr(int(code, 16))
    # The italic font keeps a mathematical italic letter under the plain one.
    italic = unicodedata.name(letter, "").startswith("MATHEMATICAL ITALIC")
    if (italic or letter == "ℎ") and font.name == FONTS["I"]:
        letter = chr(int(unicodedata.decomposition(letter).split()[-1], 16))
    joins = unicodedata.category(letter).startswith("M")
    return letter if ord(letter) in _characters(font) and not joins else ""


@functools.cache
def _characters(font: Path) -> frozenset[int]:
    with TTFont(font) as opened:
        return frozenset(opened.getBestCmap())
