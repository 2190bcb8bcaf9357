"""What a search found."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from bemvoid.core.display import html_table
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN_M2
from bemvoid.core.verdict import Verdict
from bemvoid.design.code_checks import text
from bemvoid.design.code_checks.results import label_of
from bemvoid.design.panel.cautions import PROPOSAL, SCOPE
from bemvoid.design.report import summary
from bemvoid.design.sizing.candidates import Candidate
from bemvoid.design.slab_design import Design, design_slab
from bemvoid.fitting import published_table
from bemvoid.slab import Slab

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

HEADER = ("thickness", "diameter", "pitch", "margin_x", "margin_y", "kN/m2", "governing check", "utilisation")


@dataclass(frozen=True)
class Sizing:
    """What a search found: by the slab's design code if it has one, or else by the converged checks.

    Attributes:
        passing: The lightest slab that passes, then the runners-up, each of another section. Empty if none passes.
        nearest: If none passes, the one with the least governing utilisation; else None.
        candidates: Every slab that could be built, with what the search had to find out about it.
        notes: What was left out, and where a wider search might do better, in sentences.
    """

    passing: tuple[Candidate, ...]
    nearest: Candidate | None
    candidates: tuple[Candidate, ...]
    notes: tuple[str, ...]

    @property
    def slab(self) -> Slab | None:
        """The lightest slab that passes every check that could be made, or None."""
        return self.passing[0].slab if self.passing else None

    @property
    def verdict(self) -> Verdict:
        """That of `design_slab` for that slab. It fails if no slab passes."""
        return self._design.verdict if self._design else Verdict(fails=True)

    @property
    def passes(self) -> bool | None:
        """True or False; None if a check could not be made, and `verdict.not_established` then says why."""
        return self.verdict.passes

    @property
    def warnings(self) -> tuple[str, ...]:
        """Input that is probably not what was meant, in sentences."""
        return self._design.warnings if self._design else ()

    @property
    def all_notes(self) -> list[str]:
        """The notes on the lightest slab, then `notes`, then the scope of the checks."""
        if self._listed[0].slab.code:
            return [*(text.sentences(self._design.code) if self._design and self._design.code else ()), *self.notes]
        tension = self._design.converged.tension if self._design else None
        cracking = [summary.cracking_text(tension)] if tension and not tension.passes else []
        return [*cracking, *(self._design.notes if self._design else ()), *self.notes, f"{SCOPE} {PROPOSAL}"]

    @property
    def headline(self) -> list[str]:
        """The verdict, then the lightest slab's section, margins and weight, as lines of text."""
        count, checks = f"{len(self.candidates):,} slabs", self._listed[0].checked_by
        if not self.passing:
            return [f"None of the {count} passes {checks}. This one comes nearest:"]
        best = self.passing[0].built
        verdict = f"The lightest of {count} that passes {checks}:"
        if not self.passes:
            verdict = f"{self.verdict.word}. The lightest of {count} that passes the checks that were made:"
        saving = f", {best.share_saved:.1%} less than the solid slab of that depth" * bool(best.cell)
        return [
            verdict,
            summary.section_text(best),
            *[summary.margins_text(best.margins)] * bool(best.cell),
            f"mean own weight {best.mean_weight / KN_M2:.2f} kN/m2{saving}",
        ]

    @property
    def rows(self) -> list[tuple[str, ...]]:
        """The slabs that pass, or the nearest, as text: five sizes in mm, the weight, and the governing check."""
        return [_row(each) for each in self._listed]

    def to_dict(self) -> dict[str, Any]:
        """Gather the search as `bemvoid size --json` prints it.

        Returns:
            Plain values. A key that holds a quantity ends in its unit.
        """
        slab, (first, *others) = self._listed[0].slab, (each.to_dict() for each in self._listed)
        data = {
            "name": slab.name,
            "method": slab.code.name if slab.code else "converged",
            **self.verdict.to_dict(),
            **(first if self.passing else dict.fromkeys(first)),
            "runners_up": others,
            "nearest": None if self.passing else first,
            "candidates": len(self.candidates),
            "modulus_mpa": slab.modulus,
            "modulus_source": slab.modulus_source,
            "warnings": self.warnings,
            "notes": self.all_notes,
        }
        return plain_data(data)

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw every candidate's own weight against its depth.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            A figure, for the caller to show or save.
        """
        from bemvoid.design.sizing.plots import weight_against_depth

        return weight_against_depth(self.candidates, self.passing, axes=axes, style=style)

    def _repr_html_(self) -> str:
        notes = (*self.verdict.not_established, *self.warnings, *self.notes, "Sizes are in mm.")
        return html_table(self.headline[0], self.rows, header=HEADER, notes=notes)

    @cached_property
    def _design(self) -> Design | None:
        """The paper's methods play no part in a search, so his models are not solved at this pitch."""
        return design_slab(self.slab, published_table()) if self.slab else None

    @property
    def _listed(self) -> list[Candidate]:
        return [each for each in self.passing or (self.nearest,) if each]


def _row(candidate: Candidate) -> tuple[str, ...]:
    slab = candidate.slab
    sizes = (slab.thickness, candidate.diameter, candidate.pitch, *(slab.margins if slab.cell else (None, None)))
    passes, name = candidate.utilisation <= 1, candidate.governing
    label = label_of(name) if slab.code else summary.check_label(name, slab.cell is not None)
    return (
        *("-" if size is None else f"{size:g}" for size in sizes),
        f"{candidate.weight / KN_M2:.3f}",
        label + (" (cracks)" if candidate.cracks else ""),
        f"{candidate.utilisation if passes else max(candidate.utilisation, 1.001):.3f}",
    )
