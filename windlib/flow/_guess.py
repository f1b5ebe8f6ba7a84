"""Start Newton's method from uniform wind, a coarser grid or a lighter load."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from scipy.interpolate import make_interp_spline

from windlib.flow._equations import across
from windlib.flow._newton import ConvergenceError, newton

if TYPE_CHECKING:
    from windlib._domain import Floats
    from windlib.flow._equations import Equations

# A total thrust coefficient above this is too far from uniform wind to start there.
_HEAVY = 4


def settle(fine: Equations, coarse: Equations) -> Floats:
    """Solve the equations of the fine grid."""
    if fine.viscosity:  # which is costly, so the coarse grid takes the first steps
        with suppress(ConvergenceError):
            rough = newton(coarse, uniform_wind(coarse), settled=0.01)
            return newton(fine, refined(rough, coarse, fine))
    elif sum(ct for _, ct in fine.discs) > _HEAVY:
        lighter = replace(fine, discs=[(place, ct / 2) for place, ct in fine.discs])
        return newton(fine, settle(lighter, coarse))
    return newton(fine, uniform_wind(fine))


def uniform_wind(equations: Equations) -> Floats:
    """Return straight streamlines, as if no disc were there."""
    apart = 0.1 * min(1.0, sum(ct for _, ct in equations.discs))
    labels = 1 - apart * np.arange(len(equations.discs))[::-1]
    fields = np.zeros(equations.shape)
    fields[0] = equations.stream_function(labels)
    return np.append(fields, labels)


def refined(unknowns: Floats, coarse: Equations, fine: Equations) -> Floats:
    """Carry a flow with mixing from a coarse grid to a fine one."""
    labels, area, head, omega = coarse.unpack(unknowns)
    points = [(each.x, each.stream_function(labels)[0]) for each in (coarse, fine)]
    middles = [(across(x), across(psi)) for x, psi in points]
    # The head jumps at a disc and at a wake's edge. Only what mixing adds is smooth.
    mixed = np.pad(_onto((head - coarse.unmixed_head)[:-1, :-1], middles), (0, 1))
    fields = [_onto(area, points), fine.unmixed_head + mixed, _onto(omega, points)]
    return np.append(fields, labels)


def _onto(values: Floats, grids: list[tuple[Floats, Floats]]) -> Floats:
    for axis, (old, new) in enumerate(zip(*grids, strict=True)):
        values = make_interp_spline(old, values, k=1, axis=axis)(new)
    return values
