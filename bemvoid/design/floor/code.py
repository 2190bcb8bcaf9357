"""A design code's checks of a floor whose forces come from a table."""

import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from bemvoid.codes import Combination
from bemvoid.core.arrays import Bools, Floats, Ints
from bemvoid.core.forces import PlacedForces, PlateForces
from bemvoid.design.code_checks import CodeAnswer, CodeChecks, ColumnSite, Loading
from bemvoid.design.code_checks.bending import layer_moments
from bemvoid.design.floor.forces import FloorForces
from bemvoid.design.section_checks.converged import ConvergedChecks
from bemvoid.slab import Slab

_ULTIMATE = re.compile(r"(?i)(?<![a-z])(uls|ultimate|slu|elu|sgn|gzt)(?![a-z])|(?<![\d.,])1[.,]35(?!\d)")
_SERVICE = Combination("service", "", 1.0, 1.0)
#: A sum whose factors are all this large is factored.
_FACTORED = 1.25
#: A case that balances this many times the slab file's load carries other loads too.
_HEAVIER = 1.15


def _basis_of(slab: Slab, forces: FloorForces, case: str, ultimate: Sequence[str]) -> Combination:
    """The loads that a case stands for: the code's strongest combination, or else the whole service load."""
    factors = [factor for factor, _ in forces.origin.sums.get(case, ())]
    is_ultimate = case in ultimate or _ULTIMATE.search(case) or min(factors, default=0) >= _FACTORED
    strongest = max(slab.rules.combinations, key=lambda each: _load_under(slab, each))
    return strongest if is_ultimate else _SERVICE


def _load_under(slab: Slab, combination: Combination) -> float:
    """On the voided slab, MPa."""
    finishes, live = slab.rules.load_parts(slab.load)
    return combination.permanent * (slab.weight(slab.void_fraction) + finishes) + combination.live * live


def _factors_on(slab: Slab, basis: Combination, balanced: float, has_solid: bool) -> dict[Combination, float]:
    """What turns the forces under `basis` into those of each state: the greatest ratio of the loads anywhere.

    Any load beyond the slab file's, up to the `balanced` one, may be permanent or live.
    """
    finishes, live = slab.rules.load_parts(slab.load)
    own = _load_under(slab, basis)
    extra = balanced - own if balanced > _HEAVIER * own else 0.0
    mixes = [
        (slab.weight(voided) + finishes + more_permanent, live + more_live)
        for voided in (slab.void_fraction, *[0] * has_solid)
        for more_permanent, more_live in ((extra / basis.permanent, 0), (0, extra / basis.live))
    ]
    mixes += [(1, 0), (0, 1)] * bool(slab.local_loads)
    factors = {
        each: max((each.permanent * g + each.live * q) / (basis.permanent * g + basis.live * q) for g, q in mixes)
        for each in slab.rules.combinations
    }
    by_state = [max(group, key=factors.__getitem__) for _, group in itertools.groupby(factors, lambda each: each.state)]
    return {each: 1.0 if each.state == basis.state else factors[each] for each in by_state}


@dataclass(frozen=True, eq=False)
class FloorCode:
    """By load case: the `factors` that give each state, and the service load that its forces balance, MPa."""

    checks: CodeChecks
    factors: Mapping[str, Mapping[Combination, float]]
    service_loads: Mapping[str, float]

    @classmethod
    def of(
        cls, section: ConvergedChecks, forces: FloorForces, loads: Mapping[str, float], ultimate: Sequence[str]
    ) -> "FloorCode":
        slab, named = (
            section.slab,
            [forces.case_named(name) for name in ([ultimate] if isinstance(ultimate, str) else ultimate)],
        )
        bases = {case: _basis_of(slab, forces, case, named) for case in loads}
        return cls(
            CodeChecks(section),
            {case: _factors_on(slab, basis, loads[case], bool(forces.solid.any())) for case, basis in bases.items()},
            {
                case: loads[case] * _load_under(slab, _SERVICE) / _load_under(slab, basis)
                for case, basis in bases.items()
            },
        )

    @property
    def is_scaled(self) -> bool:
        return any(size != 1 for own in self.factors.values() for size in own.values())

    def governing_moments(self, forces: FloorForces, run: Ints) -> Ints:
        """Of some rows of one load case, the few that can decide the bars."""
        loading = next(self._loadings(forces, run, ~forces.solid[run]))
        moments = [each for by_layer in layer_moments(self.checks.section.slab, loading) for each in by_layer.values()]
        return run[
            [np.where(loading.voided == voided, each, -1).argmax() for each in moments for voided in (True, False)]
        ]

    def answer(
        self, forces: FloorForces, rows: Ints, sites: Sequence[ColumnSite], reactions: Mapping[str, Sequence[float]]
    ) -> CodeAnswer:
        """From some of the rows."""
        loadings = [
            loading
            for case, every in forces.rows_by_case.items()
            if len(own := np.intersect1d(every, rows, assume_unique=True))
            for loading in self._loadings(forces, own, ~forces.solid[own], reactions.get(case, ()))
        ]
        return self.checks.answer(loadings, sites)

    def at_rows(self, answer: CodeAnswer, forces: FloorForces, run: Ints, voided: bool) -> dict[str, Floats]:
        """Each check's utilisation at some rows of one load case, were the slab voided there or solid."""
        found: dict[str, Floats] = {}
        for loading in self._loadings(forces, run, np.full(len(run), voided)):
            for name, values in self.checks.at_points(answer, loading).items():
                found[name] = np.maximum(values, found.get(name, 0))
        return found

    def _loadings(
        self, forces: FloorForces, rows: Ints, voided: Bools, reactions: Sequence[float] = ()
    ) -> Iterator[Loading]:
        turned, voided = forces.in_void_axes(rows), voided & (self.checks.section.solved is not None)
        for combination, factor in self.factors[forces.case[rows[0]]].items():
            scaled = PlateForces(**{name: factor * values for name, values in turned.items()})
            points = PlacedForces(forces.x[rows], forces.y[rows], scaled)
            yield Loading(combination, points, voided, [factor * each for each in reactions])

    def explained(self, answer: CodeAnswer) -> CodeAnswer:
        """With a note on how its combinations were made from the table."""
        ranges = []
        for state in dict.fromkeys(each.state for each in self.checks.code.combinations):
            sizes = [size for own in self.factors.values() for each, size in own.items() if each.state == state]
            ranges.append(
                " to ".join(dict.fromkeys(f"{size:.2f}" for size in (min(sizes), max(sizes)))) + f" for {state}"
            )
        note = (
            f"Our choice: each load case is scaled in the ratio of the slab file's loads, by {', '.join(ranges)}. "
            "A case counts as factored already if it is named ULS, or is given to --ultimate."
        )
        return replace(answer, notes=(*[note] * self.is_scaled, *answer.notes))
