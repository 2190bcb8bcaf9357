"""The converged checks of a section: the cell's own constants and stress fields, under any plate forces."""

from collections.abc import Mapping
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
    SectionRules,
    bar_rules,
    solid_shear_rules,
    with_shear_limits,
)
from bemvoid.design.section_checks.limits import Limit, limits_of, stress_limit
from bemvoid.design.section_checks.section_stress import SectionStress
from bemvoid.design.section_checks.shear import (
    ResultantShear,
    combined_shear_rules,
    one_way_shear_rules,
    peak_under_shear_across,
)
from bemvoid.design.section_checks.solid_section import SolidSection
from bemvoid.plate import Stiffness
from bemvoid.slab import Slab
from bemvoid.slab.repeat import DEFAULT_CORNER_RADIUS, groups_of

_ONE_WAY = ("shear_along", "shear_across")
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

    @property
    def limits(self) -> Mapping[str, Limit]:
        """By the check's name: each has a `value`, a `unit` and its `rule` in words."""
        return self.criteria.limits

    @cached_property
    def _usual_limits(self) -> dict[str, Limit]:
        return limits_of(self.slab)

    @property
    def cracking(self) -> Limit:
        """The tension at which the concrete cracks, MPa."""
        return stress_limit(self.slab.limits.cracking, self.slab.service_stresses["cracking"])

    @cached_property
    def criteria(self) -> Criteria:
        """The rules and the limits of every check."""
        slab, quick, usual = self.slab, self.criteria_without_stress, self._usual_limits
        limits = with_shear_limits(slab, usual | {"shear_combined": usual["shear_across"]})
        rules = {**quick.solid.rules, "shear_combined": ResultantShear(slab.lever_arms)}
        solid = replace(quick.solid, limits=limits, rules=rules, stress=SolidSection.of(slab).stress())
        if (voided := quick.voided) is None:
            return Criteria(None, solid, self.cracking)
        # The two shears may have different limits, so both are measured against the one across the voids.
        peak, unit = voided.limits["shear_across"], PlateForces(q_x=1, q_y=1)
        factors = [voided.rules[name].demand(unit) * peak.value / voided.limits[name].value for name in _ONE_WAY]
        both = combined_shear_rules(self.stress, np.array(factors))
        limits = {**usual, **voided.limits, **dict.fromkeys(both, peak)}
        voided = replace(voided, limits=limits, rules={**voided.rules, **both}, stress=self.stress)
        return Criteria(voided, solid, self.cracking)

    @cached_property
    def criteria_without_stress(self) -> Criteria:
        """Only the checks of the bars and of each shear alone, which need no stress fields and are much quicker."""
        slab, solved, bars = self.slab, self.solved, bar_rules(self.slab)
        usual = {name: limit for name, limit in self._usual_limits.items() if not name.startswith("compression")}
        solid = SectionRules(slab, with_shear_limits(slab, usual), solid_shear_rules("j", slab.lever_arms), bars)
        if solved is None:
            return Criteria(None, solid)
        limits = with_shear_limits(slab, usual, peaks=_ONE_WAY if solved.cell.is_closed else ["shear_across"])
        return Criteria(SectionRules(slab, limits, one_way_shear_rules(slab, solved, self._peak_across), bars), solid)

    @property
    def _peak_across(self) -> float:
        assert self.solved
        is_single = len(groups_of(self.solved.cell)) == 1
        return self.solved.void_peak_shear if is_single else peak_under_shear_across(self.stress)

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
        values |= {"void_peak_shear": self._peak_across} if self.solved else {}
        return {name: value for name, value in values.items() if np.isfinite(value)}

    @property
    def faults(self) -> tuple[str, ...]:
        """Why the section cannot be built, in sentences. With any, the slab fails whatever its forces."""
        needed, flange = self.slab.flange_for_bars or (0.0, 0.0)
        if needed <= flange:
            return ()
        return (
            f"The bars in y run through the voids: they reach {needed:g} mm from the face, and a flange is only "
            f"{flange:g} mm thick. Use a smaller void, or a smaller cover_y under [bars].",
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        """Input that is probably not what was meant, in sentences."""
        given, cell = self.slab.limits, self.slab.cell
        if not (cell and given.shear) or given.void_peak or given.mean_shear:
            return ()
        return (
            "shear under [limits] sets two different limits: on the peak stress at a void, and on the mean stress in "
            "a web or in solid slab. To change only one of them, give void_peak or mean_shear instead.",
        )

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
            f"The bars' centres are {cover:g} mm from the face, but a flange is only {flange:g} mm thick. Those "
            "bars must run between the voids.": flange <= cover and not self.faults,
            f"The voids repeat every {cell.pitch:g} mm. The cell is cut through the middle of a web, and not where "
            "the input cuts it.": self.slab.void is not None and cell != self.slab.void.cell(cell.thickness),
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
        return html_table(
            f"Limits of the converged checks: {self.slab.section_description}",
            rows,
            notes=(*self.faults, *self.warnings, *self.notes),
        )
