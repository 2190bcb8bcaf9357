from .cracks.condensing import Condensed, CrackableBody
from .cracks.linear import CrackedSolution, Tip, solve_cracked
from .plane.geometry.body import Body
from .plane.geometry.curves import Arc, Line, circle, ellipse, polygon, polyline, rectangle
from .plane.geometry.sides import CUT, JOINED, PERIODIC, Side, side_records
from .plane.kernels.somigliana import DISPLACEMENT, TRACTION
from .plane.linear.elements import LinearElements
from .plane.material import Material
from .plane.meshing.domain import Domain
from .plane.meshing.mesh import GradedMesh, Grading
from .plane.problem.conditions import FIXED, Condition, Patch
from .plane.problem.high_order import Panels
from .plane.problem.layers import Layer
from .plane.problem.solution import BoundaryValues, Solution, Stress
from .plane.results.field import EVEN, ODD, Field, stresses_at
from .plane.results.surfaces import places_along
from .plane.solver import solve
from .plane.solving.convergence import Converged, Estimate, converge
from .plane.solving.equations import Equations
from .plane.solving.linearised import LinearisedEquations

__all__ = [
    "CUT",
    "DISPLACEMENT",
    "EVEN",
    "FIXED",
    "JOINED",
    "ODD",
    "PERIODIC",
    "TRACTION",
    "Arc",
    "Body",
    "BoundaryValues",
    "Condensed",
    "Condition",
    "Converged",
    "CrackableBody",
    "CrackedSolution",
    "Domain",
    "Equations",
    "Estimate",
    "Field",
    "GradedMesh",
    "Grading",
    "Layer",
    "Line",
    "LinearElements",
    "LinearisedEquations",
    "Material",
    "Panels",
    "Patch",
    "Side",
    "Solution",
    "Stress",
    "Tip",
    "circle",
    "converge",
    "ellipse",
    "places_along",
    "polygon",
    "polyline",
    "rectangle",
    "side_records",
    "solve",
    "solve_cracked",
    "stresses_at",
]
