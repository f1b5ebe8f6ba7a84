import re
import subprocess
import sys
from unittest import mock

import nbformat
import pytest

from tools.cells import install_cell
from tools.notebooks import ROOT, read

EXPLORER = """
from windlib.book import Explorer, Slider, figure
from windlib.book.symbols.betz import a
fig, ax = figure()
ax.set(xlim=(0, 1), ylim=(0, 1))
explorer = Explorer(fig, Slider(a, "a", [0, 1], 0))
explorer.dots(ax, (a, a))
explorer.show("modelled", "A dot.", alt="a dot")
"""


def written(folder, source):
    path = folder / "trial.ipynb"
    cells = [nbformat.v4.new_code_cell(source)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), path)
    return path


def refresh(path):
    command = [sys.executable, "-m", "tools.refresh", path]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


def test_refreshing_twice_changes_nothing(tmp_path):
    path = written(tmp_path, EXPLORER)
    assert refresh(path).returncode == 0
    first = path.read_bytes()
    assert refresh(path).returncode == 0
    assert path.read_bytes() == first
    cell = read(path).cells[2]
    assert set(cell.outputs[0].data) == {"image/png", "text/plain"}
    assert cell.metadata.tags == ["hide-input"]


def test_a_failing_notebook_is_left_as_it_was(tmp_path):
    path = written(tmp_path, "1 / 0")
    before = path.read_bytes()
    result = refresh(path)
    assert result.returncode == 1
    assert "ZeroDivisionError" in result.stderr
    assert path.read_bytes() == before


@pytest.mark.parametrize("url", ["", "file:///book"])
def test_the_install_cell_installs_or_says_what_to_do(url, monkeypatch):
    source = re.sub("REPOSITORY = .*", f"REPOSITORY = {url!r}", install_cell().source)
    monkeypatch.setattr(subprocess, "check_call", pip := mock.Mock())
    exec(source, {})
    pip.assert_not_called()
    monkeypatch.setitem(sys.modules, "windlib.book", None)
    if url:
        exec(source, {})
        assert pip.call_args.args[0][-2:] == ["install", "git+file:///book"]
    else:
        with pytest.raises(ImportError, match="%pip install PATH"):
            exec(source, {})
