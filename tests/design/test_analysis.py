import math
import re
from dataclasses import replace

import numpy as np
import pytest

from bemvoid import InputError
from bemvoid.design import (
    Bars,
    Concrete,
    ConvergedChecks,
    Limits,
    Load,
    PlateForces,
    Supports,
    Voids,
    design_slab,
    section_checks,
)
from bemvoid.design.panel.margin_search import MARGIN_STEP, least_passing
from bemvoid.design.report import summary
from bemvoid.design.report.page import common_steps
from bemvoid.fitting import published_table
from tests.design.slabs import (
    ACROSS_THE_VOIDS,
    ALONG_THE_VOIDS,
    LOAD,
    NO_SEARCH,
    OFFICE,
    SOLID_D,
    SOLID_S,
    designed,
    reference_cell,
)

K_X = 1 - 3 * math.pi * 0.6**4 / 16
K_Y, ALPHA, BETA, GAMMA = (published_table().evaluate(name, 0.6) for name in ("k_y", "alpha", "beta", "gamma"))
LEVER_ARM = 7 / 8 * 260


def demands(answer):
    return {name: check.demand for name, check in answer.checks.items()}


def test_the_equivalent_answer_by_hand():
    short, net = 6000 / K_X**0.25, 1 - math.pi * 0.09
    share = K_X * 1.2**4 / (K_Y + K_X * 1.2**4)
    moment_x, moment_y = share * LOAD * short**2 / 12, LOAD * short**2 / 24
    assert demands(designed().equivalent) == pytest.approx(
        {
            "deflection": share * LOAD * short**4 / (32 * 20_000 * 300**3),
            "compression_across": ALPHA * moment_y / 15_000,
            "compression_along": moment_x / K_X / 15_000,
            "shear_across": (0.039 * 0.6 + 0.198) * 20 * LOAD * 10 / net,
            "shear_along": LOAD * short / 2 / 300 / net,
            "bars_across": 100 * moment_y / 15_000 / 195 * (ALPHA + BETA) / 2 * 60 / 260,
            "bars_along": 100 * moment_x / 195 / LEVER_ARM / 260,
        }
    )


def test_the_paper_answer_is_the_tabulated_plate_with_its_sides_stretched():
    """b/a = 1.2: Taylor and Govindjee's deflection, and Timoshenko's edge moment to its three digits."""
    short = 6000 / K_X**0.25
    answer = designed(span_y=1.2 * short * K_Y**0.25, limits=NO_SEARCH).paper
    assert answer.deflection == pytest.approx(0.00172487 * LOAD * short**4 / SOLID_D, rel=1e-4)
    assert answer.forces["hogging_x"].value == pytest.approx(K_X**0.5 * 0.0639 * LOAD * short**2, rel=1e-3)


def test_the_paper_answer_makes_the_four_section_checks():
    answer = designed().paper
    section = {"thickness": 300, "diameter": 180, "effective_depth": 260, "strength": 24}
    expected = section_checks(answer.forces["hogging_y"].value, alpha=ALPHA, beta=BETA, gamma=GAMMA, **section)
    ours = [answer.checks[name].utilisation for name in ("compression_across", "shear_across", "bars_across")]
    assert ours == pytest.approx([expected.compression, expected.shear, expected.bar_ratio])
    assert answer.bar_areas["top_y"] == pytest.approx(expected.bar_area)


def test_a_strip_along_the_voids_is_a_beam():
    cell, answer = reference_cell(height=0.6), designed(edges=ALONG_THE_VOIDS).converged
    moment, shear = LOAD * 6000**2 / 8, LOAD * 3000
    deflection = 5 * moment * 6000**2 / (48 * cell["d11"] * SOLID_D) + moment / (cell["s_x"] * SOLID_S)
    assert answer.deflection == pytest.approx(deflection, rel=1e-4)
    assert answer.checks["compression_along"].demand == pytest.approx(
        moment / K_X / 15_000, rel=0.01
    )  # M_y adds a ripple
    assert answer.checks["shear_along"].demand == pytest.approx(shear * 300 / (LEVER_ARM * 120), rel=1e-4)
    assert answer.bar_areas["bottom_x"] == pytest.approx(moment / 195 / LEVER_ARM, rel=1e-4)
    assert answer.bar_areas["top_x"] == pytest.approx(0, abs=1e-6)


def test_a_strip_across_the_voids_has_the_reference_cells_stresses():
    cell, answer = reference_cell(height=0.6), designed(edges=ACROSS_THE_VOIDS, limits=NO_SEARCH).converged
    moment, shear = LOAD * 7200**2 / 8, LOAD * 3600
    deflection = 5 * moment * 7200**2 / (48 * cell["k_y"] * SOLID_D) + moment / (cell["s_y"] * SOLID_S)
    assert answer.deflection == pytest.approx(deflection, rel=1e-4)
    assert answer.checks["deflection"].limit == 7200 / 4000
    assert answer.checks["shear_across"].demand == pytest.approx(cell["void_peak_shear"] * shear / 300, rel=1e-3)
    bending_alone = cell["void_peak_bending"] * moment / 15_000
    assert bending_alone * 0.9999 < answer.checks["compression_across"].demand < bending_alone * 1.02
    assert answer.bar_areas["bottom_y"] == pytest.approx(moment / 195 / LEVER_ARM, rel=1e-4)


@pytest.mark.parametrize("offset", [25, -25])
def test_off_centre_voids_move_the_neutral_axis(offset):
    design = designed(void=Voids(pitch=300, diameter=180, offset=offset), edges=ALONG_THE_VOIDS)
    cell = design.slab.cell
    stress = LOAD * 6000**2 / 8 * 300 * (150 - cell.centroid) / cell.second_moment
    alone = ConvergedChecks.of(design.slab).evaluate(PlateForces(m_x=LOAD * 6000**2 / 8))
    assert alone.demands["compression_along"] == pytest.approx(stress, rel=1e-4)
    check = design.converged.checks["compression_along"]
    assert stress < check.demand < 1.03 * stress  # M_y adds a ripple
    assert check.where.endswith("top face")


def test_the_thin_flange_is_the_more_compressed():
    """Sagging compresses the top flange, which a raised void makes thin."""
    raised, lowered = (
        designed(void=Voids(pitch=300, diameter=180, offset=offset), edges=ACROSS_THE_VOIDS, limits=NO_SEARCH).converged
        for offset in (25, -25)
    )
    assert raised.checks["compression_across"].demand > 1.05 * lowered.checks["compression_across"].demand
    assert raised.checks["compression_across"].demand == pytest.approx(lowered.tension.demand, rel=1e-3)


def test_a_margin_adds_its_weight_to_a_strip():
    answer = designed(edges=ALONG_THE_VOIDS, margin=500).converged
    extra = 0.0102 - LOAD
    assert answer.forces["shear_x"].value == pytest.approx(LOAD * 3000 + extra * 500, rel=1e-4)
    assert answer.forces["sagging_x"].value == pytest.approx(LOAD * 6000**2 / 8 + extra * 500**2 / 2, rel=1e-4)
    check = answer.checks["shear_along"]
    assert (check.at.x, check.demand) == pytest.approx((500, LOAD * 2500 * 300 / (LEVER_ARM * 120)), rel=1e-4)


def test_a_cantilever_on_a_spring_turns_by_its_moment_over_the_stiffness():
    def tip(**held):
        return designed(span_x=2000, edges=Supports("symmetry", x_max="free", **held)).converged.deflection

    turned = LOAD * 2000**2 / 2 / 5e7
    assert tip(x_min="spring", spring=5e7) - tip(x_min="clamped") == pytest.approx(2000 * turned, rel=1e-4)


def test_a_slab_turned_end_for_end_gives_the_mirrored_answer():
    one, other = (designed(edges=Supports(**{side: "simple"}), limits=NO_SEARCH) for side in ("x_min", "x_max"))
    assert demands(one.converged) == pytest.approx(demands(other.converged), rel=1e-6)
    assert "edge x_max" in one.converged.checks["compression_along"].where
    x = np.linspace(0, 6000, 7)
    assert one.converged.response.deflection_at(x, 1000) == pytest.approx(
        other.converged.response.deflection_at(6000 - x, 6200), abs=1e-8
    )


@pytest.mark.parametrize("name", ["equivalent", "paper", "converged"])
def test_the_smallest_margin_passes_in_shear_and_a_step_less_fails(name):
    load = Load(0.012)
    margin = designed(load=load).answers[name].smallest_margin
    enough, short = (designed(load=load, margin=width).answers[name] for width in (margin, margin - MARGIN_STEP))
    assert (enough.fails_in_shear, enough.smallest_margin) == (False, None)
    assert (short.fails_in_shear, short.smallest_margin) == (True, margin)


@pytest.mark.parametrize(("needed", "found"), [(1, 10), (300, 300), (1234, 1240), (2850, 2850), (2851, None)])
def test_the_margin_search_finds_a_sudden_cure(needed, found):
    assert least_passing(lambda margin: 0.99 if margin >= needed else 50, 0, 2850, 6000) == found


def test_a_failure_that_no_margin_cures_is_said_to_be_one():
    design = designed(limits=Limits(shear=0.05))
    assert [answer.smallest_margin for answer in design.answers.values()] == [None] * 3
    assert "No solid margin is wide enough to pass shear in the converged method." in summary.findings(design)


def evaluated(working):
    python = re.sub(r"\|(.*?)\|", r"abs(\1)", working).replace("^", "**")
    return eval(python, {"sqrt": math.sqrt})


@pytest.mark.parametrize(
    "changes",
    [
        {"concrete": Concrete(30)},
        {"margin": 2400},
        {"void": Voids(pitch=400, width=300, height=140, corner_radius=25, offset=10), "limits": NO_SEARCH},
    ],
    ids=["plain", "margin", "box"],
)
def test_every_formula_shown_gives_the_number_shown(changes):
    design = designed(**changes)
    lines = [(step.working, step.value) for step in common_steps(design.slab)]
    for answer in filter(None, design.answers.values()):
        lines += [(step.working, step.value) for step in answer.response.steps]
        checks = filter(None, (*answer.checks.values(), answer.tension))
        lines += [(check.working, check.demand) for check in checks if check.working]
    assert len(lines) >= 10
    for working, value in lines:
        assert evaluated(working) == pytest.approx(value, rel=1e-3), working


def test_the_default_limits():
    limits = {name: check.limit for name, check in designed().converged.checks.items()}
    assert list(limits.values()) == pytest.approx([1.5, 8, 8, 0.73, 0.73, 0.781, 0.781, 0.73], rel=1e-3)
    assert designed().paper.checks["shear_across"].limit == pytest.approx(0.8)
    assert designed().converged.tension.limit == pytest.approx(0.56 * 24**0.5)


def test_limits_that_are_given_hold_for_every_answer():
    design = designed(limits=Limits(deflection=30_000, compression=6, shear=2, cracking=0.5, bar_ratio=0.004))
    for answer in design.answers.values():
        assert [check.limit for check in answer.checks.values()][:7] == pytest.approx([0.2, 6, 6, 2, 2, 0.4, 0.4])
        assert [name for name, check in answer.checks.items() if not check.passes] == ["deflection"]
        assert answer.passes is False


def test_cracking_has_no_part_in_the_verdict():
    answer = designed(limits=Limits(shear=2, cracking=0.5)).converged
    assert answer.tension.utilisation > 1
    assert answer.passes is True


def test_stronger_bars_and_a_longer_arm_need_less_area():
    area = designed(bars=Bars(grade="SD345", cover=30, lever_arm=0.9), limits=NO_SEARCH).converged.bar_areas["top_x"]
    assert area * 215 * 0.9 * 270 == pytest.approx(designed().converged.bar_areas["top_x"] * 195 * LEVER_ARM)


@pytest.mark.parametrize(
    ("changes", "lacking", "reason"),
    [
        ({"span_y": 5000}, ["equivalent"], "lambda is 0.8333"),
        ({"edges": ALONG_THE_VOIDS}, ["equivalent"], "four clamped edges"),
        ({"void": Voids(pitch=300, diameter=276)}, ["equivalent", "paper"], "phi from 0 to 0.9"),
        ({"void": Voids(pitch=300, width=220, height=150)}, ["equivalent", "paper"], "only circular voids"),
        ({"void": Voids(pitch=300, diameter=180, liner=0.6)}, ["equivalent", "paper"], "without a liner"),
    ],
)
def test_a_method_that_does_not_apply_says_why(changes, lacking, reason):
    design = designed(**changes, limits=NO_SEARCH)
    assert [name for name, answer in design.answers.items() if answer is None] == lacking
    assert list(design.not_applicable) == lacking
    assert all(reason in why for why in design.not_applicable.values())


def test_voids_along_the_longer_span_deflect_more():
    turned = designed(span_x=7200, span_y=6000, limits=NO_SEARCH).converged
    assert turned.deflection > 1.03 * designed().converged.deflection
    assert turned.checks["deflection"].limit == 1.5


def test_without_gamma_shear_across_is_skipped_and_nothing_is_called_a_pass():
    table = published_table()
    table = replace(table, polynomials={name: table.polynomials[name] for name in ("k_y", "alpha", "beta")})
    design = design_slab(replace(OFFICE, limits=NO_SEARCH), table)
    for answer in (design.equivalent, design.paper):
        assert "no gamma" in answer.skipped["shear_across"]
        assert answer.passes is None


@pytest.mark.parametrize(
    ("changes", "note"),
    [
        ({"edges": Supports("simple")}, "twisting moment"),
        ({"span_x": 1400}, "only 4.7 thicknesses"),
    ],
)
def test_what_the_checks_leave_out_is_noted(changes, note):
    assert any(note in text for text in designed(**{"limits": NO_SEARCH} | changes).notes)
    assert designed().notes == ()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"edges": Supports("free")}, "too little support"),
        ({"edges": Supports("free", x_min="simple")}, "too little support"),
        ({"margin": 2900}, "at most 2850 mm"),
        ({"bars": Bars(cover=150)}, "less than t/2"),
        ({"span_x": 500}, "at least 2 t"),
        ({"thickness": 170}, "does not fit"),
        ({"concrete": Concrete(80)}, "give modular_ratio"),
        ({"load": 0.003}, "must be a Load"),
    ],
)
def test_a_slab_that_has_no_answer_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        designed(**changes)
