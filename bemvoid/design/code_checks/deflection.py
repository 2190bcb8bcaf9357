"""The long-term deflection of a slab that cracks, with creep and shrinkage.

The elastic moments say where it cracks first. The plate is solved again with that stiffness, so that moment moves
from the supports to the spans, which may then crack too. The curvatures of those moments are integrated by virtual
work. Each cell is as cracked as the worst pattern of live load leaves it.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from bemvoid.codes import Combination, Comparison, Curving, Worked, work
from bemvoid.codes.bars import LAYERS
from bemvoid.core.arrays import Bools, Floats
from bemvoid.core.forces import PlateForces
from bemvoid.design.code_checks.reinforcement import Reinforcement
from bemvoid.design.code_checks.results import CodeCheck
from bemvoid.design.code_checks.sag import Gauge, Sag, worst_reading
from bemvoid.design.panel.loads import Loads
from bemvoid.design.panel.patterns import EmptySpans, empty_spans
from bemvoid.design.panel.plate_analysis import PlateAnalysis
from bemvoid.design.panel.slab_plate import slab_plate
from bemvoid.design.section_checks.converged import ConvergedChecks
from bemvoid.design.section_checks.wood_armer import design_moments
from bemvoid.plate import Fields, Mesh, PatchLoad, Stiffness, plate_solver

#: Curvature is integrated over this many cells in a span, and at most the second number along each side of the plate.
_CELLS, _MOST_CELLS = 100, 400
#: A section's curvature is tabulated at this many moments.
_LEVELS = 2000
#: The stiffness for the second solution is smoothed over this share of the span. It only shares out the moments.
_SMOOTHING = 1 / 30
#: A moment under this share of the greatest has no sign of its own.
_ROUNDING = 1e-4
#: In that stiffness, shrinkage is set against a moment of at least this share of the greatest.
_SMALL_MOMENT = 0.1
_MESH = Mesh(degree=4, smallest=0.02, largest=0.1, growth=3)
#: The deflection is found at up to this many low points, of those that reach this share of the lowest.
_CANDIDATES, _NEARLY = 4, 0.6


class CrackedSlab:
    """`analysis` is of the uncracked plate. It cracks under the `cracking` loads, which have `live` times the live
    load, and its deflection is under the `lasting` ones.
    """

    def __init__(
        self, section: ConvergedChecks, analysis: PlateAnalysis, cracking: Loads, live: float, lasting: Loads
    ) -> None:
        slab, elastic, self._live = analysis.slab, analysis.under(cracking).solution, live
        assert elastic
        stiffnesses, self.slab = (section.stiffness, section.solid_stiffness), slab
        self._cracking, _ = slab_plate(slab, *stiffnesses, cracking, halve=True)
        self._lasting, self._zones = slab_plate(slab, *stiffnesses, lasting, halve=True)
        spans = np.array(self._lasting.spans)
        self._counts = np.clip(np.ceil(_CELLS * spans / slab.governing_span), 16, _MOST_CELLS).astype(int)
        self._steps = spans / self._counts
        self._x, self._y = np.ix_(*((np.arange(n) + 0.5) * h for n, h in zip(self._counts, self._steps, strict=True)))
        self._voided: Bools = self._zones.is_voided(self._x, self._y)
        self._uncracked = self._zones.stiffness_at(self._x, self._y)
        self._elastic = elastic.at(self._x, self._y)
        self._first_peaks = self._greatest(self._elastic, analysis.empties)
        mean_thickness = slab.thickness * (1 - slab.void_fraction)
        self._creep = float(slab.rules.creep_factor(slab.concrete, mean_thickness))

    def check(self, bars: Reinforcement, combination: Combination) -> CodeCheck:
        """At the point that deflects most."""
        flexibilities, shrinkages = self._curving(bars, self._elastic, self._first_peaks)
        sizes = np.abs(_moments(self._elastic)[:2])  # shrinkage moves moment too, as a further flexibility would
        flexibilities[:2] += np.abs(shrinkages) / np.maximum(sizes, _SMALL_MOMENT * sizes.max()) / self._creep
        secant = partial(self._smoothed, flexibilities)
        plate = replace(self._lasting, stiffness=secant, breaks_x=(0, *self._lasting.breaks_x))
        solve = plate_solver(plate, _MESH)
        cracking, lasting = (solve(each.load, each.local_loads) for each in (self._cracking, self._lasting))
        empties = empty_spans(self.slab, plate, solve)
        peaks = self._greatest(cracking.at(self._x, self._y), empties, self._first_peaks)
        sag, fields = Sag(lasting, empties, combination.live), lasting.at(self._x, self._y)
        flexibilities, shrinkages = self._curving(bars, fields, peaks)
        # The plate has the smoothed stiffness already, so only the rest of each curvature is added.
        rest = (self._creep * (flexibilities - _flexibilities(secant(self._x, self._y)))) * _moments(fields)
        lowest = _low_points(sag.over_span(self.slab, self._x, self._y))
        found, sample = [], self._sample(bars, fields, peaks)
        for gauge in (*(Gauge.in_span(self.slab, *self._place(cell)) for cell in lowest), *sag.tips(self.slab)):
            units = [self._unit_load(gauge.x, gauge.y, 1), *([self._unit_load(*gauge.root, -1)] if gauge.root else [])]
            virtual = _moments(solve(0.0, units).at(self._x, self._y)) * self._steps.prod()
            loads = {name: self._creep * own + float((virtual * rest).sum()) for name, own in sag.read(gauge).items()}
            shrinkage = float((virtual[:2] * shrinkages).sum())
            pattern = worst_reading(gauge, loads, shrinkage)
            sign = 1 if gauge.root else math.copysign(1, loads[pattern] + shrinkage)
            how = "the curvature is integrated over the plate, after cracking has moved moment to the spans"
            parts = {
                "w_load": Worked("w_load", sign * loads[pattern], "mm", how, "", {"f": sample[0]}, "ours"),
                "w_cs": Worked("w_cs", sign * shrinkage, "mm", "from shrinkage, likewise", "", {"kappa": sample[1]}),
            }
            demand = work("w = w_load + w_cs", "mm", "cracked, with creep and shrinkage", **parts)
            comparison = Comparison(demand, self.slab.rules.deflection_limit(gauge.span))
            found.append(CodeCheck(comparison, gauge.x, gauge.y, gauge.where, combination._replace(pattern=pattern)))
        return max(found, key=lambda each: each.utilisation)

    def _greatest(
        self, full: Fields, empties: Mapping[str, EmptySpans], before: Mapping[str, Floats] | None = None
    ) -> dict[str, Floats]:
        """The design moments that crack each cell: the greatest of any pattern, and of those that it had `before`."""
        moments = _moments(full)
        each_pattern = (moments - self._live * _moments(each.at(self._x, self._y)) for each in empties.values())
        greatest = dict(before or dict.fromkeys(LAYERS, np.zeros(1)))
        for m_x, m_y, m_xy in (moments, *each_pattern):
            found = design_moments(PlateForces(m_x=m_x, m_y=m_y, m_xy=m_xy), self.slab.lever_arms)
            greatest = {layer: np.maximum(greatest[layer], found[layer]) for layer in LAYERS}
        return greatest

    def _curving(self, bars: Reinforcement, fields: Fields, peaks: dict[str, Floats]) -> tuple[Floats, Floats]:
        """The flexibilities in x, y and twisting, divided by the creep factor; and the curvatures from shrinkage."""
        uncracked = _flexibilities(self._uncracked)
        flexibilities, shrinkages, moments = uncracked.copy(), np.zeros((2, *self._counts)), _moments(fields)
        sags = moments >= -_ROUNDING * np.abs(moments).max()
        for layer in LAYERS:
            axis, sign = "xy".index(layer[-1]), 1 if layer.startswith("bottom") else -1
            spreads = np.hypot(*np.gradient(peaks[layer]))
            for is_voided in (True, False):
                if (cells := (sags[axis] == (sign > 0)) & (self._voided == is_voided)).any():
                    curving = partial(self.slab.rules.curving, bars.section(layer, is_voided))
                    flexibility, shrinkage = _cell_means(curving, peaks[layer][cells], spreads[cells])
                    flexibilities[axis][cells], shrinkages[axis][cells] = flexibility / self._creep, sign * shrinkage
        flexibilities[2] *= np.sqrt((flexibilities[:2] / uncracked[:2]).prod(axis=0))
        return flexibilities, shrinkages

    def _smoothed(self, flexibilities: Floats, x: Floats, y: Floats) -> Stiffness:
        """The stiffness over a grid of points, from a Gaussian mean of the cells' flexibilities."""
        width, own = _SMOOTHING * self.slab.governing_span, self._zones.stiffness_at(x, y)
        along_x, along_y = (
            _gaussian(line, cells.ravel(), span, width)
            for line, cells, span in zip((x[:, 0], y[0]), (self._x, self._y), self._lasting.spans, strict=True)
        )
        c_x, c_y, c_xy = along_x @ flexibilities @ along_y.T
        coupling = own.d12 / (own.d11 * own.d22 - own.d12**2)
        determinant = c_x * c_y - coupling**2
        return Stiffness(c_y / determinant, coupling / determinant, c_x / determinant, 1 / c_xy, own.s_x, own.s_y)

    def _place(self, cell: tuple[int, ...]) -> tuple[float, float]:
        """A cell's centre, or the edge if the cell is at one: a free edge or a line of symmetry is the lowest."""
        x, y = (
            float(step * (0 if index == 0 else count if index == count - 1 else index + 0.5))
            for index, count, step in zip(cell, self._counts, self._steps, strict=True)
        )
        return x, y

    def _unit_load(self, x: float, y: float, force: float) -> PatchLoad:
        (x_0, x_1), (y_0, y_1) = (
            (max(at - step / 4, 0), min(at + step / 4, span))
            for at, step, span in zip((x, y), self._steps, self._lasting.spans, strict=True)
        )
        return PatchLoad((x_0, x_1), (y_0, y_1), force / ((x_1 - x_0) * (y_1 - y_0)))

    def _sample(self, bars: Reinforcement, fields: Fields, peaks: dict[str, Floats]) -> tuple[Worked, Worked]:
        """For the report, the curvature's working at the greatest sagging moment; in a cantilever, the hogging."""
        moments = _moments(fields)[:2]
        face = "bottom" if moments.max() > -0.2 * moments.min() else "top"
        axis, *cell = np.unravel_index(moments.argmax() if face == "bottom" else moments.argmin(), moments.shape)
        layer, place = f"{face}_{'xy'[axis]}", tuple(map(int, cell))
        curving = self.slab.rules.curving(bars.section(layer, bool(self._voided[place])), float(peaks[layer][place]))
        at = "; shown for the {} at ({:.0f}, {:.0f}) mm".format(bars.description(layer), *self._place(place))
        return replace(curving.flexibility, clause=curving.flexibility.clause + at), curving.shrinkage


def _cell_means(curving: Callable[[Floats], Curving], peaks: Floats, spreads: Floats) -> list[Floats]:
    """The flexibility and the shrinkage curvature of cells, over each of which the peak moment has some spread.

    Both jump where the section cracks, so a cell that is partly cracked takes its share of each side.
    """
    step = (peaks + spreads).max() / _LEVELS or 1.0
    ends, half = step * np.arange(-1, _LEVELS + 2), np.maximum(spreads, step) / 2
    low, high = np.maximum(peaks - half, ends[0]), peaks + half
    table = curving(np.abs(ends[1:] - step / 2))
    integrals = (np.append(0, np.cumsum(each.value) * step) for each in (table.flexibility, table.shrinkage))
    return [(np.interp(high, ends, each) - np.interp(low, ends, each)) / (high - low) for each in integrals]


def _flexibilities(stiffness: Stiffness) -> Floats:
    """Curvature per moment along x, along y and in twisting."""
    determinant = stiffness.d11 * stiffness.d22 - stiffness.d12**2
    return np.array([stiffness.d22 / determinant, stiffness.d11 / determinant, 1 / stiffness.d66])


def _gaussian(places: Floats, cells: Floats, span: float, width: float) -> Floats:
    """For each place, the weights of a row of cells that is mirrored at its ends."""
    images = np.array([cells, -cells, 2 * span - cells])
    weights = np.exp(-np.minimum(((places[:, None, None] - images) / width) ** 2 / 2, 50)).sum(axis=1)
    return weights / weights.sum(axis=1, keepdims=True)


def _moments(fields: Fields) -> Floats:
    return np.array([fields.moment_x, fields.moment_y, fields.moment_xy])


def _low_points(deflection: Floats) -> list[tuple[int, ...]]:
    """The cells that deflect more than their neighbours, the lowest first. Of equal ones only the first is kept."""
    around = np.pad(deflection, 1)
    neighbours = around[:-2, 1:-1], around[2:, 1:-1], around[1:-1, :-2], around[1:-1, 2:]
    is_low = deflection >= np.maximum(np.max(neighbours, axis=0), _NEARLY * deflection.max())
    _, firsts = np.unique((-deflection[is_low] / deflection.max()).round(4), return_index=True)
    return [tuple(cell) for cell in np.argwhere(is_low)[firsts[:_CANDIDATES]].tolist()]
