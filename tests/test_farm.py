import numpy as np
import pytest
from scipy.optimize import brentq

from windlib import farm, fluid

SEA = 0.00161
# Large-eddy simulations of endless farms by Kirby and others: array density, the thrust
# coefficient that the discs exerted, and the speed ratio.
SIMULATED = [
    (0.0091, 0.920, 0.394),
    (0.0122, 0.960, 0.345),
    (0.0155, 0.863, 0.329),
    (0.0179, 0.789, 0.317),
    (0.0211, 0.887, 0.284),
    (0.0294, 0.832, 0.248),
]
GOOD = {"ct": 0.8, "array_density": 0.016, "friction": SEA, "extractability": 10}


@pytest.mark.parametrize(("cover", "ct", "beta"), SIMULATED)
def test_the_balance_meets_the_simulations(cover, ct, beta):
    assert farm.speed_ratio(ct, cover, SEA) == pytest.approx(beta, rel=0.04)


@pytest.mark.parametrize("zeta", [0, 0.5, 25, 1e4])
@pytest.mark.parametrize("ct", [0.01, 0.8, 1.3])
def test_thrust_and_friction_use_up_the_supply(ct, zeta):
    def surplus(speed):  # newtons on 560 m by 560 m, in a natural wind of 10 m/s
        natural = SEA * 0.6 * 10**2 * 560**2
        supply = natural * (1 + zeta * (1 - speed / 10))
        return supply - 0.6 * speed**2 * (ct * 5000 + SEA * 560**2)

    beta = farm.speed_ratio(ct, 5000 / 560**2, SEA, zeta)
    assert 10 * beta == pytest.approx(brentq(surplus, 0, 10), rel=1e-10)


def test_the_wind_keeps_its_speed_with_no_thrust_or_a_boundless_supply():
    assert farm.speed_ratio(0, 0.016, SEA, [0, 7]) == pytest.approx(1)
    assert farm.speed_ratio(0.8, 0, SEA, [0, 7]) == pytest.approx(1)
    assert farm.speed_ratio(0.8, 0.016, SEA, 1e200) == pytest.approx(1)


def test_a_sparse_farm_gives_the_betz_limit_on_its_rotors():
    cover = 1e-12
    lone = 16 / 27 * fluid.wind_power(10, 2) / np.pi
    assert farm.power_density(10, 1 / 3, cover, SEA) / cover == pytest.approx(lone)


def test_an_endless_farm_nears_its_ceiling_and_never_passes_it():
    a = np.geomspace(1e-5, 0.5, 500)[:, None]
    power = farm.power_density(8, a, np.geomspace(1e-4, 1, 50), SEA, density=1.1)
    ceiling = 2 / 27**0.5 * (1 - a) * SEA * 1.1 * 8**3 / 2
    assert 0.9999 < (power / ceiling).max() <= 1 + 1e-12


def test_a_greater_supply_gives_more_power():
    assert (np.diff(farm.power_density(10, 0.25, 0.016, SEA, [0, 5, 50])) > 0).all()


def test_shapes_are_kept():
    assert isinstance(farm.speed_ratio(**GOOD), float)
    assert farm.speed_ratio([[0.5], [0.8]], [0.01, 0.02, 0.03], SEA).shape == (2, 3)
    assert farm.power_density([8, 10], 0.2, [0.01, 0.02], SEA).shape == (2,)


@pytest.mark.parametrize("name", GOOD)
def test_nan_stays_in_its_slot(name):
    found = farm.speed_ratio(**GOOD | {name: [GOOD[name], np.nan]})
    assert np.isnan(found).tolist() == [False, True]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("ct", -0.1),
        ("array_density", -0.01),
        ("array_density", 7),
        ("friction", 0),
        ("extractability", -1),
        ("extractability", np.inf),
    ],
)
def test_a_value_outside_the_domain_is_named(name, value):
    with pytest.raises(ValueError, match=f"{name} = .* is outside the range"):
        farm.speed_ratio(**GOOD | {name: value})


@pytest.mark.parametrize(
    ("speed", "a", "name"), [(-1, 0.2, "wind_speed"), (8, 0.6, "a")]
)
def test_power_density_refuses_a_backward_wind_or_wake(speed, a, name):
    with pytest.raises(ValueError, match=f"^{name} = "):
        farm.power_density(speed, a, 0.016, SEA)


def test_a_mistaken_array_density_or_air_density_gets_a_hint():
    hint = r"\. It is rotor area over ground area, not a spacing or turbines per km²\.$"
    with pytest.raises(ValueError, match=hint):
        farm.power_density(8, 0.2, 7, SEA)
    with pytest.warns(UserWarning, match="^density = 12 is not that of air"):
        farm.power_density(8, 0.2, 0.016, SEA, density=12)
