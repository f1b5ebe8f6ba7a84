"""Turn a derived result into a key: the plain data that an answer is marked against."""

import hashlib
import json
import math
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import sympy as sp

from windlib.book.answers import _spelling
from windlib.book.answers._language import REWRITES, UnreadableError, rewrite
from windlib.book.answers._marking import Key, mark
from windlib.book.answers._units import read_unit

Ranges = Mapping[sp.Symbol, tuple[float, float]]
_POINTS = 12
_LOW = (0.05, 0.45)  # Where a symbol has no range, momentum theory holds in this one.


@dataclass(frozen=True)
class Question:
    """What a box asks for."""

    name: str
    prompt: str
    unit: str = ""
    symbols: tuple[sp.Symbol, ...] = ()
    options: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not self.name.replace("-", "_").isidentifier():
            raise ValueError(f"a box's name is an identifier, not {self.name!r}")
        if not self.prompt.strip():
            raise ValueError(f"the box {self.name!r} needs a prompt")
        if not all(isinstance(symbol, sp.Symbol) for symbol in self.symbols):
            raise TypeError(f"symbols must be sympy symbols, not {self.symbols}")
        if self.options and (self.unit or self.symbols):
            raise ValueError(f"the choice {self.name!r} takes no unit and no symbols")
        if not all(isinstance(option, str) for option in self.options):
            raise TypeError(f"options must be strings, not {self.options}")
        if self.options and not 1 < len(self.options) == len(set(self.options)):
            raise ValueError(f"{self.name!r} needs two or more options, all different")
        _spelling.spellings([symbol.name for symbol in self.symbols])
        try:
            read_unit(rewrite(self.unit, REWRITES))
        except UnreadableError:
            raise ValueError(
                f"unknown unit {self.unit!r}: write it as in 'kWh' or 'W/m²', or "
                "add it to windlib/book/answers/_units.py"
            ) from None

    @property
    def kind(self) -> str:
        """Return ``choice``, ``formula`` or ``number``."""
        return "choice" if self.options else "formula" if self.symbols else "number"


def make_key(
    question: Question,
    right: Any,
    *,
    rtol: float = 0.01,
    atol: float = 0,
    slips: Sequence[Any] = (),
    ranges: Ranges | None = None,
) -> Key:
    """Return a key, having shown that it takes its answer and refuses each slip."""
    if not (0 <= rtol < 1 and 0 <= atol < math.inf):
        raise ValueError(f"need 0 ≤ rtol < 1 and atol ≥ 0, not {rtol} and {atol}")
    if strays := set(ranges or ()) - set(question.symbols):
        raise ValueError(f"there is a range for {strays}, which the box does not offer")
    if question.options:
        return _choice_key(question, right, slips)
    right, *slips = (_expression(question, given) for given in (right, *slips))
    names = [symbol.name for symbol in question.symbols]
    spellings = _spelling.spellings(names)
    points = _points(question.symbols, right, ranges or {})
    withheld = [] if right.has(sp.gamma) or not names else ["gamma"]
    if "a" in spellings:  # 4acos(γ) holds a cosine, unless the answer has an arccosine
        withheld += [
            f.__name__ for f in (sp.asin, sp.acos, sp.atan) if not right.has(f)
        ]
    key: Key = {
        "kind": question.kind,
        "label": question.unit,
        "unit": rewrite(question.unit, REWRITES),
        "spellings": spellings,
        "withheld": withheld,
        "shown": [_spelling.shown(name) for name in names],
        "points": points,
        "right": [_at(right, question.symbols, point) for point in points],
        "slips": [[_at(s, question.symbols, p) for p in points] for s in slips],
        "rtol": float(rtol),
        "atol": float(atol),
        "exact": all(
            float(f"{float(x):.4g}") == float(x) for x in right.atoms(sp.Float)
        ),
        "example": typed(right),
    }
    for slip, values in zip(slips, key["slips"], strict=True):
        if sum(value is not None for value in values) < len(values) / 3:
            raise ValueError(f"the slip {slip} is not real where answers are compared")
        if mark(key, typed(slip)).verdict == "right":
            raise ValueError(
                f"the slip {slip} would be marked right, since the answer to "
                f"{question.name!r} is {right}: drop it, or lower rtol or atol"
            )
    if (trial := mark(key, typed(right))).verdict != "right":
        raise ValueError(f"{typed(right)} cannot be typed as an answer. {trial.remark}")
    return key


def _choice_key(question: Question, right: Any, slips: Sequence[Any]) -> Key:
    groups = [list(s) if isinstance(s, list | tuple) else [s] for s in slips]
    wrong = [option for group in groups for option in group]
    for option in (right, *wrong):
        if option not in question.options:
            raise ValueError(f"{option!r} is not one of the options {question.options}")
    if right in wrong:
        raise ValueError(f"the slip {right!r} would be marked right")
    options = list(question.options)
    return {"kind": "choice", "options": options, "right": right, "slips": groups}


def _expression(question: Question, given: Any) -> sp.Expr:
    """Return a number, an expression or an equation's right side, ready to evaluate."""
    given = given.rhs if isinstance(given, sp.Eq) else given
    given = given.item() if getattr(given, "shape", None) == () else given
    try:
        expr = sp.sympify(given, strict=True)
    except sp.SympifyError:
        expr = None
    if not isinstance(expr, sp.Expr) or expr.is_Matrix:
        raise TypeError(f"{question.name!r} needs a number or a formula, not {given!r}")
    expr = expr.doit()
    if strays := expr.free_symbols - set(question.symbols):
        raise ValueError(
            f"{expr} holds {', '.join(sorted(map(str, strays)))}, which the box "
            f"{question.name!r} does not offer: substitute it, or add it to symbols"
        )
    return expr if question.symbols else expr.evalf(17)


def _at(
    expr: sp.Expr, symbols: Sequence[sp.Symbol], point: Sequence[float]
) -> float | None:
    """Return an expression's value at a point, or None if that is not a real number."""
    exact = {s: sp.Float(x, 30) for s, x in zip(symbols, point, strict=True)}
    try:
        number = complex(expr.xreplace(exact).evalf(20))
    except (TypeError, ArithmeticError, ValueError):
        return None
    real = math.isfinite(number.real) and abs(number.imag) <= 1e-15 * abs(number.real)
    return number.real if real else None


def _points(
    symbols: Sequence[sp.Symbol], right: sp.Expr, ranges: Ranges
) -> list[list[float]]:
    """Draw the points at which formulas are compared, the same ones every time."""
    draw = random.Random(0).random

    def pick(symbol: sp.Symbol) -> float:
        low, high = map(
            float, ranges.get(symbol, (1, 9) if symbol.is_integer else _LOW)
        )
        if not -math.inf < low < high < math.inf:
            raise ValueError(f"the range of {symbol} must be finite, and rise")
        if symbol.is_integer:
            return math.ceil(low) + int(draw() * (int(high) - math.ceil(low) + 1))
        return float(f"{low + (high - low) * draw():.7g}")

    points = []
    for _ in range(20 * _POINTS if symbols else 1):
        point = [pick(symbol) for symbol in symbols]
        if _at(right, symbols, point) is not None:
            points.append(point)
        if len(points) == (_POINTS if symbols else 1):
            return points
    advice = " where answers are compared: give ranges" if symbols else ""
    raise ValueError(f"the answer {right} is not a finite real number{advice}")


def typed(expr: sp.Expr) -> str:
    """Return an expression as a student could type it."""
    if expr.is_Float:
        return f"{float(expr):.15g}"
    return str(_Typist({"full_prec": False, "order": "none"}).doprint(expr))


class _Typist(sp.StrPrinter):  # type: ignore[misc]
    def _print_Symbol(self, expr: sp.Symbol) -> str:
        return _spelling.offered(expr.name)

    _print_Dummy = _print_Symbol

    def _print_Exp1(self, expr: sp.Expr) -> str:
        return "exp(1)"


def fingerprint(key: Key) -> str:
    """Return a few letters that change with the answer and do not give it away."""

    def steady(part: Any) -> Any:
        if isinstance(part, list):
            return [steady(item) for item in part]
        if not isinstance(part, float):
            return part
        # The factor moves round numbers off the ties, where a last bit would show.
        return 0 if abs(part) <= key["atol"] / 1000 else f"{part * math.pi:.3e}"

    parts = [steady(key["right"]), steady(key["slips"]), key.get("rtol")]
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:10]
