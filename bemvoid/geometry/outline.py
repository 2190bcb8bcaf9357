"""A closed outline of lines and circular arcs, as a void or as the edge of a section."""

import functools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from bemvoid.core.arrays import Floats, pairs_of
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_between, require_finite, require_positive, shown
from bemvoid.core.numbers import set_fields
from bemvoid.geometry import rounding
from bemvoid.geometry.contact import self_contact
from bemvoid.geometry.moments import Moments, moments_within
from bemvoid.geometry.pieces import Bounds, Piece, kink, place, points_along
from bemvoid.geometry.shapes import Shape
from bemvoid.geometry.smoothing import SMOOTH_KINK, arcs_through, without_facets

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

#: The most lines and arcs in one outline.
MOST_PIECES = 10_000
#: Neighbouring points closer than this part of the outline's size are one point.
_SAME_POINT = 1e-6
_TOUCHING = 1e-8

Vertex: TypeAlias = tuple[float, float, float]


@dataclass(frozen=True)
class Outline(Shape):
    """A closed loop of lines and circular arcs, in any one length unit.

    Args:
        points: each is (y, z) or (y, z, bulge), as in a DXF polyline. The bulge is the tangent of a quarter of the
            angle through which the arc to the next point turns, anticlockwise: 1 is a semicircle. They may run either
            way round, and may repeat the first point.
        corner_radius: rounds every corner to this radius. 0 leaves them sharp.

    Attributes:
        pieces: the lines and arcs to solve: anticlockwise, with the corners already rounded.

    Raises:
        InputError: if the loop crosses itself or the radius does not fit. The message says where.

    Example:
        >>> round(Outline([(-50, 0, 0), (50, 0, 1)]).area)  # a half disc
        3927
    """

    points: Sequence[Sequence[float]]
    corner_radius: float = 0.0
    pieces: tuple[Piece, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        points, radius = checked_points(self.points), require_between("corner radius", self.corner_radius, 0)
        pieces = _simple_loop([(complex(y, z), bulge) for y, z, bulge in points])
        if radius:
            pieces = _with_round_corners(pieces, radius)
        set_fields(self, points=points, corner_radius=radius, pieces=pieces)

    @classmethod
    def circle(cls, diameter: float, centre: Sequence[float] = (0.0, 0.0)) -> "Outline":
        """Make a circle.

        Args:
            diameter: in any length unit.
            centre: (y, z).

        Returns:
            An outline of two semicircles.
        """
        radius, (y, z, _) = require_positive("diameter", diameter) / 2, _checked_point("the centre", centre)
        return cls([(y + radius, z, 1.0), (y - radius, z, 1.0)])

    @classmethod
    def rectangle(
        cls, width: float, height: float, centre: Sequence[float] = (0.0, 0.0), corner_radius: float = 0.0
    ) -> "Outline":
        """Make an upright rectangle.

        Args:
            width: along y, in any length unit.
            height: along z.
            centre: (y, z).
            corner_radius: 0 leaves the corners square.

        Returns:
            The outline.
        """
        a, b = require_positive("width", width) / 2, require_positive("height", height) / 2
        y, z, _ = _checked_point("the centre", centre)
        return cls([(y - a, z - b), (y + a, z - b), (y + a, z + b), (y - a, z + b)], corner_radius)

    @classmethod
    def through(cls, points: Sequence[Sequence[float]]) -> "Outline":
        """Make a smooth closed curve through points.

        Args:
            points: three or more (y, z), in order round the curve. The first may be repeated at the end.

        Returns:
            Tangent arcs along the closed cubic spline through the points, within 5e-5 of its size.

        Example:
            >>> Outline.through([(90, 0), (0, 60), (-90, 0), (0, -60)]).corners
            ()
        """
        vertices = checked_points(points)
        if any(bulge for _, _, bulge in vertices):
            raise InputError("a smooth curve takes points (y, z), with no bulge")
        ring = [piece.start for piece in cls(vertices).pieces]
        return cls.of_pieces(arcs_through([*ring, ring[0]]))

    @classmethod
    def of_pieces(cls, pieces: Iterable[Piece]) -> "Outline":
        """Make an outline from the `pieces` of others.

        Args:
            pieces: lines and arcs, each of which starts where the one before it ends.

        Returns:
            The outline.
        """
        return cls([(piece.start.real, piece.start.imag, piece.bulge) for piece in pieces])

    @functools.cached_property
    def smoothed(self) -> "Outline":
        """With a smooth curve in place of each run of short, almost parallel lines; this outline if it has none."""
        pieces = without_facets(self.pieces, self.kinks)
        try:
            return self if pieces is None else Outline.of_pieces(pieces)
        except InputError:  # the curve would cross a narrow neck
            return self

    @property
    def outline(self) -> "Outline":
        """Itself, so that every tube has an `outline`."""
        return self

    @functools.cached_property
    def bounds(self) -> Bounds:
        """The box (y_min, z_min, y_max, z_max)."""
        return Bounds.around(piece.bounds for piece in self.pieces)

    @property
    def vertices(self) -> tuple[Vertex, ...]:
        """The shape to solve, as (y, z, bulge): anticlockwise, unrepeated, and with the corners rounded."""
        return tuple((piece.start.real, piece.start.imag, piece.bulge) for piece in self.pieces)

    @functools.cached_property
    def kinks(self) -> tuple[float, ...]:
        """The jump in direction at each vertex, in degrees; positive where the outline is convex."""
        return _kinks(self.pieces)

    @property
    def corners(self) -> tuple[tuple[float, float], ...]:
        """Each sharp convex corner, as (y, z). When the outline is a void, the stress there has no limit."""
        return tuple(vertex[:2] for vertex, turn in zip(self.vertices, self.kinks, strict=True) if turn > SMOOTH_KINK)

    @property
    def notches(self) -> tuple[tuple[float, float], ...]:
        """Each sharp concave corner, as (y, z). When the outline is a body, the stress there has no limit."""
        return tuple(vertex[:2] for vertex, turn in zip(self.vertices, self.kinks, strict=True) if turn < -SMOOTH_KINK)

    @property
    def width(self) -> float:  # type: ignore[override]
        """The extent in y."""
        return self.bounds.y_max - self.bounds.y_min

    @property
    def height(self) -> float:  # type: ignore[override]
        """The extent in z."""
        return self.bounds.z_max - self.bounds.z_min

    @property
    def tightest_radius(self) -> float:
        """The least radius of any convex part; 0 at a sharp corner."""
        radii = (piece.radius for piece in self.pieces if piece.bulge >= 0)
        return 0.0 if self.corners else min(min(radii, default=math.inf), self.width / 2, self.height / 2)

    @functools.cached_property
    def moments(self) -> Moments:
        """The area, centroid and second moments of the region inside."""
        return moments_within(self.pieces)

    @property
    def area(self) -> float:
        """The area inside."""
        return self.moments.area

    @property
    def centroid(self) -> tuple[float, float]:
        """The point (y, z) of the centroid of the region inside."""
        return self.moments.centroid_y, self.moments.centroid_z

    @property
    def second_moment(self) -> float:
        """∫z² about the centroid."""
        return self.moments.i_yy

    @property
    def is_circle(self) -> bool:
        """Whether it is one circle, in however many arcs."""
        first = self.pieces[0]
        return all(piece.bulge and abs(piece.centre - first.centre) < 1e-9 * self.width for piece in self.pieces)

    @property
    def description(self) -> str:
        """The shape and its sizes, in words."""
        arcs = sum(bool(piece.bulge) for piece in self.pieces)
        if self.is_circle:
            return f"circle of diameter {self.width:g}"
        counts = {"line": len(self.pieces) - arcs, "arc": arcs, "sharp corner": len(self.corners)}
        parts = ", ".join(f"{count} {name}{'s' * (count > 1)}" for name, count in counts.items() if count)
        return f"outline {self.width:g} wide by {self.height:g} high ({parts})"

    def moved(self, y: float = 0.0, z: float = 0.0) -> "Outline":
        """Shift the outline.

        Args:
            y: how far to the right.
            z: how far up.

        Returns:
            The shifted outline.
        """
        y, z = require_finite("y", y), require_finite("z", z)
        return Outline([(at[0] + y, at[1] + z, at[2]) for at in self.points], self.corner_radius) if y or z else self

    def scaled(self, factor: float) -> "Outline":
        """Make the same shape at another size.

        Args:
            factor: multiplies every length, measured from y = z = 0.

        Returns:
            The scaled outline.
        """
        factor = require_positive("factor", factor)
        return Outline([(at[0] * factor, at[1] * factor, at[2]) for at in self.points], self.corner_radius * factor)

    def rounded(self, radius: float) -> "Outline":
        """Round each of `corners`, however short its sides are.

        Args:
            radius: the radius wanted. A corner gets less where its arc would pass the middle of either side, so a
                regular polygon of many sides becomes its inscribed circle.

        Returns:
            An outline with no `corners`; this one if it has none. See its `tightest_radius` for the least radius used.
        """
        radius = require_positive("corner radius", radius)
        if not self.corners:
            return self
        loop = rounding.without_straight_joints(self.smoothed.pieces)
        corners = [index for index, turn in enumerate(_kinks(loop)) if turn > SMOOTH_KINK]
        vertices = rounding.with_fillets(loop, rounding.largest_fillets(loop, corners, radius))
        return Outline([(point.real, point.imag, bulge) for point, bulge in vertices])

    def polyline(self, step: float = math.inf) -> Floats:
        """List points for drawing.

        Args:
            step: the longest gap between points on a straight or slightly curved part.

        Returns:
            Rows of (y, z), anticlockwise; the last is the first.
        """
        runs = []
        for piece in self.pieces:
            steps = max(1, math.ceil(math.degrees(abs(piece.sweep)) / 3 - 1e-9), math.ceil(piece.length / step - 1e-9))
            runs.append(points_along([piece], np.arange(steps) / steps)[0][0])
        return pairs_of(np.concatenate([*runs, runs[0][:1]]))

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the outline to scale, with its sharp corners ringed.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            The figure.
        """
        from bemvoid.plotting.outlines import body_figure

        return body_figure(self.description, self.polyline(), [], self.corners, axes=axes, style=style)

    def _repr_html_(self) -> str:
        from bemvoid.plotting.saving import data_uri

        return html_table("Outline", vars(self.moments).items(), picture=data_uri(self.plot()))


def outline_of(shape: Shape) -> Outline:
    """A tube's cross-section as lines and arcs."""
    if not isinstance(outline := getattr(shape, "outline", None), Outline):
        raise InputError(f"the {shape.description} has no one cross-section; only a tube's shape can be used here")
    return outline


def checked_points(points: Any) -> tuple[Vertex, ...]:
    """Each point as three floats."""
    if isinstance(points, Shape):
        return outline_of(points).vertices
    if hasattr(points, "to_numpy"):  # a data frame iterates over its column names
        points = points.to_numpy()
    if isinstance(points, str | bytes) or not isinstance(points, Iterable):
        raise InputError(f"an outline's points are {shown(points)}; give a list of (y, z) or (y, z, bulge)")
    rows = list(points)
    if len(rows) > MOST_PIECES:
        raise InputError(f"an outline has {len(rows):,} points; the most is {MOST_PIECES:,}")
    return tuple(_checked_point(f"point {number} of the outline", row) for number, row in enumerate(rows, 1))


def _checked_point(name: str, point: Any) -> Vertex:
    values = tuple(point) if isinstance(point, tuple | list | Iterable) and not isinstance(point, str) else ()
    if len(values) not in (2, 3):
        raise InputError(f"{name} is {shown(point)}; it must be (y, z) or (y, z, bulge)")
    y, z = require_finite(f"y of {name}", values[0]), require_finite(f"z of {name}", values[1])
    bulge = require_finite(f"the bulge of {name}", values[2]) if len(values) == 3 else 0.0
    if max(abs(y), abs(z)) > 1e15 or abs(bulge) > 1e4:
        raise InputError(f"{name} is {shown(point)}; coordinates may reach 1e15, and a bulge 1e4")
    return y, z, bulge


def _simple_loop(vertices: list[tuple[complex, float]]) -> tuple[Piece, ...]:
    """Anticlockwise pieces from each start and bulge, which must not cross."""
    span = max((abs(point - vertices[0][0]) for point, _ in vertices), default=0.0)
    kept: list[tuple[complex, float]] = []
    for point, bulge in vertices:
        if kept and abs(point - kept[-1][0]) <= _SAME_POINT * span:
            point = kept.pop()[0]
        kept.append((point, bulge))
    while len(kept) > 1 and abs(kept[-1][0] - kept[0][0]) <= _SAME_POINT * span:
        kept.pop()
    if span < 1e-15 or (len(kept) == 2 and not any(bulge for _, bulge in kept)):
        raise InputError(
            f"an outline has {len(kept)} distinct point{'s' * (len(kept) != 1)} and no area; "
            "it needs 3 or more, or 2 with a bulge"
        )
    ends = [*kept[1:], kept[0]]
    pieces = [Piece(start, end, bulge) for (start, bulge), (end, _) in zip(kept, ends, strict=True)]
    if (crossing := self_contact(pieces, _TOUCHING * span)) is not None:
        raise InputError(
            f"the outline crosses or touches itself at {place(crossing, span)}; list its points in order round it"
        )
    turning = sum(kink(pieces[index - 1], piece) + piece.sweep for index, piece in enumerate(pieces))
    return tuple(pieces if turning > 0 else (piece.reversed() for piece in reversed(pieces)))


def _kinks(loop: Sequence[Piece]) -> tuple[float, ...]:
    # Rounded, so that a kink of exactly the smooth angle falls on one side of it at every vertex.
    return tuple(round(math.degrees(kink(loop[index - 1], piece)), 7) for index, piece in enumerate(loop))


def _with_round_corners(pieces: Sequence[Piece], radius: float) -> tuple[Piece, ...]:
    loop = rounding.without_straight_joints(pieces)
    corners = [index for index, turn in enumerate(_kinks(loop)) if abs(turn) > SMOOTH_KINK]

    def fillets(radius: float) -> dict[int, rounding.Fillet]:
        return {index: rounding.fillet_at(loop[index - 1], loop[index], radius) for index in corners}

    size, wanted = Bounds.around(piece.bounds for piece in loop).size, fillets(radius)
    if (corner := rounding.overrun_corner(loop, wanted)) is not None:
        fits, fails = 0.0, radius
        while fails - fits > 1e-6 * fails:
            trial = (fits + fails) / 2
            fits, fails = (trial, fails) if rounding.overrun_corner(loop, fillets(trial)) is None else (fits, trial)
        step = 10 ** (math.floor(math.log10(fails)) - 2)
        raise InputError(
            f"corner radius {radius:g} does not fit the outline's corner at {place(loop[corner].start, size)}; "
            f"use at most {math.floor(fails / step) * step:g}"
        )
    for index, fillet in wanted.items():
        if fillet.before + fillet.after < 4 * _SAME_POINT * size:
            raise InputError(
                f"corner radius {radius:g} is too small to round the corner at {place(loop[index].start, size)} of "
                f"an outline {size:g} across. Are all lengths in one unit?"
            )
    return _simple_loop(rounding.with_fillets(loop, wanted))
