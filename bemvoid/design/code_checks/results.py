"""What a design code is given, and what it finds. Values are in N and mm, per mm of the slab's width."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from bemvoid.codes import Combination, Comparison, DesignCode, Worked
from bemvoid.codes.worked import five_figures
from bemvoid.core.arrays import Bools
from bemvoid.core.forces import PlacedForces
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN, M
from bemvoid.core.verdict import Verdict
from bemvoid.design.code_checks.reinforcement import Reinforcement
from bemvoid.plate.loads import Extent
from bemvoid.slab import Column

#: For each unit of the rules: the unit that is shown, how many of the first it is, and the ending of its JSON key.
UNITS = {
    "N mm/mm": ("kN m/m", KN, "_knm_m"),
    "N/mm": ("kN/m", 1.0, "_kn_m"),
    "mm2/mm": ("mm2/m", 1 / M, "_mm2_m"),
    "MPa": ("MPa", 1.0, "_mpa"),
    "mm": ("mm", 1.0, "_mm"),
}
#: The checks in the order in which they are listed, each in words. A code may add others.
LABELS = {
    "bending_x": "bending, bars in x",
    "bending_y": "bending, bars in y",
    "shear": "one-way shear",
    "punching": "punching",
    "punching_face": "punching at the column's face",
    "crack_width": "crack width",
    "deflection": "long-term deflection",
    "neutral_axis": "depth of the neutral axis",
    "compression": "compression with axial force",
    "concrete_stress": "concrete stress",
    "sustained_stress": "sustained concrete stress",
    "bar_stress": "bar stress",
    "minimum_bars": "minimum bars",
    "maximum_bars": "maximum bars",
    "bar_spacing": "bar spacing",
    "bar_fit": "bars clear of the voids",
    "solid_zone": "solid slab round a column",
}
#: These are made to be just met, so the headline does not name them as the greatest.
_DETAILING = ("minimum_bars", "bar_spacing", "bar_fit", "solid_zone")


def label_of(name: str) -> str:
    return LABELS.get(name, name.replace("_", " "))


@dataclass(frozen=True, eq=False)
class Loading:
    """A slab's forces under one combination of loads.

    Attributes:
        combination: Its `state` says which checks it serves.
        points: Flat arrays, with x along the voids. Peaks over columns are already averaged.
        voided: For each point, whether the slab has voids there.
        reactions: The force in each whole column, N. NaN where it is not known.
    """

    combination: Combination
    points: PlacedForces
    voided: Bools
    reactions: Sequence[float] = ()


@dataclass(frozen=True, eq=False)
class CodeCheck:
    """One check of a design code, where it governs.

    Attributes:
        comparison: The demand and the limit, each with its working.
        x: The place, mm. NaN if the check has none.
        y: Likewise.
        where: The layer of bars, the section or the column, in words.
        combination: The loads that govern. None if the check needs no load.
    """

    comparison: Comparison
    x: float = float("nan")
    y: float = float("nan")
    where: str = ""
    combination: Combination | None = None

    @cached_property
    def utilisation(self) -> float:
        """The demand over the limit."""
        return float(self.comparison.utilisation)

    @property
    def passes(self) -> bool:
        """Whether the demand is within the limit."""
        return self.utilisation <= 1

    @property
    def clause(self) -> str:
        """Where the code has the rule."""
        demand, limit = self.comparison
        return "; ".join(dict.fromkeys(filter(None, (demand.formula and demand.clause, limit.clause))))

    @property
    def steps(self) -> tuple[Worked, ...]:
        """The working of the demand and then of the limit, each value once."""
        both = (*self.comparison.demand.steps, *self.comparison.limit.steps)
        return tuple({(step.symbol, step.formula, float(step)): step for step in both}.values())

    @property
    def shown(self) -> tuple[float, float, str]:
        """The demand and the limit in an engineer's unit, and that unit."""
        demand, limit = self.comparison
        unit, size, _ = UNITS.get(limit.unit, (limit.unit, 1.0, ""))
        return float(demand) / size, float(limit) / size, unit

    def to_dict(self) -> dict[str, Any]:
        """Gather the check as `--json` prints it.

        Returns:
            Plain values. A key that holds a quantity ends in its unit. `working` is in N and mm.
        """
        (demand, limit, _), ending = self.shown, UNITS.get(self.comparison.limit.unit, ("", 1.0, ""))[2]
        return {
            "utilisation": self.utilisation,
            "passes": self.passes,
            "clause": self.clause,
            f"demand{ending}": demand,
            f"limit{ending}": limit,
            "x_mm": self.x,
            "y_mm": self.y,
            "where": self.where,
            "combination": self.combination and self.combination.name,
            "pattern": (self.combination and self.combination.pattern) or None,
            "working": [_in_one_line(step) for step in self.steps],
            **{kind: [step.clause for step in self.steps if step.standing == kind] for kind in ("ours", "unconfirmed")},
        }


@dataclass(frozen=True, eq=False)
class ColumnChecks:
    """Punching at one column.

    Attributes:
        column: As given.
        force: Its greatest design reaction, N.
        reach: From its faces, how far the slab must be solid, mm. Within it, punching replaces one-way shear.
        position: "interior", "edge" or "corner". Empty if punching was not checked.
        checks: By name. One is "punching".
        links: The links that the checks count on, in words.
        skipped: Why punching was not checked; empty if it was.
    """

    column: Column
    force: float
    reach: float
    position: str = ""
    checks: Mapping[str, CodeCheck] = field(default_factory=dict)
    links: str = ""
    skipped: str = ""

    def to_dict(self) -> dict[str, Any]:
        """Gather it as `--json` prints it.

        Returns:
            Plain values. A key that holds a quantity ends in its unit.
        """
        return {
            "x_mm": self.column.x,
            "y_mm": self.column.y,
            "position": self.position or None,
            "force_kn": self.force / KN,
            "solid_from_face_mm": self.reach,
            "utilisations": {name: check.utilisation for name, check in self.checks.items()},
            "links": self.links or None,
            "skipped": self.skipped or None,
        }


@dataclass(frozen=True, eq=False)
class CodeAnswer:
    """A slab checked to a design code.

    Attributes:
        code: With its nationally determined values.
        bars: The four layers, given or chosen.
        checks: By name, each where it governs.
        skipped: The reason for each check that could not be made. With any, the slab cannot pass.
        layers: The check of bending in each layer of bars.
        columns: Punching at each column.
        loadings: The forces that were checked.
        not_checked: What the design also needs, and is left to the engineer.
        limited_by: Those of them that could overturn a pass, which the headline names too.
        notes: What the checks assume, and what would cure a failure, in sentences.
        moments: For each layer that has one, the plate's greatest moment and the code's own, N mm/mm.
        zones: The solid rectangle round each column, as its extents along x and y, mm.
        smallest_margins: If shear fails at an edge, the solid margins in x and y that cure it, mm.
        across_tubes: The utilisation in shear across the tubes, by the "code" and by other methods.
    """

    code: DesignCode
    bars: Reinforcement
    checks: Mapping[str, CodeCheck]
    skipped: Mapping[str, str]
    layers: Mapping[str, CodeCheck]
    columns: tuple[ColumnChecks, ...]
    loadings: tuple[Loading, ...] = field(repr=False)
    not_checked: tuple[str, ...] = ()
    limited_by: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    moments: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    zones: tuple[tuple[Extent, Extent], ...] = ()
    smallest_margins: tuple[float, float] | None = None
    across_tubes: Mapping[str, float] = field(default_factory=dict)

    @property
    def utilisations(self) -> dict[str, float]:
        """Of each check that was made."""
        return {name: check.utilisation for name, check in self.checks.items()}

    @property
    def strongest_loadings(self) -> Sequence[Loading]:
        """Those that serve shear and punching; or all, if there are none."""
        state = self.code.combinations[0].state
        return [each for each in self.loadings if each.combination.state == state] or self.loadings

    @property
    def verdict(self) -> Verdict:
        """A check that was not made never counts as passed."""
        reasons = (f"The check of {label_of(name)} was not made: {why}." for name, why in self.skipped.items())
        return Verdict(not all(check.passes for check in self.checks.values()), tuple(reasons))

    @property
    def passes(self) -> bool | None:
        """True or False; None if no check fails, but one could not be made."""
        return self.verdict.passes

    @property
    def governing(self) -> str:
        """The name of the check with the greatest utilisation. A rule of detailing governs only if it fails."""
        names = (name for name, check in self.checks.items() if name not in _DETAILING or not check.passes)
        return max(names, key=self.utilisations.__getitem__)

    @property
    def headline(self) -> str:
        """The verdict in one sentence, with what decides it."""
        names, title = [name for name, check in self.checks.items() if not check.passes], self.code.title
        named = ", ".join(
            f"{label_of(name)} ({utilisation_figure(self.checks[name].utilisation)})"
            for name in names or [self.governing]
        )
        limit = f" Not checked: {'; '.join(self.limited_by)}." * bool(self.limited_by)
        return {
            False: f"FAILS {title} on {named}.",
            True: f"PASSES the checks to {title}. The greatest utilisation is in {named}.{limit}",
            None: f"NOT ESTABLISHED to {title}. The checks that were made hold, the greatest being {named}.",
        }[self.passes]

    def to_dict(self) -> dict[str, Any]:
        """Gather the results as `--json` prints them under `code`.

        Returns:
            Plain values. A key that holds a quantity ends in its unit.
        """
        checks, bars = {name: check.to_dict() for name, check in self.checks.items()}, self.bars.to_dict()
        for name in self.skipped.keys() & checks.keys():  # made at some columns only
            checks[name]["passes"] = checks[name]["passes"] and None
        for layer, check in self.layers.items():
            demand, limit, _ = check.shown
            bars[layer] |= {"utilisation": check.utilisation, "demand_knm_m": demand, "limit_knm_m": limit}
        for layer, (plate, own) in self.moments.items():
            bars[layer] |= {"plate_moment_knm_m": plate / KN, "code_moment_knm_m": own / KN}
        margins = self.smallest_margins
        data = {
            "name": self.code.name,
            "title": self.code.title,
            **self.verdict.to_dict(),
            "checks": checks,
            "skipped": self.skipped,
            "bars": bars,
            "columns": [column.to_dict() for column in self.columns],
            "smallest_margin_x_mm": margins and margins[0],
            "smallest_margin_y_mm": margins and margins[1],
            "across_tubes": self.across_tubes or None,
            "combinations": [each._asdict() for each in dict.fromkeys(each.combination for each in self.loadings)],
            "parameters": self.code.parameters,
            "not_checked": self.not_checked,
            "notes": self.notes,
        }
        return plain_data(data)


def utilisation_figure(utilisation: float) -> str:
    """One that fails never reads as 1.00."""
    return f"{utilisation if utilisation <= 1 else max(utilisation, 1.01):.2f}"


def _in_one_line(step: Worked) -> str:
    parts = (step.symbol, step.formula, step.working, f"{five_figures(float(step))} {step.unit}".strip())
    return " = ".join(dict.fromkeys(filter(None, parts)))
