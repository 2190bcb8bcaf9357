"""The moments for which bars along x and y are sized, after Wood and Armer."""

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.core.forces import PlateForces


def design_moments(forces: PlateForces, lever_arms: tuple[float, float]) -> dict[str, Floats]:
    """Those of the layers `top_x`, `bottom_x`, `top_y` and `bottom_y`, N mm/mm, never negative.

    Each face takes half of any membrane force, which counts as that times the lever arm.
    """
    arm_x, arm_y = lever_arms
    moments: dict[str, Floats] = {}
    for face, sign in (("top", -1), ("bottom", 1)):
        m_x, m_y = sign * forces.m_x + forces.n_x * arm_x / 2, sign * forces.m_y + forces.n_y * arm_y / 2
        twisting = np.abs(sign * forces.m_xy + forces.n_xy * (arm_x + arm_y) / 4)
        moments |= {f"{face}_x": _with_twisting(m_x, m_y, twisting), f"{face}_y": _with_twisting(m_y, m_x, twisting)}
    return {layer: moments[layer] for layer in ("top_x", "bottom_x", "top_y", "bottom_y")}


def _with_twisting(own: Floats, other: Floats, twisting: Floats) -> Floats:
    """M + |M_xy|; or M + M_xy²/|M'| where the other direction's M' is so compressive that it needs no bars."""
    return np.maximum(own + twisting**2 / np.maximum(np.maximum(-other, twisting), 1e-300), 0)
