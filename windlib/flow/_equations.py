r"""The steady Navier-Stokes equations round an axis, on a grid of streamlines.

Lengths are in disc radii, speeds in wind speeds, and the density is 1. Row ``i`` of an
array is a station along the axis. Column ``j`` is a streamline, or the stream tube
just outside it. A tube carries a fixed flow, so mass is conserved by construction.
There are three unknowns at each point, and three equations:

====================  ==========================================================
``area``, r²/2        ω = ∂v/∂x - r ∂(u²/2 + v²/2)/∂ψ, which is what vorticity is
``head``, H           ∂H/∂x = f_x + f_r v/u, the momentum along a streamline
``vorticity``, ω      ω = -r ∂H/∂ψ + f_r/u, the momentum along a radius
====================  ==========================================================

Each ∂/∂x follows a streamline. The force f is the discs' push and the friction. With
no friction the last two give H and ω outright, and only the area is unknown.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from scipy.special import erf

if TYPE_CHECKING:
    from windlib._domain import Floats

# The width of the hill's vortex ring, over its radius.
_CORE = 0.3
# The stations between the inlet and the outlet, and the points on no boundary.
_STATIONS = np.s_[..., 1:-1, :]
_INNER = np.s_[..., 1:-1, 1:-1]


@dataclass(frozen=True)
class Equations:
    """The equations of one case.

    One more unknown for each disc is the radius, far upwind, of the streamline that
    meets its rim. The grid follows it, so that the wake's edge stays sharp.
    """

    x: Floats
    bands: list[Floats]
    wall: float
    #: The station and the thrust coefficient of each disc, innermost rim first.
    discs: list[tuple[int, float]]
    viscosity: float = 0.0
    hill: tuple[float, float] | None = None

    @cached_property
    def shape(self) -> tuple[int, int, int]:
        """Return the numbers of unknown fields, stations and streamlines."""
        fields = 3 if self.viscosity else 1
        return fields, len(self.x), 1 + sum(map(len, self.bands))

    @cached_property
    def rims(self) -> tuple[list[int], list[int]]:
        """Return the station and the streamline of each disc's rim."""
        lines = np.cumsum([len(band) for band in self.bands[:-1]])
        return [station for station, _ in self.discs], lines.tolist()

    @cached_property
    def push(self) -> Floats:
        """Return the head that the discs take from each tube, at each station."""
        push = np.zeros(self.shape[1:])
        # All that a disc does is to push, with the same force on each bit of its area.
        for (station, ct), rim in zip(self.discs, self.rims[1], strict=True):
            push[station, :rim] = ct / 2
        return push

    @cached_property
    def unmixed_head(self) -> Floats:
        """Return the head just behind each station, if there is no friction."""
        return -self.push.cumsum(axis=0)

    def unpack(self, unknowns: Floats) -> list[Floats]:
        """Return the rims' labels, the area, and with friction the head and ω."""
        rims = len(self.discs)
        return [unknowns[-rims:], *unknowns[:-rims].reshape(self.shape)]

    def sizes(self, unknowns: Floats) -> Floats:
        """Return the tubes' flows and areas, which must all stay positive."""
        labels, area, *_ = self.unpack(unknowns)
        return np.append(outwards(self.stream_function(labels)), outwards(area))

    def residual(self, labels: Floats, area: Floats, *mixing: Floats) -> Floats:
        """Return the error in each equation. The flow makes them all zero.

        Any one argument may be a stack of several trials, which each get a row.
        """
        psi = self.stream_function(labels)
        head, omega = mixing or (self.unmixed_head, None)
        dx = np.diff(self.x)[:, None]
        step, flow = along(dx), across(outwards(psi))
        radii = radii_of(area)
        u = outwards(psi) / outwards(area)
        slope = onwards(radii) / dx
        v = along(across(u)) * slope[..., 1:-1]
        r, u = radii[_INNER], u[_STATIONS]
        kinetic = u**2 * (1 + along(across(slope**2))) / 2
        curl = onwards(v) / step - r / flow * outwards(kinetic) - self._ring(radii)
        carried = -r / flow * outwards(along(head[..., :-1, :-1]))

        # On the boundaries, the wind is undisturbed and the wall has no friction...
        errors = np.stack(np.broadcast_arrays(area - psi, *mixing), axis=-3)
        # ...except at the outlet, where the flow has stopped changing.
        errors[..., 0, -1, 1:-1] = area[..., -1, 1:-1] - area[..., -2, 1:-1]
        if omega is None:
            errors[..., 0, 1:-1, 1:-1] = curl - carried
        else:
            # Friction is -viscosity × curl ω. It lives in the tubes, at inner stations.
            tilt = along(across(slope))
            omega_r = (outwards(omega) / outwards(radii))[_STATIONS]
            omega_x = along(across(onwards(omega))) / step - tilt * omega_r
            f_x = -self.viscosity / outwards(area) * outwards(radii * omega)
            f_r = self.viscosity * omega_x
            work = step * (f_x[_STATIONS] + tilt * f_r) - self.push[1:-1, :-1]
            errors[..., 0, 1:-1, 1:-1] = curl - omega[_INNER]
            errors[..., 1, 1:-1, :-1] = onwards(head[..., :-1, :-1]) - work
            errors[..., 2, 1:-1, 1:-1] = omega[_INNER] - carried - across(f_r / u)
            errors[..., 2, -1, :] -= omega[..., -2, :]
        trials = errors.shape[:-3]
        misses = np.broadcast_to(
            area[..., *self.rims] - 1 / 2, (*trials, len(self.discs))
        )
        return np.concatenate([errors.reshape(*trials, -1), misses], axis=-1)

    def stream_function(self, labels: Floats) -> Floats:
        """Return ψ on each streamline, as one row."""
        edges = [0.0, *labels.T[..., None, None], self.wall]
        parts = zip(edges, edges[1:], self.bands, strict=False)
        radii = [low + (high - low) * band for low, high, band in parts]
        return np.asarray(np.concatenate([0 * edges[1], *radii], axis=-1) ** 2 / 2)

    def _ring(self, r: Floats) -> Floats | float:
        """Return the vorticity of a fixed ring, which turns air but does no work."""
        if self.hill is None:
            return 0.0
        speed_up, radius = self.hill
        # Its mean round each point, so that the total is the same on any grid.
        faces = across(self.x), across(r[_STATIONS]) - radius
        in_x, in_r = (outwards(erf(f / (_CORE * radius))) / outwards(f) for f in faces)
        return np.asarray(radius * (speed_up - 1) / 2 * in_x[:, None] * in_r)


def radii_of(area: Floats) -> Floats:
    """Return the streamlines' radii. The first is the axis, whatever the rounding."""
    radii = np.zeros_like(area)
    radii[..., 1:] = np.sqrt(2 * area[..., 1:])
    return radii


def along(values: Floats) -> Floats:
    """Return the means of neighbours along the stream."""
    return (values[..., 1:, :] + values[..., :-1, :]) * 0.5


def across(values: Floats) -> Floats:
    """Return the means of neighbours across the stream."""
    return (values[..., 1:] + values[..., :-1]) * 0.5


def onwards(values: Floats) -> Floats:
    """Return the differences of neighbours along the stream."""
    return values[..., 1:, :] - values[..., :-1, :]


def outwards(values: Floats) -> Floats:
    """Return the differences of neighbours across the stream."""
    return values[..., 1:] - values[..., :-1]
