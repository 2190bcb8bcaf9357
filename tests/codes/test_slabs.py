"""A code applied to whole slabs, against hand calculations."""

import json
import math
from dataclasses import dataclass, replace

import numpy as np
import pytest

from bemvoid import Concrete, Load, Slab, Voids, design_slab
from bemvoid.cell import Block, Cell, Ellipsoid
from bemvoid.codes import AIJ, CODES, Bars, Combination, Comparison, DesignCode, Eurocode2, Worked, register_code, work
from bemvoid.core.forces import PlacedForces, PlateForces
from bemvoid.design import Column, ConvergedChecks, LineLoad, Supports
from bemvoid.design.code_checks import CodeChecks, ColumnSite, Loading, column_sites
from bemvoid.design.code_checks.profiles import voided_profile
from bemvoid.io import read_slab
from tests.codes.sections import BAY, STRIP, by_code, sheared, tubes, values
from tests.design.slabs import ACROSS_THE_VOIDS, ALONG_THE_VOIDS

BEAM = replace(STRIP, edges=ALONG_THE_VOIDS, bars=Bars("B500B", bottom_x="16@150"))
#: 1.35 (7.5 + 1.5) + 1.5 × 3, kN/m².
ULTIMATE = 16.65


def test_the_fixed_keys_of_a_simple_strip():
    data = by_code(BEAM).to_dict()
    checks = data["checks"]
    assert (data["name"], data["passes"]) == ("ec2", True)
    assert checks["bending_x"]["demand_knm_m"] == pytest.approx(ULTIMATE * 6**2 / 8)
    assert checks["bending_x"]["limit_knm_m"] == pytest.approx(142.991, rel=1e-3)  # reference case 16
    assert checks["shear"]["demand_kn_m"] == pytest.approx(ULTIMATE * 3, rel=1e-4)
    assert checks["shear"]["limit_kn_m"] == pytest.approx(145.898, rel=1e-3)  # case 3
    assert (checks["crack_width"]["limit_mm"], checks["deflection"]["limit_mm"]) == (0.4, 24)
    assert all(check["clause"] and check["working"] for check in checks.values())
    assert [data["bars"][layer]["chosen"] for layer in ("bottom_x", "bottom_y")] == [False, True]


@pytest.mark.parametrize(
    ("code", "load"),
    [
        (Eurocode2(combination="6.10ab"), 1.35 * 9 + 1.5 * 0.7 * 3),
        (Eurocode2(combination="6.10ab", xi=1), ULTIMATE),
        (Eurocode2(gamma_g=1.2, gamma_q=1.6), 1.2 * 9 + 1.6 * 3),
    ],
)
def test_the_factors_on_the_loads_are_inputs(code, load):
    assert by_code(BEAM, code=code).checks["bending_x"].shown[0] == pytest.approx(load * 6**2 / 8)


def test_a_line_load_takes_the_larger_factor():
    answer = by_code(BEAM, line_load=(LineLoad(x=3000, load=10),))
    assert answer.checks["bending_x"].shown[0] == pytest.approx(ULTIMATE * 4.5 + 1.5 * 10 * 1.5, rel=1e-3)


def test_across_tubes_the_peak_stress_and_the_flange_decide():
    """Calculated apart from this code, tubes of 180 at 300 allow 24.9 kN/m across them, and 79 along."""
    bars = Bars("B500B", cover_x=40, cover_y=40, bottom_x="16@150", bottom_y="16@150")
    along, across = (
        by_code(BEAM, void=tubes(300, 180), bars=bars, span_y=6000, edges=each)
        for each in (ALONG_THE_VOIDS, ACROSS_THE_VOIDS)
    )
    assert (along.checks["shear"].shown[1], across.checks["shear"].shown[1]) == pytest.approx((79, 24.9), rel=5e-3)
    assert across.to_dict()["checks"]["shear"]["ours"]
    # The block of 25@150 is 71 mm deep. Along the tubes it goes on into the webs, but across them there are none.
    heavy = by_code(BEAM, void=tubes(300, 180), bars=replace(bars, bottom_x="25@150", bottom_y="25@150"))
    assert heavy.checks["neutral_axis"].where.startswith("bottom bars in y")
    assert heavy.passes is False


@pytest.mark.parametrize("void", [Ellipsoid(300, 200, 160), Block(300, 200, 160, 40)])
def test_a_closed_void_is_cut_through_its_centre(void):
    cell = Cell(300, 250, void, 20, pitch_x=400)
    for layer, width, pitch in (("bottom_x", 200, 250), ("bottom_y", 300, 400)):
        hole = math.pi * width * 40 if isinstance(void, Ellipsoid) else width * 160 - (4 - math.pi) * 40**2
        area, first, _ = voided_profile(cell, layer).moments(300)
        assert (area, first) == pytest.approx((300 - hole / pitch, 300 * 150 - hole / pitch * 130), rel=1e-4)


@pytest.mark.parametrize("code", [Eurocode2(exposure="XD1"), AIJ()])
def test_chosen_bars_are_the_lightest_that_pass(code):
    slab = replace(BEAM, span_x=4500, bars=Bars(), code=code)
    answer = by_code(slab)
    assert answer.passes
    areas = {
        f"{size}@{spacing}": code.bar_area(size) / spacing for size in code.bar_sizes for spacing in code.bar_spacings
    }
    lighter = sorted((bars for bars in areas if areas[bars] < answer.bars.area("bottom_x") * 0.999), key=areas.get)
    assert all(by_code(slab, bars=Bars(bottom_x=bars)).passes is False for bars in lighter[-3:])
    given = Bars(**{layer: str(bars) for layer, bars in answer.bars.layers.items()})
    assert by_code(slab, bars=given).layers["bottom_x"].shown == answer.layers["bottom_x"].shown


def test_bars_must_clear_the_voids():
    slab = replace(BEAM, void=tubes(300, 190))

    def fit(**bars):
        return by_code(slab, bars=Bars("B500B", **bars)).checks["bar_fit"]

    assert fit(bottom_x="12@100", bottom_y="12@100").shown[:2] == (40 + 12 + 6, 55)
    assert fit().passes
    # Bars at the voids' own pitch may lie in the webs, if they run along them.
    deep = {"cover_x": 70, "cover_y": 40}
    assert [fit(bottom_x=bars, **deep).passes for bars in ("25@300", "25@250", "16@100")] == [True, False, False]


def test_the_inner_layer_rests_on_the_outer():
    bars = by_code(BEAM, bars=Bars("B500B", bottom_x="20@150", bottom_y="12@150")).bars
    assert (bars.depth("bottom_x"), bars.depth("bottom_y")) == (260, 244)


def test_punching_takes_the_whole_column_and_heavier_bars_or_links_cure_it():
    top = {"top_x": "20@150", "top_y": "20@150"}
    plain = by_code(BAY, bars=Bars("B500B", **top))
    d, force = 250, ULTIMATE * 8**2
    assert plain.columns[0].force / 1000 == pytest.approx(force)
    assert plain.to_dict()["checks"]["punching"]["demand_mpa"] == pytest.approx(
        1150 * force / (2000 + 4 * math.pi * d) / d
    )
    assert not plain.checks["punching"].passes
    assert plain.checks["shear"].comparison.demand.value < 1000 * force / (2000 + 4 * math.pi * d) * 1.15
    linked = by_code(BAY, bars=Bars("B500B", punching_links=10, **top))
    assert linked.checks["punching"].passes
    assert linked.columns[0].reach > plain.columns[0].reach == 2 * d
    raised = by_code(BAY, column=(Column(0, 0, 900),))
    assert raised.checks["punching"].passes
    assert raised.layers["top_x"].utilisation < 0.8
    assert "in order to pass punching" in " ".join(raised.notes)


@pytest.mark.parametrize(
    ("x", "y", "position", "sides"),
    [
        (250, 5000, "edge", (500, 300)),
        (5000, 150, "edge", (300, 500)),
        (250, 150, "corner", (500, 300)),
        (1100, 5000, "edge", (500, 300)),
        (1300, 5000, "interior", (500, 300)),
        (900, 900, "corner", (500, 300)),
    ],
)
def test_the_shortest_perimeter_says_where_a_column_stands(x, y, position, sides):
    (site,) = column_sites([Column(x, y, (500, 300))], ((0, 10_000), (0, 10_000)), ["free"] * 4)
    assert site.position(500) == (position, sides)


def test_spans_are_regular_within_a_quarter():
    def is_regular(last):
        row = [Column(x, 0, 400) for x in (200, 6200, 6200 + last)]
        return [
            site.spans_regular
            for site in column_sites(row, ((0, 6400 + last), (0, 3000)), ["free"] * 2 + ["symmetry"] * 2)
        ]

    assert (is_regular(7500), is_regular(7600)) == ([True] * 3, [True, False, True])


@pytest.mark.parametrize(
    ("links", "counts"), [("10@150x300", True), ("10@200x300", False), ("10@150x400", False), ("6@150x300", False)]
)
def test_links_count_only_if_they_are_close_and_heavy_enough(links, counts):
    """With d = 260 they may be 195 mm apart along the shear and 390 across it, and the least ratio is 0.000876."""
    plain, linked = (
        float(Eurocode2().shear(sheared(30, 260, 0.5, bars=Bars("B500B", links=each)))) for each in (None, links)
    )
    assert (linked > plain) == counts


def at_one_point(slab, states, sites=(), reactions=(), **forces):
    points = PlacedForces(np.zeros(1), np.zeros(1), PlateForces(**{name: [force] for name, force in forces.items()}))
    combinations = [each for each in slab.code.combinations if each.state in states]
    loadings = [Loading(each, points, np.zeros(1, dtype=bool), reactions) for each in combinations]
    return CodeChecks(ConvergedChecks.of(slab)).answer(loadings, sites)


def test_forces_of_one_state_leave_the_other_checks_not_made():
    answer = at_one_point(BEAM, ["ultimate"], m_x=50e3, q_x=50)
    assert answer.passes is None
    assert {"crack_width", "bar_stress"} <= answer.skipped.keys()
    assert "deflection" in answer.not_checked
    assert {"bending", "shear"} <= at_one_point(BEAM, ["characteristic"], m_x=50e3).skipped.keys()


STATES = ("ultimate", "characteristic", "quasi-permanent")


@pytest.mark.parametrize(
    ("site", "reaction"),
    [({"not_covered": "an opening"}, 1e5), ({}, math.nan), ({}, -1e5)],
    ids=["opening", "unknown", "uplift"],
)
def test_a_column_without_a_rule_or_a_reaction_is_no_pass(site, reaction):
    sites = [ColumnSite(Column(5000, 5000, 400), **site)]
    assert at_one_point(BEAM, STATES, [ColumnSite(sites[0].column)], [1e5], m_x=20e3).passes
    assert at_one_point(BEAM, STATES, sites, [reaction], m_x=20e3).passes is None


def test_membrane_forces_count():
    pulled = at_one_point(BEAM, STATES, m_x=50e3, n_x=400, q_x=50)
    assert pulled.layers["bottom_x"].shown[0] == pytest.approx(50 + 400 * 0.875 * 0.26 / 2)
    assert pulled.checks["shear"].shown[1] == pytest.approx(145.9 - 0.15 * 400 / 300 * 260, rel=1e-3)
    assert not at_one_point(BEAM, ["ultimate"], m_x=150e3, n_x=-4000).checks["compression"].passes


def test_aij_moments_of_a_published_calculation_sheet():
    """3640 by 4550 mm under 8.634 kN/m². The bars take these moments or the plate's, whichever is larger."""
    slab = Slab(3640, 4550, 150, None, Concrete(24), Load(8.634e-3 - 3.6e-3), code=AIJ())
    bars = by_code(slab).to_dict()["bars"]
    published = {"top_x": 6.763, "bottom_x": 4.509, "top_y": 4.766, "bottom_y": 3.178}
    assert {layer: each["code_moment_knm_m"] for layer, each in bars.items()} == pytest.approx(published, abs=1e-3)
    assert (
        bars["bottom_x"]["demand_knm_m"]
        == bars["bottom_x"]["code_moment_knm_m"]
        > bars["bottom_x"]["plate_moment_knm_m"]
    )
    assert bars["top_x"]["demand_knm_m"] == bars["top_x"]["plate_moment_knm_m"] > published["top_x"]
    turned = by_code(slab, span_x=4550, span_y=1820, edges=Supports(y_max="symmetry")).moments
    assert turned["top_y"][1] == pytest.approx(6763, abs=0.5)
    assert not by_code(slab, edges=Supports(y_max="simple")).moments


@pytest.mark.parametrize(
    ("grade", "bars", "area", "stress"),
    [("SD295A", "D13@150", 126.7, 195), ("SD345", "D25@150", 506.7, 215), ("SD390", "D29@150", 642.4, 195)],
)
def test_aij_allowable_moment(grade, bars, area, stress):
    """The areas are those of JIS G 3112."""
    answer = by_code(BEAM, code=AIJ(), bars=Bars(grade, bottom_x=bars))
    assert answer.layers["bottom_x"].shown[1] == pytest.approx(area / 150 * stress * 0.875 * 0.26, rel=3e-3)


def test_aij_shear_of_tubes():
    web = 120 / 300 * 0.875 * 260 * (0.49 + 30 / 100)
    slab = replace(BEAM, void=tubes(300, 180), span_y=6000, code=AIJ(), bars=Bars())
    across = replace(slab, edges=ACROSS_THE_VOIDS)
    limits = [
        by_code(each).checks["shear"].shown[1]
        for each in (slab, across, replace(across, code=AIJ(void_shear_factor=0.5)))
    ]
    assert limits == pytest.approx([web, 0.3 * web, 0.5 * web], rel=1e-4)


def test_the_margin_that_is_offered_passes_and_the_other_methods_stand_beside():
    slab = Slab(6000, 7200, 300, Voids(pitch=300, diameter=180), Concrete(24), Load(5e-3), code=AIJ())
    design = design_slab(slab)
    assert design.passes is False
    others = {name: design.answers[name].checks["shear_across"].utilisation for name in ("paper", "converged")}
    assert design.code.across_tubes == pytest.approx({"code": design.code.utilisations["shear"], **others})
    margin = design.code.smallest_margins[1]
    assert [by_code(slab, margin_y=each).passes for each in (margin, margin - 10)] == [True, False]


def test_a_code_from_outside_the_package(tmp_path):
    @dataclass(frozen=True, kw_only=True)
    class Toy(DesignCode):
        title = "Toy code 1"
        combinations = (Combination("factored", "T.1", 2.0, 3.0),)
        name: str = "toy"
        shear_stress: float = 0.5

        def unit_weight(self, concrete):
            return 20e-6

        def modulus(self, concrete):
            return Worked("E", 30_000.0, "MPa", "by T.2")

        def service_stresses(self, concrete, bars):
            stresses = {"compression": 10.0, "shear": 0.7, "cracking": 3.0, "bars": 200.0}
            return {name: Worked("f", stress, "MPa", "T.3") for name, stress in stresses.items()}

        def greatest_bar_ratio(self, concrete, bars, compression):
            return Worked("p", 0.02)

        def bending(self, section, state, moment, thrust):
            return {
                "bending": Comparison(
                    moment, work("M_R = 400 * A * d", "N mm/mm", "T.4", A=section.area, d=section.depth)
                )
            }

        def shear(self, section):
            return work("V_R = v * t", "N/mm", "T.5", v=self.shear_stress, t=section.thickness)

        def deflection_limit(self, span):
            return Worked("w_max", span / 300, "mm", "T.6")

        def creep_factor(self, concrete, mean_thickness):
            return Worked("K", 3.0)

    (file := tmp_path / "slab.toml").write_text(
        "[slab]\nspan_x = 6000\nspan_y = 1000\nthickness = 300\n"
        "[concrete]\nstrength = 30\n[load]\nfinishes = 1\nlive = 2\n"
        '[edges]\nall = "simple"\ny_min = "symmetry"\ny_max = "symmetry"\n[code]\nname = "toy"\nshear_stress = 0.25\n'
    )
    register_code(Toy)
    try:
        design = design_slab(read_slab(file))
    finally:
        del CODES["toy"]
    code, load = design.to_dict()["code"], 2 * (6 + 1) + 3 * 2
    assert (code["name"], code["passes"], design.passes) == ("toy", True, True)
    assert code["checks"]["bending_x"]["demand_knm_m"] == pytest.approx(load * 6**2 / 8)
    assert code["checks"]["shear"]["utilisation"] == pytest.approx(load * 3 / 75, rel=1e-4)
    assert code["checks"]["deflection"]["demand_mm"] == pytest.approx(3 * design.converged.deflection * 20 / 9)
    assert "T.5" in json.dumps(code)
    assert "no rule for punching" in by_code(BAY, code=Toy()).skipped["punching"]
    assert values(design.code.checks["shear"].comparison.limit) == {"V_R": 75}
