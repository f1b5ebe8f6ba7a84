"""A solved flow, and what can be measured in it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.interpolate import make_interp_spline

from windlib._domain import Floats, one_number, within
from windlib.flow._equations import across, along, radii_of

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from windlib.flow._equations import Equations

_FIELDS = ("u", "v", "speed", "pressure", "heating")


@dataclass(frozen=True, repr=False, eq=False)
class Flow:
    """The flow that :func:`solve_disc` found.

    Lengths are in disc radii R, speeds in wind speeds U, and times in R/U. A field
    has a row for each station and a column for each stream tube, from the axis out.
    """

    #: The stations along the axis. The first disc is at 0.
    x: Floats
    #: The radius of each streamline at each station. The tubes lie between them.
    streamlines: Floats
    #: The field of speed along the axis.
    u: Floats
    #: The field of speed away from the axis.
    v: Floats
    #: The field of pressure above that far upwind, over ½ρU².
    pressure: Floats
    #: The thrust coefficient of each disc, from upwind.
    thrusts: Floats
    #: The mean speed through each disc.
    disc_speeds: Floats
    #: The eddy viscosity, over UR.
    viscosity: float

    def __repr__(self) -> str:
        return f"<Flow with power_coefficient {self.power_coefficient:.4f}>"

    @property
    def power_coefficient(self) -> float:
        """The power of all the discs, each its thrust times its speed, over ½ρAU³."""
        return float(self.thrusts @ self.disc_speeds)

    @property
    def disc_speed(self) -> float:
        """The mean speed through the first disc."""
        return float(self.disc_speeds[0])

    @property
    def r(self) -> Floats:
        """The field of radii at which the other fields are given."""
        return across(self.streamlines)

    @property
    def areas(self) -> Floats:
        """The field of the tubes' cross-sections, over the disc's area."""
        return np.diff(self.streamlines**2)

    @property
    def speed(self) -> Floats:
        """The field of speed, whatever its direction."""
        return np.hypot(self.u, self.v)

    @property
    def heating(self) -> Floats:
        """The field of heat made by friction in unit volume and time, over ½ρU³/R."""
        r = self.r
        slope = np.gradient(r, self.x, axis=0)
        u_r, v_r = (
            np.gradient(f, axis=1) / np.gradient(r, axis=1) for f in (self.u, self.v)
        )
        u_x = np.gradient(self.u, self.x, axis=0) - slope * u_r
        v_x = np.gradient(self.v, self.x, axis=0) - slope * v_r
        strain = 2 * (u_x**2 + v_r**2 + (self.v / r) ** 2) + (u_r + v_x) ** 2
        return np.asarray(2 * self.viscosity * strain)

    @property
    def heat(self) -> Floats:
        """The heat made upwind of each station in unit time, over ½ρAU³."""
        slices = (self.heating * self.areas).sum(axis=1)
        return np.asarray(cumulative_trapezoid(slices, self.x, initial=0))

    def sample(self, field: str, x: ArrayLike, r: ArrayLike) -> Floats:
        """Return a field at the points ``x``, ``r``, which broadcast together.

        ``field`` is "u", "v", "speed", "pressure" or "heating". A negative ``r`` is
        the mirror image. Values are interpolated between the middles of the tubes,
        and held level from the last middle to the axis or the wall.
        """
        if field not in _FIELDS:
            raise ValueError(f"field = {field!r} is not one of {', '.join(_FIELDS)}")
        wall = self.streamlines[0, -1] * (1 + 1e-9)
        x, r = np.broadcast_arrays(self._inside(x), within("r", r, -wall, wall))
        values, radii = (
            make_interp_spline(self.x, f, k=1) for f in (getattr(self, field), self.r)
        )
        found = np.full(x.shape, np.nan)
        places = np.unique(x[~np.isnan(x)])
        for place, *profile in zip(places, radii(places), values(places), strict=True):
            here = x == place
            found[here] = np.interp(np.abs(r[here]), *profile)
        return found[()]

    def streamline(self, start: float, x: ArrayLike) -> Floats:
        """Return the radius at ``x`` of the streamline that enters at ``start``.

        The one that meets the disc's rim enters at ``disc_speed ** 0.5``.
        """
        start = one_number("start", start, open_low=False)
        within("start", start, 0.0, self.streamlines[0, -1] * (1 + 1e-9))
        tube = self._tube(start)
        inner, outer = self.streamlines[:, tube : tube + 2].T ** 2
        share = np.interp(start**2, [inner[0], outer[0]], [0, 1])
        radii = np.sqrt(inner * (1 - share) + outer * share)
        return np.asarray(np.interp(self._inside(x), self.x, radii))[()]

    def path(self, start: float, x: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """Return t, x and r of a parcel that enters at the radius ``start``.

        The parcel is timed at each of the rising places ``x``, from 0 at the first.
        """
        x = self._inside(x)
        if x.ndim != 1 or len(x) < 2 or not np.all(np.diff(x) > 0):
            raise ValueError("x must be two or more places, in rising order")
        r = self.streamline(start, x)
        # The parcel keeps to its own tube, so it never borrows speed across a rim.
        u = np.interp(x, self.x, self.u[:, self._tube(start)])
        return np.asarray(cumulative_trapezoid(1 / u, x, initial=0)), x, r

    def _tube(self, start: float) -> int:
        return int(np.searchsorted(self.streamlines[0, 1:-1], start))

    def _inside(self, x: ArrayLike) -> Floats:
        return within("x", x, self.x[0], self.x[-1])


def measured(equations: Equations, unknowns: Floats) -> Flow:
    """Turn the solved unknowns into speeds and pressures."""
    labels, area, *mixing = equations.unpack(unknowns)
    psi = equations.stream_function(labels)
    head = mixing[0] if mixing else equations.unmixed_head
    radii = radii_of(area)
    u = np.diff(psi) / np.diff(area)
    v = u * np.gradient(across(radii), equations.x, axis=0)
    # The head is kept between stations, so a disc's own station gets the mean.
    head = np.vstack([head[0], along(head[:-1]), head[-2]])[:, :-1]
    order = np.argsort(equations.rims[0])
    return Flow(
        x=equations.x,
        streamlines=radii,
        u=u,
        v=v,
        pressure=2 * head + 1 - u**2 - v**2,
        thrusts=np.array([ct for _, ct in equations.discs])[order],
        disc_speeds=labels[order] ** 2,
        viscosity=equations.viscosity,
    )
