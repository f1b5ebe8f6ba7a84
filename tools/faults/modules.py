"""Run a module's own tests on each of its mutants."""

import compileall
import contextlib
import gc
import hashlib
import io
import json
import os
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

import pytest

from tools.faults.sandbox import ControlError, copy_of, limit

_PYTEST = (
    "-q -o addopts= --import-mode=importlib --assert=plain --capture=sys --tb=line "
    "-p no:cacheprovider -p no:faulthandler -p no:unraisableexception"
)

#: These helpers are tested through the modules that use them.
_USERS = {"_plausible": ["turbine", "energy"], "_sampling": ["energy"]}


class Outcome(NamedTuple):
    """A mutant, and what killed it: a test, ``import``, ``time``, or nothing."""

    place: str
    name: str
    killer: str


def names(root: Path) -> list[str]:
    """Return the physics modules."""
    stems = (path.stem for path in (root / "windlib").glob("*.py"))
    packages = {path.parent.name for path in root.glob("windlib/*/__init__.py")}
    modules = {stem for stem in stems if not stem.startswith("__")}
    return sorted(modules | packages - {"book", "readers"})


def tests_of(root: Path, module: str) -> list[str]:
    """Return the files or folders of tests that may kill a module's mutants."""
    if (root / "tests" / module).is_dir():
        return [f"tests/{module}"]
    return [
        f"tests/test_{name.lstrip('_')}.py" for name in _USERS.get(module, [module])
    ]


def run(root: Path, module: str, resume: bool, every: int) -> list[Outcome]:
    """Test a module or package, then its mutants. Needs a process to itself.

    Kills are noted in ``mutants/``. With ``resume``, those in unchanged files stand.
    """
    from tools.faults.mutants import mutants

    notes = root / "mutants" / f"{module}.jsonl"
    notes.parent.mkdir(exist_ok=True)
    lines = notes.read_text(encoding="utf-8").splitlines() if notes.exists() else []
    earlier = {name: rest for name, *rest in map(json.loads, lines)}
    outcomes = []
    with copy_of(root), notes.open("a", encoding="utf-8", buffering=1) as log:
        paths = sorted(Path("windlib", module).glob("*.py"))
        runner = _Runner(tests_of(Path(), module))
        for path in paths or [Path("windlib", f"{module}.py")]:
            source = path.read_text(encoding="utf-8")
            for cached in path.parent.glob(f"__pycache__/{path.stem}.*.pyc"):
                cached.unlink()
            for mutant in mutants(source)[::every]:
                key = f"{path.name} {mutant.name}"
                digest = hashlib.sha256(mutant.source.encode()).hexdigest()[:16]
                known, killer = earlier.get(key, ("", ""))
                if not (resume and killer and known == digest):
                    path.write_text(mutant.source, encoding="utf-8")
                    killer = runner.killer(first=killer)
                    print(json.dumps([key, digest, killer]), file=log)
                outcomes.append(Outcome(f"{path}:{mutant.line}", mutant.name, killer))
            path.write_text(source, encoding="utf-8")
    return outcomes


class _Runner:
    """Import the tests' libraries once, and fork a fresh pytest run for each mutant."""

    def __init__(self, tests: list[str]) -> None:
        self.arguments = [*_PYTEST.split(), *tests]
        #: Tests run from the lowest rank: the latest to kill, then the quickest.
        self.rank: dict[str, float] = {}
        self.pipe: int | None = None
        os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
        for folder in ("windlib", "tests"):
            compileall.compile_dir(folder, quiet=2)
        os.environ["PYTHONDONTWRITEBYTECODE"] = "1"
        sys.dont_write_bytecode = True

        start = time.process_time()
        with contextlib.redirect_stdout(io.StringIO()) as output:
            failed = pytest.main(self.arguments, [self])
        if failed:
            named = " or ".join(tests)
            raise ControlError(f"{named} fails with no fault:\n{output.getvalue()}")
        self.seconds = 5 + 3 * (time.process_time() - start)
        imported = Path(sys.modules["windlib"].__path__[0])
        if imported != Path("windlib").resolve():
            raise ControlError(f"the tests import {imported}, not the copy")
        for name in list(sys.modules):
            if name.partition(".")[0] in ("windlib", "tests", "conftest"):
                del sys.modules[name]
        gc.freeze()
        if killer := self.killer():
            raise ControlError(f"{killer} fails in a forked process with no fault")

    def killer(self, first: str = "") -> str:
        """Return what fails first with the files as they now are, if anything does."""
        self._promote(first)
        reader, writer = os.pipe()
        if not (child := os.fork()):
            try:
                self.pipe = writer
                limit(self.seconds)
                sys.stdout = sys.stderr = io.StringIO()
                if pytest.main(self.arguments, [self]):
                    os.write(writer, b"import")
            finally:
                os._exit(0)
        os.close(writer)
        with open(reader, encoding="utf-8") as pipe:
            killer = pipe.read()
        if os.waitpid(child, 0)[1]:
            return "time"
        self._promote(killer)
        return killer

    def _promote(self, test: str) -> None:
        if test in self.rank:
            self.rank[test] = min(self.rank.values()) - 1

    def pytest_sessionstart(self) -> None:
        from hypothesis import Phase, settings

        # One failing example is enough, however untidy.
        phases = [Phase.explicit, Phase.generate]
        settings.register_profile("faults", phases=phases, report_multiple_bugs=False)
        settings.load_profile("faults")

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        items.sort(key=lambda item: self.rank.get(item.nodeid, 0))

    def pytest_runtest_makereport(self, item: pytest.Item, call: Any) -> None:
        if self.pipe is None:
            self.rank[item.nodeid] = self.rank.get(item.nodeid, 0) + call.duration
        elif call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            os.write(self.pipe, item.nodeid.encode())
            os._exit(0)
