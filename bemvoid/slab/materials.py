"""The limits of a slab's elastic checks."""

from dataclasses import KW_ONLY, dataclass
from typing import Annotated

from bemvoid.core.quantities import NUMBER, STRESS, Quantity, check_fields
from bemvoid.fitting.basis import PAPER_BASIS, DeflectionLimit


@dataclass(frozen=True)
class Limits:
    """The `[limits]` table of a slab file. Each one that is given replaces the default, in all three methods.

    Args:
        deflection: The span over the allowed elastic deflection.
        compression: The allowable compression, MPa.
        shear: The allowable shear, MPa.
        cracking: The tension at which the concrete cracks, MPa.
        bar_ratio: The greatest area of bars over width times effective depth, as a fraction.
        void_peak: The allowable peak stress on a void under shear, MPa. In place of `shear`.
        mean_shear: The allowable mean shear stress in a web or in solid slab, MPa. In place of `shear`.
    """

    deflection: DeflectionLimit = PAPER_BASIS.deflection_limit
    compression: Annotated[float, Quantity(STRESS, likely=(1, 60))] | None = None
    shear: Annotated[float, Quantity(STRESS, likely=(0.05, 4))] | None = None
    cracking: Annotated[float, Quantity(STRESS, likely=(0.3, 10))] | None = None
    bar_ratio: Annotated[float, Quantity(NUMBER, likely=(0.0005, 0.1))] | None = None
    _: KW_ONLY
    void_peak: Annotated[float, Quantity(STRESS, likely=(0.05, 10))] | None = None
    mean_shear: Annotated[float, Quantity(STRESS, likely=(0.05, 4))] | None = None

    def __post_init__(self) -> None:
        check_fields(self)
