"""A row or grid of voids by the names that files, flags and sweep columns use."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Annotated, Any, ClassVar

from bemvoid.cell.geometry import Cell
from bemvoid.core.errors import InputError, require_positive
from bemvoid.core.files import located
from bemvoid.core.numbers import set_fields
from bemvoid.core.quantities import (
    LENGTH,
    Depth,
    LinerRatio,
    M,
    Number,
    Quantity,
    Size,
    Stated,
    ToppingRatio,
    check_fields,
    quantity_in,
)
from bemvoid.geometry import SHAPES, Liner, Outline, Shape, Topping, make_shape
from bemvoid.geometry.listing import Loops, Points, bulge_notes, loops_of
from bemvoid.geometry.shapes import name_of, shape_name, size_names
from bemvoid.geometry.tracing import Drawing
from bemvoid.geometry.tracing.body import MiddleVoids
from bemvoid.geometry.tracing.drawing import Unit

CornerRadius = Annotated[float, Quantity(LENGTH, "non-negative", likely=(1, 5000))]
ToppingDepth = Annotated[float, Quantity(LENGTH, "non-negative", likely=(10, 1000))]

_SIZES = ("diameter", "length", "width", "height")
#: The default pitch. It is NaN and not None so that `pitch` is a float, as it is once a drawing has supplied it.
_FROM_DRAWING = math.nan


class _Unstated(float):
    """A default of zero that can be told from a zero that was given."""


_NO_RADIUS = _Unstated()


@dataclass(frozen=True)
class Voids:
    """The `[void]` table of an input file. Lengths are in mm; with no drawing, `cell` takes any one unit.

    Args:
        pitch: centre to centre across the voids. It may be left out if a `drawing` gives it.
        diameter: of a circle or a sphere.
        shape: "circle", "ellipse" or "rounded" for a tube, where the sizes decide by default; "sphere", "ellipsoid"
            or "block" for a closed void; "outline" for an `outline` or a `drawing`; or any name given to
            `register_shape`. A shape itself, such as `Circle(150)`, stands for its name and its sizes.
        width: along y.
        height: along z.
        corner_radius: of a box or a block, or to round the corners of an outline or a drawing. With a width and a
            height and no shape, an explicit 0 gives a square-cornered box; leave it out for an ellipse.
        offset: raises the void above mid-depth, or above where the outline or the drawing has it.
        liner: wall thickness of a bonded tube inside the void.
        liner_modulus_ratio: its Young's modulus over the concrete's.
        liner_poisson: its Poisson's ratio.
        length: of a closed void, along x.
        pitch_x: of closed voids, along x. It is `pitch` unless given.
        topping: depth of a bonded top layer. It is part of the slab's thickness, and lies on top of a `drawing`.
        topping_modulus_ratio: its Young's modulus over the concrete's.
        outline: points (y, z) or (y, z, bulge) from the cell's centre, or a list of such loops; it may also be
            `Outline` objects, or the list as text.
        drawing: from `bemvoid.drawings.read_drawing`. Its middle void is taken, with its pitch and thickness.
        body: which of the drawing's bodies, from 1, if it has several.
        layer: read only this layer of the drawing, or several with commas between.
        drawing_unit: "mm", "cm", "m", "in" or "ft", in place of what its file says.
    """

    IN_ANY_UNIT: ClassVar[bool] = True

    pitch: Size = _FROM_DRAWING
    diameter: Size | None = None
    shape: str | Shape | None = None
    width: Size | None = None
    height: Size | None = None
    corner_radius: CornerRadius = _NO_RADIUS
    offset: Annotated[float, Quantity(LENGTH, "any", likely=(0.5, 5000))] = 0.0
    liner: Annotated[float, Quantity(LENGTH, "non-negative", likely=(0.05, 500))] = 0.0
    liner_modulus_ratio: LinerRatio = Liner.modulus_ratio
    liner_poisson: Number = Liner.poisson
    _: KW_ONLY
    length: Size | None = None
    pitch_x: Size | None = None
    topping: ToppingDepth = 0.0
    topping_modulus_ratio: ToppingRatio = Topping.modulus_ratio
    outline: Points | Loops | str | None = None
    drawing: Drawing | None = None
    body: int | None = None
    layer: str | None = None
    drawing_unit: Unit | None = None

    def __post_init__(self) -> None:
        if self.corner_radius is None or isinstance(self.corner_radius, _Unstated):
            set_fields(self, corner_radius=_NO_RADIUS)
        if isinstance(self.shape, Shape):
            if given := self._given(*_SIZES, "outline", "drawing") + ["corner_radius"] * self._has_radius:
                raise InputError(f"the shape is a {self.shape.description}, so leave out {given[0]}")
            set_fields(self, **_keys_of([self.shape]))
        elif self.shape is not None:
            set_fields(self, shape=shape_name(self.shape))
        check_fields(self)
        if self._has_radius and not self.corner_radius and self._given("shape", *_SIZES) == ["width", "height"]:
            set_fields(self, shape="rounded")
        if self.outline is not None:
            loops = loops_of("outline", self.outline)
            set_fields(self, outline=loops[0] if len(loops) == 1 else loops)
        if self.drawing is None and (given := self._given("body", "layer", "drawing_unit")):
            raise InputError(f"{given[0]} belongs to a drawing, and none is given")
        if self.pitch is _FROM_DRAWING:
            if (middle := self._middle) is None:
                raise InputError(f"missing pitch{'; the drawing has no voids to take it from' * bool(self.drawing)}")
            set_fields(self, pitch=middle.pitch)
        self._void()

    @classmethod
    def of(cls, cell: Cell) -> "Voids":
        """Describe a cell's voids.

        Args:
            cell: any cell.

        Returns:
            The voids whose `cell(cell.thickness)` is that cell.
        """
        given: dict[str, Any] = {"corner_radius": 0.0, "pitch_x": cell.pitch_x} | _keys_of(cell.voids)
        if cell.voids[0].is_round:
            given |= dict.fromkeys(_SIZES[1:] if cell.is_closed else _SIZES[2:], given.pop("diameter"))
        if liner := cell.liner:
            given |= {"liner": liner.thickness, "liner_modulus_ratio": liner.modulus_ratio}
            given |= {"liner_poisson": liner.poisson}
        if topping := cell.topping:
            given |= {"topping": topping.thickness, "topping_modulus_ratio": topping.modulus_ratio}
        return cls(pitch=cell.pitch, offset=cell.offset, **given)

    @property
    def drawn_thickness(self) -> float | None:
        """The depth of the drawing's body plus the topping, in mm; None if no drawing gives it."""
        return None if (middle := self._middle) is None else middle.thickness + self.topping

    @property
    def notes(self) -> tuple[str, ...]:
        """Warnings about an outline; or a drawing's unit, what was skipped in it, and which void was taken."""
        if self.drawing is None:
            return tuple(bulge_notes("the outline", self.outline))
        middle = self._middle
        lone = ("The drawing's one loop was taken as the void, centred in the cell.",)
        return self.drawing.body(self.body, self.layer, self.drawing_unit).notes + (middle.notes if middle else lone)

    def cell(self, thickness: float | None = None) -> Cell:
        """Put these voids in a slab.

        Args:
            thickness: of the slab, with any topping. A drawing supplies it, and must agree with it if it is given.

        Returns:
            The cell. If the voids do not fit, an `InputError` says why.
        """
        drawn = self.drawn_thickness
        if thickness is None and drawn is None:
            raise InputError("missing thickness; only a drawing of a body with voids supplies it")
        thickness = require_positive("thickness", drawn if thickness is None else thickness)
        if drawn is not None and not math.isclose(thickness, drawn, rel_tol=1e-3):
            made_of = f"{drawn - self.topping:g} deep" + f" under a topping of {self.topping:g}" * bool(self.topping)
            raise InputError(
                f"thickness is {thickness:g}, but {self.drawing} is {made_of}; give a thickness of {drawn:g}"
                + f", or a topping of {thickness - drawn + self.topping:g}" * (thickness > drawn)
            )
        liner = Liner(self.liner, self.liner_modulus_ratio, self.liner_poisson) if self.liner else None
        topping = Topping(self.topping, self.topping_modulus_ratio) if self.topping else None
        cell = Cell(thickness, self.pitch, self._void(), self.offset, liner, topping=topping, pitch_x=self.pitch_x)
        is_stated = isinstance(self.diameter or self.height, Stated)
        if quantity_in(Depth).is_likely(thickness) and cell.phi < 1 / M and not is_stated:
            raise InputError(
                f"the void is {cell.phi * thickness:g} high in thickness {thickness:g}, so it seems to be in m and the "
                "slab in mm. Give all lengths in one unit"
            )
        return cell

    def _given(self, *names: str) -> list[str]:
        return [name for name in names if getattr(self, name) is not None]

    @property
    def _has_radius(self) -> bool:
        return not isinstance(self.corner_radius, _Unstated)

    @property
    def _middle(self) -> MiddleVoids | None:
        return self.drawing.body(self.body, self.layer, self.drawing_unit).middle_voids if self.drawing else None

    def _void(self) -> Any:
        kind = SHAPES.get(str(self.shape))
        if not (kind and kind.is_closed) and (given := self._given("length", "pitch_x")):
            raise InputError(f"{given[0]} belongs to a closed void; give the shape as sphere, ellipsoid or block")
        if self.shape == "outline" or self._given("outline", "drawing"):
            return self._outlines()
        if not (sizes := {name: getattr(self, name) for name in self._given(*_SIZES)}):
            raise InputError("the void has no size; give its diameter, its width and height, an outline or a drawing")
        radius = {"corner_radius": self.corner_radius} if self._has_radius else {}
        return make_shape(str(self.shape or self._implied_shape(list(sizes.values()))), **sizes, **radius)

    def _implied_shape(self, sizes: list[float]) -> str:
        if self.diameter is not None:
            return "circle"
        if self.corner_radius:
            return "rounded"
        return "circle" if len(sizes) == 2 and sizes[0] == sizes[1] else "ellipse"

    def _outlines(self) -> list[Outline]:
        given = self._given("outline", "drawing", *_SIZES)
        if len(given) != 1 or given[0] in _SIZES or self.shape not in (None, "outline"):
            given += [f"the shape '{self.shape}'"] * bool(self.shape)
            raise InputError(f"the void has {' and '.join(given)}; give just an outline, just a drawing, or its sizes")
        if self.drawing is None:
            loops = loops_of("outline", self.outline)
        elif middle := self._middle:
            loops = tuple(void.moved(z=-self.topping / 2).vertices for void in middle.voids)
        else:
            lone = self.drawing.body(self.body, self.layer, self.drawing_unit).outline
            loops = (lone.moved(-lone.bounds.centre.real, -lone.bounds.centre.imag).vertices,)
        outlines = []
        for number, loop in enumerate(loops, 1):
            with located(f"void {number}" if len(loops) > 1 else "the void"):
                outlines.append(Outline(loop, self.corner_radius))
        return outlines


def _keys_of(voids: Sequence[Shape]) -> dict[str, Any]:
    """The name and sizes of a registered shape. Any other tube is given by its outline."""
    if name := name_of(voids[0]):
        return {"shape": name} | {size: getattr(voids[0], size) for size in size_names(type(voids[0]))}
    return {"shape": "outline", "outline": voids}
