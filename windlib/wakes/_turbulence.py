"""The turbulence that a rotor adds, and how fast turbulence spreads a wake."""

from __future__ import annotations

from typing import TYPE_CHECKING

from windlib._domain import Floats, positive, within
from windlib.wakes._deficits import start_deficit

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

# The power of the induction to which the added turbulence is proportional.
STIRRING = 0.8325
# The expansion rate's slope against turbulence, and its value with none.
SPREADING, LEAST_SPREADING = 0.3837, 0.003678


def expansion_rate(turbulence: ArrayLike) -> Floats:
    r"""Return the growth of a Gaussian wake's width per unit distance [-].

    .. math:: k_w = 0.3837\,I + 0.003678

    Parameters
    ----------
    turbulence
        Streamwise turbulence intensity at the rotor, between 0 and 1 [-].

    References
    ----------
    Niayifar and Porté-Agel (2016), a fit to large-eddy simulations, as implemented in
    DTU's PyWake.

    Examples
    --------
    >>> round(float(expansion_rate(0.07)), 4)
    0.0305
    """
    return spreading(intensity(turbulence))


def added_turbulence(
    ct: ArrayLike, distance: ArrayLike, turbulence: ArrayLike
) -> Floats:
    r"""Return the turbulence intensity that a rotor adds to its wake [-].

    .. math:: I_+ = 0.73\,a^{0.8325} I_0^{0.0325} (x/D)^{-0.32}

    The exponent of :math:`I_0` is also found with a minus sign. This is the form in
    Niayifar and Porté-Agel's model.

    Parameters
    ----------
    ct
        Thrust coefficient, 0 to 2. Above 0.96, :math:`a` comes from the empirical
        branch of :func:`windlib.disc.induction_from_thrust` [-].
    distance
        Distance downwind, above 0 [diameters].
    turbulence
        Ambient streamwise turbulence intensity, between 0 and 1 [-].

    References
    ----------
    Crespo and Hernández (1996), as implemented in DTU's PyWake for that model.

    Examples
    --------
    >>> round(float(added_turbulence(0.8, distance=7, turbulence=0.07)), 3)
    0.123
    """
    start = start_deficit(within("ct", ct, 0.0, 2.0), high_thrust=True)
    place = decay(positive("distance", distance), intensity(turbulence))
    return start**STIRRING * place


def intensity(turbulence: ArrayLike) -> Floats:
    """Return a turbulence intensity as floats, or raise if it cannot be one."""
    hint = "It is a fraction: 7% is 0.07."
    return within(
        "turbulence", turbulence, 0.0, 1.0, open_low=True, open_high=True, hint=hint
    )


def spreading(turbulence: Floats) -> Floats:
    """Return the expansion rate, with no checks."""
    return SPREADING * turbulence + LEAST_SPREADING


def decay(distance: Floats, ambient: Floats) -> Floats:
    """Return the added turbulence behind a rotor for which 2a is 1."""
    added: Floats = 0.73 * 0.5**STIRRING * ambient**0.0325 * distance**-0.32
    return added
