"""Design codes behind one protocol, and the concrete, bars and loads that they are applied to."""

from bemvoid.codes.aij_code import AIJ
from bemvoid.codes.bars import Bars, BarSet
from bemvoid.codes.ec2_code import Eurocode2
from bemvoid.codes.materials import Concrete, Load
from bemvoid.codes.protocol import CODES, Combination, Curving, DesignCode, NotCovered, Punching, register_code
from bemvoid.codes.sections import BentSection, Profile, PunchedSection, ShearedSection
from bemvoid.codes.worked import Comparison, Worked, work

__all__ = [
    "AIJ",
    "CODES",
    "BarSet",
    "Bars",
    "BentSection",
    "Combination",
    "Comparison",
    "Concrete",
    "Curving",
    "DesignCode",
    "Eurocode2",
    "Load",
    "NotCovered",
    "Profile",
    "PunchedSection",
    "Punching",
    "ShearedSection",
    "Worked",
    "register_code",
    "work",
]

register_code(AIJ)
register_code(Eurocode2)
