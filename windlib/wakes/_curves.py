"""A turbine's curves, read without checking the wind afresh at each step of a row."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from collections.abc import Callable

    from windlib._domain import Floats
    from windlib.turbine import Turbine

_STANDARD_DENSITY = 1.225


def thrust_curve(turbine: Turbine) -> Callable[[Floats], Floats]:
    """Return a quicker ``turbine.thrust_coefficient``."""
    if turbine.thrust_coefficients is None:
        return turbine.thrust_coefficient  # which says what is missing
    stopped = turbine.stationary_thrust_coefficient
    return _reader(turbine, turbine.thrust_coefficients, stopped)


def power_curve(turbine: Turbine) -> Callable[[Floats], Floats]:
    """Return a quicker ``turbine.power``."""
    if turbine.reference_density != _STANDARD_DENSITY:
        return turbine.power
    return _reader(turbine, turbine.powers, 0.0)


def both_curves(turbine: Turbine) -> Callable[[Floats], Any] | None:
    """Return power + i C_T, if one look-up can give both in the time of either."""
    cts = turbine.thrust_coefficients
    if cts is None or turbine.reference_density != _STANDARD_DENSITY:
        return None
    stopped = 1j * turbine.stationary_thrust_coefficient
    return _reader(turbine, turbine.powers + 1j * cts, stopped)


def _reader(turbine: Turbine, column: Any, stopped: complex) -> Callable[[Floats], Any]:
    running = turbine.speeds.searchsorted(turbine.cut_out, side="right")
    speeds, values = turbine.speeds[:running], column[:running]
    if speeds.size < 2:  # np.interp would lose a NaN
        speeds, values = speeds.repeat(2), values.repeat(2)
    return lambda wind: np.interp(wind, speeds, values, stopped, stopped)
