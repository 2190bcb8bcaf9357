"""Stress in a cell under the plate's eight forces.

x runs along the voids, y across them, and z up from the mid-plane. The forces are per unit width: N = ∫σ dz,
M = ∫σ z dz and Q = ∫τ dz. So a positive moment stretches the top face, and Q_y = dM_y/dy.
"""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.forces import FORCE_NAMES as FORCE_NAMES
from bemvoid.core.stress import principal_stresses

COMPONENT_NAMES = ("xx", "yy", "zz", "yz", "xz", "xy")


@dataclass(frozen=True, eq=False)
class CellStress:
    """Stress at some points of a cell, in MPa if forces are in N and lengths in mm. Tension is positive.

    Attributes:
        points: Rows of (y, z) from the cell's centre on the mid-plane; for a closed void, rows of (x, y, z). For a
            grid of points, every array has the grid's shape.
        yy: Normal stress across the voids.
        zz: Normal stress through the depth.
        yz: Shear stress in the cross-section.
        xx: Normal stress along the voids.
        xz: Shear stress along the voids, on horizontal planes.
        xy: Shear stress along the voids, on vertical planes.
    """

    points: Floats
    yy: Floats
    zz: Floats
    yz: Floats
    xx: Values = 0.0
    xz: Values = 0.0
    xy: Values = 0.0

    @property
    def major(self) -> Floats:
        """The larger principal stress in the cross-section, the plane of y and z."""
        return principal_stresses(self.yy, self.zz, self.yz)[0]

    @property
    def minor(self) -> Floats:
        """The smaller principal stress in the cross-section."""
        return principal_stresses(self.yy, self.zz, self.yz)[1]

    @property
    def largest(self) -> Floats:
        """The largest of the three principal stresses: the tension that cracks concrete."""
        return self._principal()[..., 2]

    @property
    def smallest(self) -> Floats:
        """The smallest of the three principal stresses: the greatest compression, where it is negative."""
        return self._principal()[..., 0]

    def _principal(self) -> Floats:
        rows = (self.xx, self.xy, self.xz, self.xy, self.yy, self.yz, self.xz, self.yz, self.zz)
        tensors = np.stack(np.broadcast_arrays(*rows), axis=-1).reshape(-1, 3, 3)
        is_defined = np.isfinite(tensors).all(axis=(1, 2))
        values = np.full((len(tensors), 3), np.nan)
        values[is_defined] = np.linalg.eigvalsh(tensors[is_defined])
        return values.reshape(*np.shape(self.yy), 3)


@dataclass(frozen=True, eq=False)
class UnitStresses:
    """The concrete's stress on its surfaces, under a unit value of each force with the other seven zero.

    Attributes:
        points: Rows of (x, y, z) from the cell's centre on the mid-plane, in the cell's unit of length.
        on_void: For each point, whether it lies on a void. The rest lie on the faces, or on a topping's bond.
        stress: Indexed [force, point, component], in the order of `FORCE_NAMES` and `COMPONENT_NAMES`.
    """

    points: Floats
    on_void: Bools
    stress: Floats


class StressField(Protocol):
    """What a solver leaves behind for `CellResult`, in the cell's own unit of length."""

    @property
    def surfaces(self) -> UnitStresses:
        """On the voids, then on the top face, then on the bottom face."""

    def at(self, points: Floats) -> Floats:
        """[force, point, component] at rows of (x, y, z) within one cell; NaN where there is no material."""

    def displacement_at(self, points: Floats) -> Floats:
        """[force, point, 3] likewise, for a modulus of 1. Each force's field may include any rigid motion."""
