"""Whether the sizes of a floor's forces suit the units in which they were read."""

import functools

import numpy as np

from bemvoid.core.errors import InputError
from bemvoid.core.quantities import KN
from bemvoid.design.floor.forces import MEMBRANE_FORCES, MOMENTS, SHEARS, FloorForces
from bemvoid.slab import Slab

#: Fewer rows than this may all lie where the moments are small.
_FEWEST_ROWS = 25
#: A nominal stress of this many times the concrete's strength is no design, however poor.
_CRUSHING = 3.0
#: No floor spans fewer thicknesses than the first, and hardly any fewer than the second.
_SHORTEST, _SHORT = 2, 5


def unlikely_sizes(forces: FloorForces, slab: Slab) -> list[str]:
    """Sentences on forces that no floor of this section could have. Those of a table are refused instead."""
    t, strength, rows, origin = slab.thickness, slab.concrete.strength, forces.is_complete, forces.origin
    kinds = {
        "moments": (MOMENTS, "kN m/m", KN, _CRUSHING * strength * t**2 / 6, "N m/m"),
        "shears": (SHEARS, "kN/m", 1.0, strength * t, "N/m"),
        "membrane forces": (MEMBRANE_FORCES, "kN/m", 1.0, _CRUSHING * strength * t, "N/m"),
    }
    found, is_zero = [], True
    for kind, (members, unit, scale, greatest, likelier) in kinds.items():
        sizes = functools.reduce(np.maximum, (np.abs(getattr(forces, name)) for name in members))[rows]
        is_zero &= not sizes.any()
        if origin.path and origin.unstated.isdisjoint(members):
            continue
        # The lower quantile lets a mistake in a few rows pass; those rows then simply fail.
        if (typical := np.quantile(sizes, 0.75, method="lower")) > greatest:
            found.append(
                f"The {kind} are typically {typical / scale:.3g} {unit}, far more than {t:g} mm of concrete can carry. "
                f"Are they in {likelier}?"
            )
        span = (_SHORTEST if origin.path else _SHORT) * t
        is_telling = members == MOMENTS and (len(sizes) >= _FEWEST_ROWS or not origin.path)
        if is_telling and 0 < sizes.max() < slab.weight(slab.void_fraction) * span**2 / 8:
            found.append(
                f"The moments reach only {sizes.max() / scale:.3g} {unit}, less than own weight gives over a span of "
                f"{span:g} mm. Are they in {'MN' if origin.path else 'kN'} m/m?"
            )
    if found and origin.path:
        raise InputError(
            f'{origin.path}: t{found[0][1:]} If so, state the unit in the heading, as in "m_x (N m/m)", or give '
            "--units, such as --units N,mm"
        )
    if is_zero:
        return ["Every force is zero, so the table holds no load. Solve the model, and save the table again."]
    return [f"{text} FloorForces takes N and mm, so 30 kN m/m is 30e3." for text in found]
