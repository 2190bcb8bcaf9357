"""A slab on columns, against series, statics and its own mirror images."""

import itertools
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from bemvoid import Column, Concrete, InputError, Load, Slab, Voids, design_slab, size_slab
from bemvoid.design import ConvergedChecks, Limits, Search, Supports
from bemvoid.design.panel.columns import ZONE_STEP, ColumnZones
from bemvoid.design.panel.methods import ConvergedMethod

CORNERS = [Column(x, y, 400) for x in (0, 7200) for y in (0, 7200)]
#: One bay of an endless flat slab.
BAY = Slab(7200, 7200, 300, None, Concrete(30, 30_000), Load(0.003), edges=Supports("symmetry"), column=CORNERS)
VOIDED = replace(BAY, void=Voids(300, 150), limits=Limits(deflection=500))


def forces(slab):
    return ConvergedMethod(ConvergedChecks.of(slab)).forces(slab)


def test_an_interior_bay_has_the_deflection_and_the_moments_of_the_fourier_series():
    """A Mindlin plate on even pressure under each column. The hogging moment is the mean at the face, over c + 6 d."""
    span, load, bending, shear = 7200, 0.0102, 30_000 * 300**3 / (12 * 0.96), 5 / 6 * 12_500 * 300
    m, n = np.meshgrid(*[np.arange(-300, 301)] * 2)
    under_column = np.sinc(m * 400 / span) * np.sinc(n * 400 / span)
    pressure, squared = -load * under_column * (m**2 + n**2 > 0), (2 * np.pi / span) ** 2 * np.maximum(m**2 + n**2, 1)
    deflection = pressure * (1 / (bending * squared**2) + 1 / (shear * squared))
    moment = pressure * (2 * np.pi / span) ** 2 * (m**2 + 0.2 * n**2) / squared**2

    answer = design_slab(BAY).converged
    assert answer.deflection == pytest.approx(np.sum(deflection * ((-1.0) ** (m + n) - under_column)), rel=1e-3)
    assert answer.forces["sagging_x"].value == pytest.approx(np.sum(moment * (-1.0) ** m), rel=2e-3)
    at_face = np.sum(moment * np.cos(2 * np.pi * m * 200 / span) * np.sinc(n * (400 + 6 * 260) / span))
    assert answer.forces["hogging_x"].value == pytest.approx(-at_face, rel=5e-3)
    assert [each.force for each in answer.response.columns] == pytest.approx([load * span**2] * 4)


def test_columns_and_walls_carry_the_load_and_its_moment():
    columns = [Column(5000, 200, 400, height=3000), Column(5500, 4000, diameter=500), Column(9000, 2500, (300, 800))]
    slab = replace(BAY, span_x=10_000, span_y=5000, edges=Supports("free"), column=columns)
    on_wall = replace(slab, edges=Supports("free", x_min="simple"))
    load, response = 0.0102 * 10_000 * 5000, forces(on_wall)
    assert sum(each.force for each in response.columns) + response.reactions["x_min"] == pytest.approx(load)
    about_wall = sum(each.force * each.column.x - each.moment_x for each in response.columns)
    assert about_wall == pytest.approx(load * 5000, rel=1e-6)
    assert [each.moment_x == 0 for each in response.columns] == [False, True, True]


def test_a_floor_its_quarter_and_a_floor_that_is_just_unsymmetric_agree():
    def floor(span, lines, edges, nudge=0):
        columns = [
            Column(x + nudge * (x == y == 6200), y, 400, height=3000) for x, y in itertools.product(lines, lines)
        ]
        return forces(replace(BAY, span_x=span, span_y=span, edges=edges, column=columns))

    whole, unsymmetric = (floor(12_400, (200, 6200, 12_200), Supports("free"), nudge) for nudge in (0, 0.01))
    quarter = floor(6200, (200, 6200), Supports("free", x_max="symmetry", y_max="symmetry"))
    assert (whole.solution.plate.span_x, unsymmetric.solution.plate.span_x) == (6200, 12_400)

    def actions(response, numbers):
        chosen = [response.columns[number] for number in numbers]
        return np.array([(each.force, each.moment_x / 1000, each.moment_y / 1000) for each in chosen])

    assert actions(whole, range(9)) == pytest.approx(actions(unsymmetric, range(9)), rel=2e-3, abs=5)
    assert actions(quarter, range(4)) == pytest.approx(actions(whole, (0, 1, 3, 4)), abs=1e-3)
    assert whole.points.forces.m_x.min() == pytest.approx(unsymmetric.points.forces.m_x.min(), rel=0.01)


@pytest.mark.parametrize(
    ("edges", "places", "span"),
    [
        ("symmetry", [(0, 0)], 14_400),
        ("simple", [(3000, 3600)], 3600),
        ("free", [(x, y) for x in (200, 3000, 7000) for y in (200, 5200, 7000)], 4000),
        ("free", [(200, 200), (7000, 300), (400, 7000), (6800, 6900)], 6800),
    ],
)
def test_the_span_for_deflection_is_the_shorter_side_of_the_longest_bays(edges, places, span):
    assert replace(BAY, edges=Supports(edges), column=[Column(x, y, 400) for x, y in places]).governing_span == span


def test_each_column_gets_the_solid_zone_that_passes_shear_and_little_more():
    design = design_slab(VOIDED)
    assert not design.converged.fails_in_shear
    assert [(zone.x[0] == 0, zone.y[0] == 0) for zone in design.column_zones] == [*itertools.product([1, 0], [1, 0])]
    reaches = np.array([design.column_zones[0].x[1], design.column_zones[0].y[1]])
    method = ConvergedMethod(ConvergedChecks.of(VOIDED))
    assert max(method.shears(ColumnZones(VOIDED, np.tile(reaches - 3 * ZONE_STEP, (4, 1))).slab_with_zones)) > 1
    weight = design.slab.total_load(design.slab.share_saved) * 7200**2
    assert design.converged.response.columns[0].force == pytest.approx(weight)


def test_without_a_code_punching_is_not_checked_so_the_slab_does_not_pass(bemvoid):
    Path("bay.toml").write_text(
        '[slab]\nspan_x = 3000\nspan_y = 3000\nthickness = 300\n[edges]\nall = "symmetry"\n[concrete]\nstrength = 30\n'
        "[load]\nimposed = 2\n[[column]]\nx = 0\ny = 0\nsize = [500, 500]\n[search]\nthickness = [300, 350]"
    )
    for command in (("design", "--strict"), ("size",)):
        run, data = bemvoid(*command, "bay.toml"), bemvoid(*command, "bay.toml", "--json").json
        assert (run.status, run.out.startswith("NOT ESTABLISHED"), data["passes"]) == (1, True, None)
        assert "add a [code] table" in data["not_established"][0]


def test_size_leaves_out_a_slab_so_thin_that_its_column_is_a_wall():
    slab = replace(BAY, span_x=2500, span_y=2500, column=[Column(0, 0, (300, 1500))])
    sizing = size_slab(slab, Search(thickness=(200, 300)))
    assert (sizing.slab.thickness, sizing.notes[0]) == (300, "Of the combinations, 1 do not fit.")


@pytest.mark.slow
def test_size_counts_the_solid_zones_in_the_weight_but_leaves_them_out_of_the_slab():
    sizing = size_slab(VOIDED, Search(thickness=(300, 320)), runners_up=0)
    design = design_slab(sizing.slab)
    assert (sizing.slab.solid, sizing.passing[0].column_zones) == ((), design.column_zones)
    assert sizing.passing[0].weight == design.slab.mean_weight > sizing.slab.mean_weight


@pytest.mark.parametrize(
    ("edges", "columns", "message"),
    [
        ("symmetry", [Column(7300, 0, 400)], r"\[\[column\]\] 1: x = 7300 mm is off the slab"),
        ("clamped", [Column(200, 3000, 400)], 'it stands on the edge x_min, which is "clamped"'),
        ("free", CORNERS, "sticks out past the edge x_min; write x = 200 to make it flush"),
        ("symmetry", [Column(100, 0, 400)], "or x = 0 to centre it on that line"),
        ("symmetry", [Column(3000, 3000, 400), Column(3300, 3000, 400)], "1 and 2 overlap"),
        ("symmetry", [Column(3600, 3600, (200, 4000))], "it is a wall and not a column"),
        (
            "free",
            [Column(400 + 450 * n, 400 + 450 * (7 * n % 15), 300) for n in range(15)],
            "too irregular",
        ),
        ("free", [Column(1000, 3600, 400), Column(6200, 3600, 400)], "three columns that are not in one line"),
    ],
)
def test_a_column_that_cannot_stand_there_is_named(edges, columns, message):
    with pytest.raises(InputError, match=message):
        design_slab(replace(BAY, edges=Supports(edges), column=columns))
