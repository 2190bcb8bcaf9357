"""What must hold of any closed void's cell, and its error estimate."""

import math
import pickle
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from bemvoid import Block, Cell, Ellipsoid, InputError, Sphere, solve_cell
from bemvoid.bem.solid import equations, krylov
from bemvoid.cell import FORCE_NAMES
from bemvoid.cell.closed import accuracy
from bemvoid.cell.closed.boundary import Proportions, first_mesh
from bemvoid.cell.closed.peaks import find_peaks
from bemvoid.cell.closed.problems import solve_problems
from bemvoid.cell.closed_plots import closed_stress_field
from bemvoid.cell.matrices import over_solid
from bemvoid.core.errors import AccuracyWarning
from bemvoid.plotting.series import plotted_series
from tests.cell.closed.cases import PEAKS, SHAPES, STIFFNESSES, random_cell, solved, stiffness_error
from tests.support import ROOT

PRODUCT = Cell(280, 250, Sphere(225))
LOPSIDED = Cell(250, 200, Ellipsoid(170, 130, 140), offset=15, pitch_x=260)


def test_exchanging_x_and_y_exchanges_the_results():
    first = solved(LOPSIDED).to_dict()
    second = solved(Cell(250, 260, Ellipsoid(130, 170, 140), offset=15, pitch_x=200)).to_dict()
    pairs = [("k_x", "k_y"), ("s_x", "s_y"), ("a11", "a22"), ("b11", "b22"), ("d11", "d22"), PEAKS[:2], PEAKS[2:]]
    names = dict(pairs) | {b: a for a, b in pairs}
    assert first["s_x"] != pytest.approx(first["s_y"], rel=0.01)
    for name in STIFFNESSES + PEAKS:
        assert second[names.get(name, name)] == pytest.approx(first[name], rel=1e-3 if name in PEAKS else 0, abs=1e-5)


def test_turning_the_slab_over_changes_only_the_coupling_and_units_change_nothing():
    first, second = solved(LOPSIDED), solved(Cell(0.25, 0.2, Ellipsoid(0.17, 0.13, 0.14), -0.015, pitch_x=0.26))
    assert first.b22 < -1e-3  # the concrete lies low
    for name in STIFFNESSES:
        assert getattr(second, name) == pytest.approx(getattr(first, name) * (-1 if name[0] == "b" else 1), abs=1e-5)


@pytest.mark.parametrize(
    "cell",
    [
        replace(PRODUCT, pitch_x=250 + 1e-6),
        replace(PRODUCT, offset=1e-6),
        replace(PRODUCT, void=Block(225, 225, 225, 112.5)),
        replace(PRODUCT, void=Block(225.0002, 225.0002, 225.0002, 112.5)),
    ],
    ids=["not square", "not centred", "a block", "a block with seams"],
)
def test_nearly_the_same_cell_by_another_route(cell):
    exact, result = solved(PRODUCT).to_dict(), solved(cell).to_dict()
    assert stiffness_error(result, exact) < 5e-5
    for name in [*PEAKS, "alpha", "beta", "face_peak_bending"]:
        assert result[name] == pytest.approx(exact[name], rel=0.01), name


@pytest.mark.parametrize("void", [Block(300, 140, 140, 70), Block(140, 180, 140, 70), Block(140, 140, 170, 70)])
def test_alpha_and_beta_are_at_the_crown_and_above_it(void):
    result = solved(Cell(250, 240, void, pitch_x=void.length + 100), 0.2, 1e-3)
    stress = result.stress_at([(0, 0, void.height / 2), (0, 0, 125)], moment=250**2 / 6)
    assert stress.yy == pytest.approx([result.alpha, result.beta], rel=0.02)


@pytest.mark.parametrize("axis", [0, 1])
def test_the_eight_fields_balance_their_forces(axis):
    """On a cut through the web. The twisting moment is shared with the vertical shear, which varies along the cut."""
    result, across, along = solved(LOPSIDED), LOPSIDED.pitches[axis] / 2 - 9, LOPSIDED.pitches[1 - axis] / 2
    nodes, weights = np.polynomial.legendre.leggauss(10)
    s, z = (grid.ravel() for grid in np.meshgrid(nodes * along, nodes * 125))
    points = np.column_stack([np.full_like(s, across), s, z])[:, [axis, 1 - axis, 2]]
    stress, weights = result._fields.at(points), np.outer(weights, weights).ravel() * 125 / 2
    normal, sideways, vertical = (stress[:, :, k] * weights for k in (axis, 5, 4 - axis))
    own, unit = "xy"[axis], dict(zip(FORCE_NAMES, np.eye(8), strict=True))
    sizes = np.array([1, 1, 1, 250, 250, 250, 1, 1])
    for found, expected in (
        (normal.sum(axis=1), unit[f"n_{own}"]),
        (sideways.sum(axis=1) * (1 - unit["q_" + "yx"[axis]]), unit["n_xy"]),
        (vertical.sum(axis=1), unit[f"q_{own}"]),
        (normal @ z / 250, (unit[f"m_{own}"] + across * unit[f"q_{own}"]) / 250),
        ((sideways @ z - vertical @ s) / 250 * unit["m_xy"], unit["m_xy"] / 250),
    ):
        assert found * sizes == pytest.approx(expected * sizes, abs=0.01)


def test_the_surfaces_are_free_and_hold_the_peaks():
    result = solved(LOPSIDED)
    stress = result.void_stress(n_x=250, n_xy=-100, m_y=1e4, m_xy=5e3, q_x=100, q_y=80)
    normals = (stress.points - (0, 0, 15)) / np.array([85, 65, 70]) ** 2
    rows = [[stress.xx, stress.xy, stress.xz], [stress.xy, stress.yy, stress.yz], [stress.xz, stress.yz, stress.zz]]
    tractions = np.einsum("ijp,pj->pi", rows, normals / np.linalg.norm(normals, axis=1, keepdims=True))
    assert np.abs(tractions).max() < 2e-3 * stress.largest.max()
    assert result.void_stress(shear=250).largest.max() == pytest.approx(result.void_peak_shear, rel=2e-3)
    faces = result.face_stress(moment=250**2 / 6)
    assert np.maximum(faces.largest, -faces.smallest).max() == pytest.approx(result.face_peak_bending, rel=2e-3)
    assert faces.points[[0, -1], 2] == pytest.approx([125, -125])


def test_stress_is_continuous_into_the_next_cell_and_up_to_a_face():
    result = solved(PRODUCT)
    for points in ([(30, 124.999, 50), (30, 125.001, 50)], [(124, 124.5, 140), (124, 124.5, 139.99)]):
        stress = result.stress_at(points, q_y=100, m_x=1e4, n_xy=50)
        for name in ("xx", "yy", "yz", "xy"):
            assert np.ptp(getattr(stress, name)) < 0.01 * stress.largest.max(), name


def test_a_point_off_the_concrete():
    result, points = solved(PRODUCT), [(0, 0, 0), (0, 0, 141), (250, 250, 100)]
    assert np.isnan(result.stress_at(points, n_x=1, outside="nan").xx).all()
    with pytest.raises(InputError, match="outside the concrete"):
        result.stress_at(points, n_x=1)


def test_a_result_pickles():
    result = pickle.loads(pickle.dumps(solved(PRODUCT)))
    assert result.stress_at((100, 100, 0), q_x=1).xz == solved(PRODUCT).stress_at((100, 100, 0), q_x=1).xz


def test_entries_12_are_not_defined_without_a_poissons_ratio():
    result = solved(PRODUCT, 0.0)
    assert math.isnan(result.a12)
    assert "a12 and d12 are not defined" in result.notes[0]
    assert result.matrices(1).A[0, 1] > 0


def test_a_tolerance_beyond_the_memory_is_reported(monkeypatch):
    monkeypatch.setattr(accuracy, "_MATRIX_BYTES", 4 * 500**2)
    with pytest.warns(AccuracyWarning, match="cannot be met"):
        result = solve_cell(PRODUCT)
    assert 1e-5 < stiffness_error(result.to_dict(), solved(PRODUCT).to_dict()) <= result.error
    assert "may be in error" in result.notes[1]


def test_the_plane_commands_do_not_load_the_solver():
    script = "import sys, bemvoid as b; b.solve_bending(b.Cell(1, 1, b.Circle(0.5))); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=ROOT, check=True).stdout
    assert "bemvoid.bem.plane" in loaded
    assert "bemvoid.bem.solid" not in loaded


@pytest.mark.slow
def test_the_plot_shows_the_peaks():
    result = solved(LOPSIDED)
    fields = [series for series in plotted_series(closed_stress_field(result)) if series.value is not None]
    peaks = [getattr(result, PEAKS[k]) for k in (1, 3, 0, 2)]
    assert [field.value.max() for field in fields[2:]] == pytest.approx(peaks, rel=0.01)


@pytest.mark.parametrize(
    ("shape", "seed"),
    [
        pytest.param(shape, seed, marks=[pytest.mark.slow] * (shape != "sphere" or seed > 1))
        for shape, count in zip(SHAPES, (8, 5, 2), strict=True)
        for seed in range(count)
    ],
)
def test_the_true_error_is_within_the_estimate(shape, seed):
    """Against a mesh with about half as many nodes again, and integrals to three more digits."""
    cell, poisson = random_cell(shape, seed)
    result, proportions = solve_cell(cell, poisson), Proportions.of(cell)
    finer = solve_problems(proportions, first_mesh(proportions, 6.5), poisson, 7.5, np.float32)
    assert 3 * len(finer.mesh.points) > 1.2 * result.unknowns
    exact = over_solid(finer.matrices, poisson) | {"k_x": result.k_x, "k_y": result.k_y}
    assert stiffness_error(result.to_dict(), exact) <= result.error <= 1e-4
    peaks = find_peaks(finer).values
    assert [getattr(result, name) for name in PEAKS] == pytest.approx([peaks[n] for n in PEAKS], rel=result.peak_error)


@pytest.mark.parametrize("pitch_x", [1.0, 1.2], ids=["square grid", "oblong grid"])
def test_the_preconditioner_changes_no_result_and_saves_steps(pitch_x, monkeypatch):
    cell, steps, extend = Cell(1, 1, Sphere(0.85), pitch_x=pitch_x), [], krylov._extend
    monkeypatch.setattr(krylov, "_extend", lambda *arguments: steps.append(1) or extend(*arguments))
    plain, plain_steps = solve_cell(cell), len(steps)
    monkeypatch.setattr(equations, "_LARGE_MATRIX", {4: 0, 8: 0})
    found = solve_cell(cell)
    assert len(steps) - plain_steps < 0.6 * plain_steps
    for name in ("k_x", "k_y", "a66", "d66", "s_x", "s_y"):
        assert getattr(found, name) == pytest.approx(getattr(plain, name), rel=0.1 * plain.error)
    assert found.void_peak_shear == pytest.approx(plain.void_peak_shear, rel=1e-4)
