"""Give sympy exact numbers, and take its one answer or say why there is none."""

from collections.abc import Iterable
from typing import Any

import sympy as sp


class CheckError(AssertionError):
    """A result is not what the text says it is."""

    def _render_traceback_(self) -> list[str]:
        """Give IPython a message to show in place of a traceback."""
        return [
            f"A check does not hold. {self}",
            "If you changed a premise above, this result depended on it.",
        ]


def one(solutions: Iterable[Any]) -> Any:
    """Return the only solution, and raise unless there is exactly one.

    >>> x = sp.Symbol("x")
    >>> one(sp.solve(2 * x - 1, x))
    1/2
    """
    if isinstance(solutions, sp.Set) and not isinstance(solutions, sp.FiniteSet):
        found = "none" if solutions.is_empty else solutions
        raise CheckError(f"This step needs one solution, but sympy found {found}.")
    # sympy hands back the single solution of a linear system as a bare dict.
    listed = [solutions] if isinstance(solutions, dict) else list(solutions)
    if len(listed) != 1:
        raise CheckError(
            f"This step needs one solution, but sympy found {listed or 'none'}."
        )
    return listed[0]


def exact(expr: Any) -> Any:
    """Turn each float into the simple fraction that it stands for, or its decimal.

    >>> exact(sp.Symbol("x") / 3.0 + 0.12345)
    x/3 + 2469/20000
    """

    def fraction(number: sp.Float) -> sp.Rational:
        simple = sp.Rational(number).limit_denominator(1000)
        near = abs(simple - number) <= 1e-15 * abs(number)
        return simple if near else sp.Rational(str(number))

    return expr.xreplace({number: fraction(number) for number in expr.atoms(sp.Float)})
