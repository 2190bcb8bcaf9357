"""The `[concrete]` and `[load]` tables, and the weight of concrete."""

import math
from dataclasses import KW_ONLY, dataclass
from typing import Annotated

from bemvoid.codes import aij
from bemvoid.core.arrays import Values
from bemvoid.core.errors import InputError, offer, require_between, require_poisson, shown
from bemvoid.core.formats.decoding import plain
from bemvoid.core.numbers import float_arguments, set_fields
from bemvoid.core.quantities import (
    AREA_LOAD,
    KGF_CM3,
    KGF_M2,
    KN_M2,
    KN_M3,
    AreaLoad,
    Modulus,
    Number,
    Quantity,
    Strength,
    UnitWeight,
    check_fields,
)
from bemvoid.core.records import Record

#: Of reinforced concrete whose strength is not known: the AIJ rule's for ordinary strengths, N/mm³.
USUAL_UNIT_WEIGHT = aij.reinforced_unit_weight(0)
#: The 2.4 tf/m³ of the papers that work in kgf, N/mm³.
PAPERS_UNIT_WEIGHT = 2.4e-3 * KGF_CM3
#: The strength classes of EN 1992-1-1, table 3.1. The first number is the cylinder strength, MPa.
CLASSES = (
    *("C12/15", "C16/20", "C20/25", "C25/30", "C30/37", "C35/45", "C40/50"),
    *("C45/55", "C50/60", "C55/67", "C60/75", "C70/85", "C80/95", "C90/105"),
)
#: Of SD295 bars, MPa.
USUAL_YIELD_STRESS = 295.0
#: The finishes that go with a live load unless others are given, MPa. Uematsu, Ino, Suginome and Ito's value.
USUAL_FINISHES = 80 * KGF_M2

Finishes = Annotated[float, Quantity(AREA_LOAD, "non-negative", likely=(0.05, 20))]


@dataclass(frozen=True)
class Concrete(Record):
    """The `[concrete]` table. Give its `strength` or its class.

    A slab with a design code takes the weight and modulus that are left out from that code: see `Slab.unit_weight`
    and `Slab.modulus`. The properties here follow the AIJ rules.

    Args:
        strength: The design strength F_c, or the characteristic cylinder strength f_ck, MPa.
        modulus: Young's modulus, MPa.
        unit_weight: With the bars, N/mm³.
        poisson: Poisson's ratio.
        lightweight: Whether the rules for lightweight concrete apply. By default they do up to 22 kN/m³.
        class_: A strength class such as "C30/37". In a file the key is `class`.
    """

    strength: Strength = math.nan
    modulus: Modulus | None = None
    unit_weight: UnitWeight | None = None
    poisson: Number = aij.POISSON
    _: KW_ONLY
    lightweight: bool | None = None
    class_: str | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        require_poisson(self.poisson, "poisson")
        if self.class_ is not None:
            self._take_class("".join(plain(str(self.class_)).upper().split()))
        if math.isnan(self.strength):
            raise InputError('missing strength; or give a class, as class = "C30/37"')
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

    def _take_class(self, name: str) -> None:
        if name.startswith("LC"):
            raise InputError(
                f"class is {shown(self.class_)}, and the Eurocode's rules for lightweight concrete are not covered; "
                "for the AIJ's, give its strength and unit_weight"
            )
        if name not in CLASSES:  # nor is "C30" read: in some countries that is a cube strength
            raise InputError(f"class is {shown(self.class_)}; {offer(name, CLASSES)}")
        strength = float(name[1:3])
        if not math.isnan(self.strength) and self.strength != strength:
            raise InputError(f"class {name} has a strength of {strength:g} MPa, not {self.strength:g}; give only one")
        set_fields(self, class_=name, strength=strength)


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
                raise InputError("missing imposed, the finishes plus the live load; or give finishes and live")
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
