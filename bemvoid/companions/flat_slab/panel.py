"""The input of the flat-slab method: one interior panel. Defaults are the worked example's, unless marked."""

from dataclasses import dataclass, field
from typing import Annotated, ClassVar

from bemvoid.codes import aij
from bemvoid.codes.materials import USUAL_YIELD_STRESS, Concrete, Load
from bemvoid.companions.ranges import require_shorter
from bemvoid.core.errors import require_between
from bemvoid.core.numbers import set_fields
from bemvoid.core.quantities import (
    AREA,
    FORCE,
    KGF_CM2,
    LENGTH,
    NUMBER,
    PER_LENGTH,
    STRESS,
    AreaLoad,
    Depth,
    M,
    Quantity,
    Size,
    Span,
    SteelStress,
    Strength,
    UnitWeight,
    check_fields,
)
from bemvoid.core.records import Record

#: From a face to a tendon's centre: its own radius, and the thinnest cover, mm.
_LEAST_TENDON_INSET = 25.0

_Share = Annotated[float, Quantity(NUMBER, "non-negative")]
_Side = Annotated[float, Quantity(LENGTH, likely=(150, 20_000))]


@dataclass(frozen=True)
class DropPanel(Record):
    """The square thickening over a column.

    Args:
        side: b_d, mm.
        thickness: t_d, with the slab, mm.
        effective_depth: d_d, likewise.
    """

    side: Annotated[float, Quantity(LENGTH, likely=(500, 20_000))]
    thickness: Depth
    effective_depth: Depth

    def __post_init__(self) -> None:
        check_fields(self)
        require_shorter("effective_depth", self.effective_depth, "the thickness", self.thickness)


@dataclass(frozen=True)
class Column(Record):
    """A square column.

    Args:
        side: c, mm.
        storey_height: H, mm.
    """

    side: _Side
    storey_height: Span

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class PunchedConcrete(Record):
    """A `Concrete` with the flat-slab method's punching strength.

    Args:
        strength: F_c, MPa.
        unit_weight: With the bars, N/mm³. By default the AIJ rule's.
        punching_strength: f_s, MPa. By default the AIJ rule's, unconfirmed.
        lightweight: Whether the AIJ rules for lightweight concrete apply. By default they do up to 22 kN/m³.
    """

    strength: Strength
    unit_weight: UnitWeight | None = None
    punching_strength: Annotated[float, Quantity(STRESS, likely=(0.2, 5))] | None = None
    lightweight: bool | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        check_fields(self)

    @property
    def weight(self) -> float:
        """The unit weight in use, N/mm³."""
        return self._concrete.weight

    @property
    def is_lightweight(self) -> bool:
        """Whether the AIJ rules for lightweight concrete apply."""
        return self._concrete.is_lightweight if self.lightweight is None else bool(self.lightweight)

    @property
    def shear_strength(self) -> float:
        """f_s. Unless given, 7.5 + 0.015 F_c in kgf/cm²: the AIJ rule for prestressed concrete (unconfirmed).

        Lightweight concrete has 0.9 of that, as it has of the AIJ's allowable shear.
        """
        share = aij.LIGHTWEIGHT_SHEAR if self.is_lightweight else 1.0
        return self.punching_strength or share * (7.5 * KGF_CM2 + 0.015 * self.strength)

    @property
    def _concrete(self) -> Concrete:
        return Concrete(self.strength, unit_weight=self.unit_weight)


@dataclass(frozen=True)
class SeismicLoad(Record):
    """A `Load` with the part that counts as seismic weight. The slab's own weight is added to it.

    Args:
        live: p, MPa.
        finishes: In MPa.
        seismic_live: The part of the live load that counts as seismic weight, MPa. By default all of it.
    """

    live: AreaLoad
    finishes: AreaLoad
    seismic_live: AreaLoad | None = None

    def __post_init__(self) -> None:
        check_fields(self)

    @property
    def live_in_earthquake(self) -> float:
        """p_E, MPa."""
        return self.live if self.seismic_live is None else self.seismic_live


@dataclass(frozen=True)
class Seismic(Record):
    """The first-level earthquake.

    Args:
        coefficient: k, the storey's shear over its weight.
        share: s_E, the part of that shear that is given to the flat slab.
    """

    coefficient: Annotated[float, Quantity(NUMBER, "non-negative", likely=(0.001, 2))] = 0.2
    share: _Share = 0.3

    def __post_init__(self) -> None:
        check_fields(self)
        require_between("share", self.share, 0, 1)


@dataclass(frozen=True)
class Tendons(Record):
    """Evenly spaced parabolic tendons, alike in both directions.

    Args:
        sag: f, the mean of both directions, mm.
        inflection_length: l', between the inflection points, mm.
        allowable_force: P_a of one tendon, N.
        spans_from_jack: N, to the section that is checked.
        balanced_share: r, the part of the dead and live load that they lift.
        friction: μ, per radian.
        wobble: κ, per mm.
        effectiveness: η, the part of the prestress that lasts.
        spacing_step: The spacing is rounded down to this, mm (assumed).
        crossing: How many in each direction pass through the punching section. By default the fewest that must.
    """

    sag: Annotated[float, Quantity(LENGTH, likely=(20, 2000))]
    inflection_length: Span
    allowable_force: Annotated[float, Quantity(FORCE, likely=(30, 5000))]
    spans_from_jack: Annotated[float, Quantity(NUMBER, "non-negative", likely=(0.1, 30))]
    balanced_share: Annotated[float, Quantity(NUMBER)] = 0.6
    friction: _Share = 0.06
    wobble: Annotated[float, Quantity(PER_LENGTH, "non-negative", likely=(1e-4, 0.05))] = 0.002 / M
    effectiveness: Annotated[float, Quantity(NUMBER)] = 0.85
    spacing_step: Size = 50.0
    crossing: int | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        for name in ("balanced_share", "friction", "effectiveness"):
            require_between(name, getattr(self, name), 0, 1)


@dataclass(frozen=True)
class Bars(Record):
    """The bonded top bars over the drop panel.

    Args:
        yield_stress: σ_y, MPa.
        provided: Their area each way, mm². By default what is required.
    """

    yield_stress: SteelStress = USUAL_YIELD_STRESS
    provided: Annotated[float, Quantity(AREA, likely=(200, 100_000))] | None = None

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class FlatSlab(Record):
    """An interior panel. Its spans are between column centres.

    Args:
        span: l, mm.
        thickness: t, mm.
        effective_depth: d, mm.
        drop_panel: Its side and depth.
        column: Its side and height.
        concrete: A `Concrete`, or a `PunchedConcrete` that also gives the punching strength.
        load: A `Load`, or a `SeismicLoad` that also gives the seismic part.
        tendons: Their profile, strength and losses.
        short_span: Of an oblong panel, mm, which is designed as the square on its longer span.
        seismic: The earthquake.
        bars: The bonded bars.
    """

    TABLE: ClassVar[str] = "slab"

    span: Span
    thickness: Depth
    effective_depth: Depth
    drop_panel: DropPanel
    column: Column
    concrete: PunchedConcrete
    load: SeismicLoad
    tendons: Tendons
    short_span: Span | None = None
    seismic: Seismic = field(default_factory=Seismic)
    bars: Bars = field(default_factory=Bars)

    def __post_init__(self) -> None:
        if isinstance(given := self.concrete, Concrete):
            set_fields(self, concrete=PunchedConcrete(given.strength, given.unit_weight, lightweight=given.lightweight))
        if isinstance(self.load, Load):
            set_fields(self, load=SeismicLoad(*self.load.parts[::-1]))
        check_fields(self)
        drop, short_span = self.drop_panel, self.short_span or self.span
        require_shorter("effective_depth", self.effective_depth, "the thickness", self.thickness)
        require_shorter("short_span", short_span, "the span", self.span, or_equal=True)
        require_shorter("the slab's thickness", self.thickness, "the drop panel's", drop.thickness, or_equal=True)
        require_shorter("the drop panel's thickness", drop.thickness, "the storey height", self.column.storey_height)
        require_shorter("the drop panel's side", drop.side, "the span", short_span)
        require_shorter(
            "the punching section's side c + d_d", self.punching_side, "the drop panel's", drop.side, or_equal=True
        )
        require_shorter("the tendons' sag", self.tendons.sag, "the thickness", self.thickness)
        inset = min(self.thickness - self.effective_depth, _LEAST_TENDON_INSET)
        room = f"the thickness less {inset:g} mm at each face"
        require_shorter("the tendons' sag", self.tendons.sag, room, self.thickness - 2 * inset, or_equal=True)
        require_shorter("inflection_length", self.tendons.inflection_length, "the span", self.span, or_equal=True)

    @property
    def dead_load(self) -> float:
        """g, without the drop panel."""
        return self.concrete.weight * self.thickness + self.load.finishes

    @property
    def total_load(self) -> float:
        """g + p."""
        return self.dead_load + self.load.live

    @property
    def drop_load(self) -> float:
        """The weight per area that the drop panel adds."""
        return self.concrete.weight * (self.drop_panel.thickness - self.thickness)

    @property
    def clear_height(self) -> float:
        """Of the column, under the drop panel, mm."""
        return self.column.storey_height - self.drop_panel.thickness

    @property
    def punching_side(self) -> float:
        """b = c + d_d."""
        return self.column.side + self.drop_panel.effective_depth
