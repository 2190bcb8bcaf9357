"""Joined pieces, by substructuring: each is condensed onto its joints, and the joints' equations are banded.

A long body magnifies two errors of collocation: a piece's rigid motion gives a little traction, and its tractions
do not quite balance. Both are projected out, so the error stays that of one piece however many there are.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import lapack

from bemvoid.bem.plane.geometry.sides import Records
from bemvoid.bem.plane.kernels.somigliana import DISPLACEMENT, TRACTION
from bemvoid.bem.plane.solving.assembly import subtract_terms
from bemvoid.bem.plane.solving.rigid import moved_by
from bemvoid.core.arrays import Complexes, Floats, Ints
from bemvoid.core.compiling import compiled
from bemvoid.core.errors import InputError

#: Over more pieces than this, the rounding of a long, flexible chain is worth a step of iterative refinement.
_LONG_CHAIN = 12


@dataclass(frozen=True, eq=False)
class Substructure:
    """Equal pieces, condensed once. A joint's unknowns are its displacement, component by component.

    Attributes:
        copies: The numbers in the mesh of each piece's nodes, [piece, node].
        joints: Which of a piece's nodes are joined.
        terms: Of its equations.
        response: Minus its unknowns under each piece's each load, and then under each joint displacement.
        motions: Its free rigid motions at its nodes, orthonormal over the joints.
        shares: The matrix that takes joint displacements to the amounts of those motions in them.
        at_joints: `motions` on the joints, by component.
        forces: The joint forces that go with `response`.
    """

    copies: Ints
    joints: Ints
    terms: Records
    response: Floats
    motions: Complexes
    shares: Floats
    at_joints: Floats
    forces: Floats

    @classmethod
    def of(
        cls, nodes: Records, copies: Ints, given: Complexes, terms: Records, response: Floats, free: Complexes
    ) -> "Substructure":
        """From a piece solved with its joints held. `given` has a row for each copy's each load."""
        joints, components = (nodes["twin"] >= 0).nonzero()[0], response.shape[1] // len(nodes)
        unknowns = (joints[:, None] + len(nodes) * np.arange(components)).ravel()
        lengths, motions = nodes["length"][joints].repeat(components), moved_by(free, nodes["point"])
        at_joints = _by_component(motions[:, joints], components)
        if len(free):
            orthonormal = lapack.dtrtri(lapack.dpotrf((at_joints * lengths) @ at_joints.T, lower=1)[0], lower=1)[0]
            motions, at_joints = orthonormal @ motions, orthonormal @ at_joints
        shares, negated = (at_joints * lengths).T, response[:, unknowns]
        unbalanced = negated @ shares
        unbalanced[: len(given)] -= (given[:, TRACTION] @ (motions.conjugate() * nodes["length"]).T).real
        negated -= unbalanced @ at_joints
        response[:, unknowns] = negated
        return cls(copies, joints, terms, response, motions, shares, at_joints, negated * -lengths)

    @property
    def stiffness(self) -> Floats:
        """[joint displacement, joint force]."""
        raw = self.forces[-len(self.shares) :]
        return raw - self.shares @ (self.at_joints @ raw)

    def joint_forces(self, moved: Floats) -> Floats:
        """[copy, load, joint component], under the loads and these joint displacements."""
        count = len(self.shares)
        return self.forces[:-count].reshape(moved.shape) + self._deforming(moved) @ self.forces[-count:]

    def recover(self, moved: Floats, values: Complexes, deformation: Complexes) -> None:
        """Add the unknowns to the given boundary values in `deformation`, and the rigid motions too in `values`."""
        count, loads = len(self.shares), len(values)
        deforming = self._deforming(moved).reshape(-1, count)
        amounts = np.concatenate([-deforming, self.response[:-count] + deforming @ self.response[-count:]], axis=1)
        own = np.zeros((len(amounts), 2, self.copies.shape[1]), complex)
        subtract_terms(own, self.terms, len(amounts), amounts)
        deformation[..., self.copies] += own.reshape(-1, loads, *own.shape[1:]).transpose(1, 2, 0, 3)
        values[:, DISPLACEMENT, self.copies] = (moved @ self.shares @ self.motions).transpose(1, 0, 2)

    def _deforming(self, moved: Floats) -> Floats:
        return moved - moved @ self.shares @ self.at_joints


def solve_joined(
    nodes: Records, parts: Sequence[Substructure], given: Complexes, components: int, free: Complexes
) -> tuple[Complexes, Complexes]:
    """The boundary values of the whole mesh, with and without each piece's rigid motion."""
    twins = nodes["twin"]
    is_first = twins > np.arange(len(nodes))
    number = is_first.cumsum() - 1
    number = np.where(is_first, number, number[twins]) * components
    size = int(is_first.sum()) * components
    numbers = [
        (number[part.copies[:, part.joints], None] + np.arange(components)).reshape(len(part.copies), -1)
        for part in parts
    ]
    blocks = [(own, part.stiffness) for own, part in zip(numbers, parts, strict=True)]
    if len(free):  # springs on the first piece's joints, which carry nothing as the loads balance
        joined = nodes[parts[0].copies[0, parts[0].joints]]
        springs = _by_component(moved_by(free, joined["point"]) * joined["length"], components)
        springs = lapack.dorgqr(*lapack.dgeqrf(springs.T)[:2])[0]  # np.linalg.qr, at a tenth of its cost
        blocks.append((numbers[0][:1], springs @ springs.T * abs(blocks[0][1].trace()) / len(springs)))
    equations, moved = _JointEquations(blocks, size), np.zeros((len(given), size))
    for _ in range(1 + (sum(len(own) for own in numbers) > _LONG_CHAIN)):
        forces = np.zeros_like(moved)
        for own, part in zip(numbers, parts, strict=True):
            np.add.at(forces.T, own, part.joint_forces(moved[:, own].swapaxes(0, 1)).swapaxes(1, 2))
        moved -= equations.solve(forces)
    values, deformation = np.zeros_like(given), given.copy()
    for own, part in zip(numbers, parts, strict=True):
        part.recover(moved[:, own].swapaxes(0, 1), values, deformation)
    return values + deformation, deformation


class _JointEquations:
    """The sum of the pieces' stiffnesses, factorised; as a band where that is narrow."""

    def __init__(self, blocks: Sequence[tuple[Ints, Floats]], size: int) -> None:
        self._band = max(int((own.max(axis=1) - own.min(axis=1)).max()) for own, _ in blocks)
        self._is_banded = 3 * self._band < size
        height = 3 * self._band + 1 if self._is_banded else size
        step, shift = (height - 1, 2 * self._band) if self._is_banded else (height, 0)
        flat = np.zeros(height * size)
        for own, stiffness in blocks:
            _add_blocks(flat[shift:], own, stiffness, step)
        matrix = flat.reshape(size, height).T
        if self._is_banded:
            self._factors, self._pivots, failure = lapack.dgbtrf(matrix, self._band, self._band, overwrite_ab=1)
        else:
            self._factors, self._pivots, failure = lapack.dgetrf(matrix, overwrite_a=1)
        if failure:
            raise InputError("the equations of the joints are singular; check the outline and its supports")

    def solve(self, forces: Floats) -> Floats:
        if self._is_banded:
            return lapack.dgbtrs(self._factors, self._band, self._band, forces.T, self._pivots)[0].T
        return lapack.dgetrs(self._factors, self._pivots, forces.T)[0].T


@compiled
def _add_blocks(matrix: Floats, numbers: Ints, block: Floats, step: int) -> None:
    """Add `block` at each row of `numbers`, in a flat matrix whose columns are `step` apart."""
    for copy in range(len(numbers)):
        for column in range(len(block)):
            for row in range(len(block)):
                matrix[numbers[copy, column] * step + numbers[copy, row]] += block[column, row]


def _by_component(vectors: Complexes, components: int) -> Floats:
    """[row, node] as [row, node · component]."""
    return np.ascontiguousarray(vectors).view(float) if components == 2 else vectors.real
