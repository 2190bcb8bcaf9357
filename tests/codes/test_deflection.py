"""The cracked deflection of a plate, against a beam that is solved apart from it."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from bemvoid import Concrete, Load
from bemvoid.codes import Bars, Eurocode2
from bemvoid.design import Supports
from tests.codes.sections import STRIP, by_code

CODE = Eurocode2(creep=2, shrinkage=4e-4, psi_2=1)
BEAM = replace(STRIP, span_x=8000, thickness=250, concrete=Concrete(30, poisson=0), code=CODE)
CLAMPED = Supports("symmetry", x_min="clamped", x_max="clamped")
CANTILEVER = Supports("symmetry", x_min="clamped", x_max="free")
X = (np.arange(4000) + 0.5) / 4000


def loaded(load, edges, top="16@125", bottom="12@150", **changes):
    imposed, bars = Load(finishes=load - BEAM.weight(0), live=0), Bars("B500B", top_x=top, bottom_x=bottom)
    answer = by_code(BEAM, edges=edges, load=imposed, bars=bars, **changes)

    def curvature(moments):
        sagging, hogging = (
            CODE.curving(answer.bars.section(each, False), abs(moments)) for each in ("bottom_x", "top_x")
        )
        by_face = (each.flexibility.value * abs(moments) + each.shrinkage.value for each in (sagging, hogging))
        return np.sign(moments) * np.where(moments > 0, *by_face)

    return float(answer.checks["deflection"].comparison.demand), curvature


def in_shear(moment):
    return 3 * moment / (5 / 6 * BEAM.modulus / 2 * BEAM.thickness)


def over_clamped_beam(load, **bars):
    """The beam's support moment is the one at which its cracked curvature turns the ends by nothing."""
    ours, curvature = loaded(load, CLAMPED, **bars)
    free = load * 8000**2 * X * (1 - X) / 2
    support = brentq(lambda moment: curvature(free - moment).mean(), 0, free.max())
    return ours / (8000**2 * np.mean(curvature(free - support) * np.minimum(X, 1 - X) / 2) + in_shear(free.max()))


@pytest.mark.parametrize(
    ("load", "top", "bottom", "most"),
    [
        (6.5, "16@125", "12@150", 1.01),
        (9, "16@125", "12@150", 1.06),
        (12.5, "16@125", "12@150", 1.3),
        (20, "16@125", "12@150", 1.06),
        (11.5, "20@100", "10@200", 1.52),
        (6.5, "12@150", "20@100", 1.01),
    ],
)
def test_a_clamped_strip_whose_supports_crack_and_then_its_span(load, top, bottom, most):
    """Near 12 kN/m² the span cracks only because the supports have, and the plate errs on the safe side.

    In the last two cases the bars differ so much that shrinkage moves the moment too.
    """
    assert 0.975 < over_clamped_beam(load / 1000, top=top, bottom=bottom) < most


def test_a_cantilever():
    ours, curvature = loaded(12e-3, CANTILEVER, span_x=3000)
    moments = -12e-3 * (3000 * X) ** 2 / 2
    assert ours == pytest.approx(-(3000**2) * np.mean(curvature(moments) * X) + in_shear(-moments[-1]), rel=0.01)


def test_the_direction_of_the_span_and_a_line_of_symmetry_change_nothing():
    bars = Bars("B500B", cover_x=40, cover_y=40, **dict.fromkeys(("top_x", "top_y", "bottom_x", "bottom_y"), "12@150"))
    slab = replace(STRIP, span_x=6000, span_y=7500, thickness=200, bars=bars, edges=Supports("simple"))
    half = {"span_x": 3000, "edges": Supports("simple", x_max="symmetry")}
    found = [by_code(slab, **each).utilisations["deflection"] for each in ({}, {"span_x": 7500, "span_y": 6000}, half)]
    assert found == pytest.approx([found[0]] * 3, rel=1e-3)
