"""The tour in docs/ runs, and gives the formulas and pictures that it shows."""

from pathlib import Path

import nbclient
import nbformat

import jas

TOUR = Path(__file__).parents[2] / "docs" / "tour.ipynb"


def shown(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [output["data"] for output in outputs if "data" in output]


def test_the_tour_runs_and_plots(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(jas.__file__).parents[1]))
    stored = nbformat.read(TOUR, as_version=4)
    fresh = nbclient.NotebookClient(nbformat.read(TOUR, as_version=4), timeout=600).execute()

    assert list(map(set, shown(fresh))) == list(map(set, shown(stored)))
    assert any("image/png" in data for data in shown(fresh))
    formulas = [[data.get("text/latex") for data in shown(run)] for run in (fresh, stored)]
    assert formulas[0] == formulas[1]
