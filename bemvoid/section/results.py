"""What a section gives as a beam."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Protocol

import numpy as np

from bemvoid.core.arrays import Complexes, Floats, Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_choice, require_finite, require_positive
from bemvoid.core.numbers import require_grid
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN, M
from bemvoid.section.geometry import Section
from bemvoid.section.peaks import NO_PEAK, Peak, PeakSearch, greatest

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

Outside = Literal["raise", "nan"]

#: Each property's power of length.
POWERS = {
    "area": 2,
    "centroid_y": 1,
    "centroid_z": 1,
    "i_yy": 4,
    "i_zz": 4,
    "i_yz": 4,
    "torsion_constant": 4,
    "warping_constant": 6,
    "shear_centre_y": 1,
    "shear_centre_z": 1,
    "shear_area_z": 2,
    "least_web": 1,
    "first_moment": 3,
    "modulus_top": 3,
    "modulus_bottom": 3,
}
#: A point nearer than this to a sharp corner, over the section's size, is at it.
_AT_CORNER = 1e-9


@dataclass(frozen=True, eq=False)
class ShearStress:
    """Shear stress on the cross-section, in MPa if forces are in N and lengths in mm.

    Attributes:
        points: Rows of (y, z), in the section's coordinates.
        xy: The component along y.
        xz: The component along z.
    """

    points: Floats
    xy: Floats
    xz: Floats

    @property
    def magnitude(self) -> Floats:
        """The size of the resultant shear stress."""
        return np.hypot(self.xy, self.xz)


class ShearField(Protocol):
    """What the solver leaves behind for `SectionResult`."""

    def at(self, points: Complexes) -> Complexes:
        """[unit torque or unit shear, point]: τ_xy + i τ_xz at the points y + iz; NaN where there is no concrete."""

    def warping_at(self, points: Complexes) -> Floats:
        """Likewise, the shear modulus times the displacement along the beam."""


@dataclass(frozen=True)
class SectionResult:
    """A section's properties as a beam, in powers of its own length unit. With a topping, the transformed section's.

    Attributes:
        section: What was solved.
        area: Of the concrete.
        centroid_y: In the section's coordinates.
        centroid_z: Likewise.
        i_yy: ∫z² dA about the centroid.
        i_zz: ∫y² dA about the centroid.
        i_yz: ∫yz dA about the centroid.
        torsion_constant: Saint-Venant's J.
        warping_constant: About the shear centre.
        shear_centre_y: Trefftz's, in the section's coordinates.
        shear_centre_z: Likewise.
        shear_area_z: For a vertical shear force, from the energy of Saint-Venant flexure with ν = 0.
        error: The estimate of the largest relative error. The shear centre's is relative to the radii of gyration.
        unknowns: How many were solved for.
        notes: What is not defined or not met, in sentences.
        tol: The tolerance that was asked for.
    """

    method: ClassVar[str] = "converged"

    section: Section
    area: float
    centroid_y: float
    centroid_z: float
    i_yy: float
    i_zz: float
    i_yz: float
    torsion_constant: float
    warping_constant: float
    shear_centre_y: float
    shear_centre_z: float
    shear_area_z: float
    error: float
    unknowns: int
    notes: tuple[str, ...]
    _field: ShearField = field(repr=False, compare=False)
    tol: float = field(default=math.inf, compare=False)

    @property
    def least_web(self) -> float:
        """The least total width of concrete at any level through the voids; NaN if there are none."""
        return self.section.least_web

    @property
    def voids(self) -> int:
        """How many voids there are."""
        return len(self.section.voids)

    @property
    def first_moment(self) -> float:
        """S, of the area above the centroid about the centroid's level."""
        return self.section.first_moment

    @property
    def modulus_top(self) -> float:
        """The elastic section modulus I/z of the top face."""
        return self.section.modulus_top

    @property
    def modulus_bottom(self) -> float:
        """The elastic section modulus I/z of the soffit."""
        return self.section.modulus_bottom

    def peak_shear(self, torque: float = 0.0, shear_z: float = 0.0, *, away_from_corners: bool = False) -> Peak:
        """Find the greatest shear stress, on the edges and inside. It has no limit at a sharp re-entrant corner.

        Args:
            torque: As for `shear_stress`; N mm.
            shear_z: As for `shear_stress`; N.
            away_from_corners: Whether to leave out what is within a twentieth of the depth from such a corner.
                If not, a section that has one gives NaN.

        Returns:
            The stress, in MPa for a section in mm, and the point (y, z) where it is.
        """
        loads = require_finite("torque", torque), require_finite("shear_z", shear_z)
        if self.section.corners and not away_from_corners:
            return NO_PEAK
        search = PeakSearch(self.section, lambda points: np.abs(loads @ self._field.at(points)), self._corners)
        return greatest(search.along(self.section.boundary), search.inside())

    def to_dict(self, units: bool = False) -> dict[str, Any]:
        """The properties by name.

        Args:
            units: Whether to give what `bemvoid section --json` prints for a section in mm: more results, under keys
                that end in their unit.

        Returns:
            Without `units`: from `area` to `shear_area_z`, then `least_web` and `voids`.
        """
        if not units:
            return {name: getattr(self, name) for name in (*list(POWERS)[:-3], "voids")}
        peaks = {
            "kn": self.peak_shear(shear_z=KN, away_from_corners=True),
            "knm": self.peak_shear(torque=KN * M, away_from_corners=True),
        }
        data = {
            "method": self.method,
            "section": self.section.description,
            **{f"{name}_{unit_of(power)}": getattr(self, name) for name, power in POWERS.items()},
            **{f"peak_shear_per_{per}_mpa": math.nan if self.section.corners else peaks[per].value for per in peaks},
            **{f"peak_shear_away_from_corners_per_{per}_mpa": peak.value for per, peak in peaks.items()},
            "voids": self.voids,
            "error": self.error,
            "tol": self.tol,
            "tol_met": self.error <= self.tol,
            "unknowns": self.unknowns,
            "notes": [*self.section.notes, *self.notes],
        }
        return plain_data(data)

    def shear_stress(
        self, points: Values, torque: float = 0.0, shear_z: float = 0.0, *, outside: Outside = "raise"
    ) -> ShearStress:
        """The shear stress under a torque and a vertical shear force.

        Args:
            points: A point (y, z), or an array of any shape that ends in such pairs; in the section's coordinates.
            torque: Saint-Venant torque, turning y toward z; N mm.
            shear_z: A force along z through the shear centre; N.
            outside: Whether a point in a void or off the section is an error, or gives NaN.

        Returns:
            The stress, in MPa for a section in mm. It is NaN at a sharp re-entrant corner, where it has no limit.
        """
        asked, stress = _superposed(self._field.at, points, torque, shear_z, outside)
        for corner in self._corners:
            stress[np.abs(asked @ (1, 1j) - corner) < _AT_CORNER * self.section.bounds.size] = complex(np.nan, np.nan)
        return ShearStress(asked, stress.real, stress.imag)

    def warping_at(
        self,
        points: Values,
        torque: float = 0.0,
        shear_z: float = 0.0,
        *,
        shear_modulus: float = 1.0,
        outside: Outside = "raise",
    ) -> Floats:
        """The displacement along the beam, out of the plane that best fits the warped section.

        Args:
            points: As for `shear_stress`.
            torque: As for `shear_stress`; N mm.
            shear_z: As for `shear_stress`; N.
            shear_modulus: The concrete's G, MPa. With the default, the result is the displacement times G.
            outside: As for `shear_stress`.

        Returns:
            The displacement along x, where x, y and z are right-handed; mm.
        """
        modulus = require_positive("shear_modulus", shear_modulus)
        return _superposed(self._field.warping_at, points, torque, shear_z, outside)[1] / modulus

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the outline, and the shear stress under a vertical force and under a torque.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            The figure.
        """
        from bemvoid.section.plots import shear_stress

        return shear_stress(self, axes=axes, style=style)

    def _repr_html_(self) -> str:
        rows = [(name, getattr(self, name), "length" + "  ²³⁴ ⁶"[power].strip()) for name, power in POWERS.items()]
        rows += [("voids", self.voids, ""), ("estimated error", f"{self.error:.1e}", "")]
        return html_table(f"The converged section: {self.section.description}", rows, notes=self.notes)

    @property
    def _corners(self) -> list[complex]:
        return [complex(*corner) for corner in self.section.corners]


def unit_of(power: int) -> str:
    """Such as mm4."""
    return f"mm{power}" if power > 1 else "mm"


def _superposed(
    unit_loads: Callable[[Complexes], Values], points: Values, torque: float, shear_z: float, outside: Outside
) -> tuple[Floats, Values]:
    """The points, and a field under both loads in the shape of their grid."""
    asked, loads = require_grid(points), (require_finite("torque", torque), require_finite("shear_z", shear_z))
    values = (loads @ unit_loads(asked.reshape(-1, 2) @ (1, 1j))).reshape(asked.shape[:-1])
    if require_choice("outside", outside, ("raise", "nan")) == "raise" and np.isnan(values).any():
        y, z = asked[np.isnan(values)][0]
        raise InputError(f"the point ({y:g}, {z:g}) lies outside the concrete; use points in it, or outside='nan'")
    return asked, values
