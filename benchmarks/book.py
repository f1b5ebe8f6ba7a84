"""The chapters and their explorers beside a bare kernel and a new figure."""

import functools
import io
import itertools
import pickle
import statistics
import time
import types
from collections.abc import Callable
from typing import Any

import nbformat
from IPython.core.pylabtools import print_figure
from nbclient import NotebookClient

from benchmarks.measure import Timing, UnavailableError, best, best_by_steps, seconds
from tools import browser, notebooks
from windlib.book import Explorer

_BARE_KERNEL = "import sympy, matplotlib.pyplot, ipywidgets"
_TRIES = 9
_explorers = functools.cache(notebooks.explorers)

# The browser's clock is coarse, so it times the moves together. Asking for the size of
# the drawing makes the browser finish its style and layout after each one.
_DRAG = """moves => {
  const inputs = document.querySelectorAll("input, select");
  const drawing = document.querySelector(".windlib-figure");
  inputs[0].focus();  // which wakes the explorer
  const move = ([i, position]) => {
    inputs[i].value = position;
    inputs[i].dispatchEvent(new Event("input", { bubbles: true }));
    drawing.querySelector("svg").getBBox();
  };
  const pictures = new Set(moves.map((step) => (move(step), drawing.innerHTML)));
  if (pictures.size < 2) throw new Error("the explorer did not move");
  const drag = () => {
    const start = performance.now();
    moves.forEach(move);
    return (performance.now() - start) / moves.length / 1000;
  };
  return Math.min(...Array.from({ length: 25 }, drag));
}"""


def slider_on_the_site() -> Timing:
    """Move each explorer's controls in Chromium, with the site's script and style."""
    if browser.CHROMIUM is None:
        raise UnavailableError(browser.MISSING)
    static = notebooks.ROOT / "_static"
    style, *scripts = (
        (static / name).read_text("utf-8")
        for name in ("figures.css", "parcels.js", "explorer.js")
    )
    head = f"<!doctype html><style>{style}</style><script>{';'.join(scripts)}</script>"
    with browser.chromium() as chromium:

        def move(explorer: Explorer) -> float:
            with chromium.new_page() as page:
                page.set_content(head + explorer._html)
                return float(page.evaluate(_DRAG, _moves(explorer)))

        return _slowest(move)


def slider_in_a_notebook() -> Timing:
    """Move each explorer's widgets, which repaint and encode its one figure."""

    def move(explorer: Explorer) -> float:
        inputs = explorer._panel.inputs
        return statistics.median(
            seconds(setattr, inputs[i], "index", position)
            for i, position in _moves(explorer)
        )

    return _slowest(move)


def slowest_chapter() -> Timing:
    """Run whichever notebook is slowest so far, until one has had all its tries."""
    bare = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(_BARE_KERNEL)])
    ours = {path: [_steps(notebooks.read(path))] for path in notebooks.NOTEBOOKS}
    theirs = {path: [_steps(bare)] for path in ours}
    while True:
        times = {path: best_by_steps(runs) for path, runs in ours.items()}
        first, second, *_ = sorted(times, key=times.__getitem__, reverse=True)
        if len(ours[first]) == _TRIES:
            break
        ours[first].append(_steps(notebooks.read(first)))
        theirs[first].append(_steps(bare))
    whole = min(map(sum, ours[first])) / min(map(sum, theirs[first]))
    note = f"`{first.stem}`, {whole:.2f}× by best whole runs; then `{second.stem}`"
    return Timing(times[first], best_by_steps(theirs[first]), note)


def _steps(notebook: Any) -> list[float]:
    """Time the start of a new kernel, each cell of a notebook, and the stop."""
    clock = [time.perf_counter()]

    def tick(**_: object) -> None:
        clock.append(time.perf_counter())

    NotebookClient(
        notebook,
        kernel_name="python3",
        resources={"metadata": {"path": str(notebooks.ROOT / "chapters")}},
        on_notebook_start=tick,
        on_cell_executed=tick,
    ).execute()
    tick()
    return [end - start for start, end in itertools.pairwise(clock)]


def _moves(explorer: Explorer) -> list[list[int]]:
    """List at least six moves, which take each control to one end and the other."""
    moves = []
    for i, control in enumerate(explorer._model.controls):
        ends = [0, control.values.size - 1]
        moves += [[i, end] for end in (ends if control.start else ends[::-1])]
    return moves * -(-6 // len(moves))


def _slowest(move: Callable[[Explorer], float]) -> Timing:
    """Return the slowest explorer's timing, and note the least gain of any."""
    timings = [
        Timing(move(explorer), _new_figure(explorer), f"`{path.stem}`, explorer {i}")
        for path in notebooks.NOTEBOOKS
        for i, explorer in enumerate(_explorers(path), start=1)
    ]
    slowest = max(timings, key=lambda timing: timing.ours)
    least = min(timing.theirs / timing.ours for timing in timings)
    note = f"{slowest.note}; least ratio of all {len(timings)} is {least:.1f}"
    return Timing(slowest.ours, slowest.theirs, note)


@functools.cache
def _new_figure(explorer: Explorer) -> float:
    """Time making the same figure anew and printing it as the inline backend does."""
    functions: list[object] = []

    class Saver(pickle.Pickler):
        def persistent_id(self, obj: object) -> int | None:
            # A lambda in a tick formatter cannot be pickled, so the copy shares it.
            if isinstance(obj, types.FunctionType) and "<" in obj.__qualname__:
                functions.append(obj)
                return len(functions) - 1
            return None

    class Loader(pickle.Unpickler):
        def persistent_load(self, pid: int) -> object:
            return functions[pid]

    recipe = io.BytesIO()
    Saver(recipe).dump(explorer._figure)

    def draw() -> None:
        print_figure(Loader(io.BytesIO(recipe.getvalue())).load(), "png")

    return best(draw, 5)
