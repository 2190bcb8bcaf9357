"""Stress and displacement from Python: plate forces, grids, smooth curves, and the warnings of likely errors."""

import functools
import json
import warnings

import numpy as np
import pytest

from bemvoid import Cell, Circle, Ellipse, InputError, Liner, Outline, Sphere, Topping, solve_bending, solve_cell
from bemvoid.core.errors import UnitWarning
from bemvoid.core.forces import FORCE_NAMES, PlateForces

ROUND = Cell(250, 300, Circle(150))
SKEW = Outline([(-70, -60), (80, -40), (20, 70)], corner_radius=20)
E, NU = 25_000, 0.2
solved = functools.cache(solve_cell)


@pytest.fixture(scope="module")
def result():
    return solve_cell(ROUND)


def test_a_sagging_moment_stretches_the_soffit(result):
    forces = PlateForces(n_y=40, m_y=30e3, q_y=50)
    assert result.stress_at((0, -125), PlateForces(m_y=30e3)).yy[0] > 0
    for stress in (result.void_stress, result.face_stress):
        assert stress(forces).yy == pytest.approx(stress(n_y=40, m_y=-30e3, q_y=-50).yy)
    with pytest.raises(InputError, match="one value"):
        result.void_stress(PlateForces(m_y=[1, 2]))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda result: result.void_stress(**vars(PlateForces(m_y=30e3))), "sagging"),
        (lambda result: result.void_stress(30), "kN m/m"),
        (lambda _: solve_cell(ROUND, 1e-4), "as poisson"),
        (lambda _: solve_bending(ROUND, 0.2), "as tol"),
    ],
)
def test_likely_errors_are_warned_of(result, call, words):
    with pytest.warns(UnitWarning, match=words):
        call(result)


def test_ordinary_calls_are_not(result):
    with warnings.catch_warnings(action="error"):
        result.void_stress(1.0), result.void_stress(m_y=30e3), solve_bending(ROUND, 1e-4, 0.2)
        assert solve_cell(ROUND, poisson=0.001).poisson == 0.001


def test_a_grid_keeps_its_shape(result):
    grid = np.stack(np.meshgrid(np.linspace(-150, 150, 5), np.linspace(-125, 125, 4)), axis=-1)
    shaped, flat = (result.stress_at(points, 30e3, outside="nan") for points in (grid, grid.reshape(-1, 2)))
    np.testing.assert_array_equal(shaped.largest, flat.largest.reshape(4, 5))
    assert result.displacement_at(grid, 30e3, modulus=E, outside="nan").shape == (4, 5, 3)
    with pytest.raises(InputError, match="outside the concrete"):
        result.displacement_at(grid, 30e3, modulus=E)


def test_to_dict_gives_what_the_command_prints(result, bemvoid):
    printed = bemvoid("cell", "--thickness", 250, "--pitch", 300, "--diameter", 150, "--modulus", E, "--json").json
    assert json.loads(json.dumps(result.to_dict(units=True, modulus=E))) == printed


@pytest.mark.parametrize(
    "cell",
    [ROUND, Cell(250, 240, SKEW, topping=Topping(30, 0.7)), Cell(250, 300, Circle(150), 10, Liner(2))],
    ids=["symmetric", "skew", "lined"],
)
@pytest.mark.parametrize("name", FORCE_NAMES)
def test_the_displacement_of_tubes_obeys_hookes_law(cell, name):
    result, forces, step = solved(cell), PlateForces(**{name: 1e4}), 0.01
    points = np.array([(100.0, 60.0), (-95.0, -80.0), (-60.0, 85.0)])
    by_y, by_z = (
        np.subtract(*(result.displacement_at(points + way * shift, forces, modulus=E) for way in (1, -1))) / (2 * step)
        for shift in step * np.eye(2)
    )
    s, shear_modulus = result.stress_at(points, forces), E / (2 + 2 * NU)
    pairs = [
        (E * by_y[:, 1], s.yy - NU * (s.xx + s.zz)),
        (E * by_z[:, 2], s.zz - NU * (s.xx + s.yy)),
        (shear_modulus * (by_y[:, 2] + by_z[:, 1]), s.yz),
    ]
    # Along the voids, the plate's own motion adds the slopes of v and w in x.
    strains = np.linalg.solve(result.matrices(E).ABD, forces.top_stretching_rows[0, :6])
    if name != "q_x" or cell is ROUND:
        pairs.append((shear_modulus * (by_y[:, 0] + (strains[2] + strains[5] * points[:, 1]) / 2), s.xy))
    for found, expected in pairs:
        assert found == pytest.approx(expected, abs=1e-4 * np.abs([s.largest, s.smallest]).max())


def test_the_sides_of_a_bent_cell_turn_by_its_curvature(result):
    moved = result.displacement_at([(150, 125), (150, -125), (-150, 125)], 30e3, modulus=E)
    curvature = 30e3 / result.matrices(E).D[1, 1]
    assert moved[:, 1] == pytest.approx(curvature * 150 * 125 * np.array([1, -1, -1]), rel=1e-5)
    assert moved[:, 2] == pytest.approx(0, abs=1e-7)


@pytest.mark.slow
def test_the_displacement_round_a_sphere_obeys_hookes_law():
    result, step = solve_cell(Cell(250, 240, Sphere(170))), 0.5
    points = np.array([(80.0, -70.0, 60.0), (-60.0, 90.0, -85.0)])
    for name in FORCE_NAMES:
        forces = PlateForces(**{name: 1e4})
        moved = result.displacement_at(points + step * np.array([np.eye(3), -np.eye(3)])[:, :, None], forces, modulus=E)
        slopes, s = (moved[0] - moved[1]) / (2 * step), result.stress_at(points, forces)
        found = [E * slopes[0, :, 0], E / 2.4 * (slopes[0, :, 2] + slopes[2, :, 0])]
        found.append(E / 2.4 * (slopes[0, :, 1] + slopes[1, :, 0]))
        expected = np.array([s.xx - NU * (s.yy + s.zz), s.xz, s.xy])
        assert np.array(found) == pytest.approx(expected, abs=2e-3 * np.abs([s.largest, s.smallest]).max())
        on_void, near = result.displacement_at(np.outer([85, 85.05], [0.6, -0.64, 0.48]), forces, modulus=E)
        assert on_void == pytest.approx(near, abs=2e-3 * np.abs(moved).max())


def ellipse_points(count, a=100, b=70):
    angles = np.arange(count) * 2 * np.pi / count
    return np.c_[a * np.cos(angles), b * np.sin(angles)]


@pytest.mark.parametrize(
    ("make", "count"), [(Outline.through, 32), (Outline.through, 400), (Outline, 400), (Outline, 1000)]
)
def test_points_of_an_ellipse_give_the_ellipse(make, count):
    found, exact = (solve_cell(Cell(250, 300, void)) for void in (make(ellipse_points(count)), Ellipse(200, 140)))
    assert (found.k_y, found.s_y) == pytest.approx((exact.k_y, exact.s_y), rel=1e-4)
    assert found.alpha == pytest.approx(exact.alpha, rel=2e-3)
    assert found.void_stress(1, 0.01).largest.max() == pytest.approx(exact.void_stress(1, 0.01).largest.max(), rel=3e-3)
    assert any("smooth curve" in note for note in found.notes) == (make is Outline)


def test_traced_corners_are_smoothed_and_flats_and_sharp_corners_are_kept():
    quarter = ellipse_points(480, 30, 30)[:121] + np.array([50, 20])
    smooth = Outline([*quarter, (-80, 50), (-80, -50), (80, -50)]).smoothed
    assert len(smooth.pieces) < 12
    assert np.array(sorted(smooth.corners)) == pytest.approx(np.array([(-80, -50), (-80, 50), (80, -50)]))
    assert smooth.area == pytest.approx(16_000 - 900 * (1 - np.pi / 4), rel=1e-5)


@pytest.mark.parametrize("points", [[(0, 0), (1, 0)], [(0, 0), (1, 1), (1, 0), (0, 1)], [(0, 0, 1), (1, 0), (0, 1)]])
def test_a_smooth_curve_needs_a_simple_ring_of_points(points):
    with pytest.raises(InputError):
        Outline.through(points)
