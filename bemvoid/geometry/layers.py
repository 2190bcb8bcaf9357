"""Other materials that are bonded to the concrete."""

from dataclasses import dataclass

from bemvoid.core.errors import require_poisson, require_positive
from bemvoid.core.numbers import set_fields
from bemvoid.core.quantities import LinerRatio, ToppingRatio, quantity_in


@dataclass(frozen=True)
class Liner:
    """A bonded tube inside a void's outline.

    Args:
        thickness: of its wall, in the cell's length unit.
        modulus_ratio: its Young's modulus over the concrete's.
        poisson: its Poisson's ratio.
    """

    thickness: float
    modulus_ratio: float = 10.0
    poisson: float = 0.3

    def __post_init__(self) -> None:
        set_fields(
            self,
            thickness=require_positive("liner thickness", self.thickness),
            modulus_ratio=require_positive("liner modulus ratio", self.modulus_ratio),
            poisson=require_poisson(self.poisson, "the liner's Poisson's ratio"),
        )
        quantity_in(LinerRatio).warn_if_unlikely("the liner's modulus ratio", self.modulus_ratio)

    @property
    def description(self) -> str:
        """The liner in words."""
        return f"liner {self.thickness:g} thick of {self.modulus_ratio:g} E"


@dataclass(frozen=True)
class Topping:
    """A bonded top layer, with the concrete's Poisson's ratio.

    Args:
        thickness: its depth, which is part of the cell's thickness or of the section's outline, in their length unit.
        modulus_ratio: its Young's modulus over that of the concrete below.
    """

    thickness: float
    modulus_ratio: float = 1.0

    def __post_init__(self) -> None:
        set_fields(
            self,
            thickness=require_positive("topping thickness", self.thickness),
            modulus_ratio=require_positive("topping modulus ratio", self.modulus_ratio),
        )
        quantity_in(ToppingRatio).warn_if_unlikely("the topping's modulus ratio", self.modulus_ratio)

    @property
    def description(self) -> str:
        """The topping in words."""
        return f"the top {self.thickness:g} a topping of {self.modulus_ratio:g} E"
