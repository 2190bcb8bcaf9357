"""Saint-Venant's torsion and flexure, as two antiplane loads on one factorisation.

Lengths are over the section's size, from its centroid. Each region's stiffness is its modulus ratio n. Area integrals
of a harmonic function go to the boundary by Green's identity: ∫ h ∇²P dA = ∮ (h ∂P/∂n − P ∂h/∂n) ds.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bemvoid import bem
from bemvoid.core.arrays import Complexes, Floats
from bemvoid.section.geometry import Section

#: A section that hardly warps, such as a tube, has its warping constant held relative to this share of I_yy I_zz/A.
_SLIGHT_WARPING = 1e-3
#: Below this error, rounding may matter, and only a second mesh would show it.
_ROUNDING = 1e-8


@dataclass(frozen=True, eq=False)
class Beam:
    """A section scaled to a size of 1."""

    domain: bem.Domain
    ratios: Floats
    origin: complex
    size: float
    area: float
    i_yy: float
    i_zz: float
    i_yz: float

    @classmethod
    def of(cls, section: Section) -> "Beam":
        moments, size = section.moments, section.bounds.size
        origin = complex(moments.centroid_y, moments.centroid_z)
        loops = [
            bem.Side.loop(
                [(piece.start - origin) / size for piece in loop.pieces], [piece.bulge for piece in loop.pieces], 0
            )
            for loop in (section.outline, *section.voids)
        ]
        loops[1:] = [[side.backwards() for side in reversed(loop)] for loop in loops[1:]]
        levels = [(section.bond_level - origin.imag) / size] if section.topping else []
        domain = bem.Domain(bem.side_records(loops), min(section.width, section.height) / size, levels=levels)
        ratios = np.array([1.0, section.topping.modulus_ratio] if section.topping else [1.0])
        second = (moments.i_yy / size**4, moments.i_zz / size**4, moments.i_yz / size**4)
        return cls(domain, ratios, origin, size, moments.area / size**2, *second)

    @property
    def compliance(self) -> Floats:
        """The inverse of ∫ n (y, z)ᵀ (y, z) dA."""
        return np.array([[self.i_yy, -self.i_yz], [-self.i_yz, self.i_zz]]) / (self.i_yy * self.i_zz - self.i_yz**2)

    def flexure_gradient(self, points: Complexes) -> Complexes:
        """∇P, where P = (a y³ + b z³)/6 and a y + b z is dσ_xx/dx under a unit vertical shear force."""
        a, b = self.compliance[1]
        return (a * points.real**2 + 1j * b * points.imag**2) / 2


@dataclass(frozen=True, eq=False)
class Warping(bem.Estimate):
    """The first load of `field` is the warping function ω. The second is h, and flexure's stress is n ∇(h − P)."""

    beam: Beam
    field: bem.Field

    def at(self, points: Complexes) -> Complexes:
        """The `ShearField` of the section."""
        beam = self.beam
        scaled = (points - beam.origin) / beam.size
        stress, regions = self.field.stress_at(scaled)
        twisted, sheared = stress[:, 0] + 1j * stress[:, 1]
        twisted += beam.ratios[regions] * 1j * scaled
        sheared -= beam.ratios[regions] * beam.flexure_gradient(scaled)
        return np.array([twisted / self.results["torsion_constant"] / beam.size**3, sheared / beam.size**2])

    def warping_at(self, points: Complexes) -> Floats:
        """[unit torque or unit shear, point]: G times the displacement along the beam, less its best-fitting plane."""
        beam, nodes = self.beam, self.field.mesh.nodes
        ratios, scaled = beam.ratios[nodes["region"]], (points - beam.origin) / beam.size
        loads = zip(self.field.displacement.real, self.field.traction.real / ratios, strict=True)
        planes = np.array([_plane_through(beam, nodes, values, slopes) for values, slopes in loads])
        a, b = beam.compliance[1]
        y, z, n_y, n_z = nodes["point"].real, nodes["point"].imag, nodes["normal"].real, nodes["normal"].imag
        across, up = a * y**4 * n_y, b * z**4 * n_z  # 24 P, integrated along each normal
        of_cubic = [across + up, y * (0.8 * across + up), z * (across + 0.8 * up)] @ (nodes["length"] * ratios) / 24
        planes[1] -= [of_cubic[0] / beam.area, *beam.compliance @ of_cubic[1:]]
        y, z = scaled.real, scaled.imag
        twisted, sheared = self.field.displacement_at(scaled)[0].real - planes @ [np.ones_like(y), y, z]
        sheared -= (a * y**3 + b * z**3) / 6
        return np.array([twisted / self.results["torsion_constant"] / beam.size**2, sheared / beam.size])


def solve_warping(beam: Beam, mesh: bem.GradedMesh) -> Warping:
    """The properties on one mesh, for a size of 1. The shear centre is measured from the centroid."""
    nodes, equations = mesh.nodes, bem.Equations(mesh)
    points, normals, ratios = nodes["point"], nodes["normal"], beam.ratios[nodes["region"]]
    y, z, weights, gradient = points.real, points.imag, nodes["length"] * ratios, beam.flexure_gradient(points)
    twisting, bending = (points * normals.conjugate()).imag, (gradient * normals.conjugate()).real
    given = np.zeros((2, 2, len(nodes)), complex)
    given[:, bem.TRACTION] = ratios * np.array([twisting, bending])
    field = equations.solve([bem.Material(2 * ratio, 0.0, "antiplane") for ratio in beam.ratios], given)
    (warp, h), (warp_slope, h_slope) = field.displacement.real, field.traction.real / ratios

    torsion = beam.i_yy + beam.i_zz - weights @ (warp * twisting)
    cubic, rate = (gradient.real * y + gradient.imag * z) / 3, beam.compliance[1] @ (y, z)
    energy = weights @ (h * bending - cubic * h_slope - rate * cubic * (points * normals.conjugate()).real / 6)

    # Trefftz's shear centre is the pole about which the warping does no work in bending.
    mean, by_y, by_z = _plane_through(beam, nodes, warp, warp_slope)
    rest, rest_slope = warp - mean - by_y * y - by_z * z, warp_slope - by_y * normals.real - by_z * normals.imag
    results = {
        "torsion_constant": float(torsion),
        "warping_constant": max(0.0, equations.integral_of_square(rest, rest_slope, beam.ratios.tolist())),
        "shear_centre_y": -by_z,
        "shear_centre_z": by_y,
        "shear_area_z": float(1 / energy),
    }
    floors = {
        "shear_centre_y": math.sqrt(beam.i_zz / beam.area),
        "shear_centre_z": math.sqrt(beam.i_yy / beam.area),
        "warping_constant": _SLIGHT_WARPING * beam.i_yy * beam.i_zz / beam.area,
    }
    in_warp, in_flexure = np.abs(field.errors().total_energy).tolist()
    # Each result weighs the error against a field of its own. The factors are tested by tests/benchmarks/estimates.py.
    alone = max(
        0.11 * math.sqrt(in_warp * (beam.i_yy + beam.i_zz)) / abs(torsion),
        0.045 * math.sqrt(in_warp * beam.area / max(results["warping_constant"], floors["warping_constant"])),
        0.07 * math.sqrt(in_warp / (beam.i_yy * beam.i_zz)) * beam.area,
        0.03 * math.sqrt(in_flexure / abs(energy)),
    )
    return Warping(results, floors, alone / 2, None, beam, field, lone_error=alone if alone > _ROUNDING else math.inf)


def _plane_through(beam: Beam, nodes: NDArray[Any], values: Floats, slopes: Floats) -> list[float]:
    """The mean and the two gradients of the plane that best fits a harmonic function, from its boundary values."""
    (y, z), (n_y, n_z) = ((vectors.real, vectors.imag) for vectors in (nodes["point"], nodes["normal"]))
    weights = nodes["length"] * beam.ratios[nodes["region"]]
    mean = weights @ (values * z * n_z - z * z / 2 * slopes) / beam.area
    first_moments = [weights @ (u * u * (values * n / 2 - u * slopes / 6)) for u, n in ((y, n_y), (z, n_z))]
    return [float(mean), *(beam.compliance @ first_moments).tolist()]
