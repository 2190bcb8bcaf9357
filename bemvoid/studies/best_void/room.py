"""The limits on a void's geometry, as the optimiser takes them. Lengths are over the thickness."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import Bounds, minimize

from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError
from bemvoid.studies.best_void.arcs import Arcs

#: The shortest flat, over the least radius. A flat cannot vanish during a search, which would change the mesh.
_SHORTEST_FLAT = 0.02
#: An arc is halved if it is longer than this share of a quarter of the void, unless it is already almost straight.
_LONGEST_ARC, _LEAST_TURN = 0.16, math.radians(0.5)
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Room:
    """The void lies within y = ± `half_width`, and from z = `bottom` to `top`. An `area` of None is free."""

    pitch: float
    half_width: float
    bottom: float
    top: float
    radius: float
    area: float | None

    def constraints(self, arcs: Arcs, scale: float, extra: int = 0) -> tuple[Bounds, list[dict[str, Any]]]:
        """For SLSQP, on the shape's variables over `scale` followed by `extra` others."""
        count, (rows, limits) = len(arcs.variables), self._box(arcs)
        rows, lowest = np.pad(rows, ((0, 0), (0, extra))), np.full(count + extra, -np.inf)
        lowest[: len(arcs.lengths)] = self._least_lengths(arcs) / scale
        constraints = [{"type": "ineq", "fun": lambda x: limits / scale - rows @ x, "jac": lambda _: -rows}]
        if not arcs.is_quarter:
            closure = np.pad(arcs.chords.real, (0, 1 + extra))
            constraints.append({"type": "eq", "fun": lambda x: closure @ x, "jac": lambda _: closure})
        if area := self.area:
            constraints.append({"type": "eq", "fun": lambda x: arcs.at(x[:count] * scale).area / area - 1})
        return Bounds(lowest, np.inf), constraints

    def holds(self, arcs: Arcs) -> bool:
        rows, limits = self._box(arcs)
        is_inside = (rows @ arcs.variables <= limits + _ROUNDING).all()
        has_area = self.area is None or abs(arcs.area / self.area - 1) < _ROUNDING
        return bool(is_inside and has_area and (arcs.lengths >= self._least_lengths(arcs) * (1 - _ROUNDING)).all())

    def nearest(self, arcs: Arcs) -> Arcs | None:
        """The nearest shape with the same angles that meets the limits, if there is one."""
        if self.holds(arcs):
            return arcs
        scale = float(arcs.lengths.mean())
        wanted, (bounds, constraints) = arcs.variables / scale, self.constraints(arcs, scale)
        found = minimize(
            lambda x: (((x - wanted) ** 2).sum() / 2, x - wanted),
            np.maximum(wanted, bounds.lb),
            jac=True,
            method="SLSQP",
            bounds=bounds,
            constraints=constraints,
            tol=1e-12,
        )
        return near if self.holds(near := arcs.at(found.x * scale)) else None

    def first_shape(self, arcs: Arcs) -> Arcs:
        """A shape near `arcs` that meets the limits. Where these are tight, there is no room for some of the flats."""
        is_flat, is_upright = arcs.turns == 0, arcs.angles[:-1] == 0
        for left_out in (is_flat & False, is_flat & is_upright, is_flat & ~is_upright, is_flat):
            if near := self.nearest(arcs.without(left_out)):
                return near
        raise InputError("the area, the flanges, the web and the radius leave the shape no freedom; relax one of them")

    def tidied(self, arcs: Arcs) -> Arcs:
        """Without the flats that the search has all but removed."""
        return self.nearest(arcs.without((arcs.turns == 0) & (arcs.lengths < 3 * self._least_lengths(arcs)))) or arcs

    def refined(self, arcs: Arcs) -> Arcs:
        """The same shape, with more freedom in its long arcs and less in those that have the least radius."""
        arcs = arcs.joined((arcs.turns > 0) & (arcs.lengths < (1 + 1e-6) * self._least_lengths(arcs)))
        is_long = arcs.lengths > _LONGEST_ARC * arcs.lengths.sum() / (1 if arcs.is_quarter else 2)
        return arcs.halved(is_long & (arcs.turns > _LEAST_TURN))

    def _least_lengths(self, arcs: Arcs) -> Floats:
        return self.radius * np.where(arcs.turns > 0, arcs.turns, _SHORTEST_FLAT)

    def _box(self, arcs: Arcs) -> tuple[Floats, Floats]:
        """Rows whose products with the variables are the void's reach to each side; and the limits of that."""
        across, up = np.maximum(-arcs.chords.real, 0), arcs.chords.imag
        if arcs.is_quarter:
            return np.array([across, up]), np.array([self.half_width, self.top])
        rows = np.append(across, 0), np.append(up / 2, 1), np.append(up / 2, -1)
        return np.array(rows), np.array([self.half_width, self.top, -self.bottom])
