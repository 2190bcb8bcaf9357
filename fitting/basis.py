"""What the thickness formula rests on: the material and deflection limit, and the two constants for the voids."""

from dataclasses import dataclass
from typing import Annotated

from bemvoid.codes.materials import PAPERS_UNIT_WEIGHT
from bemvoid.core.arrays import Values
from bemvoid.core.errors import require_count, require_finite
from bemvoid.core.numbers import float_arguments, set_fields
from bemvoid.core.quantities import KGF_CM2, NUMBER, Modulus, Quantity, UnitWeight, check_fields

#: The span over the elastic deflection that is allowed: 4000, not 1/4000.
DeflectionLimit = Annotated[float, Quantity(NUMBER, likely=(50, 100_000))]


@dataclass(frozen=True)
class Basis:
    """The material and the deflection limit on which a thickness rests. The defaults are Morooka's.

    Attributes:
        modulus: Young's modulus, MPa.
        unit_weight: Of the concrete, N/mm³.
        deflection_limit: The short span over the elastic deflection allowed. His 4000 keeps a long-term deflection
            of sixteen times the elastic one within l_x/250.
    """

    modulus: Modulus = 2.1e5 * KGF_CM2
    unit_weight: UnitWeight = PAPERS_UNIT_WEIGHT
    deflection_limit: DeflectionLimit = 4000.0

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class VoidConstants:
    """The two constants by which the thickness formula (46) allows for the voids.

    Attributes:
        stiffness: c in the factor 1 + c φ⁵ of (44).
        weight: c in the factor 1 − c φ² of (45).
        weight_power: The power of φ in (45): 2 for tubes, and 3 for closed voids.
    """

    stiffness: float
    weight: float
    weight_power: int = 2

    def __post_init__(self) -> None:
        set_fields(
            self,
            stiffness=require_finite("stiffness", self.stiffness),
            weight=require_finite("weight", self.weight),
            weight_power=require_count("weight_power", self.weight_power),
        )

    @float_arguments
    def stiffness_factor(self, phi: Values) -> Values:
        """Find the factor of (44): the thickness that makes up for the stiffness lost to the voids.

        Args:
            phi: The void's height over the thickness, or an array.

        Returns:
            The thickness over the solid slab's.
        """
        return 1 + self.stiffness * phi**5

    @float_arguments
    def weight_factor(self, phi: Values) -> Values:
        """Find the factor of (45): the weight of a slab so thickened.

        Args:
            phi: The void's height over the thickness, or an array.

        Returns:
            The weight over the solid slab's.
        """
        return 1 - self.weight * phi**self.weight_power


PAPER_BASIS = Basis()

# The constants of the approximations, as Morooka published them.
PUBLISHED_SHEAR_LINE = (0.039, 0.198)  # (30)
PUBLISHED_BRACKET = 1.0  # (35)
PUBLISHED_LOAD_LINE = (0.3, 10.0)  # (37)
PUBLISHED_ASPECT = 0.46  # (38)
PUBLISHED_VOIDS = VoidConstants(stiffness=0.37, weight=0.71)  # (44), (45)
