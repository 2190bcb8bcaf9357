"""A slab's response to its loads, and the plate that gives it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from bemvoid.core.arrays import Bools, Values
from bemvoid.core.forces import PlacedForces
from bemvoid.core.numbers import as_floats
from bemvoid.design.panel.checked_points import checked_points
from bemvoid.design.panel.slab_plate import slab_plate
from bemvoid.design.section_checks.formulas import Step
from bemvoid.plate import Mesh, Peak, PlateSolution, Stiffness, solve_plate
from bemvoid.slab import Slab

#: A thin plate's shear is a third derivative, which rings far from the end of a free edge unless the grid is fine.
_FINE = Mesh(smallest=0.002, growth=1.5)
#: That grid fits in memory with up to this many lines along each axis.
_MOST_FINE_LINES = 4


@dataclass(frozen=True, eq=False)
class Response:
    """`points` holds flat arrays of the very forces that are checked, and `voided` is False for those in solid slab.

    A plate gives `deflection_at(x, y)` for any points, the `reactions` of its edges in N, and the `degree` of its
    splines. A hand calculation gives its `steps` instead.
    """

    points: PlacedForces
    voided: Bools
    deflection: Peak
    deflection_formula: str = "plate solution"
    deflection_working: str = ""
    steps: tuple[Step, ...] = ()
    deflection_at: Callable[[Values, Values], Values] | None = None
    reactions: Mapping[str, float] = field(default_factory=dict)
    degree: int | None = None

    def at(self, index: int) -> PlacedForces:
        return self.points.at(index)


def plate_response(slab: Slab, voided: Stiffness, solid: Stiffness, mesh: Mesh | None = None) -> Response:
    """Solve the plate that is `solid` in the slab's margins and solid zones, and `voided` elsewhere."""
    plate, zones = slab_plate(slab, voided, solid)
    if voided.is_thin and "free" in slab.edges.kinds and max(map(len, zones.lines)) <= _MOST_FINE_LINES:
        mesh = _FINE
    solution = solve_plate(plate, mesh)
    return Response(
        *checked_points(slab, solution, zones),
        solution.peak(lambda at: np.abs(at.deflection)),
        deflection_at=partial(_deflection_at, solution),
        reactions=_reactions(slab, solution),
        degree=solution.degree,
    )


def _deflection_at(solution: PlateSolution, x: Values, y: Values) -> Values:
    places = (as_floats("x", x), as_floats("y", y))
    return solution.motion(*(end - np.abs(end - at) for at, end in zip(places, solution.plate.spans, strict=True)))[0]


def _reactions(slab: Slab, solution: PlateSolution) -> dict[str, float]:
    """Of the whole slab, where only a half or a quarter was solved."""
    copies = {axis: whole / part for axis, whole, part in zip("xy", slab.spans, solution.plate.spans, strict=True)}
    return {
        f"{axis}_{end}": getattr(solution.reactions, f"{axis}_{'min' if copies[axis] > 1 else end}") * copies[other]
        for axis, other in ("xy", "yx")
        for end in ("min", "max")
    }
