"""One slab, designed three ways, beside the solid slab of the same depth."""

from dataclasses import replace
from typing import TYPE_CHECKING, get_args

from threadpoolctl import threadpool_limits

from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_choice, shown
from bemvoid.design.panel.cautions import PROPOSAL, SCOPE, about_the_answer, about_the_slab
from bemvoid.design.panel.paper_methods import equivalent_method, paper_method, why_not_equivalent, why_not_paper
from bemvoid.design.panel.plate_analysis import plate_response
from bemvoid.design.panel.results import Answer, Answers
from bemvoid.design.panel.slab_plate import natural_frequency
from bemvoid.design.panel.verification import Method
from bemvoid.design.report import summary
from bemvoid.design.section_checks.converged import ConvergedChecks
from bemvoid.fitting import Table, published_table
from bemvoid.plate.stiffness import Mean
from bemvoid.slab import Slab

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike


class Design(Answers):
    """A slab with its answers. In a notebook it shows its utilisations.

    Attributes:
        slab: What was designed.
        equivalent: By the paper's hand calculation on the equivalent solid slab; None where that does not apply.
        paper: By the paper's thin orthotropic plate; None where that does not apply.
        converged: By the slab's own cell, in the shear-flexible plate.
        not_applicable: For each answer that is None, the reason.
        notes: What the answers assume or leave out, in sentences.
        fields: The section's stress under unit forces.
        solid: The converged answer for the same slab without voids; None if it has none itself.
    """

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the converged deflection in plan, and every answer's along the main span.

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
        notes = (*summary.findings(self), SCOPE, PROPOSAL)
        return html_table(title, summary.utilisation_rows(self), header=("", *summary.columns(self)), notes=notes)


def design_slab(slab: Slab, table: Table | None = None, *, mean: Mean = "geometric") -> Design:
    """Analyse and check a slab by the paper's two methods and the converged one.

    Args:
        slab: In N and mm.
        table: The coefficients for the paper's two methods. By default the published ones.
        mean: Which mean of k_x and k_y the paper's plate takes for k_1 and k_xy: "geometric" or "arithmetic".

    Returns:
        The answers that apply, and the converged answer for the solid slab of the same depth.
    """
    if not isinstance(table, Table | None):
        raise InputError(f"table is {shown(table)}; it must be a Table, as Table.load gives")
    require_choice("mean", mean, get_args(Mean))
    checks, source = ConvergedChecks.of(slab), table or published_table()
    reasons = {"equivalent": why_not_equivalent(slab, source), "paper": why_not_paper(slab, source)}
    cell = slab.cell
    with threadpool_limits(limits=1, user_api="blas"):  # threads only slow products as small as the plate's
        converged = _converged_answer(checks)
        paper = paper_method(slab, cell, table, mean).answer(slab) if cell and not reasons["paper"] else None
        solid = _converged_answer(replace(checks, solved=None), replace(slab, void=None)) if cell else None
    return Design(
        slab=slab,
        equivalent=equivalent_method(slab, cell, table).answer(slab) if cell and not reasons["equivalent"] else None,
        paper=paper,
        converged=converged,
        not_applicable={name: reason for name, reason in reasons.items() if reason},
        notes=(*checks.notes, *about_the_slab(slab), *about_the_answer(converged), *_about_the_table(table, paper)),
        fields=checks.stress,
        solid=solid,
    )


def _converged_answer(checks: ConvergedChecks, slab: Slab | None = None) -> Answer:
    """For the checks' own slab, or for another with the same section."""
    slab, stiffnesses = slab or checks.slab, (checks.stiffness, checks.solid_stiffness)
    section = "cell's constants and stress fields" if checks.solved else "checks of the solid section"
    method = Method(
        label=f"the converged {section}, in the shear-flexible plate",
        constants=checks.constants,
        analyse=lambda trial: plate_response(trial, *stiffnesses),
        criteria=checks.criteria,
    )
    return replace(method.answer(slab), frequency=natural_frequency(slab, *stiffnesses))


def _about_the_table(table: Table | None, paper: Answer | None) -> list[str]:
    if table is None or paper is None or table == published_table():
        return []
    return [f"The paper's methods take their coefficients not from its published table, but from {table.label}."]
