"""A verdict that holds under every reading that a table leaves open."""

import functools
import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from bemvoid.design.floor import doubts
from bemvoid.design.floor.cases import open_actions, points_of, sums_of
from bemvoid.design.floor.doubts import Doubt
from bemvoid.design.floor.forces import FloorForces
from bemvoid.design.floor.rows import Deciding, RowChecks, floor_rows
from bemvoid.design.floor.survey import Survey, survey_of
from bemvoid.slab import Slab

#: Where the load cases' own utilisations add up to less than this, no sum of them can fail.
_SAFE_SUM = 0.8
_CODE_LEEWAY = 1.15
#: The largest utilisation of some forces.
Judge = Callable[[FloorForces], float]
#: The sums of load cases that may act together, each with its name.
Sums = Callable[[FloorForces], Iterable[tuple[str, FloorForces]]]


class Reading(NamedTuple):
    """Another reading of the table, under which the verdict changes.

    Attributes:
        finding: Why the table may be read so, in sentences.
        utilisation: The floor's largest under that reading.
        remedy: How to settle it.
    """

    finding: str
    utilisation: float
    remedy: str

    @property
    def reason(self) -> str:
        """All three, in sentences."""
        return f"{self.finding} The utilisation would then be {self.utilisation:.2f}. {self.remedy}."


@dataclass(frozen=True)
class Questions:
    """What a table leaves open, less what the user's `axes`, `shears` and `each` settle."""

    slab: Slab
    survey: Survey
    axes: str | None
    shears: str | None
    each: bool

    @property
    def own_weight(self) -> float:
        return self.slab.weight(self.slab.void_fraction)

    def settled(self, forces: FloorForces) -> tuple[FloorForces, "Questions", list[str]]:
        """The forces with the corrections that are certain or asked for, and a sentence on each."""
        findings, this = [], self
        if signs := doubts.with_signs_settled(forces, self.survey, self.own_weight):
            forces = signs.applied(forces)
            forces = replace(
                forces,
                origin=replace(
                    forces.origin, signs="by equilibrium; hogging positive", assumed=forces.origin.assumed - {"signs"}
                ),
            )
            this = replace(self, survey=survey_of(forces, floor_rows(forces)))
            findings.append(signs.finding)
        asked = ["axes"] * (self.axes == "global") + ["shears"] * (self.shears == "equilibrium")
        found = (
            (*this._doubts(doubts.contradictions, forces), *this._doubts(doubts.possibilities, forces)) if asked else ()
        )
        for doubt in found:
            if doubt.topic in asked:
                forces = doubt.applied(forces)
                findings.append(f"{doubt.finding} They are corrected, as asked.")
        return forces, this, findings

    def weighed(self, forces: FloorForces, checker: RowChecks, deciding: Deciding) -> tuple[list[Reading], list[str]]:
        """The readings that would change the verdict, and warnings."""
        whole_load = self.slab.total_load(self.slab.void_fraction)
        actions = [] if self.each else open_actions(forces, self.survey, self.own_weight, whole_load)
        contradictions = self._open(doubts.contradictions, forces)
        warnings = [
            *(doubt.finding for doubt in contradictions),
            *doubts.remarks(forces, self.survey, self.own_weight, actions),
        ]
        if len(actions) > 1:
            warnings.append(
                f"Each of the {len(actions)} load cases is checked by itself. Combine those that act together."
            )
        if deciding.largest(forces.solid) > 1:
            return _passing_readings(forces, contradictions, checker.largest), warnings
        points = points_of(forces) if len(actions) > 1 else np.arange(0)

        def sums(changed: FloorForces) -> Iterator[tuple[str, FloorForces]]:
            if len(actions) > 1:
                rows = floor_rows(forces)
                if changed is forces and not (checker.code or checker.columns):
                    own = np.nan_to_num(np.where(forces.solid, deciding.if_solid, deciding.if_voided))
                    rows &= np.bincount(points, own)[points] > _SAFE_SUM
                yield from sums_of(changed, actions, self.survey.loads, points, rows)

        # Forces that are scaled in the ratios of the slab file's loads must carry all of those loads.
        least = (
            (checker.code.service_loads, whole_load, _CODE_LEEWAY)
            if checker.code and checker.code.is_scaled
            else (self.survey.loads, self.own_weight, doubts.LEEWAY)
        )
        light = None if self.each else doubts.too_light(forces, *least, actions)
        possible = self._open(doubts.possibilities, forces)
        if checker.columns:  # a reaction already holds the load that a coarse mesh's shears miss
            rings = checker.columns.in_rings(forces)
            possible = [doubt.outside(rings) if doubt.topic == "shears" else doubt for doubt in possible]
        possible = [*contradictions, *possible, *filter(None, [light])]
        return _failing_readings(forces, possible, checker.with_bars_of(deciding.code).largest, sums), warnings

    def _doubts(self, kind: doubts.Finder, forces: FloorForces) -> list[Doubt]:
        return list(kind(forces, self.survey, self.own_weight))

    def _open(self, kind: doubts.Finder, forces: FloorForces) -> list[Doubt]:
        settled = {"axes": self.axes, "local": self.axes == "local", "shears": self.shears}
        return [doubt for doubt in self._doubts(kind, forces) if not settled.get(doubt.topic)]


def _passing_readings(forces: FloorForces, some: Sequence[Doubt], judge: Judge) -> list[Reading]:
    """For a floor that fails as it was read."""
    for chosen in _selections(some):
        if (utilisation := judge(_under(chosen, forces))) <= 1:
            return [_reading(chosen, utilisation)]
    return []


def _failing_readings(forces: FloorForces, some: Sequence[Doubt], judge: Judge, sums: Sums) -> list[Reading]:
    """For a floor that passes as it was read. Doubts are tried together only if none fails it alone."""
    found: list[Reading] = []
    for chosen in [(), *_selections(some)]:
        if found and len(chosen) > 1:
            break
        if any(each.finding == doubt.finding for each in found for doubt in chosen):
            continue
        changed = _under(chosen, forces)
        if chosen and (utilisation := judge(changed)) > 1:
            found.append(_reading(chosen, utilisation))
        for name, added in () if found else sums(changed):
            if (utilisation := judge(added)) > 1:
                finding = f"The load cases may act together, as {name}."
                remedy = "Give --combine for the cases that act together, or --each if each case is a whole load"
                found.append(_reading([*chosen, Doubt(finding, remedy)], utilisation))
                break
    return found


def _selections(some: Sequence[Doubt]) -> list[tuple[Doubt, ...]]:
    return [chosen for size in range(len(some)) for chosen in itertools.combinations(some, size + 1)]


def _under(some: Sequence[Doubt], forces: FloorForces) -> FloorForces:
    return functools.reduce(lambda changed, doubt: doubt.applied(changed), some, forces)


def _reading(some: Sequence[Doubt], utilisation: float) -> Reading:
    remedies = dict.fromkeys(doubt.remedy for doubt in some)
    return Reading(" ".join(doubt.finding for doubt in some), utilisation, ". ".join(remedies))
