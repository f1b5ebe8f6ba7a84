"""Show equations, sentences and tables the way a person would write them."""

import gc
from collections.abc import Iterable, Sequence
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter

from windlib.book import labels
from windlib.book._output import emit, shell
from windlib.book.notation import NOTATION


def _rank(expr: sp.Expr) -> tuple[int, int, str]:
    """Order factors as in ½ρAU³a(1 − a): numbers, symbols, brackets, functions."""
    base = expr.base if expr.is_Pow else expr
    if expr.is_number:
        return (0, 0 if expr.is_Number else 1, "")
    if not base.is_Symbol:
        return (2 if base.is_Add else 3, 0, "")
    if base.name.startswith(r"\mathrm{d}"):  # a differential, such as dr, comes last
        return (4, 0, base.name)
    unit = NOTATION[base].dimension if base in NOTATION else sp.S.One
    made_of = {symbol.name for symbol in unit.free_symbols}
    places = [
        base.name.startswith(("C_", "f_", r"\eta", r"\kappa")),
        base.name in (r"\rho", r"\dot{m}", "m"),
        "kg" in made_of,
        made_of == {"m"},
        bool(made_of),
        True,
    ]
    return (1, places.index(True), base.name)


def _terms(expr: sp.Expr) -> list[sp.Expr]:
    """Order terms as in 1 − 2a + a², 2n + 1 and U − U_w."""
    terms: list[sp.Expr] = expr.as_ordered_terms()
    counts = any(symbol.is_integer for symbol in expr.free_symbols)
    if expr.as_coeff_Add()[0] > 0 and not counts:
        terms = sorted(reversed(terms), key=lambda term: not term.is_number)
    elif not counts and expr.as_coeff_Add()[0] == 0:
        terms.sort(key=lambda term: len(term.free_symbols))
    first = next((t for t in terms if not t.could_extract_minus_sign()), terms[0])
    terms.remove(first)
    return [first, *terms]


def _under_one_root(factors: list[sp.Expr]) -> list[sp.Expr]:
    """Write √2 √g √h as √(2gh), which is the same only where each is positive."""
    roots = [
        f for f in factors if f.is_Pow and f.exp == sp.S.Half and f.base.is_positive
    ]
    if len(roots) < 2:
        return factors
    inside = sp.Mul(*(root.base for root in roots))
    return [*(f for f in factors if f not in roots), sp.sqrt(inside, evaluate=False)]


class _Printer(LatexPrinter):  # type: ignore[misc]
    """Overrides only ``_print_*`` methods, which is sympy's documented way."""

    def _print_Add(self, expr: sp.Expr, order: Any = None) -> str:
        ordered = sp.Add(*_terms(expr), evaluate=False)
        return str(super()._print_Add(ordered, order="none"))

    def _print_Derivative(self, expr: sp.Derivative) -> str:
        text = str(super()._print_Derivative(expr))
        plain = expr.expr.is_Symbol or isinstance(expr.expr, AppliedUndef)
        if not plain or "}{d " not in text:
            return text
        name = self._print(expr.expr)  # write dP/da and not d/da P
        return text.removesuffix(f" {name}").replace("}{d ", f" {name}}}{{d ", 1)

    def _print_Mul(self, expr: sp.Expr) -> str:
        if not expr.is_Mul or any(factor.is_Number for factor in expr.args[1:]):
            return str(super()._print_Mul(expr))
        if expr.could_extract_minus_sign() and expr.args[0].is_Number:
            size = [] if expr.args[0] == -1 else [-expr.args[0]]
            rest = sp.Mul(*size, *expr.args[1:], evaluate=False)
            text = self._print(rest)
            return rf"- \left({text}\right)" if rest.is_Add else f"- {text}"
        lead, *others = factors = _under_one_root(sorted(expr.args, key=_rank))
        if not others:
            return str(self._print(lead))
        rest = sp.Mul(*others, evaluate=False)
        fraction = lead.is_Rational and lead.q != 1
        if fraction and rest.is_Mul and sp.fraction(rest, exact=True)[1] == 1:
            return rf"\tfrac{{{lead.p}}}{{{lead.q}}} {self._print(rest)}"
        return str(super()._print_Mul(sp.Mul(*factors, evaluate=False)))


def latex(expr: Any) -> str:
    r"""Return LaTeX for an expression, with factors and terms in the book's order.

    >>> from windlib.book.symbols.common import A, U, rho
    >>> print(latex(U**3 * A * rho / 2))
    \tfrac{1}{2} \rho A U^{3}
    """
    if not _commutes(expr):  # the order of factors is part of the meaning
        return str(sp.latex(expr, ln_notation=True))
    settings = {"order": "none", "ln_notation": True, "inv_trig_style": "full"}
    return str(_Printer(settings).doprint(expr))


def _commutes(expr: Any) -> bool:
    """Tell whether every product in an expression may have its factors reordered."""
    if isinstance(expr, dict | list | tuple | set | sp.MatrixBase):
        return all(map(_commutes, expr.items() if isinstance(expr, dict) else expr))
    return not isinstance(expr, sp.Basic) or not any(
        part.is_commutative is False and not isinstance(part, sp.MatrixBase)
        for part in expr.atoms(sp.Expr)
    )


def tidy(expr: sp.Basic) -> sp.Basic:
    """Factor an expression, or an equation's right side, with 1 − a and not a − 1.

    >>> a = sp.Symbol("a")
    >>> tidy(4 * a**3 - 8 * a**2 + 4 * a)
    4*a*(1 - a)**2
    """
    if isinstance(expr, sp.Eq):
        return sp.Eq(expr.lhs, tidy(expr.rhs), evaluate=False)
    number, product = sp.factor(expr).as_coeff_Mul()
    powers = []
    for factor in sp.Mul.make_args(product):
        base, power = factor.as_base_exp()
        counts = any(symbol.is_integer for symbol in base.free_symbols)
        backwards = base.is_Add and base.as_coeff_Add()[0] < 0
        if backwards and power.is_Integer and not counts:
            base, number = -base, number * (-1) ** power
        powers.append((base, power))
    for i, (base, power) in enumerate(powers):  # let a difference absorb a minus sign
        signs = {term.could_extract_minus_sign() for term in sp.Add.make_args(base)}
        if number < 0 and power.is_odd and len(signs) == 2:
            powers[i], number = (-base, power), -number
    product = sp.Mul(*(base**power for base, power in powers))
    if product.is_Add and number != 1:  # sympy would multiply the bracket out
        return sp.Mul(number, product, evaluate=False)
    return number * product


def setup() -> None:
    """Typeset this notebook's results with :func:`latex`, and guard its work cells."""
    if (running := shell()) and running.display_formatter:
        from windlib.book import workspace

        formatter = running.display_formatter.formatters["text/latex"]
        for kind in (sp.Basic, list, dict, tuple):
            formatter.for_type(kind, as_maths)
        workspace.guard(running)
        # The libraries are loaded and will stay, so a search for garbage may skip them.
        if not gc.get_freeze_count():
            gc.freeze()


def as_maths(value: Any) -> str | None:
    """Return a sympy result, or a list or dict of them, as inline maths."""
    return rf"$\displaystyle {latex(value)}$" if _is_maths(value) else None


def _is_maths(value: Any) -> bool:
    if isinstance(value, dict | list | tuple):
        parts = value.items() if isinstance(value, dict) else value
        return bool(value) and all(map(_is_maths, parts))
    return isinstance(value, sp.Basic | sp.MatrixBase)


def displayed(rows: Sequence[str], name: str = "") -> str:
    """Return Markdown for rows of LaTeX aligned at ``&``; ``name`` numbers the last."""
    label = f"eq-{name}"
    if len(rows) == 1:
        body = rows[0].replace("&", "", 1).strip()
    else:
        lines = r" \\[4pt] ".join(rows)
        body = rf"\begin{{aligned}} {lines} \end{{aligned}}"
    if not labels.number(label):
        return f"$$\n{body}\n$$"
    tag = rf"\tag{{{labels.number(label)}}}"
    return f"{labels.anchor(label)}\n\n$$\n{body} {tag}\n$$"


def numbered(**rows: sp.Basic) -> None:
    """Show equations, each with the number that the page gives to its keyword."""
    say("\n\n".join(displayed([f"&{latex(row)}"], name) for name, row in rows.items()))


def equations(*rows: sp.Basic) -> None:
    """Show several equations one below the other, aligned at their signs."""
    lines = [
        latex(row).replace(" = ", " &= ", 1) if isinstance(row, sp.Eq) else latex(row)
        for row in rows
    ]
    body = r" \\[4pt] ".join(lines)
    text = rf"$\displaystyle \begin{{aligned}} {body} \end{{aligned}}$"
    emit({"text/latex": text, "text/plain": "\n".join(map(str, rows))})


def say(text: str) -> None:
    """Show a sentence of Markdown, such as an f-string with a result in it."""
    text = labels.filled(text)
    emit({"text/markdown": text, "text/plain": text})


def table(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Show a table. A cell is Markdown text, an integer or a sympy expression.

    A float must be formatted first: its last digits differ between processors.
    """
    lines = [list(header), [":--"] * len(header)]
    for row in rows:
        if len(row) != len(header):
            raise ValueError(f"row {row} does not have the {len(header)} columns")
        lines.append([_cell(value) for value in row])
    say("\n".join(f"| {' | '.join(line)} |" for line in lines))


def _cell(value: Any) -> str:
    if isinstance(value, float):
        raise TypeError(f"round {value} for the table, as in f'{{value:.3f}}'")
    return f"${latex(value)}$" if isinstance(value, sp.Basic) else str(value)
