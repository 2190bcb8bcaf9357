import math
import pickle

import numpy as np
import pytest

from bemvoid import Cell, Circle, Ellipse, InputError, Liner, RoundedBox, solve_bending, solve_cell
from bemvoid.core import section

VOIDS = [Circle(0.7), Ellipse(0.9, 0.5), RoundedBox(0.8, 0.6, 0.1)]
LOPSIDED = Cell(250, 400, RoundedBox(300, 140, 25), offset=10, liner=Liner(2, 10, 0.3))


@pytest.mark.parametrize("void", VOIDS)
@pytest.mark.parametrize("nu", [0.0, 0.15, 0.4])
def test_identities_of_a_centred_bare_void(void, nu):
    cell = Cell(1, 1.1, void)
    result, other = solve_cell(cell, nu), solve_bending(cell, poisson=0.3)
    assert [result.d12, result.d22, result.a12] == pytest.approx([result.k_y, result.k_y, result.a22], rel=1e-6)
    assert result.d11 == pytest.approx((1 - nu**2) * result.k_x + nu**2 * result.k_y, rel=1e-6)
    assert [result.k_y, result.alpha, result.beta] == pytest.approx([other.k_y, other.alpha, other.beta], rel=2e-5)
    assert result.k_x == pytest.approx(12 * cell.second_moment / cell.pitch, rel=1e-8)
    assert [result.b11, result.b12, result.b22, result.b66] == [0, 0, 0, 0]


def test_a_vanishing_void_leaves_a_solid_slab_with_kirschs_peaks():
    result = solve_cell(Cell(1, 1, Circle(0.002)), tol=1e-4).to_dict()
    assert result.pop("void_peak_shear") == pytest.approx(4 * 1.5, rel=1e-3)
    assert [result.pop("alpha"), result.pop("void_peak_bending")] == pytest.approx([0.004, 0.004], rel=1e-3)
    assert result == {
        name: pytest.approx(0 if name[1:].isdigit() and name[0] == "b" else 1, abs=1e-4) for name in result
    }


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (Cell(1, 1.2, Circle(0.6)), Cell(250, 300, Circle(150))),
        (Cell(1, 1.2, Circle(0.6)), Cell(1e-3, 1.2e-3, Ellipse(0.6e-3, 0.6e-3))),
        (Cell(1, 1.2, Circle(0.6)), Cell(1, 1.2, RoundedBox(0.6, 0.6, 0.3))),
        (Cell(1, 1.2, Circle(0.6)), Cell(1, 1.2, Ellipse(0.6, 0.6 + 1e-10))),
        (Cell(1, 1.2, Circle(0.6)), Cell(1, 1.2, RoundedBox(0.6 + 2e-7, 0.6, 0.3))),
        (Cell(1, 1.2, Ellipse(0.8, 0.5), liner=Liner(0.02)), Cell(1, 1.2, Ellipse(0.8, 0.5), 1e-9, Liner(0.02))),
        (Cell(1, 1.2, RoundedBox(0.8, 0.5, 0.1)), Cell(1, 1.2, RoundedBox(0.8, 0.5, 0.1), offset=-1e-9)),
    ],
)
def test_one_cell_described_two_ways(one, other):
    assert solve_cell(other).to_dict() == pytest.approx(solve_cell(one).to_dict(), rel=1e-4, abs=1e-7)


def test_a_liner_of_concrete_is_a_smaller_void():
    lined = solve_cell(Cell(1, 1.2, RoundedBox(0.8, 0.6, 0.2), 0.05, Liner(0.05, 1, 0.2)))
    bare = solve_cell(Cell(1, 1.2, RoundedBox(0.7, 0.5, 0.15), 0.05))
    for name, value in bare.to_dict().items():
        if name != "alpha" and "void" not in name:
            assert getattr(lined, name) == pytest.approx(value, rel=1e-5), name
    points = [(0, 0.32), (0.37, 0), (-0.2, -0.4)]
    assert lined.stress_at(points, 1, 1).major == pytest.approx(bare.stress_at(points, 1, 1).major, abs=1e-3)
    assert "transformed section" in lined.notes[0]


def test_turning_the_slab_over_changes_only_the_sign_of_the_coupling():
    up, down = (solve_cell(Cell(1, 1.2, Ellipse(0.8, 0.5), offset, Liner(0.01))).to_dict() for offset in (0.1, -0.1))
    for name in up.keys() - {"alpha", "beta"}:
        assert up[name] == pytest.approx(-down[name] if name[0] == "b" else down[name], rel=1e-4), name


def test_matrices_of_a_nearly_solid_slab_are_the_textbook_ones():
    modulus, t, nu = 30e3, 200, 0.3
    found = solve_cell(Cell(t, t, Circle(0.5)), nu, tol=1e-3).matrices(modulus)
    plane = modulus / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
    assert pytest.approx(plane * t, rel=1e-4) == found.A
    assert pytest.approx(plane * t**3 / 12, rel=1e-4) == found.D
    assert pytest.approx(np.eye(2) * 5 / 6 * plane[2, 2] * t, rel=1e-4) == found.S


def test_k_x_is_the_stiffness_of_a_beam_free_in_every_other_way():
    result = solve_cell(Cell(200, 240, Circle(100), offset=30))
    assert 1 / np.linalg.inv(result.matrices(1).D_free)[0, 0] == pytest.approx(result.k_x * 200**3 / 12, rel=1e-6)
    assert solve_cell(Cell(1, 1.3, Circle(0.8))).k_x == pytest.approx(section.k_x(0.8, 1.3))


def test_a12_is_not_defined_for_a_lined_void_at_zero_poisson():
    result = solve_cell(Cell(1, 1, Circle(0.5), liner=Liner(0.01)), poisson=0)
    assert math.isnan(result.a12)
    assert result.matrices(1).A[0, 1] > 0
    assert "not defined" in result.notes[1]


@pytest.mark.parametrize("cell", [Cell(250, 300, Circle(150)), LOPSIDED])
@pytest.mark.parametrize("at", [0.45, -0.45, 0.5, 2.55])
def test_stress_on_a_cut_carries_the_moment_and_the_shear(cell, at):
    moment, shear, y = 7e3, 40.0, at * cell.pitch
    nodes, weights = np.polynomial.legendre.leggauss(120)
    z, weights = nodes * cell.thickness / 2, weights * cell.thickness / 2
    stress = solve_cell(cell).stress_at(np.column_stack([np.full_like(z, y), z]), moment, shear)
    assert weights @ (stress.yy * z) == pytest.approx(moment + shear * y, abs=1e-5 * moment)
    assert weights @ stress.yz == pytest.approx(shear, rel=1e-5)
    assert abs(weights @ stress.yy) < 1e-4 * moment / cell.thickness


@pytest.mark.parametrize("cell", [Cell(250, 300, Circle(150)), LOPSIDED])
def test_outlines_agree_with_the_peaks_and_with_points_inside(cell):
    result, unit = solve_cell(cell), cell.thickness**2 / 6
    void, faces = result.void_stress(moment=unit), result.face_stress(moment=unit)
    assert void.points[0] == pytest.approx([0, cell.offset + cell.void.height / 2], abs=1e-9)
    assert void.points[1, 0] > 0
    assert void.yy[0] == pytest.approx(result.alpha, rel=1e-4)
    assert np.abs([void.major, void.minor]).max() == pytest.approx(result.void_peak_bending, rel=1e-3)
    assert np.abs(faces.yy).max() == pytest.approx(result.face_peak_bending, rel=1e-3)
    assert faces.points[[0, -1]] == pytest.approx(np.array([[-1, 1], [1, -1]]) * [cell.pitch, cell.thickness] / 2)
    mixed = result.void_stress(unit, cell.thickness)
    outward = (mixed.points[::9] - (0, cell.offset)) * (1 + 1e-6) + (0, cell.offset)
    inside = result.stress_at(outward, unit, cell.thickness)
    assert inside.yz == pytest.approx(mixed.yz[::9], abs=5e-3 * result.void_peak_shear)


@pytest.mark.parametrize("pitch", [12, 40])
def test_an_impossible_shear_stiffness_is_flagged_and_kept_out_of_the_matrices(pitch):
    result = solve_cell(Cell(1, pitch, Circle(0.6)), tol=1e-3)
    assert not 0 < result.s_y < 1
    assert "which is impossible" in result.notes[0]
    assert result.matrices(2.4).S[1, 1] == pytest.approx(5 / 6)


def test_a_result_survives_pickling():
    result = solve_cell(Cell(1, 1, Circle(0.5)))
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result
    assert copy.stress_at((0, 0.5), moment=1 / 6).yy == pytest.approx([result.beta], rel=1e-5)


@pytest.mark.parametrize(
    "cell", [Cell(1, 0.999, Circle(0.998)), Cell(1, 100, Circle(0.5)), Cell(1, 1, RoundedBox(0.5, 0.5, 1e-4))]
)
def test_cells_at_the_stated_limits_are_solved(cell):
    assert solve_cell(cell, tol=1e-3).error <= 1e-3


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Cell(250, 300, Circle(260)), "diameter 260 does not fit in thickness 250"),
        (lambda: Cell(250, 300, Circle(200), offset=25), "at offset 25 does not fit"),
        (lambda: Cell(250, 150, Circle(150)), "makes the voids touch"),
        (lambda: Cell(1, 2, Circle(0.9995)), "at least 0.001 t"),
        (lambda: Cell(1, 0.5005, Circle(0.5)), "leaves a web of only"),
        (lambda: Cell(1, 500, Circle(0.5)), "more than 100 times"),
        (lambda: Cell(1, 1, Circle(0.5), liner=Liner(0.25)), "liner thickness 0.25"),
        (lambda: Cell(1, 1, Ellipse(0.8, 0.2), liner=Liner(0.05)), "tightest radius"),
        (lambda: RoundedBox(2, 1, 0.6), "use at most 0.5"),
        (lambda: Circle(math.nan), "must be a finite number"),
        (lambda: Cell(0, 1, Circle(0.5)), "greater than zero"),
        (lambda: Cell(1, 1, 0.5), "must be a Circle"),
        (lambda: solve_cell(Cell(1, 1, Circle(0.5)), poisson=0.5), "below 0.5"),
        (lambda: solve_bending(Cell(1, 1, Circle(0.5)), tol=0), "tol is 0"),
        (lambda: solve_bending(Circle(0.5)), "must be a Cell"),
        (lambda: solve_cell(Cell(1, 1, Circle(0.5))).stress_at((0.1, 0), 1), "lies outside the concrete"),
        (lambda: solve_cell(Cell(1, 1, Circle(0.5))).stress_at((0.1, -0.6), 1), "lies outside the concrete"),
    ],
)
def test_error_names_the_cause(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()
