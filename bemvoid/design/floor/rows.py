"""The checks at each of a floor's rows, a run of rows at a time."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Ints
from bemvoid.core.forces import PlateForces
from bemvoid.core.progress import with_progress
from bemvoid.design.floor.forces import FloorForces
from bemvoid.design.section_checks.converged import ConvergedChecks

_RUN = 20_000


class RowResults(NamedTuple):
    """As in `FloorCheck`. `largest` is the utilisation that decides."""

    utilisations: dict[str, Floats]
    tension: Floats
    bar_areas: dict[str, Floats]
    if_voided: Floats
    if_solid: Floats
    utilisation: Floats
    largest: float


def floor_rows(forces: FloorForces) -> Bools:
    """The rows that were read, and are not a wall's."""
    return forces.is_complete & ~forces.is_wall


@dataclass(frozen=True)
class RowChecks:
    """With `either_sign`, a drawn void is checked under both signs of the shears."""

    checks: ConvergedChecks
    either_sign: bool

    def largest(self, forces: FloorForces) -> float:
        return self.results(forces).largest

    def results(self, forces: FloorForces, progress: bool = False) -> RowResults:
        rows, found = np.flatnonzero(floor_rows(forces)), dict[str, Floats]()
        for start in with_progress(range(0, len(rows), _RUN), "checking", progress and len(rows) > 5 * _RUN):
            for name, values in self._at(forces, run := rows[start : start + _RUN]).items():
                if name not in found:
                    found[name] = np.full(len(forces), np.nan)
                found[name][run] = values
        if_voided, if_solid, tension = map(found.pop, ("if_voided", "if_solid", "tension"))
        utilisation = np.where(forces.solid, if_solid, if_voided)
        utilisations = {name: found.pop(name) for name in self.checks.limits}
        return RowResults(utilisations, tension, found, if_voided, if_solid, utilisation, float(np.nanmax(utilisation)))

    def _at(self, forces: FloorForces, run: Ints) -> dict[str, Floats]:
        turned, solved = PlateForces(**forces.in_void_axes(run)), self.checks.solved
        if_solid = self._evaluated(turned, False)
        if_voided = self._evaluated(turned, True) if solved else if_solid
        if solved and solved.cell.is_drawn and self.either_sign:
            other = self._evaluated(replace(turned, q_x=-turned.q_x, q_y=-turned.q_y), True)
            if_voided = {name: np.maximum(values, other[name]) for name, values in if_voided.items()}
        found = {name: np.where(forces.solid[run], if_solid[name], values) for name, values in if_voided.items()}
        for name, each in (("if_voided", if_voided), ("if_solid", if_solid)):
            found[name] = np.max([each[check] for check in self.checks.limits], axis=0)
        return found

    def _evaluated(self, forces: PlateForces, voided: bool) -> dict[str, Floats]:
        demands = self.checks.evaluate(forces, voided)
        return {**demands.utilisations, "tension": np.asarray(demands.tension), **demands.bar_areas}
