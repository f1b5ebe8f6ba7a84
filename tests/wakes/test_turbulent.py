import itertools
import re
from unittest import mock

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from windlib import datasets, disc, wakes
from windlib.turbine import Turbine
from windlib.wakes import _turbulent

V80 = datasets.turbine("vestas_v80")
SIEMENS = datasets.turbine("siemens_2_3mw")


# PyWake 2.6.20, Niayifar_PorteAgel_2016 with its defaults.
@pytest.mark.parametrize(
    ("site", "direction", "watts"),
    [
        ((V80, 8, 5, 7, 0.07), 0, [696000, 351995, 374900, 381748, 383198]),
        ((V80, 8, 5, 7, 0.07), 5, [696000, 494526, 514945, 513050, 505081]),
        ((SIEMENS, 9, 5, 4.3, 0.06), 0, [1308000, 383399, 436328, 449445, 459779]),
        ((SIEMENS, 9, 5, 4.3, 0.06), -5, [1308000, 560169, 703747, 719475, 708047]),
    ],
)
def test_the_row_matches_pywake(site, direction, watts):
    assert_allclose(wakes.turbulent_row(*site, direction_deg=direction), watts, atol=5)


@pytest.mark.parametrize(
    ("data", "site", "blur", "error"),
    [
        (datasets.horns_rev, (V80, 8, 10, 7, 0.07), 5, 0.0288),
        (datasets.lillgrund, (SIEMENS, 9, 8, 4.3, 0.06), 3.3, 0.1000),
    ],
)
def test_measured_rows_are_met_as_well_as_by_pywake(data, site, blur, error):
    angles = np.arange(-30, 30.1, 0.5)
    powers = wakes.turbulent_row(*site, direction_deg=angles)
    mean = wakes.direction_weights(angles, blur) @ powers
    misses = (mean / mean[0] - data().power_ratio.to_numpy())[1:]
    assert_allclose(np.sqrt(np.mean(misses**2)), error, atol=1e-4)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "name", ["nrel_5mw", "iea_15mw", "iea_3_4mw", "vestas_v80", "siemens_2_3mw"]
)
def test_no_wind_stops_a_sweep(name):
    speed, spacing, turbulence, angle = np.ix_(
        np.r_[0, 2.9:6:0.1, 6:27], [2, 3.3, 7], [0.02, 0.2], [0, 8, 89]
    )
    powers = wakes.turbulent_row(
        datasets.turbine(name), speed, 10, spacing, turbulence, direction_deg=angle
    )
    assert (powers >= 0).all()
    assert (powers[:32] <= powers[:32, ..., :1]).all()


def test_three_rotors_by_hand():
    speeds, intensities = wakes.turbulent_inflow([0.8, 0.6, 0], 6, 0.08)
    second = np.hypot(0.08, wakes.added_turbulence(0.8, 6, 0.08))
    third = np.hypot(0.08, wakes.added_turbulence([0.8, 0.6], [12, 6], 0.08).max())
    assert_allclose(intensities, [0.08, second, third])
    rates = wakes.expansion_rate([0.08, 0.08, second])
    near, far, last = wakes.gaussian_deficit([0.8, 0.8, 0.6], [6, 12, 6], rates)
    assert_allclose(speeds, [1, 1 - near, 1 - far - (1 - near) * last])


def test_a_wake_narrower_than_the_rotor_adds_only_its_share_of_turbulence():
    sigma = wakes.gaussian_width(0.1, 2, wakes.expansion_rate(0.02))
    added = 16 * sigma**2 * wakes.added_turbulence(0.1, 2, 0.02)
    for angle in (0, [0, 1e-6]):
        _, felt = wakes.turbulent_inflow([0.1, 0.1], 2, 0.02, direction_deg=angle)
        assert_allclose(felt[..., 1], np.hypot(0.02, added))


def test_arguments_broadcast_with_the_turbines_last():
    axes = [0, 6, 11], [5, 9], [0.05, 0.1], [0, 4]
    speed, spacing, turbulence, angle = np.ix_(*axes)
    powers = wakes.turbulent_row(
        V80, speed, 4, spacing, turbulence, direction_deg=angle
    )
    singly = [
        wakes.turbulent_row(V80, u, 4, s, i, direction_deg=d)
        for u, s, i, d in itertools.product(*axes)
    ]
    assert_allclose(powers, np.reshape(singly, (3, 2, 2, 2, 4)))
    assert wakes.turbulent_row(V80, [], 3, 7, 0.07).shape == (0, 3)
    assert_array_equal(wakes.turbulent_row(V80, 8, 1, 7, 0.07), [696000])


def test_missing_data_stays_in_its_slot():
    powers = wakes.turbulent_row(V80, [8, np.nan, 8], 3, 7, [0.07, 0.07, np.nan])
    assert_array_equal(np.isnan(powers), [[0, 0, 0], [1, 1, 1], [0, 1, 1]])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"turbulence": 7}, "turbulence = 7.0 is outside the range (0, 1). It is a f"),
        ({"turbulence": 0}, "turbulence = 0.0 is outside the range (0, 1)"),
        ({"spacing": 1.9}, "spacing = 1.9 is outside the range [2, inf). Closer"),
        ({"wind_speed": -1}, "wind_speed = -1.0 is outside the range [0, inf)"),
        ({"n": 0}, "n = 0 must be an integer of at least 1"),
        ({"direction_deg": 90}, "direction_deg = 90.0 is outside the range (-90, 90)"),
        ({"turbine": datasets.turbine("bergey_excel_10")}, "without thrust_coeff"),
    ],
)
def test_bad_rows_are_refused(change, message):
    good = {"turbine": V80, "wind_speed": 8, "n": 3, "spacing": 7, "turbulence": 0.07}
    with pytest.raises(ValueError, match=re.escape(message)):
        wakes.turbulent_row(**good | change)


@pytest.mark.parametrize("name", ["nrel_5mw", "vestas_v80", "siemens_2_3mw"])
@pytest.mark.parametrize("spacing", [2, 2.05, 4, 9])
def test_the_quick_way_along_the_row_agrees_with_the_general_one(name, spacing):
    site = (datasets.turbine(name), np.arange(0, 27, 0.37), 6, spacing, 0.07)
    general = wakes.turbulent_row(*site, direction_deg=1e-9)
    assert_allclose(wakes.turbulent_row(*site), general, atol=0.1)


@pytest.mark.parametrize(
    "options", [{}, {"reference_density": 1.0}, {"stationary_thrust_coefficient": 0.1}]
)
def test_rows_read_the_same_curves_as_the_turbine(options):
    table = [3, 5, 12, 20, 25, 26], [-1e3, 1e5, 2e6, 2e6, 1e6, 0]
    cts = [0.85, 0.8, 0.7, 0.2, 0.1, 0.05]
    turbine = Turbine(*table, 80, thrust_coefficients=cts, **options)
    speeds = np.arange(0, 28, 0.25)
    deficit = wakes.gaussian_deficit(
        turbine.thrust_coefficient(speeds), 7, wakes.expansion_rate(0.07)
    )
    expected = turbine.power([speeds, speeds * (1 - deficit)]).T
    assert_allclose(wakes.turbulent_row(turbine, speeds, 2, 7, 0.07), expected)


def test_an_ordinary_row_takes_the_quick_way():
    with mock.patch.object(_turbulent, "_march") as general:
        wakes.turbulent_row(V80, [6, 12], 2, 7, 0.07)
    general.assert_not_called()


def test_a_curve_that_runs_at_one_speed_keeps_a_missing_wind_missing():
    turbine = Turbine([10, 11], [1e6, 0], 80, thrust_coefficients=[0.8, 0])
    powers = wakes.turbulent_row(turbine, [9, 10, np.nan], 1, 7, 0.07)
    assert_array_equal(powers[:, 0], [0, 1e6, np.nan])


@pytest.mark.parametrize("n", [1, 3])
def test_thrusts_and_turbulence_broadcast(n):
    cts, levels = np.full((2, 1, n), [[[0.5]], [[0.8]]]), [0.05, 0.1, 0.15]
    one_by_one = [[wakes.turbulent_inflow(c, 7, i)[0] for i in levels] for [c] in cts]
    assert_allclose(wakes.turbulent_inflow(cts, 7, levels)[0], one_by_one)


def test_a_heavy_rotor_stirs_the_air_by_its_empirical_induction():
    a = disc.induction_from_thrust(1.5, high_thrust=True)
    expected = 0.73 * a**0.8325 * 0.07**0.0325 * 5**-0.32
    assert_allclose(wakes.added_turbulence(1.5, 5, 0.07), expected)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (wakes.added_turbulence, (3, 5, 0.07), "ct = 3.0 is outside the range [0, 2]"),
        (wakes.added_turbulence, (0.8, 0, 0.07), "distance = 0.0 is outside"),
        (wakes.direction_weights, ([np.inf], 5), "directions_deg = inf"),
        (
            wakes.turbulent_inflow,
            ([3], 5, 0.07),
            "thrust_coefficients = 3.0 is outside the range [0, 2]",
        ),
    ],
)
def test_a_value_out_of_range_is_named(function, arguments, message):
    with pytest.raises(ValueError, match=f"^{re.escape(message)}"):
        function(*arguments)


def test_every_public_function_is_listed():
    public = [name for name in dir(wakes) if not name.startswith("_")]
    assert sorted(wakes.__all__) == public
