"""A verdict that holds under every reading that a table leaves open."""

import functools
import itertools
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from bemvoid.design.floor.doubts import Doubt
from bemvoid.design.floor.forces import FloorForces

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


def passing_readings(forces: FloorForces, doubts: Sequence[Doubt], judge: Judge) -> list[Reading]:
    """For a floor that fails as it was read."""
    for chosen in _selections(doubts):
        if (utilisation := judge(_under(chosen, forces))) <= 1:
            return [_reading(chosen, utilisation)]
    return []


def failing_readings(forces: FloorForces, doubts: Sequence[Doubt], judge: Judge, sums: Sums) -> list[Reading]:
    """For a floor that passes as it was read. Doubts are tried together only if none fails it alone."""
    found: list[Reading] = []
    for chosen in [(), *_selections(doubts)]:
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


def _selections(doubts: Sequence[Doubt]) -> list[tuple[Doubt, ...]]:
    return [chosen for size in range(len(doubts)) for chosen in itertools.combinations(doubts, size + 1)]


def _under(doubts: Sequence[Doubt], forces: FloorForces) -> FloorForces:
    return functools.reduce(lambda changed, doubt: doubt.applied(changed), doubts, forces)


def _reading(doubts: Sequence[Doubt], utilisation: float) -> Reading:
    remedies = dict.fromkeys(doubt.remedy for doubt in doubts)
    return Reading(" ".join(doubt.finding for doubt in doubts), utilisation, ". ".join(remedies))
