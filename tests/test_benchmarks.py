"""The benchmark's verdicts, from made-up timings. Nothing here is timed."""

import dataclasses
import math

import pytest

from benchmarks import __main__ as command
from benchmarks.measure import Timing, agree, best_by_steps, optional


@pytest.fixture
def run(monkeypatch, capsys):
    def run(name, measure):
        row = dataclasses.replace(command.ROWS[name], measure=measure)
        monkeypatch.setitem(command.ROWS, name, row)
        status = command.main([name])
        return status, capsys.readouterr().out.splitlines()[-1]

    return run


@pytest.mark.parametrize(
    ("name", "ours", "theirs", "cells"),
    [
        ("rotor", 0.125, 2.5, "125 ms | 2.5 s | 20.0× faster | ≥ 20 | met"),
        ("rotor", 0.125, 2.0, "16.0× faster | ≥ 20 | MISSED"),
        ("import", 0.75, 0.5, "1.50× as long | ≤ 1.5 | met"),
        ("import", 1.0, 0.5, "2.00× as long | ≤ 1.5 | MISSED"),
    ],
)
def test_a_row_is_judged_against_its_target(run, name, ours, theirs, cells):
    status, line = run(name, lambda: Timing(ours, theirs))
    assert status == 0
    assert cells in line


def test_each_step_keeps_its_own_best_time():
    assert best_by_steps([[1, 20, 300], [2, 10, 400]]) == 311


def test_a_missing_peer_is_reported_and_not_fatal(run):
    status, line = run("rotor", lambda: optional("no_such_peer"))
    assert status == 0
    assert "not run | No module named 'no_such_peer'" in line


@pytest.mark.parametrize("theirs", [[1, 2.2], [1, math.nan], [[1], [2]]])
def test_answers_that_differ_fail_the_run(run, theirs):
    status, line = run("rotor", lambda: agree([1, 2], theirs, 0.1))
    assert status == 1
    assert "WRONG" in line


def test_answers_that_agree_are_counted():
    assert agree([1, 2], [1, 2.05], 0.1, "W") == "2 answers agree within 0.1 W"


def test_an_unknown_row_lists_the_choices(capsys):
    with pytest.raises(SystemExit):
        command.main(["blades"])
    assert "no row 'blades'; choose from site, notebook" in capsys.readouterr().err
