"""The converged checks of a section: the cell's own constants and stress fields, under any plate forces."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bemvoid.cell import CellResult, solve_cell
from bemvoid.core.arrays import Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, shown
from bemvoid.core.forces import PlateForces
from bemvoid.design.section_checks.criteria import (
    Criteria,
    Demands,
    Rule,
    SectionRules,
    bar_rules,
    solid_shear_rules,
)
from bemvoid.design.section_checks.limits import Limit, limits_of, stress_limit
from bemvoid.design.section_checks.section_stress import SectionStress
from bemvoid.design.section_checks.solid_section import SolidSection
from bemvoid.plate import Stiffness
from bemvoid.slab import Slab

#: A void's sharp corners are rounded to this, in mm: about the radius of coarse aggregate.
DEFAULT_CORNER_RADIUS = 10.0
_CONSTANTS = (
    *("k_x", "k_y", "alpha", "beta", "d11", "d12", "d22", "d66", "s_x", "s_y"),
    *("void_peak_shear", "void_peak_shear_x"),
)


@dataclass(frozen=True, eq=False)
class ConvergedChecks:
    """The checks that `design`, `size` and `check` share. Make them with `ConvergedChecks.of(slab)`.

    Attributes:
        slab: Gives the section, the materials and the limits. Its spans, supports and loads play no part.
        solved: Its cell, with any sharp corners rounded; None if the slab is solid.

    Example:
        >>> checks = ConvergedChecks.of(slab)
        >>> checks.evaluate(PlateForces(m_y=[-30e3, 10e3], q_y=[25, 0])).utilisations["shear_across"]
    """

    slab: Slab
    solved: CellResult | None

    @classmethod
    def of(cls, slab: Slab) -> "ConvergedChecks":
        """Solve a slab's cell.

        Args:
            slab: Voided or solid.

        Returns:
            Its checks.
        """
        if not isinstance(slab, Slab):
            raise InputError(f"slab is {shown(slab)}; it must be a Slab")
        cell = slab.cell and slab.cell.rounded(DEFAULT_CORNER_RADIUS)
        return cls(slab, solve_cell(cell, poisson=slab.concrete.poisson) if cell else None)

    def evaluate(self, forces: PlateForces, voided: Values = True) -> Demands:
        """Check the section under any number of sets of forces. Time and memory grow in proportion to their number.

        Args:
            forces: In N and mm.
            voided: False where the slab is solid: one value, or an array that broadcasts with the forces.

        Returns:
            Each check's demand and utilisation, the largest tension, and the bar areas.
        """
        return self.criteria.evaluate(forces, np.asarray(voided, dtype=bool))

    @cached_property
    def limits(self) -> dict[str, Limit]:
        """By the check's name: each has a `value`, a `unit` and its `rule` in words."""
        return limits_of(self.slab)

    @property
    def cracking(self) -> Limit:
        """The tension at which the concrete cracks, MPa."""
        return stress_limit(self.slab.limits.cracking, self.slab.service_stresses["cracking"])

    @cached_property
    def criteria(self) -> Criteria:
        """The limits with the rules."""
        plain = self.criteria_without_stress
        voided = plain.voided and replace(plain.voided, stress=self.stress)
        return Criteria(
            self.limits, voided, replace(plain.solid, stress=SolidSection.of(self.slab).stress()), self.cracking
        )

    @cached_property
    def criteria_without_stress(self) -> Criteria:
        """Only the checks of shear and bars, which need no stress fields and are much quicker."""
        slab, solved, bars = self.slab, self.solved, bar_rules(self.slab)
        return Criteria(
            {name: limit for name, limit in self.limits.items() if not name.startswith("compression")},
            SectionRules(slab, _shear_rules(slab, solved) | bars) if solved else None,
            SectionRules(slab, solid_shear_rules("j", slab.lever_arms) | bars),
        )

    @cached_property
    def stress(self) -> SectionStress:
        """The section's stress under unit forces: the voided section's, if there is one."""
        return SectionStress.of(self.solved) if self.solved else SolidSection.of(self.slab).stress()

    @cached_property
    def solid_stiffness(self) -> Stiffness:
        """Of the plate where it has no voids, N and mm."""
        return SolidSection.of(self.slab).stiffness(self.slab.modulus, self.slab.concrete.poisson)

    @cached_property
    def stiffness(self) -> Stiffness:
        """Of the voided plate when it is free to stretch, N and mm."""
        if self.solved is None:
            return self.solid_stiffness
        matrices = self.solved.matrices(self.slab.modulus)
        bending, shear = matrices.D_free, matrices.S
        return Stiffness(bending[0, 0], bending[0, 1], bending[1, 1], bending[2, 2], shear[0, 0], shear[1, 1])

    @property
    def constants(self) -> dict[str, float]:
        """The cell's constants that the plate and the checks use, and α and β. Those not defined are left out."""
        values = {name: float(getattr(self.solved, name)) for name in _CONSTANTS} if self.solved else {}
        return {name: value for name, value in values.items() if np.isfinite(value)}

    @property
    def notes(self) -> tuple[str, ...]:
        """What the section's checks assume or leave out, in sentences."""
        cell, cover = self.slab.cell, max(self.slab.bars.covers)
        if cell is None or self.solved is None:
            return ()
        flange, tightest = (
            min(cell.top_flange, cell.bottom_flange),
            min(v.tightest_radius for v in self.solved.cell.voids),
        )
        less = f" (the tightest is {tightest:.2g} mm)" if tightest < 0.99 * DEFAULT_CORNER_RADIUS else ""
        cautions = {
            f"The void has sharp corners, at which elastic stress has no limit. They are taken as rounded to a default "
            f"radius of {DEFAULT_CORNER_RADIUS:g} mm{less}. The stresses depend on it, so give the real "
            "corner_radius.": bool(cell.corners),
            f"The bars' centres are {cover:g} mm from the face, but a flange is only {flange:g} mm thick.": (
                flange <= cover
            ),
            "The liner is taken as fully bonded. Its weight is left out and its stress is not checked.": cell.liner,
            "The topping is taken as bonded and as carrying its share of every load, own weight too. It has the base "
            "concrete's unit weight and limits, and the shear on its bond is not checked.": cell.topping,
        }
        own = (f"{note.rstrip('.')}." for note in self.solved.notes)
        return (
            *(self.slab.void.notes if self.slab.void else ()),
            *own,
            *(text for text, applies in cautions.items() if applies),
        )

    def _repr_html_(self) -> str:
        rows = [(name, *limit) for name, limit in {**self.limits, "cracking": self.cracking}.items()]
        return html_table(f"Limits of the converged checks: {self.slab.section_description}", rows, notes=self.notes)


def _shear_rules(slab: Slab, solved: CellResult) -> dict[str, Rule]:
    """Across a void, its peak principal stress under that shear alone. Along a tube, the AIJ rule on its web."""
    cell, t = solved.cell, slab.thickness

    def at_void(peak: str, axis: str) -> Rule:
        symbols = {peak: getattr(solved, peak), "t": t}
        return Rule(f"{{{peak}}} * |{{Q_{axis}}}| / {{t}}", f"q_{axis}", symbols[peak] / t, symbols)

    if cell.is_closed:
        along = at_void("void_peak_shear_x", "x")
    else:
        arm, web = slab.lever_arms[0], cell.pitch - cell.void_width
        symbols = {"p": cell.pitch, "j": arm, "web": web}
        along = Rule("|{Q_x}| * {p} / ({j} * {web})", "q_x", cell.pitch / (arm * web), symbols)
    return {"shear_across": at_void("void_peak_shear", "y"), "shear_along": along}
