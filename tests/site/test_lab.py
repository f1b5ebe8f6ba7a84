"""Drive notebooks in a real JupyterLab, as a student would.

``BOOK_LAB_PYTHON`` names another Python to run JupyterLab and its kernels, such as one
with Colab's ipykernel and ipywidgets.
"""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time

import nbformat
import pytest
from playwright.sync_api import expect

from booktext import Book
from tools.notebooks import ROOT, read

PATIENCE = 120_000  # milliseconds
EXPLORER = """\
import sympy as sp
from windlib.book import Explorer, Slider, panels, show

a = sp.Symbol("a")
fig, ax = panels()
ax.set(xlim=(0, 2), ylim=(0, 2))
explorer = Explorer(fig, Slider(a, "a", [0, 1, 2], 1))
explorer.dots(ax, (a, a))
explorer.readout("Inverse", 1 / a)
explorer.show("modelled", "A dot.", alt="a dot", name="dot")"""
FIGURE = 'show(panels()[0], "schematic", "Nothing.", alt="bare axes")'


class Notebook:
    """A notebook that is open in JupyterLab."""

    def __init__(self, page, path):
        self.page, self.path = page, path

    def call(self, script):
        """Run JavaScript that may use ``app`` and the notebook's ``panel``."""
        return self.page.evaluate(
            "async () => { const app = window.jupyterapp ?? window.jupyterlab;"
            f"const panel = app.shell.currentWidget; {script} }}"
        )

    def command(self, name, **arguments):
        self.call(f"await app.commands.execute({name!r}, {json.dumps(arguments)})")

    def run(self, index=None):
        """Run one cell, or all of them, to the end."""
        if index is None:
            self.command("notebook:run-all-cells")
        else:
            self.call(f"panel.content.activeCellIndex = {index}")
            self.command("notebook:run-cell")

    def value(self, expression):
        """Return the ``repr`` of a Python expression in the notebook's kernel."""
        request = {"code": "", "user_expressions": {"it": expression}}
        reply = self.call(
            "const { kernel } = panel.sessionContext.session;"
            f"return (await kernel.requestExecute({json.dumps(request)}).done).content"
        )
        return reply["user_expressions"]["it"]["data"]["text/plain"]

    def outputs(self, index):
        cells = self.page.locator(".jp-NotebookPanel:visible .jp-Cell")
        return cells.nth(index).locator(".jp-OutputArea")

    def reveal(self, index):
        """Scroll to a cell of a long notebook, and return its outputs."""
        self.call(
            f"panel.content.activeCellIndex = {index};"
            f"await panel.content.scrollToItem({index})"
        )
        return self.page.locator(".jp-Cell.jp-mod-active:visible .jp-OutputArea")

    def close(self):
        """Stop every kernel and close every document, saved or not."""
        self.call(
            "await app.serviceManager.sessions.shutdownAll();"
            "for (const open of [...app.shell.widgets('main')])"
            "    if (open.context) open.dispose()"
        )


@pytest.fixture(scope="module")
def server(has_chromium, tmp_path_factory):
    """Start a JupyterLab with settings of its own; give its folder and its address."""
    home, folder = (tmp_path_factory.mktemp(name) for name in ("jupyter", "notebooks"))
    env = os.environ | {"PYTHONPATH": str(ROOT), "JUPYTER_TOKEN": secrets.token_hex()}
    for name in ("CONFIG_DIR", "DATA_DIR", "RUNTIME_DIR"):
        env[f"JUPYTER_{name}"] = str(home)
    env |= {"IPYTHONDIR": str(home), "WINDLIB_FACE": ""}
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--expose-app-in-browser",
        "--LabApp.news_url=",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    python = os.environ.get("BOOK_LAB_PYTHON", sys.executable)
    log = home / "log"
    with log.open("w") as stream:
        command = [python, "-m", "jupyterlab", *options]
        process = subprocess.Popen(command, cwd=folder, env=env, stderr=stream)
    try:
        deadline = time.monotonic() + PATIENCE / 1000
        while "is running at" not in log.read_text() or not any(
            home.glob("*-open.html")
        ):
            assert process.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)
        about = json.loads(next(home.glob("jpserver-*.json")).read_text())
        yield folder, f"{about['url']}lab?token={about['token']}"
    finally:
        process.terminate()
        process.wait()


@pytest.fixture(scope="module")
def lab(server, chromium):
    """Give ``lab(name, *cells)``, which opens a notebook with a new kernel.

    A cell is code, or an nbformat cell. With no cells it opens the file as it is.
    """
    folder, address = server
    context = chromium.new_context(viewport={"width": 1200, "height": 2400})
    context.set_default_timeout(PATIENCE)
    expect.set_options(timeout=PATIENCE / 4)
    page = context.new_page()
    page.goto(address)
    page.locator(".jp-Launcher").wait_for()

    def open_notebook(name, *cells):
        path = folder / f"{name}.ipynb"
        notebook = Notebook(page, path)
        notebook.close()
        if cells:
            new = nbformat.v4
            made = [new.new_code_cell(c) if isinstance(c, str) else c for c in cells]
            kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
            nbformat.write(new.new_notebook(cells=made, metadata=kernel), path)
        notebook.command("docmanager:open", path=path.name)
        page.wait_for_function(
            """name => {
                const app = window.jupyterapp ?? window.jupyterlab;
                const panel = app?.shell.currentWidget;
                return panel?.context?.path === name
                    && panel.sessionContext.session?.kernel?.status === "idle";
            }""",
            arg=path.name,
        )
        return notebook

    yield open_notebook
    context.close()


def pictures(outputs):
    return outputs.locator("img:visible")


def test_an_explorer_reports_a_pole_recovers_and_leaks_nothing(lab):
    notebook = lab("live", EXPLORER)
    notebook.run()
    outputs = notebook.outputs(0)
    expect(outputs).to_contain_text("Inverse 1.000")
    expect(pictures(outputs)).to_have_count(1)
    handle = outputs.locator(".noUi-handle, .ui-slider-handle")
    handle.press("ArrowLeft")
    expect(outputs).to_contain_text("1/a is not a finite number at a = 0.00")
    handle.press("End")
    expect(outputs).to_contain_text("Inverse 0.500")
    expect(outputs).not_to_contain_text("No result")

    alive = (
        "(lambda gc: gc.collect() * 0 + sum(type(it).__module__.startswith("
        "('ipywidgets.widgets', 'matplotlib.figure')) for it in gc.get_objects()"
        " if isinstance(type(it).__module__, str)))(__import__('gc'))"
    )
    before = notebook.value(alive)
    for _ in range(3):
        notebook.run(0)
    assert int(notebook.value(alive)) == int(before) > 10
    expect(outputs).to_contain_text("Inverse 1.000")


def test_a_saved_notebook_shows_stills_when_reopened_or_handed_on(lab):
    notebook = lab("saved", EXPLORER, FIGURE)
    notebook.run()
    expect(notebook.outputs(0)).to_contain_text("Inverse 1.000")
    notebook.call("await panel.context.save()")

    reopened = lab("saved")
    outputs = reopened.outputs(0)
    expect(outputs).to_contain_text("model not found")  # it is there, but hidden
    assert "model not found" not in outputs.inner_text()
    expect(pictures(outputs)).to_have_count(1)
    assert "Run the notebook" in outputs.inner_text()
    reopened.run()
    expect(outputs).to_contain_text("Inverse 1.000")
    expect(pictures(outputs)).to_have_count(1)
    assert "Run the notebook" not in outputs.inner_text()

    # Changed outside JupyterLab, it loses its signature, as on another's machine.
    cells = nbformat.read(notebook.path, as_version=4).cells
    cells[0].source += "\n"
    untrusted = lab("handed_on", *cells)
    assert not untrusted.call("return panel.content.widgets[0].model.trusted")
    for index in (0, 1):
        expect(pictures(untrusted.outputs(index))).to_have_count(1)
    words = untrusted.outputs(0).inner_text()
    assert words.split() == ["Modelled.", "A", "dot."]


def test_a_student_works_through_a_chapter(lab):
    cells = read(ROOT / "chapters/02_betz.ipynb").cells
    place = {cell.id: i for i, cell in enumerate(cells)}
    cells[place["work-read-the-wake"]].source = "A, a, rho = 5027, 0.25, 1.2\nA * a"
    notebook = lab("02_betz", *cells)
    notebook.run()
    assert notebook.value("str(rho), str(least.evalf(3))") == r"('\\rho', '59.2')"
    assert "error" not in notebook.call(
        "return panel.model.toJSON().cells.flatMap(c => c.outputs ?? [])"
        ".map(output => output.output_type)"
    )

    box = next(i for i, cell in enumerate(cells) if 'ask("halfway"' in cell.source)
    outputs = notebook.reveal(box)
    for typed, reply in [("14 m/s", "factor ½"), ("7,0", "halfway again")]:
        outputs.locator("input").fill(typed)
        outputs.locator("input").press("Enter")
        expect(outputs).to_contain_text(reply)

    notebook.call(
        f"const cell = panel.model.sharedModel.cells[{place['momentum']}];"
        "cell.setSource(cell.getSource().replace('U - U_w', 'U + U_w'))"
    )
    later = next(i for i, cell in enumerate(cells) if "by_pressure =" in cell.source)
    notebook.run(place["momentum"])
    notebook.run(later)
    outputs = notebook.reveal(later)
    expect(outputs).to_contain_text("does not follow")
    expect(outputs).not_to_contain_text("Traceback")


def test_a_link_leads_to_a_heading_on_another_page(lab, server):
    shutil.copy(ROOT / "chapters/02_betz.ipynb", server[0] / "far.ipynb")
    target = Book(ROOT).pages["02_betz.ipynb"].targets["where-the-theory-fails"]
    link = nbformat.v4.new_markdown_cell(f"[there](far.ipynb#{target.fragment})")
    page = lab("near", link).page
    page.get_by_role("link", name="there").click()
    expect(page.locator("h2", has_text="Where the theory fails")).to_be_in_viewport()
