"""A panel's columns: where they may stand, how they hold its plate, and the solid zones round them."""

import itertools
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bemvoid import plate
from bemvoid.core.arrays import Floats, Values
from bemvoid.core.errors import InputError
from bemvoid.core.files import located
from bemvoid.core.quantities import KN, M
from bemvoid.plate.loads import Extent
from bemvoid.slab import Column, Slab, SolidZone

#: Within this many effective depths of a column's face, shear in solid slab is a matter of punching.
PUNCHING_DEPTHS = 2.0
#: Moments over a column are averaged over its side plus this many effective depths on each side.
AVERAGING_DEPTHS = 3.0
#: Solid zones reach from a column's centre in whole steps of this, in mm.
ZONE_STEP = 50.0
#: A support that is longer than this many thicknesses of the slab is a wall.
_LONGEST = 6
#: Places this close are the same, in mm.
_NEAR = 1e-3


@dataclass(frozen=True)
class ColumnForce:
    """What one whole column carries, with any part of it that lies beyond a line of symmetry.

    Attributes:
        column: As the slab gives it.
        force: N.
        moment_x: That it applies to the slab, positive where it raises the slope along x; N mm.
        moment_y: Likewise for the slope along y.
    """

    column: Column
    force: float
    moment_x: float
    moment_y: float

    def to_dict(self) -> dict[str, float]:
        """Gather it as `--json` prints it.

        Returns:
            Its place, force and moments. Each key ends in its unit.
        """
        moments = {"moment_x_knm": self.moment_x / (KN * M), "moment_y_knm": self.moment_y / (KN * M)}
        return {"x_mm": self.column.x, "y_mm": self.column.y, "force_kn": self.force / KN, **moments}


def mean_depth(slab: Slab) -> float:
    """The mean effective depth of the bars in x and in y, mm."""
    return sum(slab.effective_depths) / 2


def averaging_widths(slab: Slab, column: Column) -> tuple[float, float]:
    """The sides along x and y of the rectangle over a column in which moments are averaged, mm."""
    x, y = (side + 2 * AVERAGING_DEPTHS * mean_depth(slab) for side in column.sides)
    return x, y


def distance_to_columns(slab: Slab, x: Values, y: Values) -> Floats:
    """From each point to each column's face, with the columns along the first axis; mm."""
    return np.array([column.distance(x, y) for column in slab.column])


def require_columns_fit(slab: Slab) -> None:
    """Each column lies under the slab, clear of its supported edges and of the other columns."""
    for number, column in enumerate(slab.column, 1):
        with located(f"[[column]] {number}"):
            if max(column.sides) > _LONGEST * slab.thickness:
                raise InputError(
                    f"its side of {max(column.sides):g} mm is over {_LONGEST} times the slab's thickness, so it is a "
                    "wall and not a column; make it an edge of the slab, or use `bemvoid check`"
                )
            for index, (side, kind) in enumerate(slab.edges.by_side.items()):
                axis, end = divmod(index, 2)
                centre, span, half = (column.x, column.y)[axis], slab.spans[axis], column.sides[axis] / 2
                inset, flush = span - centre if end else centre, span - half if end else half
                if inset < -_NEAR:
                    raise InputError(f"{side[0]} = {centre:g} mm is off the slab; use 0 to {span:g} mm")
                if kind not in ("free", "symmetry") and inset < half + slab.thickness / 10:
                    raise InputError(
                        f'it stands on the edge {side}, which is "{kind}" and so already a support; under [edges] '
                        f'write {side} = "free" or "symmetry", or leave the column out'
                    )
                if inset < half - _NEAR and not (kind == "symmetry" and inset < _NEAR):
                    on_line = f", or {side[0]} = {end * span:g} to centre it on that line" * (kind == "symmetry")
                    raise InputError(
                        f"it sticks out past the edge {side}; write {side[0]} = {flush:g} to make it flush{on_line}"
                    )
    for (first, one), (second, other) in itertools.combinations(enumerate(slab.column, 1), 2):
        if all(a[0] < b[1] - _NEAR and b[0] < a[1] - _NEAR for a, b in zip(one.extents, other.extents, strict=True)):
            raise InputError(f"[[column]] {first} and {second} overlap; give each column once")


def plate_column(slab: Slab, column: Column, spans: tuple[float, float]) -> tuple[plate.Column, float]:
    """The part of a column that is under a plate with these `spans`, and its share of the whole column.

    A round column bears on the square of the same area. With a `height`, a column above and one below resist turning,
    each with 4 E I/h.
    """
    sides = [column.diameter * math.sqrt(math.pi) / 2] * 2 if column.diameter else column.sides
    x, y = (
        (max(centre - side / 2, 0.0), min(centre + side / 2, span))
        for centre, side, span in zip((column.x, column.y), sides, spans, strict=True)
    )
    area = (x[1] - x[0]) * (y[1] - y[0])
    stiffness_x, stiffness_y = (8 * slab.modulus * area * side**2 / 12 / (column.height or math.inf) for side in sides)
    return plate.Column(x, y, stiffness_x, stiffness_y), area / (sides[0] * sides[1])


@dataclass(frozen=True, eq=False)
class ColumnZones:
    """A solid rectangle round each column of `slab`. `reaches` is indexed [column, axis], from its centre, in mm.

    Columns in a row have zones of one width. That is easier to build, and gives the plate fewer lines.
    """

    slab: Slab
    reaches: Floats

    @classmethod
    def least(cls, slab: Slab, distance: float) -> "ColumnZones":
        """The zones that reach a `distance` past each column's faces."""
        return cls(slab, np.zeros((len(slab.column), 2))).past(distance)

    @property
    def rectangles(self) -> list[tuple[Extent, Extent]]:
        """Each zone's extents along x and y, cut off at the slab's edges, mm."""
        low, high = np.maximum(_centres(self.slab) - self.reaches, 0), _centres(self.slab) + self.reaches
        corners = np.stack([low, np.minimum(high, self.slab.spans)], axis=2).tolist()
        return [((x[0], x[1]), (y[0], y[1])) for x, y in corners]

    @cached_property
    def slab_with_zones(self) -> Slab:
        """The slab with the zones after its own `solid` ones. If they leave no voids, it has none."""
        try:
            return replace(self.slab, solid=(*self.slab.solid, *(SolidZone(x, y) for x, y in self.rectangles)))
        except InputError:
            return replace(self.slab, void=None)

    def past(self, distances: Values) -> "ColumnZones":
        """The zones that also reach these distances past each column's faces."""
        faces = np.array([column.sides for column in self.slab.column]) / 2
        return self._with(np.maximum(self.reaches, faces + np.reshape(distances, (-1, 1))))

    def covering(self, x: Floats, y: Floats) -> "ColumnZones":
        """The zones that also cover these points. One that is nearer to a supported edge is left to the margins."""
        slab, distances = self.slab, distance_to_columns(self.slab, x, y)
        to_edges = [
            np.abs((x, y)[index // 2] - index % 2 * slab.spans[index // 2])
            for index, kind in enumerate(slab.edges.kinds)
            if kind not in ("free", "symmetry")
        ]
        is_by_column = distances.min(axis=0) <= np.min([np.full(x.shape, np.inf), *to_edges], axis=0)
        nearest, reaches = distances.argmin(axis=0)[is_by_column], self.reaches.copy()
        offsets = np.abs(np.column_stack([x, y])[is_by_column] - _centres(slab)[nearest])
        # Only the side that a point lies beyond has to move out.
        beyond = offsets - reaches[nearest]
        np.maximum.at(reaches, nearest, (offsets + 1) * (beyond >= np.minimum(beyond.max(axis=1), 0)[:, None] - 1))
        return self._with(reaches)

    def _with(self, reaches: Floats) -> "ColumnZones":
        centres = _centres(self.slab)
        in_row = np.abs(centres[:, None] - centres) < _NEAR
        return ColumnZones(self.slab, np.ceil(np.max(in_row * reaches, axis=1) / ZONE_STEP - 1e-9) * ZONE_STEP)


def _centres(slab: Slab) -> Floats:
    return np.array([(column.x, column.y) for column in slab.column])
