"""The boundary-value problems of the periodic cell, for a thickness of 1 and a concrete of modulus 1.

Each field is the plate's own motion plus a periodic one, so only the former is given, on the cell's sides. Energies
are per unit width. A load's power of z is also its parity about the mid-plane: membrane loads are even, bending odd.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from bemvoid import bem
from bemvoid.bem import DISPLACEMENT, EVEN, ODD, TRACTION
from bemvoid.cell.geometry import Cell
from bemvoid.cell.tubes.domain import VOID, WEB
from bemvoid.core.arrays import Complexes, Floats


def materials_of(cell: Cell, poisson: float) -> list[bem.Material]:
    """In the order of the regions: the concrete, any liner, and any topping."""
    constants = [(1.0, poisson)]
    if cell.liner:
        constants.append((cell.liner.modulus_ratio, cell.liner.poisson))
    if cell.topping:
        constants.append((cell.topping.modulus_ratio, poisson))
    return [bem.Material(modulus, ratio, "plane strain") for modulus, ratio in constants]


def swelling(points: Complexes, power: int) -> Complexes:
    """The displacement whose strain is z^k in both directions of the plane."""
    return -0.5j * points**2 if power else points


class CellProblems:
    """A meshed cell, or the half or quarter of it that symmetry leaves."""

    def __init__(self, mesh: bem.GradedMesh, materials: Sequence[bem.Material]) -> None:
        self.mesh, self.materials, self.pitch = mesh, materials, mesh.domain.period
        self.equations = bem.Equations(mesh)
        #: Turns an integral over the meshed part into one over the whole cell, per unit width.
        self.per_width = (1 + mesh.mirrors[0]) * (1 + mesh.mirrors[1]) / self.pitch
        self._y, self._z = mesh.nodes["point"].real, mesh.nodes["point"].imag
        self._y_on_webs = self._y * (mesh.nodes["label"] == WEB)
        self._flexed: bem.Field | None = None

    @property
    def power_groups(self) -> list[list[int]]:
        """The powers of z that are coupled, and so are solved together."""
        return [[EVEN], [ODD]] if self.mesh.mirrors[1] else [[EVEN, ODD]]

    def stretch(self, powers: Sequence[int], along: bool = False) -> bem.Field:
        """Strain z^k across the voids for each power k, and then the same `along` them, in generalised plane strain.

        The displacement leaves out each region's free Poisson contraction, which has no stress in the plane.
        """
        given = np.zeros((len(powers) * (1 + along), 2, len(self._z)), complex)
        for load, power in enumerate(powers):
            given[load, DISPLACEMENT] = self._y_on_webs * self._z if power else self._y_on_webs
        for load, power in enumerate(powers if along else ()):
            given[len(powers) + load, DISPLACEMENT] = self.materials[0].poisson * given[load, DISPLACEMENT]
            if self.materials[-1].poisson != self.materials[0].poisson or len(self.materials) > 2:
                mismatch = self._at_nodes([each.poisson - self.materials[0].poisson for each in self.materials])
                on_bond = self.mesh.nodes["label"] >= VOID
                given[len(powers) + load, DISPLACEMENT] += (
                    mismatch * on_bond * swelling(self.mesh.nodes["point"], power)
                )
        return self.equations.solve(self.materials, given, parity=(EVEN, powers[0]))

    def shear(self, bent: bem.Field) -> bem.Field:
        """A unit Q_y, given the field under a unit M_y: y times that field, plus a periodic one.

        In a symmetric cell it has no N_y, and no moment at the centre. In any other, it has some of both.
        """
        return self.equations.solve(self.materials, bent.values * self._y_on_webs, parity=(ODD, ODD))

    def forces_across(self, sheared: bem.Field) -> Floats:
        """N_y, and M_y at the cell's centre, in the field of `shear`: the means of those on its two sides."""
        pull = sheared.traction[0].real * np.sign(self._y_on_webs) * self._weights * (self.pitch / 2)
        return self._without_odd_part(np.array([pull.sum(), pull @ self._z]))

    def forces_along(self, sheared: bem.Field) -> Floats:
        """The mean N_x and M_x that plane strain adds to that field: ν ∫(σ_yy + σ_zz) z^k dA, by virtual work."""
        work = [
            (sheared.traction[0].conjugate() * swelling(self.mesh.nodes["point"], power)).real @ self._weights
            for power in (EVEN, ODD)
        ]
        return self._without_odd_part(self.materials[0].poisson * np.array(work))

    def work(self, field: bem.Field) -> Floats:
        """Of each load's tractions on each load's displacements: the matrix of twice the strain energy."""
        return field.work() * self.per_width

    def twist(self, powers: Sequence[int]) -> tuple[bem.Field, Floats]:
        """Shear strain γ_xy = z^k, which warps the section along the voids; and its stiffness matrix."""
        materials = [bem.Material(each.modulus, each.poisson, "antiplane") for each in self.materials]
        moduli = self._at_nodes([each.shear_modulus for each in materials])
        tractions = [-moduli * self.mesh.nodes["normal"].real * self._z**power for power in powers]
        # With no symmetry about y = 0 and one Poisson's ratio, flexure has the same equations, up to a factor.
        takes_flexure = ODD in powers and not self.mesh.mirrors[0] and len({each.poisson for each in materials}) == 1
        scale = materials[0].modulus / materials[0].shear_modulus
        given = np.zeros((len(powers) + takes_flexure, 2, len(self._z)), complex)
        given[:, TRACTION] = [*tractions, self._flexure_flux / scale] if takes_flexure else tractions
        field = self.equations.solve(materials, given, parity=(ODD, powers[0]))
        if takes_flexure:
            last = (values[-1:] * [[1], [scale]] for values in (field.values, field.deformation))
            self._flexed = bem.Field(self.mesh, field.constants * scale, next(last), next(last), (EVEN, ODD))
            field = replace(field, values=field.values[:-1], deformation=field.deformation[:-1])
        relief = ((tractions * self._weights) @ field.displacement.T).real
        return field, self.section_matrix(moduli)[powers][:, powers] - relief

    def flexure(self) -> tuple[bem.Field, float]:
        """Saint-Venant flexure of the transformed section with ν = 0, under Q_x = EI; and twice its energy.

        With ζ the height above the neutral axis, the shear stress is E ∇(h − ζ³/6) for a harmonic h.
        """
        cube, flux = (self._z - self.neutral_axis) ** 3 / 6, self._flexure_flux
        if (field := self._flexed) is None:
            materials = [bem.Material(2 * each.modulus, 0.0, "antiplane") for each in self.materials]
            field = self.equations.solve(materials, np.array([[0 * cube, flux]], complex), parity=(EVEN, ODD))
        h, h_flux = field.values[0].real
        return field, float(self._weights @ (h * flux - cube * h_flux - 0.4 * cube * flux))

    def twisting_forces(self, flexed: bem.Field) -> Floats:
        """The mean N_xy and M_xy in the field of `flexure`, which only a cell with no symmetry has."""
        pull = self.moduli * flexed.displacement[0].real * self.mesh.nodes["normal"].real * self._weights
        return self._without_odd_part(np.array([pull.sum(), pull @ self._z]))

    def section_matrix(self, moduli: Floats) -> Floats:
        """∫ modulus z^(j + k) dA per unit width, for j and k of 0 and 1."""
        z = self._z
        weights = self._weights * moduli * self.mesh.nodes["normal"].imag * z
        first_moment = 0.0 if self.mesh.mirrors[1] else weights @ z / 2
        return np.array([[weights.sum(), first_moment], [first_moment, weights @ (z * z) / 3]])

    @cached_property
    def moduli(self) -> Floats:
        """Young's modulus at each node."""
        return self._at_nodes([each.modulus for each in self.materials])

    @cached_property
    def section(self) -> Floats:
        """The `section_matrix` of Young's modulus."""
        return self.section_matrix(self.moduli)

    @property
    def neutral_axis(self) -> float:
        """Its height, for bending along the voids."""
        return float(self.section[0, 1] / self.section[0, 0])

    @cached_property
    def _flexure_flux(self) -> Floats:
        return self.moduli * (self._z - self.neutral_axis) ** 2 / 2 * self.mesh.nodes["normal"].imag

    @cached_property
    def _weights(self) -> Floats:
        """Sums with these are integrals round the whole cell, per unit width."""
        return self.mesh.nodes["length"] * self.per_width

    def _at_nodes(self, by_region: Sequence[float]) -> Floats:
        return np.array(by_region)[self.mesh.nodes["region"]]

    def _without_odd_part(self, forces: Floats) -> Floats:
        """A force and a moment of a shear field, less what the mirror images cancel."""
        return forces * (not self.mesh.mirrors[0]) * np.array([not self.mesh.mirrors[1], True])
