"""A slab's concrete and bars, and the limits that they are held to."""

from dataclasses import KW_ONLY, dataclass
from typing import Annotated, Literal

from bemvoid.codes import aij, materials
from bemvoid.core.errors import require_poisson
from bemvoid.core.quantities import LENGTH, NUMBER, STRESS, Number, Quantity, Size, SteelStress, check_fields
from bemvoid.fitting.basis import PAPER_BASIS, DeflectionLimit


@dataclass(frozen=True)
class Concrete(materials.Concrete):
    """The `[concrete]` table of a slab file.

    Args:
        strength: The design strength F_c, MPa.
        modulus: Young's modulus, MPa. By default the AIJ rule's.
        unit_weight: With the bars, N/mm³. By default the AIJ rule's for normal concrete.
        poisson: Poisson's ratio.
        lightweight: Whether the AIJ rules for lightweight concrete apply. By default they do up to 22 kN/m³.
    """

    poisson: Number = aij.POISSON

    def __post_init__(self) -> None:
        super().__post_init__()
        require_poisson(self.poisson, "poisson")


@dataclass(frozen=True)
class Bars:
    """The `[bars]` table of a slab file. The top and the bottom each have a layer in x and a layer in y.

    Args:
        grade: SD295 or SD345.
        cover: From the face to the centres of the outer layer, mm.
        allowable_stress: f_t, MPa. By default the grade's.
        lever_arm: j over the effective depth.
        modular_ratio: n, for the balanced ratio. By default the AIJ rule's.
        diameter: Of the bars, mm. The layer in y then lies this much further in, and SD345 has 195 MPa from D29.
        cover_x: From the face to the centres of the bars in x, mm. By default `cover`.
        cover_y: Likewise for the bars in y. By default `cover` plus any `diameter`.
        minimum_ratio: The least area of the bars in each direction, over the gross section's.
    """

    grade: Literal["SD295", "SD345"] = "SD295"
    cover: Size = 40.0
    allowable_stress: SteelStress | None = None
    lever_arm: Annotated[float, Quantity(NUMBER, likely=(0.5, 1))] = aij.lever_arm(1.0)
    modular_ratio: Annotated[float, Quantity(NUMBER, likely=(3, 50))] | None = None
    _: KW_ONLY
    diameter: Annotated[float, Quantity(LENGTH, likely=(4, 60))] | None = None
    cover_x: Size | None = None
    cover_y: Size | None = None
    minimum_ratio: Annotated[float, Quantity(NUMBER, "non-negative", likely=(0.0001, 0.02))] = aij.MINIMUM_BAR_RATIO

    def __post_init__(self) -> None:
        check_fields(self)

    @property
    def covers(self) -> tuple[float, float]:
        """From the face to the centres of the bars in x and in y, mm."""
        return self.cover_x or self.cover, self.cover_y or self.cover + (self.diameter or 0.0)


@dataclass(frozen=True)
class Limits:
    """The `[limits]` table of a slab file. Each one that is given replaces the rule's, in all three answers.

    Args:
        deflection: The span over the allowed elastic deflection.
        compression: The allowable compression, MPa.
        shear: The allowable shear, MPa.
        cracking: The tension at which the concrete cracks, MPa.
        bar_ratio: The greatest area of bars over width times effective depth, as a fraction.
        void_peak: The allowable peak stress on a void under shear, MPa. By default it is the allowable shear.
    """

    deflection: DeflectionLimit = PAPER_BASIS.deflection_limit
    compression: Annotated[float, Quantity(STRESS, likely=(1, 60))] | None = None
    shear: Annotated[float, Quantity(STRESS, likely=(0.05, 4))] | None = None
    cracking: Annotated[float, Quantity(STRESS, likely=(0.3, 10))] | None = None
    bar_ratio: Annotated[float, Quantity(NUMBER, likely=(0.0005, 0.1))] | None = None
    _: KW_ONLY
    void_peak: Annotated[float, Quantity(STRESS, likely=(0.05, 10))] | None = None

    def __post_init__(self) -> None:
        check_fields(self)
