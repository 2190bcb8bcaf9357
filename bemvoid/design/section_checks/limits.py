"""The limit of each elastic check of a section, and where it comes from."""

from typing import Literal, NamedTuple

from bemvoid.codes import Worked
from bemvoid.codes.aij_code import for_lightweight
from bemvoid.slab import Slab

_FROM_FILE = "set in the file"


class Limit(NamedTuple):
    value: float
    unit: Literal["mm", "MPa", "%"]
    rule: str


def stress_limit(given: float | None, by_rule: Worked) -> Limit:
    """The file's limit if it gives one, or else the rule's."""
    return Limit(given or float(by_rule), "MPa", _FROM_FILE if given else by_rule.clause)


def limits_of(slab: Slab, allowable_shear: float | None = None, shear_rule: str = "") -> dict[str, Limit]:
    """Of the six checks. A method may have an allowable shear of its own, for normal concrete."""
    stresses, bars = slab.service_stresses, Limit(100 * (slab.limits.bar_ratio or 0), "%", _FROM_FILE)
    if not bars.value:
        ratio = slab.rules.greatest_bar_ratio(slab.concrete, slab.bars, slab.allowable_compression)
        bars = Limit(100 * float(ratio), "%", ratio.clause)
    own_shear = allowable_shear and for_lightweight(slab.concrete, Worked("f_s", allowable_shear, "MPa", shear_rule))
    kinds = {
        "compression": stress_limit(slab.limits.compression, stresses["compression"]),
        "shear": stress_limit(slab.limits.shear, own_shear or stresses["shear"]),
        "bars": bars,
    }
    return {f"{kind}_{direction}": limit for kind, limit in kinds.items() for direction in ("across", "along")}
