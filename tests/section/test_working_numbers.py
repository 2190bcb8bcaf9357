"""A section's first moment, moduli, peak shear, warping, cracking moment and grillage, against outside values."""

import csv
import math
from pathlib import Path

import numpy as np
import pytest

from bemvoid import Cell, Circle, InputError, Outline, Section, Topping, solve_section
from bemvoid.cell import Voids
from bemvoid.section import SectionLayout, cracking_moment, grillage_constants

BEAM = Section(Outline.rectangle(300, 600, (150, 300)))
TEE = Section([(-100, 0), (100, 0), (100, 400), (400, 400), (400, 500), (-400, 500), (-400, 400), (-100, 400)])


def deck(count, **layout):
    return SectionLayout(thickness=250, count=count, void=Voids(250, 150), **layout).section()


def test_a_rectangle():
    result = solve_section(BEAM).to_dict(units=True)
    assert result["first_moment_mm3"] == pytest.approx(300 * 600**2 / 8)
    assert [result["modulus_top_mm3"], result["modulus_bottom_mm3"]] == pytest.approx([300 * 600**2 / 6] * 2)
    assert result["peak_shear_per_kn_mpa"] == pytest.approx(1.5e3 / (300 * 600), rel=1e-5)
    # Timoshenko and Goodier, Theory of Elasticity, torsion of rectangular bars: k_2 = 0.246 for sides of 2 to 1.
    assert result["peak_shear_per_knm_mpa"] == pytest.approx(1e6 / (0.246 * 600 * 300**2), rel=2e-3)


def test_a_circle_peaks_inside_under_shear():
    """The same book, bending of a circular bar: (3 + 2 nu)/(2 + 2 nu) V/A at the centre, and V/A at the edge."""
    result = solve_section(Section(Outline.circle(200, (7, 30))))
    peak = result.peak_shear(shear_z=math.pi * 100**2)
    assert (peak.value, *peak.at) == pytest.approx((1.5, 7, 30), rel=1e-4, abs=1e-3)
    assert result.peak_shear(torque=math.pi * 100**3 / 2).value == pytest.approx(1, rel=1e-5)
    assert result.first_moment == pytest.approx(2 * 100**3 / 3)


def test_first_moment_and_moduli_of_a_tee_and_of_a_topping():
    assert TEE.moments.centroid_z == pytest.approx(325)
    assert TEE.first_moment == pytest.approx(200 * 325**2 / 2)
    assert TEE.modulus_top / TEE.modulus_bottom == pytest.approx(325 / 175)
    for depth in (100, 500):  # the centroid lies below the bond, then above it
        topped, base = Section(BEAM.outline, topping=Topping(depth, 0.5)), 600 - depth
        centroid = (base**2 / 2 + 0.5 * depth * (600 - depth / 2)) / (base + 0.5 * depth)
        by_hand = 300 * centroid**2 / 2 if centroid < base else 0.5 * 300 * (600 - centroid) ** 2 / 2
        assert topped.first_moment == pytest.approx(by_hand)


@pytest.mark.parametrize("tol", [1e-3, 1e-6])
def test_a_sharp_notch_has_no_stress_but_the_peak_away_from_it_is_steady(tol):
    result = solve_section(TEE, tol)
    assert np.isnan(result.shear_stress([(100, 400), (90, 400)], torque=1e6).magnitude).tolist() == [True, False]
    assert "no limit at a sharp re-entrant corner" in result.notes[1]
    data = result.to_dict(units=True)
    assert data["peak_shear_per_kn_mpa"] is data["peak_shear_per_knm_mpa"] is None
    steady = solve_section(TEE, 1e-5).peak_shear(1e6, away_from_corners=True).value
    assert data["peak_shear_away_from_corners_per_knm_mpa"] == pytest.approx(steady, rel=2e-3)


def test_skew_axes_are_noted():
    assert "not principal axes" in solve_section(Section([(0, 0), (300, 0), (0, 500)]), 1e-3).notes[-1]


def test_warping_on_a_grid_is_the_closed_form():
    """The same book: an equilateral triangle in torsion, and a rectangle in bending with nu = 0."""
    y, z = np.meshgrid([-40.0, 10, 30], [-20.0, 5])
    grid, side = np.dstack([y, z]), 100 * math.sqrt(3)
    triangle = solve_section(Section([(200, 0), (-100, side), (-100, -side)]))
    twisted = triangle.warping_at(grid, torque=1e4 * triangle.torsion_constant, shear_modulus=1e4)
    assert twisted == pytest.approx((z**3 - 3 * y**2 * z) / 600, rel=1e-4)
    result = solve_section(Section(Outline.rectangle(300, 600)))
    assert result.warping_at(grid, shear_z=result.i_yy) == pytest.approx(600**2 * z / 40 - z**3 / 6, rel=1e-5)
    assert result.shear_stress(grid, shear_z=result.i_yy).xz == pytest.approx((300**2 - z**2) / 2, rel=1e-5)


def test_the_slope_of_the_warping_is_the_shear_strain_in_a_topped_section():
    result = solve_section(Section(TEE.outline, [Outline.circle(80, (20, 200))], Topping(60, 0.5)))
    places = np.array([(0, 100), (30, 300), (200, 470)])
    slopes = np.diff(result.warping_at(places[:, None] + [(0, -0.01), (0, 0.01)], shear_z=1e6))[:, 0] / 0.02
    rotation = result.shear_stress(places, shear_z=1e6).xz / (1, 1, 0.5) - slopes
    assert rotation == pytest.approx(np.full(3, rotation[0]), rel=1e-4)


def test_the_cracking_moment_of_a_rectangle():
    """With the force at the kern point the top has no stress, and the soffit has twice the mean."""
    assert cracking_moment(BEAM, 3).moment == pytest.approx(3 * 18e6)
    assert cracking_moment(BEAM, 3, prestress=0, height=200).moment == pytest.approx(3 * 18e6)
    found = cracking_moment(BEAM, 3, prestress=900e3, height=200)
    assert (found.stress_top, found.stress_bottom) == pytest.approx((0, -10), abs=1e-9)
    assert (found.decompression_moment, found.moment) == pytest.approx((180e6, 234e6))
    topped = cracking_moment(BEAM.topped(Topping(100)), 3, prestress=900e3, height=200)
    assert topped.moment == pytest.approx(13 * 300 * 700**2 / 6)
    assert "cracks the top face, with 7.5 MPa" in cracking_moment(BEAM, 3, 900e3, 50).notes[-1]
    assert math.isnan(cracking_moment(BEAM, 3, 900e3, 550).moment)
    assert cracking_moment(BEAM, None, 900e3, 200).to_dict()["cracking_moment_knm"] is None


@pytest.mark.parametrize(
    ("arguments", "message"),
    [((3, 1e5), "both the prestress and its height"), ((3, 1e5, 700), "from 0 to 600"), ((0,), "greater than zero")],
)
def test_bad_prestress(arguments, message):
    with pytest.raises(InputError, match=message):
        cracking_moment(BEAM, *arguments)


def test_a_solid_slabs_grillage_is_the_textbooks():
    """Hambly, Bridge Deck Behaviour: i = d^3/12 and c = d^3/6 per unit width, both ways."""
    grillage = grillage_constants(Cell(250, 250, Circle(0.25)))
    for member in (grillage.longitudinal, grillage.transverse):
        assert list(vars(member).values()) == pytest.approx([250, 250**3 / 12, 250**3 / 6, 250 * 5 / 6], rel=1e-4)


def test_both_directions_together_twist_as_one_more_pitch_of_a_wide_deck():
    narrow, wide = (solve_section(deck(count)) for count in (7, 8))
    grillage = grillage_constants(deck(7))
    twisting = grillage.longitudinal.torsion_constant + grillage.transverse.torsion_constant
    assert 250 * twisting == pytest.approx(wide.torsion_constant - narrow.torsion_constant, rel=1e-4)
    assert 250 * grillage.longitudinal.second_moment == pytest.approx(wide.i_yy - narrow.i_yy)
    assert 250 * grillage.longitudinal.shear_area == pytest.approx(wide.shear_area_z - narrow.shear_area_z, rel=1e-4)
    assert grillage.one_pitch_torsion_constant == pytest.approx(solve_section(deck(1)).torsion_constant, rel=1e-3)


def test_the_transverse_members_against_finite_elements():
    with (Path(__file__).parents[1] / "data/cell_reference.csv").open() as file:
        row = next(row for row in csv.DictReader(file) if (row["pitch"], row["width"]) == ("1.0", "0.6"))
    across = grillage_constants(Cell(1, 1, Circle(0.6))).transverse
    expected = [float(row[name]) * solid for name, solid in (("k_y", 1 / 12), ("d66", 1 / 6), ("s_y", 5 / 6))]
    assert [across.second_moment, across.torsion_constant, across.shear_area] == pytest.approx(expected, rel=1e-4)


def test_a_deck_that_is_not_one_even_row():
    assert "differ in size, level or spacing" in grillage_constants(deck(4, ribs=(1,), rib_width=100)).notes[0]
    with pytest.raises(InputError, match="two or more voids"):
        grillage_constants(BEAM)


@pytest.mark.peers
def test_moduli_and_peaks_against_sectionproperties():
    from sectionproperties.analysis import Section as Theirs
    from sectionproperties.pre.library import circular_section, rectangular_section

    shape = rectangular_section(d=250, b=500)
    for y in (130, 370):
        shape -= circular_section(d=150, n=200).shift_section(y, 140)
    theirs = Theirs(shape.create_mesh(mesh_sizes=[100]))
    theirs.calculate_geometric_properties()
    theirs.calculate_warping_properties()
    ours = solve_section(
        Section(Outline.rectangle(500, 250, (250, 125)), [Outline.circle(150, (y, 140)) for y in (130, 370)])
    )
    assert (ours.modulus_top, ours.modulus_bottom) == pytest.approx(theirs.get_z()[:2], rel=2e-4)
    for load, peak in (({"vy": 1e3}, ours.peak_shear(shear_z=1e3)), ({"mzz": 1e6}, ours.peak_shear(torque=1e6))):
        assert peak.value == pytest.approx(theirs.calculate_stress(**load).get_stress()[0]["sig_zxy"].max(), rel=0.01)
