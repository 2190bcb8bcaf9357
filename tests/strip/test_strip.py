import json
import math
import pickle
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from bemvoid import InputError, Outline, Section, Topping, codes
from bemvoid.cell import Voids
from bemvoid.core.errors import UnitWarning
from bemvoid.section import SectionLayout
from bemvoid.strip import Bearing, Concrete, Ends, Load, Patch, SlabStrip, solve_strip

REFERENCES = json.loads((Path(__file__).parents[1] / "data/outline_reference.json").read_text())["strips"]
E, Q = 30_000, 0.01
BEAM = SlabStrip(
    SectionLayout(thickness=100, width=3000).section(), Concrete(E, poisson=0), load=Load(Q, own_weight=False)
)
EI, GA = E * 100**3 / 12, 5 / 6 * E / 2 * 100
KEYED = Outline([(0, 0), (1000, 0), (1000, 30), (975, 140), (985, 200), (15, 200), (25, 140), (0, 30)])
PLANK = Section(KEYED, [Outline.circle(120, (y, 95)) for y in (180, 400, 790)])


@pytest.mark.parametrize("reference", REFERENCES, ids=lambda reference: reference["name"])
def test_the_finite_element_strips(reference):
    row = Voids(reference["pitch"], reference["diameters"][0])
    section = SectionLayout(thickness=reference["thickness"], void=row, diameters=reference["diameters"]).section()
    strip = SlabStrip(section, Concrete(22_000), Ends("clamped", "clamped"), Load(0.008, own_weight=False))
    result = solve_strip(strip, 1e-4)
    assert result.midspan_deflection == pytest.approx(reference["sag"], rel=2e-4)
    assert result.void_tension == pytest.approx(reference["tensions"], rel=3e-3)


def simply_supported(span):
    return 5 * Q * span**4 / (384 * EI) + Q * span**2 / (8 * GA)


def cantilever(span, prop=0.0):
    """The deflection at each of 1001 points, with an upward force at the tip."""
    x = np.linspace(0, span, 1001)
    bending = Q * x**2 * (6 * span**2 - 4 * span * x + x**2) / 24 - prop * x**2 * (3 * span - x) / 6
    return bending / EI + (Q * (span * x - x**2 / 2) - prop * x) / GA


PROP = cantilever(2995)[-1] / (cantilever(2995)[-1] - cantilever(2995, 1.0)[-1])


# Timoshenko's beam. A clamped face and a bearing's width each disturb it a little.
@pytest.mark.parametrize(
    ("supports", "deflection", "reactions"),
    [
        ({"ends": Ends("simple", "simple")}, simply_supported(3000), [15, 15]),
        ({"ends": Ends("clamped")}, cantilever(3000)[-1], [30]),
        ({"ends": Ends("symmetry", "simple")}, simply_supported(6000), [0, 30]),
        ({"bearings": [Bearing(15, 30), Bearing(2985, 30)]}, simply_supported(2970), [15, 15]),
        ({"ends": Ends("simple"), "bearings": [Bearing(2985, 30)]}, simply_supported(2985), [14.925, 15.075]),
        (
            {"ends": Ends("clamped"), "bearings": [Bearing(2995, 10)]},
            cantilever(2995, PROP).max(),
            [29.95 - PROP, PROP + 0.05],
        ),
    ],
)
def test_a_slender_solid_strip_is_a_beam(supports, deflection, reactions):
    result = solve_strip(replace(BEAM, **supports), 1e-4)
    assert result.deflection == pytest.approx(deflection, rel=3e-3)
    assert [reaction.vertical for reaction in result.reactions] == pytest.approx(reactions, rel=1e-3, abs=1e-6)


def test_two_spans_put_five_eighths_on_the_middle_bearing():
    result = solve_strip(replace(BEAM, bearings=[Bearing(y, 10) for y in (5, 1500, 2995)]), 1e-4)
    assert result.reactions[1].vertical == pytest.approx(5 / 8 * Q * 2990, rel=3e-3)
    assert np.interp([5, 1500, 2995], *result.soffit.T) == pytest.approx([0, 0, 0], abs=0.03 * result.deflection)


def test_a_topping_stiffens_as_the_transformed_section_does():
    section = SectionLayout(thickness=70, width=3000).section().topped(Topping(30, 0.5))
    inertia = section.moments.i_yy / 3000
    result = solve_strip(replace(BEAM, section=section, ends=Ends("clamped")), 1e-4)
    assert result.deflection == pytest.approx(Q * 3000**4 / (8 * E * inertia), rel=2e-3)


@pytest.mark.parametrize(
    "supports",
    [
        {"ends": Ends("clamped", "clamped")},
        {"bearings": [Bearing(300, 80), Bearing(900, 100, "fixed")]},
        {"bearings": [Bearing(50, 100), Bearing(600, 60)]},
    ],
)
def test_reactions_balance_weight_pressure_and_patches(supports):
    patches = [Patch(400, 100, load=20), Patch(430, 200, pressure=0.05)]
    result = solve_strip(
        SlabStrip(PLANK, Concrete(E, unit_weight=25e-6), load=Load(Q), patches=patches, **supports), 1e-4
    )
    loads = np.array([25e-6 * PLANK.moments.area, Q * 970, 20, 10])
    assert result.total_load == pytest.approx(loads.sum())
    assert sum(one.vertical for one in result.reactions) == pytest.approx(loads.sum(), rel=1e-4)
    assert sum(one.horizontal for one in result.reactions) == pytest.approx(0, abs=1e-4 * loads.sum())
    turning = sum(one.moment + one.y * one.vertical - one.z * one.horizontal for one in result.reactions)
    assert turning == pytest.approx(loads @ [PLANK.moments.centroid_y, 500, 400, 430], rel=1e-4)
    at_peaks = pickle.loads(pickle.dumps(result)).stress_at(result.void_tension_at)
    assert at_peaks.major == pytest.approx(result.void_tension, rel=1e-3)


def test_cracking_is_said():
    strip = SlabStrip(PLANK, Concrete(strength=24), bearings=[Bearing(50, 100), Bearing(950, 100)])
    assert solve_strip(strip, 1e-3).notes == ()
    assert "above 2.74 MPa" in solve_strip(replace(strip, load=Load(0.2)), 1e-3).notes[0]


def test_a_cornered_void_has_no_peak_and_a_lifting_bearing_is_noted():
    section = Section(KEYED, [Outline.circle(120, (300, 95)), Outline.rectangle(150, 100, (700, 100))])
    result = solve_strip(SlabStrip(section, Concrete(E), bearings=[Bearing(50, 50), Bearing(200, 50)]), 1e-3)
    assert [math.isnan(tension) for tension in result.void_tension] == [False, True]
    assert "void 2 has a sharp corner at (625, 50)" in result.notes[0]
    assert "bearing 1 pulls the slab down" in result.notes[1]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({}, "fall or turn"),
        ({"ends": Ends("simple")}, "fall or turn"),
        ({"ends": Ends("symmetry", "symmetry")}, "fall or turn"),
        ({"bearings": [Bearing(1500, 100)]}, "fall or turn"),
        (
            {"bearings": [Bearing(0, 100)]},
            "bearing 1 runs from y = -50 to 50, but the level soffit runs from 0 to 3000",
        ),
        ({"bearings": [Bearing(100, 100), Bearing(150, 100)]}, "overlap, from y = 100 to 150"),
        ({"patches": [Patch(3000, 100, load=1)]}, "patch 1 runs from y = 2950 to 3050"),
        ({"load": Load(own_weight=False)}, "no load"),
        ({"section": Section(Outline.circle(100)), "ends": Ends("simple")}, "no vertical face"),
    ],
)
def test_bad_strips(changes, message):
    with pytest.raises(InputError, match=message):
        solve_strip(replace(BEAM, **changes))


def test_a_soffit_that_cracks_is_said_though_the_voids_hold():
    section = SectionLayout(thickness=300, count=6, margin=150, void=Voids(300, 120)).section()
    bearings, patches = [Bearing(75, 150), Bearing(2025, 150)], [Patch(1050, 100, load=110)]
    result = solve_strip(SlabStrip(section, Concrete(strength=30), bearings=bearings, patches=patches), 1e-4)
    assert result.void_tension.max() < 3.07
    assert result.tension["soffit"].value == pytest.approx(4.16, abs=0.01)
    assert result.greatest_tension == result.tension["soffit"]
    assert "the tension on the soffit (4.16 MPa) is above 3.07 MPa" in result.notes[0]


def test_under_a_soft_topping_the_greatest_tension_is_inside():
    section = SectionLayout(thickness=70, width=3000).section().topped(Topping(30, 0.2))
    bearings = [Bearing(1000, 20), Bearing(2000, 20)]
    result = solve_strip(SlabStrip(section, Concrete(E, strength=24), load=Load(Q, False), bearings=bearings))
    by_beam_theory = Q * 1000**2 / 2 * (70 - section.moments.centroid_z) / (section.moments.i_yy / 3000)
    assert result.tension["inside"].value == pytest.approx(by_beam_theory, rel=0.15)
    assert result.tension["inside"].at[1] == pytest.approx(70, abs=0.2)
    assert "the tension inside the concrete" in result.notes[0]


def test_tension_beside_a_clamp_and_on_a_cornered_void_is_found_at_any_tolerance():
    section = Section(Outline.rectangle(1000, 200, (500, 100)), [Outline.rectangle(300, 130, (500, 100))])
    strip = SlabStrip(section, Concrete(strength=24), Ends("clamped", "clamped"), patches=[Patch(500, 50, load=80)])
    coarse, fine = (solve_strip(strip, tol) for tol in (1e-3, 1e-5))
    assert coarse.to_dict()["tension_mpa"] == pytest.approx(fine.to_dict()["tension_mpa"], rel=5e-3)
    assert "on a void" in fine.notes[0]
    assert np.isnan(fine.stress_at([(0, 200), (350, 35)]).major).all()


def test_displacements_on_a_grid_follow_the_soffit_and_plane_sections():
    result = solve_strip(replace(BEAM, ends=Ends("simple"), bearings=[Bearing(2000, 30)]), 1e-4)
    grid = np.dstack(np.meshgrid([699, 700, 701, 2900], [0, 100]))
    moved = result.displacement_at(grid)
    assert result.stress_at(grid).major.shape == moved.shape[:2] == (2, 4)
    assert -moved[0, :, 1] == pytest.approx(np.interp(grid[0, :, 0], *result.soffit.T), rel=5e-3)
    turn = (moved[0, 2, 1] - moved[0, 0, 1]) / 2
    assert moved[0, 1, 0] - moved[1, 1, 0] == pytest.approx(100 * turn, rel=0.02)


def test_a_strength_given_as_the_modulus_is_warned_of():
    with pytest.warns(UnitWarning, match="modulus is 24"):
        Concrete(24)


def test_a_slabs_concrete_and_load_serve_for_a_strip():
    strip = SlabStrip(PLANK, codes.Concrete(24, poisson=0.15), load=codes.Load(live=0.002, finishes=0.001))
    assert strip == SlabStrip(PLANK, Concrete(strength=24, poisson=0.15), load=Load(0.003))
    assert Concrete(class_="C30/37").elastic_modulus == Concrete(strength=30).elastic_modulus
