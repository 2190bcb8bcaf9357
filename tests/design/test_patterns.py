"""Live load on some spans only, against continuous beams and against whole floors."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from bemvoid import Concrete, Load, Slab
from bemvoid.codes import AIJ, Eurocode2
from bemvoid.core.errors import InputError
from bemvoid.design import Column, LineLoad, Supports
from tests.codes.sections import by_code

#: kN/m², and the stiffness of a strip, N mm.
G, Q, EI = 5.0, 10.0, 30_000 * 200**3 / 12
CONCRETE = Concrete(30, modulus=30_000, poisson=0, unit_weight=25e-6)
SIDES_HELD = Supports("free", y_min="symmetry", y_max="symmetry")


def beam(places, length, **changes):
    """A strip 1 m wide, on pinned columns of its own width."""
    columns = tuple(Column(x, 500, (100, 1000)) for x in places)
    slab = Slab(length, 1000, 200, None, CONCRETE, Load(finishes=0, live=Q / 1000), edges=Supports("free"))
    return replace(slab, **{"column": columns, "code": Eurocode2(), **changes})


def floor(xs, ys, spans, edges, code):
    columns = tuple(Column(x, y, 400, height=6000) for x, y in itertools.product(xs, ys))
    return Slab(*spans, 260, None, CONCRETE, Load(finishes=0, live=Q / 1000), edges=edges, column=columns, code=code)


def sagging(answer):
    return answer.layers["bottom_x"].shown[0]


@pytest.mark.parametrize(
    ("count", "end_reactions", "inner_reactions"), [(2, (3 / 8, 7 / 16), (1.25, 1.25)), (3, (0.4, 0.45), (1.1, 1.2))]
)
def test_equal_spans_have_the_coefficients_of_a_continuous_beam(count, end_reactions, inner_reactions):
    """By the equation of three moments: the reactions under permanent load, and the greatest under live load."""
    answer, loads = by_code(beam(50 + 6000 * np.arange(count + 1), 6000 * count + 100)), (1.35 * G, 1.5 * Q)
    assert sagging(answer) == pytest.approx((6 * np.dot(end_reactions, loads)) ** 2 / (2 * sum(loads)), rel=0.01)
    assert answer.columns[1].force == pytest.approx(6000 * np.dot(inner_reactions, loads), rel=0.005)
    assert answer.layers["bottom_x"].combination.pattern == "live load on odd spans in x"


def test_an_overhang_does_not_relieve_its_back_span_with_live_or_line_load():
    slab = beam((50, 6050), 8050, line_load=(LineLoad(x=8000, load=20),), edges=SIDES_HELD)
    load, hogging = 1.35 * G + 1.5 * Q, 1.35 * G * 2**2 / 2
    assert sagging(by_code(slab)) == pytest.approx((3 * load - hogging / 6) ** 2 / (2 * load), rel=0.01)


def test_the_favourable_permanent_load_shows_that_a_column_is_lifted():
    """With 1.35 G on the back span, the column would still be pressed."""
    answer = by_code(beam((50, 6050), 9150))
    least = min(each.reactions[0] for each in answer.loadings)
    assert least == pytest.approx(1000 * (G * 3.05 - (G + 1.5 * Q) * 3.1**2 / 12), rel=0.02)
    assert "holds the slab down" in answer.skipped["punching"]


@pytest.mark.parametrize("code", [AIJ(long_term_factor=2), Eurocode2(category="E", creep=1, shrinkage=0, psi_2=1)])
def test_an_overhang_is_held_to_its_own_length(code):
    """Under so light a load nothing cracks. The bars stiffen the section by a few per cent under Eurocode 2."""
    g, q, span, arm = 0.001, 0.002, 6000, 2400
    light = {"concrete": replace(CONCRETE, unit_weight=g / 200, lightweight=False), "load": Load(finishes=0, live=q)}
    check = by_code(beam((50, 6050), 8450, code=code, **light)).checks["deflection"]
    tip = ((g + q) * arm**3 * (4 * span + 3 * arm) - g * span**3 * arm) / (24 * EI)
    assert check.shown[:2] == pytest.approx((2 * tip, arm / 250), rel=0.06 if code.name == "ec2" else 0.01)


@pytest.mark.parametrize("code", [AIJ(), Eurocode2()])
def test_a_short_bay_is_held_to_its_own_span(code):
    loads = {"load": Load(finishes=0, live=0), "line_load": (LineLoad(x=8050, load=80),)}
    columns = tuple(Column(x, 500, (100, 1000), height=6000) for x in (50, 6050, 10_050))
    check = by_code(beam((), 10_100, code=code, column=columns, **loads)).checks["deflection"]
    assert (check.x > 6050, check.shown[1]) == (True, 4000 / 250)


@pytest.mark.parametrize("code", [AIJ(), pytest.param(Eurocode2(category="E"), marks=pytest.mark.slow)])
@pytest.mark.parametrize("xs", [(200, 6200, 12_200), (200, 6200, 12_200, 18_200)])
def test_patterns_are_the_same_with_and_without_symmetry(xs, code):
    """The middle is a line of columns, or lies in a span. A trifling line load stops the plate from being halved."""
    slab = floor(xs, (0,), (xs[-1] + 200, 3000), SIDES_HELD, code)
    halved, whole = by_code(slab), by_code(replace(slab, line_load=(LineLoad(x=0, load=0.01),)))
    for name in ("bending_x", "shear", "deflection"):
        assert halved.checks[name].shown[0] == pytest.approx(whole.checks[name].shown[0], rel=0.03), name
    assert sagging(halved) == pytest.approx(sagging(whole), rel=0.01)
    assert [each.force for each in halved.columns] == pytest.approx([each.force for each in whole.columns], rel=0.003)


@pytest.mark.parametrize(("places", "length"), [((0, 6000), 6000), ((0,), 3000), ((3000,), 6000)])
def test_one_bay_of_an_endless_floor_however_it_is_cut(places, length):
    """Under alternate spans, half of the live load acts as if on simple supports."""
    answer = by_code(beam(places, length, edges=Supports("symmetry", y_min="free", y_max="free")))
    assert sagging(answer) == pytest.approx(36 * (1.35 * G / 24 + 1.5 * Q / 12), rel=0.01)


def test_a_floor_that_balances_only_under_an_even_load_is_refused():
    with pytest.raises(InputError, match=r"on some spans only.*too little support"):
        by_code(beam((0,), 2000, edges=Supports("free", x_min="symmetry")))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"edges": Supports("clamped")}, "beyond a clamped or spring edge"),
        ({"edges": Supports("symmetry"), "column": (Column(0, 0, 500),)}, "two adjacent spans"),
        ({"column": (Column(1200, 1200, 300), Column(3300, 3300, 300))}, "not on a full grid"),
        ({}, None),
        ({"edges": Supports("clamped"), "load": Load(finishes=0.001, live=0)}, None),
    ],
)
def test_the_verdict_line_names_the_patterns_that_are_left_out(changes, words):
    slab = Slab(4500, 4500, 400, None, CONCRETE, Load(finishes=0, live=0.002), edges=Supports("simple"))
    answer = by_code(replace(slab, code=Eurocode2(beta_interior=1.2), **changes))
    assert answer.passes, answer.skipped
    assert words in answer.headline if words else "Not checked" not in answer.headline
