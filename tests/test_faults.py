"""The list of planted faults fits the chapters, and the tool that plants them works."""

import os
import re
from collections import Counter
from pathlib import Path

import nbformat
import pytest

from tools.faults import chapters, modules
from tools.faults.sandbox import ControlError
from tools.notebooks import NOTEBOOKS, ROOT, read

FAULTS = chapters.listed(ROOT)
PAGES = {path.stem: path for path in NOTEBOOKS}
CHAPTERS = {name for name in PAGES if re.match(r"\d\d_", name)}
CHAPTERS |= {fault.chapter for fault in FAULTS}
forks = pytest.mark.skipif(not hasattr(os, "fork"), reason="mutants run in a fork")


def test_every_fault_belongs_to_a_page_and_is_listed_once():
    assert {fault.chapter for fault in FAULTS} <= set(PAGES)
    assert len(set(FAULTS)) == len(FAULTS)


@pytest.mark.parametrize("name", sorted(CHAPTERS))
def test_a_chapter_has_all_three_kinds_and_each_fits_in_one_place(name):
    faults = [fault for fault in FAULTS if fault.chapter == name]
    assert {fault.kind for fault in faults} == chapters.KINDS
    notebook = read(PAGES[name])
    for cell in notebook.cells:
        cell.pop("outputs", None)
    for fault in faults:
        assert chapters.planted(notebook, fault) != notebook


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [("y", "z", "occurs 0 times"), ("x", "z", "occurs 2 times"), ("+", "(", "valid")],
)
def test_a_fault_that_does_not_fit_is_refused(right, wrong, message):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("x + x")])
    with pytest.raises(ControlError, match=message):
        chapters.planted(notebook, chapters.Fault("toy", "sign", right, wrong))


@pytest.mark.parametrize("module", modules.names(ROOT))
def test_every_physics_module_has_tests_to_kill_its_mutants(module):
    assert all((ROOT / path).exists() for path in modules.tests_of(ROOT, module))


@forks
def test_constants_defaults_and_properties_are_mutated():
    from tools.faults.mutants import mutants

    source = (
        "π = 3\nclass A:\n    @property\n    def f(x=-π):\n        return (x > π)\n"
    )
    assert {mutant.name: mutant.source for mutant in mutants(source)} == {
        "π = «3 → None»": source.replace("3", "None"),
        "π = «3 → 4»": source.replace("3", "4"),
        "A.f: def f(x=«- → +»π):": source.replace("-", "+"),
        "A.f: return (x «> → >=» π)": source.replace(">", ">="),
    }


@forks
@pytest.mark.parametrize(
    ("stop", "killed", "passes"),
    [
        ("check", 95, True),
        ("error", 95, True),
        ("nothing", 95, False),
        ("check", 94, False),
    ],
)
def test_the_bar_leaves_out_equivalent_mutants_and_the_readers(stop, killed, passes):
    from tools.faults.report import Score, summary

    scores = {"disc": Score(110, killed, 10), "readers": Score(100, 0, 0)}
    assert summary([Counter([stop])], scores) == passes


@forks
@pytest.mark.parametrize(
    ("claim", "status", "text"),
    [
        ("f(0) == 0", 1, "SURVIVED windlib/toy.py:2 f: return «2 → 3» * x"),
        ("f(0) == 1", 2, "no fault"),
    ],
)
def test_a_weak_test_and_a_failing_one_are_exposed(
    tmp_path, capsys, claim, status, text
):
    from tools.faults.__main__ import main

    files = {
        "windlib/__init__.py": "",
        "windlib/toy.py": "def f(x):\n    return 2 * x\n",
        "tests/test_toy.py": f"from windlib.toy import f\ndef test(): assert {claim}",
        "tools/faults/equivalent.toml": "",
    }
    for name, content in files.items():
        Path(tmp_path, name).parent.mkdir(parents=True, exist_ok=True)
        Path(tmp_path, name).write_text(content)
    assert main([], tmp_path) == status
    output = "".join(capsys.readouterr())
    assert text in output
    assert "* → /" not in output
    assert {name: (tmp_path / name).read_text() for name in files} == files
