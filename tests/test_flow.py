"""The flow solver, against theory that it does not know and against exact solutions."""

import re
from dataclasses import replace
from functools import cache
from unittest import mock

import numpy as np
import pytest
import sympy as sp
from scipy.optimize import brentq

from windlib import disc, flow
from windlib.flow import _grid, _guess, _newton
from windlib.flow._equations import Equations, across, along

solve = cache(flow.solve_disc)


def momentum_theory(ct, blockage):
    """Return C_P from mass, momentum and Bernoulli's equation, for wake speed b."""

    def bypass(b):
        return np.sqrt(ct + b**2)

    def imbalance(b):
        wake = (bypass(b) - 1) / (bypass(b) - b)
        flux = wake * b**2 + (1 - wake) * bypass(b) ** 2
        return (bypass(b) ** 2 - 1) / 2 - blockage * ct / 2 - (flux - 1)

    if not blockage:
        return disc.power_coefficient(disc.induction_from_thrust(ct))
    b = brentq(imbalance, np.sqrt(max(1 - ct, 0)), 1)
    return ct * b * (bypass(b) - 1) / (bypass(b) - b) / blockage


@pytest.mark.parametrize("blockage", [0, 0.01, 0.1, 0.2])
@pytest.mark.parametrize("share", [0.01, 0.5, 1])
def test_power_is_within_half_a_per_cent_of_theory(share, blockage):
    ct = share * 8 * (1 + blockage) / (9 * (1 - blockage) ** 2)
    theory = momentum_theory(ct, blockage)
    assert solve(ct, blockage).power_coefficient == pytest.approx(theory, rel=0.005)
    if share == 1:
        assert disc.blocked_power_limit(blockage) == pytest.approx(theory)


def test_a_disc_that_nearly_fills_its_tunnel_bears_a_heavy_load():
    coarse, fine = (solve(40, 0.8, cells=n).power_coefficient for n in (8, 16))
    theory = momentum_theory(40, 0.8)
    assert theory < fine < coarse < 1.07 * theory


def test_no_load_leaves_the_wind_alone():
    calm = solve(0, cells=4)
    assert calm.power_coefficient == 0
    np.testing.assert_allclose(calm.speed, 1)
    np.testing.assert_allclose(calm.pressure, 0, atol=1e-10)


@pytest.mark.parametrize("viscosity", [0, 0.03, 0.5])
def test_light_load_converges_to_the_exact_solution(viscosity):
    def error(cells):
        found = solve(1e-4, viscosity=viscosity, cells=cells)
        near = np.abs(found.x) < 10
        x = found.x[near]
        rim = np.hypot(x, 1)
        exact = (1 + x / rim) / 4
        if viscosity:
            exact *= 1 - np.exp((x - rim) / (2 * viscosity))
        return np.abs((1 - found.u[near, 0]) / 1e-4 - exact).max()

    assert error(12) < 0.008
    assert error(12) < error(6) / 3


@cache
def manufactured():
    """Return a made-up flow, and the force that Navier-Stokes says it needs."""
    x, r = sp.symbols("x r")
    first, second = 1 + sp.sin(x) / 4, (1 + sp.cos(x) / 2) / 5
    psi = first * r**2 / 2 + second * r**4 / 4
    u, v = sp.expand(psi.diff(r) / r), sp.expand(-psi.diff(x) / r)
    p = sp.cos(x) * r**2 / 7

    def imbalance(f):
        return u * f.diff(x) + v * f.diff(r) - laplacian(f) / 3

    def laplacian(f):
        return f.diff(x, 2) + f.diff(r, 2) + f.diff(r) / r

    f_x, f_r = imbalance(u) + p.diff(x), imbalance(v) + p.diff(r) + v / r**2 / 3
    fields = [p + (u**2 + v**2) / 2, v.diff(x) - u.diff(r), f_x + f_r * v / u, f_r / u]
    area = (sp.sqrt(first**2 + 4 * second * r) - first) / (2 * second)  # r is ψ here
    return [sp.lambdify([x, r], f) for f in [area, *fields]]


def truncation_errors(cells):
    area_at, head_at, vorticity_at, along_stream, along_radius = manufactured()
    x = np.linspace(-1, 1, 2 * cells + 1)[:, None]
    band = np.arange(1, cells + 1) / cells
    equations = Equations(x[:, 0], [band, band], 2.0, [(cells, 0.0)], viscosity=1 / 3)
    psi = np.r_[0, band, 1 + band] ** 2 / 2
    area = area_at(x, psi)
    r = np.sqrt(2 * np.abs(area))
    head = np.zeros_like(area)
    head[:-1, :-1] = head_at(along(x), np.sqrt(2 * area_at(along(x), across(psi))))
    unknowns = np.append([area, head, vorticity_at(x, r)], 1)
    errors = equations.residual(*equations.unpack(unknowns))
    errors = errors[:-1].reshape(equations.shape)[:, 1:-1]
    x, r = x[1:-1], r[1:-1]
    middles = np.sqrt(2 * area_at(x, across(psi)))
    return np.array(
        [
            np.abs(errors[0, :, 1:-1]).mean(),
            np.abs(errors[1, :, :-1] * cells - along_stream(x, middles)).mean(),
            np.abs(errors[2, :, 1:-1] - along_radius(x, r[:, 1:-1])).mean(),
        ]
    )


def test_the_equations_are_navier_stokes_to_second_order():
    coarse, fine = truncation_errors(20), truncation_errors(40)
    assert np.all(fine < 1e-3)
    assert np.all(coarse / fine > 3.2)


@pytest.mark.parametrize("viscosity", [0, 0.05])
def test_the_jacobian_misses_nothing(viscosity):
    x, bands = _grid.stations(1.0, 12, 4), _grid.bands(2, 12, 4)
    equations = Equations(x, bands, 12, [(9, 0.2), (8, 0.5)], viscosity, (1.2, 2))
    random = np.random.default_rng(0)
    unknowns = _guess.uniform_wind(equations)
    unknowns += 1e-4 * random.normal(size=len(unknowns))
    step = 1e-8 * random.normal(size=len(unknowns))
    after, before = (
        equations.residual(*equations.unpack(unknowns + way * step)) for way in (1, -1)
    )
    errors = equations.residual(*equations.unpack(unknowns))
    predicted = 2 * _newton._slopes(equations)(unknowns, errors) @ step
    np.testing.assert_allclose(predicted, after - before, rtol=1e-4, atol=1e-12)


def test_no_mixing_is_the_limit_of_little_mixing():
    """The two are solved for different unknowns."""
    none, little = (solve(0.8, 0.1, viscosity=nu, cells=6) for nu in (0, 1e-10))
    np.testing.assert_allclose(none.u, little.u, atol=1e-5)
    np.testing.assert_allclose(none.pressure, little.pressure, atol=1e-5)


def test_a_coarse_grid_gives_a_close_guess_and_the_same_flow():
    def equations(cells):
        x = _grid.stations(None, 20, cells)
        return Equations(x, _grid.bands(1, 20, cells), 20, [(len(x) // 2, 0.9)], 0.02)

    coarse, fine = equations(4), equations(8)
    rough = _newton.newton(coarse, _guess.uniform_wind(coarse))
    guesses = _guess.refined(rough, coarse, fine), _guess.uniform_wind(fine)
    first, second = (_newton.newton(fine, guess) for guess in guesses)
    np.testing.assert_allclose(fine.sizes(first), fine.sizes(second), rtol=1e-6)
    for near, far, true in zip(*map(fine.unpack, [*guesses, first]), strict=True):
        assert np.abs(near - true).mean() < np.abs(far - true).mean() / 3


def test_the_error_falls_with_the_grid_and_the_domain():
    coarse, fine = (solve(5 / 3, 0.2, cells=n).power_coefficient for n in (6, 12))
    assert abs(fine - 25 / 27) < abs(coarse - 25 / 27)
    small, large = (solve(8 / 9, cells=6, reach=n).power_coefficient for n in (10, 40))
    assert abs(large - 16 / 27) < abs(small - 16 / 27) / 8


@pytest.mark.parametrize("viscosity", [0, 0.02])
def test_momentum_and_energy_balance(viscosity):
    found = solve(1.0, 0.1, viscosity=viscosity)
    u, p, areas = found.u[-1], found.pressure[-1], found.areas[-1]
    assert areas.sum() == pytest.approx(10)
    assert (u * areas).sum() == pytest.approx(10)
    assert -((p + 2 * u * (u - 1)) * areas).sum() == pytest.approx(1, rel=0.01)
    lost = found.heat[-1] + (u * (u - 1) ** 2 * areas).sum()
    assert lost == pytest.approx(1 - found.power_coefficient, rel=0.03)


def test_two_discs_run_from_one_disc_to_the_cascade():
    near = solve(0.6, second=(8 / 9 - 0.6, 0.05), cells=6)
    far = solve(16 / 25, second=(8 / 25, 100), cells=6)
    assert near.power_coefficient == pytest.approx(16 / 27, rel=0.01)
    np.testing.assert_allclose(far.disc_speeds, [4 / 5, 2 / 5], rtol=0.005)
    np.testing.assert_allclose(far.thrusts, [16 / 25, 8 / 25])


def test_a_second_disc_may_stand_in_a_wake_that_has_recovered():
    pair = solve(0.8, second=(0.2, 20), viscosity=0.05, cells=6)
    alone = solve(0.8, viscosity=0.05, cells=6)
    assert pair.disc_speed == pytest.approx(alone.disc_speed, rel=0.002)
    assert pair.disc_speeds[1] > pair.disc_speed + 0.05


def test_a_hill_is_a_vortex_ring_that_does_no_work():
    hill = solve(0, hill=(1.2, 4))
    x = np.array([-8, -4, 0, 4, 8])
    ring = 1 + 0.2 / (1 + x**2 / 16) ** 1.5
    np.testing.assert_allclose(hill.sample("u", x, 0), ring, atol=0.01)
    np.testing.assert_allclose(hill.pressure + hill.speed**2, 1)


def test_the_pressure_jumps_by_the_load():
    found = solve(0.5, 0.1)
    before, behind = found.sample("pressure", [-0.04, 0.04], 0)
    assert before - behind == pytest.approx(0.5, abs=0.02)
    assert "0.43" in repr(found)


def test_sampling_broadcasts_mirrors_and_keeps_nan():
    found = solve(0.5, 0.1)
    values = found.sample("speed", [0, 1, np.nan], [[-0.5], [0.5], [np.nan]])
    np.testing.assert_array_equal(values[0], values[1])
    assert np.isnan(values).tolist() == [[0, 0, 1], [0, 0, 1], [1, 1, 1]]
    assert found.sample("v", found.x[30], found.r[30, 5]) == found.v[30, 5] > 0


def test_parcels_follow_streamlines_and_slow_down():
    found = solve(0.5, 0.1)
    assert found.streamline(found.disc_speed**0.5, 0) == pytest.approx(1)
    t, x, r = found.path(0.5, np.linspace(-20, 20, 81))
    speed = np.diff(x) / np.diff(t)
    assert t[0] == 0
    assert speed[0] == pytest.approx(1, abs=1e-3)
    assert speed[-1] == pytest.approx(found.u[-1, 0], abs=1e-3)
    assert speed[-1] * r[-1] ** 2 == pytest.approx(0.5**2, rel=1e-3)


@pytest.mark.parametrize(("ct", "why"), [(1, "all but stops"), (1.5, "swells")])
def test_too_heavy_a_load_says_why(ct, why):
    with pytest.raises(flow.ConvergenceError, match=f"{why}.*Lower the load"):
        solve(ct, cells=4)


def test_running_out_of_steps_is_an_error(monkeypatch):
    monkeypatch.setattr(_newton, "_MOST_STEPS", 2)
    with pytest.raises(flow.ConvergenceError, match="not settled in 2 steps"):
        flow.solve_disc(0.8, cells=4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"ct": -0.1}, "ct = -0.1 is outside the range [0, 1000]"),
        ({"ct": np.nan}, "ct must be one number"),
        ({"ct": [0.1, 0.2]}, "ct must be one number"),
        ({"blockage": 1}, "blockage = 1.0 is outside the range [0, 0.9]"),
        ({"viscosity": -1}, "viscosity = -1.0 is outside the range [0, 1]"),
        (
            {"cells": 10**6},
            "cells = 1000000.0 is outside the range [4, 40]. "
            "A finer grid would be too slow to solve.",
        ),
        ({"cells": 3}, "cells = 3 must be an integer of at least 4"),
        ({"cells": 8.5}, "cells = 8.5"),
        ({"reach": 2}, "reach = 2.0 is outside the range [3, 1000]"),
        ({"second": 0.3}, "second must be the pair (ct, spacing), not 0.3"),
        ({"second": (np.inf, 1)}, "second = inf"),
        (
            {"second": (0.3, 0)},
            "the second disc's spacing = 0.0 is outside the range [0.05, 200]",
        ),
        (
            {"second": (0, 1)},
            "the second disc's ct = 0.0 is outside the range [0.0001, 1000]",
        ),
        ({"hill": 3}, "hill must be the pair (speed_up, radius), not 3"),
        ({"hill": (3, 4)}, "the hill's speed_up = 3.0 is outside the range [0.7, 1.5]"),
        ({"hill": (1.2, 1)}, "the hill's radius = 1.0 is outside the range [2, inf)"),
        (
            {"hill": (1.2, 4), "reach": 15},
            "a hill of radius 4 needs walls 16 radii away, not 15: lower the blockage",
        ),
    ],
)
def test_bad_input_is_refused(arguments, message):
    with pytest.raises(ValueError, match=f"^{re.escape(message)}"):
        flow.solve_disc(**{"ct": 0.5} | arguments)


def test_a_hill_may_take_all_the_room_that_it_is_allowed():
    assert solve(0, hill=(1.2, 4), reach=16, cells=4).disc_speed > 1.15


def test_bad_questions_are_refused():
    found = solve(0.5, 0.1)
    for message, question in {
        "not one of": lambda: found.sample("colour", 0, 0),
        "x = 500": lambda: found.sample("u", 500, 0),
        "r = 4": lambda: found.sample("u", 0, 4),
        "start = 4": lambda: found.streamline(4, 0),
        "start must be one number": lambda: found.streamline([0.1, 0.2], 0),
        "rising": lambda: found.path(0.5, [1, 0]),
    }.items():
        with pytest.raises(ValueError, match=message):
            question()


def test_heating_is_that_of_a_known_strain_on_a_slanting_grid():
    x = np.linspace(0, 1, 5)
    lines = np.linspace(0, 2, 7) * (1 + 0.3 * x[:, None])
    place = x[:, None]
    found = replace(solve(0.5, 0.1), x=x, streamlines=lines, viscosity=0.5)
    r = found.r
    found = replace(found, u=1 + 0.2 * place + 0.7 * r, v=0.4 * place - 0.1 * r)
    stretching = 0.2**2 + 0.1**2 + (found.v / r) ** 2
    np.testing.assert_allclose(found.heating, 2 * stretching + (0.7 + 0.4) ** 2)
    assert found.sample("heating", x[2], r[2, 3]) == pytest.approx(found.heating[2, 3])
    assert found.heat.shape == x.shape
    assert found.heat[0] == 0


def test_a_parcel_keeps_the_speed_of_its_own_tube_from_the_inlet_on():
    found = solve(0.5, 0.1)
    for tube, start in enumerate(found.r[0]):
        t, _, r = found.path(start, found.x)
        assert np.diff(t) == pytest.approx(
            np.diff(found.x) * across(1 / found.u[:, tube])
        )
        assert r[0] == pytest.approx(start)
    assert found.path(0, [-1, 1])[2].tolist() == [0, 0]


@pytest.mark.parametrize(
    ("ct", "viscosity", "jacobians", "steps"),
    [(0.6, 0, 1, 12), (8 / 9, 0, 2, 12), (0.6, 0.01, 2, 11), (0.99, 0.001, 5, 23)],
)
def test_one_jacobian_serves_many_steps(ct, viscosity, jacobians, steps):
    with (
        mock.patch.object(_newton, "splu", wraps=_newton.splu) as factorised,
        mock.patch.object(_newton, "_blend", wraps=_newton._blend) as blended,
    ):
        flow.solve_disc(ct, viscosity=viscosity, cells=8)
    assert factorised.call_count <= jacobians
    assert blended.call_count < steps


def test_blending_finds_the_root_of_a_linear_problem():
    root, slopes = np.array([1.0, 2.0]), np.array([[0.5, 0.3], [-0.2, 0.9]])
    guesses = np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])
    changes = (root - guesses) @ slopes
    past = list(zip(guesses + changes, changes, strict=True))
    np.testing.assert_allclose(_newton._blend(past), root)


def test_stations_between_two_discs_are_symmetric():
    x = _grid.stations(3.0, 20, 8)
    np.testing.assert_allclose(x, 3 - x[::-1], atol=1e-12)


def test_a_result_prints_a_summary_and_not_its_fields():
    assert len(repr(solve(0.5, 0.1))) < 200


def test_the_public_names_are_listed():
    assert sorted(flow.__all__) == ["ConvergenceError", "Flow", "solve_disc"]
