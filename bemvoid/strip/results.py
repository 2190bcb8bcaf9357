"""What a strip gives, in N and mm. Forces are per mm along the voids."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from bemvoid import bem
from bemvoid.codes.modulus_wording import modulus_data
from bemvoid.core.arrays import Floats, Values, pairs_of
from bemvoid.core.display import html_table
from bemvoid.core.numbers import require_grid
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN
from bemvoid.core.records import Record
from bemvoid.core.stress import principal_stresses
from bemvoid.section.peaks import CLEARANCE, Peak, greatest
from bemvoid.strip.model import SlabStrip

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike


@dataclass(frozen=True)
class Reaction(Record):
    """What one support applies to the slab.

    Attributes:
        support: "left end", "right end", or such as "bearing 2".
        kind: how it restrains the slab.
        y: of the point about which `moment` is taken, mm: the end, or the bearing's centre.
        z: of that point, mm: mid-depth at an end, or the soffit.
        vertical: upward, N/mm, which is also kN/m.
        horizontal: to the right, N/mm.
        moment: anticlockwise, N mm/mm.
    """

    support: str
    kind: str
    y: float
    z: float
    vertical: float
    horizontal: float
    moment: float

    def to_dict(self) -> dict[str, Any]:
        """The reaction by name.

        Returns:
            One of the `reactions` of `bemvoid strip --json`.
        """
        return {
            "support": self.support,
            "kind": self.kind,
            "y_mm": self.y,
            "z_mm": self.z,
            "vertical_kn_per_m": self.vertical,
            "horizontal_kn_per_m": self.horizontal,
            "moment_kn_m_per_m": self.moment / KN,
        }


@dataclass(frozen=True, eq=False)
class StripStress:
    """Stress in the section's plane, in MPa. Tension is positive.

    Attributes:
        yy: normal stress across the voids.
        zz: vertical normal stress.
        yz: shear stress.
        xx: normal stress along the voids, which keeps the strain there at zero.
    """

    yy: Floats
    zz: Floats
    yz: Floats
    xx: Values = 0.0

    @property
    def major(self) -> Floats:
        """The larger principal stress."""
        return principal_stresses(self.yy, self.zz, self.yz)[0]

    @property
    def minor(self) -> Floats:
        """The smaller principal stress."""
        return principal_stresses(self.yy, self.zz, self.yz)[1]


@dataclass(frozen=True, eq=False)
class StripResult:
    """A solved strip. A result that is not defined is NaN, and `notes` says why.

    Attributes:
        strip: what was solved.
        deflection: the largest of the soffit, mm, downward.
        deflection_y: where that is, mm.
        midspan_deflection: of the soffit, midway between the section's two sides, mm.
        soffit: rows of y and the deflection there, mm.
        total_load: downward, with any own weight, N/mm.
        reactions: at each end that is restrained, and then at each bearing.
        void_tension: the largest principal stress on each void, MPa, in the order of the section's voids.
        void_tension_at: rows of (y, z) where each is, mm.
        error: the estimate of the relative error in the deflection, and in the stress away from corners.
        unknowns: how many were solved for.
        notes: what is not defined or not met, in sentences.
        tension: the largest principal stress, MPa, and its point (y, z), in each part: "top", "soffit", "sides" and
            "voids"; and "inside", if it is greater there than on them all. It is taken at least a twentieth of the
            depth from the `singular_points`, and from the edges of patches and bearings.
        tol: the tolerance that was asked for.
    """

    method: ClassVar[str] = "converged"

    strip: SlabStrip
    deflection: float
    deflection_y: float
    midspan_deflection: float
    soffit: Floats = field(repr=False)
    total_load: float
    reactions: tuple[Reaction, ...]
    void_tension: Floats
    void_tension_at: Floats = field(repr=False)
    error: float
    unknowns: int
    notes: tuple[str, ...]
    _solution: bem.Solution = field(repr=False)
    tension: Mapping[str, Peak] = field(default_factory=dict)
    tol: float = math.inf
    _lift: tuple[float, float] = field(default=(0.0, 0.0), repr=False)

    @property
    def greatest_tension(self) -> Peak:
        """The greatest of `tension`: its `value` in MPa, and the point (y, z) that it is `at`."""
        return greatest(*self.tension.values())

    @property
    def singular_points(self) -> Floats:
        """Rows of (y, z) at which the elastic stress has no limit: sharp corners, and the edges of rigid supports."""
        return self._solution.singular_points

    def to_dict(self) -> dict[str, Any]:
        """The results by name.

        Returns:
            What `bemvoid strip --json` prints. Each key ends in its unit.
        """
        section, concrete = self.strip.section, self.strip.concrete
        notes = [*section.notes, *self.notes]
        if len(self.singular_points):
            notes.append(
                "the elastic stress has no limit at sharp corners and at the edges of rigid supports. The greatest "
                f"tensions are taken at least {CLEARANCE * section.height:.4g} mm from such points"
            )
        notes += ["cracking is not checked: give the concrete's strength"] * (concrete.strength is None)
        data = {
            "method": self.method,
            "section": section.description,
            **modulus_data(concrete),
            "total_load_kn_per_m": self.total_load,
            "deflection_mm": self.deflection,
            "deflection_y_mm": self.deflection_y,
            "midspan_deflection_mm": self.midspan_deflection,
            "reactions": [reaction.to_dict() for reaction in self.reactions],
            "void_tension_mpa": self.void_tension,
            "void_tension_at_mm": self.void_tension_at,
            "tension_mpa": {part: peak.value for part, peak in self.tension.items()},
            "tension_at_mm": {part: peak.at for part, peak in self.tension.items()},
            "singular_points_mm": self.singular_points,
            "error": self.error,
            "tol": self.tol,
            "tol_met": self.error <= self.tol,
            "unknowns": self.unknowns,
            "notes": [*notes, "the concrete is taken as uncracked and elastic, with no bars, prestress or creep"],
        }
        return plain_data(data)

    def stress_at(self, points: Values, outside: Literal["raise", "nan"] = "raise") -> StripStress:
        """Find the stress anywhere in the concrete.

        Args:
            points: a point (y, z), or an array of any shape that ends in such pairs; mm.
            outside: whether a point in a void or off the section is an error, or gives NaN.

        Returns:
            The stress, in MPa. It is NaN at the `singular_points`.
        """
        stress = self._solution.stress_at(points, outside)
        return StripStress(stress.xx, stress.yy, stress.xy, self.strip.concrete.poisson * (stress.xx + stress.yy))

    def displacement_at(self, points: Values, outside: Literal["raise", "nan"] = "raise") -> Floats:
        """Find the displacement anywhere in the concrete. If nothing holds the strip sideways, its mean slide is zero.

        Args:
            points: as for `stress_at`; mm.
            outside: as for `stress_at`.

        Returns:
            For each point a pair: to the right and upward, mm.
        """
        (rise, turn), asked = self._lift, require_grid(points)
        arms = asked @ (1, 1j) - self.strip.section.bounds.centre
        return self._solution.displacement_at(asked, outside) + pairs_of(1j * (rise + turn * arms))

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the tension in the concrete with the supports and patches, the deflection, and each void's peak.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            The figure.
        """
        from bemvoid.strip.plots import strip_figure

        return strip_figure(self, axes=axes, style=style)

    def _repr_html_(self) -> str:
        rows: list[tuple[object, ...]] = [("largest deflection", self.deflection, "mm")]
        rows += [(f"reaction at {reaction.support}", reaction.vertical, "kN/m") for reaction in self.reactions]
        rows += [(f"greatest tension: {part}", peak.value, "MPa") for part, peak in self.tension.items()]
        rows.append(("estimated error", self.error, ""))
        return html_table(f"The converged strip: {self.strip.section.description}", rows, notes=self.notes)
