"""A mesh's boundary equations. Their integrals are found once, and serve every material and load."""

import functools
from collections.abc import Iterable, Sequence

import numpy as np

from bemvoid.bem.plane.geometry.sides import MIRROR_X, MIRROR_Y, PERIODIC, Records
from bemvoid.bem.plane.kernels.integrals import integrate
from bemvoid.bem.plane.kernels.somigliana import add_somigliana
from bemvoid.bem.plane.kernels.squares import square_within
from bemvoid.bem.plane.material import Material
from bemvoid.bem.plane.meshing.mesh import Mesh, Piece
from bemvoid.bem.plane.results.field import EVEN, ODD, Field
from bemvoid.bem.plane.solving.assembly import (
    Factors,
    add_mean_motions,
    add_slack,
    integrals_by_parts,
    nodal_terms,
    require_small_enough,
    solve_dense,
    subtract_terms,
)
from bemvoid.bem.plane.solving.rigid import HELD_FIRST, HELD_SECOND, free_motions
from bemvoid.bem.plane.solving.substructures import Substructure, solve_joined
from bemvoid.core.arrays import Complexes, Floats, Ints

#: Integrals are kept for this many pairs of nodes, at 56 bytes a pair.
_KEPT_PAIRS = 3_000_000
#: Pieces whose nodes agree to this share of the body's size are equal.
_SAME_PLACE = 1e-11


class Equations:
    """Solves a mesh of high-order panels for any materials and loads.

    Args:
        mesh: What to solve.
        is_reused: Whether to keep the integrals and the factors, for more than one call of `solve`.
    """

    def __init__(self, mesh: Mesh, is_reused: bool = True) -> None:
        self.mesh = mesh
        self._room = _KEPT_PAIRS if is_reused else 0
        # On a mirror, what is held changes with the parity, so the factors would seldom serve again.
        self._keeps_factors = is_reused and not mesh.mirrors[0] and len(mesh.nodes) ** 2 < 4 * _KEPT_PAIRS
        self._factors: dict[tuple[object, ...], tuple[Factors, Floats]] = {}
        self._kept: dict[int, Floats] = {}
        self._upright = np.full(len(mesh.nodes), 1 + 0j)

    def solve(
        self,
        materials: Sequence[Material],
        given: Complexes,
        *,
        held: Ints | None = None,
        frames: Complexes | None = None,
        parity: tuple[int, int] = (EVEN, EVEN),
    ) -> Field:
        """Solve several loads with one factorisation.

        The solution is `given` plus an unknown part. That part has no displacement where a component is restrained,
        and no traction where it is free. It is continuous across interfaces and periodic sides, and has the loads'
        parity on symmetry planes. To state a jump across an interface, give different values on its two sides.

        Args:
            materials: One for each region, all in the same state.
            given: Boundary values, [load, `DISPLACEMENT` or `TRACTION`, node]. They must balance on any free motion.
            held: For each node, the bits `HELD_FIRST` and `HELD_SECOND`. By default nothing is restrained.
            frames: For each node, the direction of its first component; by default x.
            parity: `EVEN` or `ODD`, about x = 0 and about y = 0.

        Returns:
            The boundary values.
        """
        mesh, components = self.mesh, materials[0].components
        constants = np.array([(material.shear_modulus, material.kolosov) for material in materials])
        by_mirrors = _held_by_role(components, mesh.mirrors[0], parity)[mesh.nodes["role"]]
        held, frames = by_mirrors if held is None else held | by_mirrors, self._upright if frames is None else frames
        if not mesh.has_joints:
            free = free_motions(mesh.nodes, held, frames, 2 * components - 1)
            terms, response = self._solve_piece(mesh.pieces[0], constants, given, held, frames, free)
            values = given.copy()
            subtract_terms(values, terms, len(given), response)
            return Field(mesh, constants, values, values, parity)
        parts = [self._condense(group, constants, given, held, frames) for group in self._equal_pieces(held, frames)]
        is_periodic = ((mesh.nodes["role"] == PERIODIC) & (mesh.nodes["twin"] >= 0)).any()
        free = free_motions(mesh.nodes, held, frames, components if is_periodic else 2 * components - 1)
        return Field(mesh, constants, *solve_joined(mesh.nodes, parts, given, components, free), parity)

    def integral_of_square(self, displacement: Floats, slope: Floats, weights: Sequence[float]) -> float:
        """∫ u² dA over the part that was meshed, for a harmonic u, from its boundary values alone.

        Args:
            displacement: u at the nodes.
            slope: ∂u/∂n at the nodes.
            weights: A factor for each region.

        Returns:
            The weighted integral.
        """
        total = 0.0
        for group in self._equal_pieces():
            piece, copies = group[0], _node_numbers(group)
            panels, nodes, integrals = (
                self.mesh.panels[piece.panels],
                self.mesh.nodes[piece.nodes],
                self._integrals(piece),
            )
            total += weights[piece.region] * square_within(
                panels, nodes, displacement[copies], slope[copies], integrals
            )
        return total

    def _condense(
        self, group: Sequence[Piece], constants: Floats, given: Complexes, held: Ints, frames: Complexes
    ) -> Substructure:
        piece, copies = group[0], _node_numbers(group)
        nodes, held, frames = self.mesh.nodes[piece.nodes], held[piece.nodes], frames[piece.nodes]
        loads = np.ascontiguousarray(given[..., copies].transpose(2, 0, 1, 3)).reshape(-1, 2, len(nodes))
        free = free_motions(nodes, held, frames, 3 if constants[0, 1] else 1)
        terms, response = self._solve_piece(piece, constants, loads, held, frames, free[:0])
        return Substructure.of(nodes, copies, loads, terms, response, free)

    def _solve_piece(
        self, piece: Piece, constants: Floats, given: Complexes, held: Ints, frames: Complexes, free: Complexes
    ) -> tuple[Records, Floats]:
        """With its joints held, and its mean share of each `free` motion zero."""
        nodes, (shear_modulus, kolosov) = self.mesh.nodes[piece.nodes], constants[piece.region].tolist()
        components = 2 if kolosov else 1
        known = len(given) + (components * int(np.count_nonzero(nodes["twin"] >= 0)) if self.mesh.has_joints else 0)
        unknowns = components * len(nodes) + len(free)
        require_small_enough(unknowns)
        terms = nodal_terms(nodes, given, held, frames, components, known)
        key = piece.nodes.start, shear_modulus, kolosov, held.tobytes(), frames.tobytes()
        earlier = self._factors.get(key)
        wanted = terms[terms["column"] < len(given)] if earlier else terms
        matrix = np.zeros((len(given) if earlier else known + unknowns, unknowns))
        for start, count, integrals in self._integrals(piece):
            add_somigliana(integrals, wanted, shear_modulus, kolosov, matrix, start, count, len(nodes))
        if len(free):
            add_mean_motions(matrix, wanted, nodes, free)
        if earlier:
            return terms, np.vstack([earlier[0].solve(matrix), earlier[1]])
        if len(free):
            add_slack(matrix, nodes, free, components)
        response, factors = solve_dense(matrix)
        if self._keeps_factors:
            self._factors[key] = factors, response[len(given) :].copy()
        return terms, response

    def _integrals(self, piece: Piece) -> Iterable[tuple[int, int, Floats]]:
        panels, nodes, key = self.mesh.panels[piece.panels], self.mesh.nodes[piece.nodes], piece.nodes.start
        if key not in self._kept:
            if len(nodes) ** 2 > self._room:
                return integrals_by_parts(panels, nodes, nodes)
            self._kept[key], self._room = integrate(panels, nodes, nodes), self._room - len(nodes) ** 2
        return [(0, len(nodes), self._kept[key])]

    def _equal_pieces(self, *conditions: Ints | Complexes) -> Iterable[list[Piece]]:
        """Groups of pieces that differ only by a translation and by their loads."""
        nodes, pieces = self.mesh.nodes, self.mesh.pieces
        alike: dict[tuple[int, int], list[list[Piece]]] = {}
        points, features = nodes["point"], np.array([nodes["twin"] >= 0, *conditions], complex)
        for piece in pieces:
            groups = alike.setdefault((piece.region, piece.nodes.stop - piece.nodes.start), [])
            for group in groups[-3:]:  # a bound on the search, for hundreds of unequal pieces
                shifts = points[piece.nodes] - points[group[0].nodes]
                if (
                    abs(shifts[len(shifts) // 2] - shifts[0]) < _SAME_PLACE
                    and np.abs(shifts - shifts[0]).max() < _SAME_PLACE
                    and (features[:, piece.nodes] == features[:, group[0].nodes]).all()
                ):
                    group.append(piece)
                    break
            else:
                groups.append([piece])
        return [group for groups in alike.values() for group in groups]


@functools.cache
def _held_by_role(components: int, is_mirrored_in_x: bool, parity: tuple[int, int]) -> Ints:
    """On a mirror an even load has no normal displacement, and an odd one no other. With it, periodic sides mirror."""
    held = np.zeros(5, int)
    if components == 2:
        held[MIRROR_X] = HELD_SECOND if parity[0] == ODD else HELD_FIRST
        held[MIRROR_Y] = HELD_FIRST if parity[1] == ODD else HELD_SECOND
    else:
        held[MIRROR_X], held[MIRROR_Y] = (HELD_FIRST * (about == ODD) for about in parity)
    held[PERIODIC] = held[MIRROR_X] * is_mirrored_in_x
    return held


def _node_numbers(group: Sequence[Piece]) -> Ints:
    first = group[0].nodes
    return np.array([[piece.nodes.start] for piece in group]) + np.arange(first.stop - first.start)
