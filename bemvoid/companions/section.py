"""An uncracked section, solid or voided, as ratios to the solid slab's. Pairs are (along x, along y)."""

import functools
from dataclasses import dataclass, replace

import numpy as np

from bemvoid.cell import Cell, Voids, solve_cell
from bemvoid.codes import aij
from bemvoid.core.arrays import Values
from bemvoid.plate import Stiffness
from bemvoid.slab import Slab
from bemvoid.slab.repeat import DEFAULT_CORNER_RADIUS, least_cell


def void_warnings(voids: Voids | None, thickness: float, bar_inset: float) -> list[str]:
    """What a reader must know about a voided slab. `bar_inset` is from the face to the deepest bars' centres."""
    if voids is None:
        return []
    warnings = [
        "the source tested solid slabs only. Weight, uncracked stiffness and cracking stress come from the converged "
        "void cell; cracked sections are taken as solid, and shear deformation is left out."
    ]
    cell = voids.cell(thickness)
    if (flange := min(cell.top_flange, cell.bottom_flange)) <= bar_inset:
        warnings.append(f"a flange of {flange:.3g} mm cannot hold bars that lie {bar_inset:.3g} mm from the face.")
    if cell.corners:
        warnings.append(f"the voids' sharp corners are taken as rounded to {DEFAULT_CORNER_RADIUS:g} mm.")
    if cell.topping:
        warnings.append("the topping is taken as bonded from the start, and as creeping and cracking like the rest.")
    return [*warnings, *(f"{voids.drawing}: {note}" for note in voids.notes)]


@dataclass(frozen=True)
class Section:
    """The defaults are the solid slab."""

    weight: float = 1.0
    bending: tuple[float, float] = (1.0, 1.0)  # D11 and D22
    coupling: float = 1.0  # D12
    twisting: float = 1.0  # D66
    beam: tuple[float, float] = (1.0, 1.0)  # k_x and k_y, for a one-way strip
    peak_stress: tuple[float, float] = (1.0, 1.0)  # over 6 M/t²
    poisson: float = aij.POISSON

    @classmethod
    def of(
        cls, voids: Voids | None, thickness: float, poisson: float = aij.POISSON, panel: Slab | None = None
    ) -> "Section":
        """Solves the same cell as `design` does. Tubes run along x. A `panel`'s solid parts count in the weight."""
        if voids is None:
            return cls(poisson=poisson)
        section = cls._of_cell(least_cell(voids.cell(thickness)), poisson)
        return replace(section, weight=1 - panel.share_saved) if panel else section

    @classmethod
    @functools.lru_cache(maxsize=8)
    def _of_cell(cls, cell: Cell, poisson: float) -> "Section":
        thickness = cell.thickness
        solved = solve_cell(cell.rounded(DEFAULT_CORNER_RADIUS), poisson=poisson, tol=1e-4)
        bending, solid = solved.matrices(1.0).D_free, Stiffness.solid(1.0, thickness, poisson)
        along = (solved.void_stress(m_x=1.0), solved.face_stress(m_x=1.0))
        peak_along = max(np.abs([stress.largest, stress.smallest]).max() for stress in along) * thickness**2 / 6
        if cell.is_closed:  # bent one way, as for the peak across
            peak_along = max(peak_along, solved.void_peak_bending_x)
        return cls(
            weight=1 - cell.void_fraction,
            bending=(float(bending[0, 0] / solid.d11), float(bending[1, 1] / solid.d22)),
            coupling=float(bending[0, 1] / solid.d12),
            twisting=float(bending[2, 2] / solid.d66),
            beam=(solved.k_x, solved.k_y),
            peak_stress=(float(peak_along), max(solved.void_peak_bending, solved.face_peak_bending)),
            poisson=poisson,
        )

    def transposed(self) -> "Section":
        return replace(self, bending=self.bending[::-1], beam=self.beam[::-1], peak_stress=self.peak_stress[::-1])

    def inertia(self, thickness: float, axis: int) -> float:
        """The concrete's second moment per width, as a plate."""
        return self.bending[axis] * thickness**3 / 12

    def section_modulus(self, thickness: float, axis: int) -> float:
        """The moment per width over the largest stress that it causes."""
        return thickness**2 / 6 / self.peak_stress[axis]

    def stiffness(self, modulus: float, inertia_x: Values, inertia_y: Values) -> Stiffness:
        """A thin plate with D = E I/(1 − ν²). Coupling and twist keep their uncracked proportion to √(D11 D22)."""
        plate_modulus = modulus / (1 - self.poisson**2)
        huber = Stiffness.huber(plate_modulus * inertia_x, plate_modulus * inertia_y, self.poisson)
        mean = np.sqrt(self.bending[0] * self.bending[1])
        return replace(huber, d12=huber.d12 * self.coupling / mean, d66=huber.d66 * self.twisting / mean)

    def uncracked(self, modulus: float, thickness: float) -> Stiffness:
        return self.stiffness(modulus, self.inertia(thickness, 0), self.inertia(thickness, 1))


def section_text(voids: Voids | None, thickness: float) -> str:
    """The shape and the thickness that were solved, in mm."""
    return voids.cell(thickness).description if voids else f"thickness {thickness:.5g}, solid"
