"""Hand a notebook's explorers from nbval's kernel to the tests that drive them.

This spares those tests a run of their own. They make one only if nbval has not run the
whole notebook in this same test run, or if an explorer cannot be pickled.
"""

import functools
import pickle

import pytest
from nbval.plugin import IPyNbCell

_WATCH = """
def _watch():
    from windlib.book import Explorer

    shown, show = [], Explorer.show
    Explorer.show = lambda it, *a, **k: (show(it, *a, **k), shown.append(it))[0]
    return shown

_shown_explorers = _watch()
"""
# The widgets and the compiled formulas cannot be pickled, and are made again at need.
_SAVE = """
def _save(name):
    import pathlib, pickle

    for explorer in _shown_explorers:
        del explorer._panel
        explorer._model._function = None
    draft = pathlib.Path(name + ".draft")
    draft.write_bytes(pickle.dumps(_shown_explorers))
    draft.replace(name)

_save({name!r})
"""
_PASSED = pytest.StashKey[int]()


def common_folder(config):
    """Return the temporary folder that all workers of this test run share."""
    own = config._tmp_path_factory.getbasetemp()  # a hook cannot ask for the fixture
    return own.parent if hasattr(config, "workerinput") else own


def _parcel(config, notebook):
    return common_folder(config) / f"{notebook.stem}.pickle"


def _run(kernel, code):
    request = kernel.execute_cell_input(code, allow_stdin=False)
    kernel.await_reply(request, timeout=300)


def _code(notebook):
    return [cell.source for cell in notebook.cells if cell.cell_type == "code"]


def has_explorers(notebook):
    return any("Explorer(" in source for source in _code(notebook))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    if not isinstance(item, IPyNbCell) or not has_explorers(item.parent.nb):
        return (yield)
    file = item.parent
    if item.cell_num == 0:
        _run(file.kernel, _WATCH)
    result = yield
    file.stash[_PASSED] = file.stash.get(_PASSED, 0) + 1
    if file.stash[_PASSED] == len(_code(file.nb)):
        _run(file.kernel, _SAVE.format(name=str(_parcel(item.config, file.path))))
    return result


@pytest.fixture(scope="session")
def explorers_of(pytestconfig):
    """Give the explorers of a notebook that has run to its end."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    from tools import notebooks

    @functools.cache
    def explorers(path):
        if not has_explorers(notebooks.read(path)):
            return []
        parcel = _parcel(pytestconfig, path)
        if not parcel.exists():
            return notebooks.explorers(path)
        found = pickle.loads(parcel.read_bytes())
        for explorer in found:
            FigureCanvasAgg(explorer._figure)
        return found

    return explorers
