from . import ratios, stresses
from .code_checks import CodeAnswer, CodeCheck
from .exports.programs import export_data, export_text
from .exports.shell import Shell, shell_of
from .floor.checking import check_floor
from .floor.forces import FloorForces
from .floor.report import floor_report_html
from .floor.results import FloorCheck
from .inputs import (
    Bars,
    Column,
    Concrete,
    Limits,
    LineLoad,
    Load,
    PatchLoad,
    PlateForces,
    Search,
    Slab,
    SolidZone,
    Spring,
    Supports,
    Voids,
)
from .panel.results import Answer, Check
from .paper.ratios import Ratios, equivalent_spans, load_ratio, thickness_for_cover, voided_over_solid
from .paper.sizing import allowed_spans, required_thickness
from .paper.stresses import section_checks
from .paper.thickness import best_phi, exact_thickness, formula_thickness, longest_span, span_gain
from .report.page import report_html
from .reserve import WebReserve, crack_slab, slab_shear_moment_curve, web_reserve
from .section_checks.converged import ConvergedChecks
from .section_checks.criteria import Demands
from .sizing.candidates import Candidate
from .sizing.lightest import size_slab
from .sizing.results import Sizing
from .slab_design import Design, design_slab

__all__ = [
    "Answer",
    "Bars",
    "Candidate",
    "Check",
    "CodeAnswer",
    "CodeCheck",
    "Column",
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
    "WebReserve",
    "allowed_spans",
    "best_phi",
    "check_floor",
    "crack_slab",
    "design_slab",
    "equivalent_spans",
    "exact_thickness",
    "export_data",
    "export_text",
    "floor_report_html",
    "formula_thickness",
    "load_ratio",
    "longest_span",
    "ratios",
    "report_html",
    "required_thickness",
    "section_checks",
    "shell_of",
    "size_slab",
    "slab_shear_moment_curve",
    "span_gain",
    "stresses",
    "thickness_for_cover",
    "voided_over_solid",
    "web_reserve",
]
