"""What each elastic check of a section is held to, and where that limit comes from."""

from typing import Literal, NamedTuple

from bemvoid.codes import aij
from bemvoid.slab import Slab

_FROM_FILE = "set in the file"


class Limit(NamedTuple):
    value: float
    unit: Literal["mm", "MPa", "%"]
    rule: str


def stress_limit(given: float | None, value: float, rule: str) -> Limit:
    """The file's limit if it gives one, or else the rule's."""
    return Limit(given or float(value), "MPa", _FROM_FILE if given else rule)


def limits_of(slab: Slab, allowable_shear: float, shear_rule: str) -> dict[str, Limit]:
    """Of the six checks. The method's allowable shear is that of normal concrete."""
    if slab.concrete.is_lightweight:
        allowable_shear *= aij.LIGHTWEIGHT_SHEAR
        shear_rule = f"{aij.LIGHTWEIGHT_SHEAR:g} * {shear_rule}, lightweight"
    kinds = {
        "compression": stress_limit(slab.limits.compression, slab.allowable_compression, "F_c/3"),
        "shear": stress_limit(slab.limits.shear, allowable_shear, shear_rule),
        "bars": Limit(100 * slab.greatest_bar_ratio, "%", _FROM_FILE if slab.limits.bar_ratio else "balanced ratio"),
    }
    return {f"{kind}_{direction}": limit for kind, limit in kinds.items() for direction in ("across", "along")}
