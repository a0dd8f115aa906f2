"""The same app, and the lone canvas, in a real JupyterLab."""

import json
import os
import re
import secrets
import subprocess
import sys

import nbformat
import pytest

import safewalks as sw
from safeviz.overlays import scene_of, view_of
from safewalks.drawing.theme import LIGHT
from tests.browser.driver import App, Graph, Window
from tests.browser.test_walking import MULTI, assert_hydrostructure

CELLS = [
    "import safeviz, safewalks as sw\n"
    "app = safeviz.explore(sw.examples.loops_and_parallels, [0])\napp",
    "print('walk:', list(app.walk))\napp.load(None)\napp.model = sw.Circular(k=2)",
    "canvas = safeviz.Canvas(sw.examples.loops_and_parallels, [0])\ncanvas",
    "print('canvas:', list(canvas.walk), canvas.verdict.safe)",
]


@pytest.fixture
def notebook_url(tmp_path):
    cells = [nbformat.v4.new_code_cell(cell) for cell in CELLS]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), tmp_path / "try.ipynb")
    settings = tmp_path / "settings" / "@jupyterlab" / "apputils-extension"
    settings.mkdir(parents=True)
    (settings / "notification.jupyterlab-settings").write_text(json.dumps({"fetchNews": "false"}))
    token = secrets.token_hex()
    folders = ("CONFIG_DIR", "DATA_DIR", "RUNTIME_DIR")
    environment = {f"JUPYTER_{name}": str(tmp_path / name) for name in folders} | {
        "JUPYTERLAB_SETTINGS_DIR": str(tmp_path / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(tmp_path / "workspaces"),
        "JUPYTER_TOKEN": token,
    }
    options = "--no-browser --allow-root --ip=127.0.0.1 --LabApp.extension_manager=readonly"
    command = [sys.executable, "-m", "jupyterlab", *options.split(), "--expose-app-in-browser"]
    with subprocess.Popen(
        command, cwd=tmp_path, env=os.environ | environment, stderr=subprocess.PIPE, text=True
    ) as lab:
        try:
            found = (re.search(r"http://127\.0\.0\.1:\d+", line) for line in lab.stderr)
            yield f"{next(filter(None, found))[0]}/doc/tree/try.ipynb?token={token}"
        finally:
            lab.terminate()
            lab.communicate()


def run_cell(page, number):
    page.locator(".jp-Cell .cm-content").nth(number).click()
    page.keyboard.press("Control+Enter")
    return page.locator(".jp-Cell").nth(number)


def test_explore_and_canvas_in_jupyterlab(browser, notebook_url):
    window = Window(browser, height=900)
    page = window.open(notebook_url)
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
    )
    run_cell(page, 0)
    app = App(page)
    app.root.scroll_into_view_if_needed()
    app.click_arcs(2)
    app.graph.shows(scene_of(view_of(MULTI).replace(walk=[0, 2])), LIGHT)
    assert_hydrostructure(app.graph, MULTI.graph, [0, 2])
    page.locator(".jp-WindowedPanel-outer").evaluate("el => el.scrollBy(0, 90)")
    app.click_arcs(1, 4, 0)
    app.press("Trim end")
    app.type("Type a walk", "a b b c #4 a")
    app.press("Safe walks")
    assert "maximal safe walks" in app.text("panel")

    run_cell(page, 1).get_by_text("walk: [0, 2, 1, 4]").wait_for()
    view = view_of(sw.examples.water_cycle).replace(model=sw.Circular(k=2))
    app.graph.shows(scene_of(view), LIGHT)
    app.region("verdict").get_by_text(view.model.title).wait_for()

    canvas = Graph(page, run_cell(page, 2))
    canvas.container.scroll_into_view_if_needed()
    canvas.shows(scene_of(view_of(MULTI).replace(walk=[0])), LIGHT)
    for walk in ([0, 1], [0, 1, 3]):
        canvas.click("arc", walk[-1])
        canvas.shows(scene_of(view_of(MULTI).replace(walk=walk)), LIGHT)
    safe = sw.Circular().by_definition(MULTI.graph, [0, 1, 3])
    run_cell(page, 3).get_by_text(f"canvas: [0, 1, 3] {safe}").wait_for()
    assert window.outside == []
    window.context.close()
