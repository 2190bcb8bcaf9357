"""The checks of a floor at every row of its forces, and the verdict that those rows establish."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from bemvoid.core.arrays import Bools, Floats
from bemvoid.core.errors import InputError, require_choice, shown
from bemvoid.core.files import located
from bemvoid.core.verdict import Verdict
from bemvoid.design.floor import doubts
from bemvoid.design.floor.cases import Combinations, chosen_cases, open_actions, points_of, sums_of, unused_cases
from bemvoid.design.floor.forces import FloorForces
from bemvoid.design.floor.plausibility import unlikely_sizes
from bemvoid.design.floor.readings import Reading, failing_readings, passing_readings
from bemvoid.design.floor.results import FloorCheck
from bemvoid.design.floor.rows import RowChecks, RowResults, floor_rows
from bemvoid.design.floor.survey import Survey, survey_of
from bemvoid.design.section_checks.converged import ConvergedChecks
from bemvoid.slab import Slab

#: A row this near to the slab's outline, in mm, is on it.
_ON_THE_EDGE = 1.0
#: Where the load cases' own utilisations add up to less than this, no sum of them can fail.
_SAFE_SUM = 0.8


def check_floor(
    slab: Slab,
    forces: FloorForces,
    *,
    cases: Sequence[str] = (),
    combine: Combinations | None = None,
    each: bool = False,
    axes: Literal["local", "global"] | None = None,
    shears: Literal["table", "equilibrium"] | None = None,
    either_shear_sign: bool = False,
    progress: bool = False,
) -> FloorCheck:
    """Apply the checks of `design_slab`, except deflection, to plate forces from another program.

    The floor passes only if it does so under every reading that the forces leave open.

    Args:
        slab: Gives the section, the materials and the limits. Its margins and solid zones apply if every row lies
            within its spans, and the voids run along x.
        forces: Under the whole service load, own weight included.
        cases: The load cases to check. By default all.
        combine: Sums of load cases to check instead: `{"DEAD": 1, "LIVE": 0.5}`, a list of such sums, or a dict of
            them by name.
        each: Whether each load case is a whole load, so that they do not add.
        axes: Settles forces whose equilibrium shows turned axes or a reversed normal. "local" takes them as they
            stand. "global" corrects them, and measures the voids' direction from the x of the rows' places.
        shears: Settles shears that are lower than equilibrium needs: "table" keeps them, and "equilibrium" raises them.
        either_shear_sign: Whether to take the worse of both signs of the shears, or equally of both ways in which
            the voids may face. It matters only for a void that is not its own mirror image.
        progress: Whether a large table shows a progress bar in a terminal.

    Returns:
        The verdict; each row's utilisations, tension and bar areas; and where the slab must be solid.

    Example:
        >>> forces = FloorForces(x=[0, 3000], y=0, m_x=0, m_y=[-30e3, 15e3], m_xy=0, q_x=0, q_y=[25, 0])
        >>> check_floor(slab, forces).must_be_solid
    """
    if not isinstance(forces, FloorForces):
        raise InputError(f"forces is {shown(forces)}; it must be a FloorForces")
    for name, given, choices in (("axes", axes, ("local", "global")), ("shears", shears, ("table", "equilibrium"))):
        if given is not None:
            require_choice(name, given, choices)
    checks, origin = ConvergedChecks.of(slab), forces.origin
    with located(origin.path or "forces"):
        given_forces, forces = forces, chosen_cases(forces, cases, combine)
        if not (rows := floor_rows(forces)).any():
            raise InputError("no row has all of its forces")
    unlikely = unlikely_sizes(forces, slab)
    forces, warnings = _with_solid_parts(slab, forces)
    if combine is not None and (unused := unused_cases(given_forces, combine)):
        warnings.append(f"No combination holds the load case {', '.join(map(shown, unused))}, so it is not checked.")

    questions = _Questions(slab, survey_of(forces, rows), axes, shears, each)
    forces, questions, findings = questions.settled(forces)
    either_shear_sign |= not origin.knows_shear_sign or questions.survey.has_reversed_shears
    checker = RowChecks(checks, either_shear_sign)
    results = checker.results(forces, progress)
    readings, remarks = questions.weighed(forces, checker, results)

    fails = bool(checks.faults) or (results.largest > 1 and not readings)
    unknowns = [*unlikely, *([] if shears == "table" else doubts.other_units(questions.survey))]
    reasons = () if fails else (*_unread(forces), *unknowns, *(reading.reason for reading in readings))
    warnings += [*findings, *unknowns, *remarks, *checks.warnings]
    return FloorCheck(
        slab=slab,
        forces=forces,
        voided=~forces.solid & (slab.cell is not None),
        utilisations=results.utilisations,
        tension=results.tension,
        bar_areas=results.bar_areas,
        if_voided=results.if_voided,
        if_solid=results.if_solid,
        limits=checks.limits,
        loads=questions.survey.loads,
        warnings=(*checks.faults, *warnings),
        notes=checks.notes,
        verdict=Verdict(fails, reasons),
        readings=tuple(readings),
    )


@dataclass(frozen=True)
class _Questions:
    """What a table leaves open, less what the user's `axes`, `shears` and `each` settle."""

    slab: Slab
    survey: Survey
    axes: str | None
    shears: str | None
    each: bool

    @property
    def own_weight(self) -> float:
        return self.slab.weight(self.slab.void_fraction)

    def settled(self, forces: FloorForces) -> tuple[FloorForces, "_Questions", list[str]]:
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

    def weighed(self, forces: FloorForces, checker: RowChecks, results: RowResults) -> tuple[list[Reading], list[str]]:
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
        if results.largest > 1:
            return passing_readings(forces, contradictions, checker.largest), warnings
        points = points_of(forces) if len(actions) > 1 else np.arange(0)

        def sums(changed: FloorForces) -> Iterator[tuple[str, FloorForces]]:
            if len(actions) > 1:
                rows = floor_rows(forces) & (_may_fail(results.utilisation, points) if changed is forces else True)
                yield from sums_of(changed, actions, points, rows)

        possible = [*contradictions, *self._open(doubts.possibilities, forces)]
        if not self.each and (light := doubts.too_light(forces, self.survey, self.own_weight, actions)):
            possible.append(light)
        return failing_readings(forces, possible, checker.largest, sums), warnings

    def _doubts(self, kind: doubts.Finder, forces: FloorForces) -> list[doubts.Doubt]:
        return list(kind(forces, self.survey, self.own_weight))

    def _open(self, kind: doubts.Finder, forces: FloorForces) -> list[doubts.Doubt]:
        settled = {"axes": self.axes, "local": self.axes == "local", "shears": self.shears}
        return [doubt for doubt in self._doubts(kind, forces) if not settled.get(doubt.topic)]


def _may_fail(utilisation: Floats, points: np.ndarray) -> Bools:
    return np.bincount(points, np.nan_to_num(utilisation))[points] > _SAFE_SUM


def _unread(forces: FloorForces) -> list[str]:
    if not len(rows := forces.row[~forces.is_complete]):
        return []
    fault = forces.origin.fault(int(rows[0]))
    return [f"{len(rows)} of the rows could not be read, such as {fault}. Correct or delete them."]


def _with_solid_parts(slab: Slab, forces: FloorForces) -> tuple[FloorForces, list[str]]:
    """The slab's own solid parts are measured on its own panel, and mean nothing on another floor."""
    if slab.cell is None or not slab.solid_rectangles:
        return forces, []
    placed = forces.is_placed & ~forces.is_wall
    x, y = np.clip(forces.x[placed], 0, slab.span_x), np.clip(forces.y[placed], 0, slab.span_y)
    if not placed.any():
        reason = "the rows have no x and y"
    elif np.any(np.abs(forces.void_angle) > 0):
        reason = "its x runs along the voids, and that of the forces does not"
    elif np.hypot(x - forces.x[placed], y - forces.y[placed]).max() > _ON_THE_EDGE:
        reason = f"some rows lie outside its {slab.span_x:g} by {slab.span_y:g} mm"
    else:
        solid = forces.solid.copy()
        solid[placed] |= ~slab.is_voided(x, y)
        return replace(forces, solid=solid), []
    return forces, [f"The slab's margins and solid zones are not applied, since {reason}. Mark the solid rows instead."]
