"""What a design returns, in N and mm. Moments and shears are per width, and sagging moments are positive."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from bemvoid.core.display import html_table
from bemvoid.core.forces import PlacedForces
from bemvoid.design.panel.plate_analysis import Response
from bemvoid.design.section_checks.section_stress import SectionStress
from bemvoid.plate import Peak
from bemvoid.slab import Slab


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
        skipped: The reason for each check that could not be made.
        smallest_margin: If shear fails, the solid margin all round that cures it, if any does; mm.
        tension: The largest principal stress in the concrete, against the cracking stress. It is no part of `passes`.
        response: The forces at every point that was checked.
        smallest_margins: If shear fails, the margins in x and y that cure it, each only as wide as it must be; mm.
        frequency: The converged answer's first natural frequency, with the mass of the own weight; Hz.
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
    def passes(self) -> bool | None:
        """Whether every check holds. None if all that were made hold, but one was skipped."""
        if not all(check.passes for check in self.checks.values()):
            return False
        return None if self.skipped else True

    @property
    def governing(self) -> str:
        """The name of the check with the greatest utilisation."""
        return max(self.checks, key=lambda name: self.checks[name].utilisation)

    @property
    def fails_in_shear(self) -> bool:
        """Whether shear fails along or across the voids."""
        return any(not check.passes for name, check in self.checks.items() if name.startswith("shear"))

    @property
    def cracks(self) -> bool | None:
        """Whether the concrete cracks, so that its uncracked stiffness no longer holds. None without a `tension`."""
        return not self.tension.passes if self.tension else None

    def _repr_html_(self) -> str:
        checks = {**self.checks, "tension, no verdict": self.tension}
        rows = [(name, c.demand, c.limit, c.unit, c.utilisation, c.where) for name, c in checks.items() if c]
        notes = [f"{name} is skipped: {why}." for name, why in self.skipped.items()]
        return html_table(
            f"By {self.method}", rows, header=("", "demand", "limit", "", "utilisation", "at"), notes=notes
        )


@dataclass(frozen=True)
class Answers:
    """All that is found for one slab: what the report and the plots are made from. `Design` describes the fields."""

    slab: Slab
    equivalent: Answer | None
    paper: Answer | None
    converged: Answer
    not_applicable: Mapping[str, str]
    notes: tuple[str, ...]
    fields: SectionStress = field(repr=False, compare=False)
    solid: Answer | None = None

    @property
    def answers(self) -> dict[str, Answer | None]:
        """The three methods' answers, by name."""
        return {"equivalent": self.equivalent, "paper": self.paper, "converged": self.converged}
