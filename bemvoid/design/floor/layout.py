"""Where a floor is solid and where its columns stand, from the slab file or from the user's own list."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from bemvoid.core.arrays import Bools
from bemvoid.core.errors import InputError, shown
from bemvoid.design.floor.columns import FloorColumns, Plan
from bemvoid.design.floor.field import FEWEST_PLACES, means_by_place
from bemvoid.design.floor.forces import FloorForces
from bemvoid.design.panel.columns import ZONE_STEP
from bemvoid.plate.loads import Extent
from bemvoid.slab import Column, Slab

#: A row this near to the slab's outline, in mm, is on it.
_ON_THE_EDGE = 1.0
#: A row that fails belongs to a column if it lies within this many times the reach of punching.
_OWN_REACHES = 5.0


def why_not_the_slabs_plan(slab: Slab, forces: FloorForces) -> str:
    """The slab file's places are measured on its own panel, and mean nothing on another floor. Empty if this is it."""
    placed = forces.is_placed & ~forces.is_wall
    if not placed.any():
        return "the rows have no x and y"
    if np.any(np.abs(forces.void_angle) > 0):
        return "its x runs along the voids, and that of the forces does not"
    for places, span in zip((forces.x[placed], forces.y[placed]), slab.spans, strict=True):
        if places.min() < -_ON_THE_EDGE or places.max() > span + _ON_THE_EDGE:
            return f"some rows lie outside its {slab.span_x:g} by {slab.span_y:g} mm"
    return ""


def with_solid_parts(slab: Slab, forces: FloorForces) -> tuple[FloorForces, list[str]]:
    """With the rows in the slab's margins and solid zones marked, or else a warning."""
    if slab.cell is None:
        return replace(forces, solid=True), []
    if not slab.solid_rectangles:
        return forces, []
    if reason := why_not_the_slabs_plan(slab, forces):
        return forces, [
            f"The slab's margins and solid zones are not applied, since {reason}. Mark the solid rows instead."
        ]
    placed, solid = forces.is_placed, forces.solid.copy()
    solid[placed] |= ~slab.is_voided(
        np.clip(forces.x[placed], 0, slab.span_x), np.clip(forces.y[placed], 0, slab.span_y)
    )
    return replace(forces, solid=solid), []


def plan_of(
    slab: Slab, forces: FloorForces, rows: Bools, columns: Sequence[Column] | None
) -> tuple[Plan | None, list[str]]:
    """The floor with its columns, if it has any. If the slab file's cannot be placed, a sentence says why."""
    if columns is None:
        if not slab.column:
            return None, []
        if reason := why_not_the_slabs_plan(slab, forces):
            return None, [
                f"The slab file's columns are not used, since {reason}. Give the floor's own with --column-table."
            ]
    elif not (isinstance(columns, Sequence) and all(isinstance(each, Column) for each in columns)):
        raise InputError(f"columns is {shown(columns)}; it must be a list of Column")
    elif not columns:
        return None, []
    if not rows.any():
        raise InputError("the rows have no x and y, so the columns cannot be placed; give --nodes FILE")
    if forces.origin.has_layers:
        raise InputError(
            "columns need the forces of one storey under real load cases, and not an envelope or several levels"
        )
    if columns is None:
        return Plan(((0, slab.span_x), (0, slab.span_y)), slab.edges.kinds, slab.column), []
    return Plan(_bounds(forces, rows), ("free",) * 4, columns), []


def solid_zones(
    columns: FloorColumns, reaches: Sequence[float], forces: FloorForces, needed: Bools
) -> tuple[tuple[Extent, Extent], ...]:
    """A rectangle round each column that covers its reach, and the `needed` rows that are clearly its own."""
    places, plan = np.column_stack([forces.x, forces.y])[needed & forces.is_placed], columns.plan
    centres = np.array([(column.x, column.y) for column in plan.columns])
    distances, nearest = KDTree(centres).query(places, p=math.inf)
    zones = []
    for at, (column, reach) in enumerate(zip(plan.columns, reaches, strict=True)):
        own = (
            np.abs(places[(nearest == at) & (distances < _OWN_REACHES * reach)] - centres[at])
            + columns.spacings[at] / 2
        )
        halves = np.vstack([np.divide(column.sides, 2) + reach + 1, own[np.isfinite(own).all(axis=1)]]).max(axis=0)
        halves = np.ceil(halves / ZONE_STEP) * ZONE_STEP
        x, y = (
            np.clip((centre - half, centre + half), *ends).tolist()
            for centre, half, ends in zip(centres[at], halves, plan.bounds, strict=True)
        )
        zones.append(((x[0], x[1]), (y[0], y[1])))
    return tuple(zones)


def _bounds(forces: FloorForces, rows: Bools) -> tuple[Extent, Extent]:
    """The rectangle round the rows. Those inside their elements stop half a spacing short of the floor's edges."""
    points, ends = means_by_place(forces, np.flatnonzero(rows)), []
    tree, is_inset = KDTree(points), forces.origin.rows_per_element and len(points) >= FEWEST_PLACES
    for axis in (0, 1):
        for way, row in ((-1, points[:, axis].argmin()), (1, points[:, axis].argmax())):
            ends.append(
                round(float(points[row, axis] + (way * tree.query(points[row], 2)[0][1] / 2 if is_inset else 0)), 1)
                + 0.0
            )
    return (ends[0], ends[1]), (ends[2], ends[3])
