"""Loading, building and testing the book, beside its first release."""

import functools
import gzip
import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import nbformat

from benchmarks.measure import Timing, UnavailableError, seconds
from tools import browser, serve
from tools.notebooks import ROOT, read

#: It typesets in the browser, as stock Jupyter Book does.
RELEASE = "c3508bc"
_PAGES = ("02_betz", "04_cascade", "08_blades")
_SLOWDOWN = 4
_IDLE = """async () => {
    await window.MathJax?.startup?.promise;
    await document.fonts.ready;
    await new Promise(requestAnimationFrame);
    await new Promise(requestIdleCallback);
    return performance.now() / 1000;
}"""
_LEFT_OUT = shutil.ignore_patterns(".venv", ".git", ".*_cache", "_build", "mutants")
_scratch = functools.cache(tempfile.TemporaryDirectory)


def loading() -> Timing:
    """Open three chapters on a slowed processor, and add up the best time of each."""
    (ours, _), (theirs, _) = _loads()
    return Timing(ours, theirs, "the three together")


def weight() -> Timing:
    """Add up the gzipped megabytes that those loads fetch."""
    (_, ours), (_, theirs) = _loads()
    return Timing(ours / len(_PAGES), theirs / len(_PAGES), "mean of the three", "MB")


def rebuilding() -> Timing:
    """Build from nothing, change one word of chapter 2, and build again."""
    folder, cold = _built(_today())
    path = folder / "chapters/02_betz.ipynb"
    notebook = read(path)
    prose = next(cell for cell in notebook.cells if "# 2. " in cell.source)
    times = []
    for _ in range(3):
        prose.source += " Yes."
        nbformat.write(notebook, path)
        times.append(seconds(_run, folder, *serve.BUILD, "-W", "."))
    return Timing(min(times), cold)


def testing() -> Timing:
    """Run ``make test`` in a new copy of each, with this environment's packages."""
    if browser.CHROMIUM is None:
        raise UnavailableError(browser.MISSING)
    options = [f"BIN={Path(sys.executable).parent}", "READY="]
    ours, theirs = (
        seconds(_run, folder, "make", "test", *options)
        for folder in (_today(), _released())
    )
    return Timing(ours, theirs)


@functools.cache
def _today() -> Path:
    return Path(shutil.copytree(ROOT, Path(_scratch().name, "today"), ignore=_LEFT_OUT))


@functools.cache
def _released() -> Path:
    folder = Path(_scratch().name, "released")
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        raise UnavailableError(f"git does not have the commit {RELEASE}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def _run(folder: Path, *command: str) -> None:
    """Run a command in a copy, which then uses its own ``windlib``."""
    env = os.environ | {"PYTHONPATH": str(folder)}
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{command} failed:\n{(done.stdout + done.stderr)[-3000:]}")


@functools.cache
def _built(folder: Path) -> tuple[Path, float]:
    return folder, seconds(_run, folder, *serve.BUILD, "-W", ".")


@functools.cache
def _loads() -> list[tuple[float, float]]:
    """Return the seconds and the megabytes of today's pages, and of the release's."""
    if browser.CHROMIUM is None:
        raise UnavailableError(browser.MISSING)
    sites = [_built(folder)[0] / "_build/html" for folder in (_today(), _released())]
    with browser.chromium() as chromium:
        rounds = [
            [[_load(chromium, site, name) for name in _PAGES] for site in sites]
            for _ in range(5)
        ]
    totals = []
    for visits in zip(*rounds, strict=True):
        best = [min(page) for page in zip(*visits, strict=True)]
        totals.append((sum(time for time, _ in best), sum(size for _, size in best)))
    return totals


def _load(chromium: Any, site: Path, name: str) -> tuple[float, float]:
    """Open a page with an empty cache."""
    fetched = set()
    with serve.Server(site).running() as server, chromium.new_context() as context:
        page = context.new_page()
        page.on("request", lambda request: fetched.add(request.url))
        throttle = context.new_cdp_session(page)
        throttle.send("Emulation.setCPUThrottlingRate", {"rate": _SLOWDOWN})
        page.goto(f"{server.url}/chapters/{name}.html", timeout=0)
        time = float(page.evaluate(_IDLE))
    files = {site / urlsplit(url).path[1:] for url in fetched if url.startswith("http")}
    return time, sum(len(gzip.compress(file.read_bytes())) for file in files) / 1e6
