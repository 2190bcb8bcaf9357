"""Which conditions apply where. Curves are divided at the ends of patches, and wherever a function jumps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from bemvoid.bem.plane.geometry.body import Boundary
from bemvoid.bem.plane.geometry.cutting import crossings_with
from bemvoid.bem.plane.geometry.sides import Records, ends_of, lengths_of, parts_of, trace
from bemvoid.bem.plane.problem.conditions import Condition, Conditions, Patch
from bemvoid.bem.plane.problem.sampling import find_jumps
from bemvoid.core.arrays import Complexes, Floats, Ints
from bemvoid.core.errors import InputError, require_choice, shown

#: Divisions as near as this to each other, in s, are one.
_SAME_PLACE = 1e-10


@dataclass(frozen=True, eq=False)
class Assignment:
    """A boundary's sides after that division, in order. A side's label is its own number.

    Attributes:
        curves: The number of the curve that each side is part of.
        conditions: Those that apply on each side.
        named: The sides of each curve's name, and of each patch's, in the order of their curves.
    """

    sides: Records
    curves: Ints
    conditions: tuple[tuple[Condition, ...], ...]
    named: Mapping[str, Sequence[int]]


def assign(boundary: Boundary, conditions: Mapping[str, Conditions], is_antiplane: bool) -> Assignment:
    entries = {name: _entries(boundary, name, given, is_antiplane) for name, given in conditions.items()}
    which, starts, ends = list[int](), list[float](), list[float]()
    for index, curve in enumerate(boundary.sides["label"].tolist()):
        name = boundary.names[curve]
        inner = _divisions(boundary, index, name, entries[name]) if name in entries else []
        which += [index] * (len(inner) + 1)
        starts += [-1.0, *inner]
        ends += [*inner, 1.0]
    sides = parts_of(boundary.sides, np.array(which), np.array(starts), np.array(ends))
    curves, middles = sides["label"].copy(), boundary.to_user(ends_of(sides, 0.0)[0]).tolist()
    named, holding = dict[str, list[int]](), [tuple[Condition, ...]()] * len(sides)
    covered = set[int]()
    for side in curves.argsort(kind="stable").tolist():
        name = boundary.names[curves[side]]
        here = [entry for entry in entries.get(name, ()) if _covers(entry, middles[side])]
        covered.update(map(id, here))
        for alias in {name, *(entry.name for entry in here if isinstance(entry, Patch) and entry.name)}:
            named.setdefault(alias, []).append(side)
        holding[side] = tuple(entry.condition if isinstance(entry, Patch) else entry for entry in here)
        supports = [condition.directions_held for condition in holding[side] if condition.directions_held]
        if len(supports) > 1:
            place = boundary.place(boundary.from_user(middles[side]))
            raise InputError(f"two conditions restrain '{name}' at {place}; give its displacements in one of them")
        if supports:
            sides["support"][side] = supports[0]
    for name, listed in entries.items():
        for entry in listed:
            if isinstance(entry, Patch) and id(entry) not in covered:
                raise InputError(f"a patch from {entry.along} = {entry.start:g} to {entry.end:g} misses '{name}'")
    sides["label"] = np.arange(len(sides))
    sides["load"] = np.where([bool(held) for held in holding], sides["label"] + 1, 0)
    _join_equal_loads(sides, curves, holding)
    return Assignment(sides, curves, tuple(holding), named)


def _entries(boundary: Boundary, name: str, given: Conditions, is_antiplane: bool) -> list[Condition | Patch]:
    require_choice("a curve's name", name, dict.fromkeys(boundary.names))
    entries = list(given) if isinstance(given, list | tuple) else [given]
    for entry in entries:
        if not isinstance(entry, Condition | Patch):
            raise InputError(f"the condition on '{name}' is {shown(entry)}; it must be a Condition or a Patch")
        (entry.condition if isinstance(entry, Patch) else entry).require_suits(is_antiplane)
    return entries  # type: ignore[return-value]


def _divisions(boundary: Boundary, index: int, name: str, entries: Sequence[Condition | Patch]) -> list[float]:
    side, found = boundary.sides[index : index + 1], list[float]()
    for entry in entries:
        condition = entry.condition if isinstance(entry, Patch) else entry
        if isinstance(entry, Patch):
            normal = 1 + 0j if entry.along == "x" else 1j
            for end in (entry.start, entry.end):
                found += crossings_with(side, normal, (boundary.from_user(end * normal) / normal).real).tolist()
        if condition.has_function:
            found += find_jumps(_Reader(boundary, side, entry), float(lengths_of(side)[0]), name)
    found.sort()
    return [s for s, before in zip(found, [-1.0, *found], strict=False) if s - before > _SAME_PLACE]


@dataclass(frozen=True)
class _Reader:
    """A condition's displacement and traction at values of s on one side; zero off its patch."""

    boundary: Boundary
    side: Records
    entry: Condition | Patch

    def __call__(self, s: Floats) -> Complexes:
        points, slopes = trace(self.side, np.zeros(len(s), int), s)
        points, rows = self.boundary.to_user(points), np.zeros((2, len(s)), complex)
        here = np.broadcast_to(_covers(self.entry, points), s.shape)
        condition = self.entry.condition if isinstance(self.entry, Patch) else self.entry
        rows[:, here] = condition.at(points[here], -1j * slopes[here] / np.abs(slopes[here]))[2:]
        return rows


def _covers(entry: Condition | Patch, points: Complexes) -> bool:
    if isinstance(entry, Condition):
        return True
    coordinates = points.real if entry.along == "x" else points.imag
    return (entry.start <= coordinates) & (coordinates <= entry.end)  # type: ignore[return-value]


def _join_equal_loads(sides: Records, curves: Ints, holding: Sequence[tuple[Condition, ...]]) -> None:
    """The traction does not jump between two curves under the same conditions."""
    for side in np.flatnonzero(sides["load"][1:]).tolist():
        if holding[side + 1] == holding[side] and curves[side + 1] != curves[side]:
            sides["load"][side + 1] = sides["load"][side]
