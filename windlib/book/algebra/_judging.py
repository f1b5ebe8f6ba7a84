"""Decide whether one line of algebra follows from another."""

import random
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import mpmath
import sympy as sp
from sympy.polys.rings import PolyElement

from windlib.book.solving import exact

_SAMPLES = 12
_TOLERANCE = 1e-9
_DIGITS = 30


class Facts:
    """Equations that a line may draw on, each used to get rid of one unknown."""

    def __init__(self, using: Iterable[Any]) -> None:
        self._rules: list[tuple[sp.Basic, sp.Basic]] = []
        for fact in using:
            if isinstance(fact, Mapping):
                for left, right in fact.items():
                    self._add(left, sp.sympify(right))
            elif isinstance(fact, sp.Eq):
                self._add(fact.lhs, fact.rhs)
            else:
                raise TypeError(f"`using` takes equations and dicts, not {fact!r:.60}")

    def _add(self, left: sp.Expr, right: sp.Expr) -> None:
        left, right = self._substituted(left), self._substituted(right)
        whole = left.is_Symbol or isinstance(left, sp.Derivative | sp.Function)
        if whole and not right.has(left):
            self._rules.append((left, right))
            return
        if same(left, right):
            return
        for side in (left, right):
            for symbol in sorted(side.free_symbols, key=str):
                if len(found := _solutions(left - right, symbol)) == 1:
                    self._rules.append((symbol, found[0]))
                    return
        raise ValueError(f"cannot solve {left} = {right} for one symbol, to use it")

    def _substituted(self, expr: sp.Expr) -> sp.Expr:
        for old, new in self._rules:
            expr = expr.subs(old, new)
        return expr

    def applied(self, expr: sp.Expr) -> sp.Expr:
        """Return an expression with the facts put in and its calculus carried out."""
        expr = sp.sympify(expr)
        formulas = [(old, new) for old, new in self._rules if new.free_symbols]
        for old, new in formulas:  # a variable takes its value only after the calculus
            expr = expr.subs(old, new) if expr.has(old) else expr
        for old, new in self._rules:
            if not old.is_Symbol:
                expr = expr.subs(old, new)
        # sympy would call dp/dr zero, since it does not know that p depends on r.
        unknown = {
            d: sp.Symbol(f"({d})", real=True)
            for d in expr.atoms(sp.Derivative)
            if d.expr.is_Symbol and d.expr not in d.variables
        }
        return self._substituted(expr.xreplace(unknown).doit())


def same(left: sp.Expr, right: sp.Expr) -> bool:
    """Tell whether two expressions are equal wherever both are real."""
    if left == right:
        return True
    agreed = 0
    for pair in _values(left, right):
        if not _near(*pair):
            return False
        agreed += 1
    return agreed >= 3 or bool(sp.simplify(left - right) == 0)


def follows(old: tuple[sp.Expr, sp.Expr], new: tuple[sp.Expr, sp.Expr]) -> bool:
    """Tell whether two equations differ only by moving terms, a factor or a root."""
    if (true := same(*new)) or same(*old):  # from a truth follow only truths
        return true
    # As ratios of polynomials, which sympy works with far sooner than expressions.
    _, gaps = sp.sfield([exact(left - right) for left, right in (old, new)])
    before, after = (_essence(gap.numer) for gap in gaps)
    if _is_factor(before, after) or _is_factor(after, before):
        return True
    return _solves(new, old) or _solves(old, new)


def _essence(top: PolyElement) -> PolyElement:
    """Divide a gap's numerator by each common factor that cannot be zero."""
    ring = top.ring.clone(domain=top.ring.domain.get_field())
    common = zip(ring.symbols, top.tail_degrees(), strict=True)
    powers = tuple(n if n > 0 and base.is_nonzero else 0 for base, n in common)
    return top.set_ring(ring) // ring.term_new(powers, 1)


def _is_factor(part: PolyElement, whole: PolyElement) -> bool:
    """Tell whether one polynomial is the other, or a factor of it that can be zero."""
    if part.is_ground or whole.is_ground or whole % part:
        return False
    return part.monic() == whole.monic() or not part.as_expr().is_nonzero


def _solves(source: tuple[sp.Expr, sp.Expr], target: tuple[sp.Expr, sp.Expr]) -> bool:
    """Tell whether the solutions of one equation for some symbol satisfy another."""
    gap = source[0] - source[1]
    for symbol in sorted(gap.free_symbols, key=lambda s: (gap.count(s), str(s)))[:2]:
        found = _solutions(gap, symbol)
        # sympy squares to solve, so a root may belong to the other sign.
        found = [root for root in found if _holds(source, symbol, root)]
        if found and all(_holds(target, symbol, root) for root in found):
            return True
    return False


def _holds(sides: tuple[sp.Expr, sp.Expr], symbol: sp.Symbol, value: sp.Expr) -> bool:
    return same(*(side.subs(symbol, value) for side in sides))


def _solutions(gap: sp.Expr, symbol: sp.Symbol) -> list[sp.Expr]:
    try:
        return list(sp.solve(gap, symbol, simplify=False))
    except NotImplementedError:
        return []


def _values(left: sp.Expr, right: sp.Expr) -> Iterator[tuple[float, float]]:
    """Yield both values at seeded random points where both are real and finite."""
    pair = sp.Tuple(left, right)
    if pair.atoms(sp.core.function.AppliedUndef, sp.Derivative, sp.Indexed):
        return
    symbols, chance, found = sorted(pair.free_symbols, key=str), random.Random(0), 0
    repeats = 1 if symbols else 3
    for _ in range(8 * _SAMPLES):
        point = {
            s: sp.Integer(chance.randint(2, 9))
            if s.is_integer
            else sp.Float(chance.uniform(0.02, 0.48), _DIGITS)
            for s in symbols
        }
        try:
            with mpmath.workdps(_DIGITS):
                values = [_value(side, point) for side in pair]
        except (TypeError, ZeroDivisionError):  # it is no number here
            values = [mpmath.nan]
        if all(not value.imag and mpmath.isfinite(value) for value in values):
            yield from [(float(values[0].real), float(values[1].real))] * repeats
            found += 1
        if found == _SAMPLES or not symbols:
            return


def _value(expr: sp.Basic, point: Mapping[sp.Basic, sp.Basic]) -> Any:
    """Evaluate an expression. mpmath does its arithmetic far sooner than sympy."""
    if point and (expr.is_Add or expr.is_Mul or expr.is_Pow):
        parts = [_value(part, point) for part in expr.args]
        if expr.is_Pow:
            return mpmath.power(*parts)
        return mpmath.fsum(parts) if expr.is_Add else mpmath.fprod(parts)
    number = point.get(expr, expr)
    if not number.is_Number:
        number = expr.xreplace(point).doit().evalf(_DIGITS)
    if not (number.is_Number or number.is_number) or not number.is_finite:
        raise TypeError(f"{number} is not a finite number")
    return number._to_mpmath(mpmath.mp.prec, allow_ints=False)


def _near(left: float, right: float) -> bool:
    return abs(left - right) <= _TOLERANCE * max(abs(left), abs(right)) + 1e-22
