"""The stress in a closed void's whole cell under the eight plate forces, unfolded from the part that was solved."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bemvoid.bem.solid import displacement_at, sample_points, sampled, stress_at
from bemvoid.cell.closed.boundary import FACE, SEAM, VOID, Proportions
from bemvoid.cell.closed.problems import SolvedCell
from bemvoid.cell.stress import UnitStresses
from bemvoid.core.arrays import Bools, Floats

#: The power of the thickness that divides each force, to give a stress.
_POWERS = np.array([1, 1, 1, 2, 2, 2, 1, 1])
_ON_MIRROR = 1e-12
#: Over the thickness, how far off the concrete a point may lie and still count as on it.
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class ClosedFields:
    """The `StressField` of a closed void."""

    thickness: float
    cell: Proportions
    solved: SolvedCell

    @cached_property
    def surfaces(self) -> UnitStresses:
        """On the void, then on the top face, then on the bottom face."""
        mesh = self.solved.mesh
        patches = [k for k, patch in enumerate(mesh.patches) if patch.name in (VOID, FACE)]
        grids = [sample_points(mesh, k) for k in patches]
        on_void = np.repeat([mesh.patches[k].name == VOID for k in patches], [len(grid) for grid in grids])
        points = np.concatenate(grids)
        samples = [sampled(mesh, self.solved.stress, k).reshape(len(_POWERS), 6, -1) for k in patches]
        stress = np.concatenate(samples, axis=2).swapaxes(1, 2)
        # A point on a mirror is its own image.
        image, sample = np.nonzero(~((mesh.images[:, None] < 0) & (np.abs(points) < _ON_MIRROR)).any(axis=2))
        order = np.argsort(np.where(on_void[sample], -1, -points[sample, 2] * mesh.images[image, 2]), kind="stable")
        image, sample = image[order], sample[order]
        unfolded = self._unfolded(stress[:, sample], mesh.images[image])
        return UnitStresses(points[sample] * mesh.images[image] * self.thickness, on_void[sample], unfolded)

    def at(self, points: Floats) -> Floats:
        """[force, point, component] at rows of (x, y, z) within one cell; NaN where there is no concrete."""
        cell, points = self.cell, points / self.thickness
        images, is_concrete = self._located(points)
        stress = np.full((len(_POWERS), len(points), 6), np.nan)
        found = stress_at(
            self.solved.families, (points * images)[is_concrete], cell.finest_feature / 12, too_narrow=[SEAM]
        )
        stress[:, is_concrete] = self.solved.by_force([found])
        return self._unfolded(stress, images)

    def displacement_at(self, points: Floats) -> Floats:
        """[force, point, 3] likewise, for a modulus of 1."""
        points, families = points / self.thickness, self.solved.families
        images, is_concrete = self._located(points)
        moved = np.full((len(_POWERS), len(points), 3), np.nan)
        found = displacement_at(families, (points * images)[is_concrete], self.cell.finest_feature / 12)
        moved[:, is_concrete] = self.solved.by_force([found])
        signs = [[images * images[:, list(each.odd)].prod(axis=1)[:, None]] * len(each.traction) for each in families]
        return moved * self.solved.by_force(signs) / self.thickness ** (_POWERS[:, None, None] - 1)

    def _located(self, points: Floats) -> tuple[Floats, Bools]:
        """The signs that take each point to the part that was solved, and whether it lies in the concrete."""
        cell = self.cell
        beyond_core = np.maximum(np.abs(points - (0, 0, cell.offset)) - cell.core, 0)
        is_concrete = np.linalg.norm(beyond_core / cell.radii, axis=1) > 1 - _ROUNDING / min(cell.radii)
        is_concrete &= np.abs(points[:, 2]) < 0.5 + _ROUNDING
        return np.where((points < 0) & (self.solved.mesh.images[-1] < 0), -1.0, 1.0), is_concrete

    def _unfolded(self, stress: Floats, images: Floats) -> Floats:
        """In the cell's own unit, with each point's stress carried to its image."""
        families = self.solved.families
        signs = self.solved.by_force([[each.stress_signs(images)] * len(each.traction) for each in families])
        return stress * signs / self.thickness ** _POWERS[:, None, None]
