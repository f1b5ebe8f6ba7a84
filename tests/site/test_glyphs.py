"""A redrawn formula looks like the one that MathJax drew."""

import io
import re
import string

import numpy as np
import pytest
from PIL import Image
from scipy.ndimage import binary_dilation, find_objects, label

from bookext import glyphs, maths
from tools.notebooks import ROOT

GREEK = "alpha beta gamma delta epsilon varepsilon eta theta lambda mu nu pi rho sigma "
GREEK += "tau phi varphi psi omega zeta Gamma Delta Lambda Psi Omega partial ell"
PLAIN = [
    string.ascii_lowercase,
    string.ascii_uppercase,
    "".join(rf"\{name} " for name in GREEK.split()),
    r"0123456789 + - \times = < > \le \approx \infty \to [a, b]; 5\% \cdot f' 9^\circ",
    r"\text{a tariff \& a half}\ \mathrm{kg\,m^{-3}}\ \mathbf{u}\ \dot m \hat a \vec v",
    r"\left(\frac{U_{d_1}}{2}\right)^3 \sqrt{1 - \tfrac12 a} \int_0^R \sum_{j<i} x",
    r"\begin{aligned} P &= T U_d \\ &= \tfrac12 \rho A U^3 \end{aligned}",
]
UNUSUAL = [r"\overline{abc}", r"\color{red}{x}", r"\boxed{x}"]


@pytest.fixture(scope="module")
def drawings():
    """MathJax's drawing of each formula, and ours."""
    formulas = PLAIN + UNUSUAL
    results = maths._convert([(tex, True) for tex in formulas])
    theirs = [re.search("<svg.*</svg>", result["html"])[0] for result in results]
    ours = [glyphs.redrawn(svg, maths._mathjax() / maths._FONTS) for svg in theirs]
    return dict(zip(formulas, zip(theirs, ours, strict=True), strict=True))


def ink(page, svg):
    """Return where a drawing is dark, at 60 pixels to the em."""
    width, height = re.search(r'viewBox="\S+ \S+ (\S+) (\S+)"', svg).groups()
    size = f"width:{0.06 * float(width)}px!important;height:{0.06 * float(height)}px"
    page.locator("div").evaluate(
        "(box, [svg, size]) => { box.innerHTML = svg; box.firstChild.style = size }",
        [svg, size],
    )
    page.evaluate("document.body.offsetWidth, document.fonts.ready")
    return np.asarray(Image.open(io.BytesIO(page.screenshot())).convert("L")) < 128


@pytest.mark.parametrize("tex", PLAIN + UNUSUAL)
def test_no_glyph_moves_or_changes(tex, drawings, chromium):
    with chromium.new_page(viewport={"width": 1500, "height": 260}) as page:
        page.set_content(f"<style>{maths._font_sheet()}</style><div></div>")
        theirs, ours = (ink(page, svg) for svg in drawings[tex])
    assert theirs.sum() > 100
    for one, other in [(theirs, ours), (ours, theirs)]:
        assert (one & ~binary_dilation(other, iterations=3)).sum() == 0


def test_a_formula_in_a_sentence_stands_on_its_baseline(chromium):
    results = maths._convert([(tex, False) for tex in ("1", r"1\vphantom{\int}")])
    line = " ".join(["1", *(maths._lightened(result)["html"] for result in results)])
    sheets = maths._font_sheet() + (ROOT / "_static/book.css").read_text("utf-8")
    with chromium.new_page(viewport={"width": 200, "height": 80}) as page:
        for size in np.arange(13, 20, 0.7):
            look = f"font: {size}px/1.58 tex-n; word-spacing: 1em"
            page.set_content(f'<style>{sheets}</style><p style="{look}">{line}</p>')
            page.evaluate("document.body.offsetWidth, document.fonts.ready")
            marks = np.asarray(Image.open(io.BytesIO(page.screenshot())).convert("L"))
            digits = find_objects(label(marks < 200, np.ones((3, 3)))[0])
            assert len(digits) == 3
            assert len({rows.stop for rows, _ in digits}) == 1, size


def test_letters_share_an_element_unless_the_formula_is_unusual(drawings):
    assert re.findall(r"<(\w+)", drawings[PLAIN[0]][1]) == ["svg", "text"]
    for tex, (_, ours) in drawings.items():
        assert ("<use" in ours) == (tex in UNUSUAL), tex
