"""The yawed disc against its balances and simulations, and the steered row."""

import numpy as np
import pytest
from scipy.integrate import quad

from windlib import disc, wakes, yaw

ANGLES = [0, 10, 20, 30, 40]
# Large-eddy simulations by Liew, Heck and Howland (2024), for each C_T'.
SIMULATED_POWER = {
    0.4: [0.301, 0.289, 0.254, 0.203, 0.145],
    0.8: [0.463, 0.450, 0.401, 0.327, 0.239],
    1.2: [0.554, 0.537, 0.486, 0.404, 0.301],
    1.6: [0.596, 0.581, 0.533, 0.452, 0.344],
    2.0: [0.611, 0.598, 0.556, 0.480, 0.373],
    2.4: [0.610, 0.599, 0.564, 0.496, 0.393],
}


@pytest.mark.parametrize("load", SIMULATED_POWER)
def test_power_meets_the_simulations(load):
    cp, _ = yaw.coefficients(load, ANGLES)
    assert cp == pytest.approx(SIMULATED_POWER[load], abs=0.03)


def test_sideways_speed_meets_the_simulations():
    simulated = [0, 0.033, 0.066, 0.094, 0.114]
    assert yaw.wake_speeds(2, ANGLES)[1] == pytest.approx(simulated, abs=0.007)


def test_without_yaw_it_is_the_plain_disc():
    a = np.linspace(0, 0.5, 11)
    load = yaw.local_thrust_coefficient(disc.thrust_coefficient(a))
    cp, ct = yaw.coefficients(load, 0)
    assert cp == pytest.approx(disc.power_coefficient(a))
    assert ct == pytest.approx(disc.thrust_coefficient(a))
    assert yaw.wake_speeds(load, 0)[0] == pytest.approx(1 - 2 * a)


def test_momentum_and_energy_balance():
    load, degrees = np.linspace(0.1, 4, 9)[:, None], np.linspace(-89, 89, 15)
    cp, ct = yaw.coefficients(load, degrees)
    along, across = yaw.wake_speeds(load, degrees)
    through, angle = cp / ct, np.radians(degrees)
    assert ct == pytest.approx(load * through**2, rel=1e-12)
    assert ct * np.cos(angle) == pytest.approx(2 * through * (1 - along), rel=1e-9)
    assert ct * np.sin(angle) == pytest.approx(4 * across, rel=1e-12)
    assert cp == pytest.approx(through * (1 - along**2 - across**2), rel=1e-9)


def test_a_disc_edge_on_gives_nothing():
    assert np.array(yaw.coefficients(2, [-90, 90])) == pytest.approx(0, abs=1e-15)


def test_shapes_and_missing_values():
    assert np.shape(yaw.coefficients(2, 10)[0]) == ()
    cp, ct = yaw.coefficients([[2], [np.nan]], [0, np.nan, 20])
    missing = [[False, True, False], [True, True, True]]
    assert np.isnan(cp).tolist() == np.isnan(ct).tolist() == missing
    speeds, _ = yaw.steered_inflow([0.8, 0.8], [[np.nan, 0], [9, 0]], 7, 0.07)
    assert np.isnan(speeds).tolist() == [[False, True], [False, False]]


def test_yaw_allows_a_heavier_load():
    assert yaw.wake_speeds(6, 40)[0] > 0


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (yaw.coefficients, (-0.1, 0), "local_thrust = -0.1"),
        (yaw.coefficients, ([2, 4.01], 0), "4.01 reverses the far wake at a yaw of 0°"),
        (yaw.coefficients, (9, [60, 40]), "9.0 reverses the far wake at a yaw of 40°"),
        (yaw.coefficients, (2, 90.5), "yaw_deg = 90.5"),
        (yaw.wake_speeds, (2, -90.5), "yaw_deg = -90.5"),
        (yaw.local_thrust_coefficient, (1.1,), "ct = 1.1"),
        (yaw.deflection, (2.1, 20, 7, 0.03), "ct = 2.1"),
        (yaw.deflection, (0.7, 20, -1, 0.03), "distance = -1"),
        (yaw.deflection, (0.7, 20, 7, 0), "expansion = 0"),
        (yaw.steered_inflow, (0.8, 20, 7, 0.07), "one or more turbines"),
        (yaw.steered_inflow, ([0.8, 0.8], 20, 1.9, 0.07), "spacing = 1.9"),
        (yaw.steered_inflow, ([0.8, 0.8], 20, 7, 7), "7% is 0.07"),
    ],
)
def test_bad_input_names_its_cause(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)


@pytest.mark.parametrize("distance", [0, 2, 7, 30])
@pytest.mark.parametrize("degrees", [-35, 20])
def test_deflection_adds_up_the_sideways_speed(distance, degrees):
    ct, across = yaw.coefficients(1.5, degrees)[1], yaw.wake_speeds(1.5, degrees)[1]

    def slope(x):
        sigma = wakes.gaussian_width(ct * np.cos(np.radians(degrees)), x, 0.04)
        return across * min(1, (np.pi / 4) / (2 * np.pi * sigma**2))

    summed = quad(slope, 0, distance)[0]
    assert yaw.deflection(ct, degrees, distance, 0.04) == pytest.approx(summed)


def test_an_unyawed_row_is_the_turbulent_row():
    cts, directions = [0.8, 0.5, 0.95, 1.0, 0.7], [-6, 0, 3, 80]
    steered = yaw.steered_inflow(cts, 0, 5, 0.06, direction_deg=directions)
    plain = wakes.turbulent_inflow(cts, 5, 0.06, direction_deg=directions)
    assert np.array(steered) == pytest.approx(np.array(plain))


@pytest.mark.parametrize("scale", [0, 1, 1.5])
def test_a_pair_feels_the_deflected_wake(scale):
    ct = yaw.coefficients(yaw.local_thrust_coefficient(0.8), 25)[1]
    rate, turn = wakes.expansion_rate(0.07), np.radians(3)
    behind, drag = 7 * np.cos(turn), ct * np.cos(np.radians(25))
    miss = 7 * np.sin(turn) + scale * yaw.deflection(ct, 25, behind, rate)
    speeds, _ = yaw.steered_inflow(
        [0.8, 0.6], [25, -10], 7, 0.07, direction_deg=3, deflection_scale=scale
    )
    deficit = wakes.gaussian_deficit(drag, behind, rate, miss)
    assert speeds == pytest.approx([1, 1 - deficit])


def test_a_mirrored_row_is_the_same():
    yaws = np.array([25, -10, 15, 0])
    left, right = (
        yaw.steered_inflow([0.8] * 4, side * yaws, 6, 0.08, direction_deg=side * 4)
        for side in (-1, 1)
    )
    assert np.array(left) == pytest.approx(np.array(right))


def test_the_deflection_scale_broadcasts_and_is_one_by_default():
    row = [0.8, 0.8], [20, 0], 7, 0.07
    none, usual, double = yaw.steered_inflow(*row, deflection_scale=[0, 1, 2])[0][:, 1]
    assert none < usual < double
    assert yaw.steered_inflow(*row)[0][1] == pytest.approx(usual)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"deflection_scale": -1}, r"deflection_scale = -1.0 .* \[0, inf\)"),
        (
            {"spacing": 1},
            r"spacing = 1.0 .*\. Closer than that, a wake is not yet Gaussian\.$",
        ),
        ({"thrust_coefficients": [1.5, 1]}, r"ct = 1.5 .* \[0, 1\]$"),
    ],
)
def test_a_steered_row_names_what_is_out_of_range(change, message):
    good = {"thrust_coefficients": [0.8, 0.8], "spacing": 7, "turbulence": 0.07}
    with pytest.raises(ValueError, match=f"^{message}"):
        yaw.steered_inflow(yaw_deg=0, **good | change)
