"""Where a slab's deflection is measured, under which pattern of live load, and against which span."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from bemvoid.codes import Combination, Comparison, Worked, work
from bemvoid.core.arrays import Floats, Values
from bemvoid.design.code_checks.results import CodeCheck
from bemvoid.design.panel.patterns import EmptySpans
from bemvoid.design.panel.plate_analysis import Response
from bemvoid.design.panel.spans import deflection_spans, overhangs
from bemvoid.plate import PlateSolution
from bemvoid.slab import Slab

#: An overhang's tip is searched at this many points.
_TIP_POINTS = 200


class Gauge(NamedTuple):
    """The deflection at (x, y) is held to the limit of a `span`. That of an overhang counts from its `root`."""

    x: float
    y: float
    span: float
    root: tuple[float, float] | None = None

    @classmethod
    def in_span(cls, slab: Slab, x: float, y: float) -> "Gauge":
        return cls(x, y, float(deflection_spans(slab, x, y)))

    @property
    def where(self) -> str:
        return "tip of an overhang, from its root" if self.root else ""


class Sag(NamedTuple):
    """A plate under its `full` load, less `live` times the load of each pattern's `empties`."""

    full: PlateSolution
    empties: Mapping[str, EmptySpans]
    live: float

    def at(self, x: Values, y: Values) -> Floats:
        """The deflection with all spans loaded, and then with each pattern, along the first axis."""
        full = self.full.motion(x, y)[0]
        return np.array([full, *(full - self.live * each.deflection(x, y) for each in self.empties.values())])

    def over_span(self, slab: Slab, x: Values, y: Values) -> Floats:
        """The greatest deflection of any pattern, up or down, over the span that limits it."""
        return np.asarray(np.abs(self.at(x, y)).max(axis=0) / deflection_spans(slab, x, y))

    def read(self, gauge: Gauge) -> dict[str, float]:
        """By the pattern's description."""
        values = self.at(gauge.x, gauge.y) - (self.at(*gauge.root) if gauge.root else 0)
        return dict(zip(("", *self.empties), values.tolist(), strict=True))

    def tips(self, slab: Slab) -> Iterator[Gauge]:
        """For each overhang, where its tip falls furthest below its root."""
        spans = self.full.plate.spans
        for axis, tip, root in overhangs(slab):
            if tip <= spans[axis]:
                along, order = np.linspace(0, spans[1 - axis], _TIP_POINTS), 1 - 2 * axis
                falls = (self.at(*(tip, along)[::order]) - self.at(*(root, along)[::order])).max(axis=0)
                place = float(along[falls.argmax()])
                x, y = (tip, place)[::order]
                yield Gauge(x, y, abs(tip - root), (place, root) if axis else (root, place))


def worst_reading(gauge: Gauge, readings: Mapping[str, float], offset: float = 0.0) -> str:
    """The pattern that moves a point furthest. A tip that rises with the span behind it does not sag."""
    return max(readings, key=lambda name: (float if gauge.root else abs)(readings[name] + offset))


def elastic_deflection(
    slab: Slab, full: Response, empties: Mapping[str, EmptySpans], combination: Combination, factor: Worked
) -> CodeCheck:
    """For a code that takes the long-term deflection as a `factor` times the elastic one."""
    assert full.solution
    sag, checks = Sag(full.solution, empties, combination.live), []
    peak = full.solution.peak(lambda at: sag.over_span(slab, at.x, at.y)) if slab.column else full.deflection
    for gauge in (Gauge.in_span(slab, peak.x, peak.y), *sag.tips(slab)):
        pattern = worst_reading(gauge, readings := sag.read(gauge))
        size = max(readings[pattern], 0.0) if gauge.root else abs(readings[pattern])
        demand = work("w = K * w_e", "mm", K=factor, w_e=Worked("w_e", size, "mm", "elastic, from the plate"))
        comparison = Comparison(demand, slab.rules.deflection_limit(gauge.span))
        checks.append(CodeCheck(comparison, gauge.x, gauge.y, gauge.where, combination._replace(pattern=pattern)))
    return max(checks, key=lambda each: each.utilisation)
