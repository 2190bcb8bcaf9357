"""The notebooks run in a fresh kernel and an empty folder, and show what they make. They need the `docs` extra."""

import json
import os
from pathlib import Path

import pytest

from tests.support import ROOT

NOTEBOOKS = sorted((ROOT / "docs" / "notebooks").glob("*.ipynb"))
RICH = {"text/html", "text/markdown", "image/png", "application/vnd.jupyter.widget-view+json"}
MOVE_A_SLIDER = "before = bytes(picture.value)\nsliders[0].value = 40\nassert bytes(picture.value) != before"
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


@each_notebook
def test_it_is_stored_without_output(path):
    assert not any(cell.get("outputs") for cell in json.loads(path.read_bytes())["cells"])


@pytest.mark.slow
@each_notebook
def test_it_runs_and_nothing_shows_as_a_line_of_text(path, tmp_path, monkeypatch):
    import nbclient
    import nbformat

    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(path, as_version=4)
    own_cells = len(notebook.cells)
    if "sliders" in notebook.cells[-1].source:
        notebook.cells.append(nbformat.v4.new_code_cell(MOVE_A_SLIDER))
    nbclient.execute(notebook, cwd=tmp_path, timeout=600)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert any("image/png" in output.get("data", ()) for output in outputs)
    for output in outputs:
        assert output.get("name") == "stdout" or RICH & set(output.get("data", ())), output
    if folder := os.environ.get("BEMVOID_EXECUTED_NOTEBOOKS"):  # the site shows these, and need not run them again
        del notebook.cells[own_cells:]
        Path(folder).mkdir(parents=True, exist_ok=True)
        nbformat.write(notebook, Path(folder, path.name))
