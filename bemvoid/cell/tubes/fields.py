"""The stress in a cell of tubes under each of the eight plate forces."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bemvoid import bem
from bemvoid.cell.geometry import Cell
from bemvoid.cell.matrices import Matrices
from bemvoid.cell.stress import COMPONENT_NAMES, UnitStresses
from bemvoid.cell.tubes.domain import FACE, VOID
from bemvoid.cell.tubes.problems import swelling
from bemvoid.core.arrays import Bools, Complexes, Floats, Ints
from bemvoid.core.errors import InputError

_XX, _YY, _ZZ, _YZ, _XZ, _XY = range(len(COMPONENT_NAMES))
_IN_PLANE, _ANTIPLANE = [_YY, _ZZ, _YZ], [_XY, _XZ]
#: Within this share of the thickness from a sharp corner, stress on the void belongs to the mesh and is left out.
_AT_CORNER = 1e-3


@dataclass(frozen=True, eq=False)
class Basis:
    """The solved fields, for a thickness and a modulus of 1. The lists have an entry for each group of powers of z.

    `stray_forces` are the mean N and M in the fields of a unit Q_x and Q_y, which are zero in a symmetric cell.
    """

    materials: Sequence[bem.Material]
    power_groups: Sequence[Sequence[int]]
    stretched: Sequence[bem.Field]
    twisted: Sequence[bem.Field]
    flexed: bem.Field
    sheared: bem.Field
    neutral_axis: float
    rigidity: float
    stray_forces: Floats

    def stress(self, read: Callable[[bem.Field], Floats], z: Floats, regions: Ints) -> Floats:
        """[field, point, component] under unit ε_x, ε_y, γ_xy, κ_x, κ_y, κ_xy, Q_x and Q_y. `read` samples a field."""
        modulus, poisson, shear_modulus = np.transpose(
            [(each.modulus, each.poisson, each.shear_modulus) for each in self.materials]
        )[:, regions]
        stress = np.zeros((8, len(COMPONENT_NAMES), len(z)))
        for powers, stretched, twisted in zip(self.power_groups, self.stretched, self.twisted, strict=True):
            in_plane, warping = read(stretched), read(twisted)
            for load, power in enumerate(powers):
                along, across, twist = stress[3 * power : 3 * power + 3]
                across[_IN_PLANE], along[_IN_PLANE] = in_plane[load], in_plane[len(powers) + load]
                along[_XX], twist[_ANTIPLANE] = modulus * z**power, warping[load]
                twist[_XY] += shear_modulus * z**power
        stress[6, _ANTIPLANE], stress[7, _IN_PLANE] = read(self.flexed)[0], read(self.sheared)[0]
        stress[6, _XZ] -= modulus * (z - self.neutral_axis) ** 2 / 2
        stress[6] /= self.rigidity
        stress[:, _XX] += poisson * (stress[:, _YY] + stress[:, _ZZ])
        return stress.swapaxes(1, 2)

    def displacement(self, points: Complexes) -> Floats:
        """[field, point, 3] under the same loads, in the cross-section x = 0."""
        flips = [
            is_mirror & (part < 0)
            for is_mirror, part in zip(self.flexed.mesh.mirrors, (points.real, points.imag), strict=True)
        ]
        signs = 1 - 2 * np.array(flips)

        def read(field: bem.Field) -> tuple[Complexes, Ints]:
            values, regions = field.displacement_at(points.real * signs[0] + 1j * points.imag * signs[1])
            if not field.is_antiplane:
                values = values.real * signs[0] + 1j * values.imag * signs[1]
            return values * signs[0] ** field.parity[0] * signs[1] ** field.parity[1], regions

        (flexed,), regions = read(self.flexed)
        y, z, poisson = points.real, points.imag, np.array([each.poisson for each in self.materials])[regions]
        along, in_plane = np.zeros((8, len(z))), np.zeros((8, len(z)), complex)
        for powers, stretched, twisted in zip(self.power_groups, self.stretched, self.twisted, strict=True):
            strained, warping = read(stretched)[0], read(twisted)[0]
            for load, power in enumerate(powers):
                in_plane[3 * power] = strained[len(powers) + load] - poisson * swelling(points, power)
                in_plane[3 * power + 1] = strained[load]
                along[3 * power + 2] = warping[load].real + y * z**power / 2
        along[6] = 2 * (1 + self.materials[0].poisson) * (flexed.real - (z - self.neutral_axis) ** 3 / 6)
        along[6] /= self.rigidity
        in_plane[7] = read(self.sheared)[0][0]
        return np.where(regions[:, None] < 0, np.nan, np.stack([along, in_plane.real, in_plane.imag], axis=-1))


@dataclass(frozen=True, eq=False)
class TubeFields:
    """The `StressField` of a cell of tubes. Nothing is sampled until it is asked for."""

    cell: Cell
    basis: Basis
    unit_matrices: Matrices

    @cached_property
    def surfaces(self) -> UnitStresses:
        mesh = self.basis.flexed.mesh
        assert isinstance(mesh, bem.GradedMesh)
        labels, regions = mesh.panels["label"], mesh.panels["region"]
        on_void, faces = (
            bem.places_along(mesh, chosen) for chosen in ((labels >= VOID) & (regions == 0), labels == FACE)
        )
        parts = [
            on_void.taken(_from_each_crown(on_void.points, on_void.labels)),
            faces.taken(_face_by_face(faces.points)),
        ]
        if self.cell.topping:  # the stress jumps there, so both concretes are read
            is_bond = (labels == bem.CUT) & (mesh.panels["role"] == bem.JOINED) & (mesh.panels["axis"].imag == 0)
            parts += [bem.places_along(mesh, is_bond & side) for side in (regions == 0, regions > 0)]
        points, which = (
            np.concatenate(column) for column in zip(*((part.points, part.which) for part in parts), strict=True)
        )

        def read(field: bem.Field) -> Floats:
            return np.concatenate([field.stress_on(part.which, part.s, part.flips) for part in parts], axis=2)

        stress = self._under_forces(self.basis.stress(read, points.imag, regions[which]))
        is_on_void = np.arange(len(points)) < len(on_void.points)
        stress[:, is_on_void & self._is_at_corner(points, _AT_CORNER)] = np.nan
        coordinates = np.column_stack([np.zeros(len(points)), points.real, points.imag]) * self.cell.thickness
        return UnitStresses(coordinates, is_on_void, stress)

    def at(self, points: Floats) -> Floats:
        scaled = points[:, 1:] @ (1, 1j) / self.cell.thickness
        basis = self.basis
        fields = [*basis.stretched, *basis.twisted, basis.flexed, basis.sheared]
        samples, regions = bem.stresses_at(fields, scaled)
        stress = basis.stress(lambda field: samples[fields.index(field)], scaled.imag, regions)
        stress[:, (regions < 0) | self._is_at_corner(scaled, 1e-7)] = np.nan
        return self._under_forces(stress)

    def displacement_at(self, points: Floats) -> Floats:
        if points[:, 0].any():
            raise InputError("the displacement of tubes is given in the cross-section x = 0; give points (y, z)")
        t = self.cell.thickness
        return t * self._under_forces(self.basis.displacement(points[:, 1:] @ (1, 1j) / t))

    def _under_forces(self, stress: Floats) -> Floats:
        compliance, t = np.linalg.inv(self.unit_matrices.ABD).T, self.cell.thickness
        amounts = np.block([[compliance, np.zeros((6, 2))], [-self.basis.stray_forces @ compliance, np.eye(2)]])
        return np.tensordot(amounts / np.repeat([t, t * t, t], [3, 3, 2])[:, None], stress, 1)

    def _is_at_corner(self, points: Complexes, within: float) -> Bools:
        corners = np.reshape(self.cell.corners, (-1, 2)) @ (1, 1j) / self.cell.thickness
        return np.abs(points[:, None] - corners).min(axis=1, initial=np.inf) < within


def _from_each_crown(points: Complexes, labels: Ints) -> Ints:
    """The order that starts each void at its highest point; on a flat top, at the one nearest its middle."""
    order = []
    for label in np.unique(labels):
        members = np.flatnonzero(labels == label)
        loop = points[members]
        off_middle = np.abs(loop.real - (loop.real.min() + loop.real.max()) / 2)
        order.append(np.roll(members, -int((loop.imag - 1e-9 * off_middle).argmax())))
    return np.concatenate(order)


def _face_by_face(points: Complexes) -> Ints:
    """The top face and then the bottom one, each toward +y."""
    return np.lexsort((points.real, points.imag < 0))
