"""A whole cross-section as a beam: its properties, shear stress, cracking moment and grillage constants."""

from bemvoid.section.cracking import Cracking, cracking_moment
from bemvoid.section.geometry import Section
from bemvoid.section.grillage import Grillage, Member, grillage_constants
from bemvoid.section.layout import SectionLayout
from bemvoid.section.results import SectionResult, ShearStress
from bemvoid.section.solver import solve_section

__all__ = [
    "Cracking",
    "Grillage",
    "Member",
    "Section",
    "SectionLayout",
    "SectionResult",
    "ShearStress",
    "cracking_moment",
    "grillage_constants",
    "solve_section",
]
