"""Time two ways of doing one job, and describe the outcome."""

import importlib
import time
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike


class UnavailableError(Exception):
    """Something optional that a comparison needs is not installed."""


class DisagreementError(Exception):
    """Two programs that use the same method gave different answers."""


@dataclass(frozen=True)
class Timing:
    """Seconds taken by the book and by its peer, and a remark for the table."""

    ours: float
    theirs: float
    note: str = ""
    #: What was measured, where it is not a time.
    unit: str = ""


def optional(module: str) -> Any:
    """Import an optional module, or raise :class:`UnavailableError`."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return importlib.import_module(module)
    except ImportError as error:
        raise UnavailableError(f"{error}; see benchmarks/requirements.txt") from None


def seconds(job: Callable[..., object], *arguments: object) -> float:
    """Return the wall time of one call."""
    start = time.perf_counter()
    job(*arguments)
    return time.perf_counter() - start


def best(job: Callable[[], object], calls: int) -> float:
    """Return the shortest wall time of several calls."""
    return min(seconds(job) for _ in range(calls))


def best_by_steps(runs: Sequence[Sequence[float]]) -> float:
    """Add up each step's shortest time, over several runs of the same steps.

    On a shared machine a short job can fit into a quiet spell, and a long one cannot.
    Its steps can.
    """
    return float(np.min(runs, axis=0).sum())


def race(
    ours: Callable[[], object], theirs: Callable[[], object], rounds: int
) -> tuple[float, float]:
    """Return each job's best time.

    They take turns, so both meet the same machine. A turn is two calls, so that neither
    is timed only in the caches that the other left behind.
    """
    times = [(best(ours, 2), best(theirs, 2)) for _ in range(rounds)]
    return min(t for t, _ in times), min(t for _, t in times)


def agree(ours: ArrayLike, theirs: ArrayLike, tolerance: float, unit: str = "") -> str:
    """Return a remark that two sets of answers agree, or raise if they do not."""
    ours, theirs = np.asarray(ours), np.asarray(theirs)
    if ours.shape != theirs.shape:
        raise DisagreementError(f"shapes {ours.shape} and {theirs.shape} differ")
    gap = np.abs(ours - theirs).max()
    if not gap <= tolerance:  # NaN fails too
        raise DisagreementError(f"answers differ by up to {gap:.3g} {unit}".strip())
    return f"{ours.size:,} answers agree within {tolerance:g} {unit}".strip()
