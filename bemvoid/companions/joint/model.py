"""The input of the joint method. "Along" and "across" are relative to the lateral load."""

import math
from dataclasses import dataclass, field
from typing import Annotated, ClassVar, Literal, TypeAlias

from bemvoid.codes.materials import Concrete
from bemvoid.companions.ranges import require_shorter
from bemvoid.core.errors import InputError, require_between, require_count
from bemvoid.core.quantities import (
    AREA,
    FORCE,
    KN,
    LENGTH,
    NUMBER,
    Depth,
    Dimension,
    Distance,
    M,
    Quantity,
    SteelStress,
    check_fields,
)
from bemvoid.core.records import Record

Position: TypeAlias = Literal["interior", "edge-parallel", "edge-perpendicular", "corner"]
#: n_f and n_s: how many of the column's front and back faces have slab on them, and how many of its sides.
FACES = {"interior": (2, 2), "edge-parallel": (2, 1), "edge-perpendicular": (1, 2), "corner": (1, 1)}

_MOMENT = Dimension("a moment", "kN m", KN * M, ("N mm", "N m", "tf m"))
_Side = Annotated[float, Quantity(LENGTH, likely=(100, 10_000))]
_Reach = Annotated[float, Quantity(LENGTH, likely=(300, 50_000))]
_BarArea = Annotated[float, Quantity(AREA, likely=(5, 2500))]


@dataclass(frozen=True)
class Column(Record):
    """A rectangular column. Any edge of the slab is flush with it.

    Args:
        position: "interior", "corner", or "edge-parallel" or "edge-perpendicular", by the load's direction to the edge.
        along: c_1, its size along the load, mm.
        across: c_2, mm.
    """

    position: Position
    along: _Side
    across: _Side

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class StripBars(Record):
    """The bars in the column strip that run along the load.

    Args:
        count: How many lie on top.
        area: Of one bar, mm².
        yield_stress: In MPa.
        bottom_count: How many lie at the bottom. By default as many.
    """

    count: int
    area: _BarArea
    yield_stress: SteelStress
    bottom_count: int | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        require_count("count", self.count)

    @property
    def top_area(self) -> float:
        """Of all the top bars, mm²."""
        return self.count * self.area

    @property
    def bottom_area(self) -> float:
        """Of all the bottom bars, mm²."""
        return self.top_area if self.bottom_count is None else self.bottom_count * self.area


@dataclass(frozen=True)
class OuterBars(Record):
    """The bars outside the column strip, alike at the top and the bottom.

    Args:
        area: Of one bar, mm².
        spacing: In mm.
        yield_stress: In MPa.
    """

    area: _BarArea
    spacing: Annotated[float, Quantity(LENGTH, likely=(40, 2000))]
    yield_stress: SteelStress

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class Openings(Record):
    """L_op, the length that openings take from the critical section.

    Args:
        side: From each side that has slab, mm.
        front: From each such front or back, mm.
    """

    side: Distance = 0.0
    front: Distance = 0.0

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class ColumnForces(Record):
    """What the slab puts on the column.

    Args:
        gravity_shear: Before any lateral load, N.
        moment: An unbalanced moment to check, N mm, of either sign.
    """

    gravity_shear: Annotated[float, Quantity(FORCE, "non-negative", likely=(0.1, 20_000))] = 0.0
    moment: Annotated[float, Quantity(_MOMENT, "any", likely=(0.1, 50_000))] | None = None

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class Method(Record):
    """The choices that the method leaves open.

    Args:
        flexural_width: b_f in punching: the "column"'s c_2 (calibrated), or the critical "section"'s b_2 (unconfirmed).
        width_ratio: The effective width over the full one, for the skeleton curve. The default is the paper's.
    """

    flexural_width: Literal["column", "section"] = "column"
    width_ratio: Annotated[float, Quantity(NUMBER)] = 0.6

    def __post_init__(self) -> None:
        check_fields(self)
        require_between("width_ratio", self.width_ratio, 0, 1)


@dataclass(frozen=True)
class Joint(Record):
    """A column with its slab out to midspan, where the tip load acts.

    Args:
        thickness: D, mm.
        effective_depth: d of the bars that run along the load, mm.
        width: B, across the load, mm.
        arm: L_o, from the column's face to midspan, mm.
        column: Its position and size.
        concrete: Its strength and modulus.
        strip_bars: Those in the column strip.
        outer_bars: Those in the rest of the width, if any.
        punching_depth: The mean effective depth of both directions, mm. By default `effective_depth`.
        openings: Beside the column.
        load: The gravity shear, and any moment to check.
        method: The choices that the method leaves open.
    """

    TABLE: ClassVar[str] = "slab"

    thickness: Depth
    effective_depth: Depth
    width: _Reach
    arm: _Reach
    column: Column
    concrete: Concrete
    strip_bars: StripBars
    outer_bars: OuterBars | None = None
    punching_depth: Depth | None = None
    openings: Openings = field(default_factory=Openings)
    load: ColumnForces = field(default_factory=ColumnForces)
    method: Method = field(default_factory=Method)

    def __post_init__(self) -> None:
        check_fields(self)
        require_shorter("effective_depth", self.effective_depth, "the thickness", self.thickness)
        require_shorter("half the thickness", self.thickness / 2, "effective_depth", self.effective_depth)
        require_shorter("punching_depth", self.shear_depth, "the thickness", self.thickness)
        require_shorter("the thickness", self.thickness, "the arm", self.arm)
        require_shorter("the column strip's width", self.strip_width, "the slab's", self.width, or_equal=True)
        strip, outer = self.strip_bars, self.outer_bars
        side_by_side = max(strip.count, strip.bottom_count or 0) * _diameter(strip.area)
        require_shorter("the width of the strip's bars side by side", side_by_side, "the strip's", self.strip_width)
        require_shorter(
            "the strip's bars' radius",
            _diameter(strip.area) / 2,
            "their depth below the face",
            self.thickness - self.effective_depth,
        )
        if outer:
            require_shorter("the outer bars' diameter", _diameter(outer.area), "their spacing", outer.spacing)
        for name, length in zip(("side", "front"), self.critical_section, strict=True):
            if (opening := getattr(self.openings, name)) >= length:
                raise InputError(
                    f"the {name} opening is {opening:g} mm long, and that part of the punching perimeter only "
                    f"{length:g} mm; nothing would be left of it, so the opening must be shorter"
                )

    @property
    def fronts(self) -> int:
        """n_f."""
        return FACES[self.column.position][0]

    @property
    def sides(self) -> int:
        """n_s."""
        return FACES[self.column.position][1]

    @property
    def shear_depth(self) -> float:
        """The d that punching uses, mm."""
        return self.punching_depth or self.effective_depth

    @property
    def critical_section(self) -> tuple[float, float]:
        """b_1 and b_2, the lengths of its side and its front, d/2 from the column."""
        reach = self.shear_depth / 2
        return self.column.along + self.fronts * reach, self.column.across + self.sides * reach

    @property
    def strip_width(self) -> float:
        """b_s: the column, and one thickness on each side that has slab."""
        return self.column.across + self.sides * self.thickness

    @property
    def half_span(self) -> float:
        """h, from the column's centre to the tip load."""
        return self.arm + self.column.along / 2

    @property
    def lever(self) -> float:
        """L, the moment on the column per tip load, mm."""
        return self.fronts * self.half_span

    @property
    def shear_per_load(self) -> float:
        """The column's shear per tip load: opposite loads on two fronts cancel, and a single one does not."""
        return 1.0 if self.fronts == 1 else 0.0


def _diameter(area: float) -> float:
    return math.sqrt(4 * area / math.pi)
