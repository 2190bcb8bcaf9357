"""Strips against beam theory, worked here from the formulas with none of the package's own."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from bemvoid import Concrete, Load, Voids, size_slab
from bemvoid.codes import Bars, Eurocode2
from bemvoid.design import Column, LineLoad, Search, Supports
from tests.codes.sections import BAY, STRIP, by_code

CANTILEVER = Supports("free", x_min="clamped")
CREEP, SHRINKAGE = 2.0, 4e-4


def by_hand(span, f_ck, area, void, depth_of_void, force, is_cantilever):
    """A slab of 320 mm with d = 280 mm, tubes at 300 mm, and a `force` per width at its tip or its middle."""
    h, d, x = 320, 280, np.linspace(0, span, 2001)
    y, step = (np.arange(3200) + 0.5) / 10, 0.1
    slices = step * (1 - 2 * np.sqrt(np.maximum(void**2 / 4 - (y - depth_of_void) ** 2, 0)) / 300)
    g, q, unit = 25e-6 * slices.sum() + 0.0015, 0.003, span - x if is_cantilever else np.minimum(x, span - x) / 2
    uniform = (span - x) ** 2 / 2 if is_cantilever else x * (span - x) / 2

    pull, eta = area * 500 / 1.15, min(1, 1 - (f_ck - 50) / 200)
    block = np.cumsum(slices) * eta * f_ck / 1.5 < pull
    web, k = 1 - void / 300, 1 + math.sqrt(200 / d)

    modulus = 22_000 * ((f_ck + 8) / 10) ** 0.3 / (1 + CREEP)
    steel = 200_000 / modulus * area
    x_1 = (slices @ y + steel * d) / (slices.sum() + steel)
    x_2 = brentq(lambda at: slices @ np.maximum(at - y, 0) - steel * (d - at), 1, d)
    i_1 = slices @ (y - x_1) ** 2 + steel * (d - x_1) ** 2
    i_2 = slices @ np.maximum(x_2 - y, 0) ** 2 + steel * (d - x_2) ** 2
    cracking = (0.3 * f_ck ** (2 / 3) if f_ck <= 50 else 2.12 * math.log(1.8 + f_ck / 10)) * i_1 / (h - x_1)
    peak, lasting = ((g + share * q) * uniform + force * unit for share in (1, 0.3))
    zeta = (peak > cracking) * (1 - 0.5 * (cracking / np.maximum(peak, 1)) ** 2)
    first, second = ((lasting / modulus + SHRINKAGE * steel * (d - at)) / i for at, i in ((x_1, i_1), (x_2, i_2)))
    return {
        "moment": ((1.35 * g + 1.5 * q) * uniform + 1.5 * force * unit).max() / 1000,
        "resistance": pull * (d - np.average(y[block], weights=slices[block])) / 1000,
        "shear": 0.12 * k * (100 * area / (web * d) * f_ck) ** (1 / 3) * web * d,
        "deflection": ((zeta * second + (1 - zeta) * first) * unit).sum() * x[1],
    }


@pytest.mark.parametrize(
    ("span", "f_ck", "void", "offset", "force", "is_cantilever"),
    [
        (3500, 30, 0, 0, 10, True),
        (3500, 25, 180, -35, 10, True),
        (7500, 25, 200, 35, 0, False),
        (6000, 70, 0, 0, 60, False),
    ],
)
def test_a_strip_agrees_with_a_beam(span, f_ck, void, offset, force, is_cantilever):
    """With the voids moved toward the compressed face, the stress block reaches into them."""
    answer = by_code(
        STRIP,
        span_x=span,
        span_y=3000,
        thickness=320,
        void=Voids(300, void, offset=offset) if void else None,
        concrete=Concrete(f_ck, poisson=0),
        edges=CANTILEVER if is_cantilever else STRIP.edges,
        bars=Bars("B500B", top_x="16@125", bottom_x="16@125"),
        line_load=(LineLoad(x=span if is_cantilever else span / 2, load=force),),
        code=Eurocode2(creep=CREEP, shrinkage=SHRINKAGE),
    )
    hand = by_hand(span, f_ck, math.pi * 64 / 125, void, 160 - abs(offset), force, is_cantilever)
    assert answer.checks["bending_x"].shown[:2] == pytest.approx((hand["moment"], hand["resistance"]), rel=1e-3)
    assert answer.checks["shear"].shown[1] == pytest.approx(hand["shear"], rel=1e-3)
    assert 0.995 < answer.checks["deflection"].shown[0] / hand["deflection"] < 1.04


@pytest.mark.parametrize(("links", "legs"), [("8@150x300", 1), ("8@150x200", 1), ("8@150x150", 2), ("8@150x100", 2)])
def test_only_whole_legs_that_fit_in_a_web_count(links, legs):
    """The web is 80 mm wide. At the best angle, the legs and the struts are equally strong."""
    tubes = {"thickness": 340, "span_y": 3000, "void": Voids(300, 220), "concrete": Concrete(30, poisson=0)}
    answer = by_code(STRIP, **tubes, bars=Bars("B500B", bottom_x="20@125", links=links))
    steel, strut = legs * math.pi * 16 / (150 * 300) * 500 / 1.15, 80 / 300 * 0.528 * 20
    assert answer.checks["shear"].shown[1] == pytest.approx(270 * math.sqrt(steel * (strut - steel)), rel=1e-3)


def test_principal_bars_must_be_closer_than_secondary_ones():
    short = replace(STRIP, span_x=4000, thickness=250)
    assert by_code(short, bars=Bars("B500B", bottom_x="16@400")).checks["bar_spacing"].shown[:2] == (400, 250)
    assert by_code(short, bars=Bars("B500B", bottom_x="16@250", bottom_y="16@400")).passes


@pytest.mark.parametrize(("ratio", "passes"), [(1, True), (0.6, None)])
def test_a_topping_limits_the_verdict(ratio, passes):
    answer = by_code(STRIP, span_y=3000, void=Voids(300, 140, topping=60, topping_modulus_ratio=ratio))
    assert answer.passes is passes
    assert "joint under the topping" in answer.headline if passes else "softer" in answer.skipped["topping"]


def test_no_runner_up_has_a_check_that_was_not_made():
    """From 300 mm, the perimeter reaches that of the column's mirror image."""
    slab = replace(BAY, span_x=3000, span_y=3000, column=(Column(650, 0, 400),), code=Eurocode2(beta_interior=1.5))
    sizing = size_slab(replace(slab, load=Load(finishes=0, live=0)), Search(thickness=(250, 300)))
    assert by_code(slab).passes is None
    assert (sizing.passes, [each.slab.thickness for each in sizing.passing]) == (True, [250])
