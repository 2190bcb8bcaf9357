"""Boundary conditions, and the matrices that carry boundary values to chosen points."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import DTypeLike

from bemvoid.bem.solid.assembly import assemble
from bemvoid.bem.solid.integrals import SCRATCH
from bemvoid.bem.solid.kelvin import BOTH_KERNELS
from bemvoid.bem.solid.lanes import WIDTH, aligned
from bemvoid.bem.solid.mesh import Mesh
from bemvoid.core.arrays import Bools, Floats


@dataclass(frozen=True)
class Conditions:
    """What a family of loads has in common: its symmetry, and where displacement is given.

    Attributes:
        odd: The mirrors (0, 1 or 2) about which the field is antisymmetric. About the others it is symmetric.
        held: By the patches' name, the components (0, 1 or 2) of displacement that are given. Elsewhere traction is.
    """

    odd: tuple[int, ...] = ()
    held: Mapping[str, tuple[int, ...]] = field(default_factory=dict)

    def parities(self, mirrors: Collection[int]) -> list[int]:
        """Find the mirrors in which each component of displacement changes sign.

        Args:
            mirrors: Those of the mesh.

        Returns:
            For each component, a bit for each such mirror, as in the index of `Mesh.images`.
        """
        bits = list(enumerate(sorted(mirrors, reverse=True)))
        return [sum(1 << bit for bit, axis in bits if (axis == k) != (axis in self.odd)) for k in range(3)]

    def held_on(self, mesh: Mesh) -> Bools:
        """Where displacement is given.

        Args:
            mesh: The boundary.

        Returns:
            [patch, component].
        """
        return np.array([[k in self.held.get(patch.name, ()) for k in range(3)] for patch in mesh.patches])


def influence(
    mesh: Mesh, targets: Floats, families: Sequence[Conditions], poisson: float, digits: float, precision: DTypeLike
) -> tuple[Floats, Floats, Floats]:
    """The results of `assembly.assemble`, for targets given as rows of (x, y, z, patch or −1, s, t).

    Returns:
        The matrices of the unknown and of the given values, as [family, 3 node + j, i, target], whose targets are
        padded to fill the lanes; and ∫ T as [target, i, j].
    """
    blocks = in_lanes(targets)
    unknown, given = (
        aligned((len(families), 3 * nodes, 3, len(blocks) * WIDTH), precision)
        for nodes in mesh.starts[[-1, mesh.loaded]]
    )
    rigid = np.zeros((len(blocks), 3, 3, WIDTH))
    work = aligned((SCRATCH + len(mesh.images) * np.diff(mesh.starts).max() * BOTH_KERNELS, WIDTH), np.float64)
    parities = np.array([family.parities(mesh.mirrors) for family in [*families, Conditions()]], np.int64)
    held = np.array([family.held_on(mesh) for family in families])
    physics = np.array([poisson, digits], float)
    views = [(each.view(np.float32), each.view(np.float64)) for each in (unknown, given)]
    assemble(
        mesh.shapes,
        mesh.orders,
        mesh.loaded,
        blocks,
        mesh.images,
        parities,
        held,
        physics,
        work,
        views[0],
        views[1],
        rigid,
    )
    return unknown, given, rigid.transpose(0, 3, 1, 2).reshape(-1, 3, 3)[: len(targets)]


def in_lanes(rows: Floats) -> Floats:
    """[block, column, lane], with the last row repeated to fill the last block."""
    blocks = math.ceil(len(rows) / WIDTH)
    padded = rows[np.minimum(np.arange(blocks * WIDTH), len(rows) - 1)]
    return np.ascontiguousarray(padded.reshape(blocks, WIDTH, rows.shape[1]).swapaxes(1, 2))
