"""The input of the long-term method, with the material rules that its paper fixes."""

from dataclasses import KW_ONLY, dataclass, field
from typing import Annotated, ClassVar

from bemvoid.cell import Voids
from bemvoid.codes import aij
from bemvoid.codes.companion_keys import COMPANION_KEYS
from bemvoid.codes.materials import PAPERS_UNIT_WEIGHT, USUAL_FINISHES, USUAL_YIELD_STRESS, Concrete, Finishes, Load
from bemvoid.companions.bars import BAR_INSETS
from bemvoid.companions.panel import bar_insets, concrete_of, equivalent_load, fixed_spans, yield_stress
from bemvoid.companions.ranges import require_shorter
from bemvoid.core.errors import InputError, require_between, require_count, require_poisson
from bemvoid.core.files import located
from bemvoid.core.numbers import float_arguments, set_fields
from bemvoid.core.quantities import (
    KGF,
    KN_M3,
    LENGTH,
    NOT_IN_FILES,
    NUMBER,
    AreaLoad,
    Depth,
    Dimension,
    Modulus,
    Number,
    Quantity,
    Span,
    SteelStress,
    Strength,
    UnitWeight,
    check_fields,
)
from bemvoid.core.records import Record
from bemvoid.slab import Slab

#: The paper counts 1 kgf as 10 N (inferred), so its weights are this much heavier than the same weights in newtons.
PAPER_GRAVITY = 10 / KGF
#: The paper holds the long-term deflection to the short span over this.
PAPER_SPAN_RATIO = 250.0
MOST_SAMPLES = 100_000

_AGE = Dimension("an age", "day")
_Deviation = Annotated[float, Quantity(LENGTH, "non-negative", likely=(0.1, 100))]
_Bias = Annotated[float, Quantity(LENGTH, "any", likely=(0.1, 100))]


@dataclass(frozen=True)
class CreepingConcrete(Record):
    """A `Concrete` with the long-term method's own keys, and with its paper's rules for what is left out.

    Args:
        strength: F_c, MPa.
        slump_factor: α': 0.75 up to 5 cm of slump, 1 up to 15 cm, and 1.25 beyond.
        loading_age: In days.
        unit_weight: With the bars, N/mm³.
        modulus: E_c of the plate model, MPa. By default the paper's rule.
        creep_coefficient: φ of the plate model, with shrinkage. By default from the slump factor and the age.
        lightweight: Whether the AIJ rules for lightweight concrete apply. By default they do up to 22 kN/m³.
        poisson: Poisson's ratio.
    """

    strength: Strength
    slump_factor: Annotated[float, Quantity(NUMBER, likely=(0.1, 3))] = 1.0
    loading_age: Annotated[float, Quantity(_AGE)] = 21.0
    unit_weight: UnitWeight = PAPERS_UNIT_WEIGHT
    modulus: Modulus | None = None
    creep_coefficient: Annotated[float, Quantity(NUMBER, "non-negative")] | None = None
    lightweight: bool | None = field(default=None, kw_only=True)
    poisson: Number = field(default=aij.POISSON, kw_only=True)

    def __post_init__(self) -> None:
        check_fields(self)
        require_poisson(self.poisson, "poisson")

    @classmethod
    def of(cls, concrete: Concrete) -> "CreepingConcrete":
        """Give a concrete the paper's usual slump and age.

        Args:
            concrete: As a `Slab` takes it.

        Returns:
            The same concrete for this method.
        """
        given = {name: getattr(concrete, name) for name in ("modulus", "lightweight", "poisson")}
        return cls(concrete.strength, unit_weight=concrete.unit_weight or PAPERS_UNIT_WEIGHT, **given)

    @property
    def is_lightweight(self) -> bool:
        """Whether the AIJ rules for lightweight concrete apply."""
        return Concrete(self.strength, self.modulus, self.unit_weight, lightweight=self.lightweight).is_lightweight

    @property
    def elastic_modulus(self) -> float:
        """E_c = 21000 √(F_c/20) MPa, unless given. Lightweight concrete has (γ/23)^1.5 of that (unconfirmed)."""
        plain_weight = max(self.unit_weight / KN_M3 - 1, 1.0) if self.is_lightweight else 23.0
        return self.modulus or 21_000 * (plain_weight / 23) ** 1.5 * (self.strength / 20) ** 0.5

    @property
    def modulus_source(self) -> str:
        """Where `elastic_modulus` came from, in words."""
        rule = "by the paper's rule, 21000 sqrt(F_c/20)" + ", lowered for lightweight concrete" * self.is_lightweight
        return "as given" if self.modulus else rule

    @property
    def tensile_strength(self) -> float:
        """f_t = 0.18 √(10 F_c) MPa."""
        return 0.18 * (10 * self.strength) ** 0.5

    @property
    def creep(self) -> float:
        """φ = 7.09 α' (21/a)^0.25 for creep and shrinkage, unless given. 7.09 is inferred, the age term calibrated."""
        if self.creep_coefficient is not None:
            return self.creep_coefficient
        return 7.09 * self.slump_factor * (21 / self.loading_age) ** 0.25

    @property
    def effective_modulus(self) -> float:
        """E_c/(1 + φ), MPa."""
        return self.elastic_modulus / (1 + self.creep)


@dataclass(frozen=True)
class SustainedLoad(Record):
    """A `Load` with the share of its live part that is sustained. The slab's own weight is added to it.

    Args:
        live: The design live load, MPa.
        beta: How many thirds of it are sustained.
        finishes: The permanent load, MPa.
    """

    live: AreaLoad
    beta: Annotated[float, Quantity(NUMBER, "non-negative", likely=(0.1, 10))] = 3.0
    finishes: Finishes = USUAL_FINISHES

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class Target(Record):
    """What the deflection is limited to.

    Args:
        span_ratio: The limit is the short span over this.
        sigmas: k of equation 3: the standard deviations of deflection that are allowed for.
        mean: The mean deflection of the slab that is sized for the limit, mm, if it is known.
        deviation: Its standard deviation, mm.
    """

    span_ratio: Annotated[float, Quantity(NUMBER, likely=(10, 100_000))] = PAPER_SPAN_RATIO
    sigmas: Annotated[float, Quantity(NUMBER, "non-negative", likely=(0.1, 10))] = 2.0
    mean: Annotated[float, Quantity(LENGTH, likely=(0.5, 1000))] | None = None
    deviation: _Deviation | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        if (self.mean is None) != (self.deviation is None):
            raise InputError("give both the mean and the deviation of the deflection, or neither")


@dataclass(frozen=True)
class Workmanship(Record):
    """Construction errors to sample: independent and normal. The default sizes are our assumptions.

    Args:
        samples: How many slabs to build.
        seed: Of the random numbers.
        thickness_deviation: The standard deviation of the error in thickness, mm.
        thickness_mean: Its mean, mm.
        sinking_deviation: The standard deviation of how much further the top bars sink, mm.
        sinking_mean: Its mean, mm.
    """

    samples: int = 50
    seed: int = 0
    thickness_deviation: _Deviation = 7.0
    thickness_mean: _Bias = 0.0
    sinking_deviation: _Deviation = 10.0
    sinking_mean: _Bias = 0.0

    def __post_init__(self) -> None:
        check_fields(self)
        require_count("samples", self.samples, 2, MOST_SAMPLES)


@dataclass(frozen=True)
class FixedSlab(Record):
    """A rectangular slab that is fixed on four edges.

    Args:
        span_x: The clear span along any tubes, mm.
        span_y: The other clear span, mm.
        concrete: A `Concrete`, or a `CreepingConcrete` that also gives the slump and age.
        load: A `Load`, or a `SustainedLoad` that also gives the sustained share.
        thickness: In mm. Give this or the factor.
        thickness_factor: α, on the AIJ thickness. With neither, it is 1.
        yield_stress: Of the bars, MPa.
        target: The limit on the deflection.
        construction_error: The errors to sample, if any.
        void: The voids, or None for a solid slab.
        panel: The slab that `of` made this from. It gives the bars' depths and the solid parts.
    """

    TABLE: ClassVar[str] = "slab"
    SHARED: ClassVar[type] = Slab
    PASSED_OVER: ClassVar[dict[str, tuple[str, ...] | None]] = COMPANION_KEYS

    span_x: Span
    span_y: Span
    concrete: CreepingConcrete
    load: SustainedLoad
    thickness: Depth | None = None
    thickness_factor: Annotated[float, Quantity(NUMBER, likely=(0.1, 10))] | None = None
    yield_stress: SteelStress = USUAL_YIELD_STRESS
    target: Target = field(default_factory=Target)
    construction_error: Workmanship | None = None
    void: Voids | None = None
    _: KW_ONLY
    panel: Slab | None = field(default=None, repr=False, metadata=NOT_IN_FILES)

    def __post_init__(self) -> None:
        if isinstance(self.concrete, Concrete):
            set_fields(self, concrete=CreepingConcrete.of(self.concrete))
        if isinstance(self.load, Load):
            set_fields(self, load=SustainedLoad(self.load.parts[1], finishes=self.load.parts[0]))
        check_fields(self)
        if self.thickness and self.thickness_factor:
            raise InputError("give thickness or thickness_factor, not both")
        require_between("the long span over the short", self.aspect, 1, 100)
        require_between("the thickness", self.nominal_thickness, max(self.bar_insets) + 5, unit="mm")
        require_shorter("the thickness", self.nominal_thickness, "the short span", self.short_span)
        if self.void:
            with located("[void]"):
                self.void.cell(self.nominal_thickness)

    @classmethod
    def of(cls, panel: Slab) -> "FixedSlab":
        """The slab that `design` checks, as this method takes it.

        Args:
            panel: It must be clamped all round. Unless its load has a live part, all but 80 kgf/m² is live.

        Returns:
            The slab, with the paper's rules for whatever the panel leaves open: modulus, weight, creep and bars.
        """
        span_x, span_y = fixed_spans(panel)
        if span_x is None or span_y is None:
            raise InputError("the method describes only a slab that is clamped on all four edges")
        finishes, live = panel.load.parts
        return cls(
            span_x,
            span_y,
            CreepingConcrete.of(concrete_of(panel)),
            SustainedLoad(live, finishes=finishes + equivalent_load(panel)),
            panel.thickness,
            yield_stress=yield_stress(panel),
            void=panel.void,
            panel=panel,
        )

    @property
    def bar_insets(self) -> tuple[float, float]:
        """From the face to the centres of the short span's bars and of the long span's, mm."""
        return bar_insets(self.panel) if self.panel else BAR_INSETS

    @property
    def short_span(self) -> float:
        """l_x, mm."""
        return min(self.span_x, self.span_y)

    @property
    def aspect(self) -> float:
        """λ, the long span over the short."""
        return max(self.span_x, self.span_y) / self.short_span

    @property
    def limit(self) -> float:
        """δ_L, the largest deflection allowed, mm."""
        return self.short_span / self.target.span_ratio

    @property
    def code_thickness(self) -> float:
        """t_0 of the AIJ rule, unrounded and before its minimum, mm."""
        imposed = (self.load.live + self.load.finishes) * PAPER_GRAVITY
        return aij.slab_thickness(self.short_span, self.aspect, imposed, self.concrete.is_lightweight)

    @property
    def alpha(self) -> float:
        """The thickness factor: given, or from the thickness."""
        return self.thickness / self.code_thickness if self.thickness else self.thickness_factor or 1.0

    @property
    def nominal_thickness(self) -> float:
        """The thickness on the drawing, mm: given, or from α."""
        return self.thickness or self.thickness_for(self.alpha)

    @float_arguments
    def thickness_for(self, alpha: float) -> float:
        """The thickness that a factor stands for.

        Args:
            alpha: The factor on the AIJ thickness.

        Returns:
            α t_0 in mm, but at least the AIJ minimum.
        """
        return max(aij.MINIMUM_THICKNESS, alpha * self.code_thickness)
