"""The input of the anchorage method."""

from dataclasses import KW_ONLY, dataclass, field
from typing import Annotated, ClassVar, Literal

from bemvoid.cell import Voids
from bemvoid.codes.companion_keys import COMPANION_KEYS
from bemvoid.codes.materials import USUAL_YIELD_STRESS, Concrete, Load
from bemvoid.companions import bars
from bemvoid.companions.panel import bar_insets, concrete_of, equivalent_load, fixed_spans, yield_stress
from bemvoid.companions.ranges import require_shorter
from bemvoid.core.arrays import Values
from bemvoid.core.errors import InputError, require_between
from bemvoid.core.files import located
from bemvoid.core.numbers import float_arguments
from bemvoid.core.quantities import (
    LENGTH,
    NOT_IN_FILES,
    NUMBER,
    STRESS,
    TF_CM2,
    Depth,
    Dimension,
    M,
    Quantity,
    Size,
    Span,
    SteelStress,
    check_fields,
)
from bemvoid.core.records import Record
from bemvoid.slab import Slab

#: The bar stress of the paper's base case.
BASE_STRESS = 2.0 * TF_CM2

_AREA_PER_WIDTH = Dimension("an area per width", "mm2/m", 1 / M, ("cm2/m", "mm2/mm"))
_BarArea = Annotated[float, Quantity(_AREA_PER_WIDTH, likely=(50, 20_000))]
_BarDepth = Annotated[float, Quantity(LENGTH, likely=(30, 5000))]


@dataclass(frozen=True)
class Bars(Record):
    """The top bars at the supports. The paper states none of the section's values, so their defaults are ours.

    Args:
        stress: The stress to size them for, with fully fixed ends, MPa. Give this or their area.
        area: Per width, mm²/mm.
        long_area: The same in a two-way slab's long span. By default they have the short span's stress.
        depth: d, mm. By default 35 mm less than the thickness.
        long_depth: d of the long span, mm. By default 10 mm less.
        pull: "one-sided" at an end support, or "two-sided" where the slab is continuous.
        beam_width: W_b, for two-sided pull, mm.
        bond_creep: k. By default 1 for one-sided pull, and 0.25 for two-sided.
        modular_ratio: n.
        compression_ratio: γ, the bottom bars' area over the top bars'.
        compression_depth: d_c, from the bottom face to those bars, mm.
        steel_modulus: E_s, MPa.
        yield_stress: In MPa.
    """

    stress: SteelStress | None = None
    area: _BarArea | None = None
    long_area: _BarArea | None = None
    depth: _BarDepth | None = None
    long_depth: _BarDepth | None = None
    pull: Literal["one-sided", "two-sided"] = "one-sided"
    beam_width: Annotated[float, Quantity(LENGTH, likely=(100, 5000))] = 400.0
    bond_creep: Annotated[float, Quantity(NUMBER, "non-negative", likely=(0.01, 10))] | None = None
    modular_ratio: Annotated[float, Quantity(NUMBER, likely=(3, 100))] = 10.0
    compression_ratio: Annotated[float, Quantity(NUMBER, "non-negative", likely=(0.01, 5))] = 0.0
    compression_depth: Size = bars.BAR_INSETS[0]
    steel_modulus: Annotated[float, Quantity(STRESS, likely=(30_000, 300_000))] = 2100 * TF_CM2
    yield_stress: SteelStress = USUAL_YIELD_STRESS

    def __post_init__(self) -> None:
        check_fields(self)
        if self.stress and self.area:
            raise InputError("give the bars' stress or their area, not both")

    @float_arguments
    def elongation(self, stress: Values) -> Values:
        """The long-term pull-out of equation 3.

        Args:
            stress: In the bars, MPa.

        Returns:
            u = (1 + k) u_0, mm.
        """
        creep = bars.BOND_CREEP[self.pull] if self.bond_creep is None else self.bond_creep
        if self.pull == "two-sided":
            return (1 + creep) * bars.two_sided_elongation(stress, self.steel_modulus, self.beam_width)
        return (1 + creep) * bars.one_sided_elongation(stress)


@dataclass(frozen=True)
class LongTerm(Record):
    """The long-term deflection δ_L to which the extra one is added. Give one of the two, or neither.

    Args:
        factor: K, on the elastic deflection.
        deflection: δ_L itself, mm.
    """

    factor: Annotated[float, Quantity(NUMBER, likely=(1, 100))] | None = None
    deflection: Annotated[float, Quantity(LENGTH, likely=(0.5, 1000))] | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        if self.factor and self.deflection:
            raise InputError("give the factor or the deflection, not both")

    @float_arguments
    def from_elastic(self, elastic: float) -> float | None:
        """Find δ_L.

        Args:
            elastic: The elastic deflection, mm.

        Returns:
            δ_L in mm, or None if nothing was given.
        """
        return self.factor * elastic if self.factor else self.deflection


@dataclass(frozen=True)
class AnchoredSlab(Record):
    """A one-way strip if it has one span, or a slab that is fixed on four edges if it has two.

    Args:
        thickness: In mm.
        concrete: Its strength, modulus and weight.
        load: The imposed load.
        span_x: The clear span along any tubes, mm.
        span_y: The clear span across them, mm.
        bars: The top bars at the supports.
        long_term: The deflection that the extra one is compared with.
        void: The voids, or None for a solid slab.
        panel: The slab that `of` made this from. It gives the bars' depths and stress, and the solid parts.
    """

    TABLE: ClassVar[str] = "slab"
    SHARED: ClassVar[type] = Slab
    PASSED_OVER: ClassVar[dict[str, tuple[str, ...] | None]] = COMPANION_KEYS

    thickness: Depth
    concrete: Concrete
    load: Load
    span_x: Span | None = None
    span_y: Span | None = None
    bars: Bars = field(default_factory=Bars)
    long_term: LongTerm = field(default_factory=LongTerm)
    void: Voids | None = None
    _: KW_ONLY
    panel: Slab | None = field(default=None, repr=False, metadata=NOT_IN_FILES)

    def __post_init__(self) -> None:
        check_fields(self)
        if not self.spans:
            raise InputError("the slab has no span; give span_x for a one-way strip, and span_y too for a two-way slab")
        require_between("the long span over the short", self.aspect, 1, 100)
        require_shorter("the thickness", self.thickness, "the span", self.spans[0])
        if len(self.spans) == 1 and (self.bars.long_area or self.bars.long_depth):
            raise InputError("long_area and long_depth are for a two-way slab; give both span_x and span_y")
        for depth in self.bar_depths:
            require_between("the bars' depth", depth, 10, unit="mm")
            require_shorter("the bars' depth", depth, "the thickness", self.thickness)
            if self.bars.compression_ratio:
                require_shorter("compression_depth", self.bars.compression_depth, "the bars' depth", depth)
        if self.void:
            with located("[void]"):
                self.void.cell(self.thickness)

    @classmethod
    def of(cls, panel: Slab) -> "AnchoredSlab":
        """The slab that `design` checks, as this method takes it.

        Args:
            panel: Each of its spans must be clamped at both ends. Between two free edges it is a one-way strip.

        Returns:
            The slab, with its bars at the panel's depths and sized for the panel's allowable stress.
        """
        top_bars = Bars(modular_ratio=panel.bars.modular_ratio or Bars.modular_ratio, yield_stress=yield_stress(panel))
        load = Load(panel.load.imposed + equivalent_load(panel))
        return cls(
            panel.thickness, concrete_of(panel), load, *fixed_spans(panel), top_bars, void=panel.void, panel=panel
        )

    @property
    def sizing_stress(self) -> float:
        """The stress that the bars are sized for, unless their area is given, MPa."""
        return self.bars.stress or (self.panel.bar_stress if self.panel else BASE_STRESS)

    @property
    def spans(self) -> list[float]:
        """The short span, then any long one."""
        return sorted(span for span in (self.span_x, self.span_y) if span)

    @property
    def aspect(self) -> float:
        """The long span over the short; 1 for a strip."""
        return self.spans[-1] / self.spans[0]

    @property
    def bar_depths(self) -> list[float]:
        """d for each of the spans. The long span's bars lie one layer further in."""
        outer, inner = bar_insets(self.panel) if self.panel else bars.BAR_INSETS
        short = self.bars.depth or self.thickness - outer
        return [short, self.bars.long_depth or short - (inner - outer)][: len(self.spans)]
