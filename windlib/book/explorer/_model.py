"""The numbers behind an explorer, computed alike in Python and in a browser.

A model is a list of formulas in the controls' symbols and in tables. A table holds a
number, a row of numbers or a sheet of rows for each setting of some of the controls. A
formula is computed for each element, which is how a curve or a field gets its points.
"""

import json
import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike
from sympy.printing.numpy import NumPyPrinter

from windlib._domain import Floats
from windlib.book.explorer._controls import Slider


class Model:
    """Controls, tables and the formulas that depend on them."""

    def __init__(self, controls: Sequence[Slider]) -> None:
        self.controls = list(controls)
        self._tables: dict[sp.Symbol, tuple[Floats, list[int]]] = {}
        for i, control in enumerate(self.controls):
            self._tables[control.symbol] = (control.values, [i])
        if not controls or len(self._tables) != len(controls):
            raise ValueError("an explorer needs controls, each with its own symbol")
        self._formulas: list[sp.Basic] = []
        self._function: Callable[..., list[Any]] | None = None

    @property
    def start(self) -> list[int]:
        """The first position of each control."""
        return [control.start for control in self.controls]

    def table(self, values: ArrayLike, controls: Sequence[Slider]) -> sp.Symbol:
        """Return a symbol that stands for ``values`` at the controls' positions."""
        data = np.array(values, dtype=float)
        shape = tuple(control.values.size for control in controls)
        if data.shape[: len(shape)] != shape or data.ndim > len(shape) + 2:
            raise ValueError(
                f"a table of shape {data.shape} does not fit controls of sizes {shape}"
            )
        if data.ndim == len(shape) + 2 and data.shape[-1] < 2:
            raise ValueError(f"a table of shape {data.shape} has rows of one point")
        if not np.isfinite(data).all():
            raise ValueError("a table holds a value that is not finite")
        symbol = sp.Symbol(f"table{len(self._tables)}", real=True)
        self._tables[symbol] = (data, [self.controls.index(c) for c in controls])
        return symbol

    def formula(self, value: Any) -> sp.Basic:
        """Return a formula, a number or an array as a formula."""
        if isinstance(value, np.ndarray):
            return self.table(value, [])
        return sp.sympify(value, strict=True)

    def add(self, value: Any) -> int:
        """Add a formula, a number or an array, and return its place in the results."""
        formula = self.formula(value)
        if formula is sp.true or formula is sp.false:  # jscode cannot print these
            formula = sp.Integer(formula is sp.true)
        if unknown := formula.free_symbols - set(self._tables):
            raise ValueError(
                f"no control sets {sorted(map(str, unknown))} in {formula}"
            )
        if formula not in self._formulas:
            self._formulas.append(formula)
            self._function = None
        return self._formulas.index(formula)

    def evaluate(self, positions: Sequence[int]) -> list[Floats]:
        """Return each formula's values with the controls at these positions."""
        if self._function is None:
            names = self._names()
            self._function = sp.lambdify(
                list(names.values()),
                self._formulas,
                "numpy",
                printer=_Renamer(names),
                docstring_limit=0,
            )
        arguments = [
            data[tuple(positions[i] for i in axes)]
            for data, axes in self._tables.values()
        ]
        with np.errstate(all="ignore"):  # the branch that a Piecewise does not take
            results = self._function(*arguments)
        for formula, result in zip(self._formulas, results, strict=True):
            if np.iscomplexobj(result) or not np.isfinite(result).all():
                setting = ", ".join(
                    f"{c.label} = {c.texts[i]}"
                    for c, i in zip(self.controls, positions, strict=True)
                )
                name = textwrap.shorten(str(formula), 120, placeholder=" …")
                raise ValueError(f"{name} is not a finite number at {setting}")
        return [np.atleast_1d(np.asarray(result, dtype=float)) for result in results]

    def samples(self) -> Iterator[Floats]:
        """Yield the tables, and the results at the start and at each control's ends."""
        yield from (data for data, _ in self._tables.values())
        yield from self.evaluate(self.start)
        for i, control in enumerate(self.controls):
            for end in (0, control.values.size - 1):
                with suppress(ValueError):  # a pole, which the panel reports
                    moved = [*self.start[:i], end, *self.start[i + 1 :]]
                    yield from self.evaluate(moved)

    def javascript(self) -> str:
        """Return the tables and formulas as the fields of a JavaScript object."""
        names = self._names()
        tables = [_packed(*table) for table in self._tables.values()]
        functions = []
        for formula in (each.xreplace(names) for each in self._formulas):
            free = formula.free_symbols
            used = [i for i, name in enumerate(names.values()) if name in free]
            code = " ".join(_body(formula).split())
            functions.append(f"[{used},({','.join(f'v{i}' for i in used)})=>{code}]")
        compact = json.dumps(tables, separators=(",", ":"))
        # In a function, the browser builds the arrays only when they are wanted.
        return f"tables:()=>{compact},formulas:[{','.join(functions)}]"

    def _names(self) -> dict[sp.Symbol, sp.Symbol]:
        """Pair each LaTeX name with one that both languages accept."""
        return {symbol: sp.Symbol(f"v{i}") for i, symbol in enumerate(self._tables)}


class _Renamer(NumPyPrinter):  # type: ignore[misc]
    """Renames symbols as it prints, since sympy is slow to build a formula anew."""

    def __init__(self, names: Mapping[sp.Symbol, sp.Symbol]) -> None:
        usual = {"fully_qualified_modules": False, "allow_unknown_functions": True}
        super().__init__({**usual, "order": "none"})
        self._names = names

    def _print_Symbol(self, expr: sp.Symbol) -> str:
        return str(super()._print_Symbol(self._names.get(expr, expr)))

    def _print_Dummy(self, expr: sp.Dummy) -> str:
        return str(self._names.get(expr) or super()._print_Dummy(expr))


def _body(formula: sp.Basic) -> str:
    """Return the JavaScript of a formula, which works out a repeated part only once."""
    parts, [rest] = sp.cse(formula, order="none")
    steps = [f"const {name}={sp.jscode(part, strict=True)};" for name, part in parts]
    result = str(sp.jscode(rest, strict=True))
    return f"{{{''.join(steps)}return {result}}}" if steps else result


def _packed(data: Floats, axes: list[int]) -> list[Any]:
    """Return a table's numbers, its controls, and how often each number repeats."""
    if data.ndim == len(axes) + 2 and (data == data[..., :1]).all():
        return [data[..., 0].tolist(), axes, data.shape[-1]]
    return [data.tolist(), axes, 1]
