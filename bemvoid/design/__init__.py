"""From coefficients to a slab: the equivalent solid slab, the thickness, the checks and the exports, in N and mm.

    slab = Slab(6000, 7200, 300, Voids(pitch=300, diameter=180), Concrete(strength=24), Load(imposed=0.003))
    design = design_slab(slab)
    design.converged.checks["shear_across"].utilisation
    report_html(design)
    export_text(shell_of(slab), "abaqus")

The single ratios are in `ratios`, and the single stresses in `stresses`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from bemvoid.design import ratios, stresses
from bemvoid.design.paper.ratios import Ratios, equivalent_spans, load_ratio, thickness_for_cover, voided_over_solid
from bemvoid.design.paper.sizing import allowed_spans, required_thickness
from bemvoid.design.paper.stresses import section_checks
from bemvoid.design.paper.thickness import best_phi, exact_thickness, formula_thickness, longest_span, span_gain

__all__ = [
    "Answer",
    "Bars",
    "Candidate",
    "Check",
    "Concrete",
    "ConvergedChecks",
    "Demands",
    "Design",
    "FloorCheck",
    "FloorForces",
    "Limits",
    "LineLoad",
    "Load",
    "PatchLoad",
    "PlateForces",
    "Ratios",
    "Search",
    "Shell",
    "Sizing",
    "Slab",
    "SolidZone",
    "Spring",
    "Supports",
    "Voids",
    "allowed_spans",
    "best_phi",
    "check_floor",
    "design_slab",
    "equivalent_spans",
    "exact_thickness",
    "export_text",
    "formula_thickness",
    "load_ratio",
    "longest_span",
    "ratios",
    "report_html",
    "required_thickness",
    "section_checks",
    "shell_of",
    "size_slab",
    "span_gain",
    "stresses",
    "thickness_for_cover",
    "voided_over_solid",
]

if TYPE_CHECKING:
    from bemvoid.cell import Voids
    from bemvoid.codes.materials import Load
    from bemvoid.design.exports.programs import export_text
    from bemvoid.design.exports.shell import Shell, shell_of
    from bemvoid.design.floor.checking import check_floor
    from bemvoid.design.floor.forces import FloorForces
    from bemvoid.design.floor.results import FloorCheck
    from bemvoid.design.panel.results import Answer, Check
    from bemvoid.design.report.page import report_html
    from bemvoid.design.section_checks.converged import ConvergedChecks
    from bemvoid.design.section_checks.criteria import Demands
    from bemvoid.design.section_checks.forces import PlateForces
    from bemvoid.design.sizing.candidates import Candidate
    from bemvoid.design.sizing.lightest import Sizing, size_slab
    from bemvoid.design.slab_design import Design, design_slab
    from bemvoid.slab import Bars, Concrete, Limits, LineLoad, PatchLoad, Search, Slab, SolidZone, Spring, Supports
else:
    _HOMES = {
        **dict.fromkeys(("Bars", "Concrete", "Limits", "LineLoad", "Load", "PatchLoad", "Search", "Slab"), "slab"),
        **dict.fromkeys(("SolidZone", "Spring", "Supports", "Voids"), "slab"),
        "ConvergedChecks": "design.section_checks.converged",
        "Candidate": "design.sizing.candidates",
        **dict.fromkeys(("Sizing", "size_slab"), "design.sizing.lightest"),
        "Demands": "design.section_checks.criteria",
        "PlateForces": "design.section_checks.forces",
        **dict.fromkeys(("Answer", "Check"), "design.panel.results"),
        **dict.fromkeys(("Design", "design_slab"), "design.slab_design"),
        **dict.fromkeys(("Shell", "shell_of"), "design.exports.shell"),
        "export_text": "design.exports.programs",
        "check_floor": "design.floor.checking",
        "FloorCheck": "design.floor.results",
        "FloorForces": "design.floor.forces",
        "report_html": "design.report.page",
    }

    def __getattr__(name):
        """The solvers and matplotlib load on first use, so that the closed forms need only numpy."""
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"bemvoid.{_HOMES[name]}"), name)

    def __dir__():
        return sorted({*globals(), *__all__})
