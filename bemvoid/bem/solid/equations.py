"""Somigliana's identity, collocated at the nodes, and its solution for each family of loads."""

import warnings
from collections.abc import Sequence

import numpy as np
from numpy.typing import DTypeLike

from bemvoid.bem.solid.influence import Conditions, influence
from bemvoid.bem.solid.krylov import EVEN, ODD, PAIRED, WHOLE, Matrix, gmres
from bemvoid.bem.solid.lanes import WIDTH
from bemvoid.bem.solid.mesh import EXCHANGED, Mesh
from bemvoid.bem.solid.solution import Solution
from bemvoid.bem.solid.two_levels import TwoLevels
from bemvoid.core.arrays import Bools, Floats, Ints
from bemvoid.core.errors import AccuracyWarning

#: Families are assembled together while their matrices fit in this many bytes.
_BATCH_BYTES = 450e6
#: A preconditioner pays above so many bytes of matrix, by the bytes of a number. Double precision takes more steps.
_LARGE_MATRIX = {4: 40e6, 8: 12e6}


class Equations:
    """The boundary-element equations of one body of unit Young's modulus.

    The families share their integrals. If exchanging x and y leaves the mesh and the set of families as they were,
    only half the nodes are collocated.

    Args:
        mesh: The boundary.
        families: The conditions of every solve to come, in their order.
        poisson: Poisson's ratio.
        digits: How many the integrals should have right. The equations are solved to two more.
        precision: Of the matrices. Single precision takes half the memory, and nearly half the time.
    """

    def __init__(
        self,
        mesh: Mesh,
        families: Sequence[Conditions],
        poisson: float,
        digits: float = 8.0,
        precision: DTypeLike = np.float64,
    ) -> None:
        self._mesh, self._families, self._poisson = mesh, list(families), poisson
        self._digits, self._precision = digits, precision
        self._held = [family.held_on(mesh)[mesh.owner] for family in families]
        self._assembled: dict[int, tuple[Floats, Floats]] = {}
        nodes = np.arange(len(mesh.points))
        self._images = None if mesh.exchange is None else self._exchanged_families(mesh.exchange)
        self._exchange = nodes if self._images is None or mesh.exchange is None else mesh.exchange
        self._collocated = nodes[nodes <= self._exchange]
        self._mates = (3 * self._exchange[:, None] + EXCHANGED).ravel()
        padded = np.concatenate([self._collocated, np.full(-len(self._collocated) % WIDTH, -1)])
        self._rows = (3 * padded + np.arange(3)[:, None]).ravel()

    def solve(self, family: Conditions, given: Floats) -> Solution:
        """Solve for some loads. A translation that nothing holds is fixed by a mean displacement of zero.

        Args:
            family: One of those named at the start. It must hold every rotation that its symmetry allows.
            given: [load, node, 3]: the displacement where that is held, and elsewhere the traction.

        Returns:
            Both displacement and traction at every node.
        """
        index, shear_modulus = self._families.index(family), 0.5 / (1 + self._poisson)
        held = self._held[index]
        scaled = np.where(held, given, given / shear_modulus).reshape(len(given), -1)
        # A load that is the image of the one before it needs no solve.
        repeats = np.zeros(len(scaled), bool)
        if self._images is not None and self._images[index] == index:
            repeats[1:] = np.abs(scaled[1:, self._mates] - scaled[:-1]).max(axis=1) <= _same(scaled[1:])
        found = np.empty_like(scaled)
        found[~repeats] = self._unknowns(index, scaled[~repeats])
        for k in np.flatnonzero(repeats):
            found[k] = found[k - 1, self._mates]
        solved = found.reshape(given.shape)
        displacement, traction = np.where(held, given, solved), np.where(held, solved * shear_modulus, given)
        return Solution(self._mesh, family.odd, self._poisson, displacement, traction)

    def _unknowns(self, index: int, given: Floats) -> Floats:
        """The unknown values from the given ones, both as [load, 3 node + component]."""
        image = index if self._images is None else self._images[index]
        if not {index, image} <= self._assembled.keys():
            self._assemble_from(min(index, image))
        pairs = zip(self._assembled[index], self._assembled[image], strict=True)
        matrix, loading = (Matrix(*pair, self._rows, self._mates) for pair in pairs)
        kinds, parts = np.array([WHOLE if self._images is None else PAIRED]), given[None]
        if self._images is not None and image == index:
            kinds = np.array([EVEN, ODD])
            parts = (given + kinds[:, None, None] * given[:, self._mates]) / 2
        found, is_needed = np.zeros(parts.shape), np.abs(parts).max(axis=2) > _same(given)
        if is_needed.any():
            kinds, tol = kinds[np.nonzero(is_needed)[0]], max(0.01 * 10**-self._digits, 1e-13)
            is_large = matrix.own.nbytes > _LARGE_MATRIX[matrix.own.itemsize]
            nearly_solve = TwoLevels(matrix, self._mesh) if is_large else None
            rights = loading.times(np.ascontiguousarray(parts[is_needed]), kinds)
            found[is_needed], residual = gmres(matrix, rights, kinds, tol, nearly_solve)
            if not residual <= 100 * tol:
                message = f"the boundary equations did not converge: their residual is {residual:.0e}"
                warnings.warn(message, AccuracyWarning, stacklevel=2)
        return found.sum(axis=0)

    def _exchanged_families(self, exchange: Ints) -> list[int] | None:
        """The index of each family's image, if all have one."""

        def key(odd: Sequence[int], held: Bools) -> tuple[frozenset[int], bytes]:
            return frozenset(odd), held.tobytes()

        pairs = list(zip(self._families, self._held, strict=True))
        keys = [key(family.odd, held) for family, held in pairs]
        images = [key([EXCHANGED[k] for k in family.odd], held[exchange][:, EXCHANGED]) for family, held in pairs]
        return [keys.index(image) for image in images] if set(images) <= set(keys) else None

    def _assemble_from(self, first: int) -> None:
        """This family and its image, and as many of the next as fit in memory."""
        mesh, nodes = self._mesh, self._collocated
        each = 9 * len(nodes) * (mesh.starts[-1] + mesh.starts[mesh.loaded]) * np.dtype(self._precision).itemsize
        last = first + max(1, int(_BATCH_BYTES / each))
        if self._images is not None:
            last = max(last, self._images[first] + 1)
        families = self._families[first:last]
        self._assembled.clear()
        targets = np.column_stack([mesh.points, mesh.owner, mesh.s, mesh.t])[nodes]
        unknown, given, rigid = influence(mesh, targets, families, self._poisson, self._digits, self._precision)
        # A rigid translation has no traction, which gives the free term and the principal value together.
        held = np.array(self._held[first : first + len(families)])[:, nodes]
        for matrices, where, sign in ((unknown, ~held, -1), (given, held, 1)):
            which, target, j = np.nonzero(where)
            matrices[which, 3 * nodes[target] + j, :, target] += sign * rigid[target, :, j]
        for k, family in enumerate(families):
            slides = np.equal(family.parities(mesh.mirrors), 0) & ~self._held[first + k].any(axis=0)
            for axis in np.flatnonzero(slides):
                unknown[k, axis::3, axis] += (mesh.areas / mesh.areas.sum())[:, None]
            self._assembled[first + k] = unknown[k].reshape(-1, len(self._rows)), given[k].reshape(-1, len(self._rows))


def _same(loads: Floats) -> Floats:
    """For each load, a difference from it that is only rounding."""
    return 1e-12 * np.abs(loads).max(axis=1)
