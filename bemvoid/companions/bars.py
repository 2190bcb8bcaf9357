"""Bars in a slab section: where they lie, the cracked section, and how far they pull out of a support.

Equation numbers are those of Ino, Ito, Suginome and Uematsu (1992). Bar areas are per width, in mm²/mm.
"""

import numpy as np

from bemvoid.codes import aij
from bemvoid.companions.ranges import ROUNDING
from bemvoid.core.arrays import Values
from bemvoid.core.errors import InputError
from bemvoid.core.quantities import CM, TF_CM2

#: From the face to the centre of the bars of the short span and of the long span, under 30 mm of cover (inferred).
BAR_INSETS = (35.0, 45.0)
#: The bond creep coefficient k of (3), for bars pulled from one side of a support and from both.
BOND_CREEP = {"one-sided": 1.0, "two-sided": 0.25}
#: Equation (4) is u_0 = σ/(257 − 35 σ) in cm and tf/cm².
_INITIAL_BOND = 257 * TF_CM2 / CM
_SOFTENING = 35 / CM
#: The pole of (4).
PULL_OUT_STRESS = _INITIAL_BOND / _SOFTENING


def bar_stress(moment: Values, area: Values, depth: Values) -> Values:
    """σ = M/(a j), with j = 7d/8."""
    return moment / (area * aij.lever_arm(depth))


def require_elastic(stress: float, yield_stress: float) -> None:
    """Refuse a bar stress above the yield stress. Both are in MPa."""
    if stress > yield_stress * (1 + ROUNDING):
        raise InputError(
            f"the top bars' stress is {stress:.4g} MPa, above their yield stress of {yield_stress:.4g} MPa; "
            "the pull-out law holds only for elastic bars, so there is no answer"
        )


def neutral_axis_ratio(np_t: Values, gamma: Values = 0.0, compression_depth_ratio: Values = 0.0) -> Values:
    """x_n of (2), from n p_t, γ = a_c/a_t and d_c/d. Rearranged so that nothing cancels when n p_t is large."""
    first_moment = 1 + gamma * compression_depth_ratio
    return 2 * first_moment / (np.sqrt((1 + gamma) ** 2 + 2 * first_moment / np_t) + 1 + gamma)


def cracked_inertia(transformed_area: Values, depth: Values) -> Values:
    """Second moment per width of a cracked section with tension bars only, whose area times n is given."""
    axis = depth * neutral_axis_ratio(transformed_area / depth)
    return axis**3 / 3 + transformed_area * (depth - axis) ** 2


def one_sided_elongation(stress: Values) -> Values:
    """u_0 of (4), in mm: the short-term pull-out of a bar anchored in an end support. Stress in MPa."""
    return stress / (_INITIAL_BOND - _SOFTENING * stress)


def one_sided_secant(elongation: Values) -> Values:
    """σ/u_0 of (4) at a given u_0, in MPa/mm."""
    return _INITIAL_BOND / (1 + _SOFTENING * elongation)


def two_sided_elongation(stress: Values, steel_modulus: float, beam_width: float) -> Values:
    """u_0 of (5), in mm: 0.8 (σ/E_s)(W_b/2), for a bar that runs through the beam into the next slab."""
    return 0.8 * stress / steel_modulus * beam_width / 2


def edge_rotation(elongation: Values, neutral_axis: Values, depth: Values) -> Values:
    """θ = u/((1 − x_n) d) of (1), in radians."""
    return elongation / ((1 - neutral_axis) * depth)
