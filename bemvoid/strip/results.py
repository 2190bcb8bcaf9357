"""What a strip gives, in N and mm. Forces are per mm along the voids."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar, Literal

from bemvoid import bem
from bemvoid.core.arrays import Floats, Values
from bemvoid.core.display import html_table
from bemvoid.core.records import Record
from bemvoid.core.stress import principal_stresses
from bemvoid.strip.model import SlabStrip

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike


@dataclass(frozen=True)
class Reaction(Record):
    """What one support applies to the slab.

    Attributes:
        support: "left end", "right end", or such as "bearing 2".
        kind: how it holds the slab.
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


@dataclass(frozen=True, eq=False)
class StripStress:
    """Stress in the section's plane, in MPa. Tension is positive.

    Attributes:
        yy: normal stress across the voids.
        zz: vertical normal stress.
        yz: shear stress.
    """

    yy: Floats
    zz: Floats
    yz: Floats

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
        reactions: at each end that is held, and then at each bearing.
        void_tension: the largest principal stress on each void, MPa, in the order of the section's voids.
        void_tension_at: rows of (y, z) where each is, mm.
        error: the estimate of the relative error in the deflection, and in the stress away from corners.
        unknowns: how many were solved for.
        notes: what is not defined or not met, in sentences.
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

    def stress_at(self, points: Values, outside: Literal["raise", "nan"] = "raise") -> StripStress:
        """Find the stress anywhere in the concrete. It has no limit at a sharp corner, or at a rigid support's edge.

        Args:
            points: a point (y, z), or rows of them, in mm.
            outside: whether a point in a void or off the section is an error, or gives NaN.

        Returns:
            The stress, in MPa.
        """
        stress = self._solution.stress_at(points, outside)
        return StripStress(stress.xx, stress.yy, stress.xy)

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
        if len(self.void_tension):
            rows.append(("greatest tension on a void", self.void_tension.max(), "MPa"))
        rows.append(("estimated error", self.error, ""))
        return html_table(f"The converged strip: {self.strip.section.description}", rows, notes=self.notes)
