from .bodies import crack_body, crack_strip
from .results import Crack, Cracking, ShearMomentCurve, WebCracking
from .softening import Softening
from .web import WebStrength, crack_cell, shear_moment_curve

__all__ = [
    "Crack",
    "Cracking",
    "ShearMomentCurve",
    "Softening",
    "WebCracking",
    "WebStrength",
    "crack_body",
    "crack_cell",
    "crack_strip",
    "shear_moment_curve",
]
