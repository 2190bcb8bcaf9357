import pickle
from dataclasses import replace

import numpy as np
import pytest

from bemvoid import InputError
from bemvoid.design import FloorForces, Supports, Voids, check_floor
from bemvoid.plotting.series import plotted_series
from tests.design.slabs import OFFICE, designed, reference_cell

LOPSIDED = Voids(250, outline=((-80, -60), (60, -60), (80, 60), (0, 40)), corner_radius=15)
NOTHING = {"x": 3000, "y": 3000, "m_x": 0, "m_y": 0, "m_xy": 0, "q_x": 0, "q_y": 0}


def forces_of(**given):
    return FloorForces(**NOTHING | given)


def navier(load=0.008, count=15):
    """The first term of Navier's series for a simply supported square plate of side 6 m, with ν = 0."""
    x, y = np.meshgrid(*[np.linspace(0, 6000, count)] * 2)
    k = np.pi / 6000
    (sin_x, sin_y), (cos_x, cos_y), size = np.sin([k * x, k * y]), np.cos([k * x, k * y]), load / (4 * k**2)
    bending, shear = size * sin_x * sin_y, 2 * k * size
    return FloorForces(x, y, bending, bending, -size * cos_x * cos_y, shear * cos_x * sin_y, shear * sin_x * cos_y)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"margin": 600},
        {"void": None},
        {"void": Voids(300, 150, offset=-30, topping=50, topping_modulus_ratio=0.8)},
        pytest.param({"void": Voids(250, 225, "sphere"), "margin_y": 500}, marks=pytest.mark.slow),
        pytest.param({"void": LOPSIDED, "edges": Supports(y_max="free")}, marks=pytest.mark.slow),
    ],
)
def test_designs_own_forces_give_designs_results(changes):
    design = designed(**changes)
    answer, at = design.converged, design.converged.response.points
    forces = FloorForces(at.x, at.y, at.moment_x, at.moment_y, at.moment_xy, at.shear_x, at.shear_y)
    checked = check_floor(design.slab, forces)
    expected = {name: check.utilisation for name, check in answer.checks.items() if name != "deflection"}
    assert checked.largest == pytest.approx(expected, rel=1e-9)
    assert checked.tension.max() == pytest.approx(answer.tension.demand, rel=1e-9)
    assert checked.warnings == ()


def test_single_forces_against_hand_values():
    """The void's peak is the finite-element reference's. F_c/3 is 8 MPa, the allowable shear 0.73, and j 7/8 of 260."""
    checked = check_floor(OFFICE, forces_of(q_y=[10, 0, 0], q_x=[0, 50, 0], m_x=[0, 0, 60e3]))
    cell, found = reference_cell(height=0.6), checked.utilisations
    assert found["shear_across"] == pytest.approx([cell["void_peak_shear"] * 10 / 300 / 0.73, 0, 0], rel=1e-3)
    assert found["shear_along"][1] == pytest.approx(50 * 300 / (227.5 * 120) / 0.73)
    assert found["compression_along"][2] == pytest.approx(6 * 60e3 / 300**2 / cell["k_x"] / 8, rel=1e-3)
    assert checked.bar_areas["bottom_x"][2] == pytest.approx(60e3 / 195 / 227.5)
    assert checked.bar_areas["top_x"][2] == 0


def test_each_row_is_told_whether_leaving_out_the_voids_would_do():
    checked = check_floor(OFFICE, forces_of(q_y=[5, 60, 200, 60, np.nan], solid=[0, 0, 0, 1, 0]))
    assert list(checked.columns()["verdict"]) == ["passes", "must be solid", "fails", "passes", ""]
    assert checked.passes is False
    assert check_floor(OFFICE, forces_of(q_y=[5, np.nan])).passes is None


def test_voids_along_y_exchange_the_axes():
    along_x = check_floor(OFFICE, forces_of(m_x=9e3, m_y=-20e3, m_xy=4e3, q_x=30, q_y=7, n_x=50, n_xy=20))
    turned = forces_of(m_y=9e3, m_x=-20e3, m_xy=-4e3, q_y=30, q_x=-7, n_y=50, n_xy=-20, void_angle=90)
    assert check_floor(OFFICE, turned).largest == pytest.approx(along_x.largest)


def test_a_strip_spanning_along_skew_voids_has_nothing_across_them():
    cos, sin = np.cos(np.pi / 6), 0.5
    skew = forces_of(m_x=cos**2, m_y=sin**2, m_xy=sin * cos, q_x=cos, q_y=sin, void_angle=30).in_void_axes()
    assert {name: round(values[0], 12) for name, values in skew.items() if abs(values[0]) > 1e-12} == {
        "m_x": 1,
        "q_x": 1,
    }


def test_a_lopsided_void_takes_the_worse_sign_of_a_shear_that_is_in_doubt():
    slab, forces = replace(OFFICE, void=LOPSIDED), forces_of(m_y=20e3, q_y=[30, -30])
    known, doubted = (check_floor(slab, forces, either_shear_sign=either).tension for either in (False, True))
    assert known.max() > 1.05 * known.min()
    assert doubted == pytest.approx([known.max()] * 2)


def test_a_panels_margins_are_not_laid_over_another_floor():
    slab = replace(OFFICE, margin=600)
    assert list(check_floor(slab, forces_of(x=[100, 3000])).voided) == [False, True]
    for forces in (forces_of(x=[100, 9000]), forces_of(x=[100, 3000], void_angle=90), forces_of(x=[np.nan] * 2)):
        checked = check_floor(slab, forces)
        assert checked.voided.all()
        assert "are not applied" in checked.warnings[0]


def test_a_rectangle_is_solid_up_to_the_floors_edge_and_its_neighbour_but_not_on_its_free_side():
    forces = forces_of(x=[0, 300, 600, 900, 1200, np.nan]).with_solid([((0, 300), (0, 3000)), ((300, 900), (0, 9000))])
    assert list(forces.solid) == [True, True, True, False, False, False]


def test_load_cases_add_row_by_row():
    forces = forces_of(x=[0, 0, 500, 500], q_y=[4, 10, 6, 20], case=["D", "L", "D", "L"])
    total = forces.combined({"D": 1, "L": 0.5})
    assert (list(total.q_y), list(total.x), total.case[0]) == ([9, 16], [0, 500], "D + 0.5 L")
    assert "checked by itself" in check_floor(OFFICE, forces).warnings[0]
    with pytest.raises(InputError, match="same points"):
        replace(forces, x=[0, 500, 500, 0]).combined({"D": 1, "L": 1})


@pytest.mark.parametrize(
    ("moments", "shears", "doubt"),
    [(1, 1, ""), (1, -1, ""), (-1, -1, "upward"), (-1, 1, "upward"), (0.1, 0.1, "of only"), (0.001, 1, "equilibrium")],
)
def test_equilibrium_shows_wrong_signs_and_units(moments, shears, doubt):
    right = navier(0.016)
    scaled = {name: getattr(right, name) * moments for name in ("m_x", "m_y", "m_xy")}
    warnings = check_floor(OFFICE, replace(right, **scaled, q_x=right.q_x * shears, q_y=right.q_y * shears)).warnings
    assert doubt in warnings[-1] if doubt else not warnings


def test_any_type_of_number_is_a_float():
    narrow = forces_of(m_y=np.array([-32_768], dtype=np.int16), x=np.uint8(200))
    assert check_floor(OFFICE, narrow).largest == check_floor(OFFICE, forces_of(m_y=-32_768.0)).largest


@pytest.mark.parametrize(
    ("given", "message"),
    [({"x": [1, 2], "y": [1, 2, 3]}, "x 2, y 3"), ({"x": []}, "no rows"), ({"solid": "no"}, "True or False")],
)
def test_bad_columns_are_refused(given, message):
    with pytest.raises(InputError, match=message):
        forces_of(**given)


def test_the_result_pickles_and_shows_itself():
    checked = pickle.loads(pickle.dumps(check_floor(OFFICE, navier())))
    assert "Converged checks of 225 rows" in checked._repr_html_()
    assert "kN m/m" in checked.forces._repr_html_()


def test_the_plan_shows_the_worst_case_at_each_point_and_leaves_an_opening_blank():
    floor = navier(count=21)
    floor = floor.select(np.maximum(np.abs(floor.x - 3000), np.abs(floor.y - 3000)) > 1000)
    twice = floor.select(np.tile(np.arange(len(floor)), 2))
    checked = check_floor(OFFICE, replace(twice, q_y=twice.q_y * np.repeat([3, 1], len(floor))))
    figure = checked.plot()
    assert sorted(plotted_series(figure)[0].value) == pytest.approx(sorted(checked.utilisation[: len(floor)]))
    drawn = np.concatenate([path.vertices for path in figure.axes[0].collections[0].get_paths()])
    assert np.abs(drawn - 3).max(axis=1).min() > 0.8


@pytest.mark.parametrize("x", [[0], [0, 500], [0, 500, 1000, 1500]])
def test_rows_in_one_line_are_drawn_as_dots(x):
    figure = check_floor(OFFICE, forces_of(x=x, q_y=30)).plot()
    assert len(figure.axes[0].collections[0].get_offsets()) == len(x)
