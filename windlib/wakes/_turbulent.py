"""Rows whose wakes spread at a rate that the turbulence sets."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from windlib._domain import Floats, count, within
from windlib.wakes._curves import both_curves, power_curve, thrust_curve
from windlib.wakes._deficits import (
    WIDEST_START,
    mean_deficit,
    overlap,
    start_deficit,
    width,
)
from windlib.wakes._layout import places, refuse_reversal, thrusts, turbines_last
from windlib.wakes._turbulence import (
    LEAST_SPREADING,
    SPREADING,
    STIRRING,
    decay,
    intensity,
    spreading,
)

if TYPE_CHECKING:
    from collections.abc import Callable

    from numpy.typing import ArrayLike

    from windlib.turbine import Turbine

_LEAST_SPACING = 2.0
# A wake that has grown this much covers a rotor, and can carry any C_T up to 0.899.
_ENOUGH_GROWTH = 1 / 16
# numpy converts a plain number at each use, which takes as long as a thousand sums.
_ONE, _MINUS, _START, _POWER = map(np.array, (1.0, -1.0, 0.16, 2 * STIRRING))


def turbulent_row(
    turbine: Turbine,
    wind_speed: ArrayLike,
    n: int,
    spacing: ArrayLike,
    turbulence: ArrayLike,
    *,
    direction_deg: ArrayLike = 0.0,
) -> Floats:
    r"""Return the power of each turbine in a straight row, with nothing fitted [W].

    This is the model of Niayifar and Porté-Agel, with their constants. Turbine
    :math:`j` leaves a :func:`gaussian_deficit` :math:`\delta_{ij}` at turbine
    :math:`i`. That wake spreads at the :func:`expansion_rate` for the turbulence
    :math:`I_j` in which its turbine stands.

    .. math::

        U_i = U - \sum_{j < i} U_j \delta_{ij}, \qquad
        I_i^2 = I_0^2 + \max_{j < i} (w_{ij} I_{+,ij})^2

    :math:`I_+` is the :func:`added_turbulence`, and :math:`w_{ij}` the share of rotor
    :math:`i` that lies within :math:`2\sigma` of the wake's axis.

    The wakes are those of ``high_thrust=True``, so neither a light wind nor a wind
    across the row stops a sweep. The published model does not cover thrust coefficients
    above 0.9, nor the first three or so diameters of a wake: there the result is an
    extrapolation.

    Parameters
    ----------
    turbine
        The turbine, which must have thrust coefficients, of at most 2.
    wind_speed
        Undisturbed wind speed at hub height, 0 or more [m/s].
    n
        Number of turbines, 1 or more. They make the result's last axis.
    spacing
        Distance from one turbine to the next, 2 or more [diameters].
    turbulence
        Ambient streamwise turbulence intensity :math:`I_0`, between 0 and 1 [-].
    direction_deg
        Angle between the wind and the row, between -90 and 90 [degrees].

    References
    ----------
    Niayifar and Porté-Agel (2016), as implemented in DTU's PyWake.

    Examples
    --------
    >>> from windlib import datasets
    >>> power = turbulent_row(datasets.turbine("vestas_v80"), 8, 3, 7, 0.07)
    >>> (power / 1e3).round().tolist()
    [696.0, 352.0, 375.0]
    """
    speed, curves = within("wind_speed", wind_speed, 0.0), both_curves(turbine)
    n, (spacing, ambient) = count("n", n), _site(spacing, turbulence)
    speeds, distance, offset = places(n, spacing, direction_deg, ambient, speed)
    speeds[...] = speed
    if curves and n > 1 and _ordinary(turbine, spacing, ambient, offset):
        power = _march_along(curves, speeds, spacing, distance, ambient)
    else:
        curve = thrust_curve(turbine)
        _march(lambda _, wind: curve(wind), speeds, distance, offset, ambient)
        power = power_curve(turbine)(speeds)
    refuse_reversal(speeds, "turbulence")
    return turbines_last(power)


def turbulent_inflow(
    thrust_coefficients: ArrayLike,
    spacing: ArrayLike,
    turbulence: ArrayLike,
    *,
    direction_deg: ArrayLike = 0.0,
) -> tuple[Floats, Floats]:
    r"""Return :math:`U_i/U` and :math:`I_i` for rotors with given thrusts [-].

    The model is that of :func:`turbulent_row`.

    Parameters
    ----------
    thrust_coefficients
        Each rotor's thrust coefficient, on the wind that reaches it, 0 to 2 [-].
    spacing, turbulence, direction_deg
        As for :func:`turbulent_row`.

    Examples
    --------
    >>> speeds, intensities = turbulent_inflow([0.8, 0.8, 0.8], 7, 0.07)
    >>> speeds.round(3).tolist(), intensities.round(3).tolist()
    ([1.0, 0.8, 0.815], [0.07, 0.142, 0.142])
    """
    cts = thrusts(thrust_coefficients)
    spacing, ambient = _site(spacing, turbulence)
    ratios, distance, offset = places(
        cts.shape[-1], spacing, direction_deg, ambient, cts[..., 0]
    )
    intensities = _march(lambda i, _: cts[..., i], ratios, distance, offset, ambient)
    refuse_reversal(ratios, "turbulence")
    return turbines_last(ratios), turbines_last(intensities)


def _site(spacing: ArrayLike, turbulence: ArrayLike) -> tuple[Floats, Floats]:
    hint = "Closer than that, a wake is not yet Gaussian."
    return within("spacing", spacing, _LEAST_SPACING, hint=hint), intensity(turbulence)


def _march(
    thrust: Callable[[int, Floats], Floats],
    speeds: Floats,
    distance: Floats,
    offset: Floats,
    ambient: Floats,
) -> Floats:
    """Take each wake from ``speeds``, and return the turbulence at each turbine.

    Turbines are on the first axis. ``thrust(i, U_i)`` gives turbine i's C_T.
    """
    place, added = decay(distance, ambient), np.zeros_like(speeds)
    for i in range(1, len(speeds)):
        ct, behind = thrust(i - 1, speeds[i - 1]), slice(len(speeds) - i)
        stirring = start_deficit(ct, high_thrust=True) ** STIRRING
        expansion = spreading(np.sqrt(ambient**2 + added[i - 1] ** 2))
        sigma = width(ct, expansion * distance[behind], high_thrust=True)
        speeds[i:] -= speeds[i - 1] * mean_deficit(ct, sigma, offset[behind])
        felt = stirring * place[behind] * overlap(4 * sigma, offset[behind])
        np.maximum(added[i:], felt, out=added[i:])
    return np.sqrt(ambient**2 + added**2)


def _ordinary(
    turbine: Turbine, spacing: Floats, ambient: Floats, offset: Floats
) -> bool:
    """Tell whether every rotor lies wholly in wakes that need no stretching."""
    cts = turbine.thrust_coefficients
    return bool(
        cts is not None
        and max(cts.max(), turbine.stationary_thrust_coefficient) <= WIDEST_START
        and not offset.any()
        and (spreading(ambient) * spacing >= _ENOUGH_GROWTH).all()
    )


def _march_along(
    curves: Callable[[Floats], Any],
    speeds: Floats,
    spacing: Floats,
    distance: Floats,
    ambient: Floats,
) -> Floats:
    """Do what :func:`_march` does, in under half the time, for an ordinary row.

    Return the powers. With w = √8 σ/D, the mean deficit is
    w (w - √(w² - C_T)) (1 - exp(-1/w²)).
    """
    cts, widths, growths, stirring, place, first, second = np.empty((7, *speeds.shape))
    power, gap = np.empty_like(speeds), 8**0.5 * spacing
    least, gain = np.asarray(gap * LEAST_SPREADING), gap * SPREADING
    # Turbulence is kept as the square of the growth that it gives a wake in one gap.
    place[1:] = (gain * decay(distance[::-1], ambient)) ** 2
    calm = stirred = np.asarray((gain * ambient) ** 2)
    for i in range(1, len(speeds)):
        read = curves(speeds[i - 1])
        power[i - 1], cts[i - 1] = read.real, read.imag
        root, w = np.sqrt(_ONE - cts[i - 1]), widths[:i]
        np.sqrt(_START + _START / root, out=widths[i - 1, ...])
        np.add(np.sqrt(stirred), least, out=growths[i - 1, ...])
        w += growths[:i]
        depth = np.square(w, out=first[:i])
        share = np.divide(_MINUS, depth, out=second[:i])
        np.expm1(share, out=share)
        depth -= cts[:i]
        np.subtract(w, np.sqrt(depth, out=depth), out=depth)
        depth *= w
        depth *= speeds[:i]
        depth *= share
        speeds[i, ...] += np.add.reduce(depth)
        if i + 1 < len(speeds):
            np.power(_ONE - root, _POWER, out=stirring[i - 1, ...])
            np.multiply(stirring[:i], place[-i:], out=depth)
            stirred = calm + np.maximum.reduce(depth)
    power[-1] = curves(speeds[-1]).real
    return power
