"""One slab, as a slab file gives it. The design, the exports and the companion methods all start from it."""

from bemvoid.cell import Voids
from bemvoid.codes import Bars, Concrete, Load
from bemvoid.slab.materials import Limits
from bemvoid.slab.panel import Slab
from bemvoid.slab.plan import Column, LineLoad, PatchLoad, SolidZone
from bemvoid.slab.search import Search
from bemvoid.slab.supports import Spring, Supports

__all__ = [
    "Bars",
    "Column",
    "Concrete",
    "Limits",
    "LineLoad",
    "Load",
    "PatchLoad",
    "Search",
    "Slab",
    "SolidZone",
    "Spring",
    "Supports",
    "Voids",
]
