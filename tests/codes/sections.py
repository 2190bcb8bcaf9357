"""Sections and slabs that the tests of the design codes share."""

import math
from dataclasses import replace

from bemvoid import Concrete, Load, Slab, Voids
from bemvoid.cell import Cell, Circle
from bemvoid.codes import Bars, BarSet, BentSection, Eurocode2, PunchedSection, ShearedSection
from bemvoid.design import Column, ConvergedChecks, Supports
from bemvoid.design.code_checks.method import CodeMethod
from bemvoid.design.code_checks.profiles import solid_profile, voided_profile
from bemvoid.design.panel.methods import ConvergedMethod

B500 = Bars("B500B")
#: A solid strip of 6 m, simply supported and 1 m wide.
STRIP = Slab(
    6000,
    1000,
    300,
    None,
    Concrete(30),
    Load(finishes=1.5e-3, live=3e-3),
    edges=Supports("free", x_min="simple", x_max="simple"),
    code=Eurocode2(),
)
#: A quarter of one inner bay of a solid flat slab of 8 m.
BAY = replace(STRIP, span_x=4000, span_y=4000, edges=Supports("symmetry"), column=(Column(0, 0, 500),))


def by_code(slab, **changes):
    """The code's results alone, which is several times quicker than a design."""
    slab = replace(slab, **changes)
    return CodeMethod(ConvergedMethod(ConvergedChecks.of(slab))).answer(slab, finds_margins=False)


def tubes(pitch, diameter):
    return Voids(pitch=pitch, diameter=diameter) if diameter else None


def bent(fck, b, h, void, As, d, bar=16, spacing=150, As2=0, d2=0, **_):
    """The names are those of code_reference.csv."""
    profile = voided_profile(Cell(h, b, Circle(void)), "bottom_x") if void else solid_profile(h)
    return BentSection(Concrete(fck), B500, profile, BarSet(bar, spacing), As / b, d, As2 / b, d2)


def sheared(fck, d, area, web=1.0, axial=0.0, bars=B500):
    """In x alone. With a `web` it is along tubes."""
    voids = "none" if web == 1 else "tubes"
    return ShearedSection(Concrete(fck), bars, d + 40, 1.0, (d, d), (area, area), axial, voids, web, 5.0)


def punched(position, fck, c1, dx, dy, Asx, Asy, c2=None, bars=B500, **_):
    sides, areas = (c1, c2 or c1), (Asx / 1000, Asy / 1000)
    return PunchedSection(Concrete(fck), bars, dx + 40, (dx, dy), areas, position, sides, is_round=c2 is None)


def bars_of(area, diameter=12):
    """Bars of this area in mm²/mm, as a slab file gives them."""
    return f"{diameter}@{math.pi * diameter**2 / 4 / area:.4f}"


def values(*worked):
    """Every value in the working, by its symbol."""
    return {step.symbol: float(step) for each in worked for step in each.steps}
