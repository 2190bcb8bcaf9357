"""Choosing and combining load cases, and the sums that a table of single actions leaves open."""

import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from bemvoid.core.arrays import Bools, Ints
from bemvoid.core.errors import InputError, shown
from bemvoid.core.groups import codes_of, repeats_before
from bemvoid.design.floor.doubts import LEEWAY
from bemvoid.design.floor.forces import FORCES, MOMENTS, FloorForces
from bemvoid.design.floor.survey import Survey

Factors: TypeAlias = Mapping[str, float]
Combinations: TypeAlias = Factors | Sequence[Factors | tuple[str, Factors]] | Mapping[str, Factors]

#: With more single actions than this, only the sums of them all and of the downward ones are tried.
_MOST_ACTIONS = 6
#: A case that balances this share of the slab file's own load is a whole load.
WHOLE = 0.9
#: One that balances more than this is not that load at all, even with its factors.
_FACTORED = 1.6
#: Load cases are found without these words. They only tell what a case is, once it is found.
_COMBINATION = re.compile(
    r"(?i)(?<![a-z])((co|rc|ko|lg|lk|ek)[ _]?\d|comb[a-z]*|[cg]?lcb|[su]ls|sl[eu]|el[su]|sg[nu]|gz[gt]|service)"
    r"(?![a-z])|\([CK]\)$"
)
_ACTION = re.compile(
    r"(?i)(?<![a-z])(dead|live|s?dl|ll|self|own|finish[a-z]*|imposed|permanent|variable|lc|lf|[dlgq]k?)(?![a-z])"
)
#: Actions that add up to less than this share of a combination are not all that it holds.
_ACCOUNTED = 0.65


def chosen_cases(forces: FloorForces, cases: Sequence[str], combine: Combinations | None) -> FloorForces:
    """The named cases with any rows that name none, since they may belong to those; or else the combinations."""
    if cases and combine is not None:
        raise InputError("give either the cases to check or the combinations, not both")
    if combine is None:
        if not cases:
            return forces
        names = [*map(forces.case_named, [cases] if isinstance(cases, str) else cases), ""]
        return forces.select(
            np.unique(np.concatenate([forces.rows_by_case.get(name, []) for name in names])).astype(int)
        )
    sums = [forces.combined(factors, name) for name, factors in _named(combine)]
    names = [each.case[0] for each in sums]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"the combination {shown(twice[0])} is given twice")
    return sums[0].followed_by(*sums[1:])


def unused_cases(forces: FloorForces, combine: Combinations) -> list[str]:
    """The single actions that are in none of the combinations."""
    used = {forces.case_named(name) for _, factors in _named(combine) for name in factors}
    return [name for name in forces.rows_by_case if name not in used and not _is_combination(name, forces)]


def _named(combine: Combinations) -> list[tuple[str, Factors]]:
    if isinstance(combine, Mapping):
        is_named = any(isinstance(each, Mapping) for each in combine.values())
        named: list[tuple[str, object]] = list(combine.items()) if is_named else [("", combine)]
    else:
        named = (
            [each if isinstance(each, tuple) and len(each) == 2 else ("", each) for each in combine]
            if isinstance(combine, Sequence)
            else []
        )
    checked = [(name, factors) for name, factors in named if isinstance(factors, Mapping)]
    if not checked or len(checked) < len(named):
        raise InputError(f'combine is {shown(combine)}; write it like {{"DEAD": 1, "LIVE": 0.5}}')
    return checked


def open_actions(forces: FloorForces, survey: Survey, own_weight: float, whole_load: float) -> list[str]:
    """The load cases that may be meant to act together. The weight and the load are the slab file's, in MPa."""
    cases = [name for name in survey.loads if name not in forces.origin.sums]
    terms = [set(re.findall(r"[^\W\d]\w*", name)) for name in cases]
    are_sums = all("+" in name for name in cases) and bool(terms and set.intersection(*terms))
    are_whole = all(WHOLE <= survey.loads[name] / whole_load <= _FACTORED and not _is_action(name) for name in cases)
    if len(cases) < 2 or are_sums or are_whole:
        return []
    # A combination that does not even carry the own weight is only a part of the load.
    actions = [
        name for name in cases if not _is_combination(name, forces) or abs(survey.loads[name]) < own_weight / LEEWAY
    ]
    if not actions or len(actions) == len(cases):
        return actions
    sizes = {
        name: sum(np.nansum(np.abs(getattr(forces, moment)[forces.rows_by_case[name]])) for moment in MOMENTS)
        for name in cases
    }
    heaviest = max(set(cases) - set(actions), key=sizes.__getitem__)
    # A combination that the actions do not account for may be only the permanent load.
    is_partial = len(actions) == 1 or sum(sizes[name] for name in actions) < _ACCOUNTED * sizes[heaviest]
    is_whole = survey.loads[heaviest] >= WHOLE * whole_load
    return [*actions, heaviest] if is_partial and not is_whole else actions


def _is_action(name: str) -> bool:
    return _ACTION.search(name) is not None and "+" not in name


def _is_combination(name: str, forces: FloorForces) -> bool:
    return name in forces.origin.combinations or (_COMBINATION.search(name) is not None and not _is_action(name))


def points_of(forces: FloorForces) -> Ints:
    """A number for each row, which is the same for the rows of different load cases at one point."""
    x, y = (np.round(np.nan_to_num(each), 1) for each in (forces.x, forces.y))
    # A label that differs from case to case, such as a running number, must not keep the cases apart.
    for labels in ((forces.surface, forces.point), (forces.surface,), (forces.point,), ()):
        places = codes_of(*labels, x, y)
        points = codes_of(places, repeats_before(codes_of(places, forces.case)))
        if points.max() + 1 < len(points):
            break
    return points


def sums_of(
    forces: FloorForces, actions: Sequence[str], loads: Mapping[str, float], points: Ints, rows: Bools
) -> Iterator[tuple[str, FloorForces]]:
    """Each sum of two or more of the actions over some `rows`, the whole sum first, with its name."""
    choices = [actions, [name for name in actions if not loads[name] < 0]]
    if len(actions) <= _MOST_ACTIONS:
        choices = [names for size in range(len(actions), 1, -1) for names in itertools.combinations(actions, size)]
    for names in (names for names in dict.fromkeys(map(tuple, choices)) if len(names) > 1):
        members = np.concatenate([forces.rows_by_case[name] for name in names])
        if len(members := members[rows[members]]):
            _, first, group = np.unique(points[members], return_index=True, return_inverse=True)
            sums: dict[str, Any] = {name: np.bincount(group, getattr(forces, name)[members]) for name in FORCES}
            yield (
                " + ".join([*map(shown, names[:_MOST_ACTIONS]), *["..."] * (len(names) > _MOST_ACTIONS)]),
                replace(forces.select(members[first]), case=names[0], **sums),
            )
