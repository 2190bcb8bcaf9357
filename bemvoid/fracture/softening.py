"""The stress that a crack in plain concrete still carries as it opens."""

from dataclasses import dataclass
from typing import Annotated, Literal, Protocol, runtime_checkable

import numpy as np

from bemvoid.codes import aij, ec2
from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError
from bemvoid.core.quantities import STRESS, Dimension, Quantity, Strength, check_fields, quantity_in
from bemvoid.core.records import Record

TensileStrength = Annotated[float, Quantity(STRESS, likely=(0.3, 15))]
FractureEnergy = Annotated[
    float, Quantity(Dimension("a fracture energy", "N/mm", 1.0, ("N/m", "kgf/cm")), likely=(0.005, 2))
]
Law = Literal["bilinear", "linear"]

#: The corners of each law: the opening over G_F/f_t, and the stress over f_t. The bilinear one is Petersson's (1981).
_LAWS = {"bilinear": ((0, 0.8, 3.6), (1, 1 / 3, 0)), "linear": ((0, 2), (1, 0))}


@runtime_checkable
class AnyConcrete(Protocol):
    """A slab's or a strip's."""

    @property
    def strength(self) -> float | None: ...
    @property
    def weight(self) -> float: ...


@dataclass(frozen=True)
class Softening(Record):
    """Hillerborg's cohesive crack. It opens at the tensile strength, and its stress then falls to zero.

    Args:
        tensile_strength: f_t, MPa.
        fracture_energy: G_F, the area under the curve of stress against opening, N/mm. 140 N/m is 0.14 N/mm.
        law: "bilinear" falls to f_t/3 at an opening of 0.8 G_F/f_t, and to zero at 3.6 G_F/f_t. "linear" falls to
            zero at 2 G_F/f_t; it gives webs 12 to 20% more strength.
    """

    tensile_strength: TensileStrength
    fracture_energy: FractureEnergy
    law: Law = "bilinear"

    def __post_init__(self) -> None:
        require_likely("tensile_strength", self.tensile_strength, TensileStrength)
        require_likely("fracture_energy", self.fracture_energy, FractureEnergy)
        check_fields(self)

    @classmethod
    def of_concrete(
        cls,
        concrete: AnyConcrete | float | None,
        tensile_strength: float | None = None,
        fracture_energy: float | None = None,
        law: Law = "bilinear",
    ) -> "Softening":
        """Take the mean values of fib Model Code 2010 for normal-weight concrete, where they are not given.

        With f_cm = f_ck + 8: f_t = 0.3 f_ck^(2/3) up to 50 MPa and 2.12 ln(1 + f_cm/10) above, and G_F = 73 f_cm^0.18
        in N/m.

        Args:
            concrete: A `Concrete`, or its characteristic cylinder strength f_ck in MPa. If the next two are both
                given it may be lightweight, or None.
            tensile_strength: f_t, MPa.
            fracture_energy: G_F, N/mm.
            law: "bilinear" or "linear".

        Returns:
            The softening law.
        """
        if tensile_strength is not None and fracture_energy is not None:
            return cls(tensile_strength, fracture_energy, law)
        strength = concrete.strength if isinstance(concrete, AnyConcrete) else concrete
        if strength is None:
            raise InputError("the concrete has no strength; give it, or its tensile strength and its fracture energy")
        if isinstance(concrete, AnyConcrete) and getattr(
            concrete, "is_lightweight", aij.is_lightweight(concrete.weight)
        ):
            raise InputError(
                "the concrete is lightweight, and the default values for cracks are for normal-weight concrete; give "
                "its tensile strength and its fracture energy"
            )
        strength = require_likely("strength", strength, Strength)
        mean = float(ec2.mean_strength(strength))
        if tensile_strength is None:
            tensile_strength = float(ec2.tensile_strength(strength))  # Eurocode 2 has the same rule
        return cls(tensile_strength, 0.073 * mean**0.18 if fracture_energy is None else fracture_energy, law)

    @property
    def description(self) -> str:
        """Its values in words."""
        return f"f_t = {self.tensile_strength:.3g} MPa; G_F = {self.fracture_energy:.3g} N/mm; {self.law} softening"

    def to_dict(self) -> dict[str, object]:
        """List its values as `--json` prints them.

        Returns:
            Plain data, whose keys end in their units.
        """
        return {
            "tensile_strength_mpa": self.tensile_strength,
            "fracture_energy_n_mm": self.fracture_energy,
            "law": self.law,
        }

    @property
    def corners(self) -> tuple[Floats, Floats]:
        """The law as a polyline: openings in mm, and stresses in MPa."""
        openings, stresses = np.array(_LAWS[self.law], float)
        return openings * self.fracture_energy / self.tensile_strength, stresses * self.tensile_strength

    def characteristic_length(self, modulus: float) -> float:
        """Hillerborg's length E G_F/f_t². A part much larger than this breaks soon after it first cracks.

        Args:
            modulus: Young's modulus, MPa.

        Returns:
            The length, mm.
        """
        return modulus * self.fracture_energy / self.tensile_strength**2


def require_likely(name: str, value: object, kind: object) -> float:
    """The softening law has a length of its own, so a value in other units would give a wrong answer silently."""
    quantity = quantity_in(kind)
    number, (low, high), unit = quantity.check(name, value), quantity.likely, quantity.dimension.unit
    if not low <= number <= high:
        raise InputError(f"{name} is {number:g}; cracks need it in {unit}, from {low:g} to {high:g}. Check its unit")
    return number
