"""A flat plate to column joint under lateral load, after Kishimoto and others. See docs/companions/joint.md.

result = analyse_joint(read_model("joint.toml", Joint))
result.flexural_load, result.punching.load, result.plate_width_ratio, result.skeleton, result.warnings
"""

from bemvoid.codes.materials import Concrete
from bemvoid.companions.joint.analysis import Demand, JointResult, analyse_joint
from bemvoid.companions.joint.flexure import flexural_load, stress_block_load
from bemvoid.companions.joint.model import Column, ColumnForces, Joint, Method, Openings, OuterBars, StripBars
from bemvoid.companions.joint.punching import Punching, punching_strength
from bemvoid.companions.joint.skeleton import Skeleton, skeleton_curve
from bemvoid.companions.joint.stiffness import full_width_stiffness, plate_width_ratio

#: The names of release 1.0.
Load = ColumnForces

__all__ = [
    "Column",
    "ColumnForces",
    "Concrete",
    "Demand",
    "Joint",
    "JointResult",
    "Load",
    "Method",
    "Openings",
    "OuterBars",
    "Punching",
    "Skeleton",
    "StripBars",
    "analyse_joint",
    "flexural_load",
    "full_width_stiffness",
    "plate_width_ratio",
    "punching_strength",
    "skeleton_curve",
    "stress_block_load",
]
