"""Drive the ipywidgets face of every explorer, after its whole notebook has run."""

import itertools

import pytest

from tests.handover import has_explorers
from tools.notebooks import NOTEBOOKS, read

WITH_EXPLORERS = [path for path in NOTEBOOKS if has_explorers(read(path))]
every_notebook = pytest.mark.parametrize("path", WITH_EXPLORERS, ids=lambda p: p.stem)


@pytest.mark.parametrize(
    "path", [path for path in NOTEBOOKS if path.name[0].isdigit()], ids=lambda p: p.stem
)
def test_each_chapter_has_two_explorers(path, explorers_of):
    assert len(explorers_of(path)) >= 2


@every_notebook
def test_each_control_moves_the_picture_and_reset_restores_it(path, explorers_of):
    for explorer in explorers_of(path):
        panel = explorer._panel
        first = panel.picture.value, panel.numbers.value
        assert first[1], "an explorer needs a read-out"
        for control, widget in zip(explorer._model.controls, panel.inputs, strict=True):
            pictures = []
            for end in (0, len(widget.options) - 1):
                widget.index = end
                assert not panel.problem.value
                pictures.append(panel.picture.value)
            assert pictures[0] != pictures[1], control.label
            panel.reset.click()
            assert (panel.picture.value, panel.numbers.value) == first, control.label


@every_notebook
def test_every_setting_of_a_control_is_finite_in_every_corner(path, explorers_of):
    for explorer in explorers_of(path):
        sizes = [control.values.size for control in explorer._model.controls]
        for i, size in enumerate(sizes):
            spans = [(0, other - 1) for other in sizes]
            spans[i] = range(size)
            for positions in itertools.product(*spans):
                assert explorer._model.evaluate(positions)  # raises at NaN or infinity
