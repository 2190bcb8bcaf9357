"""Derivatives with respect to the shape, with no further factorisation."""

from collections.abc import Sequence

from bemvoid.bem.plane.material import Material
from bemvoid.bem.plane.meshing.mesh import Mesh
from bemvoid.bem.plane.results.field import EVEN, Field
from bemvoid.bem.plane.solving.equations import Equations
from bemvoid.core.arrays import Complexes, Ints


class LinearisedEquations(Equations):
    """The equations of a mesh of one piece, whose factors also serve the same panels when these move slightly.

    On the moved mesh, the solution of the original leaves a small residual. One correction with the original's factors
    removes it to first order in the movement, so a difference of the two solutions is the exact mesh's derivative.

    Args:
        mesh: What to solve.
        original: The equations of the mesh before it moved. They must have solved the same problems in the same order.
    """

    def __init__(self, mesh: Mesh, original: "LinearisedEquations | None" = None) -> None:
        super().__init__(mesh)
        self._keeps_factors, self._unknown_parts = True, list[Complexes]()
        self._guesses = iter(original._unknown_parts if original else ())
        if original:
            self._factors = original._factors

    def solve(
        self,
        materials: Sequence[Material],
        given: Complexes,
        *,
        held: Ints | None = None,
        frames: Complexes | None = None,
        parity: tuple[int, int] = (EVEN, EVEN),
    ) -> Field:
        """Solve several loads, as `Equations.solve` does.

        Args:
            materials: One, since the mesh is one piece.
            given: Boundary values, [load, `DISPLACEMENT` or `TRACTION`, node].
            held: For each node, which components are restrained.
            frames: For each node, the direction of its first component.
            parity: `EVEN` or `ODD`, about x = 0 and about y = 0.

        Returns:
            The boundary values.
        """
        field = super().solve(materials, given + next(self._guesses, 0), held=held, frames=frames, parity=parity)
        self._unknown_parts.append(field.values - given)
        return field
