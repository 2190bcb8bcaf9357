"""A plate's forces per width, at one point or at many."""

from dataclasses import dataclass, field

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.errors import InputError
from bemvoid.core.numbers import require_floats, set_fields

FORCE_NAMES = ("n_x", "n_y", "n_xy", "m_x", "m_y", "m_xy", "q_x", "q_y")
#: A cell's unit moments and shears stretch the top face, so they are the opposite of a plate's.
CELL_SIGNS = np.array([1 if name.startswith("n") else -1 for name in FORCE_NAMES])


@dataclass(frozen=True, eq=False)
class PlateForces:
    """The eight forces per width, with x along the voids. Each is a number or an array, and they broadcast together.

    Args:
        n_x: Membrane force at mid-depth, N/mm, tension positive.
        n_y: Likewise.
        n_xy: Membrane shear, N/mm.
        m_x: Bending moment, N mm/mm, sagging positive.
        m_y: Likewise.
        m_xy: Twisting moment, N mm/mm, positive where it gives the bottom face a positive shear stress.
        q_x: Shear force, N/mm: ∂m_x/∂x + ∂m_xy/∂y.
        q_y: Shear force, N/mm: ∂m_y/∂y + ∂m_xy/∂x.
    """

    n_x: Values = 0.0
    n_y: Values = 0.0
    n_xy: Values = 0.0
    m_x: Values = 0.0
    m_y: Values = 0.0
    m_xy: Values = 0.0
    q_x: Values = 0.0
    q_y: Values = 0.0

    def __post_init__(self) -> None:
        given = {name: require_floats(name, values) for name, values in vars(self).items()}
        try:
            arrays = np.broadcast_arrays(*given.values())
        except ValueError:
            shapes = ", ".join(f"{name} {values.shape}" for name, values in given.items() if values.ndim)
            raise InputError(f"the forces' shapes do not go together: {shapes}") from None
        set_fields(self, **dict(zip(given, arrays, strict=True)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PlateForces) and np.array_equal(self.rows, other.rows)

    def __hash__(self) -> int:
        return hash((self.rows + 0.0).tobytes())

    @property
    def rows(self) -> Floats:
        """A row for each point, with the forces in the order above."""
        return np.stack(list(vars(self).values()), axis=-1).reshape(-1, 8)

    @property
    def top_stretching_rows(self) -> Floats:
        """`rows` with the signs of a cell's `unit_stresses`, in which a positive moment stretches the top face."""
        return self.rows * CELL_SIGNS

    def chosen(self, mask: Bools) -> "PlateForces":
        """Pick some of the points.

        Args:
            mask: True for each point that is wanted. The forces broadcast to its shape.

        Returns:
            Their forces, as flat arrays.
        """
        return PlateForces(*(np.broadcast_to(values, mask.shape)[mask] for values in vars(self).values()))


@dataclass(frozen=True)
class PlacedForces:
    """A point of a slab, or flat arrays of points, with the forces there.

    Attributes:
        x: From the edge x_min, mm.
        y: From the edge y_min, mm.
        forces: In N and mm.
    """

    x: Values
    y: Values
    forces: PlateForces = field(default_factory=PlateForces)

    # The names that a plate's `Fields` has for the same forces.
    moment_x = property(lambda self: self.forces.m_x[()])
    moment_y = property(lambda self: self.forces.m_y[()])
    moment_xy = property(lambda self: self.forces.m_xy[()])
    shear_x = property(lambda self: self.forces.q_x[()])
    shear_y = property(lambda self: self.forces.q_y[()])

    def at(self, index: int) -> "PlacedForces":
        """Pick one of the points.

        Args:
            index: Its place in the arrays.

        Returns:
            That point with its forces.
        """
        forces = PlateForces(*(values[index] for values in vars(self.forces).values()))
        return PlacedForces(float(self.x[index]), float(self.y[index]), forces)
