"""One solver for rectangular orthotropic plates, thin (Kirchhoff) or shear-flexible (Mindlin).

    plate = Plate(6000, 7200, Stiffness.solid(modulus=22_000, thickness=300), load=0.01)
    solution = solve_plate(plate)
    solution.at(3000, 3600).deflection      # and moment_x, moment_y, moment_xy, shear_x, shear_y; arrays work too
    solution.at(500, 3600, side_x=-1)       # just short of a break at x = 500
    solution.survey()                       # the same fields over the whole plate, both sides of every break
    solution.peak(lambda fields: fields.deflection)
    solution.reactions.total

The plate covers 0 ≤ x ≤ span_x and 0 ≤ y ≤ span_y, in any consistent units. Deflection is positive with the load,
sagging moments are positive, and Q_x = ∂M_x/∂x + ∂M_xy/∂y. Moments and shears are per width.

`Edges` and `Column` support it, and `PatchLoad` and `LineLoad` load part of it. `stiffness` and `load` may be
functions of (x, y). A symmetric plate solves several times faster as a quarter (`Edges.quarter`).
`lowest_frequency` gives its first natural frequency. See docs/reference/plate.md.
"""

from bemvoid.plate.grid import Mesh
from bemvoid.plate.loads import Column, LineLoad, PatchLoad
from bemvoid.plate.model import CLAMPED, FREE, SIMPLE, SYMMETRY, Edge, Edges, Footprint, Plate
from bemvoid.plate.solution import ColumnReaction, Fields, Peak, PlateSolution, Reactions
from bemvoid.plate.solver import lowest_frequency, plate_solver, solve_plate
from bemvoid.plate.stiffness import Stiffness

__all__ = [
    "CLAMPED",
    "FREE",
    "SIMPLE",
    "SYMMETRY",
    "Column",
    "ColumnReaction",
    "Edge",
    "Edges",
    "Fields",
    "Footprint",
    "LineLoad",
    "Mesh",
    "PatchLoad",
    "Peak",
    "Plate",
    "PlateSolution",
    "Reactions",
    "Stiffness",
    "lowest_frequency",
    "plate_solver",
    "solve_plate",
]
