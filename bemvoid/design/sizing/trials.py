"""Three ever closer looks at one candidate: a bound from the solid slab, a coarse plate, and the real one."""

import functools
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace

from bemvoid.design.panel.margin_search import MARGIN_STEP, Margins, least_passing, margins_where_needed
from bemvoid.design.panel.plate_analysis import plate_response
from bemvoid.design.panel.verification import SHEARS, deflection_check
from bemvoid.design.section_checks.converged import ConvergedChecks
from bemvoid.design.sizing.candidates import Candidate
from bemvoid.plate import Mesh
from bemvoid.slab import Slab

COARSE = Mesh(degree=3, largest=0.2, growth=4)
#: A utilisation on that mesh, over this, is under the real one. Shear along a free edge is the least accurate.
COARSE_SLACK = {"deflection": 1.005, "shear_across": 1.04, "shear_along": 1.15, "bars_across": 1.04, "bars_along": 1.04}
#: Margins up to this share of the span are tried as a cure for deflection or compression. Wider ones add mostly weight.
_WIDEST_CURE = 0.2
_CURABLE = {"deflection", "compression_along", "compression_across"}

_Utilisations = Callable[[Margins], dict[str, float]]


@dataclass
class Trials:
    """`free` lists the axes whose margin is to be found. What was solved lately is remembered."""

    free: tuple[int, ...]
    _solid_deflections: dict[float, float] = field(default_factory=dict)
    _checks: dict[object, ConvergedChecks] = field(default_factory=dict)

    def bounded(self, slab: Slab) -> Candidate:
        """No margins make a slab stiffer than the solid one, nor lighter than without them."""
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
        return self._settled(slab, is_exact=False)

    def exact(self, slab: Slab) -> Candidate:
        """As `design_slab` would find it."""
        return self._settled(slab, is_exact=True)

    def _settled(self, slab: Slab, is_exact: bool) -> Candidate:
        checks = self._checks_of(slab)

        def with_margins(margins: Margins) -> Slab:
            return slab if margins == slab.margins else replace(slab, margin_x=margins[0], margin_y=margins[1])

        @functools.cache
        def utilisations(margins: Margins) -> dict[str, float]:
            return _utilisations(checks, with_margins(margins), is_exact)

        def shear_with(margins: Margins) -> tuple[float, float]:
            along, across = (utilisations(margins)[name] for name in SHEARS)
            return along, across

        margins, free = slab.margins, self.free if slab.cell else ()
        if free and (cured := margins_where_needed(shear_with, slab, free)):
            failing = {name for name, value in utilisations(cured).items() if value > 1} - {"tension"}
            margins = _widened(slab, cured, free, utilisations) if failing and failing <= _CURABLE else cured
        found = dict(utilisations(margins))
        cracks = found.pop("tension") > 1 if is_exact else None
        governing = max(found, key=found.__getitem__)
        return Candidate(with_margins(margins), found[governing], governing, cracks, is_exact)

    def _checks_of(self, slab: Slab) -> ConvergedChecks:
        if slab.cell not in self._checks or slab.cell is None:
            if len(self._checks) >= 32:  # a sphere's fields take megabytes
                del self._checks[next(iter(self._checks))]
            self._checks[slab.cell] = ConvergedChecks.of(slab)
        return self._checks[slab.cell]


def _utilisations(checks: ConvergedChecks, slab: Slab, is_exact: bool) -> dict[str, float]:
    response = plate_response(slab, checks.stiffness, checks.solid_stiffness, None if is_exact else COARSE)
    criteria = checks.criteria if is_exact else checks.criteria_without_stress
    found = criteria.evaluate(response.points.forces, response.voided)
    largest = {name: float(values.max()) for name, values in found.utilisations.items()}
    largest["deflection"] = deflection_check(slab, response).utilisation
    if found.tension is None:
        return {name: value / COARSE_SLACK[name] for name, value in largest.items()}
    return largest | {"tension": float(found.tension.max()) / checks.cracking.value}


def _widened(slab: Slab, least: Margins, free: Collection[int], utilisations: _Utilisations) -> Margins:
    """The lightest cure among widening the margin in x, that in y, and both alike; or `least` if there is none."""

    def widened(axes: Collection[int], more: float) -> Margins:
        return least[0] + more * (0 in axes), least[1] + more * (1 in axes)

    def worst(axes: Collection[int], more: float) -> float:
        return max(value for name, value in utilisations(widened(axes, more)).items() if name != "tension")

    cures = []
    for axes in {*((axis,) for axis in free), tuple(free)}:
        widest = (min(_WIDEST_CURE * slab.whole_spans[axis], slab.widest_margins[axis]) - least[axis] for axis in axes)
        room = min(widest) // MARGIN_STEP * MARGIN_STEP
        if room > 0 and worst(axes, room) <= 1:
            more = least_passing(functools.partial(worst, axes), 0, room, slab.governing_span)
            cures.append(widened(axes, more or room))
    return min(cures, key=lambda each: replace(slab, margin_x=each[0], margin_y=each[1]).mean_weight, default=least)
