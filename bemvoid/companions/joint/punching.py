"""Punching under shear and moment together: V_u/V_o + M_u/M_o = 1, in N and mm.

The paper gives only its two formulas for openings. The other terms are unconfirmed AIJ rules for an interior
column and inferred for the rest, and our reading of them is calibrated on the paper's nine results.
"""

from dataclasses import dataclass

from bemvoid.codes import aij
from bemvoid.codes.materials import Concrete
from bemvoid.companions.joint.flexure import yield_moment
from bemvoid.companions.joint.model import Joint
from bemvoid.core.errors import InputError
from bemvoid.core.quantities import KN
from bemvoid.core.records import Record

#: τ_tu over τ_u (unconfirmed).
TORSION_FACTOR = 6


@dataclass(frozen=True)
class Punching(Record):
    """The terms of V_u/V_o + M_u/M_o = 1.

    Attributes:
        shear_capacity: V_o, N.
        flexure: M_f, the moment that the bars carry, N mm.
        shear: M_s, the moment that shear on the fronts carries, N mm.
        torsion: M_t, the moment that torsion on the sides carries, N mm.
        load: P_p, the tip load at which the column punches, N.
        moment: M_u, which the column takes at that load, N mm.
    """

    shear_capacity: float
    flexure: float
    shear: float
    torsion: float
    load: float
    moment: float

    @property
    def moment_capacity(self) -> float:
        """M_o."""
        return self.flexure + self.shear + self.torsion


def punching_strength(joint: Joint) -> Punching:
    """Find when the column punches through. If gravity alone does that, an `InputError` is raised.

    Args:
        joint: With any openings and gravity shear.

    Returns:
        The tip load, and its terms.
    """
    capacity, gravity = shear_capacity(joint), joint.load.gravity_shear
    if gravity >= capacity:
        raise InputError(
            f"the gravity shear of {gravity / KN:.5g} kN is not below the punching capacity V_o of "
            f"{capacity / KN:.5g} kN: the column punches through under gravity alone, and can take no lateral load"
        )
    moments = flexure_moment(joint), shear_moment(joint), torsion_moment(joint)
    load = (1 - gravity / capacity) / (joint.lever / sum(moments) + joint.shear_per_load / capacity)
    return Punching(capacity, *moments, load, load * joint.lever)


def shear_strength(concrete: Concrete) -> float:
    """τ_u = 0.335 √σ_B, in MPa (unconfirmed). Lightweight concrete has 0.9 of that, as of the AIJ's allowable shear."""
    return 0.335 * concrete.strength**0.5 * (aij.LIGHTWEIGHT_SHEAR if concrete.is_lightweight else 1.0)


def shear_capacity(joint: Joint) -> float:
    """V_o = τ_u d times the perimeter that the openings leave."""
    side, front = joint.critical_section
    perimeter = joint.fronts * (front - joint.openings.front) + joint.sides * (side - joint.openings.side)
    return shear_strength(joint.concrete) * joint.shear_depth * perimeter


def flexure_moment(joint: Joint) -> float:
    """M_f, from the bars within b_f: the top ones on the hogging face, and the bottom ones on any sagging face."""
    bars = joint.strip_bars
    whole = joint.column.across if joint.method.flexural_width == "column" else joint.critical_section[1]
    share = max(whole - joint.openings.front, 0) / joint.strip_width
    area = sum((bars.top_area, bars.bottom_area)[: joint.fronts])
    return yield_moment(share * area * bars.yield_stress, joint.shear_depth)


def shear_moment(joint: Joint) -> float:
    """M_s = n_f τ_u (b_2 − L_op) d b_1/2. The paper's (8) is its case n_f = 1, n_s = 2."""
    side, front = joint.critical_section
    force = shear_strength(joint.concrete) * (front - joint.openings.front) * joint.shear_depth
    return joint.fronts * force * side / 2


def torsion_moment(joint: Joint) -> float:
    """M_t = n_s τ_tu (d²/2)(b_1 − d/3). An opening cuts a side in two, and each piece loses d/3: the paper's (7).

    The second d/3 is limited to the opening's own length, so that a vanishing opening takes nothing.
    """
    depth, opening = joint.shear_depth, joint.openings.side
    length = max(joint.critical_section[0] - opening - depth / 3 - min(opening, depth / 3), 0)
    return joint.sides * TORSION_FACTOR * shear_strength(joint.concrete) * depth**2 / 2 * length
