"""A design code as a method of `design_slab`: the converged plate under each of its combinations, and its checks."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, fields, replace

import numpy as np

from bemvoid.codes import Combination, Worked
from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.forces import PlateForces
from bemvoid.design.code_checks.checks import CodeChecks
from bemvoid.design.code_checks.deflection import CrackedSlab
from bemvoid.design.code_checks.free_edges import EDGE_DEPTHS, edge_means, within_means
from bemvoid.design.code_checks.reinforcement import Reinforcement
from bemvoid.design.code_checks.results import CodeAnswer, CodeCheck, Loading
from bemvoid.design.code_checks.sag import elastic_deflection
from bemvoid.design.code_checks.sites import column_sites
from bemvoid.design.panel.columns import AVERAGING_DEPTHS, mean_depth
from bemvoid.design.panel.loads import Loads
from bemvoid.design.panel.margin_search import MarginSearch, can_have_margins
from bemvoid.design.panel.methods import ConvergedMethod
from bemvoid.design.panel.plate_analysis import Response
from bemvoid.design.panel.spans import is_unbalanced, patterns_left_out
from bemvoid.slab import Slab

#: A point's shear counts as across the voids if that in y alone gives this share of its utilisation.
_MAINLY = 0.7
_FORCES = ("m_x", "m_y", "m_xy", "q_x", "q_y")


@dataclass(frozen=True, eq=False)
class _Combined(Response):
    """The first combination's response, with the forces of them all."""

    loadings: tuple[Loading, ...] = ()


class CodeMethod:
    """It belongs to one section. Its functions take any slab of that section, so other solid parts can be tried."""

    def __init__(self, plate: ConvergedMethod) -> None:
        self._plate, self._checks = plate, CodeChecks(plate.checks)
        self._code = self._checks.code
        self._code.load_parts(plate.checks.slab.load)

    def answer(self, slab: Slab, finds_margins: bool = True) -> CodeAnswer:
        """Every check of the code. If shear fails and `finds_margins`, also the margins that cure it."""
        answer = self._checked(slab, self.shear_forces(slab).loadings, self._deflection(slab))
        margins, shears, across = None, self._shears(answer), self._shears(answer, only_across=True)
        if finds_margins and can_have_margins(slab) and max(shears) > 1:
            margins = MarginSearch(self, slab, {slab.margins: shears}).where_needed()
        local = ["punching and local bending under line and patch loads"] * bool(slab.local_loads)
        local += ["moment transfer to edge and corner columns"] * any(
            each.position in ("edge", "corner") for each in answer.columns
        )
        left_out = patterns_left_out(slab)
        return replace(
            answer,
            smallest_margins=margins,
            across_tubes={"code": max(across)} if slab.cell and not slab.cell.is_closed else {},
            not_checked=(*left_out, *local, *answer.not_checked),
            # A code's own moments for a clamped slab allow for its neighbours.
            limited_by=(*(() if answer.moments else left_out), *answer.limited_by),
            notes=(*answer.notes, *_about_the_forces(slab, any(each.combination.pattern for each in answer.loadings))),
        )

    def shears(self, slab: Slab) -> tuple[float, float]:
        """The greatest utilisations in one-way shear, along and across the voids."""
        return self._shears(self._checked(slab, self.shear_forces(slab).loadings))

    def shear_forces(self, slab: Slab) -> _Combined:
        analysis, loadings = self._plate.analysis(slab), []
        responses = {each: analysis.under(self.loads(slab, each)) for each in self._combinations(slab)}
        first, patterns = next(iter(responses.values())), analysis.patterns
        means_of = functools.cache(lambda solution: edge_means(slab, analysis.plate, first.points, solution.at))
        for combination, full in responses.items():
            reactions = np.array([each.force for each in full.columns])
            is_sheared = self._checks.serves_shear(combination)
            points = within_means(full.points, means_of(full.solution)) if is_sheared else full.points
            loadings.append(Loading(combination, points, full.voided, reactions.tolist()))
            for name, relief in patterns.items() if (live := combination.live) else ():
                left = {key: getattr(full.points.forces, key) - live * getattr(relief.forces, key) for key in _FORCES}
                points = replace(full.points, forces=PlateForces(**left))
                if is_sheared:
                    points = within_means(points, means_of(full.solution) - live * means_of(relief.empty))
                forces = (reactions - live * relief.reactions).tolist()
                loadings.append(Loading(combination._replace(pattern=name), points, full.voided, forces))
        return _Combined(**{each.name: getattr(first, each.name) for each in fields(first)}, loadings=tuple(loadings))

    def solid_needed(self, slab: Slab, response: Response) -> tuple[Values, Bools]:
        assert isinstance(response, _Combined)
        answer = self._checked(slab, tuple(replace(each, voided=response.voided) for each in response.loadings))
        return np.array([column.reach for column in answer.columns]), self._shear_at_points(answer) > 1

    def loads(self, slab: Slab, combination: Combination) -> Loads:
        finishes, live = self._code.load_parts(slab.load)
        permanent, variable = combination.permanent, combination.live
        if permanent == variable == 1:
            return Loads.service(slab)
        return Loads(permanent * finishes + variable * live, permanent, max(permanent, variable))

    def _combinations(self, slab: Slab) -> list[Combination]:
        """One with smaller factors than another of its state can govern only where one load relieves another."""
        every = self._code.combinations
        return [
            each
            for each in every
            if slab.local_loads
            or is_unbalanced(slab)
            or not any(o.state == each.state and o.permanent > each.permanent and o.live >= each.live for o in every)
        ]

    def _checked(
        self, slab: Slab, loadings: tuple[Loading, ...], deflection: Callable[[Reinforcement], CodeCheck] | None = None
    ) -> CodeAnswer:
        sites = column_sites(slab.column, ((0, slab.span_x), (0, slab.span_y)), slab.edges.kinds)
        return self._checks.answer(loadings, sites, self._slab_moments(slab), deflection)

    def _slab_moments(self, slab: Slab) -> dict[str, Worked]:
        """The code's own, if the slab is clamped on four sides. Half of such a slab counts too."""
        kinds = slab.edges.kinds
        if slab.column or not all(set(pair) - {"symmetry"} == {"clamped"} for pair in (kinds[:2], kinds[2:])):
            return {}
        loads = self.loads(slab, self._code.combinations[0])
        return self._code.slab_moments(loads.own_weight * slab.mean_weight + loads.imposed, slab.whole_spans)

    def _deflection(self, slab: Slab) -> Callable[[Reinforcement], CodeCheck]:
        code, lasting, analysis = self._code, self._code.combinations[-1], self._plate.analysis(slab)
        if code.cracking_state:
            cracking = next(each for each in code.combinations if each.state == code.cracking_state)
            loads = self.loads(slab, cracking), cracking.live, self.loads(slab, lasting)
            cracked = CrackedSlab(self._plate.checks, analysis, *loads)
            return functools.cache(lambda bars: cracked.check(bars, lasting))
        factor = code.creep_factor(slab.concrete, slab.thickness * (1 - slab.void_fraction))
        check = elastic_deflection(slab, analysis.under(self.loads(slab, lasting)), analysis.empties, lasting, factor)
        return lambda _: check

    def _shear_at_points(self, answer: CodeAnswer, only_across: bool = False) -> Floats:
        """The worst of the combinations. With `only_across`, that in the voided slab under the shear in y alone."""
        found = []
        for each in answer.loadings:
            forces = each.points.forces
            across = replace(each.points, forces=replace(forces, q_x=0, q_y=forces.q_y * each.voided))
            found.append(self._checks.shear_at_points(answer, replace(each, points=across) if only_across else each))
        return np.max(found, axis=0)

    def _shears(self, answer: CodeAnswer, only_across: bool = False) -> tuple[float, float]:
        across = self._shear_at_points(answer, only_across=True)
        both, forces = across if only_across else self._shear_at_points(answer), answer.loadings[0].points.forces
        in_y = np.where(answer.loadings[0].voided, across >= _MAINLY * both, np.abs(forces.q_y) > np.abs(forces.q_x))
        return float(both.max(initial=0, where=~in_y)), float(both.max(initial=0, where=in_y))


def _about_the_forces(slab: Slab, has_patterns: bool) -> list[str]:
    depth = mean_depth(slab)
    notes = {
        "The live load is placed on all spans, on alternate spans and on two adjacent spans, in strips across the "
        "whole floor. We have not confirmed this rule."
        + " Line and patch loads are taken off the empty spans."
        * bool(slab.local_loads): has_patterns,
        "Our choice: line and patch loads are not marked as permanent or live, so in each combination they take the "
        "larger factor.": bool(slab.local_loads),
        f"Our choice: the moment at a column's face is the mean over its side plus {AVERAGING_DEPTHS * depth:.0f} mm "
        "each way.": bool(slab.column),
        f"Our choice: the shear along a free edge is the mean over {EDGE_DEPTHS * depth:.0f} mm from it. The edge "
        "needs U-bars to carry the twisting moment.": "free" in slab.edges.kinds,
    }
    return [text for text, applies in notes.items() if applies]
