"""A floor's equilibrium, surface by surface, and the load that each of its cases carries."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from bemvoid.core.arrays import Bools, Ints
from bemvoid.core.errors import shown
from bemvoid.core.groups import codes_of, rows_by_label
from bemvoid.design.floor.equilibrium import FEWEST_POINTS, Balance, balance_of
from bemvoid.design.floor.forces import MOMENTS, FloorForces

#: Each load case's load is taken from this many of the largest surfaces.
_WEIGHED = 3
_NAMED = 4


class Surface(NamedTuple):
    """Its rows in all the load cases, and its equilibrium under the heaviest; None if that cannot be tested."""

    name: str
    rows: Ints
    balance: Balance | None


class Survey(NamedTuple):
    """`loads` are by load case: downward, in MPa, and NaN where the rows do not show one."""

    surfaces: list[Surface]
    loads: Mapping[str, float]

    @property
    def has_reversed_shears(self) -> bool:
        return any(each.balance and each.balance.sign < 0 for each in self.surfaces)

    def named(self, some: list[Surface]) -> str:
        """The start of a sentence about the forces of some of the surfaces."""
        return named([each.name for each in some])


def named(surfaces: Sequence[str]) -> str:
    """The start of a sentence about the forces of the surfaces with these names."""
    names = [shown(name) for name in surfaces if name]
    if not names:
        return "The forces"
    more = f" and {len(names) - _NAMED} more" * (len(names) > _NAMED)
    return f"The forces of surface{'s' * (len(names) > 1)} {', '.join(names[:_NAMED])}{more}"


def survey_of(forces: FloorForces, checked: Bools) -> Survey:
    """Test the `checked` rows. Surfaces that are too small, such as single elements, are tested together."""
    usable, cases = checked & forces.is_placed, codes_of(forces.case)
    groups: dict[str, list[Ints]] = {}
    for name, rows in rows_by_label(forces.surface).items():
        if len(rows := rows[usable[rows]]):
            is_large = np.bincount(cases[rows]).max() >= FEWEST_POINTS
            groups.setdefault(name if is_large else "", []).append(rows)
    by_size = sorted(((name, np.concatenate(rows)) for name, rows in groups.items()), key=lambda each: -len(each[1]))
    surfaces, weighed = [], 0
    loads: dict[str, list[float]] = {name: [] for name, rows in forces.rows_by_case.items() if checked[rows].any()}
    for name, rows in by_size:
        sizes = np.bincount(cases[rows], sum(np.abs(getattr(forces, moment)[rows]) for moment in MOMENTS))
        balance = balance_of(forces, rows[cases[rows] == sizes.argmax()])
        surfaces.append(Surface(name, rows, balance))
        if balance and balance.axes and (weighed := weighed + 1) <= _WEIGHED:
            for case in np.unique(cases[rows]):
                own = rows[cases[rows] == case]
                if (found := balance if case == sizes.argmax() else balance_of(forces, own)) and found.axes:
                    loads[forces.case[own[0]]].append(found.load)
    typical = {name: sorted(each)[len(each) // 2] if each else math.nan for name, each in loads.items()}
    return Survey(sorted(surfaces, key=lambda each: each.rows[0]), typical)
