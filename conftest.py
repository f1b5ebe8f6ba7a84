"""Share the tests among processes, as ``make test`` does, and keep each one busy."""

import os

import pytest

pytest_plugins = ["tests.handover"]

# Every core has a worker already, so more threads in numpy would only spin.
for _library in ("OMP", "OPENBLAS", "MKL"):
    os.environ.setdefault(f"{_library}_NUM_THREADS", "1")

# One worker takes these first, and so builds the site while the others do without it.
_BUILDER = "test_files"


def _needs_site(item: pytest.Item) -> bool:
    return "site" in getattr(item, "fixturenames", ())


def _turn(item: pytest.Item) -> tuple[bool, ...]:
    """The notebooks come early, since later tests take over their explorers."""
    return item.path.stem != _BUILDER, item.path.suffix != ".ipynb", _needs_site(item)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    """Keep together what shares a kernel or a file's fixtures. The site is shared."""
    items.sort(key=_turn)
    for item in items:
        if item.path.stem == _BUILDER or not _needs_site(item):
            item.add_marker(pytest.mark.xdist_group(item.path.stem))
