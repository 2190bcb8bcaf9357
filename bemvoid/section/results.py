"""What a section gives as a beam."""

from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, ClassVar, Literal, Protocol

import numpy as np

from bemvoid.core.arrays import Complexes, Floats, Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_choice, require_finite
from bemvoid.core.numbers import require_points
from bemvoid.section.geometry import Section

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

_DIMENSIONS = {
    **dict.fromkeys(("area", "shear_area_z"), "length²"),
    **dict.fromkeys(("i_yy", "i_zz", "i_yz", "torsion_constant"), "length⁴"),
    "warping_constant": "length⁶",
    "voids": "",
}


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

    @property
    def least_web(self) -> float:
        """The least total width of concrete at any level through the voids; NaN if there are none."""
        return self.section.least_web

    @property
    def voids(self) -> int:
        """How many voids there are."""
        return len(self.section.voids)

    def to_dict(self) -> dict[str, float]:
        """The properties by name.

        Returns:
            From `area` to `shear_area_z`, then `least_web` and `voids`.
        """
        names = [entry.name for entry in fields(self)]
        return {name: getattr(self, name) for name in (*names[1 : names.index("error")], "least_web", "voids")}

    def shear_stress(
        self, points: Values, torque: float = 0.0, shear_z: float = 0.0, *, outside: Literal["raise", "nan"] = "raise"
    ) -> ShearStress:
        """The shear stress under a torque and a vertical shear force. It has no limit at a re-entrant corner.

        Args:
            points: A point (y, z), or rows of them, in the section's coordinates.
            torque: Saint-Venant torque, turning y toward z; N mm.
            shear_z: A force along z through the shear centre; N.
            outside: Whether a point in a void or off the section is an error, or gives NaN.

        Returns:
            The stress, in MPa for a section in mm.
        """
        asked = require_points(points)
        twisted, sheared = self._field.at(asked @ (1, 1j))
        if require_choice("outside", outside, ("raise", "nan")) == "raise" and np.isnan(twisted).any():
            y, z = asked[np.isnan(twisted)][0]
            raise InputError(f"the point ({y:g}, {z:g}) lies outside the concrete; use points in it, or outside='nan'")
        stress = require_finite("torque", torque) * twisted + require_finite("shear_z", shear_z) * sheared
        return ShearStress(asked, stress.real, stress.imag)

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
        rows = [(name, value, _DIMENSIONS.get(name, "length")) for name, value in self.to_dict().items()]
        error = ("estimated error", f"{self.error:.1e}", "")
        return html_table(f"The converged section: {self.section.description}", [*rows, error], notes=self.notes)
