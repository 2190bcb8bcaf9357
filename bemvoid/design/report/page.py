"""One HTML page that a checking engineer can follow. It holds its own pictures, and has no scripts and no links out."""

import re
from importlib import resources

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup, escape

from bemvoid.codes import aij
from bemvoid.codes.worked import five_figures
from bemvoid.core.forces import PlacedForces
from bemvoid.core.quantities import KN_M3
from bemvoid.core.version import __version__
from bemvoid.design.panel.answers import first_peak
from bemvoid.design.panel.cautions import PROPOSAL, SCOPE
from bemvoid.design.panel.margin_search import MARGIN_STEP
from bemvoid.design.report import plots, summary
from bemvoid.design.results import Answers
from bemvoid.design.section_checks.formulas import Step, written_out
from bemvoid.plotting.saving import data_uri
from bemvoid.slab import Slab

_SIGNS = {" * ": " × ", " - ": " − ", "sqrt": "√", "alpha": "α", "beta": "β", "gamma": "γ", " deg": "°"}
_SIGNS |= {"phi": "φ", "lambda": "λ", "nu =": "ν =", "rho": "ρ", "sigma": "σ", "|-": "|−"}


def report_html(design: Answers) -> str:
    """Write out a design for a checking engineer: inputs, drawings, verdicts, and every formula with its numbers.

    Args:
        design: From `design_slab`.

    Returns:
        One HTML page, which needs no other file and no network.
    """
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {"typeset": _typeset, "five_figures": five_figures}
    template = resources.files("bemvoid.design.report").joinpath("page.html").read_text(encoding="utf-8")
    stressed = _most_stressed_void(design) if design.slab.cell else None
    return environment.from_string(template).render(
        design=design,
        summary=summary,
        version=__version__,
        scope=SCOPE,
        proposal=PROPOSAL,
        margin_step=MARGIN_STEP,
        stressed=stressed,
        common_steps=common_steps(design.slab),
        edition=aij.EDITION,
        section=data_uri(plots.section_drawing(design.slab)),
        deflection=data_uri(plots.deflection_plot(design)),
        void_stress=stressed and data_uri(plots.void_stress_plot(design.fields, stressed)),
    )


def common_steps(slab: Slab) -> list[Step]:
    """The load, and those material values that come from a rule and not from the file."""
    load, plain_weight = slab.total_load(slab.void_fraction), slab.unit_weight / KN_M3 - 1
    symbols = {"t": slab.thickness, "v": slab.void_fraction}
    symbols |= {"rho": slab.unit_weight, "w_p": slab.load.imposed, "gamma_c": plain_weight, "v_m": slab.share_saved}
    symbols |= {"F_c": slab.concrete.strength, "f_c": slab.allowable_compression, "f_t": slab.bar_stress}
    lines = [("load w", "{rho} * {t} * (1 - {v}) + {w_p}", load, "MPa")]
    if cell := slab.cell:
        symbols |= {"A_v": cell.void_area, "p": cell.pitch}
        lines.insert(0, ("void fraction v", "{A_v} / ({p} * {t})", cell.void_fraction, ""))
    if cell and slab.solid_rectangles:
        mean = slab.total_load(slab.share_saved)
        lines.append(("mean w, with the solid parts", "{rho} * {t} * (1 - {v_m}) + {w_p}", mean, "MPa"))
    if slab.concrete.modulus is None:
        lines.append(("modulus E (AIJ)", "33500 * ({gamma_c} / 24)^2 * ({F_c} / 60)^(1/3)", slab.modulus, "MPa"))
    if slab.limits.bar_ratio is None:
        symbols["n"] = slab.modular_ratio
        balanced = "100 * {n} * {f_c} / ({n} * {f_c} + {f_t}) * {f_c} / (2 * {f_t})"
        lines.append(("balanced ratio (AIJ)", balanced, 100 * slab.greatest_bar_ratio, "%"))
    return [Step(label, *written_out(formula, symbols), value, unit) for label, formula, value, unit in lines]


def _most_stressed_void(design: Answers) -> PlacedForces:
    """The point of the voided zone with the greatest tension. The check's own point may be in a solid part."""
    response = design.converged.response
    tension = design.fields.demands(response.points.forces.rows)["tension"]
    return response.at(first_peak(tension * response.voided))


def _typeset(text: str) -> Markup:
    """The console's ASCII with Greek letters, subscripts and powers."""
    if "`" in text:  # a command, to be copied as it is
        return Markup(re.sub(r"`(.*?)`", r"<code>\1</code>", str(escape(text))))
    for plain, sign in _SIGNS.items():
        text = text.replace(plain, sign)
    html = re.sub(r"\b([^\W\d])_(\w{1,3})\b(?<!min)(?<!max)", r"\1<sub>\2</sub>", str(escape(text)))
    html = re.sub(r"\^\((1/\d)\)", r"<sup>\1</sup>", html)
    return Markup(re.sub(r"(?:\^|(?<=\bm)|(?<=\bmm))([234])\b", r"<sup>\1</sup>", html))
