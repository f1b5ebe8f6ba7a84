"""Checks that show one quiet line when they pass and raise when they fail."""

import contextlib
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike, NDArray

from windlib.book.notation import NOTATION, dimension
from windlib.book.solving import CheckError, exact
from windlib.book.typeset import say

__all__ = ["CheckError", "agrees", "close", "dimensions", "equal", "holds", "together"]

_TICK = '<span class="windlib-check">✓</span>'
_groups: list[list[str]] = []


@contextlib.contextmanager
def together() -> Iterator[None]:
    """Show the checks made inside as one line, which opens to the list."""
    claims: list[str] = []
    _groups.append(claims)
    try:
        yield
    finally:
        _groups.pop()
    if not claims:
        raise CheckError("check.together() holds no check.")
    count = f"{len(claims)} check{'s' if len(claims) > 1 else ''} passed"
    items = "\n".join(f"- {claim}." for claim in claims)
    summary = f"<summary>{_TICK} {count}</summary>"
    say(f'<details class="windlib-checks">{summary}\n\n{items}\n\n</details>')


def agrees(
    claim: str,
    expr: sp.Expr,
    function: Callable[..., Any],
    domain: Mapping[sp.Symbol, tuple[float, float] | ArrayLike],
    *,
    rtol: float = 1e-9,
    atol: float = 1e-12,
) -> None:
    """Check a sympy expression against a numerical function over a whole domain.

    ``domain`` gives each symbol a ``(low, high)`` tuple, or a list of values. The
    function is called once, with one array per symbol in that order.
    """
    expr = sp.sympify(expr)
    if unknown := expr.free_symbols - set(domain):
        raise CheckError(f"{claim}: no range is given for {sorted(map(str, unknown))}")
    size = {1: 201, 2: 41}.get(len(domain), 9)
    axes = [
        np.linspace(span[0], span[1], size) if isinstance(span, tuple) else span
        for span in domain.values()
    ]
    grid = [np.ravel(axis) for axis in np.meshgrid(*axes)]
    derived = sp.lambdify(list(domain), expr, ["scipy", "numpy"])(*grid)
    derived = np.broadcast_to(derived, grid[0].shape)
    points = dict(zip(map(str, domain), grid, strict=True))
    _compare(claim, derived, function(*grid), rtol, atol, points)
    _passed(f"{claim} ({grid[0].size:,} points)")


def close(
    claim: str, left: Any, right: Any, *, rtol: float = 1e-9, atol: float = 0.0
) -> None:
    """Check that two numbers, or two arrays, are the same within a tolerance."""
    _compare(claim, left, right, rtol, atol, {})
    _passed(claim)


def equal(claim: str, left: Any, right: Any) -> None:
    """Check that two expressions, equations or matrices are the same.

    Symbols of one name count as one, and a decimal such as 0.5 as the fraction that it
    spells. An equation beside an expression stands for its right side.
    """
    left, right = _comparable(claim, left, right)
    if left != right and not _is_zero(left - right):
        raise CheckError(f"{claim}: {left} is not {right}; {_difference(left, right)}")
    _passed(claim)


def holds(claim: str, condition: Any) -> None:
    """Check that a condition, or every element of an array of them, is true."""
    if isinstance(condition, sp.Basic):
        if condition not in (sp.true, sp.false):
            raise CheckError(f"{claim}: sympy cannot decide {condition}")
        condition = bool(condition)
    truth = np.asarray(condition)
    if truth.dtype != bool or truth.size == 0:
        raise CheckError(f"{claim}: {condition!r} is neither true nor false")
    if not truth.all():
        where = f" at index {np.flatnonzero(~truth)[0]}" if truth.ndim else ""
        raise CheckError(f"{claim}: false{where}")
    _passed(claim)


def dimensions(*equations: sp.Eq) -> None:
    """Check that every term of each equation has the same unit."""
    if not equations or not all(isinstance(e, sp.Rel) for e in equations):
        raise CheckError(f"expected equations to check, not {equations}")
    for equation in equations:
        try:
            dimension(equation)
        except ValueError as error:
            raise CheckError(f"units of {equation}: {error}") from None
    many = len(equations) > 1
    _passed("The units balance" + (f" in {len(equations)} equations" if many else ""))


def _compare(
    claim: str,
    left: Any,
    right: Any,
    rtol: float,
    atol: float,
    points: Mapping[str, NDArray[Any]],
) -> None:
    if np.iscomplexobj(left) or np.iscomplexobj(right):
        raise CheckError(f"{claim}: one side is not real")
    left, right = np.asarray(left, dtype=float), np.asarray(right, dtype=float)
    if left.ndim and right.ndim and left.shape != right.shape:
        raise CheckError(f"{claim}: shapes {left.shape} and {right.shape} differ")
    left, right = (np.ravel(side) for side in np.broadcast_arrays(left, right))
    if left.size == 0:
        raise CheckError(f"{claim}: there is nothing to compare")
    wrong = ~np.isclose(left, right, rtol=rtol, atol=atol)  # NaN is never close
    if wrong.any():
        worst = np.argmax(np.where(wrong, abs(left - right), -1))
        where = ", ".join(f"{name} = {axis[worst]:g}" for name, axis in points.items())
        where = where or (f"index {worst}" if left.size > 1 else "")
        raise CheckError(
            f"{claim}: {left[worst]:.12g} is not {right[worst]:.12g}"
            + (f" at {where}" if where else "")
        )


def _passed(claim: str) -> None:
    if _groups:
        _groups[-1].append(claim)
    else:
        say(f"{_TICK} {claim}.")


def _comparable(claim: str, *sides: Any) -> tuple[Any, Any]:
    """Return both sides with exact numbers, shared symbols and no equals sign."""
    both = [sp.sympify(side) for side in sides]
    for side in both:
        if not isinstance(side, sp.Expr | sp.Eq | sp.MatrixBase):
            raise CheckError(f"{claim}: {side} is not one expression or equation")
    # Of two symbols with one name, keep the one that sympy knows more about.
    symbols = sorted(
        both[0].free_symbols | both[1].free_symbols,
        key=lambda symbol: (symbol in NOTATION, len(symbol.assumptions0)),
    )
    kept = {_spelling(symbol): symbol for symbol in symbols}
    shared = {symbol: kept[_spelling(symbol)] for symbol in symbols}
    left, right = (exact(side).xreplace(shared) for side in both)
    if isinstance(left, sp.Eq) and isinstance(right, sp.Eq):
        gaps = left.lhs - left.rhs, right.lhs - right.rhs
        scale = sp.simplify(gaps[0] / gaps[1])
        if scale.is_nonzero:
            return gaps[0], scale * gaps[1]
        return (left.rhs, right.rhs) if left.lhs == right.lhs else gaps
    left, right = (s.rhs if isinstance(s, sp.Eq) else s for s in (left, right))
    if getattr(left, "shape", ()) != getattr(right, "shape", ()):
        raise CheckError(f"{claim}: {left} and {right} differ in shape")
    return left, right


def _spelling(symbol: sp.Basic) -> str:
    """Return a symbol's name without LaTeX's marks, as a student would type it."""
    if isinstance(symbol, sp.Dummy):
        return repr(symbol.sort_key())
    return re.sub(r"\\mathrm|[\\{}]", "", str(symbol))


def _difference(left: Any, right: Any) -> str:
    """Say where two expressions differ, with digits enough to show it."""
    symbols = [sorted(side.free_symbols, key=str) for side in (left, right)]
    point = {
        symbol: i + 2 if symbol.is_integer else sp.Rational(i + 2, 17)
        for i, symbol in enumerate(sorted({*symbols[0], *symbols[1]}, key=str))
    }
    alone = set(symbols[0]) ^ set(symbols[1])
    note = f"only one of them holds {sorted(map(str, alone))}, and " if alone else ""
    where = f"at {point} " if point else ""
    for digits in (6, 12, 20):
        values = [str(side.subs(point).evalf(digits)) for side in (left, right)]
        if values[0] != values[1]:
            return f"{note}{where}they are {values[0]} and {values[1]}"
    return (
        f"{where}they agree, but sympy cannot show that they always do: "
        f"their difference is {sp.simplify(left - right)}"
    )


def _is_zero(gap: sp.Expr) -> bool:
    terms = gap if gap.is_Matrix else [gap]
    return all(sp.cancel(term) == 0 or sp.simplify(term) == 0 for term in terms)
