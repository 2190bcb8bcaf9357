"""The shear at which each void's web cracks and breaks, by cohesive cracks. It is not what the search minimises."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from bemvoid.cell import CellResult
from bemvoid.codes import Concrete
from bemvoid.core.errors import InputError
from bemvoid.studies.best_void.problem import VoidProblem

_USUAL_STRENGTH = 30.0


@dataclass(frozen=True)
class WebStrengths:
    """Estimates for plain concrete, not design strengths. What could not be found is NaN.

    Attributes:
        lever: The moment over the shear of the load with the greatest shear, mm; 0 if no load has a shear.
        first_crack: By the void's name, the shear at the first crack, N/mm.
        peak: Likewise, the greatest shear that the web carries.
        notes: The concrete, the limits of the estimate, and why any value is not defined.
    """

    lever: float
    first_crack: dict[str, float]
    peak: dict[str, float]
    notes: tuple[str, ...]


def web_strengths(problem: VoidProblem, voids: Mapping[str, CellResult]) -> WebStrengths:
    from bemvoid.fracture import Softening, crack_cell
    from bemvoid.fracture.results import ESTIMATE

    moment, shear = max(problem.loads, key=lambda load: (abs(load[1]), abs(load[0])), default=(0, 0))
    lever = moment / abs(shear) if shear else 0.0
    levers = {lever, -lever} if problem.reversible and problem.symmetry == "single" else {lever}
    concrete = Concrete(problem.strength) if problem.strength else problem.concrete or Concrete(_USUAL_STRENGTH)
    first_crack, peak, notes = dict.fromkeys(voids, math.nan), dict.fromkeys(voids, math.nan), []
    for name, result in voids.items():
        try:
            material = Softening.of_concrete(concrete), concrete.elastic_modulus
            webs = [crack_cell(result.cell, *material, each, poisson=problem.poisson) for each in sorted(levers)]
        except InputError as error:
            notes.append(f"the web's strength is not defined here; see `bemvoid crack`: {error}")
            continue
        first_crack[name], peak[name] = np.min([(web.first_crack, web.peak) for web in webs], axis=0).tolist()
        notes += [f"with the {name} void, {note}" for web in webs for note in web.notes if note != ESTIMATE]
    if not all(map(math.isnan, peak.values())):
        source = "" if problem.strength or problem.concrete else " (assumed; give strength)"
        notes.append(
            f"the web's two shears are from cohesive cracks, with f_ck = {concrete.strength:g} MPa{source} and a "
            f"moment of {lever:.4g} mm times the shear: {ESTIMATE}"
        )
    return WebStrengths(lever, first_crack, peak, tuple(dict.fromkeys(notes)))
