import importlib
import pkgutil
import re
from collections import Counter

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from windlib.book import latex, symbols, table, tidy
from windlib.book.notation import define
from windlib.book.symbols.betz import U_w, a
from windlib.book.symbols.common import A, P, U, p_0, rho
from windlib.book.typeset import as_maths

n = sp.Symbol("n", integer=True)


@pytest.mark.parametrize(
    ("expr", "text"),
    [
        (tidy(4 * a * (a - 1) ** 2), r"4 a \left(1 - a\right)^{2}"),
        (tidy(2 - 2 * a), r"2 \left(1 - a\right)"),
        (tidy(-2 - 2 * a), r"- 2 \left(1 + a\right)"),
        (tidy((U + U_w) / 2), r"\frac{U + U_{w}}{2}"),
        (rho * U**2 / 2 + p_0, r"p_{0} + \tfrac{1}{2} \rho U^{2}"),
        (-rho * A / 2, r"- \tfrac{1}{2} \rho A"),
        (1 / (1 + 2 * n), r"\frac{1}{2 n + 1}"),
        (sp.Derivative(P, a), r"\frac{d P}{d a}"),
    ],
)
def test_latex_is_as_a_person_would_write_it(expr, text):
    assert latex(expr) == text


@given(st.integers(-3, 3), st.lists(st.tuples(*[st.integers(-3, 3)] * 2), max_size=3))
def test_tidy_keeps_the_value(scale, factors):
    expr = scale * sp.Mul(*((a * U + root) ** power for root, power in factors))
    assert sp.cancel(tidy(expr) - expr) == 0


def test_a_table_refuses_unrounded_floats_and_ragged_rows():
    with pytest.raises(TypeError, match="round"):
        table(["x"], [[0.1]])
    with pytest.raises(ValueError, match="2 columns"):
        table(["x", "y"], [[1]])


def test_an_unknown_unit_is_refused():
    with pytest.raises(ValueError, match="furlong"):
        define("q", "a length", "furlong")


def test_no_two_symbols_look_the_same():
    looks = Counter(
        re.sub(r"\\mathrm|[{} ]", "", latex(value))
        for module in pkgutil.iter_modules(symbols.__path__, f"{symbols.__name__}.")
        for value in vars(importlib.import_module(module.name)).values()
        if isinstance(value, sp.Symbol)
    )
    assert looks["U"] == 1
    assert [look for look, times in looks.items() if times > 1] == []


@pytest.mark.parametrize(
    "pair",
    [
        (sp.MatrixSymbol("X", 2, 2), sp.MatrixSymbol("Y", 2, 2)),
        sp.symbols("X Y", commutative=False),
    ],
)
def test_factors_that_do_not_commute_keep_their_order(pair):
    x, y = pair
    text = latex(sp.Eq(x, y * x - 2 * x * y))
    assert "Y X" in text
    assert "2 X Y" in text


def test_positive_roots_share_one_sign():
    g, h = sp.symbols("v w", positive=True)
    x, y = sp.symbols("x y")
    assert latex(sp.sqrt(2 * g * h)) == r"\sqrt{2 v w}"
    assert latex(-3 * x * sp.sqrt(g * h) / y) == r"- \frac{3 x \sqrt{v w}}{y}"
    assert latex(sp.sqrt(x) * sp.sqrt(y)) == r"\sqrt{x} \sqrt{y}"


def test_a_list_that_holds_a_matrix_is_typeset():
    assert r"\begin{matrix}" in as_maths([sp.Matrix([a, U]), a])
