"""The forces in a slab, from its plate."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.forces import PlacedForces, PlateForces
from bemvoid.core.numbers import as_floats
from bemvoid.design.panel.checked_points import checked_grid, checked_points
from bemvoid.design.panel.columns import PUNCHING_DEPTHS, ColumnForce, distance_to_columns, mean_depth
from bemvoid.design.panel.loads import Loads
from bemvoid.design.panel.patterns import EmptySpans, empty_spans
from bemvoid.design.panel.slab_plate import mesh_for_floor, slab_plate
from bemvoid.design.section_checks.formulas import Step
from bemvoid.plate import Mesh, Peak, PlateSolution, Stiffness, plate_solver
from bemvoid.plate.solution import ColumnReaction
from bemvoid.slab import Slab

#: A thin plate's shear is a third derivative, which rings far from the end of a free edge unless the grid is fine.
_FINE = Mesh(smallest=0.002, growth=1.5)
#: That grid fits in memory with up to this many lines along each axis.
_MOST_FINE_LINES = 4


@dataclass(frozen=True, eq=False)
class Response:
    """`points` holds flat arrays of the very forces that are checked, and `voided` is False for those in solid slab.

    A plate gives its `solution`, the `reactions` of its edges in N, and the forces of its `columns`. A hand
    calculation gives its `deflection_by_hand` and `steps` instead.
    """

    points: PlacedForces
    voided: Bools
    deflection_by_hand: Peak | None = None
    deflection_formula: str = "plate solution"
    deflection_working: str = ""
    steps: tuple[Step, ...] = ()
    solution: PlateSolution | None = None
    reactions: Mapping[str, float] = field(default_factory=dict)
    columns: tuple[ColumnForce, ...] = ()

    @cached_property
    def deflection(self) -> Peak:
        """The greatest, up or down. Most load cases never need it."""
        if self.deflection_by_hand:
            return self.deflection_by_hand
        assert self.solution
        return self.solution.peak(lambda at: np.abs(at.deflection))

    def at(self, index: int) -> PlacedForces:
        """One of the points, with its forces."""
        return self.points.at(index)

    def over_whole_slab(self, slab: Slab, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """Some of the points, with their mirror images in any half of the slab that was not modelled."""
        half_x, half_y = self.solution.plate.spans if self.solution else slab.spans
        if half_x < slab.span_x:
            x, y = np.append(x, slab.span_x - x), np.tile(y, 2)
        return (np.tile(x, 2), np.append(y, slab.span_y - y)) if half_y < slab.span_y else (x, y)

    @property
    def degree(self) -> int | None:
        """Of the plate's splines."""
        return self.solution.degree if self.solution else None

    @property
    def deflection_at(self) -> Callable[[Values, Values], Values] | None:
        """A function that gives the plate's deflection at any x and y of the slab, mm."""
        return partial(_deflection_at, self.solution) if self.solution else None


class Relief(NamedTuple):
    """The live load of one pattern's `empty` spans: its `forces` at the checked points, and its `reactions` in N."""

    empty: EmptySpans
    forces: PlateForces
    reactions: Floats


class PlateAnalysis:
    """The plate that is `solid` in the slab's margins and solid zones, and `voided` elsewhere, factorised once."""

    def __init__(self, slab: Slab, voided: Stiffness, solid: Stiffness, mesh: Mesh | None = None) -> None:
        self.slab, self._responses = slab, dict[Loads, Response]()
        self._plate_under = partial(slab_plate, slab, voided, solid, halve=True)
        plate, zones = self.plate, self._zones = self._plate_under()
        if voided.is_thin and "free" in slab.edges.kinds and max(map(len, zones.lines)) <= _MOST_FINE_LINES:
            mesh = _FINE
        elif slab.column:
            mesh = mesh or mesh_for_floor(plate)
        self._solve = plate_solver(plate, mesh)
        self._grid: tuple[Floats, Floats] | None = None

    def under(self, loads: Loads | None = None) -> Response:
        """The forces under these loads, or the service loads. The points are the same under any."""
        loads = loads or Loads.service(self.slab)
        if loads not in self._responses:
            self._responses[loads] = self._response(loads)
        return self._responses[loads]

    @cached_property
    def empties(self) -> dict[str, EmptySpans]:
        """The empty spans of each pattern of live load, by its description."""
        return empty_spans(self.slab, self.plate, self._solve)

    @cached_property
    def patterns(self) -> dict[str, Relief]:
        """For each pattern of live load, what to take from the fully loaded floor."""
        found = {}
        for name, empty in self.empties.items():
            forces = empty.column_forces(self.plate)
            columns = self._zones.column_forces(self.plate, [ColumnReaction(force, 0.0, 0.0) for force in forces])
            found[name] = Relief(empty, self._points(empty)[0].forces, np.array([each.force for each in columns]))
        return found

    def _response(self, loads: Loads) -> Response:
        plate, _ = self._plate_under(loads)
        solution = self._solve(plate.load, plate.local_loads)
        return Response(
            *self._points(solution),
            solution=solution,
            reactions=_reactions(self.slab, solution),
            columns=self._zones.column_forces(plate, solution.reactions.columns),
        )

    def _points(self, solution: PlateSolution | EmptySpans) -> tuple[PlacedForces, Bools]:
        if self._grid is None and isinstance(solution, PlateSolution):
            grid = checked_grid(self.slab, solution, self._zones)
            self._grid = grid.x[:, :1], grid.y[:1]
        else:
            assert self._grid, "a pattern comes after the fully loaded floor"
            grid = solution.at(*self._grid)
        points, is_voided = checked_points(self.slab, self.plate, self._zones, grid)
        return _without_punching(self.slab, points, is_voided) if self.slab.column else points, is_voided


def plate_response(
    slab: Slab, voided: Stiffness, solid: Stiffness, mesh: Mesh | None = None, loads: Loads | None = None
) -> Response:
    """The forces of a `PlateAnalysis` that is needed for one load case only."""
    return PlateAnalysis(slab, voided, solid, mesh).under(loads)


def _without_punching(slab: Slab, points: PlacedForces, voided: Bools) -> PlacedForces:
    """Close to a column, solid slab fails by punching and not in one-way shear. Only a design code checks that."""
    distance = distance_to_columns(slab, points.x, points.y).min(axis=0)
    counts, forces = voided | (distance > PUNCHING_DEPTHS * mean_depth(slab) - 1e-6), points.forces
    return replace(points, forces=replace(forces, q_x=forces.q_x * counts, q_y=forces.q_y * counts))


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
