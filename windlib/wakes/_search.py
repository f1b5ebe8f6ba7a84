"""Search for the settings that give a row most power."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from windlib._domain import Floats, count, positive, within
from windlib.cascade import optimal_inductions
from windlib.wakes._rows import Addition, Shape, disc_row

if TYPE_CHECKING:
    from collections.abc import Callable

    from numpy.typing import ArrayLike

_LONGEST_PATTERN = 9
_FINALISTS = 6
_LAST_STEP = 2e-4
_LEAST_GAIN = 1e-6


def best_inductions(
    n: int,
    spacing: ArrayLike,
    expansion: ArrayLike,
    *,
    wake: Shape = "jensen",
    addition: Addition = "squares",
) -> Floats:
    """Return the inductions, 0 to 1/3, that give a :func:`disc_row` most power.

    The wind blows along the row. With Gaussian wakes the power can have many peaks,
    some with discs switched off; :func:`best_settings` says how the highest is found.

    Parameters
    ----------
    n
        Number of discs, 1 or more. They make the result's last axis.
    spacing, expansion, wake, addition
        As for :func:`disc_row`.

    Examples
    --------
    >>> best_inductions(2, spacing=7, expansion=0.04).round(2).tolist()
    [0.23, 0.33]
    """
    # Zero for each case, or NaN where one of its arguments is missing.
    cases = 0 * positive("spacing", spacing) * within("expansion", expansion, 0.0)

    def total(rows: Floats) -> Floats:
        power = disc_row(rows, spacing, expansion, wake=wake, addition=addition)
        summed: Floats = power.sum(axis=-1)
        return summed

    return best_settings(total, n, eased=0, greedy=1 / 3 + cases)


def best_settings(
    total: Callable[[Floats], Floats], n: int, eased: ArrayLike, greedy: ArrayLike
) -> Floats:
    """Return the setting of each turbine, within limits, that maximises ``total``.

    A row's power can have a peak for each choice of which turbines to ease. So the
    search starts from every such choice, with the last turbine greedy; beyond ten
    turbines, from every repeating pattern of up to nine. It climbs from all of them,
    and drops the lowest as its steps shrink. Then it restarts from rows that differ
    from the best by a switch, a swap or a shift, until none leads higher. That is
    thorough, but no proof. Each setting is found to about 0.1% of its range.

    Parameters
    ----------
    total
        Gives the power of many trial rows at once. Its argument has the trials on the
        first axis, then the shape of the limits, and the turbines on the last axis.
        Its result has no such last axis.
    n
        Number of turbines, 1 or more. They make the result's last axis.
    eased, greedy
        The two limits of a setting, such as an induction or a thrust coefficient.

    Examples
    --------
    >>> def total(a):
    ...     return disc_row(a, 5, 0, addition="product").sum(axis=-1)
    >>> best_settings(total, 2, eased=0, greedy=1 / 3).round(3).tolist()
    [0.2, 0.333]
    """
    n = count("n", n)
    low, high = within("eased", eased)[..., None], within("greedy", greedy)[..., None]
    cases = np.broadcast(low, high).shape[:-1]

    def settings(shares: Floats) -> Floats:
        return low * (1 - shares) + high * shares

    def height(shares: Floats) -> Floats:
        return total(settings(shares))

    starts = _patterns(n).reshape(-1, *[1] * len(cases), n) + np.zeros((*cases, n))
    best, top = _climb(height, starts)
    while n > 2:
        rival, reached = _climb(height, _neighbours(best))
        higher = reached > top + _LEAST_GAIN * abs(top)
        if not higher.any():
            break
        best, top = np.where(higher[..., None], rival, best), np.fmax(top, reached)
    return settings(best)


def _patterns(n: int) -> Floats:
    """Return the rows to start from, with 0 for fully eased and 1 for greedy."""
    longest = min(n - 1, _LONGEST_PATTERN)
    periods = range(5, longest + 1) if n - 1 > longest else [max(longest, 1)]
    greedy = np.concatenate(
        [np.arange(2**k)[:, None] >> np.arange(n) % k & 1 for k in periods]
    )
    greedy[:, -1] = 1
    rows = [greedy, (1 + greedy) / 2, 3 * optimal_inductions(n)[None]]
    return np.unique(np.concatenate(rows), axis=0)


def _neighbours(row: Floats) -> Floats:
    """Return rows with one turbine switched, or moved to the next place or the back."""
    n = row.shape[-1]
    order = np.arange(n)
    rows = [np.where(order == i, share, row) for i in order for share in (0, 0.5, 1)]
    for i in range(n - 1):
        swapped = np.r_[:i, i + 1, i, i + 2 : n]
        dropped, doubled = np.r_[:i, i + 1 : n, n - 1], np.r_[: i + 1, i : n - 2, n - 1]
        rows += [row[..., places] for places in (swapped, dropped, doubled[:n])]
    return np.array(rows)


def _climb(height: Callable[[Floats], Floats], rows: Floats) -> tuple[Floats, Floats]:
    """Climb from the rows on the first axis, and return the highest and its height."""
    heights, step = height(rows), 1 / 8
    while step > _LAST_STEP:
        # With few rows, calling ``height`` costs more than its arithmetic does.
        sweep = _in_turn if len(rows) > _FINALISTS else _at_once
        before, (rows, heights) = heights, sweep(height, rows, heights, step)
        moved = (heights > before).any()
        kept = np.argsort(-heights, axis=0)[: max(len(rows) // 3, _FINALISTS)]
        if not moved or len(kept) < len(rows):
            step /= 1.5 if moved else 3
        rows = np.take_along_axis(rows, kept[..., None], axis=0)
        heights = np.take_along_axis(heights, kept, axis=0)
    return rows[0], heights[0]


def _in_turn(
    height: Callable[[Floats], Floats], rows: Floats, heights: Floats, step: float
) -> tuple[Floats, Floats]:
    """Step each turbine up and down in turn, and keep each step that leads higher."""
    for i in range(rows.shape[-1]):
        trials = np.stack([rows, rows])
        trials[0, ..., i] = np.minimum(rows[..., i] + step, 1)
        trials[1, ..., i] = np.maximum(rows[..., i] - step, 0)
        # Most settings lie at a limit, and a step beyond it need not be tried.
        tried = (trials[..., i] != rows[..., i]).reshape(2, len(rows), -1).any(axis=-1)
        reached = np.stack([heights, heights])
        reached[tried] = height(trials[tried])
        for trial, new in zip(trials, reached, strict=True):
            higher = new > heights
            rows = np.where(higher[..., None], trial, rows)
            heights = np.where(higher, new, heights)
    return rows, heights


def _at_once(
    height: Callable[[Floats], Floats], rows: Floats, heights: Floats, step: float
) -> tuple[Floats, Floats]:
    """Try every step at once. Take the best, or all the good ones if that is better."""
    n = rows.shape[-1]
    steps = step * np.vstack([np.eye(n), -np.eye(n)]).reshape(
        -1, *[1] * heights.ndim, n
    )
    trials = np.clip(rows + steps, 0, 1)
    reached = height(np.concatenate(trials)).reshape(-1, *heights.shape)
    joint = np.clip(rows + (steps * (reached > heights)[..., None]).sum(axis=0), 0, 1)
    trials = np.concatenate([[rows, joint], trials])
    reached = np.concatenate([[heights, height(joint)], reached])
    best = reached.argmax(axis=0)[None, ..., None]
    return np.take_along_axis(trials, best, axis=0)[0], reached.max(axis=0)
