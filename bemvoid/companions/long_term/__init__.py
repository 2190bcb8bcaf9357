"""Five-year deflection of a slab fixed on four edges, after Uematsu, Ino, Suginome and Ito.

See docs/companions/long-term.md.

slab = FixedSlab(6500, 9750, Concrete(strength=24), Load(live=2.94e-3), thickness_factor=0.7)
result = predict_long_term(slab)      # .regression, .plate.long_term, .sizings, .scatter, .warnings
analyse_study(rerun_study())          # the L27 study with our plate model
"""

from bemvoid.companions.long_term.charts import DesignChart, ErrorAllowance, design_chart, error_table, error_table_dict
from bemvoid.companions.long_term.cracked_plate import PlateDeflection, plate_deflection
from bemvoid.companions.long_term.prediction import LongTermResult, Sizing, predict_long_term
from bemvoid.companions.long_term.regression import EQUATION_1, EQUATION_2, Regression
from bemvoid.companions.long_term.scatter import Scatter, sample_deflections
from bemvoid.companions.long_term.slab import CreepingConcrete, FixedSlab, SustainedLoad, Target, Workmanship
from bemvoid.companions.long_term.study import Anova, Run, analyse_study, published_study, rerun_study, study_dict
from bemvoid.companions.long_term.targets import adopted_span_ratio, required_thickness_factor, tightened_target

#: The names of release 1.0.
Concrete, Load = CreepingConcrete, SustainedLoad

__all__ = [
    "EQUATION_1",
    "EQUATION_2",
    "Anova",
    "Concrete",
    "CreepingConcrete",
    "DesignChart",
    "ErrorAllowance",
    "FixedSlab",
    "Load",
    "LongTermResult",
    "PlateDeflection",
    "Regression",
    "Run",
    "Scatter",
    "Sizing",
    "SustainedLoad",
    "Target",
    "Workmanship",
    "adopted_span_ratio",
    "analyse_study",
    "design_chart",
    "error_table",
    "error_table_dict",
    "plate_deflection",
    "predict_long_term",
    "published_study",
    "required_thickness_factor",
    "rerun_study",
    "sample_deflections",
    "study_dict",
    "tightened_target",
]
