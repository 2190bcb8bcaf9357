"""An unbonded post-tensioned flat slab with drop panels, by Takemoto's ten steps. See docs/companions/flat-slab.md.

design = design_flat_slab(read_model("flat-slab.toml", FlatSlab))
design.layout.spacing, design.punching.demand, design.punching.capacity, design.warnings
calculation_sheet(design, units="tf")      # every step with its working
"""

from bemvoid.companions.flat_slab.panel import (
    Bars,
    Column,
    DropPanel,
    FlatSlab,
    PunchedConcrete,
    Seismic,
    SeismicLoad,
    Tendons,
)
from bemvoid.companions.flat_slab.sheet import Step, calculation_sheet
from bemvoid.companions.flat_slab.steps import FlatSlabDesign, design_flat_slab
from bemvoid.companions.flat_slab.working import UNITS

#: The names of release 1.0.
Concrete, Load = PunchedConcrete, SeismicLoad

__all__ = [
    "UNITS",
    "Bars",
    "Column",
    "Concrete",
    "DropPanel",
    "FlatSlab",
    "FlatSlabDesign",
    "Load",
    "PunchedConcrete",
    "Seismic",
    "SeismicLoad",
    "Step",
    "Tendons",
    "calculation_sheet",
    "design_flat_slab",
]
