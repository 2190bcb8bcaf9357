"""Equation 2 as the verdict uses it: where it describes the slab, and carried on plainly where it stops doing so."""

from dataclasses import replace

import numpy as np

from bemvoid.companions.long_term.regression import (
    EQUATION_2,
    LEAST_LIVE_LOAD,
    SHORTEST_SPAN,
    levels_of,
)
from bemvoid.companions.long_term.slab import CreepingConcrete, FixedSlab
from bemvoid.core.quantities import M

_STRONGEST, _OLDEST = 24.0, 28.0  # the study's highest levels, in MPa and days


def checked_regression(slab: FixedSlab) -> float:
    """Equation 2 in mm, bounded so that no slab is judged worse for being thicker, or better for carrying more.

    Inside the study's range it is nearly always equation 2 itself. Our rules elsewhere are those of `_carried_on`.
    The live load's own term falls as that load rises, so the largest value under any lighter one is a floor. That is
    at the study's lightest load, or at the one that puts α at the parabola's lowest point.
    """
    if slab.load.live <= LEAST_LIVE_LOAD:
        return _carried_on(slab)
    lightest = _under(slab, LEAST_LIVE_LOAD)
    at_vertex = np.interp(
        slab.nominal_thickness / EQUATION_2.best_alpha,
        (lightest.code_thickness, slab.code_thickness),
        (LEAST_LIVE_LOAD, slab.load.live),
    )
    return max(map(_carried_on, (slab, lightest, _under(slab, float(at_vertex)))))


def _under(slab: FixedSlab, live: float) -> FixedSlab:
    return replace(slab, load=replace(slab.load, live=live), thickness=slab.nominal_thickness, thickness_factor=None)


def _carried_on(slab: FixedSlab) -> float:
    """From the edge of the study's range: as 1/t³ past the parabola's lowest point, in proportion to a span under 4 m,
    and as 1/E for concrete that is stiffer in the long term than any that was studied.
    """
    concrete, vertex = slab.concrete, EQUATION_2.best_alpha
    studied = CreepingConcrete(
        min(concrete.strength, _STRONGEST), concrete.slump_factor, min(concrete.loading_age, _OLDEST)
    )
    alpha, span = min(slab.alpha, vertex), max(slab.short_span, SHORTEST_SPAN)
    levels = levels_of(slab, least_live_load=LEAST_LIVE_LOAD) | {"alpha": alpha, "span": span / M}
    softness = min(studied.effective_modulus / concrete.effective_modulus, 1.0)
    return max(EQUATION_2.at(levels), 0.0) * (alpha / slab.alpha) ** 3 * slab.short_span / span * softness
