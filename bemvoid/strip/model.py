"""A strip of slab across its voids: its section, concrete, supports and loads, in N and mm."""

import math
from dataclasses import KW_ONLY, dataclass
from typing import Annotated, ClassVar, Literal, TypeAlias

from bemvoid.codes import aij, materials
from bemvoid.core.errors import InputError, require_poisson
from bemvoid.core.numbers import set_fields
from bemvoid.core.quantities import (
    AREA_LOAD,
    LENGTH,
    Dimension,
    Modulus,
    Number,
    Quantity,
    Strength,
    UnitWeight,
    check_fields,
)
from bemvoid.core.records import Record
from bemvoid.geometry.listing import BODY_DEPTH, Coordinate
from bemvoid.section import Section, SectionLayout

End: TypeAlias = Literal["free", "clamped", "simple", "symmetry"]
_Width = Annotated[float, Quantity(LENGTH, likely=(5, 100_000))]
_Pressure = Annotated[float, Quantity(AREA_LOAD, "any", likely=(0.05, 500))]
_PatchPressure = Annotated[float, Quantity(AREA_LOAD, "any", likely=(1, 20_000))]
_LineLoad = Annotated[
    float, Quantity(Dimension("a load per length", "kN/m", 1.0, ("kgf/m", "N/m")), "any", (0.05, 2000))
]


@dataclass(frozen=True)
class Concrete(Record):
    """A strip's `[concrete]` table: a slab's `Concrete` whose strength may be left out. The modulus comes first.

    Args:
        modulus: Young's modulus, MPa. By default the AIJ rule's.
        poisson: Poisson's ratio.
        unit_weight: N/mm³. By default the AIJ rule's, or 24 kN/m³ with no strength.
        strength: the design strength F_c, MPa.
        class_: in place of `strength`, a class such as "C30/37". In a file the key is `class`.
    """

    modulus: Modulus | None = None
    poisson: Number = aij.POISSON
    _: KW_ONLY
    unit_weight: UnitWeight | None = None
    strength: Strength | None = None
    class_: str | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        require_poisson(self.poisson, "poisson")
        if self.class_ is not None:
            set_fields(self, strength=self._by_rule.strength)
        if self.modulus is None and self.strength is None:
            raise InputError("missing modulus, or the strength that gives it")

    @property
    def elastic_modulus(self) -> float:
        """Young's modulus, MPa: given, or by the rule."""
        return self.modulus or self._by_rule.elastic_modulus

    @property
    def modulus_source(self) -> str:
        """Where `elastic_modulus` came from, in words."""
        return "as given" if self.modulus else self._by_rule.modulus_source

    @property
    def weight(self) -> float:
        """The unit weight, N/mm³: given, or by default."""
        return self.unit_weight or (self._by_rule.weight if self.strength else materials.USUAL_UNIT_WEIGHT)

    @property
    def _by_rule(self) -> materials.Concrete:
        return materials.Concrete(self.strength or math.nan, self.modulus, self.unit_weight, class_=self.class_)


@dataclass(frozen=True)
class Ends(Record):
    """The `[ends]` table: how the section's two sides are restrained.

    "clamped" holds the whole side. "simple" holds its outermost vertical face against deflection alone, and "symmetry"
    against sideways movement alone.

    Args:
        left: "free", "clamped", "simple" or "symmetry".
        right: likewise.
    """

    left: End = "free"
    right: End = "free"

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class Bearing(Record):
    """A `[[bearing]]` under a level part of the soffit.

    Args:
        y: its centre, mm.
        width: mm.
        kind: "pinned" presses evenly, does not settle on average, and lets the slab turn and slide. "fixed" holds
            every point, as a stiff wall does.
    """

    y: Coordinate
    width: _Width
    kind: Literal["pinned", "fixed"] = "pinned"

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class Load(Record):
    """The `[load]` table.

    Args:
        pressure: downward on the whole top face, MPa.
        own_weight: whether the concrete's weight acts too.
    """

    pressure: _Pressure = 0.0
    own_weight: bool = True

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class Patch(Record):
    """A `[[patch]]` of downward load on the top face, which runs the whole length of the voids.

    Args:
        y: its centre, mm.
        width: mm.
        load: per length along the voids, N/mm, which is also kN/m.
        pressure: in place of `load`, MPa.
    """

    y: Coordinate
    width: _Width
    _: KW_ONLY
    load: _LineLoad | None = None
    pressure: _PatchPressure | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        if (self.load is None) == (self.pressure is None):
            raise InputError("a patch needs its load or its pressure, and not both")

    @property
    def intensity(self) -> float:
        """The pressure, MPa, however it was given."""
        return (self.load or 0.0) / self.width if self.pressure is None else self.pressure


@dataclass(frozen=True)
class SlabStrip(Record):
    """A cross-section in plane strain: a slab that is long in the direction of its voids, and spans across them.

    Args:
        section: in mm.
        concrete: its modulus, Poisson's ratio and weight. A topping has the same weight. A slab's `Concrete` serves.
        ends: how its sides are restrained.
        load: own weight, and a pressure on the top face. A slab's `Load` serves.
        bearings: supports under the soffit.
        patches: loads on parts of the top face.
    """

    section: Section
    concrete: Concrete
    ends: Ends = Ends()
    load: Load = Load()
    bearings: tuple[Bearing, ...] = ()
    patches: tuple[Patch, ...] = ()

    def __post_init__(self) -> None:
        given: object = self.concrete
        if isinstance(given, materials.Concrete):
            own = Concrete(given.modulus, given.poisson, unit_weight=given.unit_weight, strength=given.strength)
            set_fields(self, concrete=own)
        if isinstance(given := self.load, materials.Load):
            set_fields(self, load=Load(given.imposed))
        check_fields(self)
        BODY_DEPTH.warn_if_unlikely("the section's depth", self.section.outline.height)


@dataclass(frozen=True, kw_only=True)
class StripFile(SectionLayout):
    """The file that `bemvoid strip` reads. Its `[strip]` table has the keys of a section's."""

    TABLE: ClassVar[str] = "strip"

    concrete: Concrete
    ends: Ends = Ends()
    load: Load = Load()
    bearing: tuple[Bearing, ...] = ()
    patch: tuple[Patch, ...] = ()

    def strip(self) -> SlabStrip:
        """What `solve_strip` takes."""
        return SlabStrip(self.section(), self.concrete, self.ends, self.load, self.bearing, self.patch)
