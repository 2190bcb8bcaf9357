"""One-way shear at the points of a slab, and punching at its columns."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bemvoid.codes import Comparison, NotCovered, PunchedSection, ShearedSection, Worked, work
from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.forces import PlateForces
from bemvoid.design.code_checks.bending import section_words
from bemvoid.design.code_checks.reinforcement import Reinforcement
from bemvoid.design.code_checks.results import CodeCheck, ColumnChecks, Loading
from bemvoid.design.code_checks.sites import ColumnSite
from bemvoid.design.panel.columns import PUNCHING_DEPTHS
from bemvoid.design.section_checks.converged import ConvergedChecks

#: A moment that falls to nothing within this many thicknesses does not hog: at a simple support it is rounding.
_NO_MOMENT = 0.1
#: Places this close are the same, mm.
_NEAR = 1e-6


def one_way(checks: ConvergedChecks, bars: Reinforcement, forces: PlateForces, is_voided: bool) -> Comparison:
    """The resultant shear and its resistance, with the bars that are in tension there."""
    slab, cell = checks.slab, checks.slab.cell if is_voided else None
    demand = work("V_d = sqrt(Q_x^2 + Q_y^2)", "N/mm", Q_x=forces.q_x[()], Q_y=forces.q_y[()])
    angle = np.arctan2(forces.q_y, forces.q_x)
    cos, sin = np.cos(angle), np.sin(angle)
    hogs = [moment < -_NO_MOMENT * slab.thickness * demand.value for moment in (forces.m_x, forces.m_y)]
    (d_x, d_y), (a_x, a_y) = (
        [np.where(hogs[index], of(f"top_{axis}"), of(f"bottom_{axis}"))[()] for index, axis in enumerate("xy")]
        for of in (bars.depth, bars.area)
    )
    pull = forces.n_x * cos**2 + forces.n_y * sin**2 + 2 * forces.n_xy * cos * sin
    stress = -pull / bars.profiles["top_x", is_voided].mean_thickness
    section = ShearedSection(
        slab.concrete, slab.bars, slab.thickness, (cos**2).round(8), (d_x, d_y), (a_x, a_y), stress
    )
    if cell:
        unit, rules = (
            PlateForces(q_x=cos, q_y=sin) if cell.is_closed else PlateForces(q_y=1),
            checks.criteria.section(True),
        )
        peaks = [rules.rules[name].demand(unit) for name in ("shear_combined", "shear_at_face") if name in rules.rules]
        section = replace(
            section,
            voids="closed" if cell.is_closed else "tubes",
            pitch=cell.pitch,
            web=1 - cell.void_width / cell.pitch,
            void_peak=np.max(peaks, axis=0) * slab.thickness,
        )
    return Comparison(demand, slab.rules.shear(section))


def shear_at_points(
    checks: ConvergedChecks, bars: Reinforcement, loading: Loading, columns: Sequence[ColumnChecks]
) -> Floats:
    """The utilisation at each point. It is 0 in the solid slab round a column, where punching takes its place."""
    found, is_punched = np.zeros(len(loading.voided)), reach_over_distance(loading, columns) > 1
    for is_voided, points in ((True, loading.voided), (False, ~loading.voided & ~is_punched)):
        if points.any():
            found[points] = one_way(checks, bars, loading.points.forces.chosen(points), is_voided).utilisation
    return found


def shear_check(
    checks: ConvergedChecks, bars: Reinforcement, loading: Loading, columns: Sequence[ColumnChecks]
) -> CodeCheck | None:
    """Where it governs. None if no point has any shear."""
    if not (found := shear_at_points(checks, bars, loading, columns)).any():
        return None
    point = int(found.argmax())
    at, is_voided = loading.points.at(point), bool(loading.voided[point])
    direction = "x" if abs(at.forces.q_x) >= abs(at.forces.q_y) else "y"
    where = f"mainly in {direction}{section_words(checks.slab, is_voided)}"
    return CodeCheck(one_way(checks, bars, at.forces, is_voided), at.x, at.y, where, loading.combination)


def reach_over_distance(loading: Loading, columns: Sequence[ColumnChecks]) -> Floats:
    """For each point, over 1 if it lies where a column needs solid slab. It is 0 for a point with no place."""
    found = np.zeros(len(loading.voided))
    for each in columns:
        half = min(each.column.sides) / 2
        found = np.fmax(found, (half + each.reach) / (half + _distances(loading, each)))
    return found


def punching_at(bars: Reinforcement, site: ColumnSite, number: int, loadings: Sequence[Loading]) -> ColumnChecks:
    """Under the greatest of a column's reactions. `number` counts from 0."""
    slab, column, forces = bars.slab, site.column, np.array([each.reactions[number] for each in loadings])
    depths, areas = ((of("top_x"), of("top_y")) for of in (bars.depth, bars.area))
    unchecked = ColumnChecks(column, float(forces.max(initial=-math.inf)), PUNCHING_DEPTHS * sum(depths) / 2)
    try:
        if not (len(forces) and np.isfinite(forces).all()):
            raise NotCovered(site.not_covered or "its design reaction is not known")
        if forces.min() < 0:
            raise NotCovered("it holds the slab down, and there is no rule here for upward punching")
        loading = loadings[int(forces.argmax())]
        stress, reach = _least_compression(loading, unchecked) / slab.thickness, unchecked.reach
        for _ in range(2):  # a wider perimeter, outside any links, may run out to an edge
            position, sides = site.position(reach)
            common = slab.concrete, slab.bars, slab.thickness, depths, areas
            section = PunchedSection(*common, position, sides, bool(column.diameter), site.spans_regular, stress)
            found = slab.rules.punching(section, unchecked.force)
            reach = float(found.reach)
    except NotCovered as reason:
        return replace(unchecked, skipped=str(reason))
    is_set_back = sorted(site.gaps)[1 if position == "corner" else 0] > 1 and position != "interior"
    where = f"column {number + 1}, {position}" + ", taken as flush with the edge" * is_set_back
    checks = {
        name: CodeCheck(each, column.x, column.y, where, loading.combination) for name, each in found.checks.items()
    }
    made = replace(unchecked, reach=reach, position=position, checks=checks, links=found.links)
    nearest = np.nanmin(np.where(loading.voided, _distances(loading, made), np.inf), initial=np.inf)
    if math.isfinite(nearest):
        clear = Worked("r_v", float(nearest), "mm", "from the face to the nearest voided slab")
        needed = work("R = c / 2 + r", "mm", found.reach.clause, c=min(column.sides), r=found.reach)
        given = work("R_v = c / 2 + r_v", "mm", c=min(column.sides), r_v=clear)
        checks["solid_zone"] = CodeCheck(Comparison(needed, given), column.x, column.y, where)
    return made


def _distances(loading: Loading, checked: ColumnChecks) -> Values:
    return np.maximum(checked.column.distance(loading.points.x, loading.points.y), 0) + _NEAR


def _least_compression(loading: Loading, checked: ColumnChecks) -> float:
    """Membrane tension near a column lowers its resistance. Compression is not counted on. N/mm."""
    near: Bools = _distances(loading, checked) < 2 * checked.reach
    pull = (loading.points.forces.n_x[near] + loading.points.forces.n_y[near]) / 2
    return -max(float(pull.mean()), 0.0) if near.any() else 0.0
