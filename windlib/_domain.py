"""Turn arguments into arrays, and refuse values outside a model's domain."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

Floats: TypeAlias = "np.ndarray[tuple[int, ...], np.dtype[np.float64]]"


def within(
    name: str,
    value: ArrayLike,
    low: float = -math.inf,
    high: float = math.inf,
    *,
    open_low: bool = False,
    open_high: bool = False,
    hint: str = "",
) -> Floats:
    """Return ``value`` as floats, or raise if any lies outside ``low`` to ``high``.

    NaN passes, because it marks missing data, and a masked value becomes NaN.
    Infinity never does.
    """
    if type(value) in (int, float) and low < value < high:  # type: ignore[operator]
        return np.array(value, dtype=np.float64)  # the commonest case, and the quickest
    try:
        if value is None or np.iscomplexobj(value):
            raise TypeError
        values = np.asarray(value, dtype=np.float64)
        if isinstance(value, np.ndarray) and hasattr(value, "mask"):
            values = np.where(value.mask, np.nan, values)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be real numbers, not {value!r:.60}") from None
    open_low = open_low or math.isinf(low)
    open_high = open_high or math.isinf(high)
    below = values <= low if open_low else values < low
    above = values >= high if open_high else values > high
    outside = below | above
    if outside.any():
        allowed = f"{'(' if open_low else '['}{low:g}, {high:g}"
        allowed += ")" if open_high else "]"
        message = f"{name} = {values[outside][0]} is outside the range {allowed}"
        raise ValueError(f"{message}. {hint}" if hint else message)
    return values


def positive(name: str, value: ArrayLike) -> Floats:
    """Return ``value`` as floats, or raise if any is zero, negative or infinite."""
    return within(name, value, 0.0, open_low=True)


def one_number(
    name: str, value: float, low: float = 0.0, *, open_low: bool = True
) -> float:
    """Return ``value`` as a float, or raise unless it is one number above ``low``."""
    number = within(name, value, low, open_low=open_low)
    if number.ndim or np.isnan(number):
        raise ValueError(f"{name} must be one number, not {value!r}")
    return float(number)


def count(name: str, value: object, least: int = 1) -> int:
    """Return ``value`` as an int, or raise unless it is a whole number >= ``least``."""
    whole = isinstance(value, int | np.integer) and not isinstance(value, bool)
    if not whole or (number := int(value)) < least:  # type: ignore[call-overload]
        raise ValueError(f"{name} = {value!r} must be an integer of at least {least}")
    return int(number)
