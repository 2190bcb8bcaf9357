"""One HTML page that a checking engineer can follow. It holds its own pictures, and has no scripts and no links out."""

from bemvoid.core.forces import PlacedForces
from bemvoid.core.quantities import KN_M2, KN_M3
from bemvoid.design.panel.answers import first_peak
from bemvoid.design.panel.cautions import PROPOSAL, scope_of
from bemvoid.design.panel.margin_search import MARGIN_STEP
from bemvoid.design.report import code_plots, plots, summary
from bemvoid.design.report.plan import Plan
from bemvoid.design.report.rendering import rendered
from bemvoid.design.results import Answers
from bemvoid.design.section_checks.formulas import Step, written_out
from bemvoid.plotting.saving import data_uri
from bemvoid.slab import Slab


def report_html(design: Answers) -> str:
    """Write out a design for a checking engineer: inputs, drawings, verdicts, and every formula with its numbers.

    Args:
        design: From `design_slab`.

    Returns:
        One HTML page, which needs no other file and no network.
    """
    slab, code = design.slab, design.code
    stressed = _most_stressed_void(design) if slab.cell else None
    figures = {
        "section": plots.section_drawing(slab, code and code.bars),
        "deflection": plots.deflection_plot(design),
        "void_stress": stressed and plots.void_stress_plot(design.fields, stressed),
        "zones": code_plots.zones_drawing(Plan.of(slab)) if slab.cell and slab.solid_rectangles else None,
        "diagrams": code and code_plots.force_diagrams(slab, code.strongest_loadings, code, whole=True),
        "plans": code and code_plots.force_plans(slab, code),
    }
    return rendered(
        "page.html",
        title=f"{'Void' if slab.cell else 'Solid'} slab check",
        slab=slab,
        design=design,
        verdict=design.verdict,
        headline=summary.headline(design),
        is_cracked=design.converged.cracks and not code,
        inputs=summary.input_rows(slab, len(design.column_zones)),
        pictures={name: figure and data_uri(figure) for name, figure in figures.items()},
        scope=scope_of(slab)[0],
        proposal=PROPOSAL,
        margin_step=MARGIN_STEP,
        stressed=stressed,
        common_steps=common_steps(slab),
    )


def common_steps(slab: Slab) -> list[Step]:
    """The load, and those material values that come from a rule and not from the file."""
    symbols = {"t": slab.thickness, "v": slab.void_fraction, "v_m": slab.share_saved}
    symbols |= {"rho": slab.unit_weight / KN_M3, "w_p": slab.load.imposed / KN_M2}
    load, formula = slab.total_load(slab.void_fraction) / KN_M2, "{rho} * {t} / 1000 * (1 - {v}) + {w_p}"
    lines = [("load w, with rho in kN/m3", formula, load, "kN/m2")]
    if cell := slab.cell:
        symbols |= {"A_v": cell.void_area, "p": cell.pitch}
        lines.insert(0, ("void fraction v", "{A_v} / ({p} * {t})", cell.void_fraction, ""))
    if cell and slab.solid_rectangles:
        mean = slab.total_load(slab.share_saved) / KN_M2
        lines.append(("mean w, with the solid parts", formula.replace("{v}", "{v_m}"), mean, "kN/m2"))
    steps = [Step(label, *written_out(formula, symbols), value, unit) for label, formula, value, unit in lines]
    by_rule = {"modulus E": slab.rules.modulus(slab.concrete)}
    if slab.limits.bar_ratio is None:
        by_rule["greatest bar ratio"] = slab.rules.greatest_bar_ratio(
            slab.concrete, slab.bars, slab.allowable_compression
        )
    return steps + [
        Step(f"{label} ({slab.rules.title})", each.formula, each.working, float(each), each.unit)
        for label, each in by_rule.items()
        if each.formula
    ]


def _most_stressed_void(design: Answers) -> PlacedForces:
    """The point of the voided zone with the greatest tension. The check's own point may be in a solid part."""
    response = design.converged.response
    tension = design.fields.demands(response.points.forces.rows)["tension"]
    return response.at(first_peak(tension * response.voided))
