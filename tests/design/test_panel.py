"""The panel as it is built, against closed forms: solid slabs, local loads, springs, solid zones and the frequency."""

import math
import pickle
from dataclasses import replace

import pytest

from bemvoid import InputError
from bemvoid.design import Bars, LineLoad, PatchLoad, SolidZone, Spring, Supports, design_slab
from bemvoid.design.panel.margin_search import MARGIN_STEP
from tests.design.slabs import ALONG_THE_VOIDS, LOAD, NO_SEARCH, OFFICE, SOLID_D, SOLID_S, designed, reference_cell

SOLID_LOAD = 0.0102
CELL = reference_cell(height=0.6)


def test_a_solid_slab_is_naviers_and_has_only_the_converged_answer():
    design = designed(void=None, span_y=6000, edges=Supports("simple"))
    by_bending, by_shear = 0.00406235 * 6000**4 / SOLID_D, 0.0736713 * 6000**2 / SOLID_S
    assert design.converged.deflection == pytest.approx(SOLID_LOAD * (by_bending + by_shear), rel=1e-5)
    assert (design.paper, design.equivalent, design.solid) == (None, None, None)
    assert design.not_applicable["paper"] == "the slab has no voids"


def test_a_voided_slab_stands_beside_the_solid_one():
    beside, alone = designed(margin=300).solid, designed(void=None).converged
    assert (beside.deflection, beside.frequency) == pytest.approx((alone.deflection, alone.frequency))
    assert beside.bar_areas == pytest.approx(alone.bar_areas)


@pytest.mark.parametrize("is_voided", [True, False])
def test_the_frequency_of_a_strip_is_a_timoshenko_beams_under_own_weight(is_voided):
    design = designed(edges=ALONG_THE_VOIDS)
    bending, shear = (SOLID_D * CELL["d11"], SOLID_S * CELL["s_x"]) if is_voided else (SOLID_D, SOLID_S)
    mass, wave = ((LOAD if is_voided else SOLID_LOAD) - 0.003) / 9806.65, math.pi / 6000
    expected = wave**2 * math.sqrt(bending / mass / (1 + bending * wave**2 / shear)) / (2 * math.pi)
    assert (design.converged if is_voided else design.solid).frequency == pytest.approx(expected, rel=1e-4)


def test_a_line_load_across_a_strip_is_a_beams_point_load():
    plain, loaded = (
        designed(edges=ALONG_THE_VOIDS, line_load=loads).converged for loads in ((), (LineLoad(x=3000, load=4),))
    )
    more = 4 * 6000**3 / (48 * CELL["d11"] * SOLID_D) + 4 * 1500 / (CELL["s_x"] * SOLID_S)
    assert loaded.deflection - plain.deflection == pytest.approx(more, rel=1e-4)
    assert loaded.forces["sagging_x"].value == pytest.approx(LOAD * 6000**2 / 8 + 4 * 1500, rel=1e-5)
    assert loaded.forces["shear_x"].value == pytest.approx(LOAD * 3000 + 2, rel=1e-5)
    assert loaded.frequency == plain.frequency


@pytest.mark.slow
def test_a_patch_over_the_whole_slab_is_more_imposed_load():
    patched = designed(patch_load=(PatchLoad(load=0.002),), limits=NO_SEARCH).converged
    for name, check in designed().converged.checks.items():
        assert patched.checks[name].demand == pytest.approx(check.demand * (LOAD + 0.002) / LOAD, rel=2e-3)


def test_the_reactions_balance_every_kind_of_load():
    design = designed(
        edges=Supports(y_max="free", x_max_spring=Spring(next_span=5000)),
        margin_y=400,
        limits=NO_SEARCH,
        solid=(SolidZone((0, 1500), (0, 2000)),),
        line_load=(LineLoad(x=(1500, 6000), y=7200, load=3),),
        patch_load=(PatchLoad((4000, 4010), (2000, 2010), force=9000),),
    )
    solid_area = 2 * 400 * 6000 + 1500 * 1600
    total = LOAD * 6000 * 7200 + (SOLID_LOAD - LOAD) * solid_area + 3 * 4500 + 9000
    assert design.slab.total_load(design.slab.share_saved) * 6000 * 7200 + design.slab.local_load == pytest.approx(
        total
    )
    for answer in (design.converged, design.paper):
        assert sum(answer.response.reactions.values()) == pytest.approx(total, rel=1e-6)


@pytest.mark.slow
def test_the_reactions_of_a_mirrored_model_are_the_whole_slabs():
    mirrored, whole = (
        designed(margin_x=500, solid=zones, limits=NO_SEARCH) for zones in ((), (SolidZone(x=(0, 500)),))
    )
    assert mirrored.converged.response.reactions == pytest.approx(whole.converged.response.reactions, rel=2e-3)
    assert sum(mirrored.converged.response.reactions.values()) == pytest.approx(
        7200 * (LOAD * 5000 + SOLID_LOAD * 1000)
    )
    for name, check in mirrored.converged.checks.items():
        assert whole.converged.checks[name].demand == pytest.approx(check.demand, rel=3e-3)


@pytest.mark.parametrize(
    ("spring", "stiffness"),
    [
        (2e7, 2e7),
        (Spring(next_span=5000), 4 * SOLID_D / 5000),
        (Spring(1e7, next_span=5000, far_end="simple"), 1e7 + 3 * SOLID_D / 5000),
        # Timoshenko and Goodier give J = 0.229 h b³ for sides of 2 to 1. Symmetry doubles the beam's length.
        (Spring(beam_width=400, beam_depth=800), math.pi**2 * 20_000 / 2.4 * 0.229 * 800 * 400**3 / 14_400**2),
    ],
)
def test_a_spring_takes_a_propped_strips_end_moment(spring, stiffness):
    answer = designed(void=None, edges=replace(ALONG_THE_VOIDS, x_min_spring=spring)).converged
    free_turn, flexibility = SOLID_LOAD * 6000**3 / (24 * SOLID_D), 6000 / (3 * SOLID_D) + 1 / (6000 * SOLID_S)
    moment = free_turn / (flexibility + 1 / stiffness)
    assert (answer.forces["hogging_x"].value, answer.forces["hogging_x"].x) == pytest.approx((moment, 0), rel=2e-3)


def test_only_the_edges_that_need_a_margin_get_one():
    margin_x, margin_y = designed().converged.smallest_margins
    enough, short = (designed(margin_y=width) for width in (margin_y, margin_y - MARGIN_STEP))
    assert (margin_x, enough.converged.passes, short.converged.passes) == (0, True, False)
    assert enough.slab.share_saved == pytest.approx(math.pi * 0.09 * (1 - margin_y / 3600))


def test_an_explicit_zero_margin_overrides_the_margin_all_round():
    assert replace(OFFICE, margin=400, margin_x=0).voided_zone == (0, 6000, 400, 6800)


def test_solid_zones_that_touch_leave_no_voids_between():
    slab = replace(OFFICE, margin_x=200, solid=(SolidZone((1000, 2000), (0, 900)), SolidZone((2000, 3000), (0, 900))))
    places = {(2000, 500): False, (2000, 0): False, (1000, 500): True, (200, 4000): True, (0, 4000): False}
    assert {place: slab.is_voided(*place) for place in places} == places


def test_the_inner_layer_needs_more_bars_and_the_minimum_is_of_the_gross_section():
    level, layered = designed(), designed(bars=Bars(diameter=13))
    ratios = [layered.converged.bar_areas[name] / level.converged.bar_areas[name] for name in ("top_x", "top_y")]
    assert ratios == pytest.approx([1, 260 / 247])
    assert layered.slab.minimum_bar_area == pytest.approx(0.6)


@pytest.mark.slow
def test_the_arithmetic_mean_changes_only_the_papers_plate():
    """Navier's first term is within 3% of the whole series, so it gives a ratio so near 1 closely."""
    slab = replace(OFFICE, span_y=6000, void=replace(OFFICE.void, diameter=260), edges=Supports("simple"))
    geometric, arithmetic = design_slab(slab), design_slab(slab, mean="arithmetic")
    k_x, k_y = (geometric.paper.constants[name] for name in ("k_x", "k_y"))
    ratio = (k_x + k_y + 2 * math.sqrt(k_x * k_y)) / (2 * (k_x + k_y))
    assert 1 - arithmetic.paper.deflection / geometric.paper.deflection == pytest.approx(1 - ratio, rel=0.05)
    assert "arithmetic mean" in arithmetic.paper.method
    assert arithmetic.converged == geometric.converged


def test_a_design_pickles_whole():
    design = designed(margin=300)
    copy = pickle.loads(pickle.dumps(design))
    assert copy == design
    assert copy.converged.response.deflection_at(3000, 3600) == pytest.approx(design.converged.deflection)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: replace(OFFICE, solid=[SolidZone((0, 6001))]), r"\[\[solid\]\] 1: x = 6001 mm is off the slab"),
        (lambda: replace(OFFICE, line_load=[LineLoad(y=-50, load=1)]), "y = -50 mm is off the slab"),
        (lambda: replace(OFFICE, solid=[SolidZone((0, 6000))]), "leave no voids"),
        (lambda: replace(OFFICE, margin_y=3500), "margin_y is 3500 mm and leaves no voids"),
        (lambda: LineLoad(x=100, y=200, load=1), "runs along x or y"),
        (lambda: LineLoad(x=100), "missing load"),
        (lambda: PatchLoad((0, 100), (200, 100), load=1), "the lower first"),
        (lambda: PatchLoad((0, 100), 50, load=1), "a rectangle needs"),
        (lambda: PatchLoad(load=1, force=1), "either"),
        (lambda: Spring(beam_width=300), "both beam_width and beam_depth"),
        (lambda: Supports(x_min="free", x_min_spring=1e7), 'x_min is "free"'),
        (lambda: Supports(x_min_spring=0), "greater than zero"),
        (lambda: design_slab(OFFICE, mean="harmonic"), "geometric, arithmetic"),
    ],
)
def test_bad_input_is_named(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()


def test_the_function_section_checks_is_not_hidden_by_the_folder_of_that_name():
    import bemvoid.design.section_checks.converged

    assert callable(bemvoid.design.section_checks)
