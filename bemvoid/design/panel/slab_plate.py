"""A slab as a plate: its voided and solid cells, its loads, and the half or quarter that symmetry leaves to solve."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.errors import InputError
from bemvoid.core.quantities import KGF, M
from bemvoid.design.panel.columns import ColumnForce, plate_column, require_columns_fit
from bemvoid.design.panel.loads import Loads
from bemvoid.plate import SYMMETRY, Edge, Edges, Mesh, PatchLoad, Plate, Stiffness, lowest_frequency
from bemvoid.plate.grid import stations
from bemvoid.plate.solution import ColumnReaction
from bemvoid.plate.space import space_for
from bemvoid.slab import Slab

#: mm/s², which turns a weight in N into a mass in tonnes.
_GRAVITY = KGF * M
#: On a coarser mesh than these, the moment at a column's face is 11% too low.
_AT_COLUMNS = (Mesh(), Mesh(degree=4, growth=4), Mesh(degree=3, growth=4))
#: A frequency needs no detail at the supports: on this mesh it is 0.2% high, and a whole floor is quick.
_FOR_FLOORS = Mesh(degree=3, smallest=0.125)


@dataclass(frozen=True, eq=False)
class Zones:
    """Which cells between the plate's own `lines` are `voided`.

    The plate merges lines that all but coincide. Asking this, and never the slab, gives each point the forces and
    the section of one and the same side.
    """

    slab: Slab
    lines: tuple[Floats, Floats]
    voided: Bools
    stiffnesses: tuple[Stiffness, Stiffness]

    def is_voided(self, x: Floats, y: Floats) -> Bools:
        row, column = (np.searchsorted(lines[1:-1], at, "right") for lines, at in zip(self.lines, (x, y), strict=True))
        return self.voided[row, column]

    def stiffness_at(self, x: Floats, y: Floats) -> Stiffness:
        return Stiffness.where(self.is_voided(x, y), *self.stiffnesses)

    def boundaries(self, axis: int) -> Floats:
        """The lines across an axis at which voided and solid slab meet."""
        return self.lines[axis][1:-1][np.diff(self.voided, axis=axis).any(axis=1 - axis)]

    def column_forces(self, plate: Plate, reactions: Sequence[ColumnReaction]) -> tuple[ColumnForce, ...]:
        """For each of the slab's columns. One in a half that was not modelled takes those of its mirror image."""
        slab, spans, forces = self.slab, plate.spans, []
        middles = np.reshape([np.mean(each.extents, axis=1) for each in plate.columns], (-1, 2))
        for column in slab.column:
            centre = np.array([column.x, column.y])
            image = np.minimum(centre, 2 * np.array(spans) - centre)
            reaction = reactions[np.hypot(*(middles - image).T).argmin()]
            share = plate_column(slab, replace(column, x=image[0], y=image[1]), spans)[1]
            moments = np.where(image < centre, -1, 1) * [reaction.moment_x, reaction.moment_y] / share + 0.0
            forces.append(ColumnForce(column, reaction.force / share, *moments.tolist()))
        return tuple(forces)


def slab_plate(
    slab: Slab, voided: Stiffness, solid: Stiffness, loads: Loads | None = None, *, halve: bool | None = None
) -> tuple[Plate, Zones]:
    """Under the service loads, unless others are given.

    With `halve`, only the first half of a symmetric slab is modelled in each direction, which is several times faster.
    By default that is done unless the slab has columns.
    """
    require_columns_fit(slab)
    loads, spans, edges = loads or Loads.service(slab), list(slab.spans), list(slab.plate_edges(voided))
    for axis in (0, 1) if (not slab.column if halve is None else halve) else ():
        if _is_symmetric(slab, axis, *edges[2 * axis : 2 * axis + 2]):
            spans[axis] /= 2
            edges[2 * axis + 1] = SYMMETRY
    rectangles = slab.solid_rectangles if slab.cell else ()
    breaks_x, breaks_y = (
        sorted({end for sides in rectangles for end in sides[axis] if 0 < end < span})
        for axis, span in enumerate(spans)
    )
    own = [column for column in slab.column if column.x < spans[0] + 1 and column.y < spans[1] + 1]
    columns = [plate_column(slab, column, (spans[0], spans[1]))[0] for column in own]
    light, local = loads.uniform(slab, is_voided=True), loads.local_loads(slab)
    plate = Plate(spans[0], spans[1], voided, light, Edges(*edges), breaks_x, breaks_y, None, local, columns)
    x, y = (np.array(stations(plate, axis)) for axis in range(2))
    is_voided = slab.is_voided((x[1:, None] + x[:-1, None]) / 2, (y[1:] + y[:-1]) / 2)
    zones = Zones(slab, (x, y), is_voided, (voided, solid))
    if not rectangles:
        return plate, zones
    filling = loads.uniform(slab, is_voided=False) - light
    filled = [PatchLoad((x[i], x[i + 1]), (y[j], y[j + 1]), filling) for i, j in np.argwhere(~zones.voided)]
    return replace(plate, stiffness=zones.stiffness_at, local_loads=(*plate.local_loads, *filled)), zones


def _is_symmetric(slab: Slab, axis: int, near: Edge, far: Edge) -> bool:
    """About the middle of one span."""
    if near != far or slab.local_loads or not slab.column:
        return near == far and near.holds_deflection and not (slab.solid or slab.local_loads)
    parts = [(*column.extents, column.diameter or 0, column.height or 0) for column in slab.column]
    rows = np.array([(*x, *y, *rest) for x, y, *rest in (*parts, *((*each, -1, -1) for each in slab.solid_rectangles))])
    image = rows.copy()
    image[:, 2 * axis : 2 * axis + 2] = slab.spans[axis] - rows[:, [2 * axis + 1, 2 * axis]]
    return bool((np.abs(rows[:, None] - image).max(axis=2).min(axis=1) < 1e-6).all())


def mesh_for_floor(plate: Plate) -> Mesh:
    """The finest mesh that fits in memory, of those that are fine enough at a column."""
    for mesh in _AT_COLUMNS:
        if _fits(plate, mesh):
            return mesh
    x, y = (len(stations(plate, axis)) - 2 for axis in range(2))
    raise InputError(
        f"the floor is too large or too irregular: its columns, solid parts and loads lie on {x} different lines in x "
        f"and {y} in y. Model a part of it between lines of symmetry, or analyse it in a finite-element program and "
        "use `bemvoid check`"
    )


def natural_frequency(slab: Slab, voided: Stiffness, solid: Stiffness) -> float | None:
    """The first, in hertz, with the mass of the slab's own weight. None for a floor that is too large.

    A slab on columns is modelled whole, since its lowest mode may move neighbouring bays in opposite directions.
    """
    plate, zones = slab_plate(replace(slab, line_load=(), patch_load=()), voided, solid)

    def mass(x: Floats, y: Floats) -> Values:
        return np.where(zones.is_voided(x, y), slab.weight(slab.void_fraction), slab.weight(0)) / _GRAVITY

    if slab.column and not _fits(plate, _FOR_FLOORS):
        return None
    return lowest_frequency(plate, mass, _FOR_FLOORS if slab.column else None)


def _fits(plate: Plate, mesh: Mesh) -> bool:
    try:
        space_for(plate, mesh)
    except InputError:
        return False
    return True
