"""The `[concrete]` and `[load]` tables of the methods whose source sets no rules of its own."""

import math
from dataclasses import KW_ONLY, dataclass, field
from typing import Annotated

from bemvoid.codes import aij
from bemvoid.core.arrays import Values
from bemvoid.core.errors import InputError, require_between
from bemvoid.core.numbers import float_arguments, set_fields
from bemvoid.core.quantities import (
    AREA_LOAD,
    KGF_M2,
    KN_M2,
    KN_M3,
    AreaLoad,
    Modulus,
    Quantity,
    Strength,
    UnitWeight,
    check_fields,
)
from bemvoid.core.records import Record

#: Of SD295 bars, MPa.
USUAL_YIELD_STRESS = 295.0
#: The finishes that go with a live load unless others are given, MPa. Uematsu, Ino, Suginome and Ito's value.
USUAL_FINISHES = 80 * KGF_M2

Finishes = Annotated[float, Quantity(AREA_LOAD, "non-negative", likely=(0.05, 20))]


@dataclass(frozen=True)
class Concrete(Record):
    """The `[concrete]` table.

    Args:
        strength: The design strength F_c, MPa.
        modulus: Young's modulus, MPa. By default the AIJ rule's.
        unit_weight: With the bars, N/mm³. By default the AIJ rule's for normal concrete.
        lightweight: Whether the AIJ rules for lightweight concrete apply. By default they do up to 22 kN/m³.
    """

    strength: Strength
    modulus: Modulus | None = None
    unit_weight: UnitWeight | None = None
    lightweight: bool | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        check_fields(self)
        if self.lightweight and self.unit_weight is None:
            raise InputError("the concrete is lightweight, so give its unit_weight")
        if self.modulus is None:
            require_between("unit_weight, if it is to give the modulus,", self.weight / KN_M3, 5, 60, "kN/m3")

    @property
    def weight(self) -> float:
        """The unit weight with the bars, N/mm³: given, or by the rule."""
        return self.unit_weight or aij.reinforced_unit_weight(self.strength)

    @property
    def elastic_modulus(self) -> float:
        """Young's modulus, MPa: given, or by the rule."""
        return self.modulus or aij.concrete_modulus(self.strength, self.weight)

    @property
    def modulus_source(self) -> str:
        """Where `elastic_modulus` came from, in words."""
        return "as given" if self.modulus else f"by the {aij.EDITION} rule, from F_c and the unit weight"

    @property
    def is_lightweight(self) -> bool:
        """Whether the AIJ rules for lightweight concrete apply."""
        return bool(aij.is_lightweight(self.weight) if self.lightweight is None else self.lightweight)


@dataclass(frozen=True)
class Load(Record):
    """The uniform load on a slab, to which its own weight is added. Give `imposed`, or `live`.

    Args:
        imposed: Finishes plus live load, MPa. By default their sum.
        live: The live part, MPa.
        finishes: The permanent part, MPa. Beside `live` alone it is 80 kgf/m².
    """

    imposed: AreaLoad = math.nan
    _: KW_ONLY
    live: AreaLoad | None = None
    finishes: Finishes | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        if math.isnan(self.imposed):
            if self.live is None:
                raise InputError("missing imposed, the finishes plus the live load")
            set_fields(self, imposed=self.live + (USUAL_FINISHES if self.finishes is None else self.finishes))
        parts = [part for part in (self.live, self.finishes) if part is not None]
        if not math.isclose(sum(parts), self.imposed, rel_tol=1e-3) and (len(parts) == 2 or sum(parts) > self.imposed):
            raise InputError(
                f"imposed is {self.imposed / KN_M2:g} kN/m2, but live and finishes, which are its parts, come to "
                f"{sum(parts) / KN_M2:g} kN/m2"
            )

    @property
    def parts(self) -> tuple[float, float]:
        """The finishes and the live load, MPa. If neither is given, the finishes are 80 kgf/m², or all there is."""
        if self.live is not None:
            return max(self.imposed - self.live, 0.0), self.live
        finishes = min(USUAL_FINISHES if self.finishes is None else self.finishes, self.imposed)
        return finishes, self.imposed - finishes


@float_arguments
def total_load(thickness: Values, imposed: Values, unit_weight: Values, voided: Values = 0.0) -> Values:
    """Own weight plus imposed load.

    Args:
        thickness: Of the slab, mm.
        imposed: Finishes plus live load, MPa.
        unit_weight: N/mm³.
        voided: The voids' share of the volume.

    Returns:
        The load per area, MPa.
    """
    return unit_weight * thickness * (1 - voided) + imposed
