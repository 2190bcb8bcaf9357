"""Cracks against exact solutions, handbook values, finite elements and published beams."""

import math

import numpy as np
import pytest

from bemvoid import Cell, Circle, bem
from bemvoid.fracture import Softening, crack_cell
from tests.fracture.specimens import CONCRETE, MATERIAL, MODULUS, beam, bent, specimen
from tests.support import reference_rows

REFERENCE, PUBLISHED = reference_rows("crack_reference.csv"), reference_rows("crack_published.csv")
WEBS = [row for row in REFERENCE if row["case"] == "web"]
PULLED = {"top": bem.Condition(ty=1), "bottom": bem.Condition(ty=-1)}


def each(rows):
    names = ["-".join(f"{value}" for value in list(row.values())[:7] if value) for row in rows]
    return pytest.mark.parametrize("row", rows, ids=names)


def tips_of(width, height, cracks, holes=(), material=MATERIAL):
    return bem.solve_cracked(bem.Body(bem.rectangle(width, height), holes), material, PULLED, cracks).tips


def bend_intensity(crack):
    body, loads = bent(1, 4)
    return bem.solve_cracked(body, MATERIAL, loads, [[(0, -0.5), (0, crack - 0.5)]]).tips[0].k1


def astm_intensity(depth, crack):
    """ASTM E399's fit for a span of four depths, under a force of 1 per unit thickness."""
    x = crack / depth
    shape = (1.99 - x * (1 - x) * (2.15 - 3.93 * x + 2.7 * x**2)) / ((1 + 2 * x) * (1 - x) ** 1.5)
    return 6 / depth * math.sqrt(crack) * shape


@pytest.mark.parametrize("material", [MATERIAL, bem.Material(7, 0.45, "plane strain")])
@pytest.mark.parametrize("degrees", [0, 30, 45, 60])
def test_a_crack_at_any_angle_in_a_wide_plate(degrees, material):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    for tip in tips_of(2000, 2000, [[(-c, -s), (c, s)]], material=material):
        assert np.divide((tip.k1, tip.k2), math.sqrt(math.pi)) == pytest.approx((c * c, s * c), rel=1e-3, abs=1e-6)


@pytest.mark.parametrize("share", [0.2, 0.5, 0.8])
def test_a_centre_crack_in_a_strip(share):
    """Tada's secant formula, which is good to 0.1%."""
    factor = (1 - 0.025 * share**2 + 0.06 * share**4) / math.sqrt(math.cos(math.pi * share / 2))
    assert tips_of(2, 12, [[(-share, 0), (share, 0)]])[0].k1 == pytest.approx(factor * (math.pi * share) ** 0.5, 2e-3)


def test_an_edge_crack_in_a_half_plane():
    """Koiter's 1.1215."""
    (tip,) = tips_of(2000, 4000, [[(-1000, 0), (-999, 0)]])
    assert tip.k1 == pytest.approx(1.1215 * math.sqrt(math.pi), rel=1e-3)


@pytest.mark.parametrize(("crack", "by_ngsolve"), [(0.2, 4.6483), (0.3, 6.0555), (0.5, 10.575), (0.7, 23.368)])
def test_the_bend_specimen(crack, by_ngsolve):
    """NGSolve's values are from `tests.peers.ngsolve_crack.bend_intensity`. ASTM's fit is up to 1.1% above them."""
    assert bend_intensity(crack) == pytest.approx(by_ngsolve, rel=1e-3)
    assert bend_intensity(crack) == pytest.approx(astm_intensity(1, crack), rel=0.012)


@pytest.mark.parametrize(("length", "row"), [*zip((0.5, 1, 2), PUBLISHED[3:6], strict=True)])
def test_two_cracks_from_a_hole(length, row):
    for tip in tips_of(200, 200, [[(side, 0), (side * (1 + length), 0)] for side in (1, -1)], [bem.circle(1)]):
        assert tip.k1 / math.sqrt(math.pi * length) == pytest.approx(row["published_low"], rel=0.01)


@each(REFERENCE)
def test_the_reference_on_its_own_path(row):
    found = specimen(row)
    assert found.peak == pytest.approx(row["peak"], rel=3e-3)
    assert found.first_crack == pytest.approx(row["first_crack"] or math.nan, rel=1e-3, nan_ok=True)
    # Each length is known to one segment at the tip: about 5% in the reference, and up to 10% here.
    assert found.cracks[0].length - (row["notch_mm"] or 0) == pytest.approx(row["tip_mm"], rel=0.15)
    assert specimen(row, Softening(2.5, 0.14, "linear")).peak == pytest.approx(row["peak_linear_law"], rel=4e-3)
    assert specimen(row, Softening(2.5, 0.07)).peak == pytest.approx(row["peak_half_gf"], rel=3e-3)


@each(WEBS)
def test_one_void_that_cracks_alone(row):
    assert specimen(row, pattern="alone").peak / row["peak"] == pytest.approx(row["one_void_ratio"], abs=0.02)


@each([row for row in REFERENCE if not row["notch_mm"]])
def test_the_search_finds_the_references_weakest(row):
    least = min(row[name] or 1 for name in ("weakest_path_ratio", "face_crack_ratio", "one_void_ratio"))
    found = specimen(row, paths=None)
    assert found.peak == pytest.approx(min(least, 1) * row["peak"], rel=0.01)
    assert not [note for note in found.notes if note.startswith("the peak")]


def test_a_huge_beam_follows_linear_fracture_mechanics():
    depth, toughness = 1e6, math.sqrt(MODULUS * CONCRETE.fracture_energy)
    peak = beam(depth, 4 * depth, depth / 2, Softening(2.5, 0.14, "linear")).peak
    assert peak * 10.575 / math.sqrt(depth) == pytest.approx(toughness, rel=2e-3)
    assert peak * astm_intensity(depth, depth / 2) == pytest.approx(toughness, rel=0.01)


def test_a_tiny_beam_carries_three_times_the_tensile_strength():
    found = beam(0.01, 0.04, paths=[[(0, -0.005), (0, 0.005)]], segments=100)
    assert found.peak * 6 / 0.01 == pytest.approx(3 * CONCRETE.tensile_strength, rel=5e-3)
    assert "may be inaccurate" in found.notes[0]


@pytest.mark.parametrize("depth", [50, 100, 200, 500, 1000])
def test_flexural_strength_follows_model_code_2010(depth):
    size_term = 0.06 * depth**0.7
    expected = CONCRETE.tensile_strength * (1 + size_term) / size_term
    assert beam(depth, 4 * depth).peak * 6 / depth == pytest.approx(expected, rel=0.08)


@pytest.mark.parametrize(("row", "excess"), [*zip(PUBLISHED[:3], [(0, 0), (12, 34), (19, 19)], strict=True)])
def test_the_published_beams_differ_as_the_manual_says(row, excess):
    softening = Softening(row["ft_mpa"], row["gf_n_per_mm"])
    material = bem.Material(row["e_mpa"], 0.2, "plane stress")
    peak = row["thickness_mm"] * beam(row["depth_mm"], row["span_mm"], row["notch_mm"], softening, material).peak
    assert peak == pytest.approx(row["ours"], rel=3e-3)
    assert tuple(round(100 * (peak / row[name] - 1)) for name in ("published_high", "published_low")) == excess


@pytest.mark.peers
def test_the_bend_specimen_by_ngsolve():
    peer = pytest.importorskip("tests.peers.ngsolve_crack")
    assert bend_intensity(0.5) == pytest.approx(peer.bend_intensity(0.5), rel=5e-4)


@pytest.mark.peers
@pytest.mark.parametrize("lever", [0, 150, 300])
def test_ngsolve_agrees_on_the_cracks_that_the_search_finds(lever):
    peer = pytest.importorskip("tests.peers.ngsolve_crack")
    web = crack_cell(Cell(300, 300, Circle(180)), CONCRETE, MODULUS, lever, pattern="alone")
    body, concrete = peer.strip(300, 300, 180, lever=lever), peer.Concrete()
    for crack in web.cracks:
        path = (crack.path @ (1, 1j))[:: 1 if crack.openings[0] > crack.openings[-1] else -1]
        along = peer.distances(path)
        is_at_face = abs(path[0].imag) > 149
        path[0] = complex(path[0].real, round(path[0].imag)) if is_at_face else path[0] * 90 / abs(path[0])
        body.groups.append([path[along < min(1.5 * crack.length + 10, 0.95 * along[-1])]])
    assert web.peak == pytest.approx(peer.first_peak(peer.Model(body, concrete), concrete), rel=3e-3)


@pytest.mark.peers
@pytest.mark.parametrize("strength", [12, 30, 50, 80])
def test_the_defaults_are_those_of_structuralcodes(strength):
    code, ours = pytest.importorskip("structuralcodes.codes.mc2010"), Softening.of_concrete(strength)
    assert (ours.tensile_strength, 1000 * ours.fracture_energy) == pytest.approx(
        (code.fctm(strength), code.Gf(strength))
    )
