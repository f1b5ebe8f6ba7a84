import itertools
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from windlib import cascade, datasets, disc, wakes
from windlib.turbine import Turbine

V80 = datasets.turbine("vestas_v80")
ROWS = [wakes.jensen_row, wakes.gaussian_row]
DEFICITS = [wakes.jensen_deficit, wakes.gaussian_deficit]


def refuses(message):
    return pytest.raises(ValueError, match=f"^{re.escape(message)}$")


def linear_turbine(ct):
    """A turbine that gives 1 kW per m/s, so that its power shows its wind."""
    return Turbine([0, 10, 30], [0, 1e4, 3e4], 10, thrust_coefficients=[ct] * 3)


def rotor_mean(profile, offset):
    """Average a function of the distance from the wake's axis over a rotor."""
    middles = (np.arange(400) + 0.5) / 400
    radius, angle = np.sqrt(middles)[:, None] / 2, np.pi * middles
    return profile(abs(offset + radius * np.exp(1j * angle))).mean()


# PyWake 2.6.20: V80s 7 diameters apart at 8 m/s, momentum-theory induction, squared
# sum. Jensen wakes by area overlap; Gaussian wakes by a 21-point rotor average.
def test_jensen_row_matches_pywake():
    watts = [696000, 310587, 271027, 259576, 254288]
    watts += [251512, 249917, 248936, 248300, 247869]
    assert_allclose(wakes.jensen_row(V80, 8, 10, 7, 0.04), watts, atol=1)


@pytest.mark.parametrize(
    ("row", "expansion", "options", "watts"),
    [
        (wakes.jensen_row, 0.04, {"direction_deg": 5}, [427265, 422783, 422818]),
        (wakes.gaussian_row, 0.03, {}, [347723, 313324, 301859]),
        (wakes.gaussian_row, 0.03, {"direction_deg": -5}, [493021, 487929, 487330]),
    ],
)
def test_slanting_wind_and_gaussian_wakes_match_pywake(row, expansion, options, watts):
    assert_allclose(row(V80, 8, 4, 7, expansion, **options), [696000, *watts], atol=1)


@pytest.mark.parametrize("offset", [0, 0.2, 0.3, -0.6, 1.0, 1.29, 1.4])
def test_deficits_are_means_over_the_rotor(offset):
    top_hat = rotor_mean(lambda r: (r < 0.8) * 0.5 / 1.6**2, offset)
    assert_allclose(wakes.jensen_deficit(0.75, 6, 0.05, offset), top_hat, atol=1e-4)
    sigma = 0.3 + 0.2 * np.sqrt(1.5)
    centre = 1 - np.sqrt(1 - 0.75 / (8 * sigma**2))
    bell = rotor_mean(lambda r: centre * np.exp(-(r**2) / (2 * sigma**2)), offset)
    assert_allclose(wakes.gaussian_deficit(0.75, 6, 0.05, offset), bell, rtol=1e-5)


@pytest.mark.parametrize("distance", [3, 30, 300])
def test_a_far_gaussian_wake_counts_until_it_is_lost_in_rounding(distance):
    sigma = wakes.gaussian_width(0.75, distance, 0.05)
    centre = 1 - np.sqrt(1 - 0.75 / (8 * sigma**2))
    faint, lost = 0.5 + sigma * np.array([8.9, 9])
    bell = rotor_mean(lambda r: centre * np.exp(-(r**2) / (2 * sigma**2)), faint)
    found = wakes.gaussian_deficit(0.75, distance, 0.05, [faint, -faint, lost, np.nan])
    assert_allclose(found, [bell, bell, 0, np.nan], rtol=1e-3)
    assert 1 - bell == 1


@pytest.mark.parametrize("deficit", DEFICITS)
def test_the_rotor_is_on_the_axis_by_default(deficit):
    assert deficit(0.2, 1, 0.01) == deficit(0.2, 1, 0.01, 0)


def test_the_edges_of_the_deficits_domains():
    assert_allclose(wakes.jensen_deficit([0, 0.75, 1], 0, 0), [0, 0.5, 1])
    assert wakes.jensen_deficit(0.75, 0, 0, offset=1) == 0
    assert wakes.gaussian_deficit(0, 0, 0) == 0
    # C_T D²/8σ² is exactly 1 here: the air on the axis stands still.
    growth = 0.25 - 0.2 * np.sqrt((1 + np.sqrt(2)) / 2)
    assert_allclose(wakes.gaussian_deficit(0.5, 1, growth), (1 - np.exp(-2)) / 2)


@pytest.mark.parametrize("deficit", DEFICITS)
@given(st.floats(0.01, 0.95), st.floats(4, 20), st.floats(0.02, 0.2))
def test_a_wake_recovers(deficit, ct, distance, expansion):
    near, far = deficit(ct, [distance, distance + 1], expansion)
    assert 0 < far < near < 1


@given(st.lists(st.floats(0, 0.5), min_size=1, max_size=6))
def test_without_recovery_the_row_is_the_cascade(row):
    powers = wakes.disc_row(row, 5, 0, addition="product")
    assert_allclose(powers.sum(), cascade.row_power_coefficient(row), atol=1e-7)


@pytest.mark.parametrize(("row", "deficit"), list(zip(ROWS, DEFICITS, strict=True)))
def test_the_two_rules_of_addition(row, deficit):
    near, far = deficit(0.75, [5, 10], 0.05)
    squares = [1, 1 - near, 1 - np.hypot(near, far)]
    product = [1, 1 - near, (1 - near) * (1 - far)]
    turbine, wake = linear_turbine(0.75), row.__name__.removesuffix("_row")
    for addition, ratios in [("squares", squares), ("product", product)]:
        assert_allclose(row(turbine, 1, 3, 5, 0.05, addition=addition) / 1e3, ratios)
        powers = wakes.disc_row([0.25] * 3, 5, 0.05, wake=wake, addition=addition)
        assert_allclose(powers, 0.5625 * np.array(ratios) ** 3)


def test_discs_and_turbines_share_their_defaults_and_directions():
    for options in [{}, {"direction_deg": 6}]:
        ratios = wakes.jensen_row(linear_turbine(0.75), 1, 3, 5, 0.001, **options) / 1e3
        powers = wakes.disc_row([0.25] * 3, 5, 0.001, **options)
        assert_allclose(powers, 0.5625 * ratios**3)


@pytest.mark.parametrize("row", ROWS)
def test_arguments_broadcast_with_the_turbines_last(row):
    speeds, spacings, angles = [0, 6, 11, 26], [5, 9], [-89, 0, 4]
    grid = np.ix_(speeds, spacings, angles)
    powers = row(V80, grid[0], 5, grid[1], 0.2, direction_deg=grid[2] / 2)
    singly = [
        row(V80, speed, 5, spacing, 0.2, direction_deg=angle / 2)
        for speed, spacing, angle in itertools.product(speeds, spacings, angles)
    ]
    assert_allclose(powers, np.reshape(singly, (4, 2, 3, 5)))
    assert row(V80, 8, 3, 7, [0.04, 0.05]).shape == (2, 3)
    assert row(V80, [], 3, 7, 0.04).shape == (0, 3)
    assert_array_equal(row(V80, 8, 1, 7, 0.04), [696000])


@pytest.mark.parametrize("row", ROWS)
def test_missing_data_stays_in_its_slot(row):
    powers = row(V80, [8, np.nan, 8], 3, 7, 0.04, direction_deg=[0, 0, np.nan])
    assert_array_equal(np.isnan(powers), [[0, 0, 0], [1, 1, 1], [0, 1, 1]])


def test_thrust_above_one_raises_or_takes_the_branch():
    turbine = linear_turbine(1.13)
    for call in (
        lambda: wakes.jensen_deficit(1.05, 7, 0.04),
        lambda: wakes.jensen_row(turbine, 8, 2, 7, 0.04),
        lambda: wakes.jensen_row(datasets.turbine("nrel_5mw"), 3, 2, 7, 0.04),
    ):
        with pytest.raises(ValueError, match=r"^ct = 1\.\d+ .*high_thrust=True"):
            call()
    deficit = 2 * disc.induction_from_thrust(1.13, high_thrust=True) / 1.56**2
    assert_allclose(wakes.jensen_deficit(1.13, 7, 0.04, high_thrust=True), deficit)
    powers = wakes.jensen_row(turbine, 1, 2, 7, 0.04, high_thrust=True)
    assert_allclose(powers, [1e3, 1e3 * (1 - deficit)])


def test_discs_stay_on_the_momentum_curve():
    assert_allclose(wakes.disc_row([0.45, 0.5], 5, 0), [0.5445, 0.0005])


@pytest.mark.parametrize("ct", [-0.01, 1.0, 1.05])
def test_the_gaussian_wake_needs_leave_for_a_high_thrust(ct):
    hint = "high_thrust=True stretches the Gaussian wake up to C_T = 2."
    with refuses(f"ct = {ct} is outside the range [0, 1). {hint}"):
        wakes.gaussian_deficit(ct, 7, 0.04)


def test_the_gaussian_wake_does_not_exist_close_behind_the_rotor():
    need = "the Gaussian wake needs a larger distance, spacing or expansion"
    with refuses(f"C_T D²/8σ² = 1.56 is above 1: {need}, or high_thrust=True"):
        wakes.gaussian_deficit([0.75, 0.75, np.nan], [0, 9, 9], 0.04)


def test_wakes_may_stop_the_wind_but_not_reverse_it():
    assert_array_equal(wakes.disc_row([0.5, 0.25], 5, 0), [0.5, 0])
    need = "the model needs a larger spacing or expansion"
    with refuses(f"the wakes reverse the wind at turbine 4: {need}"):
        wakes.disc_row([1 / 3] * 5, 5, [0, 0.1])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"wind_speed": -1}, "wind_speed = -1.0 is outside the range [0, inf)"),
        ({"wind_speed": np.inf}, "wind_speed = inf is outside the range [0, inf)"),
        ({"expansion": np.inf}, "expansion = inf is outside the range [0, inf)"),
        ({"n": 0}, "n = 0 must be an integer of at least 1"),
        ({"spacing": 0}, "spacing = 0.0 is outside the range (0, inf)"),
        ({"expansion": -0.1}, "expansion = -0.1 is outside the range [0, inf)"),
        ({"direction_deg": 90}, "direction_deg = 90.0 is outside the range (-90, 90)"),
        (
            {"direction_deg": -90},
            "direction_deg = -90.0 is outside the range (-90, 90)",
        ),
        ({"addition": "sum"}, "addition = 'sum' must be 'squares' or 'product'"),
    ],
)
def test_bad_rows_are_refused(change, message):
    good = {"wind_speed": 8, "n": 3, "spacing": 7, "expansion": 0.04}
    for row in ROWS:
        with refuses(message):
            row(V80, **good | change)
    if change.keys() < {"n", "spacing", "expansion", "addition"}:
        del good["wind_speed"]
        with refuses(message):
            wakes.best_inductions(**good | change)


@pytest.mark.parametrize("deficit", DEFICITS)
@pytest.mark.parametrize(
    ("place", "message"),
    [
        ((-1, 0.04, 0), "distance = -1.0 is outside the range [0, inf)"),
        ((7, -0.1, 0), "expansion = -0.1 is outside the range [0, inf)"),
        ((7, 0.04, np.inf), "offset = inf is outside the range (-inf, inf)"),
    ],
)
def test_bad_places_are_refused(deficit, place, message):
    with refuses(message):
        deficit(0.8, *place)


def test_bad_discs_are_refused():
    with refuses("wake = 'park' must be 'jensen' or 'gaussian'"):
        wakes.disc_row([0.2], 7, 0.04, wake="park")
    with refuses("inductions = 0.6 is outside the range [0, 0.5]"):
        wakes.disc_row([0.6], 7, 0.04)


@pytest.mark.parametrize("row", ROWS)
def test_high_thrust_sweeps_the_nrel_5_mw_through_light_winds(row):
    turbine, speeds = datasets.turbine("nrel_5mw"), np.arange(0, 25, 0.05)
    with pytest.raises(ValueError, match="high_thrust=True"):
        row(turbine, speeds, 10, 5, 0.03)
    powers = row(turbine, speeds, 10, 5, 0.03, high_thrust=True)
    assert (powers[:200] <= powers[:200, :1]).all()
    assert_allclose(powers[300], row(turbine, 15, 10, 5, 0.03))


@pytest.mark.parametrize("ct", [0.5, 0.899, 1.0, 1.13, 2.0])
@pytest.mark.parametrize("distance", [0, 2, 9])
def test_a_stretched_gaussian_wake_still_carries_the_thrust(ct, distance):
    sigma = wakes.gaussian_width(ct, distance, 0.03, high_thrust=True)
    mean = wakes.gaussian_deficit(ct, distance, 0.03, high_thrust=True)
    centre = mean / rotor_mean(lambda r: np.exp(-(r**2) / (2 * sigma**2)), 0)
    assert centre < 1.0001
    assert_allclose(8 * sigma**2 * centre * (2 - centre), ct, rtol=1e-4)


def test_the_starting_width_is_held_only_at_high_thrust():
    held = wakes.gaussian_width([0.75, 0.899, 1.5], 9, 0.03, high_thrust=True)
    assert_allclose(held, wakes.gaussian_width([0.75, 0.899, 0.899], 9, 0.03))
    assert_allclose(wakes.gaussian_width(0.96, 9, 0.03), 0.27 + 0.2 * np.sqrt(3))
    with refuses("ct = 2.1 is outside the range [0, 2]"):
        wakes.gaussian_width(2.1, 9, 0.03, high_thrust=True)


def test_a_fixed_starting_width_replaces_the_model_s_own():
    ratios = wakes.row_speeds([0.72, 0], 5, 0.04, wake="gaussian", start_width=0.3)
    assert_allclose(ratios, [1, 1 - 0.2 * 2 * (1 - np.exp(-0.5))])
    with refuses("start_width needs wake='gaussian'"):
        wakes.row_speeds([0.72, 0], 5, 0.04, start_width=0.3)
    with refuses("start_width = 0.0 is outside the range (0, inf)"):
        wakes.row_speeds([0.72, 0], 5, 0.04, wake="gaussian", start_width=0)


@pytest.mark.parametrize("cts", [0.8, []])
def test_thrusts_must_make_a_row(cts):
    with refuses("thrust_coefficients must list one or more turbines on its last axis"):
        wakes.row_speeds(cts, 7, 0.04)


@pytest.mark.parametrize("deficit", DEFICITS)
def test_offsets_of_zero_keep_their_shape(deficit):
    assert_allclose(deficit(0.8, 7, 0.04, [0, 0]), deficit(0.8, 7, 0.04, [0, 1e-9]))
    assert deficit(0.8, 7, 0.04, [0, 0]).shape == (2,)
