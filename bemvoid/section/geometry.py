"""A whole cross-section: an outline with its voids. y runs across it and z up."""

import functools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, shown
from bemvoid.core.numbers import set_fields
from bemvoid.geometry import Moments, Outline, Topping
from bemvoid.geometry.clearance import require_apart, require_topping_fits
from bemvoid.geometry.levels import LevelCuts
from bemvoid.geometry.moments import moments_within, parts_above
from bemvoid.geometry.outline import outline_of
from bemvoid.geometry.pieces import Bounds, Piece
from bemvoid.geometry.rounding import without_straight_joints
from bemvoid.geometry.shapes import Shape

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

#: The least concrete between two loops, over the lesser of the section's width and height.
THINNEST_LIGAMENT = 1e-4


@dataclass(frozen=True)
class Section:
    """A plank, girder or deck in cross-section, in any one length unit and from any origin.

    Args:
        outline: its outer edge.
        voids: outlines inside it, apart from it and from each other.
        topping: makes the top `topping.thickness` of the outline another concrete. It must lie above every void.
        notes: where it came from, such as how its drawing was read.

    Raises:
        InputError: if a void crosses another loop, lies outside, or reaches the topping. The message says where.

    Example:
        >>> round(Section(Outline.rectangle(600, 200), [Outline.circle(100)]).least_web)
        500
    """

    outline: Outline
    voids: Sequence[Outline] = ()
    topping: Topping | None = None
    notes: tuple[str, ...] = field(default=(), kw_only=True, compare=False, repr=False)

    def __post_init__(self) -> None:
        voids = [self.voids] if isinstance(self.voids, Shape) else self.voids
        if not isinstance(voids, Iterable):
            raise InputError(f"voids is {shown(voids)}; it must be a list of Outlines")
        set_fields(
            self,
            outline=_as_outline("the section's outline", self.outline),
            voids=tuple(_as_outline(f"void {number}", void) for number, void in enumerate(voids, 1)),
        )
        least = THINNEST_LIGAMENT * min(self.width, self.height)
        if self.voids:
            require_apart(self.voids, least, self.outline)
        if self.topping is not None:
            flanges = [self.bounds.z_max - void.bounds.z_max for void in self.voids]
            require_topping_fits(self.topping, self.height, flanges, least)

    @property
    def bounds(self) -> Bounds:
        """The box (y_min, z_min, y_max, z_max)."""
        return self.outline.bounds

    @property
    def width(self) -> float:
        """The extent in y."""
        return self.outline.width

    @property
    def height(self) -> float:
        """The extent in z, with any topping."""
        return self.outline.height

    @property
    def bond_level(self) -> float:
        """z of the underside of the topping; of the top face if there is none."""
        return self.bounds.z_max - (self.topping.thickness if self.topping else 0.0)

    @property
    def corners(self) -> tuple[tuple[float, float], ...]:
        """Each re-entrant corner of the concrete, as (y, z), where the elastic stress has no limit."""
        return (*self.outline.notches, *(corner for void in self.voids for corner in void.corners))

    @property
    def concrete_area(self) -> float:
        """The plain area, with any topping, which gives the weight."""
        return self.outline.area - sum(void.area for void in self.voids)

    @functools.cached_property
    def moments(self) -> Moments:
        """The area, centroid and second moments; with a topping, those of the transformed section."""
        return self.moments_with(self.topping.modulus_ratio if self.topping else 1.0)

    def moments_with(self, modulus_ratio: float) -> Moments:
        """The `moments` with another topping.

        Args:
            modulus_ratio: The topping's Young's modulus over the concrete's. 0 leaves the topping out.

        Returns:
            The area, centroid and second moments.
        """
        layer = parts_above(self.outline.pieces, self.bond_level) if self.topping else []
        edge, holes = self.outline.pieces, [piece for void in self.voids for piece in void.pieces]
        weights = [1.0] * len(edge) + [-1.0] * len(holes) + [modulus_ratio - 1] * len(layer)
        return moments_within([*edge, *holes, *layer], weights)

    @functools.cached_property
    def first_moment(self) -> float:
        """S, of the area above the centroid about the centroid's level: the shear flow there is V S/I."""
        level, ratio = self.moments.centroid_z, self.topping.modulus_ratio if self.topping else 1.0
        above = parts_above(self.boundary, level)
        layer = parts_above(self.outline.pieces, max(level, self.bond_level)) if self.topping else []
        part = moments_within(above + layer, [1.0] * len(above) + [ratio - 1] * len(layer))
        return part.area * (part.centroid_z - level)

    @property
    def modulus_top(self) -> float:
        """The elastic section modulus I/z of the top face. A topping's stress is n M over this."""
        return self.moments.i_yy / (self.bounds.z_max - self.moments.centroid_z)

    @property
    def modulus_bottom(self) -> float:
        """The elastic section modulus I/z of the soffit."""
        return self.moments.i_yy / (self.moments.centroid_z - self.bounds.z_min)

    @functools.cached_property
    def least_web(self) -> float:
        """The least total width of concrete at any level through the voids; NaN if there are none."""
        if not self.voids:
            return math.nan
        through = Bounds.around(void.bounds for void in self.voids)
        return LevelCuts([self.boundary]).least_width(through.z_min, through.z_max)

    @property
    def description(self) -> str:
        """The sizes and the number of voids, in words and in the section's own length unit."""
        count = len(self.voids)
        words = f"{self.width:g} wide by {self.height:g} deep, with {count or 'no'} void{'s' * (count != 1)}"
        return f"{words}, {self.topping.description}" if self.topping else words

    def topped(self, topping: Topping) -> "Section":
        """Cast a topping on the section.

        Args:
            topping: it is added above the level top face, over that face's width.

        Returns:
            A section that is deeper by the topping's thickness.
        """
        if not isinstance(topping, Topping):
            raise InputError(f"topping is {shown(topping)}; it must be a Topping")
        if self.topping:
            raise InputError(f"the section already has a topping, {self.topping.thickness:g} mm deep; give only one")
        pieces, top, rise = without_straight_joints(self.outline.pieces), self.bounds.z_max, topping.thickness
        faces = [piece for piece in pieces if top - piece.bounds.z_min <= 1e-6 * self.height]
        if len(faces) != 1:
            raise InputError(f"a topping needs one level top face, and this section has {len(faces) or 'none'}")
        points = []
        for piece in pieces:
            points.append((piece.start.real, piece.start.imag, piece.bulge))
            if piece is faces[0]:
                points += [(piece.start.real, top + rise, 0.0), (piece.end.real, top + rise, 0.0)]
        return Section(Outline(points), self.voids, topping, notes=self.notes)

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the section to scale, with its re-entrant corners ringed.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            The figure.
        """
        from bemvoid.plotting.outlines import body_figure

        voids, bond = [void.polyline() for void in self.voids], self.bond_level if self.topping else None
        return body_figure(self.description, self.outline.polyline(), voids, self.corners, bond, axes=axes, style=style)

    def _repr_html_(self) -> str:
        from bemvoid.plotting.saving import data_uri

        rows = [*vars(self.moments).items(), ("least_web", self.least_web)]
        return html_table("Section", rows, notes=self.notes, picture=data_uri(self.plot()))

    @functools.cached_property
    def boundary(self) -> list[Piece]:
        """Every piece of the outline and of the voids, with the concrete on its left."""
        return [*self.outline.pieces, *(piece.reversed() for void in self.voids for piece in void.pieces)]


def _as_outline(name: str, loop: object) -> Outline:
    if isinstance(loop, Shape):
        return outline_of(loop)
    if isinstance(loop, str) or not isinstance(loop, Iterable):
        raise InputError(f"{name} is {shown(loop)}; it must be an Outline, such as Outline.circle(diameter, centre)")
    try:
        return Outline(loop)  # type: ignore[arg-type]
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
