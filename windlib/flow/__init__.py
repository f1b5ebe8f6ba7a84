"""A numerical wind tunnel: the flow round an actuator disc (chapter 10).

The solver is given the disc's force, and knows nothing of momentum theory. The flow is
steady, incompressible, without swirl, and the same all round the axis.
"""

from __future__ import annotations

import numpy as np

from windlib._domain import count, one_number, within
from windlib.flow import _grid
from windlib.flow._equations import Equations
from windlib.flow._guess import settle
from windlib.flow._newton import ConvergenceError
from windlib.flow._result import Flow, measured

__all__ = ["ConvergenceError", "Flow", "solve_disc"]

# A wake that leaves more slowly than this owes its shape to the far walls.
_STALLED = 0.1


def solve_disc(
    ct: float,
    blockage: float = 0.0,
    *,
    viscosity: float = 0.0,
    second: tuple[float, float] | None = None,
    hill: tuple[float, float] | None = None,
    cells: int = 12,
    reach: float = 100.0,
) -> Flow:
    r"""Return the steady flow through an evenly loaded disc.

    .. math:: (\mathbf u\cdot\nabla)\mathbf u = -\nabla p/\rho
        + \nu_t\nabla^2\mathbf u + \mathbf f, \qquad \nabla\cdot\mathbf u = 0

    Lengths are in disc radii R, and speeds in wind speeds U. Each argument is for one
    case: there are no arrays of cases.

    Parameters
    ----------
    ct
        The disc's thrust over ½ρAU², 0 to 1000 [-]. In open air with no mixing, a
        steady flow is found only up to 0.99.
    blockage
        The disc's area over that of a round tunnel with frictionless walls, 0 to
        0.9 [-]. The walls are never further off than ``reach``, which is open air.
    viscosity
        Eddy viscosity :math:`\nu_t`, the same everywhere, 0 to 1 [UR]. 0 is the
        limit of no mixing.
    second
        ``(ct, spacing)`` of an equal disc behind the first. Its thrust is also over
        ½ρAU², from 0.0001 [-], and the spacing is 0.05 to 200 [R].
    hill
        ``(speed_up, radius)`` of a fixed vortex ring round the first disc. Like a
        hill, it speeds the stream and slows it again, and does no work. With no
        load, the speed on the axis peaks near ``speed_up``, 0.7 to 1.5 [U], and the
        excess fades over about ``radius``, 2 to a quarter of the way to the wall [R].
    cells
        Stream tubes across the disc, 4 to 40. The whole grid is refined with it.
    reach
        Distance to the inlet, to the outlet and, in open air, to the walls, 3 to
        1000 [R].

    Raises
    ------
    ConvergenceError
        If it finds no steady flow that moves downwind everywhere.

    References
    ----------
    Chapter 10 derives the equations, and verifies the solver on exact solutions.

    Examples
    --------
    >>> round(solve_disc(8 / 9).power_coefficient, 3)
    0.593
    >>> round(solve_disc(8 / 9, viscosity=0.01).power_coefficient, 2)
    0.63
    """
    ct = _number("ct", ct, 0, 1000)
    blockage = _number("blockage", blockage, 0, 0.9)
    viscosity = _number("viscosity", viscosity, 0, 1)
    reach = _number("reach", reach, 3, 1000)
    cells = count("cells", cells, least=4)
    within("cells", cells, 4, 40, hint="A finer grid would be too slow to solve.")
    open_air = blockage <= reach**-2
    wall = reach if open_air else blockage**-0.5
    if hill is not None:
        speed_up, radius = _pair("hill", hill, "speed_up, radius")
        hill = (
            _number("the hill's speed_up", speed_up, 0.7, 1.5),
            _number("the hill's radius", radius, 2, np.inf),
        )
        if radius > wall / 4:
            raise ValueError(
                f"a hill of radius {radius:g} needs walls {4 * radius:g} radii away, "
                f"not {wall:g}: lower the blockage or raise the reach"
            )
    loads, spacing = {0.0: ct}, None
    if second is not None:
        load, spacing = _pair("second", second, "ct, spacing")
        spacing = _number("the second disc's spacing", spacing, 0.05, 200)
        loads[spacing] = _number("the second disc's ct", load, 1e-4, 1000)

    def on_grid(inner: list[float], cells: int) -> Equations:
        x = _grid.stations(spacing, reach, cells)
        bands = _grid.bands(len(loads), wall, cells)
        discs = [(int(np.searchsorted(x, place)), loads[place]) for place in inner]
        return Equations(x, bands, wall, discs, viscosity, hill)

    def solve(inner: list[float], cells: int) -> Flow:
        equations = on_grid(inner, cells)
        flow = measured(equations, settle(equations, on_grid(inner, cells // 2)))
        if open_air and flow.u[-1].min() < _STALLED:
            raise ConvergenceError("the wake all but stops")
        return flow

    # A second disc takes the core of the first one's air, unless that air has speeded
    # up again. Then the rims lie the other way round. A coarse grid says which first.
    orders = [list(loads)[::-1]]
    if second is not None and (viscosity > 0 or hill is not None):
        orders.append(list(loads))
        try:
            solve(orders[0], 4)
        except ConvergenceError:
            orders.reverse()
    for order in orders:
        try:
            return solve(order, cells)
        except ConvergenceError as error:
            reason = str(error)
    raise ConvergenceError(
        f"No steady flow was found for ct = {ct:g}: {reason}. Under too heavy a load "
        "the air stops or turns back, and this solver cannot follow it. Lower the "
        "load, or raise the viscosity."
    )


def _number(name: str, value: float, low: float, high: float) -> float:
    within(name, value, low, high)
    return one_number(name, value, low, open_low=False)


def _pair(name: str, value: tuple[float, float], parts: str) -> tuple[float, float]:
    if within(name, value).shape != (2,):
        raise ValueError(f"{name} must be the pair ({parts}), not {value!r}")
    return float(value[0]), float(value[1])
