"""Flexible GMRES (Saad, 1993), for several loads at once: a large matrix is then read from memory once for them all."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bemvoid.bem.solid.lanes import WIDTH, aligned, load, spread, store, summed
from bemvoid.core.arrays import Floats, Ints
from bemvoid.core.compiling import compiled, inlined

#: How the rows that were not collocated follow: there are none; the vector is even or odd under the exchange; or
#: they are the rows of the family's image.
WHOLE, EVEN, ODD, PAIRED = 0, 1, -1, 2
#: Memory is taken for a few steps at first: clearing it for them all would slow a small cell.
_FIRST_ROOM, _MOST_STEPS = 40, 600


class Matrix(NamedTuple):
    """A matrix of which only the rows of the collocated nodes are stored.

    Attributes:
        own: [column, row].
        image: Likewise, for the family's image when x and y are exchanged.
        rows: The entry of the product that each row gives; negative for padding.
        mates: Each entry's image when x and y are exchanged.
    """

    own: Floats
    image: Floats
    rows: Ints
    mates: Ints

    def times(self, vectors: Floats, kinds: Ints) -> Floats:
        """[load, entry], for vectors [load, entry] of these kinds."""
        results = np.empty((len(vectors), len(self.mates)))
        _multiply(*self, kinds, vectors, results, aligned((len(vectors), len(self.rows))))
        return results

    def diagonal(self) -> Floats:
        stored, values = np.flatnonzero(self.rows >= 0), np.empty(len(self.mates))
        entries = self.rows[stored]
        values[self.mates[entries]] = self.image[entries, stored]
        values[entries] = self.own[entries, stored]
        return values


def gmres(
    matrix: Matrix, rights: Floats, kinds: Ints, tol: float, nearly_solve: Callable[[Floats], Floats] | None = None
) -> tuple[Floats, float]:
    """Solve for [load, entry], and give the largest relative residual of the rows scaled by their diagonal.

    `nearly_solve` is the preconditioner. Without one, a sphere's cell takes about 25 steps.
    """
    (loads, size), diagonal = rights.shape, matrix.diagonal()
    scales, lengths = 1 / diagonal, np.linalg.norm(rights / diagonal, axis=1, keepdims=True) + 1e-300
    basis, triangles = np.empty((_FIRST_ROOM + 1, loads, size)), np.empty((loads, _FIRST_ROOM, _FIRST_ROOM))
    rotations, sums = np.empty((loads, 3, _MOST_STEPS + 1)), aligned((loads, len(matrix.rows)))
    basis[0], rotations[:, 2, 0] = rights * scales / lengths, 1.0
    steps, directions, most = np.zeros(loads, int), [], min(_MOST_STEPS, size)
    signs = np.where(kinds == PAIRED, 0, kinds)[:, None]
    for step in range(most):
        if step + 1 == len(basis):
            basis, triangles = (
                np.pad(basis, [(0, step), (0, 0), (0, 0)]),
                np.pad(triangles, [(0, 0), (0, step), (0, step)]),
            )
        direction = basis[step]
        if nearly_solve is not None:
            near = nearly_solve(direction * diagonal)
            # Rounding must not spoil a vector's symmetry.
            direction = np.ascontiguousarray((near + signs * near[:, matrix.mates]) / (1 + np.abs(signs)))
            directions.append(direction)
        _multiply(*matrix, kinds, direction, basis[step + 1], sums)
        if (residual := _extend(basis, scales, triangles, rotations, steps, tol, most)) <= tol:
            break
    used = np.array(directions) if directions else basis
    return np.array([rotations[k, 2, :count] @ used[:count, k] for k, count in enumerate(steps)]) * lengths, residual


@compiled
def _multiply(
    own: Floats, image: Floats, rows: Ints, mates: Ints, kinds: Ints, vectors: Floats, results: Floats, sums: Floats
) -> None:
    """A node's three columns at a time. Sums are in double precision, whatever the matrix is in."""
    height = len(rows) // WIDTH
    for half in range(2 if kinds[0] == PAIRED else 1):
        matrix = image if half else own
        for k in range(len(kinds) * height):
            store(sums, k, spread(0.0))
        for column in range(0, len(matrix), 3):
            entries = column, column + 1, column + 2
            if half:
                entries = mates[column], mates[column + 1], mates[column + 2]
            for which in range(0, len(kinds), 2):
                _add_columns(matrix, column, vectors, entries, which, sums)
        for which in range(len(kinds)):
            for row, entry in enumerate(rows):
                if entry >= 0:
                    results[which, mates[entry] if half else entry] = sums[which, row]
                    if abs(kinds[which]) == EVEN:
                        results[which, mates[entry]] = kinds[which] * sums[which, row]


@compiled
def _extend(
    basis: Floats, scales: Floats, triangles: Floats, rotations: Floats, steps: Ints, tol: float, most: int
) -> float:
    """Add the newest product to the basis of each load that is not yet solved, and return the largest residual.

    `rotations` is [load, (cosine, sine, right side), step]. When a load ends, its right side becomes its solution in
    the basis.
    """
    worst = 0.0
    for which in range(len(steps)):
        step, cosines, sines, right = steps[which], rotations[which, 0], rotations[which, 1], rotations[which, 2]
        if abs(right[step]) <= tol:
            continue
        new, column = basis[step + 1, which], triangles[which, step]
        for entry in range(len(new)):
            new[entry] *= scales[entry]
        for k in range(step + 1):
            column[k] = _dot(new, basis[k, which])
            _add(new, -column[k], basis[k, which])
        for k in range(step):
            a, b = column[k], column[k + 1]
            column[k], column[k + 1] = cosines[k] * a + sines[k] * b, cosines[k] * b - sines[k] * a
        below = _normalise(new)
        length = math.hypot(column[step], below)
        cosines[step], sines[step], column[step] = column[step] / length, below / length, length
        right[step], right[step + 1] = cosines[step] * right[step], -sines[step] * right[step]
        steps[which], worst = step + 1, max(worst, abs(right[step + 1]))
        if abs(right[step + 1]) <= tol or step + 1 == most:
            for k in range(step, -1, -1):
                right[k] /= triangles[which, k, k]
                for j in range(k):
                    right[j] -= triangles[which, k, j] * right[k]
    return worst


@inlined
def _add_columns(
    matrix: Floats, column: int, vectors: Floats, entries: tuple[int, int, int], which: int, sums: Floats
) -> None:
    """Add three columns to the sums of one load and of the next, if any. The two share each change of precision."""
    height, (i, j, m), other = matrix.shape[1] // WIDTH, entries, min(which + 1, len(vectors) - 1)
    a, b, c = vectors[which, i], vectors[which, j], vectors[which, m]
    d, e, f = vectors[other, i], vectors[other, j], vectors[other, m]
    for k in range(height):
        at = column * height + k
        x, y, z = load(matrix, at), load(matrix, at + height), load(matrix, at + 2 * height)
        store(sums, which * height + k, load(sums, which * height + k) + a * x + b * y + c * z)
        if other > which:
            store(sums, other * height + k, load(sums, other * height + k) + d * x + e * y + f * z)


@inlined
def _dot(a: Floats, b: Floats) -> float:
    partial, blocks = spread(0.0), len(a) // WIDTH
    for k in range(blocks):
        partial += load(a, k) * load(b, k)
    total = summed(partial)
    for k in range(blocks * WIDTH, len(a)):
        total += a[k] * b[k]
    return total


@inlined
def _add(vector: Floats, factor: float, other: Floats) -> None:
    for k in range(len(vector)):
        vector[k] += factor * other[k]


@inlined
def _normalise(vector: Floats) -> float:
    length = math.sqrt(_dot(vector, vector))
    for k in range(len(vector)):
        vector[k] *= 1 / (length + 1e-300)
    return length
