"""One wake: its width, and the deficit that a rotor in it feels."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from scipy.special import chndtr

from windlib._domain import Floats, within
from windlib.disc import induction_from_thrust

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

# The starting width is infinite at C_T = 1. PyWake holds it from this thrust on.
WIDEST_START = 0.899
# Where r²/2σ² is above this at a rotor's nearest point, under 10⁻¹⁷ of the wake falls
# on the rotor. That is less than the rounding of the wind's speed, and counts as none.
_OUT_OF_REACH = 40


def jensen_deficit(
    ct: ArrayLike,
    distance: ArrayLike,
    expansion: ArrayLike,
    offset: ArrayLike = 0.0,
    *,
    high_thrust: bool = False,
) -> Floats:
    r"""Return the deficit of a top-hat wake, averaged over a like rotor downwind.

    .. math:: \delta = \frac{1 - \sqrt{1 - C_T}}{(1 + 2 k_w x/D)^2}

    This is multiplied by the share of the rotor's area that lies in the wake.

    Parameters
    ----------
    ct
        Thrust coefficient of the rotor that makes the wake, 0 to 1 [-].
    distance
        Distance downwind, 0 or more [diameters].
    expansion
        Growth :math:`k_w` of the wake's radius per unit distance, 0 or more [-].
    offset
        Distance from the wake's axis to the rotor's centre [diameters].
    high_thrust
        Above ``ct`` = 0.96 and up to 2, take the numerator :math:`2a` from the
        empirical branch of :func:`windlib.disc.induction_from_thrust`. That stretches
        the model: close behind such a rotor the deficit passes 1.

    References
    ----------
    Katic, Højstrup and Jensen (1986), as implemented in DTU's PyWake.

    Examples
    --------
    >>> float(jensen_deficit(0.75, distance=10, expansion=0.05))
    0.125
    """
    start = 2 * induction_from_thrust(ct, high_thrust)
    return start * dilution(_growth(distance, expansion), within("offset", offset))


def gaussian_width(
    ct: ArrayLike,
    distance: ArrayLike,
    expansion: ArrayLike,
    *,
    high_thrust: bool = False,
) -> Floats:
    r"""Return the width :math:`\sigma` of a Gaussian wake [diameters].

    .. math:: \sigma = k_w x + \frac{D}{5} \sqrt{\frac{1 - a}{1 - 2a}}

    The arguments are those of :func:`gaussian_deficit`.

    References
    ----------
    Bastankhah and Porté-Agel (2014), as implemented in DTU's PyWake.

    Examples
    --------
    >>> round(float(gaussian_width(0.75, distance=10, expansion=0.03)), 4)
    0.5449
    """
    ct = gaussian_thrust(ct, high_thrust)
    return width(ct, _growth(distance, expansion), high_thrust)


def gaussian_deficit(
    ct: ArrayLike,
    distance: ArrayLike,
    expansion: ArrayLike,
    offset: ArrayLike = 0.0,
    *,
    high_thrust: bool = False,
) -> Floats:
    r"""Return the deficit of a Gaussian wake, averaged over a like rotor downwind.

    .. math::

        \delta = \left(1 - \sqrt{1 - \frac{C_T D^2}{8\sigma^2}}\right)
        e^{-r^2/2\sigma^2}, \qquad
        \sigma = k_w x + \frac{D}{5} \sqrt{\frac{1 - a}{1 - 2a}}

    Parameters
    ----------
    ct
        Thrust coefficient of the rotor that makes the wake, from 0 to below 1 [-].
    distance
        Distance downwind, far enough for the root to be real [diameters].
    expansion
        Growth :math:`k_w` of the width :math:`\sigma` per unit distance, 0 or more [-].
    offset
        Distance from the wake's axis to the rotor's centre [diameters].
    high_thrust
        Allow ``ct`` up to 2, at any distance, by stretching the model in two ways.
        The starting width stops growing at ``ct`` = 0.899, as in PyWake. And a wake
        too narrow to carry the thrust is widened to :math:`\sigma^2 = C_T D^2/8`,
        which keeps its momentum deficit right.

    References
    ----------
    Bastankhah and Porté-Agel (2014), as implemented in DTU's PyWake.

    Examples
    --------
    >>> round(float(gaussian_deficit(0.8, distance=7, expansion=0.03)), 4)
    0.2031
    """
    ct = gaussian_thrust(ct, high_thrust)
    sigma = width(ct, _growth(distance, expansion), high_thrust)
    return mean_deficit(ct, sigma, within("offset", offset))


def start_deficit(ct: Floats, high_thrust: bool) -> Floats:
    """Return 2a, the deficit of a wake that has not mixed, for ``ct`` of 0 or more."""
    if ct.max(initial=0) <= WIDEST_START:  # the usual case, which needs no checks
        return 1 - np.sqrt(1 - ct)
    return 2 * induction_from_thrust(ct, high_thrust)


def gaussian_thrust(ct: ArrayLike, high_thrust: bool) -> Floats:
    """Return ``ct`` as floats, or raise if a Gaussian wake cannot have it."""
    if high_thrust:
        return within("ct", ct, 0.0, 2.0)
    hint = "high_thrust=True stretches the Gaussian wake up to C_T = 2."
    return within("ct", ct, 0.0, 1.0, open_high=True, hint=hint)


def width(ct: Floats, growth: Floats, high_thrust: bool) -> Floats:
    """Return the width of a Gaussian wake that has grown by ``growth``."""
    held = np.minimum(ct, WIDEST_START) if high_thrust else ct
    sigma: Floats = growth + 0.2 * np.sqrt((1 + 1 / np.sqrt(1 - held)) / 2)
    return np.maximum(sigma, np.sqrt(ct / 8)) if high_thrust else sigma


def mean_deficit(ct: Floats, sigma: Floats, offset: Floats) -> Floats:
    """Return a Gaussian wake's mean deficit over a rotor."""
    reach = 0.125 / sigma**2  # the rotor's radius squared, over 2σ²
    load = ct * reach
    if (load > 1 + 1e-15).any():
        raise ValueError(
            f"C_T D²/8σ² = {np.nanmax(load):.3g} is above 1: the Gaussian wake "
            "needs a larger distance, spacing or expansion, or high_thrust=True"
        )
    # The share of a round Gaussian that falls on a circle is a chi-squared integral.
    # On the axis it is elementary, and far quicker.
    if offset.any():
        share = _share_off_axis(*np.broadcast_arrays(reach, np.abs(offset)))
    else:
        share = (1 + offset) - np.exp(-reach)
    # At the least width, rounding can leave the load a hair above 1.
    deficit: Floats = ct * share / (1 + np.sqrt(np.abs(1 - load)))
    return deficit


def _share_off_axis(reach: Floats, offset: Floats) -> Floats:
    """Return the share of a round Gaussian that falls on a rotor beside its axis."""
    # In a slanting wind most wakes miss by far, and the integral is slowest for those.
    misses = reach * np.maximum(2 * offset - 1, 0) ** 2 > _OUT_OF_REACH
    share, felt = np.zeros(misses.shape), ~misses
    reach, offset = reach[felt], offset[felt]
    share[felt] = chndtr(2 * reach, 2, 8 * reach * offset**2)
    return share


def overlap(diameter: Floats, offset: Floats) -> Floats:
    """Return the share of a rotor's area that lies in a circle of this diameter."""
    if not offset.any():
        inside: Floats = np.minimum(diameter**2, 1.0) + offset
        return inside
    wake, gap = diameter, 2 * offset  # in rotor radii
    # Heron's formula: the kite between the centres and the crossings, twice over.
    kite = np.sqrt(
        np.maximum(((wake + 1) ** 2 - gap**2) * (gap**2 - (wake - 1) ** 2), 0)
    )
    rotor_angle = np.pi - np.arctan2(kite, wake**2 - 1 - gap**2)
    wake_angle = np.arctan2(kite, wake**2 - 1 + gap**2)
    shared: Floats = rotor_angle + wake**2 * wake_angle - kite / 2
    return shared / np.pi


def dilution(growth: Floats, offset: Floats) -> Floats:
    """Return the area that a top-hat wake and a rotor share, over the wake's area."""
    diameter = 1 + 2 * growth
    return overlap(diameter, offset) / diameter**2


def _growth(distance: ArrayLike, expansion: ArrayLike) -> Floats:
    """Return how much a wake has grown by a rotor's place."""
    return within("distance", distance, 0.0) * within("expansion", expansion, 0.0)
