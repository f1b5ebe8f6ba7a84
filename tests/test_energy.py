import dataclasses
import math
import re
import warnings
from datetime import timedelta

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from windlib import datasets
from windlib.energy import (
    exceeded_energy,
    fit_weibull,
    net_energy,
    record_energy,
    speed_at_height,
    weibull_energy_kwh,
)
from windlib.turbine import Turbine

# 100 kW for each m/s from 5 to 20 m/s, so that energies can be worked in the head.
RAMP = Turbine([5, 20, 25], [5e5, 2e6, 2e6], 150)
NREL = datasets.turbine("nrel_5mw")


def record(minutes, speeds=10.0):
    times = pd.Timestamp("2024-01-01") + pd.to_timedelta(list(minutes), unit="min")
    return pd.Series(speeds, index=times)


def summary(*args, **kwargs):
    result = record_energy(RAMP, *args, **kwargs)
    return approx((result.energy_kwh, result.capacity_factor, result.coverage))


def refused(message):
    return pytest.raises(ValueError, match=f"^{re.escape(message)}$")


def test_the_nrel_5mw_in_a_rayleigh_wind_matches_quadrature():
    energy = weibull_energy_kwh(NREL, 7.5 / math.gamma(1.5), 2)
    assert isinstance(energy, float)
    assert energy == approx(16.698e6, abs=500)


@given(st.floats(3, 15), st.floats(0.5, 6), st.floats(0.7, 1.5))
def test_a_flat_curve_gives_the_share_of_time_that_it_runs(scale, shape, density):
    flat = Turbine([4, 25], [1e5, 1e5], 100)
    cut_in = 4 * (1.225 / density) ** (1 / 3)
    running = math.exp(-((cut_in / scale) ** shape)) - math.exp(
        -((25 / scale) ** shape)
    )
    assert weibull_energy_kwh(flat, scale, shape, density) == approx(876e3 * running)


@pytest.mark.filterwarnings("error")
def test_a_linear_curve_gives_the_mean_speed():
    linear = Turbine([0, 25], [0, 2.5e6], 100)
    assert weibull_energy_kwh(linear, 1, 1) == approx(876e3, rel=4e-6)


@pytest.mark.filterwarnings("error")
def test_a_huge_shape_is_a_steady_wind():
    assert weibull_energy_kwh(RAMP, 10, 5000) == approx(8760e3, rel=1e-3)


def test_weibull_arguments_broadcast_and_nan_stays_in_its_slot():
    energy = weibull_energy_kwh(NREL, [[8], [np.nan]], [2, np.nan, 2], [1.2, 1, np.nan])
    assert np.isnan(energy).tolist() == [[False, True, True], [True] * 3]
    assert energy[0, 0] == weibull_energy_kwh(NREL, 8, 2, 1.2)


@pytest.mark.parametrize("name", ["scale", "shape", "density"])
def test_weibull_arguments_must_be_positive(name):
    with refused(f"{name} = 0.0 is outside the range (0, inf)"):
        weibull_energy_kwh(NREL, **{"scale": 8, "shape": 2, name: 0})


@given(st.floats(0.1, 15), st.floats(1.5, 19))
def test_the_fit_recovers_a_weibull_wind(scale, shape):
    shares = (np.arange(20_000) + 0.5) / 20_000
    speeds = scale * (-np.log(shares)) ** (1 / shape)
    assert fit_weibull(speeds) == approx((scale, shape), rel=1e-3)


def test_the_fit_keeps_mean_and_mean_cube_with_calms_in_and_gaps_out():
    scale, shape = fit_weibull([0, 0, 0, 0, np.nan, 0.5])
    assert scale * math.gamma(1 + 1 / shape) == approx(0.1)
    assert scale**3 * math.gamma(1 + 3 / shape) == approx(0.025)


def test_the_fit_reaches_the_lowest_shape():
    # A shape of 1/2 has a mean cube of 90 cubed means; these speeds have 89.5.
    assert fit_weibull([1] * 100 + [0] * 846)[1] == approx(0.5, abs=1e-3)


def test_a_result_cannot_be_changed():
    with pytest.raises(dataclasses.FrozenInstanceError):
        record_energy(RAMP, record([0, 10])).hours = 1


def test_the_fit_refuses_what_is_no_weibull_wind():
    for speeds in [], [0, 0], [np.nan]:
        with refused("speeds has no value above 0"):
            fit_weibull(speeds)
    with refused("speeds = -1.0 is outside the range [0, inf)"):
        fit_weibull([5, -1])
    for speeds, ratio in ([7, 7], 1), ([0] * 9 + [5], 100):
        with refused(
            "speeds fit no Weibull shape in the range [0.5, 20]: "
            f"their mean cube is {ratio} times the cube of their mean"
        ):
            fit_weibull(speeds)


def test_six_ten_minute_rows_at_1000_kw_are_1000_kwh():
    result = record_energy(RAMP, record(range(0, 60, 10)))
    assert dataclasses.astuple(result) == approx((1000, 0.5, 1, 1))
    assert result.yearly_energy_kwh == approx(8760e3)


@pytest.mark.filterwarnings("ignore:The mean speed is 22")
@pytest.mark.parametrize("zone", [None, "UTC", "Europe/Paris"])
def test_rated_output_through_the_leap_year_is_a_capacity_factor_of_one(zone):
    times = pd.date_range("2024", "2025", freq="h", inclusive="left", tz=zone)
    result = record_energy(RAMP, pd.Series(22.0, index=times))
    assert dataclasses.astuple(result) == (2000 * 8784, 1, 1, 8784)
    assert result.yearly_energy_kwh == 2000 * 8760


@pytest.mark.parametrize("dtype", ["float64", "Float64", "Int64"])
def test_a_missing_speed_is_left_out_but_a_calm_counts(dtype):
    speeds = record([0, 60, 120, 180], [10, None, 0, 20]).astype(dtype)
    assert summary(speeds) == (3000, 0.5, 0.75)


def test_missing_rows_at_either_end_lower_the_coverage():
    assert summary(record([0, 60, 120, 180], [None, 10, 10, None])) == (2000, 0.5, 0.5)


def test_a_gap_is_not_filled_with_the_last_value():
    assert summary(record([0, 60, 120, 540], [10, 10, 20, 20])) == (6000, 0.75, 0.4)


def test_a_repeated_instant_counts_once_at_its_mean_power():
    speeds = record([0, 0, 60, 60, 120, 120], [10, 10, 0, 20, None, 10])
    assert summary(speeds) == (3000, 0.5, 1)


def test_an_extra_row_between_two_others_adds_no_time():
    speeds = record([0, 60, 120, 135, 180], [10, 10, 10, 20, 10])
    assert summary(speeds) == (4750, 4750 / 8000, 1)


def test_the_shortest_of_equally_common_steps_is_the_interval():
    assert summary(record([0, 120, 180])) == (3000, 0.5, 0.75)


def test_the_interval_can_be_given():
    half_hour = timedelta(minutes=30)
    assert summary(record([0, 60]), interval=half_hour) == (1000, 0.5, 2 / 3)
    assert summary(record([0]), interval=pd.Timedelta("1s")) == (1 / 3.6, 0.5, 1)


@pytest.mark.parametrize("unit", ["s", "ms", "us", "ns"])
def test_the_resolution_of_the_index_does_not_matter(unit):
    speeds = record([0, 30])
    assert summary(speeds.set_axis(speeds.index.as_unit(unit))) == (1000, 0.5, 1)


@given(st.permutations(range(5)))
def test_the_order_of_the_rows_does_not_matter(order):
    speeds = record([0, 60, 60, 120, 240], [10, 10, 20, 5, 20]).iloc[order]
    assert summary(speeds) == (5000, 0.625, 0.8)


def test_each_row_can_have_its_own_density():
    speeds = record([60, 0, 120], [10, 22, 10])
    densities = [1.225 * 0.8**3, 1.225, np.nan]
    for density in densities, pd.Series(densities, index=speeds.index):
        assert summary(speeds, density) == (2800, 0.7, 2 / 3)


@pytest.mark.parametrize(
    ("speeds", "options", "message"),
    [
        ([8, 9], {}, "speeds must be a pandas Series, not list"),
        (pd.Series([8, 9]), {}, "speeds must have a DatetimeIndex, not RangeIndex"),
        (record([0, np.nan]), {}, "speeds has no time at position 1"),
        (record([0, 10], -9), {}, "speeds = -9.0 is outside the range [0, inf)"),
        (record([]), {}, "the record has no row with both a speed and a density"),
        (
            record([0, 10], np.nan),
            {},
            "the record has no row with both a speed and a density",
        ),
        (
            record([0, 0]),
            {},
            "speeds has only one instant, so give its length as interval",
        ),
        (
            record([0, 10]),
            {"density": record([10, 0], 1.2)},
            "density must have the same index as speeds",
        ),
        (
            record([0, 10]),
            {"density": [1.2] * 3},
            "density must be one value or 2, not shape (3,)",
        ),
        (record([0]), {"interval": 10}, "interval = 10 must be a timedelta above zero"),
        (
            record([0]),
            {"interval": timedelta(0)},
            "interval = datetime.timedelta(0) must be a timedelta above zero",
        ),
    ],
)
def test_a_bad_record_is_refused_with_its_cause(speeds, options, message):
    with refused(message):
        record_energy(RAMP, speeds, **options)


def test_the_log_law_gains_equally_for_each_tenfold_height():
    speeds = speed_at_height(6, 10, [1, 10, 100], roughness=0.1)
    assert speeds == approx([3, 6, 9])


def test_the_power_law_gains_in_proportion():
    assert speed_at_height([0, 5], 10, 160, exponent=0.25) == approx([0, 10])
    assert speed_at_height(5, 10, 160, exponent=0) == 5
    assert speed_at_height(5, 10, 20, exponent=[-1, 1]) == approx([2.5, 10])
    assert np.isnan(speed_at_height(5, [np.nan, 10], 10, exponent=[0, np.nan])).all()


@pytest.mark.parametrize(
    ("arguments", "law", "message"),
    [
        ((5, 10, 80), {}, "exactly one of roughness"),
        ((5, 10, 80), {"roughness": 0.1, "exponent": 0.1}, "exactly one of roughness"),
        ((5, 1, 80), {"roughness": 1}, "height 1 m must be above the roughness"),
        ((5, 10, [80, 0.5]), {"roughness": 1}, "height 0.5 m must be above"),
        ((5, 10, 80), {"roughness": 0}, "roughness = 0.0 is outside"),
        ((5, 10, 80), {"exponent": 7}, "exponent = 7.0 is outside the range [-1, 1]"),
        ((-5, 10, 80), {"exponent": 0.1}, "speed = -5.0 is outside"),
        ((5, 0, 80), {"exponent": 0.1}, "height = 0.0 is outside"),
        ((5, 10, 0), {"exponent": 0.1}, "new_height = 0.0 is outside"),
    ],
)
def test_a_bad_profile_is_refused(arguments, law, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        speed_at_height(*arguments, **law)


@pytest.mark.parametrize("step", ["12h", "D", "W", "MS"])
def test_long_means_get_a_warning(step):
    speeds = pd.Series(8.0, pd.date_range("2024", periods=30, freq=step))
    with pytest.warns(UserWarning, match="means hide the spread") as caught:
        assert record_energy(RAMP, speeds).coverage == approx(1)
    assert [warning.filename for warning in caught] == [__file__]
    assert str(caught[0].message).endswith(
        " h. Daily, weekly or monthly means hide the spread of the wind, so the energy "
        "is wrong, and usually far too low. Use 10-minute or hourly speeds."
    )


def test_daily_means_cost_a_real_record_a_ninth_of_its_energy():
    v80, speeds = datasets.turbine("vestas_v80"), datasets.la_haute_borne()["speed"]
    with pytest.warns(UserWarning, match="far too low"):
        daily = record_energy(v80, speeds.resample("D").mean()).yearly_energy_kwh
    assert daily / record_energy(v80, speeds).yearly_energy_kwh == approx(
        0.89, abs=5e-3
    )


def test_each_stretch_is_counted_at_its_own_step():
    # 5 h hourly, 2 h at 10 minutes, a gap of 3 h, then 1 h at 10 minutes.
    speeds = record([*range(0, 300, 60), *range(300, 420, 10), *range(600, 660, 10)])
    with pytest.warns(UserWarning, match="from 60 to 10 minutes after 5 rows"):
        assert summary(speeds) == (8000, 0.5, 8 / 11)
    with warnings.catch_warnings(action="error"):
        assert record_energy(RAMP, speeds, interval=timedelta(minutes=10)).hours == (
            approx(23 / 6)
        )


def test_a_day_at_another_step_is_found_in_a_long_record():
    speeds = record([*range(0, 1440, 60), *range(1440, 60_000, 10)])
    with pytest.warns(UserWarning, match="from 60 to 10 minutes after 24 rows"):
        assert record_energy(RAMP, speeds).coverage == approx(1)


@pytest.mark.filterwarnings("error")
def test_ordinary_gaps_get_no_warning():
    speeds = datasets.la_haute_borne()["speed"]
    winter = speeds[speeds.index.month.isin([1, 12])]
    assert record_energy(RAMP, winter).coverage == approx(2 / 12, abs=0.01)
    thinned = speeds.sample(frac=0.7, random_state=0)
    assert record_energy(RAMP, thinned).coverage == approx(0.7, abs=0.01)


@pytest.mark.parametrize("speed", [0.9, 15.1])
def test_an_implausible_mean_gets_a_warning_unless_the_record_is_short(speed):
    with pytest.warns(UserWarning, match=f"The mean speed is {speed} m/s"):
        record_energy(RAMP, record(range(24), speed))
    with warnings.catch_warnings(action="error"):
        record_energy(RAMP, record(range(23), speed))


def test_each_loss_takes_its_share_of_what_is_left():
    assert net_energy(200, [0.5, 0.1]) == approx(90)
    assert net_energy(200, 0.25) == 150
    assert net_energy(200, []) == 200
    assert net_energy(200, [0, 1]) == 0
    assert net_energy([[0, 10, np.nan]], [0.2]) == approx(
        np.array([[0, 8, np.nan]]), nan_ok=True
    )


@pytest.mark.parametrize("probability", [0.1, 0.5, 0.75, 0.9, 0.99])
def test_exceeded_energy_is_beaten_as_often_as_it_says(probability):
    errors = np.random.default_rng(0).normal(0, [0.03, 0.04, 0.12], (100_000, 3))
    outcomes = 50 * (1 + errors.sum(axis=1))
    promise = exceeded_energy(50, [0.03, 0.04, 0.12], probability)
    assert (outcomes > promise).mean() == approx(probability, abs=0.004)


def test_exceeded_energy_is_the_p90_by_default():
    assert exceeded_energy(100, 0.1) == approx(87.18448)
    assert exceeded_energy(100, []) == 100
    assert exceeded_energy(100, 0.78) == approx(0.03898, abs=1e-5)
    assert exceeded_energy([0, 100, np.nan], [0.06, 0.08]) == approx(
        [0, 87.18448, np.nan], nan_ok=True
    )


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (net_energy, (-0.5, [0.1]), r"^gross = -0\.5"),
        (net_energy, (1, [1.5]), r"^losses\b.*1\.5.*\bwrite 5% as 0\.05$"),
        (net_energy, (1, [-0.1]), r"^losses\b.*-0\.1"),
        (net_energy, (1, [[0.1, 0.2]]), r"^losses must be a flat list.*\(1, 2\)"),
        (exceeded_energy, (-0.5, [0.1]), r"^p50 = -0\.5"),
        (exceeded_energy, (1, [8]), r"^uncertainties\b.*8.*write 5% as 0\.05"),
        (exceeded_energy, (1, [0.1], 90), r"^probability = 90.*\(0, 1\)"),
        (exceeded_energy, (1, [0.1], 1), r"^probability = 1"),
        (exceeded_energy, (1, [0.1], 0), r"^probability = 0"),
        (exceeded_energy, (1, [0.1], [0.5, 0.9]), r"^probability must be one number"),
        (exceeded_energy, (1, [0.79]), r"total 0\.79 are too large.*0\.9 is negative"),
    ],
)
def test_a_forecast_refuses_what_it_cannot_mean(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)


def days_apart(*gaps):
    """Return single days of hourly speeds, with these many days absent between."""
    starts = np.cumsum([0, *gaps]) + np.arange(len(gaps) + 1)
    return record((1440 * starts[:, None] + np.arange(0, 1440, 60)).ravel())


def test_rows_scattered_over_years_get_a_warning():
    with pytest.warns(UserWarning, match="spread over") as caught:
        assert record_energy(RAMP, days_apart(*[61] * 12)).hours == 13 * 24
    assert [str(warning.message) for warning in caught] == [
        "The rows are spread over 2.0 years, most of which have none, so the coverage "
        "is low. A typical year that is made of months from different years does this. "
        "The gaps add nothing to the hours or energy."
    ]
    with pytest.warns(UserWarning, match="spread over 1.0 years"):
        record_energy(RAMP, days_apart(365))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("gaps", [[364], [60] * 12, [200, 50, 50, 50, 50]])
def test_a_short_span_or_short_gaps_are_not_scatter(gaps):
    assert record_energy(RAMP, days_apart(*gaps)).hours == 24 * (len(gaps) + 1)


def test_a_few_long_steps_are_a_stretch_if_they_fill_a_tenth_of_the_record():
    speeds = record([*range(0, 720, 180), *range(720, 6000, 10)])
    with pytest.warns(UserWarning, match="time step changes") as caught:
        assert record_energy(RAMP, speeds).coverage == approx(1)
    assert str(caught[0].message) == (
        "The time step changes from 180 to 10 minutes after 4 rows. Each row is "
        "counted for its own step. To count the longer steps as gaps, give the shorter "
        "as interval=timedelta(...)."
    )


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("speed", [1.0, 15.0])
def test_the_ends_of_the_plausible_range_are_plausible(speed):
    assert record_energy(RAMP, record(range(0, 1440, 60), speed)).hours == 24
