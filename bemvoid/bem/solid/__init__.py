"""Three-dimensional elastostatics by boundary elements, on high-order patches of exact surfaces.

Only closed voids import this package, so the plane commands neither load nor compile it.
"""

from bemvoid.bem.solid.equations import Equations
from bemvoid.bem.solid.influence import Conditions
from bemvoid.bem.solid.interior import displacement_at, stress_at
from bemvoid.bem.solid.mesh import Mesh
from bemvoid.bem.solid.patches import Patch, Span, fillet, octant, rectangle
from bemvoid.bem.solid.refinement import graded, refined, tails
from bemvoid.bem.solid.solution import Solution, sample_points, sampled, superposed, surface_stress

__all__ = [
    "Conditions",
    "Equations",
    "Mesh",
    "Patch",
    "Solution",
    "Span",
    "displacement_at",
    "fillet",
    "graded",
    "octant",
    "rectangle",
    "refined",
    "sample_points",
    "sampled",
    "stress_at",
    "superposed",
    "surface_stress",
    "tails",
]
