"""Voided slabs, against the finite-element cell in cell_reference.csv and against beam theory."""

import math
from dataclasses import replace

import pytest

from bemvoid import InputError
from bemvoid.cell import Voids
from bemvoid.codes import Eurocode2
from bemvoid.companions.anchorage import AnchoredSlab, anchorage_deflection
from bemvoid.companions.flat_slab import FlatSlab
from bemvoid.companions.long_term import FixedSlab, Workmanship, plate_deflection, sample_deflections
from bemvoid.companions.long_term.cracked_plate import BuiltSlab
from bemvoid.companions.section import Section, void_warnings
from bemvoid.design import ConvergedChecks
from bemvoid.plate import Plate, Stiffness, solve_plate
from bemvoid.slab import Column, Concrete, Load, Slab
from tests.companions.examples import example
from tests.support import reference_rows

CELL = next(row for row in reference_rows("cell_reference.csv") if (row["height"], row["pitch"]) == (0.6, 1))
VOIDS = Voids(pitch=250, diameter=150)
VOID_FRACTION = math.pi * 0.6**2 / 4
SOLID_STRIP = replace(example("anchorage", AnchoredSlab), thickness=250)
SOLID_SLAB = replace(example("long-term", FixedSlab), thickness=250, thickness_factor=None)


@pytest.mark.parametrize(("spans", "ratio"), [({}, "k_x"), ({"span_x": None, "span_y": 5000}, "k_y")])
def test_a_strip_takes_weight_stiffness_and_stress_from_the_cell(spans, ratio):
    solid, voided = anchorage_deflection(SOLID_STRIP), anchorage_deflection(replace(SOLID_STRIP, void=VOIDS, **spans))
    lighter = voided.load / solid.load
    peak = 1 / CELL["k_x"] if ratio == "k_x" else max(CELL["void_peak_bending"], CELL["face_peak_bending"])
    assert solid.load - voided.load == pytest.approx(VOID_FRACTION * 250 * SOLID_STRIP.concrete.weight)
    assert voided.elastic_deflection / solid.elastic_deflection == pytest.approx(lighter / CELL[ratio], rel=1e-3)
    assert voided.concrete_stress / solid.concrete_stress == pytest.approx(lighter * peak, rel=1e-3)


@pytest.mark.parametrize("spans", [(6500, 9750), (9750, 6500)])
def test_the_elastic_plate_has_the_cells_constants_with_the_voids_along_x(spans):
    slab = replace(SOLID_SLAB, span_x=spans[0], span_y=spans[1], void=VOIDS)
    solid = Stiffness.solid(slab.concrete.elastic_modulus, 250)
    stiffness = Stiffness(*(CELL[name] * getattr(solid, name) for name in ("d11", "d12", "d22", "d66")))
    per_load = solve_plate(Plate(*spans, stiffness, 1.0)).at(spans[0] / 2, spans[1] / 2).deflection
    plate = plate_deflection(slab)
    assert plate.sustained_load == pytest.approx((600 * (1 - VOID_FRACTION) + 80 + 200) * 1e-5)
    assert plate.elastic == pytest.approx(plate.sustained_load * per_load, rel=1e-3)

    concrete = replace(SOLID_STRIP.concrete, modulus=slab.concrete.elastic_modulus)
    anchored = anchorage_deflection(
        replace(SOLID_STRIP, span_x=spans[0], span_y=spans[1], void=VOIDS, concrete=concrete)
    )
    assert anchored.elastic_deflection == pytest.approx(anchored.load * per_load, rel=1e-3)


def test_a_small_void_leaves_the_stiffness_but_still_raises_the_stress():
    section = Section.of(Voids(pitch=250, diameter=10, offset=80), 250)
    assert (*section.bending, section.coupling, section.twisting) == pytest.approx([1] * 4, abs=0.01)
    assert section.peak_stress[1] > 3 * 80 / 125 * 0.95  # Kirsch's factor, on the bending stress at the hole


def test_spheres_are_alike_both_ways_and_match_the_finite_elements():
    row = reference_rows("closed_void_reference.csv")[0]
    section = Section.of(Voids(250, 225, "sphere"), 280)
    assert section.beam == pytest.approx((row["k_x"], row["k_y"]), rel=2e-4)
    assert section.peak_stress == pytest.approx((row["void_peak_bending_x"], row["void_peak_bending"]), rel=0.01)
    assert section.weight == pytest.approx(1 - math.pi / 6 * 225**3 / (250**2 * 280))


def test_a_drawn_circle_is_the_circle():
    drawn, named = (Section.of(voids, 250) for voids in (Voids(250, outline=[(-75, 0, 1), (75, 0, 1)]), VOIDS))
    assert (*drawn.bending, *drawn.peak_stress) == pytest.approx((*named.bending, *named.peak_stress), rel=2e-3)


def test_sharp_corners_are_rounded_and_a_soft_topping_counts():
    box = Voids(300, width=200, height=100, corner_radius=0)
    plain, topped = (
        plate_deflection(replace(SOLID_SLAB, void=voids)).long_term
        for voids in (box, replace(box, topping=50, topping_modulus_ratio=0.6))
    )
    assert 0 < plain < topped
    assert any("rounded to 10 mm" in warning for warning in void_warnings(box, 250, 45))


def test_samples_keep_the_voids():
    slab, error = replace(SOLID_SLAB, void=VOIDS), Workmanship(2, thickness_deviation=0, sinking_deviation=0)
    assert sample_deflections(slab, error).mean == pytest.approx(plate_deflection(slab).long_term)


def test_a_flange_too_thin_for_the_bars_is_flagged():
    assert len(void_warnings(VOIDS, 250, 45)) == 1
    assert "flange of 35 mm cannot hold bars" in void_warnings(VOIDS, 220, 45)[1]


def boxed_slab(**changes):
    voids = Voids(pitch=300, width=180, height=120, corner_radius=0, shape="rounded")
    return Slab(6000, 7000, 280, voids, Concrete(24, poisson=0.15), Load(live=2e-3, finishes=1e-3), **changes)


def test_the_companions_solve_the_cell_that_design_solves():
    slab = boxed_slab()
    section, solved = BuiltSlab.as_drawn(FixedSlab.of(slab)).section, ConvergedChecks.of(slab).solved
    assert section.beam == pytest.approx((solved.k_x, solved.k_y), rel=1e-4)
    assert section.peak_stress[1] == pytest.approx(max(solved.void_peak_bending, solved.face_peak_bending), rel=3e-3)


def test_the_companions_take_a_code_s_weight_modulus_and_bars():
    slab = boxed_slab(code=Eurocode2())
    anchored, fixed = AnchoredSlab.of(slab), FixedSlab.of(slab)
    assert (anchored.concrete.weight, fixed.concrete.unit_weight) == pytest.approx((25e-6, 25e-6))
    assert anchored.concrete.elastic_modulus == fixed.concrete.elastic_modulus == slab.modulus
    assert anchored.bars.yield_stress == fixed.yield_stress == 500


@pytest.mark.parametrize("model", [AnchoredSlab, FixedSlab])
def test_a_slab_on_columns_is_refused(model):
    with pytest.raises(InputError, match="stands on columns"):
        model.of(boxed_slab(column=[Column(3000, 3500, size=(400, 400))]))


def test_each_method_takes_the_one_concrete_and_the_one_load():
    shared = {"concrete": Concrete(24), "load": Load(live=3e-3, finishes=1e-3)}
    for slab in (replace(SOLID_SLAB, **shared), replace(example("flat-slab", FlatSlab), **shared)):
        assert (slab.concrete.strength, slab.load.live, slab.load.finishes) == pytest.approx((24, 3e-3, 1e-3))
