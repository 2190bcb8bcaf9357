"""The loads on a panel, as its plate takes them."""

from dataclasses import dataclass, replace

from bemvoid.plate.loads import LineLoad, LocalLoad
from bemvoid.slab import Slab


@dataclass(frozen=True)
class Loads:
    """One load case: the `imposed` load in MPa, and the factors on the own weight and on the line and patch loads."""

    imposed: float
    own_weight: float = 1.0
    local: float = 1.0

    @classmethod
    def service(cls, slab: Slab) -> "Loads":
        """Every load of the slab, without factors."""
        return cls(slab.load.imposed)

    def uniform(self, slab: Slab, is_voided: bool) -> float:
        """On the voided slab or on its solid parts, MPa."""
        return self.own_weight * slab.weight(slab.void_fraction * is_voided) + self.imposed

    def local_loads(self, slab: Slab) -> tuple[LocalLoad, ...]:
        return tuple(
            replace(load, intensity=self.local * load.intensity)
            if isinstance(load, LineLoad)
            else replace(load, pressure=self.local * load.pressure)
            for load in slab.local_loads
        )
