"""Start the Chromium that is on PATH."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, sync_playwright

_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
CHROMIUM = next(filter(None, map(shutil.which, _NAMES)), None)
MISSING = f"Chromium is not installed: none of {', '.join(_NAMES)} is on PATH"
#: Resolves once a page's maths and fonts are in place.
TYPESET = (
    "async () => { await window.MathJax?.startup?.promise; await document.fonts.ready }"
)


@contextmanager
def chromium(*flags: str) -> Iterator[Browser]:
    """Yield a headless browser."""
    if CHROMIUM is None:
        raise FileNotFoundError(MISSING)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=flags)
