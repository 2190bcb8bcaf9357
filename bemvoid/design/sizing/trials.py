"""Each candidate is screened by a bound from the solid slab, then on a coarse mesh, then by the full analysis."""

import functools
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from bemvoid.design.code_checks.method import CodeMethod
from bemvoid.design.panel.answers import deflection_check
from bemvoid.design.panel.margin_search import (
    MARGIN_STEP,
    Margins,
    MarginSearch,
    can_have_margins,
    least_passing,
    with_column_zones,
    with_margins,
)
from bemvoid.design.panel.methods import ConvergedMethod, worst_shears
from bemvoid.design.panel.plate_analysis import plate_response
from bemvoid.design.panel.results import governing_of
from bemvoid.design.section_checks.converged import ConvergedChecks
from bemvoid.design.sizing.candidates import Candidate
from bemvoid.plate import Mesh
from bemvoid.slab import Slab

COARSE = Mesh(degree=3, largest=0.2, growth=4)
#: A utilisation on that mesh, over this, is under the real one. Shear along a free edge is the least accurate.
COARSE_SLACK = {"deflection": 1.005, "shear_across": 1.04, "shear_along": 1.15, "bars_across": 1.04, "bars_along": 1.04}
#: Margins up to this share of the span are tried as a cure for deflection or compression. Wider ones add mostly weight.
_WIDEST_CURE = 0.2


class _Outcome(NamedTuple):
    """`slab` has the solid zones that its columns need. `governing` names one of the `utilisations`."""

    slab: Slab
    utilisations: dict[str, float]
    governing: str
    cracks: bool | None = None
    is_complete: bool = True


class _ElasticTrial:
    """One section under the converged checks, which is tried with several margins. Each pair is analysed once."""

    #: The failures that a wider margin may cure, besides shear.
    curable: Collection[str] = ("deflection", "compression_along", "compression_across")

    def __init__(self, checks: ConvergedChecks, is_exact: bool) -> None:
        self._method = ConvergedMethod(checks, None if is_exact else COARSE)
        self._known = dict[Margins, tuple[_Outcome, tuple[float, float]]]()

    def outcome(self, slab: Slab) -> _Outcome:
        return self._analysed(slab)[0]

    def shears(self, slab: Slab) -> tuple[float, float]:
        return self._analysed(slab)[1]

    def _analysed(self, slab: Slab) -> tuple[_Outcome, tuple[float, float]]:
        if slab.margins not in self._known:
            slab = with_column_zones(self._method, slab)
            response = self._method.forces(slab)
            found = self._method.check(slab, response)
            largest = {name: float(values.max()) for name, values in found.utilisations.items()}
            largest["deflection"] = deflection_check(slab, response).utilisation
            if found.tension is None:
                largest = {name: value / COARSE_SLACK[name] for name, value in largest.items()}
                shears, cracks = (largest["shear_along"], largest["shear_across"]), None
            else:
                shears, cracks = worst_shears(found), bool(found.tension.max() > self._method.checks.cracking.value)
            self._known[slab.margins] = _Outcome(slab, largest, governing_of(largest), cracks), shears
        return self._known[slab.margins]


class _CodeTrial:
    """One section under its design code. The code's deflection is that of the cracked slab, in the long term."""

    curable: Collection[str] = ()

    def __init__(self, checks: ConvergedChecks) -> None:
        self._method = CodeMethod(ConvergedMethod(checks))

    def outcome(self, slab: Slab) -> _Outcome:
        slab = with_column_zones(self._method, slab)
        answer = self._method.answer(slab, finds_margins=False)
        return _Outcome(slab, answer.utilisations, answer.governing, is_complete=not answer.skipped)

    def shears(self, slab: Slab) -> tuple[float, float]:
        return self._method.shears(with_column_zones(self._method, slab))


@dataclass
class Trials:
    """`free` lists the axes whose margin is to be found. What was solved lately is remembered."""

    free: tuple[int, ...]
    _solid_deflections: dict[float, float] = field(default_factory=dict)
    _checks: dict[object, ConvergedChecks] = field(default_factory=dict)

    def bounded(self, slab: Slab) -> Candidate:
        """No margins make a slab stiffer than the solid one, nor lighter than without them."""
        if slab.code:  # its limit is not on the elastic deflection
            return Candidate(slab)
        if slab.thickness not in self._solid_deflections:
            solid = replace(slab, void=None)
            stiffness = ConvergedChecks(slab, None).solid_stiffness
            response = plate_response(solid, stiffness, stiffness)
            self._solid_deflections[slab.thickness] = deflection_check(solid, response).utilisation
        lightest = slab.total_load(slab.void_fraction) / slab.total_load(0)
        return Candidate(
            slab, self._solid_deflections[slab.thickness] * lightest / COARSE_SLACK["deflection"], "deflection"
        )

    def coarse(self, slab: Slab) -> Candidate:
        """With margins and a utilisation that are no greater than the real ones."""
        # The coarse mesh is too coarse at a column for its allowances to hold, and saves little time under a code.
        return self.bounded(slab) if slab.column or slab.code else self._settled(slab, is_exact=False)

    def exact(self, slab: Slab) -> Candidate:
        """As `design_slab` would find it."""
        return self._settled(slab, is_exact=True)

    def _settled(self, slab: Slab, is_exact: bool) -> Candidate:
        checks = self._checks_of(slab)
        trial = _CodeTrial(checks) if slab.code else _ElasticTrial(checks, is_exact)
        free = self.free if can_have_margins(slab) else ()
        cured = MarginSearch(trial, slab).where_needed(free) if free else None
        margins = cured or slab.margins
        found = trial.outcome(with_margins(slab, margins))
        failing = {name for name, value in found.utilisations.items() if value > 1}
        if cured and failing and failing.issubset(trial.curable):
            margins = _widened(trial, slab, cured, free)
            found = trial.outcome(with_margins(slab, margins))
        zones, utilisation = found.slab.solid[len(slab.solid) :], found.utilisations[found.governing]
        slab = with_margins(slab, margins)
        return Candidate(slab, utilisation, found.governing, found.cracks, is_exact, zones, found.is_complete)

    def _checks_of(self, slab: Slab) -> ConvergedChecks:
        if slab.cell not in self._checks or slab.cell is None:
            if len(self._checks) >= 32:  # a sphere's fields take megabytes
                del self._checks[next(iter(self._checks))]
            self._checks[slab.cell] = ConvergedChecks.of(slab)
        return self._checks[slab.cell]


def _widened(trial: _ElasticTrial | _CodeTrial, slab: Slab, least: Margins, free: Collection[int]) -> Margins:
    """The lightest cure among widening the margin in x, that in y, and both alike; or `least` if there is none."""

    def widened(axes: Collection[int], more: float) -> Margins:
        return least[0] + more * (0 in axes), least[1] + more * (1 in axes)

    def worst(axes: Collection[int], more: float) -> float:
        return max(trial.outcome(with_margins(slab, widened(axes, more))).utilisations.values())

    cures = []
    for axes in {*((axis,) for axis in free), tuple(free)}:
        widest = (min(_WIDEST_CURE * slab.whole_spans[axis], slab.widest_margins[axis]) - least[axis] for axis in axes)
        room = min(widest) // MARGIN_STEP * MARGIN_STEP
        if room > 0 and worst(axes, room) <= 1:
            more = least_passing(functools.partial(worst, axes), 0, room, slab.governing_span)
            cures.append(widened(axes, more or room))
    return min(cures, key=lambda each: with_margins(slab, each).mean_weight, default=least)
