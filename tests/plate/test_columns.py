"""Columns as supports: a flat slab's series, beams that statics solves, and symmetry."""

import numpy as np
import pytest

from bemvoid import InputError
from bemvoid.plate import (
    FREE,
    SIMPLE,
    SYMMETRY,
    Column,
    Edges,
    Mesh,
    PatchLoad,
    Plate,
    Stiffness,
    lowest_frequency,
    plate_solver,
    solve_plate,
)

SOLID = Stiffness.solid(30_000, 300, 0.2)
BEAM_EDGES = Edges(FREE, FREE, SYMMETRY, SYMMETRY)


def square(x, y, side=400, stiffness=0.0):
    return Column((x - side / 2, x + side / 2), (y - side / 2, y + side / 2), stiffness, stiffness)


@pytest.mark.parametrize("side", [0.05, 0.2])
def test_an_interior_panel_has_the_moments_of_the_fourier_series(side):
    """An endless thin plate under a unit load, on columns one unit apart whose reactions are even."""
    m, n = np.meshgrid(*[np.arange(-400, 401)] * 2)
    pressure = -np.sinc(m * side) * np.sinc(n * side)
    terms = pressure * (m**2 + 0.2 * n**2) / (2 * np.pi * np.maximum(m**2 + n**2, 1)) ** 2
    column = Column((0, side / 2), (0, side / 2))
    solution = solve_plate(Plate(0.5, 0.5, Stiffness(1, 0.2, 1, 0.4), 1, Edges.all(SYMMETRY), columns=column))
    for x, y in ((0, 0), (side / 2, 0), (0.5, 0), (0, 0.5), (0.5, 0.5)):
        series = np.sum(terms * np.cos(2 * np.pi * (m * x + n * y)))
        assert solution.at(x, y).moment_x == pytest.approx(series, rel=5e-3)
    assert solution.reactions.total == pytest.approx(0.25)


def test_two_spans_have_a_continuous_beams_reactions_and_frequency():
    walls = [Column((x, x + 4), (0, 1000)) for x in (0, 6000, 12_000)]
    plate = Plate(12_004, 1000, SOLID.thin(), 0.01, BEAM_EDGES, columns=walls)
    forces = [column.force for column in solve_plate(plate).reactions.columns]
    assert forces == pytest.approx(np.array([3, 10, 3]) / 8 * 60_000, rel=2e-3)
    assert lowest_frequency(plate, 1e-6) == pytest.approx(np.pi / 2 / 6000**2 * np.sqrt(SOLID.d11 / 1e-6), rel=2e-3)


def test_a_columns_stiffness_takes_its_share_of_the_fixed_end_moment():
    stiffness = 2 * SOLID.d11 * 1000 / 6000  # the span's own, so half is kept
    walls = [Column((x, x + 4), (0, 1000), stiffness) for x in (0, 6000)]
    left, right = solve_plate(Plate(6004, 1000, SOLID.thin(), 0.01, BEAM_EDGES, columns=walls)).reactions.columns
    assert (left.moment_x, right.moment_x) == pytest.approx(np.array([-1, 1]) * 10 * 6000**2 / 24, rel=2e-3)


def test_a_quarter_gives_the_whole_floor():
    places = (200, 6200, 12_200)
    columns = [square(x, y, stiffness=1e11) for x in places for y in places]
    mesh = Mesh(degree=4, growth=3)
    whole = solve_plate(Plate(12_400, 12_400, SOLID, 0.01, Edges.all(FREE), columns=columns), mesh)
    cut = [((0, 400), 1), ((6000, 6200), 0.5)]
    parts = [Column(x, y, 1e11 * a * b, 1e11 * a * b) for x, a in cut for y, b in cut]
    quarter = solve_plate(Plate(6200, 6200, SOLID, 0.01, Edges.quarter(FREE, FREE), columns=parts), mesh)
    assert whole.reactions.total == pytest.approx(0.01 * 12_400**2)
    assert whole.reactions.columns[4].force == pytest.approx(4 * quarter.reactions.columns[3].force, rel=1e-4)
    assert whole.reactions.columns[1].moment_x == pytest.approx(2 * quarter.reactions.columns[1].moment_x, rel=1e-3)
    assert whole.at(3000, 3000).deflection == pytest.approx(quarter.at(3000, 3000).deflection, rel=1e-3)  # grids differ


def test_edges_and_a_column_share_the_load():
    """By superposition: the column is the patch load that takes the deflection under it back to zero."""
    edges, column = Edges.all(SIMPLE), square(2500, 3000, side=40)
    solution = solve_plate(Plate(6000, 7000, SOLID.thin(), 0.01, edges, columns=[column]))
    loaded, pushed = (
        solve_plate(Plate(6000, 7000, SOLID.thin(), load, edges, local_loads=patch)).at(2500, 3000).deflection
        for load, patch in ((0.01, []), (0, PatchLoad(column.x, column.y, 1 / 40**2)))
    )
    assert solution.reactions.columns[0].force == pytest.approx(loaded / pushed, rel=1e-3)
    assert solution.reactions.total == pytest.approx(0.01 * 6000 * 7000)


def test_one_factorisation_serves_other_loads():
    columns = [square(x, y) for x in (200, 5800) for y in (200, 5800)]
    patch = PatchLoad((400, 3000), (400, 5600), 0.005)
    plate = Plate(6000, 6000, SOLID, 0.01, Edges.all(FREE), columns=columns)
    alone = solve_plate(Plate(6000, 6000, SOLID, 0.002, Edges.all(FREE), local_loads=patch, columns=columns))
    again = plate_solver(plate)(0.002, [patch])
    assert again.reactions.columns[0].force == pytest.approx(alone.reactions.columns[0].force)
    assert again.at(2000, 3000).deflection == pytest.approx(alone.at(2000, 3000).deflection, rel=1e-3)


@pytest.mark.parametrize(
    ("edges", "columns", "message"),
    [
        (FREE, [square(x, x) for x in (1000, 3000, 5000)], "not in one line"),
        (SIMPLE, [square(200, 3000)], "stands on a supported edge"),
        (SIMPLE, [square(3000, 3000), square(3100, 3100)], "overlaps"),
        (SIMPLE, [square(7000, 3000)], "off the plate"),
        (SIMPLE, [(3000, 3000)], "must be a Column"),
    ],
)
def test_columns_that_cannot_stand_are_refused(edges, columns, message):
    with pytest.raises(InputError, match=message):
        solve_plate(Plate(6000, 6000, SOLID, 0.01, Edges.all(edges), columns=columns))


@pytest.mark.slow
def test_eight_scattered_patches_are_solved():
    corners = zip(range(500, 5000, 600), (500, 4000, 7500, 2600, 6100, 1200, 4700, 8200), strict=True)
    patches = [PatchLoad((x, x + 200), (y, y + 200), 0.125) for x, y in corners]
    together = solve_plate(Plate(8000, 9600, SOLID, local_loads=patches)).at(4000, 4800)
    apart = [solve_plate(Plate(8000, 9600, SOLID, local_loads=patch)).at(4000, 4800) for patch in patches]
    assert together.deflection == pytest.approx(sum(each.deflection for each in apart), rel=2e-3)
    assert together.moment_x == pytest.approx(sum(each.moment_x for each in apart), rel=2e-2)
