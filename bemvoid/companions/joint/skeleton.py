"""The trilinear curve of tip load against tip deflection."""

from dataclasses import dataclass

import numpy as np

from bemvoid.codes import aij
from bemvoid.companions.joint.flexure import stress_block_load
from bemvoid.companions.joint.model import Joint
from bemvoid.companions.joint.stiffness import full_width_stiffness
from bemvoid.core.arrays import Values
from bemvoid.core.errors import InputError
from bemvoid.core.numbers import float_arguments
from bemvoid.core.quantities import KN
from bemvoid.core.records import Record

#: The paper halves Sugano's secant stiffness for a flat plate.
FLAT_PLATE_FACTOR = 0.5


@dataclass(frozen=True)
class Skeleton(Record):
    """Tip load against tip deflection: straight to cracking, straight to yield, then flat (inferred).

    Args:
        initial_stiffness: K_1, N/mm.
        cracking_load: In N.
        yield_load: In N.
        alpha_y: Sugano's ratio of the secant stiffness at yield.
    """

    initial_stiffness: float
    cracking_load: float
    yield_load: float
    alpha_y: float

    @property
    def yield_stiffness(self) -> float:
        """K_y, the secant at yield."""
        return FLAT_PLATE_FACTOR * self.alpha_y * self.initial_stiffness

    @property
    def cracking_deflection(self) -> float:
        """At the tip, mm."""
        return self.cracking_load / self.initial_stiffness

    @property
    def yield_deflection(self) -> float:
        """At the tip, mm."""
        return self.yield_load / self.yield_stiffness

    @float_arguments
    def load_at(self, deflection: Values) -> Values:
        """Read the curve.

        Args:
            deflection: At the tip, mm; zero or more. It may be an array.

        Returns:
            The tip load, N.
        """
        corners = (0, self.cracking_deflection, self.yield_deflection), (0, self.cracking_load, self.yield_load)
        if np.any(deflection < 0):
            raise InputError("the skeleton curve is for hogging; give a deflection of zero or more")
        return np.interp(deflection, *corners)


def skeleton_curve(joint: Joint) -> Skeleton:
    """Find the trilinear curve. Only the column strip cracks, with its bars ignored (inferred); the full width yields.

    Args:
        joint: The column with its slab.

    Returns:
        The curve. If the slab would yield before it cracks, an `InputError` is raised.
    """
    cracking_moment = aij.cracking_stress(joint.concrete.strength) * joint.strip_width * joint.thickness**2 / 6
    skeleton = Skeleton(
        initial_stiffness=joint.method.width_ratio * full_width_stiffness(joint),
        cracking_load=cracking_moment / joint.arm,
        yield_load=stress_block_load(joint),
        alpha_y=yield_stiffness_ratio(joint),
    )
    if skeleton.cracking_load >= skeleton.yield_load:
        raise InputError(
            f"there is no skeleton curve: the slab cracks at {skeleton.cracking_load / KN:.3g} kN, "
            f"but has only enough bars for {skeleton.yield_load / KN:.3g} kN"
        )
    if skeleton.yield_stiffness >= skeleton.initial_stiffness:
        raise InputError(
            f"there is no skeleton curve: Sugano's alpha_y is {skeleton.alpha_y:.3g}, which would make the slab "
            "stiffer at yield than before it cracks"
        )
    return skeleton


def yield_stiffness_ratio(joint: Joint) -> float:
    """Sugano's α_y = (0.043 + 1.64 n p_t + 0.043 a/D)(d/D)², with no axial force.

    Inferred: a = L_o, and p_t is the column strip's.
    """
    thickness, n = joint.thickness, aij.STEEL_MODULUS / joint.concrete.elastic_modulus
    p_t = joint.strip_bars.top_area / (joint.strip_width * thickness)
    return (0.043 + 1.64 * n * p_t + 0.043 * joint.arm / thickness) * (joint.effective_depth / thickness) ** 2
