"""A preconditioner for large meshes: solve for the smooth part of every patch together, then for each patch alone.

Thin flanges bend easily, which makes GMRES slow. That bending is smooth, so the lower half of each patch's Legendre
modes holds it.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import legvander
from scipy.linalg import inv, lu_factor, lu_solve

from bemvoid.bem.gauss import ABSCISSAE, MODES
from bemvoid.bem.solid.krylov import Matrix
from bemvoid.bem.solid.mesh import Mesh
from bemvoid.core.arrays import Floats


class _Block(NamedTuple):
    """One patch: its unknowns, its smooth modes, the matrices between the two, and the inverse of its own equations."""

    entries: slice
    modes: slice
    to_nodes: Floats
    to_modes: Floats
    inverse: Floats


class TwoLevels:
    """Call it with right sides as [load, entry], for their approximate solutions."""

    def __init__(self, matrix: Matrix, mesh: Mesh) -> None:
        (own, image, rows, mates), precision = matrix, matrix.own.dtype
        kept = mesh.orders // 2
        entry_starts, mode_starts = 3 * mesh.starts, 3 * np.append(0, kept.prod(axis=1).cumsum())
        # Each entry's place among the stored rows, which are followed by the image's if some were not collocated.
        stored, self._places = np.flatnonzero(rows >= 0), np.empty(len(mates), int)
        self._places[mates[rows[stored]]] = stored + len(rows)
        self._places[rows[stored]] = stored
        is_halved = len(stored) < len(mates)
        self._by_mode = np.empty((mode_starts[-1], len(rows) * (1 + is_halved)), precision)
        self._blocks = []
        for patch, ((m, n), (i, j)) in enumerate(zip(mesh.orders, kept, strict=True)):
            entries, modes = slice(*entry_starts[patch : patch + 2]), slice(*mode_starts[patch : patch + 2])
            to_nodes = np.kron(legvander(ABSCISSAE[m, :m], i - 1), legvander(ABSCISSAE[n, :n], j - 1)).astype(precision)
            to_modes = np.kron(MODES[m, :m, :i], MODES[n, :n, :j]).T.astype(precision)
            columns = np.hstack([own[entries], image[mates[entries]]]) if is_halved else own[entries]
            np.matmul(to_nodes.T, columns.reshape(m * n, -1), out=self._by_mode[modes].reshape(i * j, -1))
            inverse = inv(columns.take(self._places[entries], axis=1), check_finite=False).T
            self._blocks.append(_Block(entries, modes, to_nodes, to_modes, inverse))
        coarse = np.empty((mode_starts[-1],) * 2, precision)
        for block in self._blocks:
            own_rows = self._by_mode.T[self._places[block.entries]]
            coarse[block.modes] = _on_each_component(block.to_modes, own_rows)
        self._factors = lu_factor(coarse.T, overwrite_a=True, check_finite=False)

    def __call__(self, rights: Floats) -> Floats:
        left = rights.T.astype(self._by_mode.dtype, order="C")
        smooth = np.concatenate([_on_each_component(block.to_modes, left[block.entries]) for block in self._blocks])
        amounts = lu_solve(self._factors, smooth, trans=1, check_finite=False)
        left -= (amounts.T @ self._by_mode).T[self._places]
        parts = [
            _on_each_component(block.to_nodes, amounts[block.modes]) + block.inverse @ left[block.entries]
            for block in self._blocks
        ]
        return np.concatenate(parts).T.astype(float)


def _on_each_component(matrix: Floats, values: Floats) -> Floats:
    """[3 i + component, :], from a matrix [i, j] and values [3 j + component, :]."""
    return (matrix @ values.reshape(matrix.shape[1], -1)).reshape(3 * len(matrix), -1)
