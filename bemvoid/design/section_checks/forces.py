"""A plate's forces per width, at one point or at many."""

from dataclasses import dataclass

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.errors import InputError
from bemvoid.core.numbers import require_floats, set_fields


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

    @property
    def rows(self) -> Floats:
        """A row for each point, with the forces in the order above."""
        return np.stack(list(vars(self).values()), axis=-1).reshape(-1, 8)

    def chosen(self, mask: Bools) -> "PlateForces":
        """Pick some of the points.

        Args:
            mask: True for each point that is wanted. The forces broadcast to its shape.

        Returns:
            Their forces, as flat arrays.
        """
        return PlateForces(*(np.broadcast_to(values, mask.shape)[mask] for values in vars(self).values()))


@dataclass(frozen=True)
class Actions:
    """A point of the slab, or arrays of points, with the moments and shears there, in N and mm."""

    x: Values
    y: Values
    moment_x: Values = 0.0
    moment_y: Values = 0.0
    moment_xy: Values = 0.0
    shear_x: Values = 0.0
    shear_y: Values = 0.0

    @property
    def forces(self) -> PlateForces:
        return PlateForces(
            m_x=self.moment_x, m_y=self.moment_y, m_xy=self.moment_xy, q_x=self.shear_x, q_y=self.shear_y
        )
