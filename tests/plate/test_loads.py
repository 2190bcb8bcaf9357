"""Loads on part of a plate, given directly or hidden in a function; and the lowest frequency."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from bemvoid import InputError
from bemvoid.core.errors import AccuracyWarning
from bemvoid.plate import (
    SIMPLE,
    SYMMETRY,
    Edge,
    Edges,
    LineLoad,
    PatchLoad,
    Plate,
    Stiffness,
    lowest_frequency,
    solve_plate,
)

pytestmark = pytest.mark.filterwarnings("error")

THICK = Stiffness(1.0, 0.15, 0.6, 0.22, 400, 150)
UNIT = Stiffness.huber(1, 1, 0.3)
SUPPORTED = Edges.all(SIMPLE)
BEAM = Edges(SIMPLE, SIMPLE, SYMMETRY, SYMMETRY)


def box(x, y):
    return lambda u, v: (x[0] < u) & (u < x[1]) & (y[0] < v) & (v < y[1])


def navier(x, y, at):
    """A unit pressure on a rectangle of the simply supported unit square (Timoshenko and Woinowsky-Krieger, 29)."""
    k = np.arange(1, 400) * np.pi
    along = [
        2 * (np.cos(k * low) - np.cos(k * high)) / k * np.sin(k * u) for (low, high), u in zip((x, y), at, strict=True)
    ]
    return along[0] @ (k[:, None] ** 2 + k**2) ** -2.0 @ along[1]


@pytest.mark.parametrize("size", [0.2, 0.01, 0.001])
def test_a_patch_is_found_in_a_function_and_agrees_with_naviers_series(size):
    x, y = (0.3137, 0.3137 + size), (0.6, 0.6 + size)
    direct = Plate(1, 1, UNIT, 0, SUPPORTED, local_loads=[PatchLoad(x, y, 1)])
    for solution in map(solve_plate, (direct, Plate(1, 1, UNIT, box(x, y), SUPPORTED))):
        assert solution.reactions.total == pytest.approx(size**2, rel=1e-4)
        assert solution.at(0.35, 0.55).deflection == pytest.approx(navier(x, y, (0.35, 0.55)), rel=3e-4)


@pytest.mark.parametrize(
    ("load", "total"),
    [
        (lambda x, y: np.hypot(x - 0.31, y - 0.77) < 0.004, math.pi * 0.004**2),
        (lambda x, y: np.exp(-((x - 0.4) ** 2 + (y - 0.3) ** 2) / 0.002**2), math.pi * 0.002**2),
        (lambda x, y: x + y < 0.7, 0.245),
        (lambda x, y: x + 1e3 * box((0.5, 0.51), (0.2, 0.21))(x, y), 0.6),
    ],
    ids=["disc", "bell", "triangle", "wheel on a slope"],
)
def test_the_reactions_balance_a_function_of_any_shape(load, total):
    assert solve_plate(Plate(1, 1, THICK, load)).reactions.total == pytest.approx(total, rel=1e-3)


def test_a_smooth_load_adds_no_breaks():
    plate = Plate(1, 1, UNIT, lambda x, y: np.sin(np.pi * x) * np.sin(np.pi * y), SUPPORTED)
    solution = solve_plate(plate)
    assert solution.plate == plate
    assert solution.at(0.5, 0.5).deflection == pytest.approx(1 / (4 * np.pi**4), rel=1e-6)


def test_a_load_that_only_the_finer_integral_sees_is_flagged():
    with pytest.warns(AccuracyWarning, match="a finer integral"):
        solve_plate(Plate(1, 1, UNIT, lambda x, y: np.abs(x - 0.3 * y - 0.3) < 2e-6))


def test_a_jump_in_the_stiffness_or_a_spring_needs_no_listed_break():
    def stiffness(x, _):
        return Stiffness.where((0.41 < x) & (x < 0.42), Stiffness.huber(0.01, 0.01, 0.3), UNIT)  # noqa: SIM300

    edges = SUPPORTED._replace(x_min=Edge.spring(lambda y: 1e3 * (np.abs(y - 0.3) < 0.004)))
    found = solve_plate(Plate(1, 1, stiffness, 1, edges))
    listed = solve_plate(Plate(1, 1, stiffness, 1, edges, [0.41, 0.42], [0.296, 0.304]))
    assert found.at(0.5, 0.5).deflection == pytest.approx(listed.at(0.5, 0.5).deflection, rel=1e-6)


@pytest.mark.parametrize("stiffness", [THICK.thin(), THICK], ids=["thin", "thick"])
def test_a_line_load_across_a_strip_is_a_beams_point_load(stiffness):
    solution = solve_plate(Plate(1, 0.5, stiffness, 0, BEAM, local_loads=[LineLoad(0.3, (0, 0.5), 2)]))
    before, after = (solution.at(0.3, 0.2, side_x=side) for side in (-1, 1))
    by_shear = 0 if stiffness.is_thin else 0.42 / 400
    assert after.deflection == pytest.approx(2 * 0.21**2 / 3 + by_shear)
    assert (after.moment_x, before.shear_x, after.shear_x) == pytest.approx((0.42, 1.4, -0.6))
    assert (solution.reactions.x_min, solution.reactions.x_max) == pytest.approx((0.7, 0.3))


@pytest.mark.slow
def test_many_patches_take_a_lower_degree_and_still_add_up():
    patches = [PatchLoad((start, start + 0.07), (start, start + 0.07), 1) for start in np.linspace(0.1, 0.8, 5)]
    together = solve_plate(Plate(1, 1, THICK, local_loads=patches))
    apart = [solve_plate(Plate(1, 1, THICK, local_loads=[patch])).at(0, 0.5) for patch in patches]
    assert together.degree < 5
    for name in ("moment_x", "shear_x"):
        assert getattr(together.at(0, 0.5), name) == pytest.approx(sum(getattr(at, name) for at in apart), rel=0.01)


def test_the_frequency_of_a_supported_and_a_clamped_plate():
    """Navier's closed form, and 35.985 for the clamped square (Leissa, Vibration of Plates)."""
    assert lowest_frequency(Plate(1, 2, UNIT, 0, SUPPORTED), 4) == pytest.approx(math.pi / 2 * 1.25 / 2, rel=1e-6)
    assert 2 * math.pi * lowest_frequency(Plate(0.5, 0.5, UNIT, 0, Edges.quarter()), 1) == pytest.approx(35.985, 1e-4)


def test_shear_deformation_lowers_a_strips_frequency():
    expected = math.pi / 2 / math.sqrt(1 + math.pi**2 / 400)
    assert lowest_frequency(Plate(1, 0.5, THICK, 0, BEAM), 1) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("kind", [np.int32, np.float32, Fraction, Decimal])
def test_any_type_of_number_gives_the_same_plate_and_it_pickles(kind):
    def solved(number):
        stiffness = Stiffness.solid(number(22_000), number(3000))
        loads = [LineLoad(number(9000), (number(0), number(50_000)), number(50_000))]
        return solve_plate(Plate(number(60_000), number(72_000), stiffness, number(1), local_loads=loads))

    assert pickle.loads(pickle.dumps(solved(kind))).at(kind(9000), kind(9000)) == solved(float).at(9000.0, 9000.0)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: PatchLoad((0.5, 0.4), (0, 1), 1), "the lower end first"),
        (lambda: LineLoad((0, 1), (0, 1), 1), "runs along x or y"),
        (lambda: Plate(1, 1, UNIT, local_loads=[LineLoad(1.5, (0, 1), 1)]), "x = 1.5 is off the plate"),
        (lambda: Plate(1, 1, UNIT, local_loads=[1]), "must be a PatchLoad"),
        (lambda: lowest_frequency(Plate(1, 1, UNIT), 0), "the mass is 0"),
    ],
)
def test_bad_input_is_named(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()


def test_a_solution_draws_and_displays_itself():
    solution = solve_plate(Plate(1, 2, UNIT, 1))
    assert len(solution.plot().axes) == 6
    assert "reactions of 2<" in solution._repr_html_()
