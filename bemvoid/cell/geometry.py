"""One cell of an endless row or grid of voids. y runs across the voids and z up from the mid-plane."""

import functools
import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_finite, require_positive, shown
from bemvoid.core.numbers import set_fields
from bemvoid.geometry import (
    Block,
    Circle,
    ClosedVoid,
    Ellipse,
    Ellipsoid,
    Liner,
    Outline,
    RoundedBox,
    Shape,
    Sphere,
    Topping,
    Tube,
)
from bemvoid.geometry.clearance import ROUNDING, require_apart, require_topping_fits
from bemvoid.geometry.levels import LevelCuts
from bemvoid.geometry.outline import outline_of
from bemvoid.geometry.pieces import Bounds

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

__all__ = [
    "Block",
    "Cell",
    "Circle",
    "ClosedVoid",
    "Ellipse",
    "Ellipsoid",
    "Liner",
    "Outline",
    "RoundedBox",
    "Sphere",
    "Topping",
    "Tube",
    "Void",
]

#: Limits of the cell solvers, over the slab's thickness.
THINNEST_LIGAMENT = 0.001
THINNEST_CLOSED_LIGAMENT = 0.01
SMALLEST_FEATURE = 1e-4
THINNEST_LINER = 1e-5
WIDEST_PITCH = 100.0

Void: TypeAlias = Tube | ClosedVoid


@dataclass(frozen=True, repr=False)
class Cell:
    """One repeating cell of a void slab, in any one length unit.

    Args:
        thickness: of the whole slab, with any topping.
        pitch: centre to centre across the voids, along y.
        void: a `Circle`, `Ellipse` or `RoundedBox`; an `Outline` or a list of them, in coordinates from the cell's
            centre; a closed `Sphere`, `Ellipsoid` or `Block`; or a `TubeShape` of your own.
        offset: raises the void, or all the outlines, above the mid-plane.
        liner: a bonded tube inside a circle, an ellipse or a rounded box.
        topping: a bonded top layer, which is part of `thickness`. Not for closed voids.
        pitch_x: centre to centre along x, for closed voids only. It is `pitch` unless given.

    Raises:
        InputError: if the voids do not fit. The message says where, and what would.

    Example:
        >>> Cell(250, 200, Circle(150)).web
        50.0
    """

    thickness: float
    pitch: float
    void: Void | Sequence[Outline]
    offset: float = 0.0
    liner: Liner | None = None
    _: KW_ONLY
    topping: Topping | None = None
    pitch_x: float | None = None

    def __post_init__(self) -> None:
        set_fields(
            self,
            thickness=require_positive("thickness", self.thickness),
            pitch=require_positive("pitch", self.pitch),
            offset=require_finite("offset", self.offset),
            void=_checked_void(self.void),
        )
        if abs(self.offset) < 1e-12 * self.thickness:  # round-off would cost the cell its symmetry
            set_fields(self, offset=0.0)
        if self.is_closed:
            set_fields(self, pitch_x=self.pitch if self.pitch_x is None else require_positive("pitch_x", self.pitch_x))
        elif self.pitch_x is not None:
            raise InputError(f"pitch_x is {shown(self.pitch_x)}, but only a sphere, an ellipsoid or a block has one")
        self._require_voids_fit()
        if self.liner is not None:
            self._require_liner_fits(self.liner)
        if self.topping is not None:
            if self.is_closed:
                raise InputError("a topping over closed voids is not supported; leave it out")
            flanges = [self.thickness / 2 - self.offset - void.bounds.z_max for void in self.voids]
            require_topping_fits(self.topping, self.thickness, flanges, THINNEST_LIGAMENT * self.thickness)

    def __repr__(self) -> str:
        # A sweep's journal knows a cell by this text, so the keywords appear only when they are used.
        keywords = [name for name in ("topping", "pitch_x") if getattr(self, name) is not None]
        names = ["thickness", "pitch", "void", "offset", "liner", *keywords]
        return f"Cell({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"

    @property
    def voids(self) -> tuple[Void, ...]:
        """The void or voids, as given: `offset` is still to be added to z."""
        return (self.void,) if isinstance(self.void, Shape) else tuple(self.void)

    @property
    def is_closed(self) -> bool:
        """Whether the void is a sphere, an ellipsoid or a block."""
        return self.voids[0].is_closed

    @property
    def is_drawn(self) -> bool:
        """Whether the voids are solved from their outlines, and so need not be symmetric."""
        return self.voids[0].is_drawn

    @property
    def has_circle(self) -> bool:
        """Whether the void is a `Circle`."""
        return self.voids[0].is_round and not self.is_closed

    @property
    def is_plain_circle(self) -> bool:
        """Whether it is the paper's cell: a `Circle` at mid-depth, with no liner or topping."""
        return self.has_circle and not (self.offset or self.liner or self.topping)

    @property
    def outlines(self) -> list[Outline]:
        """Each tube as lines and arcs: `offset` is still to be added to z. Closed voids raise an `InputError`."""
        return [outline_of(void) for void in self.voids]

    @property
    def pitches(self) -> tuple[float, float]:
        """The cell's sides along x and y. Any length of a tube is a cell, and this takes a square one."""
        return self.pitch_x or self.pitch, self.pitch

    @property
    def void_bounds(self) -> Bounds:
        """The box (y_min, z_min, y_max, z_max) round all the voids, from the cell's centre."""
        y_min, z_min, y_max, z_max = self._bounds
        return Bounds(y_min, z_min + self.offset, y_max, z_max + self.offset)

    @property
    def corners(self) -> tuple[tuple[float, float], ...]:
        """Each sharp corner of a void, as (y, z) from the cell's centre. The elastic stress there has no limit."""
        return tuple((y, z + self.offset) for void in self.voids for y, z in void.corners)

    @property
    def phi(self) -> float:
        """The height of the voids, from the lowest point to the highest, over the thickness."""
        return (self._bounds.z_max - self._bounds.z_min) / self.thickness

    @functools.cached_property
    def web(self) -> float:
        """The least width of concrete between two voids, along y."""
        return self._level_cuts.least_gap(self.pitch) if self.is_drawn else self.pitch - self.void_width

    @property
    def web_x(self) -> float:
        """The least length of concrete between two closed voids, along x; 0 for tubes."""
        return self.pitches[0] - self.void.length if isinstance(self.void, ClosedVoid) else 0.0

    @functools.cached_property
    def void_width(self) -> float:
        """The greatest total width of void at any one level. The pitch less this is all the web that carries shear."""
        return self._level_cuts.greatest_width() if self.is_drawn else self.voids[0].width

    @property
    def top_flange(self) -> float:
        """The least depth of concrete over the voids, with any topping."""
        return self.thickness / 2 - self._bounds.z_max - self.offset

    @property
    def bottom_flange(self) -> float:
        """The least depth of concrete under the voids."""
        return self.thickness / 2 + self._bounds.z_min + self.offset

    @property
    def void_area(self) -> float:
        """The area of void in one cell's cross-section; for a closed void, its mean along x."""
        return self._void_moments[0]

    @property
    def void_fraction(self) -> float:
        """The share of the slab's volume that the voids take."""
        return self.void_area / (self.pitch * self.thickness)

    @property
    def concrete_area(self) -> float:
        """The area of one cell's concrete, with any topping; for a closed void, its mean along x."""
        return self.pitch * self.thickness - self.void_area

    @property
    def centroid(self) -> float:
        """Height of the concrete's centroid above the mid-plane. A topping counts by its plain area."""
        return -self._void_moments[1] / self.concrete_area

    @property
    def second_moment(self) -> float:
        """Of `concrete_area`, about its centroid. For a closed void it is the average of sections, not a stiffness."""
        about_mid_plane = self.pitch * self.thickness**3 / 12 - self._void_moments[2]
        return about_mid_plane - self.concrete_area * self.centroid**2

    @property
    def description(self) -> str:
        """The thickness, the pitch, and the voids' shapes and sizes, in words and in the cell's own length unit."""
        voids = self.voids
        shapes = " and ".join(void.description for void in voids)
        if len(voids) > 2:
            shapes = f"{len(voids)} outlines, together {self.phi * self.thickness:g} high"
        pitch = f"pitch {self.pitch:g}" + (f" in y and {self.pitch_x:g} in x" if self.is_closed else "")
        extras = [f"offset {self.offset:g}"] * bool(self.offset)
        extras += [layer.description for layer in (self.liner, self.topping) if layer]
        return ", ".join([f"thickness {self.thickness:g}", pitch, shapes, *extras])

    def polylines(self, step: float = math.inf) -> list[Floats]:
        """List points round each void, or round the middle of a closed one, for drawing.

        Args:
            step: the longest gap between points on a straight or slightly curved part.

        Returns:
            For each void, rows of (y, z) from the cell's centre, anticlockwise; the last is the first.
        """
        return [void.polyline(step) + np.array([0.0, self.offset]) for void in self.voids]

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the cell's cross-section to scale, with any sharp corners ringed.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            The figure.
        """
        from bemvoid.plotting.outlines import body_figure

        edge = Outline.rectangle(self.pitch, self.thickness).polyline()
        bond = self.thickness / 2 - self.topping.thickness if self.topping else None
        return body_figure(self.description, edge, self.polylines(), self.corners, bond, axes=axes, style=style)

    def _repr_html_(self) -> str:
        from bemvoid.plotting.saving import data_uri

        names = ("phi", "void_fraction", "web", "top_flange", "bottom_flange")
        return html_table("Cell", [(name, getattr(self, name)) for name in names], picture=data_uri(self.plot()))

    def rounded(self, radius: float) -> "Cell":
        """This cell with its sharp corners rounded, so that its peak stresses are finite.

        Args:
            radius: in the cell's length unit. A corner gets less where its sides are too short: see `Outline.rounded`.

        Returns:
            A cell with no `corners`; this one if it has none.
        """
        radius = require_positive("corner radius", radius)
        if not self.corners:
            return self
        tubes: list[Any] = list(self.voids)  # a closed void has no corners
        return replace(self, void=[tube.rounded(radius) for tube in tubes])

    @functools.cached_property
    def _bounds(self) -> Bounds:
        return Bounds.around(void.bounds for void in self.voids)

    @property
    def _level_cuts(self) -> LevelCuts:
        return LevelCuts([outline.pieces for outline in self.outlines])

    @functools.cached_property
    def _void_moments(self) -> tuple[float, float, float]:
        """∫1, ∫z and ∫z² over the voids' cross-section, about the mid-plane."""
        total = first = second = 0.0
        for void in self.voids:
            if isinstance(void, ClosedVoid):
                area, own = void.volume / self.pitches[0], void.volume_moment / self.pitches[0]
            else:
                area, own = void.area, void.second_moment
            z = void.centroid[1] + self.offset
            total, first, second = total + area, first + area * z, second + own + area * z**2
        return total, first, second

    def _require_voids_fit(self) -> None:
        t, void = self.thickness, self.voids[0]
        limit = THINNEST_CLOSED_LIGAMENT if self.is_closed else THINNEST_LIGAMENT
        if void.is_drawn:
            self._require_outlines_fit(limit * t)
        else:
            is_round = void.is_round
            self._require_flanges("diameter" if is_round else "height", void.height, limit)
            self._require_web("diameter" if is_round else "width", void.width, "pitch", self.pitch, limit)
            if isinstance(void, ClosedVoid):
                self._require_web("diameter" if is_round else "length", void.length, "pitch_x", self.pitches[0], limit)
        for name, pitch in (("pitch", self.pitch), ("pitch_x", self.pitches[0])):
            if pitch > WIDEST_PITCH * t:
                raise InputError(f"{name} {pitch:g} is more than {WIDEST_PITCH:g} times the thickness {t:g}")
        for each in self.voids:
            name, size = "half-size", min(each.width, each.height) / 2
            if not each.is_drawn and each.tightest_radius:
                name, size = "tightest radius", each.tightest_radius
            if size < SMALLEST_FEATURE * t:
                raise InputError(
                    f"the void's {name} is {size:.3g} in thickness {t:g}; it must be at least "
                    f"{SMALLEST_FEATURE:g} t. Are all lengths in one unit?"
                )

    def _require_flanges(self, name: str, height: float, limit: float) -> None:
        t = self.thickness
        if (flange := min(self.top_flange, self.bottom_flange)) < limit * t * ROUNDING:
            place = f" at offset {self.offset:g}" if self.offset else ""
            fault = "does not fit in" if flange <= 0 else f"leaves a flange of only {flange:.3g} in"
            raise InputError(
                f"void {name} {height:g}{place} {fault} thickness {t:g}; each flange must be at least "
                f"{limit:g} t, so {name}{' plus twice the offset' * bool(place)} at most {t - 2 * limit * t:g}"
            )

    def _require_web(self, name: str, size: float, pitch_name: str, pitch: float, limit: float) -> None:
        least = limit * self.thickness
        if (web := pitch - size) < least * ROUNDING:
            fault = "makes the voids touch" if web <= 0 else f"leaves a web of only {web:.3g}"
            raise InputError(
                f"void {name} {size:g} at {pitch_name} {pitch:g} {fault}; the web must be at least "
                f"{limit:g} t, so use a {pitch_name} of at least {size + least:g}"
            )

    def _require_outlines_fit(self, least: float) -> None:
        outlines = self.outlines
        for number, outline in enumerate(outlines, 1):
            y_min, z_min, y_max, z_max = outline.bounds
            # The neighbouring cell gives the other half of a web.
            for axis, low, high, half, cover in (
                ("z", z_min + self.offset, z_max + self.offset, self.thickness / 2, least),
                ("y", y_min, y_max, self.pitch / 2, least / 2),
            ):
                if (gap := half - max(-low, high)) < cover * ROUNDING:
                    name = f"void {number}" if len(outlines) > 1 else "the void"
                    fault = "does not fit in" if gap <= 0 else f"comes within {gap:.3g} of the edge of"
                    raise InputError(
                        f"{name} {fault} the cell: it runs from {axis} = {low:g} to {high:g}, and the cell from "
                        f"{-half:g} to {half:g}; measure it from the cell's centre, and keep it {cover:.3g} inside"
                    )
        if len(outlines) > 1:
            require_apart(outlines, least)

    def _require_liner_fits(self, liner: Liner) -> None:
        if not isinstance(liner, Liner):
            raise InputError(f"liner is {shown(liner)}; it must be a Liner or None")
        void = self.voids[0]
        if void.is_drawn or void.is_closed or void.corners:
            kind = "a closed void" if self.is_closed else "an outline" if void.is_drawn else "a square-cornered box"
            raise InputError(f"a liner in {kind} is not supported; only a circle, ellipse or rounded box takes one")
        thinnest, thickest = THINNEST_LINER * self.thickness, 0.99 * void.tightest_radius
        if not thinnest <= liner.thickness <= thickest:
            raise InputError(
                f"liner thickness {liner.thickness:g} does not suit this void; it must be from {thinnest:g} to "
                f"{thickest:g}, just under the void's tightest radius"
            )


def _checked_void(void: object) -> Void | tuple[Outline, ...]:
    if isinstance(void, Void):
        return void
    if isinstance(void, Sequence) and void and all(isinstance(each, Void) for each in void):
        return tuple(map(outline_of, void)) if len(void) > 1 else _checked_void(void[0])
    raise InputError(
        f"void is {shown(void)}; it must be a Circle, an Ellipse or a RoundedBox, an Outline or a list of Outlines, "
        "a Sphere, an Ellipsoid or a Block, or a subclass of TubeShape"
    )
