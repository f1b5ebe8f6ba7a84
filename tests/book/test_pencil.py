import pytest
import sympy as sp

from windlib.book import _output, labels, pencil
from windlib.book.check import CheckError
from windlib.book.symbols.betz import C_T, T, U_d, U_w, a, p_minus, p_plus
from windlib.book.symbols.common import (  # noqa: F401
    C_P,
    A,
    D,
    R,
    U,
    m_dot,
    p,
    p_0,
    r,
    rho,
    theta,
)

n, i = sp.symbols("n i", integer=True, positive=True)
THRUSTS = sp.Eq(rho * A * U_d * (U - U_w), rho * A * (U**2 - U_w**2) / 2)
UPWIND = sp.Eq(p_0 + rho * U**2 / 2, p_plus + rho * U_d**2 / 2)
DOWNWIND = sp.Eq(p_minus + rho * U_d**2 / 2, p_0 + rho * U_w**2 / 2)
CT = sp.Eq(C_T, 4 * a * (1 - a))


@pytest.fixture
def shown(monkeypatch):
    texts = []
    monkeypatch.setattr(_output, "sink", lambda b: texts.append(b["text/markdown"]))
    return texts


# Each case: right lines, what they may draw on, and a slip as (right, wrong).
CASES = [
    (
        [
            "rho*A*U_d*(U - U_w) = 1/2*rho*A*(U**2 - U_w**2)",
            "= 1/2*rho*A*(U + U_w)*(U - U_w)",
            "U_d = 1/2*(U + U_w)",
        ],
        {"start": THRUSTS},
        [("(U + U_w)*", "(U + 2*U_w)*"), ("= 1/2*(U", "= 1/3*(U"), ("2 - U", "2 + U")],
    ),
    (
        ["p_plus - p_minus = 1/2*rho*(U**2 - U_w**2)"],
        {"start": UPWIND, "using": [DOWNWIND]},
        [("p_plus -", "p_plus +"), ("U_w", "U_d")],
    ),
    (
        ["T = m_dot*(U - U_w)", "= rho*A*U_d*(U - U_w)"],
        {"start": sp.Eq(T, m_dot * (U - U_w)), "using": {m_dot: rho * A * U_d}},
        [("A*U_d", "A*U")],
    ),
    (
        [
            "1 - C_T = (1 - 2*a)**2",
            "sqrt(1 - C_T) = 1 - 2*a",
            "a = (1 - sqrt(1 - C_T))/2",
        ],
        {"start": CT},
        [("(1 - sqrt", "(1 + sqrt"), ("= 1 - 2*a", "= 1 - a")],
    ),
    (
        ["diff(C_P, a) = 4*(1 - a)**2 - 8*a*(1 - a)", "= 4*(1 - a)*(1 - 3*a)"],
        {"using": {C_P: 4 * a * (1 - a) ** 2}},
        [("8*a", "4*a"), ("3*a", "2*a")],
    ),
    (
        ["diff(p, r) = rho*U**2/r", "r*diff(p, r) = rho*U**2"],
        {"start": sp.Eq(sp.Derivative(p, r), rho * U**2 / r)},
        [("r*diff", "diff")],
    ),
    (
        ["integral(1/r**3, r, R, oo) = between(-1/(2*r**2), r, R, oo) = 1/(2*R**2)"],
        {},
        [("-1/(2", "1/(2"), ("= 1/(2*R**2)", "= 1/R**2")],
    ),
    (["total(i, i, 1, n) = n*(n + 1)/2"], {}, [("+ 1", "- 1")]),
    (["limit(2*n/(3*n + 1), n, oo) = 2/3"], {}, [("= 2/3", "= 1/2")]),
    (["sin(theta)**2 = 1 - cos(theta)**2"], {}, [("1 -", "1 +")]),
    (["cos(deg(30)) ≈ 0.866"], {}, [("0.866", "0.867"), ("≈", "=")]),
    (
        ["D = sqrt(4*2755/pi) ≈ 59.2 [m]"],
        {"start": sp.Eq(A, sp.pi * D**2 / 4), "using": {A: 2755}},
        [("59.2", "59.3"), ("4*", "2*")],
    ),
    (["a ≈ 0.269"], {"start": CT, "using": {C_T: 0.787}}, [("0.269", "0.270")]),
    (["1.225*12469 ≈ 15300"], {}, [("15300", "15200")]),
]


@pytest.mark.parametrize(("lines", "options", "slips"), CASES)
def test_right_lines_pass_and_each_slip_fails(lines, options, slips, shown):
    pencil(*lines, **options)
    for right, wrong in slips:
        slipped = "\n".join(lines).replace(right, wrong, 1).split("\n")
        assert slipped != lines
        with pytest.raises(CheckError, match="line"):
            pencil(*slipped, **options)
    assert len(shown) == 1


@pytest.mark.parametrize(
    ("start", "line"),
    [
        (sp.Eq(rho * a, rho * C_T), "rho = 0"),
        (sp.Eq(rho * a, rho * C_T), "rho*a = 0"),
        (sp.Eq((rho + A) * a, (rho + A) * C_T), "rho + A = 0"),
        (sp.Eq(a, C_T), "1 = 2"),
        (sp.Eq(a, C_T / 3.0), "3.001*a = C_T"),
    ],
)
def test_a_factor_that_cannot_be_zero_proves_nothing(start, line):
    with pytest.raises(CheckError, match="does not follow"):
        pencil(line, start=start)


def test_a_first_line_is_never_taken_on_trust():
    with pytest.raises(CheckError, match="not true by itself"):
        pencil("U_d = U/2")


def test_the_last_line_must_be_what_sympy_reached(shown):
    speed = sp.Eq(U_d, sp.solve(THRUSTS, U_d)[0])
    first = pencil("2*U_d = U + U_w", start=THRUSTS)
    pencil("U_d = (U + U_w)/2", start=first, result=speed)
    with pytest.raises(CheckError, match="sympy reaches"):
        pencil("U = U_w", start=THRUSTS, result=speed)  # the factor that is not zero


@pytest.mark.parametrize(
    ("side", "tex"),
    [
        ("U - U + U*rho", r"U - U + U \rho"),
        ("1/2*rho*(U + U)", r"\tfrac{1}{2} \rho (U + U)"),
        ("(U + U_w)/(2*U)", r"\frac{U + U_{w}}{2 U}"),
        ("4*1/3*(2/3)**2", r"4 \times \frac{1}{3} \left(\frac{2}{3}\right)^{2}"),
        ("(2/3)/(1 + 1/3)", r"\frac{\tfrac{2}{3}}{1 + \tfrac{1}{3}}"),
        ("a*(1/2)*rho", r"a \times \tfrac{1}{2} \rho"),
        ("1.5*sqrt(2) + 3*sqrt(3)", r"1.5 \times \sqrt{2} + 3 \sqrt{3}"),
        ("16/27", r"\frac{16}{27}"),
        ("U - (U - a)", "U - (U - a)"),
        ("a*-U", "a (-U)"),
        ("-a**2", "-a^{2}"),
        ("(-a)**2", "(-a)^{2}"),
        ("a**(1/3)", "a^{1/3}"),
        ("1.5e6*a", r"1.5 \times 10^{6} a"),
        ("sin(theta)**2*a", r"\sin^{2} \theta\,a"),
    ],
)
def test_a_line_is_printed_as_it_was_typed(side, tex, shown):
    pencil(f"{side} = {side}")
    assert " ".join(shown[0].split()) == f"$$ {tex} = {tex} $$"


def test_a_name_numbers_the_last_block_and_sentences_stand_between(shown):
    labels.page("2", equations="first twice")
    pencil("a + a = 2*a", "# So, by [](#eq-first):", "2*a = a + a", name="twice")
    labels.page("")
    before, after = shown[0].split("So, by [(2.1)](#eq-first):")
    assert "tag" not in before
    assert '<span id="eq-twice">' in after
    assert r"\tag{2.2}" in after


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("a + a", "two sides"),
        ("= a", "two sides"),
        ("2a = a", "cannot read"),
        ("zz = a", "no name zz"),
        ("f(a) = a", "not a function"),
    ],
)
def test_a_line_that_cannot_be_read_is_named(line, reason):
    with pytest.raises(ValueError, match=reason):
        pencil(line)
