"""A design code as a method of `design_slab`: the converged plate under each of its combinations, and its checks."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from bemvoid.codes import Combination, Comparison, Worked, work
from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.forces import PlacedForces
from bemvoid.design.code_checks.checks import CodeChecks
from bemvoid.design.code_checks.deflection import CrackedSlab
from bemvoid.design.code_checks.free_edges import EDGE_DEPTHS, with_edge_means
from bemvoid.design.code_checks.reinforcement import Reinforcement
from bemvoid.design.code_checks.results import CodeAnswer, CodeCheck, Loading
from bemvoid.design.code_checks.sites import column_sites
from bemvoid.design.panel.columns import AVERAGING_DEPTHS, mean_depth
from bemvoid.design.panel.loads import Loads
from bemvoid.design.panel.margin_search import MarginSearch, can_have_margins
from bemvoid.design.panel.methods import ConvergedMethod
from bemvoid.design.panel.plate_analysis import Response
from bemvoid.slab import Slab

#: A point's shear counts as across the voids if that in y alone gives this share of its utilisation.
_MAINLY = 0.7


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
        is_continuous = slab.column or {"clamped", "spring", "symmetry"} & set(slab.edges.kinds)
        local = ["punching and local bending under line and patch loads"] * bool(slab.local_loads)
        local += ["moment transfer to edge and corner columns"] * any(
            each.position in ("edge", "corner") for each in answer.columns
        )
        return replace(
            answer,
            smallest_margins=margins,
            across_tubes={"code": max(across)} if slab.cell and not slab.cell.is_closed else {},
            not_checked=(*["live load on some spans only"] * bool(is_continuous), *local, *answer.not_checked),
            notes=(*answer.notes, *_about_the_forces(slab)),
        )

    def shears(self, slab: Slab) -> tuple[float, float]:
        """The greatest utilisations in one-way shear, along and across the voids."""
        return self._shears(self._checked(slab, self.shear_forces(slab).loadings))

    def shear_forces(self, slab: Slab) -> _Combined:
        responses = {each: self._plate.forces(slab, self.loads(slab, each)) for each in self._combinations(slab)}
        loadings = (
            Loading(
                combination,
                self._points(slab, combination, each),
                each.voided,
                [column.force for column in each.columns],
            )
            for combination, each in responses.items()
        )
        return _Combined(**vars(next(iter(responses.values()))), loadings=tuple(loadings))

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

    def _points(self, slab: Slab, combination: Combination, response: Response) -> PlacedForces:
        return with_edge_means(slab, response) if self._checks.serves_shear(combination) else response.points

    def _combinations(self, slab: Slab) -> list[Combination]:
        """Where every load is uniform, one with smaller factors than another of its state cannot govern."""
        every = self._code.combinations
        return [
            each
            for each in every
            if slab.local_loads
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
        code, lasting = self._code, self._code.combinations[-1]
        if code.cracking_state:
            cracking = self.loads(slab, next(each for each in code.combinations if each.state == code.cracking_state))
            elastic = self._plate.forces(slab, cracking).solution
            assert elastic
            cracked = CrackedSlab(self._plate.checks, slab, elastic, cracking, self.loads(slab, lasting))
            return functools.cache(lambda bars: cracked.check(bars, lasting))
        peak = self._plate.forces(slab, self.loads(slab, lasting)).deflection
        factor = code.creep_factor(slab.concrete, slab.thickness * (1 - slab.void_fraction))
        demand = work("w = K * w_e", "mm", K=factor, w_e=Worked("w_e", peak.value, "mm", "elastic, from the plate"))
        check = CodeCheck(Comparison(demand, code.deflection_limit(slab.governing_span)), peak.x, peak.y, "", lasting)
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


def _about_the_forces(slab: Slab) -> list[str]:
    depth = mean_depth(slab)
    notes = {
        "Our choice: line and patch loads are not marked as permanent or live, so in each combination they take the "
        "larger factor.": bool(slab.local_loads),
        f"Our choice: the moment at a column's face is the mean over its side plus {AVERAGING_DEPTHS * depth:.0f} mm "
        "each way.": bool(slab.column),
        f"Our choice: the shear along a free edge is the mean over {EDGE_DEPTHS * depth:.0f} mm from it. The edge "
        "needs U-bars to carry the twisting moment.": "free" in slab.edges.kinds,
    }
    return [text for text, applies in notes.items() if applies]
