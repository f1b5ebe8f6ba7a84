"""Read one side of a line twice: as LaTeX in the order typed, and as sympy.

sympy reorders and simplifies an expression as it builds it, which would hide the very
step that a line is there to show. So the LaTeX comes from the text, not from sympy.
"""

import ast
import operator
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import sympy as sp

from windlib.book.typeset import latex

# How tightly a piece holds together, which decides whether it needs brackets.
_SUM, _PRODUCT, _FRACTION, _ATOM = range(4)
_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_CONSTANTS = {"pi": sp.pi, "oo": sp.oo}
_NAMED = {
    "sin": r"\sin",
    "cos": r"\cos",
    "tan": r"\tan",
    "log": r"\ln",
    "exp": r"\exp",
    "asin": r"\arcsin",
    "acos": r"\arccos",
    "atan": r"\arctan",
}
_KEPT = "kept"
_RATIO = re.compile(r"-?\\t?frac\{\d+\}\{\d+\}")
_ARITHMETIC = re.compile(r"[\d\s+*/()-]+")


class Piece(NamedTuple):
    """Part of a line."""

    tex: str
    value: Any
    hold: int = _ATOM

    def within(self, hold: int) -> str:
        """Return the LaTeX, in brackets unless it holds together this tightly."""
        return self.tex if self.hold >= hold else _bracketed(self.tex)


def read(text: str, names: Mapping[str, Any]) -> Piece:
    """Return the LaTeX and the value of an expression in ``names``."""
    # Python's parser forgets brackets, so turn each pair into a call.
    marked = re.sub(r"(?<![\w\]])\(", f"{_KEPT}(", text.strip())
    try:
        tree = ast.parse(marked, mode="eval")
    except SyntaxError:
        raise ValueError(f"cannot read {text.strip()!r} as arithmetic") from None
    side = _Reader(marked, names).piece(tree.body)
    if _RATIO.fullmatch(side.tex):  # a fraction that stands alone is set full size
        return side._replace(tex=side.tex.replace("tfrac", "frac"))
    if _ARITHMETIC.fullmatch(text) and r"\frac" not in side.tex:  # as are bare sums
        return _Reader(marked, names, small=False).piece(tree.body)
    return side


def _bracketed(tex: str) -> str:
    if re.search(r"\\frac|\\int|\\sum|\\left", tex):
        return rf"\left({tex}\right)"
    return f"({tex})"


def _number(text: str) -> Piece:
    digits, _, power = text.lower().replace("_", "").partition("e")
    whole, point, part = digits.partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", "{,}")
    tex, value = whole + point + part, sp.Rational(text.replace("_", ""))
    if not power:
        return Piece(tex, value)
    lead = "" if tex == "1" else rf"{tex} \times "
    return Piece(f"{lead}10^{{{int(power)}}}", value, _PRODUCT)


class _Reader:
    def __init__(
        self, source: str, names: Mapping[str, Any], small: bool = True
    ) -> None:
        self._source, self._names, self._small = source, names, small

    def piece(self, node: ast.expr) -> Piece:
        match node:
            case ast.Constant(value=int() | float()):
                return _number(ast.get_source_segment(self._source, node) or "")
            case ast.Name() | ast.Subscript() | ast.Attribute():
                return self._named(self._look_up(node))
            case ast.UnaryOp(op=ast.USub()):
                inner = self.piece(node.operand)
                return Piece(f"-{inner.within(_PRODUCT)}", -inner.value, _PRODUCT)
            case ast.BinOp() if type(node.op) in _OPERATORS:
                return self._binary(node)
            case ast.Call(func=ast.Name(id=name), keywords=[]):
                return self._call(name, node.args)
        raise ValueError(f"a line of algebra cannot hold {ast.unparse(node)}")

    def _bare(self, node: ast.expr) -> Piece:
        """Read a piece whose place, as above a fraction's bar, makes brackets idle."""
        match node:
            case ast.Call(func=ast.Name(id=name), args=[inner]) if name == _KEPT:
                return self.piece(inner)
        return self.piece(node)

    def _look_up(self, node: ast.expr) -> Any:
        match node:
            case ast.Name(id=name) if name in self._names or name in _CONSTANTS:
                return self._names.get(name, _CONSTANTS.get(name))
            case ast.Attribute():
                return getattr(self._look_up(node.value), node.attr)
            case ast.Subscript():
                return self._look_up(node.value)[self.piece(node.slice).value]
        raise ValueError(f"the notebook has no name {ast.unparse(node)}")

    def _named(self, value: Any) -> Piece:
        if not isinstance(value, sp.Expr | int):
            raise ValueError(f"{value!r:.60} is not a symbol or an exact expression")
        value = sp.sympify(value)
        hold = _SUM if value.is_Add else _ATOM
        if value.is_Mul or value.is_Pow or (value.is_Number and "/" in str(value)):
            hold = _PRODUCT
        return Piece(latex(value), value, hold)

    def _binary(self, node: ast.BinOp) -> Piece:
        kind = type(node.op)
        match node:  # 4*1/3 is four times a third
            case ast.BinOp(
                ast.BinOp(lead, ast.Mult(), ast.Constant(int()) as top),
                ast.Div(),
                ast.Constant(int()) as bottom,
            ):
                ratio = ast.BinOp(top, ast.Div(), bottom)
                return self._binary(ast.BinOp(lead, ast.Mult(), ratio))
        if kind is ast.Div:
            return self._fraction(self._bare(node.left), self._bare(node.right))
        left = self.piece(node.left)
        right = self._bare(node.right) if kind is ast.Pow else self.piece(node.right)
        if kind is ast.Mult:  # a plain fraction needs no brackets in a product
            bare = self._bare(node.left), self._bare(node.right)
            left, right = (
                inner if _RATIO.fullmatch(inner.tex) and inner.value > 0 else outer
                for inner, outer in zip(bare, (left, right), strict=True)
            )
        value = _OPERATORS[kind](left.value, right.value)
        if kind is ast.Pow:
            return Piece(self._power(left, right), value, _FRACTION)
        second = right.within(_PRODUCT)
        second = _bracketed(second) if second.startswith("-") else second
        if kind is ast.Mult:
            numeral = re.match(r"\d|\\t?frac\{\d", second)
            if re.search(r"\.\d+$", left.tex):  # 59.2 × √2, but 3√3
                numeral = re.match(r"\d|\\(t?frac|sqrt|ln|exp)", second)
            spaced = re.search(r"\\(sin|cos|tan|ln|arc\w+)\b[^()]*$", left.tex)
            join = r" \times " if numeral else r"\," if spaced else " "
            return Piece(left.within(_PRODUCT) + join + second, value, _PRODUCT)
        sign = "+" if kind is ast.Add else "-"
        return Piece(f"{left.tex} {sign} {second}", value, _SUM)

    def _fraction(self, top: Piece, bottom: Piece) -> Piece:
        sign, above = "", top.tex
        if above.startswith("-") and top.hold > _SUM:
            sign, above = "-", above[1:]
        small = self._small and re.fullmatch(r"\d\d?/\d\d?", f"{above}/{bottom.tex}")
        tex = rf"{sign}\{'t' if small else ''}frac{{{above}}}{{{bottom.tex}}}"
        return Piece(tex, top.value / bottom.value, _FRACTION)

    def _power(self, base: Piece, power: Piece) -> str:
        raised = re.sub(r"\\t?frac\{(\w+)\}\{(\w+)\}$", r"\1/\2", power.tex)
        if trig := re.match(r"\\(sin|cos|tan)\b", base.tex):
            return f"{trig[0]}^{{{raised}}}{base.tex[trig.end() :]}"
        if base.value.is_Symbol and re.search(r"['^]", base.tex):
            return f"{{{base.tex}}}^{{{raised}}}"
        return f"{base.within(_ATOM)}^{{{raised}}}"

    def _call(self, name: str, nodes: list[ast.expr]) -> Piece:
        parts = [self.piece(node) for node in nodes]
        match name, parts:
            case "kept", [f]:
                return Piece(_bracketed(f.tex), f.value)
            case "sqrt", [f]:
                return Piece(rf"\sqrt{{{f.tex}}}", sp.sqrt(f.value), _FRACTION)
            case "abs", [f]:
                return Piece(rf"\left|{f.tex}\right|", sp.Abs(f.value))
            case "deg", [f]:
                return Piece(rf"{f.within(_ATOM)}^\circ", f.value * sp.pi / 180)
            case _, [f] if name in _NAMED:
                plain = name != "exp" and (f.value.is_Symbol or f.tex.endswith("circ"))
                tex = f"{_NAMED[name]} {f.tex if plain else _bracketed(f.tex)}"
                return Piece(tex, getattr(sp, name)(f.value), _FRACTION)
            case "diff" | "partial", [f, x, *order] if len(order) < 2:
                return _derivative("d" if name == "diff" else r"\partial ", f, x, order)
            case "integral", [f, x, low, high]:
                tex = rf"\int_{{{low.tex}}}^{{{high.tex}}} {f.within(_PRODUCT)}"
                value = sp.Integral(f.value, (x.value, low.value, high.value))
                return Piece(rf"{tex}\,d{x.tex}", value, _PRODUCT)
            case "total", [f, i, low, high]:
                tex = rf"\sum_{{{i.tex}={low.tex}}}^{{{high.tex}}} {f.within(_PRODUCT)}"
                value = sp.Sum(f.value, (i.value, low.value, high.value))
                return Piece(tex, value, _PRODUCT)
            case "between", [f, x, low, high]:
                tex = rf"\left[{f.tex}\right]_{{{low.tex}}}^{{{high.tex}}}"
                ends = [sp.Limit(f.value, x.value, high.value, "-")]
                ends.append(sp.Limit(f.value, x.value, low.value))
                return Piece(tex, ends[0] - ends[1], _FRACTION)
            case "limit", [f, x, to]:
                tex = rf"\lim_{{{x.tex} \to {to.tex}}} {f.within(_PRODUCT)}"
                return Piece(tex, sp.Limit(f.value, x.value, to.value), _PRODUCT)
        function = self._names.get(name)
        if not isinstance(function, sp.FunctionClass):
            raise ValueError(f"{name} is not a function of {len(parts)} argument(s)")
        inside = _bracketed(", ".join(part.tex for part in parts))
        value = function(*(part.value for part in parts))
        return Piece(latex(function) + inside, value)


def _derivative(d: str, f: Piece, x: Piece, order: list[Piece]) -> Piece:
    power = f"^{{{order[0].tex}}}" if order else ""
    value = sp.Derivative(f.value, (x.value, order[0].value if order else 1))
    below = f"{d}{x.tex}{power}"
    if f.value.is_Symbol or (
        isinstance(type(f.value), sp.FunctionClass) and f.hold == _ATOM
    ):
        return Piece(rf"\frac{{{d}{power}{f.tex}}}{{{below}}}", value, _FRACTION)
    return Piece(rf"\frac{{{d}{power}}}{{{below}}}{f.within(_ATOM)}", value, _PRODUCT)
