import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from windlib import wakes
from windlib.wakes import _search


def test_the_search_finds_the_cascade_when_wakes_do_not_recover():
    found = wakes.best_inductions(4, 5, 0, addition="product")
    assert_allclose(found, [1 / 9, 1 / 7, 1 / 5, 1 / 3], atol=1e-3)
    assert_allclose(wakes.best_inductions(1, 5, 0.04), [1 / 3])


def test_the_search_finds_the_exact_optimum_of_two_discs():
    # The slope of 4a(1 - a)² + (16/27)(1 - 2aq)³ vanishes; q dilutes the wake.
    q = 1 / 1.56**2
    slope = 4 * np.array([3, -4, 1]) - 32 / 9 * q * np.array([4 * q**2, -4 * q, 1])
    found = wakes.best_inductions(2, 7, 0.04)
    assert_allclose(found, [np.roots(slope).min(), 1 / 3], atol=2e-4)


@pytest.mark.parametrize("wake", ["jensen", "gaussian"])
@pytest.mark.parametrize("addition", ["squares", "product"])
def test_no_row_on_a_grid_beats_the_search(wake, addition):
    spacing, expansion = [[4], [7]], [0.02, 0.03, 0.06]
    model = {"wake": wake, "addition": addition}
    found = wakes.best_inductions(5, spacing, expansion, **model)
    assert found.shape == (2, 3, 5)
    assert 0 <= found.min() <= found.max() <= 1 / 3
    grid = itertools.product(*[np.linspace(0, 1 / 3, 6)] * 4, [1 / 3])
    trials = np.array(list(grid))[:, None, None]
    rival = wakes.disc_row(trials, spacing, expansion, **model).sum(axis=-1).max(axis=0)
    power = wakes.disc_row(found, spacing, expansion, **model).sum(axis=-1)
    assert (power >= rival - 1e-9).all()


@pytest.mark.parametrize(
    ("rival", "expansion", "addition"),
    [
        (np.array([1, 0, 1, 0, 1, 0, 1]) / 3, 0.026, "product"),
        (np.array([1, 0, 0, 1, 0, 0, 1, 1]) / 3, 0.02, "product"),
        (np.array([1, 0, 0, 0, 1, 0, 0, 1, 0, 1]) / 3, 0.018, "product"),
        ([1 / 3, 0.13, 0.16, 0.16, 0.17, 0.14, 1 / 3, 1 / 3], 0.034, "squares"),
    ],
)
def test_the_search_climbs_past_lower_peaks(rival, expansion, addition):
    model = {
        "spacing": 5,
        "expansion": expansion,
        "wake": "gaussian",
        "addition": addition,
    }
    found = wakes.best_inductions(len(rival), **model)
    power, to_beat = wakes.disc_row([found, rival], **model).sum(axis=-1)
    assert power >= to_beat - 1e-9


def test_the_search_keeps_a_missing_case_missing():
    found = wakes.best_inductions(2, [7, np.nan, 7], [0.04, 0.04, np.nan])
    assert_array_equal(np.isnan(found), [[0, 0], [1, 1], [1, 1]])
    assert_array_equal(found[0], wakes.best_inductions(2, 7, 0.04))


@pytest.mark.parametrize(
    ("n", "spacing", "expansion"), [(8, 4.9, 0.023), (8, 4.8, 0.024), (12, 7, 0.035)]
)
def test_no_choice_of_discs_to_switch_off_beats_the_search(n, spacing, expansion):
    model = {"wake": "gaussian", "addition": "product"}
    found = wakes.best_inductions(n, spacing, expansion, **model)
    rows = [found, *itertools.product([0, 1 / 3], repeat=n)]
    power = wakes.disc_row(rows, spacing, expansion, **model).sum(axis=-1)
    assert power[0] >= power[1:].max() - 1e-9


def test_any_setting_can_be_searched_between_its_own_limits():
    def total(rows):
        return -((rows - [0.5, 2.345, 7]) ** 2).sum(axis=-1)

    found = wakes.best_settings(total, 3, eased=[1, 0], greedy=4)
    assert_allclose(found, [[1, 2.345, 4], [0.5, 2.345, 4]], atol=4e-3)


@pytest.mark.parametrize("name", ["eased", "greedy"])
def test_an_endless_limit_is_named(name):
    with pytest.raises(ValueError, match=f"^{name} = inf"):
        wakes.best_settings(np.sum, 2, **{"eased": 0, "greedy": 1} | {name: np.inf})


def test_restarts_find_a_peak_that_no_first_start_reaches():
    """Each setting has a peak at both ends, and every start has the last at 1."""

    def total(rows):
        return 1e4 * ((rows - [0.3, 0.7, 0.3, 0.6]) ** 2).sum(axis=-1)

    assert_array_equal(wakes.best_settings(total, 4, eased=0, greedy=1), [1, 0, 1, 0])


@pytest.mark.parametrize("sweep", [_search._in_turn, _search._at_once])
def test_a_sweep_moves_each_setting_uphill_and_stops_at_its_limits(sweep):
    def height(rows):
        return -((rows - [2, -1, 0.5, 0.9, 0.1]) ** 2).sum(axis=-1)

    rows = np.array([[0.9, 0.1, 0.5, 0.5, 0.5], [0, 1, 0, 1, 0]])
    moved, heights = sweep(height, rows, height(rows), 0.25)
    assert_allclose(moved, [[1, 0, 0.5, 0.75, 0.25], [0.25, 0.75, 0.25, 1, 0]])
    assert_allclose(heights, height(moved))


@pytest.mark.parametrize("n", [4, 10, 14])
def test_the_starts_hold_every_pattern_fully_and_half_eased(n):
    starts = set(map(tuple, _search._patterns(n)))
    periods = [n - 1] if n <= 10 else range(1, 10)
    rows = {
        (*np.resize(pattern, n - 1), 1)
        for period in periods
        for eased in (0, 0.5)
        for pattern in itertools.product([eased, 1], repeat=period)
    }
    assert rows <= starts
    assert len(starts - rows) == 1  # the cascade's optimum


def test_neighbours_differ_by_a_switch_a_swap_or_a_shift():
    a, b, c, d = row = np.array([0.1, 0.2, 0.3, 0.4])
    switched = {(*row[:i], s, *row[i + 1 :]) for i in range(4) for s in (0, 0.5, 1)}
    swapped = {(b, a, c, d), (a, c, b, d), (a, b, d, c)}
    dropped = {(b, c, d, d), (a, c, d, d), (a, b, d, d)}
    doubled = {(a, a, b, d), (a, b, b, d), (a, b, c, d)}
    found = set(map(tuple, _search._neighbours(row)))
    assert found == switched | swapped | dropped | doubled
