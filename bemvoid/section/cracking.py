"""The sagging moment at which a section's soffit cracks, with or without prestress."""

import math
from dataclasses import dataclass

from bemvoid.core.errors import InputError, require_between, require_positive
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN, M
from bemvoid.section.geometry import Section


@dataclass(frozen=True)
class Cracking:
    """What `cracking_moment` gives, in N and mm. Stress is positive in tension, and moments in sagging.

    Attributes:
        moment: The cracking moment. It is NaN if no tensile strength was given, or if the prestress alone cracks
            the section.
        decompression_moment: The moment that brings the soffit's stress back to zero.
        stress_top: From the prestress alone, at the top of the part that it acts on, MPa.
        stress_bottom: Likewise, at the soffit.
        notes: What is assumed or not defined, in sentences.
    """

    moment: float
    decompression_moment: float
    stress_top: float
    stress_bottom: float
    notes: tuple[str, ...]

    def to_dict(self) -> dict[str, float | None]:
        """The results by name.

        Returns:
            What `bemvoid section --prestress` adds to its JSON. Each key ends in its unit.
        """
        data = {
            "cracking_moment_knm": self.moment / (KN * M),
            "decompression_moment_knm": self.decompression_moment / (KN * M),
            "prestress_top_mpa": self.stress_top,
            "prestress_bottom_mpa": self.stress_bottom,
        }
        return plain_data(data)


def cracking_moment(
    section: Section, tensile_strength: float | None, prestress: float | None = None, height: float | None = None
) -> Cracking:
    """Find M_cr = W_b (f_t + P/A + P e/W_b) by elastic beam theory, on the concrete alone.

    With a topping, the prestress acts on the part below it, and the moment on the whole transformed section.

    Args:
        section: In mm.
        tensile_strength: The stress f_t at which the soffit cracks, MPa. With None there is no cracking moment.
        prestress: The tendons' force P after losses, N.
        height: Of that force above the soffit, mm.

    Returns:
        The cracking and decompression moments, N mm, which include the moment of the own weight.
    """
    strength = math.nan if tensile_strength is None else require_positive("tensile_strength", tensile_strength, "MPa")
    force, soffit = require_between("prestress", prestress or 0.0, 0, unit="N"), section.bounds.z_min
    if (force and height is None) or (prestress is None and height is not None):
        raise InputError("give both the prestress and its height above the soffit")
    level = soffit + require_between("the prestress's height", height or 0.0, 0, section.bond_level - soffit, "mm")
    part = section.moments_with(0.0)
    top, bottom = (
        -force / part.area - force * (level - part.centroid_z) * (z - part.centroid_z) / part.i_yy
        for z in (section.bond_level, soffit)
    )
    notes = ["the cracking moment is for the concrete alone, without its steel, and includes the own weight's moment"]
    if section.topping:
        notes.append(
            "the prestress acts on the part below the topping, and the moment on the whole section. If that part "
            "carries load before the topping hardens, the true cracking moment is lower"
        )
    if tensile_strength is None:
        notes.append("the cracking moment is not defined: give the tensile strength")
    if top > strength:
        notes.append(f"the prestress alone cracks the top face, with {top:.3g} MPa, where no sagging moment acts")
    if bottom > strength:
        notes.append(
            f"the cracking moment is not defined: the prestress alone cracks the soffit, with {bottom:.3g} MPa"
        )
    moment = math.nan if bottom > strength else section.modulus_bottom * (strength - bottom)
    return Cracking(moment, 0.0 - section.modulus_bottom * bottom, top + 0.0, bottom + 0.0, tuple(notes))
