"""The checks at each of a floor's rows, a run of rows at a time."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Ints
from bemvoid.core.forces import PlateForces
from bemvoid.core.progress import with_progress
from bemvoid.design.code_checks import CodeAnswer, CodeChecks
from bemvoid.design.floor.code import FloorCode
from bemvoid.design.floor.columns import FloorColumns, Supported
from bemvoid.design.floor.forces import FloorForces
from bemvoid.design.section_checks.converged import ConvergedChecks

_RUN = 60_000


class Deciding(NamedTuple):
    """The checks that give the verdict, as in `FloorCheck`. `governing` is each row's place in `names`."""

    if_voided: Floats
    if_solid: Floats
    governing: Ints
    names: list[str]
    code: CodeAnswer | None = None

    @classmethod
    def empty(cls, count: int) -> "Deciding":
        return cls(np.full(count, np.nan), np.full(count, np.nan), np.zeros(count, np.int8), [])

    def fill(self, run: Ints, solid: Bools, if_voided: dict[str, Floats], if_solid: dict[str, Floats]) -> None:
        self.names[:] = dict.fromkeys([*self.names, *if_voided])
        voided_values, solid_values = (np.array([each[name] for name in self.names]) for each in (if_voided, if_solid))
        self.if_voided[run], self.if_solid[run] = voided_values.max(axis=0), solid_values.max(axis=0)
        self.governing[run] = np.where(solid, solid_values, voided_values).argmax(axis=0)

    def largest(self, solid: Bools) -> float:
        """Of the rows, and of the code's checks that belong to no row. A failure counts as more than 1."""
        rows = float(np.nanmax(np.where(solid, self.if_solid, self.if_voided)))
        others = (
            [math.inf if math.isnan(each) else each for each in self.code.utilisations.values()] if self.code else []
        )
        return max([rows, *others])


class RowResults(NamedTuple):
    """As in `FloorCheck`."""

    utilisations: dict[str, Floats]
    tension: Floats
    bar_areas: dict[str, Floats]
    deciding: Deciding
    reactions: dict[str, list[float]]


def floor_rows(forces: FloorForces) -> Bools:
    """The rows that were read, and are not a wall's."""
    return forces.is_complete & ~forces.is_wall


@dataclass(frozen=True)
class RowChecks:
    """With `either_sign`, a drawn void is checked under both signs of the shears."""

    checks: ConvergedChecks
    either_sign: bool
    columns: FloorColumns | None
    code: FloorCode | None

    def with_bars_of(self, answer: CodeAnswer | None) -> "RowChecks":
        """The same checks, with the bars that an answer has chosen."""
        if not (self.code and answer):
            return self
        return replace(self, code=replace(self.code, checks=CodeChecks(self.checks, answer.bars)))

    def largest(self, forces: FloorForces) -> float:
        """The utilisation that decides."""
        deciding = self._by_code(self.code, self._supported(forces)) if self.code else self.results(forces).deciding
        return deciding.largest(forces.solid)

    def results(self, forces: FloorForces, progress: bool = False) -> RowResults:
        forces, reactions = supported = self._supported(forces)
        punched = self.columns.punched(forces) if self.columns else np.zeros(len(forces), dtype=bool)
        found: dict[str, Floats] = {}
        deciding = self._by_code(self.code, supported, progress) if self.code else Deciding.empty(len(forces))
        for run in self._runs(forces, "stresses" * progress, by_case=False):
            solid, turned = forces.solid[run], PlateForces(**forces.in_void_axes(run))
            # Under a code, only the section that is there is needed.
            if_solid = self._elastic(
                replace(turned, q_x=turned.q_x * ~punched[run], q_y=turned.q_y * ~punched[run]),
                False,
                solid | (not self.code),
            )
            if_voided = self._elastic(turned, True, ~solid | (not self.code)) if self.checks.solved else if_solid
            for name, values in if_voided.items():
                if name not in found:
                    found[name] = np.full(len(forces), np.nan)
                found[name][run] = np.where(solid, if_solid[name], values)
            if not self.code:
                deciding.fill(
                    run, solid, *({name: each[name] for name in self.checks.limits} for each in (if_voided, if_solid))
                )
        tension, utilisations = found.pop("tension"), {name: found.pop(name) for name in self.checks.limits}
        return RowResults(utilisations, tension, found, deciding, reactions)

    def _supported(self, forces: FloorForces) -> Supported:
        return (
            self.columns.supported(forces, floor_rows(forces) & forces.is_placed)
            if self.columns
            else Supported(forces, {})
        )

    def _runs(self, forces: FloorForces, label: str = "", by_case: bool = True) -> Iterable[Ints]:
        """The rows that are checked, in runs that lie in one load case if `by_case`."""
        checked = floor_rows(forces) & ~self.columns.covered(forces) if self.columns else floor_rows(forces)
        cases = [rows[checked[rows]] for rows in forces.rows_by_case.values()] if by_case else [np.flatnonzero(checked)]
        runs = [rows[start : start + _RUN] for rows in cases for start in range(0, len(rows), _RUN)]
        return with_progress(runs, label, bool(label) and len(forces) > 2 * _RUN)

    def _elastic(self, forces: PlateForces, voided: bool, wanted: Bools) -> dict[str, Floats]:
        """Each utilisation, the tension and each bar area. They are 0 where they are not `wanted`."""
        found: dict[str, Floats] = {}
        for trial in self._signs(forces if wanted.all() else forces.chosen(wanted), voided):
            demands = self.checks.evaluate(trial, voided)
            for name, values in {**demands.utilisations, "tension": demands.tension, **demands.bar_areas}.items():
                column = found.setdefault(name, np.zeros(len(wanted)))
                column[wanted] = np.maximum(column[wanted], np.asarray(values))
        return found

    def _signs(self, forces: PlateForces, voided: bool) -> Iterator[PlateForces]:
        yield forces
        if voided and self.either_sign and self.checks.solved and self.checks.solved.cell.is_drawn:
            yield replace(forces, q_x=-forces.q_x, q_y=-forces.q_y)

    def _by_code(self, code: FloorCode, supported: Supported, progress: bool = False) -> Deciding:
        """The bars come from the rows with the greatest moments. With them, every row is checked."""
        (forces, reactions), sites = supported, self.columns.sites if self.columns else []
        chosen = [run if sites else code.governing_moments(forces, run) for run in self._runs(forces)]
        answer = code.answer(forces, np.unique(np.concatenate(chosen)), sites, reactions)
        deciding = Deciding.empty(len(forces))
        for run in self._runs(forces, "code checks" * progress):
            if_solid = code.at_rows(answer, forces, run, False)
            if_voided = code.at_rows(answer, forces, run, True) if self.checks.solved else if_solid
            deciding.fill(run, forces.solid[run], if_voided, if_solid)
            chosen.append(run[[np.where(forces.solid[run], if_solid["shear"], if_voided["shear"]).argmax()]])
        if not sites:
            answer = code.answer(forces, np.unique(np.concatenate(chosen)), sites, reactions)
        return deciding._replace(code=code.explained(answer))
