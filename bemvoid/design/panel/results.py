"""What a design returns, in N and mm. Moments and shears are per width, and sagging moments are positive."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from bemvoid.core.display import html_table
from bemvoid.core.forces import PlacedForces
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN, M
from bemvoid.core.verdict import Verdict
from bemvoid.design.panel.plate_analysis import Response
from bemvoid.plate import Peak


@dataclass(frozen=True)
class Check:
    """One check, at the point of the slab where it governs.

    Attributes:
        demand: What the slab is asked for, in `unit`.
        limit: What it is allowed, in `unit`.
        unit: mm, MPa or per cent.
        formula: Of the demand, in symbols.
        working: The formula with its numbers put in, in N and mm.
        limit_rule: Where the limit comes from.
        at: The point, mm, with its moments (N mm/mm) and shears (N/mm).
        where: That point in words.
    """

    demand: float
    limit: float
    unit: Literal["mm", "MPa", "%"]
    formula: str
    working: str
    limit_rule: str
    at: PlacedForces
    where: str

    @property
    def utilisation(self) -> float:
        """The demand over the limit."""
        return self.demand / self.limit

    @property
    def passes(self) -> bool:
        """Whether the demand is within the limit."""
        return self.demand <= self.limit

    def to_dict(self) -> dict[str, Any]:
        """Gather the check as `--json` prints it.

        Returns:
            Plain values. A key that holds a quantity ends in its unit.
        """
        ending = {"mm": "mm", "MPa": "mpa", "%": "percent"}[self.unit]
        return {
            "utilisation": self.utilisation,
            "passes": self.passes,
            f"demand_{ending}": self.demand,
            f"limit_{ending}": self.limit,
            "x_mm": self.at.x,
            "y_mm": self.at.y,
            "where": self.where,
            "formula": self.formula,
            "working": self.working,
            "limit_rule": self.limit_rule,
        }


@dataclass(frozen=True)
class Answer:
    """One method's results for one slab.

    Attributes:
        method: Which method, and whose coefficients, in words.
        constants: The section's coefficients that it used.
        forces: The size and place of the largest `hogging_x`, `sagging_x`, `hogging_y`, `sagging_y` and, from a
            plate, `twisting` (N mm/mm); and of `shear_x` and `shear_y` (N/mm).
        bar_areas: What the moments need, with twisting, in `top_x`, `bottom_x`, `top_y` and `bottom_y`; mm²/mm.
        checks: By name: `deflection`, and `compression`, `shear` and `bars`, each `_across` and `_along` the voids.
            The converged method adds `shear_combined`, and `shear_at_face` where a face is more stressed than the
            void. `bar_fit` is listed if the bars would run through the tubes.
        skipped: The reason for each check that could not be made.
        smallest_margin: If shear fails, the solid edge width that is needed to pass it, if any is enough; mm.
        tension: The largest principal stress in the concrete, against the cracking stress. It is no part of `passes`.
        response: The forces at every point that was checked.
        smallest_margins: If shear fails, the least solid edge widths in x and in y that pass it; mm.
        frequency: The converged method's first natural frequency, with the mass of the own weight; Hz.
    """

    method: str
    constants: Mapping[str, float]
    forces: Mapping[str, Peak]
    bar_areas: Mapping[str, float]
    checks: Mapping[str, Check]
    skipped: Mapping[str, str]
    smallest_margin: float | None
    tension: Check | None
    response: Response = field(repr=False, compare=False)
    smallest_margins: tuple[float, float] | None = None
    frequency: float | None = None

    @property
    def deflection(self) -> float:
        """The largest, elastic, mm."""
        return self.checks["deflection"].demand

    @property
    def verdict(self) -> Verdict:
        """Whether it passes. A check that was skipped never counts as passed."""
        reasons = (
            f"{name.replace('_', ' ').capitalize()} is not checked: {why}." for name, why in self.skipped.items()
        )
        return Verdict(not all(check.passes for check in self.checks.values()), tuple(reasons))

    @property
    def passes(self) -> bool | None:
        """Whether every check holds. None if all that were made hold, but one was skipped."""
        return self.verdict.passes

    @property
    def governing(self) -> str:
        """The name of the check with the greatest utilisation."""
        return governing_of({name: check.utilisation for name, check in self.checks.items()})

    @property
    def fails_in_shear(self) -> bool:
        """Whether shear fails along or across the voids."""
        return any(not check.passes for name, check in self.checks.items() if name.startswith("shear"))

    @property
    def cracks(self) -> bool | None:
        """Whether the concrete cracks, so that its uncracked stiffness no longer holds. None without a `tension`."""
        return not self.tension.passes if self.tension else None

    def to_dict(self) -> dict[str, Any]:
        """Gather the results as `--json` prints them.

        Returns:
            Plain values. A key that holds a quantity ends in its unit.
        """
        peaks, margins = {name: peak.value for name, peak in self.forces.items()}, self.smallest_margins
        data: dict[str, Any] = {
            "method": self.method,
            "deflection_mm": self.deflection,
            "passes": self.passes,
            "constants": self.constants,
            "moments_knm_m": {name: value / KN for name, value in peaks.items() if not name.startswith("shear")},
            "shears_kn_m": {name: value for name, value in peaks.items() if name.startswith("shear")},
            "bar_areas_mm2_m": {name: area * M for name, area in self.bar_areas.items()},
            "checks": {name: check.to_dict() for name, check in self.checks.items()},
            "skipped": self.skipped,
            "smallest_margin_mm": self.smallest_margin,
            "smallest_margin_x_mm": margins and margins[0],
            "smallest_margin_y_mm": margins and margins[1],
        }
        if self.response.reactions:
            data["reactions_kn"] = {side: force / KN for side, force in self.response.reactions.items()}
        if self.response.columns:
            data["columns"] = [column.to_dict() for column in self.response.columns]
        if self.tension:
            tension = {key: value for key, value in self.tension.to_dict().items() if key != "passes"}
            data |= {"frequency_hz": self.frequency, "cracks": self.cracks, "tension": tension}
        return plain_data(data)

    def _repr_html_(self) -> str:
        checks = {**self.checks, "tension, no verdict": self.tension}
        rows = [(name, c.demand, c.limit, c.unit, c.utilisation, c.where) for name, c in checks.items() if c]
        notes = [f"{name} is skipped: {why}." for name, why in self.skipped.items()]
        return html_table(
            f"By {self.method}", rows, header=("", "demand", "limit", "", "utilisation", "at"), notes=notes
        )


def governing_of(utilisations: Mapping[str, float]) -> str:
    """The check with the greatest utilisation. Both shears together govern only if they add 0.1% to one alone."""
    worst = max(utilisations.values())
    least = worst * 0.999 if worst <= 1 else max(worst * 0.999, 1 + 1e-15)
    alone = {name: value for name, value in utilisations.items() if name != "shear_combined" and value >= least}
    return max(alone or utilisations, key=utilisations.__getitem__)
