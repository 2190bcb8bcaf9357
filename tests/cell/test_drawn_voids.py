"""Outlines, several voids and toppings: other ways of stating one cell, and an honest error estimate."""

import math
import warnings

import numpy as np
import pytest

from bemvoid import (
    AccuracyWarning,
    Cell,
    Circle,
    Outline,
    RoundedBox,
    Topping,
    bem,
    solve_bending,
    solve_cell,
    solve_section,
)
from tests.cell.outlines import (
    BOUND,
    CORE,
    KINDS,
    PEAKS,
    errors,
    polygon,
    random_drawn_cell,
    random_section,
    random_symmetric_cell,
    section_error,
    section_of,
)

STIFFNESSES = [name for name in BOUND if name not in ("alpha", "beta")]


@pytest.mark.parametrize(
    ("named", "drawn"),
    [
        (Circle(150), Outline.circle(150)),
        (Circle(150), Outline([(45, 60, 1), (-45, -60, 1)])),  # its vertices hide its mirrors
        (RoundedBox(220, 140, 25), Outline.rectangle(220, 140, corner_radius=25)),
    ],
)
@pytest.mark.parametrize("offset", [0, 20])
def test_a_named_void_drawn_as_an_outline_gives_its_values(named, drawn, offset):
    one, other = solve_cell(Cell(250, 300, named, offset)), solve_cell(Cell(250, 300, drawn.moved(0, offset)))
    assert errors(other, one, BOUND).max() < 1e-5
    assert errors(other, one, PEAKS).max() < 1e-3


def test_where_the_cell_starts_and_how_many_voids_it_holds_change_no_stiffness():
    usual = solve_cell(Cell(200, 157, CORE), tol=1e-4)
    shifted = solve_cell(Cell(200, 157, CORE.moved(12)), tol=1e-4)
    assert errors(shifted, usual, STIFFNESSES[:-1]).max() < 1e-5
    assert shifted.void_peak_bending == pytest.approx(usual.void_peak_bending, rel=1e-3)
    row = solve_cell(Cell(200, 4 * 157, [CORE.moved(157 * (k - 1.5) + 5) for k in range(4)]), tol=1e-4)
    assert errors(row, usual, STIFFNESSES[:-1]).max() < 1e-5
    assert math.isnan(row.alpha)
    assert "centre line" in row.notes[0]


def test_a_topping_of_the_same_concrete_is_no_topping():
    plain, topped = (solve_cell(Cell(250, 200, Circle(120), -20, topping=layer)) for layer in (None, Topping(50, 1.0)))
    assert errors(topped, plain, BOUND).max() < 1e-5


def test_a_square_cornered_box_has_stiffnesses_and_no_peaks():
    """k_x and k_y were calculated apart from this code."""
    result = solve_cell(Cell(900, 1200, RoundedBox(950, 550, 0)))
    assert [result.k_x, result.k_y] == pytest.approx([0.8193, 0.779], abs=5e-4)
    assert math.isnan(result.void_peak_shear)
    assert math.isnan(result.void_peak_bending)
    assert result.face_peak_bending > 1
    assert "(475, 275)" in result.notes[0]
    assert np.isnan(result.void_stress(moment=1).yy).any()
    assert np.isnan(result.stress_at((475, 275), moment=1, outside="nan").yy).all()


def test_a_kink_too_slight_to_matter_leaves_the_peaks_defined():
    bulge = math.tan(math.radians(180.8) / 4)  # the two arcs meet at 0.8 degrees
    kinked, round_ = (solve_cell(Cell(250, 220, Outline([(75, 0, b), (-75, 0, b)]))) for b in (1 / bulge, 1))
    assert kinked.void_peak_shear == pytest.approx(round_.void_peak_shear, rel=0.02)
    assert not kinked.notes


def check(kind, seed, tolerances):
    cell, poisson = random_drawn_cell(kind, seed)
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):
        exact, exact_beam = (
            solve_cell(cell, poisson=poisson, tol=min(tolerances) / 10),
            solve_section(section_of(cell), 1e-7),
        )
    for tol in tolerances:
        full, fast, beam = (
            solve_cell(cell, poisson=poisson, tol=tol),
            solve_bending(cell, tol=tol, poisson=poisson),
            solve_section(section_of(cell), tol),
        )
        assert max(full.error, fast.error, beam.error) <= tol
        assert errors(full, exact, BOUND).max() <= tol
        assert errors(fast, exact, ("k_y", "alpha", "beta")).max() <= tol
        assert errors(full, exact, PEAKS).max() <= full.peak_error + exact.peak_error
        assert section_error(beam, exact_beam) <= tol


@pytest.mark.parametrize("seed", range(5))
def test_the_estimate_holds_for_symmetric_cells_and_whole_sections(seed):
    """tests/benchmarks/estimates.py does the same for 200 of each."""
    (cell, poisson), section = random_symmetric_cell(seed), random_section(seed)
    result, exact = (solve_cell(cell, poisson=poisson, tol=tol) for tol in (1e-4, 1e-6))
    assert errors(result, exact, BOUND).max() <= result.error <= 1e-4
    assert errors(result, exact, PEAKS).max() <= result.peak_error
    beam = solve_section(section, 1e-4)
    assert section_error(beam, solve_section(section, 1e-6)) <= beam.error <= 1e-4


@pytest.mark.parametrize(("web", "meshes"), [(40, 1), (2, 2)])
def test_a_thin_web_gets_a_second_mesh_and_an_ordinary_one_does_not(web, meshes, monkeypatch):
    solved, equations = [], bem.Equations
    monkeypatch.setattr(bem, "Equations", lambda mesh: solved.append(mesh) or equations(mesh))
    solve_cell(Cell(200, CORE.width + web, CORE), tol=1e-4)
    assert min(len(solved), 2) == meshes


@pytest.mark.parametrize("turn", [1e-9, 1e-7, 1e-5, 1e-3])
def test_a_vertex_just_off_the_centre_line_does_not_change_the_peaks(turn):
    """The cut along that line leaves a sliver, on which the peak once read 1,500 times too high."""
    angles = np.array([math.pi / 2 + turn, 3.2, 1.5 * math.pi - turn, math.tau])
    bulges = np.tan(np.diff(angles, append=angles[0] + math.tau) / 4)
    drawn = solve_cell(Cell(250, 250, Outline(np.c_[75 * np.cos(angles), 75 * np.sin(angles), bulges])))
    named = solve_cell(Cell(250, 250, Circle(150)))
    assert errors(drawn, named, PEAKS).max() <= drawn.peak_error < 2e-3
    assert np.abs(drawn.void_stress(moment=1).yy).max() == pytest.approx(6 * named.alpha / 250**2, rel=1e-3)


@pytest.mark.parametrize("kind", KINDS)
def test_true_error_is_within_the_tolerance(kind):
    check(kind, 0, [1e-3])


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(1, 7))
def test_true_error_is_within_the_tolerance_on_many_more(kind, seed):
    check(kind, seed, (1e-2, 1e-3, 1e-4))


@pytest.mark.parametrize(
    "sides", [32, pytest.param(64, marks=pytest.mark.slow), pytest.param(128, marks=pytest.mark.slow)]
)
def test_a_many_sided_core_meets_its_tolerance_and_lies_between_its_circles(sides):
    result = solve_cell(Cell(200, 190, polygon(sides, 150)), tol=1e-4)
    outer, inner = (solve_cell(Cell(200, 190, Circle(150 * size))) for size in (1, math.cos(math.pi / sides)))
    assert result.error <= 1e-4
    assert outer.k_y < result.k_y < inner.k_y
    assert outer.s_y < result.s_y < inner.s_y
