"""The stiffness matrix, integrated one axis at a time."""

import functools
import itertools
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.linalg import cholesky_banded
from scipy.linalg.blas import dtbsv

from bemvoid.core.arrays import Bools, Floats, Ints, Values
from bemvoid.core.errors import require_between
from bemvoid.plate.model import Plate, sampled
from bemvoid.plate.space import Space, Strain, Term
from bemvoid.plate.splines import Splines


@dataclass(frozen=True, eq=False)
class SymmetricMatrix:
    """The matrix H + Hᵀ, held as the entries of H."""

    rows: Ints
    columns: Ints
    entries: Floats

    def __matmul__(self, vector: Floats) -> Floats:
        product: Values = np.bincount(self.rows, self.entries * vector[self.columns], len(vector))
        return product + np.bincount(self.columns, self.entries * vector[self.rows], len(vector))

    def factorised(self, fixed: Bools, springs: Values = 0.0) -> "Cholesky":
        """With the `fixed` unknowns held at zero."""
        size = len(fixed)
        offsets = np.abs(self.rows - self.columns)
        width = offsets.max() + 1
        entries = np.where(fixed[self.rows] | fixed[self.columns], 0, self.entries)
        places = np.minimum(self.rows, self.columns) * width + offsets
        band = np.bincount(places, entries, size * width).reshape(size, width).T
        band[0] = np.where(fixed, 1, 2 * band[0] + springs)
        return Cholesky(cholesky_banded(band, lower=True, overwrite_ab=True, check_finite=False), fixed)


@dataclass(frozen=True, eq=False)
class Cholesky:
    """The band of L, where the matrix is L Lᵀ. The unknowns under some forces are `backward(forward(forces))`."""

    band: Floats
    fixed: Bools

    def forward(self, forces: Floats) -> Floats:
        """L⁻¹ f, which is zero before the first force."""
        half = np.where(self.fixed, 0.0, forces)
        first = int(np.argmax(half != 0))
        half[first:] = dtbsv(len(self.band) - 1, self.band[:, first:], half[first:], lower=1)
        return half

    def backward(self, half: Floats) -> Floats:
        return np.asarray(dtbsv(len(self.band) - 1, self.band, half, lower=1, trans=1))


def stiffness_matrix(plate: Plate, space: Space) -> SymmetricMatrix:
    """Each block of two fields has a row for every overlapping pair of functions in x, and a column likewise in y."""
    blocks: dict[tuple[int, int], Values] = defaultdict(float)
    for one, other, block in itertools.chain(_plate_blocks(plate, space), _spring_blocks(plate, space)):
        blocks[one.field, other.field] += block
    rows, columns, entries = [], [], []
    for (one_field, other_field), block in blocks.items():
        (row_x, column_x), (row_y, column_y) = map(_overlaps, space.bases[one_field], space.bases[other_field])
        rows.append(space.numbers[one_field][row_x][:, row_y].ravel())
        columns.append(space.numbers[other_field][column_x][:, column_y].ravel())
        entries.append(block.ravel())
    return SymmetricMatrix(np.concatenate(rows), np.concatenate(columns), np.concatenate(entries))


def _plate_blocks(plate: Plate, space: Space) -> Iterator[tuple[Term, Term, Floats]]:
    stiffness = plate.stiffness_at(*space.points)
    along_x, along_y, twist = space.kinematics.bending
    energy: list[tuple[Values, Strain, Strain]] = [
        (stiffness.d11 / 2, along_x, along_x),
        (stiffness.d12, along_x, along_y),
        (stiffness.d22 / 2, along_y, along_y),
        (stiffness.d66 / 2, twist, twist),
    ]
    shear_stiffness = stiffness.s_x, stiffness.s_y
    energy += [(s / 2, strain, strain) for s, strain in zip(shear_stiffness, space.kinematics.shear, strict=False)]
    for constant, left, right in energy:
        for one, other in map(sorted, itertools.product(left, right)):
            x, y = (_products(space, axis, one, other) for axis in range(2))
            scaled = one.factor * other.factor * constant
            if np.ndim(scaled):
                yield one, other, x.T @ np.broadcast_to(scaled, (len(x), len(y))) @ y
            else:
                yield one, other, np.outer(scaled * x.sum(axis=0), y.sum(axis=0))


def _spring_blocks(plate: Plate, space: Space) -> Iterator[tuple[Term, Term, Floats]]:
    for edge, axis, end in plate.edges.placed():
        if edge.kind == "spring":
            rotation = space.kinematics.rotations[axis]
            across, along = (space.bases[rotation.field][index] for index in (axis, 1 - axis))
            stiffness = sampled("an edge's spring stiffness", edge.stiffness, along.points)
            require_between("an edge's spring stiffness", stiffness.min(), 0)
            turning = Splines.end_index(end, rotation.derivatives[axis]) % across.size
            rows, columns = _overlaps(across, across)
            integrals = stiffness / 2 @ _products(space, 1 - axis, rotation, rotation)
            block = np.outer((rows == turning) & (columns == turning), integrals)
            yield rotation, rotation, block.T if axis else block


def _products(space: Space, axis: int, one: Term, other: Term) -> Floats:
    """The weighted product of each overlapping pair of functions, at each quadrature point of an axis."""
    first, second = space.bases[one.field][axis], space.bases[other.field][axis]
    rows, columns = _overlaps(first, second)
    weighted = first.weights[:, None] * first.tables[one.derivatives[axis]]
    return weighted[:, rows] * second.tables[other.derivatives[axis]][:, columns]


@functools.lru_cache(maxsize=32)
def _overlaps(one: Splines, other: Splines) -> tuple[Ints, ...]:
    return np.nonzero(np.abs(one.tables[0].T) @ np.abs(other.tables[0]))
