"""The cracked, creeping plate with bar pull-out.

The paper lists only the ingredients. This reconstruction is calibrated on its 27 runs, not validated by them.
Axis 0 is the short span and axis 1 the long one; a quarter of the slab is solved.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from bemvoid.codes import aij
from bemvoid.companions import bars
from bemvoid.companions.long_term.slab import PAPER_GRAVITY, FixedSlab
from bemvoid.companions.section import Section
from bemvoid.core.arrays import Floats, Values
from bemvoid.core.errors import InputError
from bemvoid.core.records import Record
from bemvoid.plate import Edge, Edges, Mesh, Plate, PlateSolution, Stiffness, solve_plate

# Fixed by the paper.
STEEL_MODULUS = 210_000.0
DESIGN_BAR_STRESS = 200.0
CONSTRUCTION_LOAD_FACTOR = 2.1
LEAST_STEEL_RATIO = 0.002
#: The smallest bar, at the widest spacing, also bounds the steel from below (inferred).
D10_AREA = 71.3

#: Refining this mesh changes a deflection by less than 0.1%.
MESH = Mesh(degree=3, smallest=0.04, largest=0.0834, growth=1.5)
#: The edge springs are iterated until the deflection changes by less than this share.
SETTLED = 1e-4
MOST_PASSES = 200


@dataclass(frozen=True)
class PlateDeflection(Record):
    """The centre deflections of the plate model, under the sustained load.

    Attributes:
        elastic: Uncracked and at once, mm.
        without_pull_out: Cracked, at five years, mm.
        long_term: With the top bars' pull-out too, mm.
        bar_stress: The largest in the top bars at an edge, MPa.
        sustained_load: In MPa, with the paper's 10 N to the kgf.
    """

    elastic: float
    without_pull_out: float
    long_term: float
    bar_stress: float
    sustained_load: float


def plate_deflection(slab: FixedSlab) -> PlateDeflection:
    """Solve the cracked, creeping plate. If its top bars yield, an `InputError` is raised.

    Args:
        slab: It is built as drawn, with the bars that the AIJ moments call for.

    Returns:
        Its deflections.
    """
    deflection = BuiltSlab.as_drawn(slab).deflection()
    bars.require_elastic(deflection.bar_stress, slab.yield_stress)
    return deflection


@dataclass(frozen=True)
class BuiltSlab:
    """A slab as built: with its own thickness and sunken top bars, but the bar areas of the drawing."""

    drawn: FixedSlab
    section: Section
    thickness: float
    sinking: float = 0.0

    @classmethod
    def as_drawn(cls, slab: FixedSlab) -> "BuiltSlab":
        section = Section.of(slab.void, slab.nominal_thickness, slab.concrete.poisson, slab.panel)
        return cls(slab, section if slab.span_x <= slab.span_y else section.transposed(), slab.nominal_thickness)

    def deflection(self) -> PlateDeflection:
        load = self._load(self.thickness, live_share=self.drawn.load.beta / 3)
        fixed = replace(self._elastic.plate, stiffness=_remembered(self._stiffness), load=load)
        clamped = solve_plate(fixed, MESH)
        released = self._released(clamped)
        return PlateDeflection(
            elastic=load * _centre(self._elastic),
            without_pull_out=_centre(clamped),
            long_term=_centre(released),
            bar_stress=max(self._largest_bar_stress(released, axis) for axis in range(2)),
            sustained_load=load,
        )

    def _self_weight(self, thickness: float) -> float:
        """An error in the thickness leaves the voids as they are."""
        voided_depth = (1 - self.section.weight) * self.drawn.nominal_thickness
        return PAPER_GRAVITY * self.drawn.concrete.unit_weight * max(thickness - voided_depth, 0)

    def _load(self, thickness: float, live_share: float = 1.0) -> float:
        load = self.drawn.load
        return self._self_weight(thickness) + PAPER_GRAVITY * (load.finishes + live_share * load.live)

    @cached_property
    def _elastic(self) -> PlateSolution:
        """The clamped, uncracked plate under a unit load."""
        short, strip = self.drawn.short_span, [self._edge_strip]
        stiffness = self.section.uncracked(self.drawn.concrete.elastic_modulus, self.thickness)
        quarter = Plate(short / 2, short * self.drawn.aspect / 2, stiffness, 1.0, Edges.quarter(), strip, strip)
        return solve_plate(quarter, MESH)

    @property
    def _edge_strip(self) -> float:
        return self.drawn.short_span / 4

    def _bar_area(self, axis: int, on_top: Values, from_parallel_edge: Floats) -> Floats:
        """From the AIJ moments (unconfirmed), halved in the edge strips, and at least the minimum steel."""
        span, thickness = self.drawn.short_span, self.drawn.nominal_thickness
        load = self._load(thickness)
        moments = aij.long_span_moments(load, span) if axis else aij.short_span_moments(load, span, self.drawn.aspect)
        moment = np.where(on_top, *moments) * np.where(from_parallel_edge < self._edge_strip, 0.5, 1)
        needed = aij.bar_area(moment, DESIGN_BAR_STRESS, aij.lever_arm(thickness - self.drawn.bar_insets[axis]))
        widest_spacing = min(300, 3 * thickness) if axis else 200
        return np.maximum(needed, max(LEAST_STEEL_RATIO * thickness, D10_AREA / widest_spacing))

    def _bar_depth(self, axis: int, on_top: Values) -> Values:
        return self.thickness - self.drawn.bar_insets[axis] - self.sinking * on_top

    def _stiffness(self, x: Floats, y: Floats) -> Stiffness:
        """Cracked once, by the elastic moments under the larger of the construction and design loads."""
        load = max(CONSTRUCTION_LOAD_FACTOR * self._self_weight(self.thickness), self._load(self.thickness))
        unit = self._elastic.at(x, y)
        inertias = self._inertia(0, load * unit.moment_x, y), self._inertia(1, load * unit.moment_y, x)
        return self.section.stiffness(self.drawn.concrete.effective_modulus, *inertias)

    def _inertia(self, axis: int, moment: Floats, from_parallel_edge: Floats) -> Floats:
        """Branson's z I_u + (1 − z) I_cr with z = (M_cr/M)³, both sections transformed with the effective modulus."""
        concrete, hogging = self.drawn.concrete, moment < 0
        steel = STEEL_MODULUS / concrete.effective_modulus * self._bar_area(axis, hogging, from_parallel_edge)
        depth, area = self._bar_depth(axis, hogging), self.section.weight * self.thickness
        bars_share = steel * area / (steel + area) * (depth - self.thickness / 2) ** 2
        uncracked = self.section.inertia(self.thickness, axis) + bars_share
        # A cracked section is taken as solid, which must not make it stiffer than the voided one.
        cracked = np.minimum(bars.cracked_inertia(steel, depth), uncracked)
        cracking = concrete.tensile_strength * self.section.section_modulus(self.thickness, axis)
        intact = (cracking / np.maximum(np.abs(moment), cracking)) ** 3
        return intact * uncracked + (1 - intact) * cracked

    def _released(self, solution: PlateSolution) -> PlateSolution:
        """Put the edges on springs, and update their secant stiffness until the deflection settles."""
        for _ in range(MOST_PASSES):
            springs = (Edge.spring(partial(self._spring, solution, axis)) for axis in range(2))
            previous, solution = solution, solve_plate(replace(solution.plate, edges=Edges.quarter(*springs)), MESH)
            if abs(_centre(solution) - _centre(previous)) <= SETTLED * abs(_centre(solution)):
                return solution
        raise InputError("the top bars pull out of the supports: the edge rotation does not settle under this load")

    def _spring(self, solution: PlateSolution, axis: int, along: Floats) -> Floats:
        """Edge moment over rotation, at the rotation that `solution` has."""
        area, depth = self._bar_area(axis, True, along), self._bar_depth(axis, True)
        neutral_axis = bars.neutral_axis_ratio(STEEL_MODULUS / self.drawn.concrete.elastic_modulus * area / depth)
        turn_per_slip = (1 + bars.BOND_CREEP["one-sided"]) * bars.edge_rotation(1, neutral_axis, depth)
        secant = PAPER_GRAVITY * bars.one_sided_secant(_edge_rotation(solution, axis, along) / turn_per_slip)
        return secant * area * aij.lever_arm(depth) / turn_per_slip

    def _largest_bar_stress(self, solution: PlateSolution, axis: int) -> float:
        along = np.append(np.linspace(0, solution.plate.spans[1 - axis], 21), self._edge_strip * (1 - 1e-9))
        moment = self._spring(solution, axis, along) * _edge_rotation(solution, axis, along)
        return float(bars.bar_stress(moment, self._bar_area(axis, True, along), self._bar_depth(axis, True)).max())


def _remembered(stiffness: Callable[[Floats, Floats], Stiffness]) -> Callable[[Floats, Floats], Stiffness]:
    """Every pass asks for the stiffness on the same grid."""
    known: dict[tuple[bytes, bytes], Stiffness] = {}

    def on_grid(x: Floats, y: Floats) -> Stiffness:
        if (grid := (x.tobytes(), y.tobytes())) not in known:
            known[grid] = stiffness(x, y)
        return known[grid]

    return on_grid


def _centre(quarter: PlateSolution) -> float:
    return float(quarter.motion(*quarter.plate.spans)[0])


def _edge_rotation(quarter: PlateSolution, axis: int, along: Floats) -> Floats:
    return np.abs(quarter.motion(along, 0)[2] if axis else quarter.motion(0, along)[1])
