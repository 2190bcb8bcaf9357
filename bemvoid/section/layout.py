"""A whole section by the names that its file uses."""

import itertools
import math
from dataclasses import dataclass, replace
from typing import ClassVar

from bemvoid.cell.geometry import Cell
from bemvoid.cell.layout import CornerRadius, ToppingDepth, Voids
from bemvoid.core.errors import InputError, require_count
from bemvoid.core.files import located
from bemvoid.core.numbers import set_fields
from bemvoid.core.quantities import Depth, Distance, Size, ToppingRatio, check_fields
from bemvoid.geometry import Circle, Outline, Topping
from bemvoid.geometry.biarcs import ARC_TOLERANCE
from bemvoid.geometry.listing import Coordinate, EdgePoints, Loops, Points, bulge_notes, loops_of
from bemvoid.geometry.tracing import Drawing
from bemvoid.geometry.tracing.drawing import Unit
from bemvoid.section.geometry import Section

MOST_VOIDS = 2000

_ROW_KEYS = ("count", "diameters", "margin", "ribs", "rib_width")


@dataclass(frozen=True, kw_only=True)
class SectionLayout:
    """The `[section]` table, in mm. The edge is a `drawing`, an `outline`, or a rectangle of `thickness`.

    A rectangle has y = 0 at its left end and z = 0 at its soffit.

    Args:
        drawing: from `bemvoid.drawings.read_drawing`; it gives the voids too.
        body: which of the drawing's bodies, from 1, if it has several.
        layer: read only this layer of the drawing, or several with commas between.
        drawing_unit: "mm", "cm", "m", "in" or "ft", in place of what its file says.
        outline: points (y, z) or (y, z, bulge).
        thickness: of a rectangle.
        width: of a rectangle. By default it is that of the row of voids, with its ribs and margins.
        voids: further voids, each as a list of points.
        circles: further voids, each as (y, z, diameter).
        corner_radius: rounds the corners of the drawing's voids and of `voids`.
        void: the shape and pitch of a row of tubes, which is centred in the outline or the rectangle.
        count: how many pitches the row has. By default as many as fit.
        diameters: in place of `count`, each circle's own diameter, from the left.
        margin: solid width at each end, beyond the row's own half web.
        ribs: the voids after which a solid rib stands, counted from 1 at the left.
        rib_width: what each rib adds to the web there.
        topping: depth of a bonded layer that is cast on the top face, and adds to the depth.
        topping_modulus_ratio: its Young's modulus over the concrete's.
    """

    TABLE: ClassVar[str] = "section"

    drawing: Drawing | None = None
    body: int | None = None
    layer: str | None = None
    drawing_unit: Unit | None = None
    outline: EdgePoints | None = None
    thickness: Depth | None = None
    width: Distance | None = None
    voids: Points | Loops | None = None
    circles: tuple[tuple[Coordinate, Coordinate, Size], ...] = ()
    corner_radius: CornerRadius = 0.0
    void: Voids | None = None
    count: int | None = None
    diameters: tuple[Size, ...] = ()
    margin: Distance = 0.0
    ribs: tuple[int, ...] = ()
    rib_width: Distance = 0.0
    topping: ToppingDepth = 0.0
    topping_modulus_ratio: ToppingRatio = Topping.modulus_ratio

    def __post_init__(self) -> None:
        check_fields(self)
        if self.voids is not None:
            set_fields(self, voids=loops_of("voids", self.voids) if len(self.voids) else None)
        edges = self._given("drawing", "outline") + (self._given("thickness", "width")[:1])
        if len(edges) > 1:
            raise InputError(f"the section has both {edges[0]} and {edges[1]}; keep one")
        if not self._given("drawing", "outline", "thickness") and not (self.void and self.void.drawn_thickness):
            raise InputError("the section has no shape; give its thickness, an outline or a drawing")
        if self.drawing is None and (given := self._given("body", "layer", "drawing_unit")):
            raise InputError(f"{given[0]} belongs to a drawing, and none is given")
        if self.void is None and (given := self._given(*_ROW_KEYS)):
            raise InputError(f"{given[0]} belongs to a row of voids; give their shape and pitch under [void]")
        if bool(self.ribs) != bool(self.rib_width):
            raise InputError("give both ribs, the voids after which they stand, and rib_width")

    def section(self) -> Section:
        """Build the section.

        Returns:
            The section, in mm. If its voids do not fit, an `InputError` says where.
        """
        edge, voids, notes = None, list[Outline](), list[str]()
        if self.drawing:
            body = self.drawing.body(self.body, self.layer, self.drawing_unit)
            edge, voids, notes = body.outline, list(body.voids), list(body.notes)
        elif self.outline is not None:
            with located("outline"):
                edge = Outline(self.outline)
        loops = [*(void.vertices for void in voids), *(loops_of("voids", self.voids) if self.voids else ())]
        notes += [*bulge_notes("the outline", self.outline), *bulge_notes("the voids", self.voids)]
        voids = []
        for number, loop in enumerate(loops, 1):
            with located(f"void {number}"):
                voids.append(Outline(loop, self.corner_radius))
        voids += [Outline.circle(diameter, (y, z)) for y, z, diameter in self.circles]
        cell = self.void.cell(edge.height if edge else self.thickness) if self.void else None
        if cell and self.void:
            width = edge.width if edge else self.width
            places, width = self._places(cell.pitch, width)
            edge = edge or Outline.rectangle(width, cell.thickness, (width / 2, cell.thickness / 2))
            voids += self._row(cell, places, edge.bounds.centre)
            notes += self.void.notes
            if cell.voids[0].is_elliptical and not cell.has_circle:
                notes.append(f"Each ellipse was replaced by tangent arcs, within {ARC_TOLERANCE:g} of its size.")
        if edge is None:
            if self.width is None or self.thickness is None:
                raise InputError("missing width; without a row of voids, a rectangle needs it")
            edge = Outline.rectangle(self.width, self.thickness, (self.width / 2, self.thickness / 2))
        section = Section(edge, voids, cell.topping if cell else None, notes=tuple(notes))
        return section.topped(Topping(self.topping, self.topping_modulus_ratio)) if self.topping else section

    def _given(self, *names: str) -> list[str]:
        return [name for name in names if getattr(self, name) != getattr(SectionLayout, name)]

    def _places(self, pitch: float, width: float | None) -> tuple[list[float], float]:
        """The centre of each pitch from the middle of the row, and the section's width."""
        solid = 2 * self.margin + len(self.ribs) * self.rib_width
        count = len(self.diameters) or self.count
        if self.count is not None and count != self.count:
            raise InputError(f"count is {self.count}, but there are {count} diameters")
        if count is None:
            if width is None:
                raise InputError("missing count; give the number of voids, or the width that they fill")
            count = max(1, math.floor((width - solid) / pitch + 1e-9))
        require_count("the number of voids", count, 1, MOST_VOIDS)
        for after in self.ribs:
            require_count("the void before a rib", after, 1, count - 1)
        if width is not None and self.margin and count * pitch + solid > width * (1 + 1e-9):
            raise InputError(f"{count} voids with their ribs and margins take {count * pitch + solid:g}, not {width:g}")
        steps = [pitch + self.rib_width * self.ribs.count(after) for after in range(1, count)]
        places = [place - sum(steps) / 2 for place in itertools.accumulate(steps, initial=0.0)]
        return places, count * pitch + solid if width is None else width

    def _row(self, cell: Cell, places: list[float], middle: complex) -> list[Outline]:
        if cell.is_closed or cell.liner:
            raise InputError(f"a whole section cannot have {'closed voids' if cell.is_closed else 'a liner'}")
        if self.diameters and not cell.has_circle:
            raise InputError("diameters suits only circles; give one of them as the diameter under [void]")
        shapes = [replace(cell, void=Circle(diameter)).outlines for diameter in self.diameters]
        return [
            outline.moved(middle.real + place, middle.imag + cell.offset)
            for place, outlines in zip(places, shapes or [cell.outlines] * len(places), strict=True)
            for outline in outlines
        ]
