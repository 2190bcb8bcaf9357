"""`bemvoid flat-slab`."""

import argparse
import textwrap

from bemvoid.cli.flags import add_encoding
from bemvoid.cli.method_output import method_output
from bemvoid.cli.output import LINE_WIDTH, Output, columns, paragraphs
from bemvoid.companions.flat_slab import UNITS, FlatSlab, FlatSlabDesign, Step, calculation_sheet, design_flat_slab
from bemvoid.core.files import located
from bemvoid.core.quantities import KN, KN_M2, M
from bemvoid.inputs import read_model

EXAMPLE = """
bemvoid example flat-slab > panel.toml
bemvoid flat-slab panel.toml
bemvoid flat-slab panel.toml --units tf
"""

_NOTES = (
    "this is Takemoto's published method, which its author says is not an authorised one. It is for an interior "
    "panel with evenly spaced tendons, and other frames or walls must carry the whole seismic force.",
    "not covered: the stresses at transfer, seating loss, deflection, end spans, punching around the drop panel, and "
    "unbalanced moment.",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.toml", help="a panel, as `bemvoid example flat-slab` prints")
    parser.add_argument(
        "--units", type=str.lower, choices=UNITS, default="si", help="of the text: si, or the source's tf and cm"
    )
    parser.add_argument("--strict", action="store_true", help="exit with status 1 if the bars or punching fail")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    slab = read_model(args.file, FlatSlab, encoding=args.encoding)
    with located(args.file):
        design = design_flat_slab(slab)
    text = paragraphs(*map(_step_text, calculation_sheet(design, args.units)))
    return method_output(text, _data(design), design.warnings, _NOTES, args.strict and not design.passes)


def _step_text(step: Step) -> str:
    """Each line is its label and formula; then its working and result, with the equals signs in one column."""
    label_width = max((len(line.label) for line in step.lines), default=0)
    symbol_width = max((len(line.symbol) for line in step.lines), default=0)
    margin = " " * (label_width + symbol_width + 5)
    rows = []
    for line in step.lines:
        rows.append(f"  {line.label:<{label_width}}  {line.symbol:>{symbol_width}} = {line.formula or line.result}")
        if line.formula:
            rows.append(_wrapped(f"= {line.working} = {line.result}", margin))
    if step.table:
        rows += [""] * bool(rows) + [textwrap.indent(columns(step.table[1:], step.table[0]), "  ")]
    if step.conclusion:
        rows.append(textwrap.fill(step.conclusion, LINE_WIDTH, initial_indent="  ", subsequent_indent="  "))
    return "\n".join([step.title, *rows])


def _wrapped(working: str, margin: str) -> str:
    """Break only before an operator, so that no number loses its unit."""
    pieces = working.replace(" ", "~")
    for operator in "+*/=":
        pieces = pieces.replace(f"~{operator}~", f" {operator}~")
    filled = textwrap.fill(
        pieces, LINE_WIDTH, initial_indent=margin, subsequent_indent=margin + "  ", break_on_hyphens=False
    )
    return filled.replace("~", " ")


def _data(design: FlatSlabDesign) -> dict[str, object]:
    earthquake, prestress, layout = design.earthquake, design.prestress, design.layout
    cracks, punching = design.cracks, design.punching
    return {
        "tendon_spacing_mm": layout.spacing,
        "punching_demand_kn": punching.demand / KN,
        "punching_capacity_kn": punching.capacity / KN,
        "thickness_mm": design.slab.thickness,
        "passes": design.passes,
        "punching_passes": design.punching_passes,
        "bars_pass": design.bars_pass,
        "utilisation": design.utilisations,
        "dead_load_kn_m2": design.slab.dead_load / KN_M2,
        "total_load_kn_m2": design.slab.total_load / KN_M2,
        "seismic_weight_kn": earthquake.weight / KN,
        "column_shear_kn": earthquake.shear / KN,
        "seismic_moment_knm": earthquake.moment / KN / M,
        "balanced_load_kn_m2": prestress.balanced_load / KN_M2,
        "effective_force_kn_m": prestress.effective_force * M / KN,
        "angle_change_rad": prestress.angle_change,
        "friction_loss": prestress.friction_loss,
        "jacking_force_kn_m": prestress.jacking_force * M / KN,
        "widest_spacing_mm": layout.widest_spacing,
        "tendons_per_span": layout.count,
        "tendons_crossing": layout.crossing,
        "positions": {
            name: {
                "moment_knm_m": design.moments[name].total / KN,
                "seismic_moment_knm": earthquake.strip_moment(name) / KN / M,
                "bar_areas_mm2": bars.areas,
                "required_mm2": bars.required,
            }
            for name, bars in design.bars.items()
        },
        "provided_mm2": cracks.bar_area,
        "steel_stress_mpa": cracks.steel,
        "concrete_stress_mpa": cracks.concrete,
        "service_shear_kn": punching.service_shear / KN,
        "tendon_shear_kn": punching.tendon_shear / KN,
    }
