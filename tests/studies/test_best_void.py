"""The best void: its optima, its gradients, its limits, and what it does with a problem that has no answer."""

import functools
import math
import pickle
from dataclasses import replace

import numpy as np
import pytest

from bemvoid import Cell, Circle, Concrete, Ellipse, InputError, RoundedBox, bem, optimise_void, solve_cell
from bemvoid.cell.tubes.domain import FACE, VOID, WEB
from bemvoid.fracture import Softening, crack_cell
from bemvoid.studies.best_void.arcs import Arcs
from bemvoid.studies.best_void.response import Response, hoop_stress, measures_of
from bemvoid.studies.best_void.room import Room
from bemvoid.studies.best_void.search import Search
from tests.support import terminal_on_stderr

T = 300
LIMITS = {"area": 25447, "least_flange": 45, "least_web": 45, "least_radius": 20, "loads": [(T, 1)]}
LIGHTEST = LIMITS | {"area": None, "minimise": "weight"}
#: The circle's figure, and the best that SLSQP with differences found on 32 arcs through 16 points.
CASES = {
    "shear": ({"loads": [(0, 1)]}, 13.01, 9.65),
    "shear and moment": ({}, 15.79, 12.44),
    "shear flexibility": ({"minimise": "shear_flexibility"}, 5.104, 4.552),
}
UNIT_CIRCLE = np.exp(1j * np.linspace(0, 2 * math.pi, 241))


@functools.cache
def optimum(case, start=None):
    return optimise_void(T, T, **LIMITS | CASES[case][0], start=start)


def figure_of(best):
    return T * best.peak_stress if best.problem.minimise == "peak_stress" else 1 / best.result.s_y


def assert_within_limits(best):
    cell, limits = best.result.cell, best.problem.limits
    found = cell.top_flange, cell.bottom_flange, cell.web, best.outline.tightest_radius
    for name, size in zip(("flange", "bottom_flange", "web", "radius"), found, strict=True):
        assert size >= limits[f"least_{name}"] * (1 - 1e-7), name
    assert best.outline.area == pytest.approx(limits.get("area", best.outline.area), rel=1e-8)
    assert max(map(abs, best.outline.kinks)) < 1e-5


@pytest.mark.parametrize("case", CASES)
def test_the_optimum_is_as_good_as_an_independent_search_found(case):
    best, (_, circle, found) = optimum(case), CASES[case]
    assert figure_of(best) <= found
    assert figure_of(best) / (1 - best.gain) == pytest.approx(circle, rel=5e-4)
    assert not best.early_stop
    assert_within_limits(best)


@pytest.mark.parametrize(
    "case", [pytest.param(case, marks=[pytest.mark.slow] * (" and " not in case)) for case in CASES]
)
def test_three_starts_agree(case):
    figures = [
        figure_of(optimum(case, start)) for start in (Ellipse(240, 135), Ellipse(135, 220), RoundedBox(170, 160, 20))
    ]
    assert figures == pytest.approx([figure_of(optimum(case))] * 3, rel=5e-3)


@pytest.mark.peers
@pytest.mark.parametrize("case", CASES)
def test_finite_elements_confirm_the_optimum(case):
    from tests.peers import ngsolve_outline as peer

    best = optimum(case)
    if case == "shear and moment":
        points = best.outline.polyline(1.0) * (1 + 2e-5)  # just inside the concrete
        bent, sheared = peer.unit_stresses(best.result.cell, points)[[4, 7], :, 1:3].sum(axis=2)
        assert T * (T * np.abs(bent) + np.abs(sheared)).max() == pytest.approx(figure_of(best), rel=5e-3)
    else:
        found = peer.cell(T, T, [best.outline.vertices], size=0.06)  # a coarser mesh folds on the tightest arcs
        assert found["s_y"] == pytest.approx(best.result.s_y, rel=1e-4)
        assert found["void_peak_shear"] == pytest.approx(best.result.void_peak_shear, rel=5e-3)


def test_a_small_hole_under_biaxial_tension_becomes_the_ellipse_of_uniform_stress():
    """Its axes are in the ratio of the stresses, and its hoop stress is their sum (Durelli and Murray; Cherepanov)."""
    across, up = 1.0, 2.0

    def goal(problems, _):
        nodes = problems.mesh.nodes
        given = np.zeros((1, 2, len(nodes)), complex)
        given[0, bem.DISPLACEMENT] = across * nodes["point"].real * (nodes["label"] == WEB)  # Poisson's ratio is 0
        given[0, bem.TRACTION] = up * nodes["normal"] * (nodes["label"] == FACE)
        return hoop_stress(problems.equations.solve(problems.materials, given)), np.empty(0)

    room = Room(1.0, 0.4, -0.4, 0.4, radius=5e-4, area=math.pi * 0.005**2)
    arcs, peak = Search(room, 0.0, iter(range(300))).run(goal, room.first_shape(Arcs.like(0.005 * UNIT_CIRCLE, True)))
    outline = arcs.outline(1.0)
    assert peak == pytest.approx(across + up, rel=0.01)
    assert outline.height / outline.width == pytest.approx(up / across, rel=0.02)
    assert np.hypot(*(2 * outline.polyline() / [outline.width, outline.height]).T) == pytest.approx(1, abs=0.005)


@pytest.mark.parametrize("is_quarter", [True, False])
def test_gradients_agree_with_differences_of_whole_solves(is_quarter):
    arcs = Arcs.like(0.25 * UNIT_CIRCLE + 0.02 * UNIT_CIRCLE**-3, is_quarter)
    arcs = replace(arcs, lengths=arcs.lengths + 0.02 * (arcs.turns == 0), centre=0.05)
    response = Response(arcs, 1.1, 0.2, lambda problems, _: np.hstack(measures_of(problems)))
    slopes, steps = response.slopes(arcs.variables), 1e-6 * np.eye(len(arcs.variables))
    moved = [response.values(arcs.variables + step) - response.values(arcs.variables - step) for step in steps]
    differences, points = np.transpose(moved) / 2e-6, len(slopes) // 2 - 1
    for rows in (slice(points), slice(points, -2), -2, -1):  # the two stresses round the void, k_y and s_y
        assert slopes[rows] == pytest.approx(differences[rows], abs=3e-4 * np.abs(differences[rows]).max())


def test_the_gradient_of_bending_stiffness_is_the_boundary_formula():
    """Hadamard's: the flexibility under a unit moment grows by ∮ σ² v ds / E′, where v is the void's outward speed."""
    arcs = Arcs(np.linspace(0, math.pi / 2, 7), np.full(6, 0.3 * math.pi / 12))

    def results(problems, _):
        measures, nodes = measures_of(problems), problems.mesh.nodes
        lengths = nodes["length"][nodes["label"] == VOID]
        return np.array([12 / measures.k_y, 4 * measures.bent[: len(lengths)] ** 2 @ lengths])

    response = Response(arcs, 1.0, 0.0, results)
    by_radius = response.slopes(arcs.variables)[0] @ arcs.turns
    assert by_radius == pytest.approx(response.values(arcs.variables)[1], rel=5e-3)  # the search's mesh has 3 digits


@pytest.mark.parametrize(
    ("limit", "reached"),
    [
        ({"greatest_stress": 15.79 / T}, lambda best: best.peak_stress * T / 15.79),
        ({"least_s_y": 0.196}, lambda best: 0.196 / best.result.s_y),
    ],
    ids=["stress", "stiffness"],
)
def test_the_lightest_void_just_meets_its_limit_and_beats_the_circle_that_does(limit, reached):
    best = optimise_void(T, T, **LIGHTEST | limit)
    assert 0.995 < reached(best) <= 1
    assert best.circle.cell.void.diameter == pytest.approx(180, rel=1e-3)
    assert best.gain == pytest.approx((best.outline.area - 25447) / (T * T - 25447), abs=1e-3)
    assert best.gain > 0.03
    assert_within_limits(best)


def test_a_least_bending_stiffness_is_met():
    assert optimum("shear").result.k_y < 0.83
    assert 0.88 <= optimise_void(T, T, **LIMITS | {"loads": [(0, 1)]}, least_k_y=0.88).result.k_y < 0.881


def test_the_best_void_for_shear_alone_is_said_to_be_worse_under_bending():
    assert any("under bending alone" in note for note in optimum("shear").notes)


def test_the_web_of_both_voids_is_cracked_under_the_load_with_the_greatest_shear():
    best = optimum("shear and moment")
    best = replace(best, problem=replace(best.problem, loads=((9 * T, 0.5), (2 * T, -2)), strength=40))
    data, circle = (
        best.to_dict(),
        crack_cell(Cell(T, T, Circle(180)), Softening.of_concrete(40), Concrete(40).elastic_modulus, T),
    )
    assert data["web_lever_mm"] == T
    assert (data["circle"]["first_crack_kn_m"], data["circle"]["peak_kn_m"]) == pytest.approx(
        (circle.first_crack, circle.peak), rel=1e-3
    )
    assert data["best"]["peak_kn_m"] > data["best"]["first_crack_kn_m"] > circle.first_crack
    assert "not a design strength" in data["notes"][-1]


def test_a_web_that_cannot_be_cracked_has_no_strength_and_says_why():
    best, light = optimum("shear"), Concrete(24, unit_weight=18e-6)
    data = replace(best, problem=replace(best.problem, concrete=light)).to_dict()
    assert data["best"]["peak_kn_m"] is None
    assert "lightweight" in data["notes"][-1]


@pytest.mark.slow
def test_a_plank_under_sagging_keeps_its_sign_and_its_two_flanges():
    keys = {"area": 14000, "least_flange": 25, "least_bottom_flange": 45, "least_web": 35, "reversible": False}
    best = optimise_void(200, 190, loads=[(20_000, 60)], symmetry="single", **keys)
    assert_within_limits(best)
    assert best.peak_stress < 0.9 * optimise_void(200, 190, loads=[(20_000, 60)], **keys).peak_stress
    sagging, hogging = (best.result.void_stress(moment, 60).major.max() for moment in (-20_000, 20_000))
    assert best.peak_stress == pytest.approx(sagging, rel=1e-4)
    assert hogging > 1.2 * sagging


def test_loads_that_cannot_govern_change_nothing():
    loads = [(-T, -1), *np.random.default_rng(0).uniform(-1, 1, (500, 2)) * [T, 1]]
    best = optimise_void(T, T, **LIMITS | {"loads": loads})
    assert best.peak_stress == pytest.approx(optimum("shear and moment").peak_stress, rel=1e-6)


@pytest.mark.parametrize(
    ("keys", "shape"),
    [
        ({"area": 255 * 210 - (4 - math.pi) * 400}, RoundedBox(255, 210, 20)),
        ({"area": math.pi * 90**2, "least_radius": 90}, Circle(180)),
    ],
)
def test_limits_that_leave_one_shape_give_that_shape(keys, shape):
    best = optimise_void(T, T, **LIMITS | keys)
    assert best.result.s_y == pytest.approx(solve_cell(Cell(T, T, shape)).s_y, rel=1e-4)


def test_a_search_that_stops_early_says_so_and_gives_a_valid_shape(monkeypatch):
    terminal = terminal_on_stderr(monkeypatch)
    best = optimise_void(T, T, **LIMITS, most_steps=3)
    assert "Optimising" in terminal.getvalue()
    assert best.early_stop == "it ran out of steps"
    assert "stopped early" in best.notes[0]
    assert 0 < best.gain < optimum("shear and moment").gain
    assert_within_limits(best)
    assert pickle.loads(pickle.dumps(best)).gain == best.gain


def test_with_no_circle_to_compare_the_gain_is_not_defined():
    best = optimise_void(T, 100, area=9000, loads=[(T, 1)], least_web=30, most_steps=3)
    data = best.to_dict()
    assert (data["gain"], data["circle"]) == (None, None)
    assert "the gain is not defined: no circle of this area fits in the slab" in best.notes


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"area": 60000}, "area 60000 conflicts with least_flange 45"),
        ({"area": 30000, "least_web": 180}, "area 30000 conflicts with least_web 180"),
        ({"area": 53400}, "area 53400 conflicts with least_radius 20"),
        ({"least_radius": 100}, "area 25447 conflicts with least_radius 100"),
        ({"least_radius": 110}, "least_radius 110 conflicts with least_flange 45"),
        ({"least_flange": 150}, "least_flange 150 conflicts with thickness 300"),
        ({"least_web": 300}, "least_web 300 conflicts with pitch 300"),
        ({"least_k_y": 0.97}, "least_k_y 0.97 conflicts with area 25447"),
        ({"least_k_y": 0.92, "least_s_y": 0.21}, "least_k_y 0.92 conflicts with least_s_y 0.21"),
        (LIGHTEST | {"greatest_stress": 0.012}, "greatest_stress 0.012 conflicts with least_radius 20"),
        ({"least_k_y": 85}, "must be below 1"),
        ({"least_radius": 0}, "least_radius is 0"),
        ({"loads": []}, "missing loads"),
        ({"loads": [(0, 0)]}, "all zero"),
        ({"loads": (300, 1)}, "entry 1 of loads"),
        ({"loads": [(math.nan, 1)]}, "finite"),
        ({"area": None}, "missing area"),
        ({"minimise": "weight", "least_s_y": 0.2}, "leave it out"),
        (LIGHTEST, "give greatest_stress"),
        ({"minimise": "stress"}, "did you mean 'peak_stress'"),
        ({"least_ky": 0.8}, "did you mean 'least_k_y'"),
        ({"start": "circle"}, "must be a tube"),
    ],
)
def test_bad_input_is_named(keys, message):
    with pytest.raises(InputError, match=message):
        optimise_void(T, T, **LIMITS | keys)
