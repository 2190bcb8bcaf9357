"""Tables for spheres, and what a table says of its origin."""

import json
import math
import pickle
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

from bemvoid import Cell, InputError, Sphere, solve_cell
from bemvoid.cell import sample_converged, sample_surface, sampling
from bemvoid.figures import draw_figure, plotted_series
from bemvoid.fitting import Surface, Table, fit_surface, fit_table, published_table, void_constants
from bemvoid.fitting.approximations import coefficient, stiffness_ratios
from bemvoid.fitting.derivation import derive
from tests.support import DATA

PITCH, PHI = 250 / 280, 225 / 280


@pytest.fixture(scope="module")
def spheres():
    return fit_table(sample_converged(PITCH, shape="sphere", tol=1e-3))


def test_the_table_gives_the_finite_element_reference(spheres):
    assert stiffness_ratios(PHI, spheres) == pytest.approx((0.800326, 0.800326), rel=1e-4)
    assert spheres.evaluate("s_y", PHI) == pytest.approx(0.334304, rel=2e-4)
    assert spheres.void_fraction(PHI) == pytest.approx(math.pi * 225**3 / 6 / (250**2 * 280))


def test_the_formula_takes_the_spheres_weight(spheres):
    constants, phi = void_constants(spheres), np.linspace(*spheres.phi_range, 9)
    exact = constants.stiffness_factor(phi) * (1 - math.pi * phi**3 / 6 / PITCH**2)
    assert constants.weight_factor(phi) == pytest.approx(exact, rel=0.01)
    assert constants.stiffness_factor(PHI) == pytest.approx(0.800326 ** (-1 / 3), rel=0.005)
    derivation = pickle.loads(pickle.dumps(derive(spheres)))
    assert "phi^3" in derivation.steps["formula"].text
    assert "spheres" in derivation._repr_markdown_()


def test_a_table_of_spheres_is_never_taken_for_tubes(spheres, tmp_path):
    spheres.save(path := tmp_path / "spheres.json")
    stored = json.loads(path.read_text())
    assert Table.load(path) == spheres
    assert stored["format_version"] == 2  # which a release that knows only tubes refuses
    assert all("sphere" in text for text in (spheres.to_csv(), spheres.to_markdown(), spheres.to_latex()))
    del stored["shape"]
    path.write_text(json.dumps(stored))
    with pytest.raises(InputError, match="missing shape"):
        Table.load(path)
    with pytest.raises(InputError, match="the table is for spheres"):
        coefficient("alpha", 0.5, spheres)
    with pytest.raises(InputError, match="the table is for spheres"):
        draw_figure(26, table=spheres)


def test_stored_files_are_of_tubes_and_stay_version_1():
    for fit in (Table.load(DATA / "stored" / "table-1.json"), Surface.load(DATA / "stored" / "surface-1.json")):
        assert (fit.shape, fit.to_dict()["format_version"]) == ("circle", 1)


@pytest.mark.slow
def test_a_surface_for_spheres(monkeypatch, tmp_path):
    monkeypatch.setattr(sampling, "SURFACE_POINTS", 6)
    surface = fit_surface(sample_surface(shape="sphere", tol=1e-3), degree=5)
    surface.save(tmp_path / "surface.json")
    surface.save(tmp_path / "surface.csv")
    assert Surface.load(tmp_path / "surface.json").evaluate("k_y", 0.5, 1) == pytest.approx(0.983473, rel=1e-3)
    assert "sphere" in (tmp_path / "surface.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"settings": {"units": 31}}, "31 units"),
        ({"settings": {"mesh": "140/40/80", "state": "plane strain"}}, "mesh 140/40/80, plane strain"),
        ({"settings": {"poisson": 0.3}}, "Poisson's ratio 0.3"),
        ({"settings": {"mesh": "<b>$x$"}}, "mesh  b  x "),
        ({"polynomials": {"k_y": (1, 0, -0.5)}}, "fits of degree 2"),
        ({"method": "published", "polynomials": {"k_y": (1, 0, -0.5)}}, "edited polynomials"),
    ],
)
def test_the_label_names_what_was_altered(changes, words):
    unaltered = replace(published_table(), method="paper", settings={"units": 7, "poisson": 0.2})
    assert unaltered.alterations == published_table().alterations == ()
    assert f"ALTERED ({words})" in replace(unaltered, **changes).label


def test_numbers_of_any_type_become_floats():
    table = Table("converged", Decimal(1), np.array([0, 0.5], np.float32), {"k_y": np.array([1, 0, -1], np.int8)})
    assert table == Table("converged", 1.0, (0.0, 0.5), {"k_y": (1.0, 0.0, -1.0)})
    assert table.evaluate("k_y", Decimal("0.5")) == 0.75
    assert json.loads(json.dumps(table.to_dict()))["pitch"] == 1


def test_the_command_refuses_the_papers_method_for_spheres(bemvoid):
    assert "needs --method converged" in bemvoid("table", "--method", "paper", "--shape", "sphere").err


@pytest.mark.slow
def test_the_figure_compares_at_the_same_concrete_saved():
    curves = {one.name: one for one in plotted_series(draw_figure("tubes-vs-spheres")) if "Bending" in one.panel}
    cell = Cell(1, 0.9, Sphere(0.82))
    assert [curve.x[-1] for curve in curves.values()] == pytest.approx([100 * cell.void_fraction] * 4)
    assert curves["spheres, either way"].y[-1] == pytest.approx(solve_cell(cell).k_y, rel=1e-3)
    tube = 4 * 0.9 * cell.void_fraction / math.pi  # its diameter squared
    assert curves["tubes, along them"].y[-1] == pytest.approx(1 - 3 * math.pi * tube**2 / (16 * 0.9), rel=1e-3)
