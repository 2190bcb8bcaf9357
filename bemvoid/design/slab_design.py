"""One slab, designed three ways, beside the solid slab of the same depth."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any, get_args

from threadpoolctl import threadpool_limits

from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_choice, shown
from bemvoid.core.plain_data import plain_data
from bemvoid.core.progress import working_on
from bemvoid.core.quantities import KN, KN_M2, KN_M3, M
from bemvoid.design.code_checks.method import CodeMethod
from bemvoid.design.panel.answers import answer_of
from bemvoid.design.panel.cautions import about_the_answer, about_the_slab, about_the_table, scope_of
from bemvoid.design.panel.margin_search import with_column_zones
from bemvoid.design.panel.methods import ConvergedMethod
from bemvoid.design.panel.paper_methods import (
    EquivalentMethod,
    PaperMethod,
    table_for,
)
from bemvoid.design.panel.results import Answer
from bemvoid.design.report import summary
from bemvoid.design.report.plan import Plan
from bemvoid.design.results import Answers
from bemvoid.design.section_checks.converged import ConvergedChecks
from bemvoid.fitting import Table
from bemvoid.plate.stiffness import Mean
from bemvoid.slab import Slab

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike


class Design(Answers):
    """A slab with the results of each method. In a notebook it shows its utilisations.

    Attributes:
        slab: What was designed, with the solid zones that its columns need.
        equivalent: By the paper's hand calculation on the equivalent solid slab; None where that does not apply.
        paper: By the paper's thin orthotropic plate; None where that does not apply.
        converged: By the slab's own cell, in the shear-flexible plate.
        not_applicable: For each method that is None, the reason.
        notes: What the methods assume or leave out, in sentences.
        fields: The section's stress under unit forces.
        solid: The converged results for the same slab without voids; None if it has none itself.
        warnings: Input that is probably not what was meant, in sentences.
        faults: Why the slab cannot be built, in sentences.
        column_zones: The solid zone that was added round each column. There are none in a solid slab.
        code: By the slab's design code, which then gives the verdict; None if it has no `code`.
    """

    def to_dict(self) -> dict[str, Any]:
        """Gather the design as `bemvoid design --json` prints it.

        Returns:
            Plain values. A key that holds a quantity ends in its unit.
        """
        slab, solid = self.slab, self.solid
        data = {
            "name": slab.name,
            **self.verdict.to_dict(),
            "span_x_mm": slab.span_x,
            "span_y_mm": slab.span_y,
            "thickness_mm": slab.thickness,
            "section": summary.section_text(slab),
            "margin_mm": slab.margin,
            "margin_x_mm": slab.margins[0],
            "margin_y_mm": slab.margins[1],
            "column_zones": [{"x_mm": zone.x, "y_mm": zone.y} for zone in self.column_zones],
            "edges": slab.edges.by_side,
            "phi": slab.cell.phi if slab.cell else 0.0,
            "void_fraction": slab.void_fraction,
            "modulus_mpa": slab.modulus,
            "modulus_source": slab.modulus_source,
            "unit_weight_kn_m3": slab.unit_weight / KN_M3,
            "load_kn_m2": slab.total_load(slab.void_fraction) / KN_M2,
            "mean_load_kn_m2": slab.total_load(slab.share_saved) / KN_M2,
            "self_weight_kn_m2": slab.weight(slab.void_fraction) / KN_M2,
            "mean_self_weight_kn_m2": slab.mean_weight / KN_M2,
            "local_load_kn": slab.local_load / KN,
            "effective_depths_mm": dict(zip("xy", slab.effective_depths, strict=True)),
            "minimum_bar_area_mm2_m": slab.minimum_bar_area * M,
            "frequency_hz": self.converged.frequency,
            "concrete_saved_m3": slab.concrete_saved / M**3,
            "weight_saved_kn": slab.concrete_saved * slab.unit_weight / KN,
            "saved_percent": 100 * slab.share_saved,
            **{name: answer and answer.to_dict() for name, answer in self.answers.items()},
            **({"code": self.code.to_dict()} if self.code else {}),
            "solid": solid and {"self_weight_kn_m2": slab.weight(0) / KN_M2, **solid.to_dict()},
            "not_applicable": self.not_applicable,
            "warnings": [*self.faults, *self.warnings],
            "notes": [*summary.findings(self), *scope_of(slab)],
        }
        return plain_data(data)

    def dxf(self) -> str:
        """Draw the solid zones for CAD.

        Returns:
            The text of a DXF file in mm, with the layers SLAB, SOLID, COLUMNS and DIMENSIONS.
        """
        return Plan.of(self.slab).dxf()

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the converged deflection in plan, and each method's along the main span.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            A figure, for the caller to show or save.
        """
        from bemvoid.design.report.plots import deflection_plot

        return deflection_plot(self, axes=axes, style=style)

    def _repr_html_(self) -> str:
        title = f"Utilisations of {self.slab.name or 'the slab'}: {summary.section_text(self.slab)}"
        notes = (summary.headline(self), *self.faults, *self.warnings, *summary.findings(self), *scope_of(self.slab))
        return html_table(title, summary.utilisation_rows(self), header=("", *summary.columns(self)), notes=notes)


def design_slab(slab: Slab, table: Table | None = None, *, mean: Mean = "geometric") -> Design:
    """Analyse and check a slab by the paper's two methods, the converged one, and its design code if it has one.

    Args:
        slab: In N and mm.
        table: The coefficients for the paper's two methods. By default they are the published ones. At another
            pitch than his, his models are solved at the slab's own.
        mean: Which mean of k_x and k_y the paper's plate takes for k_1 and k_xy: "geometric" or "arithmetic".

    Returns:
        The verdict, the results of each method that applies, and those of the solid slab of the same depth.
    """
    if not isinstance(table, Table | None):
        raise InputError(f"table is {shown(table)}; it must be a Table, as Table.load gives")
    require_choice("mean", mean, get_args(Mean))
    checks = ConvergedChecks.of(slab)
    with threadpool_limits(limits=1, user_api="blas"):  # threads only slow products as small as the plate's
        method, solid = ConvergedMethod(checks), None
        if slab.cell:  # first, so that its plate and the voided one are never factorised together
            solid = answer_of(ConvergedMethod(replace(checks, solved=None)), replace(slab, void=None))
        by_code = CodeMethod(method) if slab.code else None
        with working_on("solid zones round the columns"):
            given, slab = slab, with_column_zones(by_code or method, slab)
        code = by_code.answer(slab) if by_code else None
        converged = answer_of(method, slab)
        table = table or table_for(slab)
        papers, reasons = _paper_answers(slab, table, mean)
    notes = (*checks.notes, *about_the_slab(slab), *about_the_answer(converged))
    zones = slab.solid[len(given.solid) :]
    if code:
        others = {"paper": papers.get("paper"), "converged": converged} if code.across_tubes else {}
        across = {name: each.checks.get("shear_across") for name, each in others.items() if each}
        across_tubes = {**code.across_tubes, **{name: check.utilisation for name, check in across.items() if check}}
        code = replace(code, zones=tuple(zone.extents(slab.spans) for zone in zones), across_tubes=across_tubes)
    return Design(
        slab=slab,
        equivalent=papers.get("equivalent"),
        paper=papers.get("paper"),
        converged=converged,
        not_applicable=reasons,
        notes=(*notes, *about_the_table(table, papers.get("paper"), converged)),
        fields=checks.stress,
        solid=solid,
        warnings=checks.warnings,
        faults=() if code else checks.faults,
        column_zones=zones,
        code=code,
    )


def _paper_answers(slab: Slab, table: Table | None, mean: Mean) -> tuple[dict[str, Answer], dict[str, str]]:
    """By the method's name: the answers of those that apply, and the reason for each of the others."""
    answers, reasons = {}, {}
    for name in ("equivalent", "paper"):
        try:
            method = PaperMethod(slab, table, mean) if name == "paper" else EquivalentMethod(slab, table)
            answers[name] = answer_of(method, slab)
        except InputError as reason:
            reasons[name] = str(reason)
    return answers, reasons
