import os
import subprocess
from pathlib import Path

import pytest
from filelock import FileLock

from tests.handover import common_folder
from tools import browser, serve
from tools.notebooks import ROOT


@pytest.fixture(scope="session")
def build():
    """Give a function that builds a book, fails on a warning, and returns its site."""

    def run(source, output, repository="", **settings):
        command = [*serve.BUILD, "-W", "--keep-going", "--path-output", output, source]
        env = os.environ | {"BOOK_REPOSITORY": repository} | settings
        result = subprocess.run(command, env=env, capture_output=True, text=True)
        assert result.returncode == 0, result.stdout[-3000:] + result.stderr[-3000:]
        return output / "_build/html"

    return run


@pytest.fixture(scope="session")
def site(build, pytestconfig):
    """One cold build for all workers, or the site that BOOK_SITE names."""
    if built := os.environ.get("BOOK_SITE"):
        return Path(built).resolve()
    output = common_folder(pytestconfig) / "site"
    failure = output / "failure.txt"
    with FileLock(output.with_suffix(".lock")):
        if not output.exists():
            output.mkdir()
            failure.write_text("the build was interrupted")
            try:
                build(ROOT, output)
                failure.unlink()
            except AssertionError as error:
                failure.write_text(str(error), encoding="utf-8")
    if failure.exists():
        pytest.fail(failure.read_text(encoding="utf-8"), pytrace=False)
    return output / "_build/html"


@pytest.fixture(scope="session")
def served(site):
    """The site's address on this machine, under a sub-path."""
    with serve.Server(site.parent).running() as server:
        yield f"{server.url}/{site.name}"


@pytest.fixture(scope="session")
def has_chromium():
    if browser.CHROMIUM is None:
        stop = pytest.fail if os.environ.get("BOOK_REQUIRE_BROWSER") else pytest.skip
        stop(browser.MISSING)


@pytest.fixture(scope="module")
def chromium(has_chromium):
    with browser.chromium("--process-per-site") as running:
        yield running


@pytest.fixture(scope="module")
def window(chromium):
    """A window that stays open, since a new tab costs half as much as a new window."""
    context = chromium.new_context()
    context.new_page()
    return context


@pytest.fixture
def visit(window):
    """Open pages; afterwards, fail on any error or any request beyond the site."""
    problems, pages, origins = [], [], set()

    def open_page(url, viewport=None, **media):
        local = "file://" if url.startswith("file") else "/".join(url.split("/")[:4])

        def screen(route):
            if route.request.url.startswith(local):
                route.continue_()
            else:
                problems.append(f"request to {route.request.url}")
                route.abort()

        window.set_offline(local == "file://")
        page = window.new_page()
        pages.append(page)
        origins.add("/".join(local.split("/")[:3]))
        if viewport:
            page.set_viewport_size(viewport)
        page.emulate_media(**media)
        page.set_default_timeout(120_000)
        page.route(lambda address: not address.startswith("file:"), screen)
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("console", lambda m: m.type == "error" and problems.append(m.text))
        page.goto(url)
        page.evaluate(browser.TYPESET)
        return page

    yield open_page
    for page in pages:
        page.close()
    devtools = window.new_cdp_session(window.pages[0])
    for origin in origins:
        stored = {"origin": origin, "storageTypes": "local_storage"}
        devtools.send("Storage.clearDataForOrigin", stored)
    devtools.detach()
    assert problems == []
