"""Drawn voids, several voids, corners, toppings and closed voids, in a slab."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pytest

from bemvoid import Outline
from bemvoid.design import Concrete, ConvergedChecks, Load, Slab, Supports, Voids, design_slab, report_html
from bemvoid.geometry import TubeShape, register_shape, shapes
from bemvoid.io import read_slab
from tests.design.slabs import ALONG_THE_VOIDS, NO_SEARCH, OFFICE, designed

LOPSIDED = [(-100, -80), (110, -80), (60, 80)]


def demands(answer):
    return {name: check.demand for name, check in answer.checks.items()} | {"tension": answer.tension.demand}


@pytest.mark.slow
def test_a_drawn_circle_and_a_pair_of_them_give_the_circles_answer():
    circle = designed(limits=NO_SEARCH).converged
    one = Voids(300, outline=Outline.circle(180, (0, 0)))
    pair = Voids(600, outline=(Outline.circle(180, (-150, 0)), Outline.circle(180, (150, 0))))
    assert demands(designed(void=one, limits=NO_SEARCH).converged) == pytest.approx(demands(circle), rel=2e-3)
    two = designed(void=pair, limits=NO_SEARCH)
    for name in ("deflection", "shear_along", "bars_along", "compression_along"):
        assert two.converged.checks[name].demand == pytest.approx(circle.checks[name].demand, rel=2e-3)
    assert two.paper is None


@pytest.mark.slow
def test_a_lopsided_void_and_its_mirror_image_are_alike_in_a_symmetric_slab():
    one, other = (
        designed(void=Voids(300, outline=[(side * y, z) for y, z in LOPSIDED], corner_radius=20), limits=NO_SEARCH)
        for side in (1, -1)
    )
    assert demands(one.converged) == pytest.approx(demands(other.converged), rel=2e-3)
    assert one.converged.tension.at.y == pytest.approx(7200 - other.converged.tension.at.y, abs=1)


def test_sharp_corners_get_a_verdict_with_a_stated_radius():
    sharp, rounded = (designed(void=Voids(300, width=180, height=160, corner_radius=each)) for each in (0, 10))
    assert demands(sharp.converged) == pytest.approx(demands(rounded.converged), rel=2e-3)
    assert sharp.converged.passes is False
    assert any("default radius of 10 mm" in note for note in sharp.notes)
    assert not any("default radius" in note for note in rounded.notes)


def test_a_topping_of_the_same_concrete_changes_nothing():
    topped = designed(void=Voids(300, 180, topping=40), margin=300).converged
    assert demands(topped) == pytest.approx(demands(designed(margin=300).converged), rel=2e-3)


def test_a_soft_topping_runs_over_the_solid_slab_too():
    """The transformed section of 240 of concrete under 60 at half its modulus."""
    solid = designed(void=Voids(300, 150, topping=60, topping_modulus_ratio=0.5), edges=ALONG_THE_VOIDS).solid
    axis = (240 * 120 + 30 * 270) / 270
    second_moment = 240**3 / 12 + 240 * (axis - 120) ** 2 + 60**3 / 24 + 30 * (270 - axis) ** 2
    moment = 0.0102 * 6000**2 / 8
    assert solid.tension.demand == pytest.approx(moment * axis / second_moment, rel=1e-4)
    assert solid.checks["compression_along"].demand == pytest.approx(moment * (240 - axis) / second_moment, rel=1e-4)
    assert solid.deflection == pytest.approx(5 * moment * 6000**2 * 0.96 / (48 * 20_000 * second_moment), rel=0.01)


def test_round_a_tiny_void_the_faces_have_the_solid_sections_stress_under_each_force():
    """So the two sections agree on every sign, with a topping that makes the top unlike the bottom."""
    checks = ConvergedChecks.of(replace(OFFICE, void=Voids(300, 6, topping=60, topping_modulus_ratio=0.5)))
    voided, solid = checks.criteria.voided.stress, checks.criteria.solid.stress
    for height in (-150, 150):
        ours, theirs = (each.unit[:6, np.isclose(each.points[:, 2], height)].mean(axis=1) for each in (voided, solid))
        scale = np.abs(theirs).max(axis=1, keepdims=True)
        assert ours / scale == pytest.approx(theirs / scale, abs=5e-3)


@pytest.mark.slow
@pytest.mark.parametrize("axis", "xy")
def test_a_strip_of_spheres_sags_as_the_three_dimensional_solid_does(axis):
    """28 spheres of 225 at 250 in 280, clamped at both ends: 15,289 q t/E by finite elements (NGSolve)."""
    edges = Supports("symmetry", **{f"{axis}_{end}": "clamped" for end in ("min", "max")})
    slab = Slab(7000, 7000, 280, Voids(250, 225, "sphere"), Concrete(24), Load(0.003), edges=edges)
    design, load = design_slab(slab), slab.total_load(slab.void_fraction)
    assert slab.void_fraction == pytest.approx(math.pi * 225**3 / 6 / (250**2 * 280))
    assert design.converged.deflection == pytest.approx(15_289 * load * 280 / slab.modulus, rel=0.01)
    shear = design.converged.checks["shear_along" if axis == "x" else "shear_across"].demand
    assert shear == pytest.approx(design.converged.constants["void_peak_shear"] * load * 3500 / 280, rel=1e-3)
    assert (design.paper, design.equivalent) == (None, None)


@pytest.mark.slow
def test_turning_a_slab_of_ellipsoids_exchanges_along_and_across():
    def turned(order):
        spans, sizes, pitches = ((6000, 7200)[::order], (260, 190)[::order], (320, 240)[::order])
        void = Voids(pitches[1], shape="ellipsoid", length=sizes[0], width=sizes[1], height=180, pitch_x=pitches[0])
        return design_slab(Slab(*spans, 300, void, Concrete(24), Load(0.003), margin=300, limits=NO_SEARCH))

    one, other = turned(1), turned(-1)
    exchanged = {"along": "across", "across": "along"}
    renamed = {
        "_".join(exchanged.get(word, word) for word in name.split("_")): value
        for name, value in demands(other.converged).items()
    }
    assert demands(one.converged) == pytest.approx(renamed, rel=3e-3)
    assert report_html(one).count("data:image/png") == 4


@dataclass(frozen=True)
class Hexagon(TubeShape):
    """A shape that the package does not know."""

    width: float
    height: float

    @property
    def outline(self):
        a, b = self.width / 2, self.height / 2
        return Outline([(a, 0), (a / 2, b), (-a / 2, b), (-a, 0), (-a / 2, -b), (a / 2, -b)], corner_radius=b / 2)


def test_a_shape_registered_from_outside_goes_from_a_slab_file_to_a_design(tmp_path, monkeypatch):
    monkeypatch.setitem(shapes._REGISTRY, "hexagon", Hexagon)  # so that the name is taken out again
    register_shape("hexagon", Hexagon)
    (tmp_path / "slab.toml").write_text(
        "[slab]\nspan_x = 6000\nspan_y = 7200\nthickness = 300\n[concrete]\nstrength = 24\n[load]\nimposed = 3\n"
        '[void]\nshape = "hexagon"\nwidth = 200\nheight = 170\npitch = 300'
    )
    slab = read_slab(tmp_path / "slab.toml")
    design, drawn = design_slab(slab), design_slab(replace(slab, void=Voids(300, outline=Hexagon(200, 170).outline)))
    assert demands(design.converged) == pytest.approx(demands(drawn.converged), rel=1e-6)
    assert design.to_dict()["void_fraction"] == pytest.approx(Hexagon(200, 170).area / 300**2)
