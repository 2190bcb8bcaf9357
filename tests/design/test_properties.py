"""What must hold for any slab, on seeded ones."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from bemvoid import Outline, PlateForces
from bemvoid.design import (
    Bars,
    Concrete,
    ConvergedChecks,
    Limits,
    LineLoad,
    Load,
    Slab,
    Spring,
    Supports,
    Voids,
    design_slab,
)
from tests.design.random_slabs import random_slab
from tests.design.slabs import converged

SEEDS = [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (0, 2, 3, 4, 5, 6, 7, 9, 11))]


def utilisations(slab):
    """A generous limit on shear spares the search for a margin, and changes no ratio."""
    design = design_slab(replace(slab, limits=Limits(shear=50)))
    answers = {name: answer for name, answer in design.answers.items() if answer}
    checks = {(name, key): check for name, answer in answers.items() for key, check in answer.checks.items()}
    checks["converged", "tension"] = design.converged.tension
    return {key: check.utilisation * (50 / 0.7 if "shear" in key[1] else 1) for key, check in checks.items()}


def nudged(slab, seed):
    """Every size changed at once, by up to 0.1%."""
    uniform = np.random.default_rng(seed).uniform

    def near(value):
        return value * uniform(0.999, 1.001)

    return replace(
        slab,
        span_x=near(slab.span_x),
        span_y=near(slab.span_y),
        thickness=near(slab.thickness),
        void=Voids(near(slab.void.pitch), near(slab.void.diameter)),
        margin_x=near(slab.margin_x) + uniform(0, 1),
        margin_y=near(slab.margin_y) + uniform(0, 1),
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_a_small_change_of_input_makes_no_utilisation_jump(seed):
    slab = random_slab(seed, with_plan=seed in (4, 6, 11))
    assert utilisations(nudged(slab, seed)) == pytest.approx(utilisations(slab), rel=0.025, abs=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 3, 4, 5])
def test_nor_does_a_margin_that_appears_or_passes_half_a_thickness(seed):
    slab = random_slab(seed)
    for width in (0.9, slab.thickness / 2):
        below, at, above = (
            utilisations(replace(slab, margin_x=each, margin_y=each)) for each in width + np.array([-0.9, 0, 0.1])
        )
        assert below == pytest.approx(at, rel=0.02, abs=2e-3)
        assert above == pytest.approx(at, rel=0.01, abs=1e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_more_load_never_lowers_the_governing_utilisation(seed):
    slab = random_slab(seed)
    wall = LineLoad(x=slab.span_x * 0.45, load=2)
    before = utilisations(slab)
    for more in (replace(slab, load=Load(slab.load.imposed * 1.01)), replace(slab, line_load=[wall])):
        after = utilisations(more)
        governing = [max(value for (name, _), value in each.items() if name == "converged") for each in (before, after)]
        assert governing[1] > governing[0]


@pytest.mark.parametrize("kind", [np.int16, np.float32, Fraction, Decimal])
def test_any_type_of_number_gives_the_same_design(kind):
    def slab_of(n):
        return Slab(
            *(n(6000), n(7200), n(300), Voids(n(300), n(180)), Concrete(n(24), n(22_000)), Load(n(0))),
            margin_y=n(400),
            limits=Limits(shear=n(4)),
            edges=Supports(x_min_spring=n(30_000), x_max_spring=Spring(beam_width=n(300), beam_depth=n(700))),
            bars=Bars(cover=n(35), diameter=n(13)),
            line_load=[LineLoad(x=n(2000), load=n(3))],
        )

    assert repr(slab_of(kind)) == repr(slab_of(float))
    if kind is np.int16:
        assert design_slab(slab_of(kind)) == design_slab(slab_of(float))


def converged_utilisations(slab):
    answer = converged(slab)
    return {name: check.utilisation for name, check in {**answer.checks, "tension": answer.tension}.items()}


@pytest.mark.parametrize("seed", range(20))
def test_a_solid_sections_shear_check_does_not_depend_on_the_axes(seed):
    random = np.random.default_rng(seed)
    checks, shear = ConvergedChecks.of(replace(random_slab(seed), void=None)), random.uniform(20, 300)
    angles = np.append(0, random.uniform(0, 2 * np.pi, 30))
    found = checks.evaluate(PlateForces(q_x=shear * np.cos(angles), q_y=shear * np.sin(angles))).utilisations
    worst = np.max([values for name, values in found.items() if name.startswith("shear")], axis=0)
    assert worst == pytest.approx([found["shear_along"][0]] * 31)


@pytest.mark.parametrize("seed", [2, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (3, 4))])
def test_a_solid_slabs_shear_does_not_change_when_x_and_y_are_exchanged(seed):
    slab = replace(random_slab(seed), void=None, margin_x=0, margin_y=0)
    x_min, x_max, y_min, y_max = slab.edges.kinds
    turned = replace(slab, span_x=slab.span_y, span_y=slab.span_x, edges=Supports("free", y_min, y_max, x_min, x_max))
    one, other = converged_utilisations(slab), converged_utilisations(turned)
    assert one["shear_combined"] == pytest.approx(other["shear_combined"], rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 2, 5])
def test_no_check_depends_on_where_the_cell_is_cut_or_how_many_times_it_is_repeated(seed):
    """The slab has a large and a small void in turn, unevenly spaced."""
    slab, random = random_slab(seed), np.random.default_rng(seed)
    t = slab.thickness
    sizes, webs = t * random.uniform([0.4, 0.2], [0.55, 0.35]), t * random.uniform(0.2, 0.4, 2)
    pitch = sizes.sum() + webs.sum()

    def cut(first, repeats):
        order = (first + np.arange(2 * repeats)) % 2
        ends = np.cumsum(sizes[order] + webs[order]) - webs[order] + webs[order[-1]] * random.uniform(0.15, 0.85)
        centres = ends - sizes[order] / 2 - repeats * pitch / 2
        loops = [Outline.circle(size, (y, 0)) for size, y in zip(sizes[order], centres, strict=True)]
        return converged_utilisations(replace(slab, void=Voids(repeats * pitch, outline=loops)))

    expected = cut(0, 1)
    for other in (cut(1, 1), cut(1, 2)):
        assert other == pytest.approx(expected, rel=3e-3)


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (1, 3, 5))])
def test_half_a_slab_with_a_line_of_symmetry_has_the_whole_slabs_checks(seed):
    whole, axis = random_slab(seed), "xy"[seed // 2 % 2]
    middle, load = getattr(whole, f"span_{axis}") / 2, np.random.default_rng(seed).uniform(2, 8)
    edges = replace(whole.edges, **{f"{axis}_max": "symmetry"})
    half = replace(
        whole, **{f"span_{axis}": middle}, edges=edges, line_load=[LineLoad(**{axis: middle}, load=load / 2)]
    )
    whole = replace(whole, line_load=[LineLoad(**{axis: middle}, load=load)])
    assert converged_utilisations(half) == pytest.approx(converged_utilisations(whole), rel=3e-3, abs=1e-4)
