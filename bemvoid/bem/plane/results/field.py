"""A solved mesh under one or more loads, and what can be read from it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bemvoid.bem.gauss import MAX_ORDER, lagrange
from bemvoid.bem.plane.geometry.sides import Records, ends_of, lengths_of, trace
from bemvoid.bem.plane.kernels.somigliana import DISPLACEMENT, TERM, TRACTION, add_somigliana
from bemvoid.bem.plane.meshing.mesh import GradedMesh, Mesh, Piece
from bemvoid.bem.plane.meshing.panels import interpolate
from bemvoid.bem.plane.results.probing import probe
from bemvoid.bem.plane.results.recovery import cartesian, interior_stress, node_stress, panel_peaks
from bemvoid.bem.plane.results.tails import tail_errors
from bemvoid.bem.plane.simd import norm
from bemvoid.core.arrays import Bools, Complexes, Floats, Ints, Values
from bemvoid.core.compiling import compiled

#: A load's parity about a mirror: whether its mirror image is itself, or its opposite.
EVEN, ODD = 0, 1


class Peak(NamedTuple):
    """The largest principal stress on some panels.

    Attributes:
        stress: Its value.
        point: Where it is, as x + iy.
    """

    stress: float
    point: complex


class TailErrors(NamedTuple):
    """Estimates of each load's error, from the last terms of each panel's Legendre series.

    Attributes:
        stress: The error in stress at each panel's ends, [load, panel].
        energy: As much of the energy of each panel's error as reaches the results, [load, panel].
        at_foci: For each load, the error in stress at the grading's foci.
        total_energy: For each load, the sum of `energy`.
    """

    stress: Floats
    energy: Floats
    at_foci: Floats
    total_energy: Floats


@dataclass(frozen=True, eq=False)
class Field:
    """Boundary values under one or more loads. Vectors are complex, x + iy; in an antiplane problem they are real.

    Attributes:
        mesh: What was solved.
        constants: For each region, its shear modulus and Kolosov's constant, which is 0 in an antiplane problem.
        values: Indexed [load, `DISPLACEMENT` or `TRACTION`, node].
        deformation: The same, less each piece's rigid motion. In a long body that would swamp the strain.
        parity: The loads' parity about x = 0 and about y = 0, where the mesh has mirrors.
        recovered: The stress at the nodes, if it is not to be found from `deformation`.
    """

    mesh: Mesh
    constants: Floats
    values: Complexes
    deformation: Complexes
    parity: tuple[int, int] = (EVEN, EVEN)
    recovered: Complexes | None = None

    @property
    def displacement(self) -> Complexes:
        """At the nodes, [load, node]."""
        return self.values[:, DISPLACEMENT]

    @property
    def traction(self) -> Complexes:
        """At the nodes, [load, node]."""
        return self.values[:, TRACTION]

    @property
    def is_antiplane(self) -> bool:
        """Whether the displacement is along z."""
        return bool(self.constants[0, 1] == 0)

    @cached_property
    def potentials(self) -> Complexes:
        """The stress at the nodes, as Muskhelishvili's potential and the deviator: [load, 2, node]."""
        if self.recovered is not None:
            return self.recovered
        stress = node_stress(self.mesh.panels, self.mesh.nodes, self.deformation, self.constants)
        if isinstance(self.mesh, GradedMesh) and (slivers := self.mesh.slivers):
            stress[..., slivers.nodes] = _interpolated(self.mesh, stress, slivers.panels, slivers.s)
        return stress

    def combined(self, factors: Values) -> "Field":
        """Other loads, by superposition.

        Args:
            factors: One for each present load; or rows of them, for several new loads.

        Returns:
            The field under the new loads.
        """
        values = _combination(factors, self.values)
        deformation = values if self.deformation is self.values else _combination(factors, self.deformation)
        return Field(self.mesh, self.constants, values, deformation, self.parity)

    def beside(self, other: "Field") -> "Field":
        """This field's loads and then another's, so that they can be combined.

        Args:
            other: On the same mesh and materials, with the same parity about any mirror.

        Returns:
            One field with all the loads.
        """
        values, deformation = (
            np.concatenate(pair) for pair in ((self.values, other.values), (self.deformation, other.deformation))
        )
        return Field(self.mesh, self.constants, values, deformation, self.parity)

    def work(self) -> Floats:
        """The work of each load's tractions on each load's displacements, over the part that was meshed.

        Returns:
            A matrix whose diagonal holds twice the strain energies.
        """
        return _work(self.mesh.nodes, self.deformation)

    def errors(self, trusts_grading: bool = True) -> TailErrors:
        """Estimate the error of a graded mesh, with no second solve.

        Args:
            trusts_grading: Whether the geometry shows every singularity. With arbitrary loads it may not.

        Returns:
            The estimates.
        """
        mesh = self.mesh
        assert isinstance(mesh, GradedMesh)
        each, totals = tail_errors(
            mesh.panels, mesh.nodes, mesh.intervals, self.deformation, self.constants, trusts_grading
        )
        return TailErrors(each[0], each[1], totals[0], totals[1])

    def peak(self, chosen: Bools, *, is_signed: bool = False, shun: Values = (), by: float = 0.0) -> Peak:
        """The first load's largest principal stress on the boundary, found between the nodes too.

        Args:
            chosen: Which panels to search.
            is_signed: Whether to find the greatest tension, and not the greatest magnitude.
            shun: Vertices, as x + iy, at which the stress is not to be read.
            by: How far to keep from them.

        Returns:
            The peak.
        """
        panels = self.mesh.panels[chosen]
        peaks, places = panel_peaks(panels, self.potentials[0], _reach_of(panels, shun, by), is_signed)
        best = int(peaks.argmax())
        point = trace(panels, np.array([best]), places[best : best + 1])[0][0]
        return Peak(float(peaks[best]), complex(point))

    def error_in(self, peak: Peak) -> float:
        """Estimate the error in a peak of the first load, from the tails of the panels at it and near it.

        Args:
            peak: From `peak`.

        Returns:
            The error, as a stress.
        """
        nodes, errors = self.mesh.nodes, self.errors().stress[0]
        fading = 1 + (np.abs(nodes["point"] - peak.point) / nodes["speed"]) ** 2
        if isinstance(self.mesh, GradedMesh) and self.mesh.slivers:
            fading[self.mesh.slivers.nodes] = np.inf
        return float((errors[nodes["panel"]] / fading).max())

    def values_on(self, which: Ints, s: Floats) -> Complexes:
        """Boundary values between the nodes.

        Args:
            which: A panel's number for each place.
            s: From −1 at that panel's start to 1 at its end.

        Returns:
            [load, `DISPLACEMENT` or `TRACTION`, place].
        """
        return _interpolated(self.mesh, self.values, which, s)

    def traction_at(self, points: Sequence[complex], normal: complex) -> Complexes:
        """The first load's traction at the ends of straight sides or cuts; where regions meet, in the first.

        Args:
            points: The ends, as x + iy.
            normal: The outward normal of the sides that are meant.

        Returns:
            The traction at each point.
        """
        return _traction_at_ends(self.mesh.panels, self.values, np.array(points), normal)

    def stress_on(self, which: Ints, s: Floats, flips: tuple[Values, Values] = (False, False)) -> Floats:
        """Stress on the boundary.

        Args:
            which: A panel's number for each place.
            s: From −1 at that panel's start to 1 at its end.
            flips: For each place, whether its image in x = 0 is meant, and whether that in y = 0.

        Returns:
            [load, component, place], with components xx, yy and xy; or xz and yz.
        """
        return self._unfolded(_interpolated(self.mesh, self.potentials, which, s), flips)

    def stress_at(self, points: Complexes) -> tuple[Floats, Ints]:
        """Stress anywhere in the whole body, beyond its mirrors too.

        Args:
            points: As x + iy.

        Returns:
            [load, component, point] as for `stress_on`, NaN outside the body; and each point's region, or −1.
        """
        (stress,), regions = stresses_at([self], points)
        return stress, regions

    def displacement_at(self, points: Complexes) -> tuple[Complexes, Ints]:
        """Displacement anywhere in the part that was meshed.

        Args:
            points: As x + iy.

        Returns:
            [load, point], NaN outside the body; and each point's region, or −1.
        """
        return probe(self.mesh, points, np.ascontiguousarray(self.displacement), self._somigliana)

    def plus(self, values: Complexes, potentials: Complexes) -> "Field":
        """Add a known field, such as a particular solution. The sum holds on the boundary only.

        Args:
            values: Its boundary values.
            potentials: Its stress at the nodes.

        Returns:
            The sum.
        """
        return replace(self, values=self.values + values, recovered=self.potentials + potentials)

    def _unfolded(self, potentials: Complexes, flips: tuple[Values, Values]) -> Floats:
        """A mirror reverses the shear stress across it; and an odd load, everything."""
        stress = cartesian(potentials, self.is_antiplane)
        for axis, (flipped, parity) in enumerate(zip(flips, self.parity, strict=True)):
            signs = np.full((stress.shape[1], 1), -1.0 if parity == ODD else 1.0)
            signs[axis if self.is_antiplane else 2] *= -1
            stress *= np.where(flipped, signs, 1.0)
        return stress

    def _somigliana(self, piece: Piece, integrals: Floats) -> Complexes:
        values, count = self.values[..., piece.nodes], integrals.shape[2]
        terms = np.zeros(values[:, 0].shape, TERM)
        terms["column"], terms["node"] = np.indices(terms.shape)
        terms["displacement"], terms["traction"] = values[:, DISPLACEMENT], values[:, TRACTION]
        sums = np.zeros((len(values), 2 * count))
        shear_modulus, kolosov = self.constants[piece.region]
        add_somigliana(integrals, terms.ravel(), shear_modulus, kolosov, sums, 0, count, count)
        return sums[:, :count] + 1j * sums[:, count:]


def stresses_at(fields: Sequence[Field], points: Complexes) -> tuple[list[Floats], Ints]:
    """The stress of several fields on one mesh, for the cost of one.

    Args:
        fields: Of any materials and parities.
        points: As x + iy, anywhere in the whole body.

    Returns:
        For each field what `Field.stress_at` gives; and each point's region, or −1.
    """
    mesh, potentials = fields[0].mesh, np.concatenate([field.potentials for field in fields])
    flips = mesh.mirrors[0] & (points.real < 0), mesh.mirrors[1] & (points.imag < 0)
    folded = points.real * (1 - 2 * flips[0]) + 1j * points.imag * (1 - 2 * flips[1])

    def by_cauchy(piece: Piece, integrals: Floats) -> Complexes:
        return interior_stress(integrals, potentials[..., piece.nodes]).reshape(-1, integrals.shape[2])

    rows, regions = probe(mesh, folded, potentials.reshape(-1, len(mesh.nodes)), by_cauchy)
    parts = np.split(rows.reshape(len(potentials), 2, len(points)), np.cumsum([len(field.values) for field in fields]))
    return [field._unfolded(part, flips) for field, part in zip(fields, parts, strict=False)], regions


@compiled
def _work(nodes: Records, values: Complexes) -> Floats:
    work = np.zeros((len(values), len(values)))
    for one in range(len(values)):
        for other in range(len(values)):
            for i in range(len(nodes)):
                product = values[one, TRACTION, i].conjugate() * values[other, DISPLACEMENT, i]
                work[one, other] += nodes[i].length * product.real
    return work


@compiled
def _traction_at_ends(panels: Records, values: Complexes, points: Complexes, normal: complex) -> Complexes:
    tractions, basis = np.zeros(len(points), np.complex128), np.empty(MAX_ORDER)
    for i in range(len(points)):
        nearest, chosen, place = 1e300, 0, 0.0
        for index in range(len(panels)):
            panel = panels[index]
            slope = panel.axis * panel.half
            if panel.aspect != 0 or (slope * normal.conjugate()).imag < (1 - 1e-12) * math.sqrt(norm(slope)):
                continue
            for end in range(-1, 2, 2):
                distance = norm(panel.centre + panel.axis * panel.middle + end * slope - points[i])
                if distance < nearest - 1e-20:
                    nearest, chosen, place = distance, index, float(end)
        lagrange(panels[chosen].order, place, basis)
        for j in range(panels[chosen].order):
            tractions[i] += basis[j] * values[0, TRACTION, panels[chosen].first + j]
    return tractions


def _combination(factors: Values, values: Complexes) -> Complexes:
    return np.dot(factors, values.reshape(len(values), -1)).reshape(-1, *values.shape[1:])


def _interpolated(mesh: Mesh, nodal: Complexes, which: Ints, s: Floats) -> Complexes:
    return interpolate(mesh.panels, nodal.reshape(-1, nodal.shape[2]), which, s).reshape(len(nodal), 2, len(s))


def _reach_of(panels: Records, shun: Values, by: float) -> Floats:
    """[first or last, panel]: the range of s that keeps `by` from the vertices in `shun`."""
    reach = np.empty((2, len(panels)))
    reach[0], reach[1] = -1.0, 1.0
    for row, end in zip(reach, (-1.0, 1.0) if len(shun) else (), strict=False):
        distances = np.abs(ends_of(panels, end)[0][:, None] - shun).min(axis=1)
        row -= end * np.clip(2 * (by - distances) / lengths_of(panels), 0, 1)
    return reach
