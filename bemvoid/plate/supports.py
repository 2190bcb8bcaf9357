"""Edges and footprints, as unknowns whose values are given."""

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Ints
from bemvoid.core.errors import InputError
from bemvoid.plate.model import Footprint, Plate, sampled
from bemvoid.plate.space import DEFLECTION, Space, Term
from bemvoid.plate.splines import Splines


def require_support(plate: Plate, space: Space) -> None:
    """The supports must stop all three rigid motions, w = a + b x/span_x + c y/span_y."""
    require_separate_supports(plate)
    stopped = [np.zeros(3)]
    for edge, axis, end in plate.edges.placed():
        level, across, along = np.eye(3)[[0, 1 + axis, 2 - axis]]
        if edge.holds_deflection:
            stopped += [level + end * across, along]
        springs = sampled("an edge's spring stiffness", edge.stiffness, space.bases[0][1 - axis].points)
        if edge.holds_rotation or springs.any():
            stopped.append(across)
    for column in plate.columns:
        motions = np.array([[1, *np.mean(column.extents, axis=1) / plate.spans], [0, 1, 0], [0, 0, 1]])
        stopped += list(motions[np.array(plate.column_stiffness(column)) > 0])
    if plate.footprint is None and np.linalg.matrix_rank(np.array(stopped), tol=1e-9) < 3:
        kinds = ", ".join(edge.kind for edge in plate.edges)
        raise InputError(
            f"the plate has too little support and would move freely (its edges are {kinds}); "
            "clamp one edge, support at least two, or give three columns that are not in one line"
        )


def require_separate_supports(plate: Plate) -> None:
    """Two supports in one place would act as a lever, with reactions that mean nothing."""
    for index, column in enumerate(plate.columns):
        place = "the column at x = {:g}, y = {:g}".format(*np.mean(column.extents, axis=1))
        if any(edge.holds_deflection for edge, _ in plate.edges_touched(column)):
            raise InputError(f"{place} stands on a supported edge; make that edge free, or leave the column out")
        others = [other.extents for other in plate.columns[:index]]
        for extents in others + ([(plate.footprint.x, plate.footprint.y)] if plate.footprint else []):
            lows, highs = np.transpose([column.extents, extents], (2, 0, 1))
            if (lows.max(axis=0) < highs.min(axis=0)).all():
                raise InputError(f"{place} overlaps another; give them as one column")


def given_unknowns(plate: Plate, space: Space) -> tuple[Bools, Floats]:
    """Which unknowns are fixed, and their values. At a corner a support overrules an angle; a footprint, both."""
    values = np.full(space.size, np.nan)
    rotations = space.kinematics.rotations
    for edge, axis, end in plate.edges.placed():
        if edge.holds_rotation:
            along = space.bases[rotations[axis].field][1 - axis]
            angles = along.fit(sampled("an edge's angle", edge.angle, along.points)) if edge.angle else 0
            values[on_edge(space, rotations[axis], axis, end)] = -angles if end else angles
    for edge, axis, end in plate.edges.placed():
        if edge.holds_deflection:
            for term in (DEFLECTION, rotations[1 - axis]):
                values[on_edge(space, term, axis, end)] = 0
    if footprint := plate.footprint:
        held = under(space, footprint)
        values[held] = tilt(space, footprint, footprint.slope_x, footprint.slope_y)[held]
    return ~np.isnan(values), np.nan_to_num(values)


def on_edge(space: Space, term: Term, axis: int, end: int) -> Ints:
    """The unknowns that alone set `term` along an edge."""
    return np.moveaxis(space.numbers[term.field], axis, 0)[Splines.end_index(end, term.derivatives[axis])]


def under(space: Space, footprint: Footprint) -> Bools:
    """The unknowns that move any part of the footprint."""
    held = np.zeros(space.size, dtype=bool)
    for (along_x, along_y), numbers in zip(space.bases, space.numbers, strict=True):
        held[numbers] = np.outer(along_x.touching(*footprint.x), along_y.touching(*footprint.y))
    return held


def tilt(space: Space, footprint: Footprint, slope_x: float, slope_y: float) -> Floats:
    """The unknowns of a rigid turn about the footprint's pivot."""
    x, y = footprint.turns_about
    return space.plane(-slope_x * x - slope_y * y, slope_x, slope_y)
