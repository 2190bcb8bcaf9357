"""The checks of a floor at every row of its forces, and the verdict that those rows establish."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from bemvoid.core.errors import InputError, require_choice, shown
from bemvoid.core.files import located
from bemvoid.core.verdict import Verdict
from bemvoid.design.floor import doubts
from bemvoid.design.floor.cases import Combinations, chosen_cases, unused_cases
from bemvoid.design.floor.code import FloorCode
from bemvoid.design.floor.columns import FloorColumns
from bemvoid.design.floor.forces import FloorForces
from bemvoid.design.floor.layout import plan_of, solid_zones, with_solid_parts
from bemvoid.design.floor.plausibility import unlikely_sizes
from bemvoid.design.floor.readings import Questions
from bemvoid.design.floor.results import FloorCheck
from bemvoid.design.floor.rows import RowChecks, floor_rows
from bemvoid.design.floor.survey import survey_of
from bemvoid.design.section_checks.converged import ConvergedChecks
from bemvoid.slab import Column, Slab

#: A row this near to failing with its voids is put in the solid zone round its column, since the forces will change.
_NEARLY = 0.95
_NO_PUNCHING = "Punching was not checked, since the elastic checks have no rule for it. Add a [code] table."


def check_floor(
    slab: Slab,
    forces: FloorForces,
    *,
    cases: Sequence[str] = (),
    combine: Combinations | None = None,
    each: bool = False,
    ultimate: Sequence[str] = (),
    columns: Sequence[Column] | None = None,
    axes: Literal["local", "global"] | None = None,
    shears: Literal["table", "equilibrium"] | None = None,
    either_shear_sign: bool = False,
    progress: bool = False,
) -> FloorCheck:
    """Apply the checks of `design_slab`, except deflection, to plate forces from another program.

    The floor passes only if it does so under every reading that the forces leave open.

    Args:
        slab: Gives the section, the materials and the limits, or the design code that gives the verdict. Its
            margins, solid zones and columns apply if every row lies within its spans, and the voids run along x.
        forces: Under the whole service load, own weight included.
        cases: The load cases to check. By default all.
        combine: Sums of load cases to check instead: `{"DEAD": 1, "LIVE": 0.5}`, a list of such sums, or a dict of
            them by name.
        each: Whether each load case is a whole load, so that they do not add.
        ultimate: Under a design code, the load cases that are factored already, besides those named ULS.
        columns: The floor's columns, in the coordinates of its rows. By default those of the slab.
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
    if ultimate and not slab.code:
        raise InputError("--ultimate needs a design code; add a [code] table to the slab file")
    with located(origin.path or "forces"):
        given_forces, forces = forces, chosen_cases(forces, cases, combine)
        if not (rows := floor_rows(forces)).any():
            raise InputError("no row has all of its forces")
    unknowns = unlikely_sizes(forces, slab)
    forces, warnings = with_solid_parts(slab, forces)
    if combine is not None and (unused := unused_cases(given_forces, combine)):
        warnings.append(f"No combination holds the load case {', '.join(map(shown, unused))}, so it is not checked.")
    forces, questions, corrections = Questions(slab, survey_of(forces, rows), axes, shears, each).settled(forces)
    survey, placed = questions.survey, rows & forces.is_placed
    plan, unplaced = plan_of(slab, forces, placed, columns)
    checker = RowChecks(
        checks,
        either_sign=either_shear_sign or not origin.knows_shear_sign or survey.has_reversed_shears,
        columns=plan and FloorColumns.of(slab, plan, forces, placed, survey),
        code=FloorCode.of(checks, forces, survey.loads, ultimate) if slab.code else None,
    )
    results = checker.results(forces, progress)
    deciding, code = results.deciding, results.deciding.code
    readings, remarks = questions.weighed(forces, checker, deciding)
    if code and checker.columns:
        needed = (deciding.if_voided > _NEARLY) & (deciding.if_voided > deciding.if_solid)
        code = replace(code, zones=solid_zones(checker.columns, [each.reach for each in code.columns], forces, needed))

    unknowns += [*unplaced, *([] if shears == "table" else doubts.other_units(survey))]
    not_made = code.verdict.not_established if code else (_NO_PUNCHING,) * bool(plan)
    reasons = (*_unread(forces), *unknowns, *not_made, *(reading.reason for reading in readings))
    fails = bool(checks.faults and not code) or (deciding.largest(forces.solid) > 1 and not readings)
    return FloorCheck(
        slab=slab,
        forces=forces,
        voided=~forces.solid,
        utilisations=results.utilisations,
        tension=results.tension,
        bar_areas=results.bar_areas,
        if_voided=deciding.if_voided,
        if_solid=deciding.if_solid,
        limits=checks.limits,
        loads=survey.loads,
        warnings=(*(() if code else checks.faults), *warnings, *corrections, *unknowns, *remarks, *checks.warnings),
        notes=(*checks.notes, *(checker.columns.notes if checker.columns else ())),
        verdict=Verdict(fails, () if fails else reasons),
        readings=tuple(readings),
        code=code,
        supports=tuple(plan.columns) if plan else (),
        reactions=results.reactions,
        governing=(tuple(deciding.names), deciding.governing),
    )


def _unread(forces: FloorForces) -> list[str]:
    if not len(rows := forces.row[~forces.is_complete]):
        return []
    fault = forces.origin.fault(int(rows[0]))
    return [f"{len(rows)} of the rows could not be read, such as {fault}. Correct or delete them."]
