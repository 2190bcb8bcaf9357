"""The points of a solved plate at which a slab is checked, and the forces that it is checked for there.

Beside a free edge, a solid zone or a local load, a plate's forces peak in strips narrower than one void. The
concrete feels only their mean over a pitch, so there each force is averaged across its own direction.

Plate theory is singular at the end of a free edge, so within half a thickness of it the forces are faded out, all
but those means in a shear-flexible plate. So is a thin plate's shear at the corner of a solid zone.

Over a column the moments are averaged across a stated width, and the footprint itself is left out.
"""

import functools
import itertools
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Ints, Values
from bemvoid.core.forces import PlacedForces, PlateForces
from bemvoid.design.panel.columns import PUNCHING_DEPTHS, averaging_widths, mean_depth
from bemvoid.design.panel.slab_plate import Zones
from bemvoid.plate import FREE, SYMMETRY, Fields, Plate, PlateSolution
from bemvoid.slab import Slab

_Places: TypeAlias = list[tuple[float, float]]


def checked_grid(slab: Slab, solution: PlateSolution, zones: Zones) -> Fields:
    """The fields on the grid that `checked_points` needs. Its places are the same under any load."""
    reach, free_ends, zone_corners = _singular_corners(slab, solution.plate, zones)
    grid = solution.survey()
    around = [(x + step, y + step) for x, y in free_ends + zone_corners for step in (-reach, reach)]
    for column, side in itertools.product(slab.column, (-1, 1)):
        beside = side * (np.array(column.sides) / 2 + PUNCHING_DEPTHS * mean_depth(slab))
        around += [(column.x, column.y), (column.x + beside[0], column.y + beside[1])]
    if around:
        x, y = (
            _with_points(line, places, breaks)
            for line, places, breaks in zip((grid.x[:, 0], grid.y[0]), np.transpose(around), zones.lines, strict=True)
        )
        grid = solution.at(x[:, None], y[None, :])
    return grid


def checked_points(slab: Slab, plate: Plate, zones: Zones, grid: Fields) -> tuple[PlacedForces, Bools]:
    """Flat arrays, and for each point whether it is voided."""
    (reach, free_ends, zone_corners), is_thin = _singular_corners(slab, plate, zones), zones.stiffnesses[0].is_thin
    voided = zones.is_voided(grid.x, grid.y)
    forces = _with_means(slab, plate, zones, grid, voided)

    near_end, near_corner = (_fading(grid, each, reach) for each in (free_ends, zone_corners))
    weights = {name: np.minimum(near_end, near_corner) if name.startswith("q") else near_end for name in forces}
    for edge, axis, end in () if is_thin else plate.edges.placed():
        if edge == FREE:
            beside = np.abs((grid.x, grid.y)[axis] - end * plate.spans[axis]) <= reach
            for name in (f"m_{'yx'[axis]}", f"q_{'yx'[axis]}"):
                weights[name] = np.where(beside, 1, weights[name])
    forces = {name: weights[name] * values for name, values in forces.items()}
    kept = _average_over_columns(slab, plate, grid, forces)
    at_points = PlateForces(**{name: values[kept] for name, values in forces.items()})
    return _with_mirror_image(slab, plate, PlacedForces(grid.x[kept], grid.y[kept], at_points), voided[kept])


def _singular_corners(slab: Slab, plate: Plate, zones: Zones) -> tuple[float, _Places, _Places]:
    """How far their effect reaches, the ends of free edges, and in a thin plate the corners of solid zones."""
    reach = min(slab.thickness / 2, *(span / 4 for span in slab.spans))
    return reach, _ends_of_free_edges(plate), _corners_of_zones(plate, zones) if zones.stiffnesses[0].is_thin else []


def _average_over_columns(slab: Slab, plate: Plate, grid: Fields, forces: dict[str, Floats]) -> Bools:
    """Change the moments in `forces`, and tell which points lie outside the footprints.

    Near a column each moment becomes its mean across the averaging width. Between the faces it is that at a face.
    """
    lines, kept = (grid.x[:, 0], grid.y[0]), np.ones(grid.x.shape, dtype=bool)
    on_plate = [column for column in slab.column if column.x < plate.span_x + 1 and column.y < plate.span_y + 1]
    for column, support in zip(on_plate, plate.columns, strict=True):
        centre, widths = (column.x, column.y), averaging_widths(slab, column)
        near = [np.abs(line - middle) <= width / 2 for line, middle, width in zip(lines, centre, widths, strict=True)]
        within = [(low <= line) & (line <= high) for line, (low, high) in zip(lines, support.extents, strict=True)]
        for axis, name in enumerate(("m_x", "m_y")):
            line, other = lines[axis], 1 - axis
            if not len(outside := np.flatnonzero(near[axis] & ~within[axis])):
                continue  # the column is as wide as the slab
            sources = outside[np.abs(line[near[axis], None] - line[outside]).argmin(axis=1)]
            across, order = _unfolded(plate, other, lines[other])
            ends = np.clip(centre[other] + np.array([[-0.5, 0.5]]) * widths[other], across[0], across[-1])
            moments = np.moveaxis(getattr(grid.forces, name), axis, 0)[sources][:, order]
            means = np.diff(_integral(moments, across, ends.repeat(len(moments), axis=0))) / np.diff(ends)
            np.moveaxis(forces[name], axis, 0)[np.ix_(near[axis], near[other])] = means
        kept &= ~np.outer(*within)
    return kept


def _unfolded(plate: Plate, axis: int, line: Floats) -> tuple[Floats, Ints]:
    """A line of points with its image beyond each line of symmetry, and for each the point that it repeats."""
    places, order = [line], [np.arange(len(line))]
    if plate.edges[2 * axis] == SYMMETRY:
        places, order = [-line[:0:-1], *places], [order[0][:0:-1], *order]
    if plate.edges[2 * axis + 1] == SYMMETRY:
        places, order = [*places, 2 * line[-1] - line[-2::-1]], [*order, order[-1][-2::-1]]
    return np.concatenate(places), np.concatenate(order)


def _with_means(slab: Slab, plate: Plate, zones: Zones, grid: Fields, voided: Bools) -> dict[str, Floats]:
    """The five forces over the grid."""
    forces, is_thin = {"m_xy": grid.moment_xy}, zones.stiffnesses[0].is_thin
    for axis, (direction, line) in enumerate((("y", grid.x[:, 0]), ("x", grid.y[0]))):
        width = slab.cell.pitches[axis] if slab.cell else slab.thickness
        ends = {end * plate.spans[axis]: edge for edge, across, end in plate.edges.placed() if across == axis}
        free, boundaries = [place for place, edge in ends.items() if edge == FREE], zones.boundaries(axis)
        # A line load on a line of symmetry runs through the middle of the whole slab. A patch there goes on past it.
        extents = [load.extents[axis] for load in slab.local_loads]
        loaded = [end for low, high in extents for end in (low, high) if 0 < end < line[-1]]
        loaded += [low for low, high in extents if low == high and ends.get(low) == SYMMETRY]
        supports = [place for place, edge in ends.items() if edge.holds_deflection]
        # A mean that lay to one side of a support would hide what acts on it.
        centred = np.clip(2 * _distances(line, supports), 1e-4 * width, width)
        changes = (_distances(line, free) < max(width, 1.001 * slab.thickness) / 2) | (
            _distances(line, boundaries) < width / 2
        )
        beside_load = _distances(line, loaded) < width / 2
        # A thin plate has no boundary layer, and the mean of its shear through a singular corner does not converge.
        for force, near in (("m", changes), ("q", beside_load if is_thin else changes | beside_load)):
            name = f"{force}_{direction}"
            forces[name] = _smoothed(plate, getattr(grid.forces, name), voided, axis, line, near, centred)
        if is_thin:
            forces["m_xy"] = _without_twisting_jump(plate, forces["m_xy"], voided, axis, line, boundaries, width)
    return forces


def _without_twisting_jump(
    plate: Plate, twisting: Floats, voided: Bools, axis: int, line: Floats, at: Floats, width: float
) -> Floats:
    """A thin plate's twisting moment jumps up at the side of a solid zone, even of one too narrow to matter."""
    nearness = np.maximum(1 - 2 * _distances(line, at) / width, 0)
    mean = _smoothed(plate, twisting, voided, axis, line, nearness > 0, np.full(len(line), width), is_odd=True)
    is_raised = ~voided & (np.abs(twisting) > np.abs(mean))
    return twisting + is_raised * np.expand_dims(nearness, 1 - axis) * (mean - twisting)


def _distances(line: Floats, places: Values) -> Floats:
    """From each point of a line to the nearest of the places."""
    return np.abs(line[:, None] - np.asarray(places)).min(axis=1, initial=np.inf)


def _fading(grid: Fields, corners: list[tuple[float, float]], reach: float) -> Floats:
    """From 0 at a corner to 1 at `reach` from it. A sharp cut would let points in abruptly as a margin widens."""
    distances = (np.maximum(np.abs(grid.x - x), np.abs(grid.y - y)) for x, y in corners)
    return (functools.reduce(np.minimum, distances, np.full(grid.x.shape, reach)) / reach) ** 2


def _ends_of_free_edges(plate: Plate) -> list[tuple[float, float]]:
    """A peak at one of these would only measure the mesh."""
    corners = []
    for end_x, end_y in itertools.product((0, 1), repeat=2):
        meeting = plate.edges[end_x], plate.edges[2 + end_y]
        if FREE in meeting and SYMMETRY not in meeting:
            corners.append((end_x * plate.span_x, end_y * plate.span_y))
    return corners


def _corners_of_zones(plate: Plate, zones: Zones) -> list[tuple[float, float]]:
    """Where the boundary of the voided slab turns, or meets an edge. A thin plate's shear is singular there."""
    padded = np.pad(zones.voided, 1, "edge")
    for edge, axis, end in plate.edges.placed():
        if edge != SYMMETRY:
            np.moveaxis(padded, axis, 0)[-end] = False
    turns = np.diff(np.diff(padded.astype(int), axis=0), axis=1) != 0
    turns[np.ix_([0, -1], [0, -1])] = False
    return [(zones.lines[0][row], zones.lines[1][column]) for row, column in np.argwhere(turns)]


def _with_points(line: Floats, further: Floats, breaks: Floats) -> Floats:
    """A point on a break would belong to neither side, and the survey has one on each side of it already."""
    inside = [point for point in further if 0 < point < line[-1] and np.abs(breaks - point).min() > 1e-9 * line[-1]]
    new = np.unique(np.round(inside, 6))
    return np.union1d(line, new[_distances(new, line) > 1e-9 * line[-1]])


def _smoothed(
    plate: Plate,
    values: Floats,
    voided: Bools,
    axis: int,
    line: Floats,
    near: Bools,
    widths: Floats,
    is_odd: bool = False,
) -> Floats:
    """Along an axis whose places are `line`: at those that are `near` a disturbance, the mean over their `widths`.

    A voided point's mean stays within its own run of voided slab, since a solid neighbour carries its own share. It
    goes on past a line of symmetry, where a force that `is_odd` changes sign.
    """
    if not near.any():
        return values
    smoothed, centres, width = np.moveaxis(values, axis, 1).copy(), line[near], widths[near]
    whole, order = _unfolded(plate, axis, line)
    is_own = (whole >= 0) & (whole <= line[-1])
    values = smoothed[:, order] * np.where(is_own | (not is_odd), 1, -1)
    voided = np.moveaxis(voided, axis, 1)[:, order]
    low = np.maximum.accumulate(np.where(voided, whole[0], whole), axis=1)
    high = np.minimum.accumulate(np.where(voided, whole[-1], whole)[:, ::-1], axis=1)[:, ::-1]
    low, high = (np.where(voided, *pair)[:, is_own & near[order]] for pair in ((low, whole[0]), (high, whole[-1])))
    start = np.maximum(np.minimum(centres - width / 2, high - width), low)
    end = np.minimum(start + width, high)
    smoothed[:, near] = (_integral(values, whole, end) - _integral(values, whole, start)) / (end - start)
    return np.moveaxis(smoothed, 1, axis)


def _integral(values: Floats, line: Floats, ends: Floats) -> Floats:
    """Of each row, taken as straight between its points, from the first to each of that row's `ends`."""
    steps = np.diff(line)
    areas = (values[:, 1:] + values[:, :-1]) / 2 * steps
    index = np.clip(np.searchsorted(line, ends, "right") - 1, 0, len(steps) - 1)
    parts = np.cumsum(areas, axis=1) - areas, values, np.diff(values) / steps
    before, level, slope = (np.take_along_axis(each, index, axis=1) for each in parts)
    beyond = ends - line[index]
    return before + (level + slope * beyond / 2) * beyond


def _with_mirror_image(slab: Slab, plate: Plate, points: PlacedForces, voided: Bools) -> tuple[PlacedForces, Bools]:
    """A drawn void need not be symmetric, so it also meets the forces beyond a line of symmetry in y."""
    is_drawn = slab.cell is not None and slab.cell.is_drawn
    if not (is_drawn and SYMMETRY in plate.edges[2:]):
        return points, voided
    y = slab.span_y - points.y if plate.span_y < slab.span_y else points.y
    image = replace(points.forces, m_xy=-points.forces.m_xy, q_y=-points.forces.q_y)
    both = PlateForces(*np.vstack([points.forces.rows, image.rows]).T)
    return PlacedForces(np.tile(points.x, 2), np.append(points.y, y), both), np.tile(voided, 2)
