"""Newton's method for equations on a grid, each of which sees only its neighbours."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

if TYPE_CHECKING:
    from collections.abc import Callable

    from windlib._domain import Floats
    from windlib.flow._equations import Equations

# Slopes are costly, so old ones are used again while the steps are small and shrinking.
_SMALL = 0.6
_SHRINKING = 0.8
_MEMORY = 6
_NUDGE = 1e-9
_MOST_STEPS = 80
_LEAST_SHARE = 0.02


class ConvergenceError(RuntimeError):
    """The solver found no steady flow. The message says why."""


def newton(equations: Equations, unknowns: Floats, settled: float = 1e-6) -> Floats:
    """Improve a guess, until a step changes no tube by the share ``settled``."""
    jacobian = _slopes(equations)
    factors, largest = None, np.inf
    past: list[tuple[Floats, Floats]] = []
    for _ in range(_MOST_STEPS):
        errors = equations.residual(*equations.unpack(unknowns))
        sizes = equations.sizes(unknowns)
        for fresh in (largest > _SMALL, True):
            if fresh or factors is None:
                factors, past = _factorised(jacobian(unknowns, errors)), []
            aim = unknowns - factors.solve(errors)
            past = [*past, (aim, equations.sizes(aim) / sizes - 1)][-_MEMORY:]
            aim, change = past[0]
            if len(past) > 1:
                aim = _blend(past)
                change = equations.sizes(aim) / sizes - 1
            if fresh or np.abs(change).max() < _SHRINKING * largest:
                break
        # In one step a tube may at most halve or double.
        share = 1 / np.max([1, -2 * change.min(), change.max()])
        if not share > _LEAST_SHARE:
            raise ConvergenceError("a stream tube closes up or swells without limit")
        unknowns = unknowns + float(share) * (aim - unknowns)
        largest = np.abs(change).max()
        if largest < settled:
            return unknowns
    raise ConvergenceError(f"Newton's method has not settled in {_MOST_STEPS} steps")


def _blend(past: list[tuple[Floats, Floats]]) -> Floats:
    """Mix the last steps' aims, so that their changes cancel: Anderson's method."""
    aims, changes = map(np.array, zip(*past, strict=True))
    apart = changes[-1] - changes[:-1]
    weights = np.linalg.lstsq(apart @ apart.T, apart @ changes[-1], rcond=1e-14)[0]
    return np.asarray(aims[-1] + weights @ (aims[:-1] - aims[-1]))


def _factorised(slopes: sparse.csc_matrix) -> sparse.linalg.SuperLU:
    """Prepare to solve, with the settings that are quickest on such a grid."""
    return splu(slopes, "MMD_AT_PLUS_A", diag_pivot_thresh=1e-4, relax=1, panel_size=2)


def _slopes(equations: Equations) -> Callable[[Floats, Floats], sparse.csc_matrix]:
    """Return a function that finds how each error responds to each unknown."""
    fields, stations, lines = equations.shape
    points, rims = stations * lines, np.arange(len(equations.discs))
    # No equation sees two points that are three apart, so nine nudges cover a field.
    # For each nudge and each equation, `near` is the one nudged point that it can see.
    i, j = np.hstack([np.indices(equations.shape)[1:].reshape(2, -1), equations.rims])
    a, b = np.indices((3, 3)).reshape(2, -1, 1)
    near = (i + (a - i + 1) % 3 - 1) * lines + j + (b - j + 1) % 3 - 1
    nudged = (near[:, :points] == np.arange(points)).reshape(-1, stations, lines)
    # Any equation may see a rim's label, so each has a nudge to itself.
    nudges = [np.eye(len(rims)), *[nudged] * fields]
    labels = np.tile(fields * points + rims[:, None], len(i))
    seen = np.vstack([labels, *(near + k * points for k in range(fields))])
    seen = np.ascontiguousarray(seen.T, dtype=np.int32)

    def jacobian(unknowns: Floats, errors: Floats) -> sparse.csc_matrix:
        sizes = _NUDGE * (1 + np.abs(unknowns))
        responses = []
        for k, size in enumerate(equations.unpack(sizes)):
            parts = equations.unpack(unknowns)
            parts[k] = parts[k] + size * nudges[k]
            responses.append(equations.residual(*parts) - errors)
        changes = np.ascontiguousarray(np.vstack(responses).T)
        felt = changes != 0
        starts, causes = np.r_[0, felt.sum(axis=1).cumsum()], seen[felt]
        slopes = changes[felt] / sizes[causes]
        return sparse.csr_matrix((slopes, causes, starts)).tocsc()

    return jacobian
