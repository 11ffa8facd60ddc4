"""Colab ships ipywidgets 7.7, so the widgets are run in a kernel that has that version."""

import os
import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient

from tests.lessons import WIDGET
from tests.oracles import ROOT
from tests.waiting import PATIENCE

CELLS = [
    "import ipywidgets\nassert ipywidgets.__version__ == '7.7.1'",
    "import gsreg\nfrom gsreg.course import load\n"
    "from gsreg.course.figures import lesson02, lesson05, lesson09",
    "sliders = lesson02.your_shadow(gsreg.project)\nsliders",
    "sliders.controls['degrees'].value = 90\nassert ', 3)' in sliders.view.value",
    "menus = lesson05.order_of_entry(load('grunfeld'))\nmenus.show()",
    "menus.controls['order'].value = ('capital', 'value', 'year')\n"
    "assert '45.6%' in menus.view.value",
    "lesson09.own_data(load('engel'))",
]


def test_widgets_work_under_ipywidgets_7(tmp_path):
    install = ["install", "--no-deps", "--retries", "1", "--target", tmp_path]
    wanted = ["ipywidgets==7.7.1", "ipython_genutils"]
    pip = subprocess.run([sys.executable, "-m", "pip", *install, *wanted], capture_output=True)
    if pip.returncode:
        pytest.skip(f"pip could not install ipywidgets 7.7.1: {pip.stderr[-200:]}")
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)))
    path = os.pathsep.join([str(tmp_path), str(ROOT)])
    NotebookClient(notebook, timeout=PATIENCE).execute(env=os.environ | {"PYTHONPATH": path})

    models = notebook.metadata.widgets["application/vnd.jupyter.widget-state+json"]["state"]
    for number in (2, 4, 6):
        picture, _caption, widget = (output.data for output in notebook.cells[number].outputs)
        assert "image/png" in picture
        assert "gsreg-widget" in models[widget[WIDGET]["model_id"]]["state"]["_dom_classes"]
    assert not any(cell.outputs for cell in notebook.cells[3:6:2])
