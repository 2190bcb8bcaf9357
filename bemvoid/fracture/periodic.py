"""An endless row of voids under shear and moment, as a specimen that may crack."""

from dataclasses import replace

import numpy as np
from scipy.linalg import block_diag

from bemvoid import bem
from bemvoid.cell import Cell
from bemvoid.cell.tubes.domain import shape_of
from bemvoid.cell.tubes.problems import CellProblems, materials_of
from bemvoid.core.arrays import Complexes, Floats
from bemvoid.fracture.softening import Softening
from bemvoid.fracture.specimen import Specimen

_DIGITS = 4.5
#: Where one void cracks alone, the next that cracks is this many pitches away.
_APART = 3


class Row:
    """The uncracked row in plane strain. The moment is the one at the cell's centre, and sagging grows toward +y."""

    def __init__(self, cell: Cell, softening: Softening, modulus: float, poisson: float) -> None:
        self.cell, self._softening, self._material = cell, softening, bem.Material(modulus, poisson, "plane strain")
        self.modulus, cell = modulus, replace(cell, topping=None) if cell.topping else cell
        domain = shape_of(cell, 1e-4).domain
        self._sides, self._pitch = domain.outline, domain.period
        self.is_symmetric, self.is_level_symmetric = domain.mirrors
        problems = CellProblems(bem.GradedMesh.of(domain, bem.Grading(_DIGITS)), materials_of(cell, poisson))
        stretched = [problems.stretch(powers) for powers in problems.power_groups]
        self._compliance = np.linalg.inv(block_diag(*map(problems.work, stretched)))
        sheared = problems.shear(stretched[-1].combined(self._compliance[1, problems.power_groups[-1]]))
        self._fields, self._stray = [*stretched, sheared], self._compliance @ problems.forces_across(sheared)

    def together(self, shear: float, moment: float) -> Specimen:
        """Every void cracks as the middle one does, under a load of this `shear` in N/mm and `moment` in N mm/mm."""
        t = self.cell.thickness

        def stress_at(points: Complexes) -> Floats:
            shifts = self._pitch * np.round(points.real / t / self._pitch * (1 - 1e-12))
            stress = np.concatenate(bem.stresses_at(self._fields, points / t - shifts)[0])
            strains = np.outer(self._compliance[1], shear * shifts + moment / t) - shear * self._stray[:, None]
            applied = shear * stress[2] + (strains[:, None] * stress[:2]).sum(axis=0)
            return np.array([-applied / t, *stress[:2]])

        # The row is free to stretch and to bend, which a cell whose sides move alike is not.
        release = self._compliance * self.modulus / (self._pitch * t * t)
        body = bem.CrackableBody(self._sides, 1.0, self._material, t, self._pitch)
        return Specimen(body, stress_at, release, t, self._softening, self.modulus)

    def alone(self, together: Specimen) -> Specimen:
        """The same load, where the middle void cracks and its neighbours do not."""
        outline, voids = self._sides[self._sides["loop"] == 0], self._sides[self._sides["loop"] > 0]
        for name in ("centre", "axis"):
            outline[name] = _APART * outline[name].real + 1j * outline[name].imag
        copies = [voids.copy() for _ in range(_APART)]
        for number, (copy, shift) in enumerate(zip(copies, (0, -1, 1), strict=True)):
            copy["centre"] += shift * self._pitch
            copy["loop"] += number * voids["loop"][-1]
        sides = np.concatenate([outline, *copies])
        body = bem.CrackableBody(sides, 1.0, self._material, together.depth, _APART * self._pitch)
        return replace(together, body=body, release=together.release / _APART)
