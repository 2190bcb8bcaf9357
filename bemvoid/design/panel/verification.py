"""What the three methods have in common: from an analysis and its criteria to an answer."""

import functools
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.forces import PlacedForces
from bemvoid.design.panel.margin_search import Margins, margin_all_round, margins_where_needed
from bemvoid.design.panel.plate_analysis import Response
from bemvoid.design.panel.results import Answer, Check
from bemvoid.design.section_checks.criteria import Criteria, Demands, Working
from bemvoid.design.section_checks.formulas import written_out
from bemvoid.design.section_checks.limits import Limit
from bemvoid.plate import Peak
from bemvoid.slab import Slab

SHEARS = ("shear_along", "shear_across")
#: Peaks that agree this closely are mirror images, and the first is reported.
_TIE = 1e-6


@dataclass(frozen=True)
class EdgeShear:
    """The paper's shear stress across the voids, which comes from the clamped edge and not from the point's forces.

    `symbols` holds numbers, or arrays over the points like `demands`.
    """

    formula: str
    symbols: Mapping[str, Values]
    demands: Floats

    def working(self, index: int) -> Working:
        symbols = {name: value[index] if np.ndim(value) else value for name, value in self.symbols.items()}
        return Working(*written_out(self.formula, symbols))


@dataclass(frozen=True)
class Method:
    """`analyse` and `edge_shear` take the slab, so that it can be tried again with other margins."""

    label: str
    constants: Mapping[str, float]
    analyse: Callable[[Slab], Response]
    criteria: Criteria
    skipped: Mapping[str, str] = field(default_factory=dict)
    edge_shear: Callable[[Slab, PlacedForces], EdgeShear] | None = None

    def answer(self, slab: Slab) -> Answer:
        response = self.analyse(slab)
        found = self._demands(slab, response)
        checks = {
            name: self._check(slab, response, name, demands, self.criteria.limits[name])
            for name, demands in found.demands.items()
        }
        tension = None
        if found.tension is not None and self.criteria.cracking:
            tension = self._check(slab, response, "tension", found.tension, self.criteria.cracking)

        @functools.cache
        def shear_with(margins: Margins) -> tuple[float, float]:
            if margins == slab.margins:
                return _worst_shears(found)
            trial = replace(slab, margin_x=margins[0], margin_y=margins[1])
            return _worst_shears(self._demands(trial, self.analyse(trial), SHEARS))

        needs_margin = slab.cell is not None and max(_worst_shears(found)) > 1
        return Answer(
            method=self.label,
            constants=self.constants,
            forces=_largest_forces(response),
            bar_areas={layer: float(areas.max()) for layer, areas in found.bar_areas.items()},
            checks={"deflection": deflection_check(slab, response), **checks},
            skipped=self.skipped,
            smallest_margin=margin_all_round(shear_with, slab) if needs_margin else None,
            tension=tension,
            response=response,
            smallest_margins=margins_where_needed(shear_with, slab) if needs_margin else None,
        )

    def _demands(self, slab: Slab, response: Response, only: Collection[str] | None = None) -> Demands:
        found = self.criteria.evaluate(response.points.forces, response.voided, only)
        if self.edge_shear is None:
            return found
        across = np.where(
            response.voided, self.edge_shear(slab, response.points).demands, found.demands["shear_across"]
        )
        return replace(
            found,
            demands={**found.demands, "shear_across": across},
            utilisations={**found.utilisations, "shear_across": across / self.criteria.limits["shear_across"].value},
        )

    def _check(self, slab: Slab, response: Response, name: str, demands: Floats, limit: Limit) -> Check:
        index = first_peak(demands)
        at, is_voided = response.at(index), bool(response.voided[index])
        if name == "shear_across" and is_voided and self.edge_shear:
            working = self.edge_shear(slab, response.points).working(index)
        else:
            working = self.criteria.working(name, at.forces, is_voided)
        zone = "" if not (slab.cell and slab.solid_rectangles) else "voided" if is_voided else "solid"
        where = ", ".join(filter(None, (_place(slab, at.x, at.y), zone, working.spot)))
        demand = float(demands.max())
        return Check(demand, limit.value, limit.unit, working.formula, working.numbers, limit.rule, at, where)


def first_peak(values: Floats) -> int:
    return int(np.argmax(values >= values.max() - _TIE * abs(values.max())))


def deflection_check(slab: Slab, response: Response) -> Check:
    peak, span, ratio = response.deflection, slab.governing_span, slab.limits.deflection
    return Check(
        demand=peak.value,
        limit=span / ratio,
        unit="mm",
        formula=response.deflection_formula,
        working=response.deflection_working,
        limit_rule=f"{span:g} mm/{ratio:g}",
        at=PlacedForces(peak.x, peak.y),
        where=_place(slab, peak.x, peak.y),
    )


def _worst_shears(found: Demands) -> tuple[float, float]:
    along, across = (float(np.max(found.utilisations.get(name, 0.0))) for name in SHEARS)
    return along, across


def _place(slab: Slab, x: float, y: float) -> str:
    """The edge of the slab or of its margin that a point lies on, or else the part of the span."""
    outline = (0, slab.span_x, 0, slab.span_y)
    for lines in (outline, slab.voided_zone if slab.cell else outline):
        for (side, kind), edge, line, at in zip(slab.edges.by_side.items(), outline, lines, (x, x, y, y), strict=True):
            if kind != "symmetry" and abs(at - line) < 1e-3 * slab.thickness:
                return f"edge {side}" if line == edge else f"{abs(line - edge):g} mm from {side}"
    return "centre" if max(abs(x / slab.span_x - 0.5), abs(y / slab.span_y - 0.5)) < 0.02 else "in the span"


def _largest_forces(response: Response) -> dict[str, Peak]:
    points = response.points

    def largest(values: Values) -> Peak:
        index = first_peak(values)
        return Peak(max(0.0, float(values.max())), float(points.x[index]), float(points.y[index]))

    forces = {
        "hogging_x": largest(-points.moment_x),
        "sagging_x": largest(points.moment_x),
        "hogging_y": largest(-points.moment_y),
        "sagging_y": largest(points.moment_y),
        "shear_x": largest(np.abs(points.shear_x)),
        "shear_y": largest(np.abs(points.shear_y)),
    }
    is_plate = response.deflection_at is not None
    return forces | ({"twisting": largest(np.abs(points.moment_xy))} if is_plate else {})
