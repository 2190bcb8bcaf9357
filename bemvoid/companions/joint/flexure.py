"""The tip load at which the slab's full width fails in hogging at the column's face."""

import numpy as np

from bemvoid.codes import aij
from bemvoid.companions.joint.model import Joint
from bemvoid.core.arrays import Values

ULTIMATE_STRAIN = 0.003


def yield_moment(bar_force: float, depth: float) -> float:
    """M_y = 0.9 d Σ a σ_y, in N·mm."""
    return 0.9 * depth * bar_force


def flexural_load(joint: Joint) -> float:
    """The paper's flexural strength, with every top bar in the full width at yield.

    Args:
        joint: The column with its slab.

    Returns:
        The tip load P_mu = M_y/L_o, N.
    """
    force = sum(area * strength for area, strength in _layer(joint, joint.strip_bars.top_area))
    return yield_moment(force, joint.effective_depth) / joint.arm


def stress_block_factor(strength: float) -> float:
    """ACI's β_1 = 0.85 − 0.05 (σ_B − 28)/7, from 0.65 to 0.85. σ_B in MPa."""
    return min(max(0.85 - 0.05 * (strength - 28) / 7, 0.65), 0.85)


def stress_block_load(joint: Joint) -> float:
    """The flexural strength by ACI's stress block, with elastic-plastic bars at depths d and D − d (inferred).

    Args:
        joint: The column with its slab.

    Returns:
        The tip load, N.
    """
    from scipy.optimize import brentq

    strength, strip, top_depth = joint.concrete.strength, joint.strip_bars, joint.effective_depth
    layers = ((top_depth, strip.top_area), (joint.thickness - top_depth, strip.bottom_area))
    depths, areas, yields = np.array([(depth, *bars) for depth, area in layers for bars in _layer(joint, area)]).T

    def tensions(axis: float) -> Values:
        return areas * np.clip(aij.STEEL_MODULUS * ULTIMATE_STRAIN * (depths / axis - 1), -yields, yields)

    factor = stress_block_factor(strength)
    compression_per_depth = 0.85 * strength * factor * joint.width
    axis = brentq(lambda axis: tensions(axis).sum() - compression_per_depth * axis, 1e-100 * top_depth, top_depth)
    return float(tensions(axis) @ (depths - factor * axis / 2)) / joint.arm


def _layer(joint: Joint, strip_area: float) -> list[tuple[float, float]]:
    """Area and yield stress of each kind of bar in one layer. The outer bars' number is not rounded (inferred)."""
    layer = [(strip_area, joint.strip_bars.yield_stress)]
    if outer := joint.outer_bars:
        layer.append(((joint.width - joint.strip_width) / outer.spacing * outer.area, outer.yield_stress))
    return layer
