"""What checking a floor gives."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Ints, Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN, KN_M2, M
from bemvoid.core.verdict import Verdict
from bemvoid.design.code_checks import CodeAnswer
from bemvoid.design.floor.forces import FloorForces
from bemvoid.design.floor.readings import Reading
from bemvoid.design.report.plan import Plan
from bemvoid.design.section_checks.limits import Limit
from bemvoid.slab import Column, Slab

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike


_NO_VERDICT = Verdict(False, ("No verdict was given.",))


class CaseResult(NamedTuple):
    """One load case.

    Attributes:
        name: As in the table.
        rows: How many it has.
        utilisation: Their largest.
        load: The typical downward load that its forces balance, MPa; NaN if the rows do not show it.
    """

    name: str
    rows: int
    utilisation: float
    load: float


@dataclass(frozen=True, eq=False)
class FloorCheck:
    """The checks of a floor. Each array has an entry for each row of `forces`, NaN if it was not checked.

    Attributes:
        slab: As given.
        forces: As they were checked: the chosen load cases or their sums, with any correction that the warnings name.
        voided: Whether the row was checked as voided slab, and not as solid.
        utilisations: By the names of `design_slab`'s checks. A check holds at 1 or less.
        tension: The largest principal stress in the concrete, MPa. It has no part in the verdict.
        bar_areas: Of `top_x`, `bottom_x`, `top_y` and `bottom_y`, with x along the voids, mm²/mm, before any minimum.
        if_voided: The largest utilisation, were the slab voided there.
        if_solid: The same, were it solid there and the forces unchanged.
        limits: By the check's name, each with a `value`, a `unit` and its `rule` in words.
        loads: By load case, the typical downward load that its forces balance, MPa; NaN if the rows do not show it.
        warnings: Reasons to doubt the forces, or their reading.
        notes: What the section's checks assume.
        verdict: Whether the floor passes, and if that is not established, why.
        readings: The other readings of the table under which the verdict changes.
        code: The design code's checks, if the slab has one. They then give the verdict, `if_voided` and `if_solid`,
            and `utilisations` show the slab before it cracks.
        supports: The floor's columns. The rows over them are left out.
        reactions: By load case, the force in each whole column, N; NaN if the rows do not show it.
        governing: The names of the checks that give the verdict, and for each row the number of its largest.
    """

    method: ClassVar[str] = "converged"

    slab: Slab
    forces: FloorForces
    voided: Bools
    utilisations: Mapping[str, Floats]
    tension: Floats
    bar_areas: Mapping[str, Floats]
    if_voided: Floats
    if_solid: Floats
    limits: Mapping[str, Limit]
    loads: Mapping[str, float]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    _: KW_ONLY
    verdict: Verdict = _NO_VERDICT
    readings: tuple[Reading, ...] = ()
    code: CodeAnswer | None = None
    supports: tuple[Column, ...] = ()
    reactions: Mapping[str, Sequence[float]] = field(default_factory=dict)
    governing: tuple[Sequence[str], Ints] | None = field(default=None, repr=False)

    @cached_property
    def utilisation(self) -> Floats:
        """Each row's largest."""
        return np.where(self.voided, self.if_voided, self.if_solid)

    @property
    def largest(self) -> dict[str, float]:
        """Each check's largest utilisation over the floor."""
        return {name: float(np.nanmax(values)) for name, values in self.utilisations.items()}

    @property
    def passes(self) -> bool | None:
        """Whether every check holds in every row. None if the forces establish neither that nor the opposite."""
        return self.verdict.passes

    @cached_property
    def is_read(self) -> Bools:
        """For each row, whether it has all its forces."""
        return self.forces.is_complete

    @property
    def headline(self) -> str:
        """The verdict in one sentence."""
        if self.passes:
            return self.code.headline if self.code else "PASSES every check in every row."
        if self.passes is None:
            return f"NOT ESTABLISHED: as it was read, the largest utilisation is {self._largest_as_read:.2f}."
        counts = {
            "the slab must be solid in {} of the rows": self.must_be_solid.sum(),
            "{} of the rows fail even if solid": self.fails_if_solid.sum(),
            "{} of the rows could not be read": (~self.is_read).sum(),
        }
        reasons = "; ".join(text.format(count) for text, count in counts.items() if count)
        if self.code and self.code.passes is False:
            return self.code.headline + f" {reasons[:1].upper()}{reasons[1:]}." * bool(reasons)
        return f"FAILS: {reasons or 'the section cannot be built'}."

    @property
    def _largest_as_read(self) -> float:
        return max([float(np.nanmax(self.utilisation)), *(self.code.utilisations.values() if self.code else ())])

    @property
    def scope(self) -> str:
        """What the verdict leaves out, in sentences."""
        left_out = "Deflection is" if self.code and self.supports else "Deflection and punching are"
        return (
            f"{left_out} not checked. {'Away from the columns, each' if self.supports else 'Each'} row is taken as it "
            "stands, so a peak at a point support, a re-entrant corner or a free edge depends on the mesh. "
            "The converged limits are bemvoid's proposal, not a code rule."
        )

    @property
    def cases(self) -> list[CaseResult]:
        """The load cases that were checked."""
        return [
            CaseResult(name, len(rows), float(np.fmax.reduce(self.utilisation[rows])), self.loads[name])
            for name, rows in self.forces.rows_by_case.items()
            if name in self.loads
        ]

    @property
    def must_be_solid(self) -> Bools:
        """For each row, whether it fails with its voids and would hold without them."""
        return (self.utilisation > 1) & (self.if_solid <= 1)

    @property
    def fails_if_solid(self) -> Bools:
        """For each row, whether it fails, and leaving the voids out would not cure that."""
        return (self.utilisation > 1) & (self.if_solid > 1)

    @property
    def cracks(self) -> Bools:
        """For each row, whether its tension is above the cracking stress."""
        return self.tension > self.slab.cracking_stress

    def to_dict(self) -> dict[str, Any]:
        """Gather the results as `bemvoid check --json` prints them.

        Returns:
            Plain data. A dimensional key ends in its unit. The command fills in `out` and `plot`.
        """
        slab, forces = self.slab, self.forces

        def governing(values: Floats) -> dict[str, Any]:
            row = int(np.nanargmax(values))
            place = forces.origin.place(int(forces.row[row]))
            return {"place": place, "x_mm": forces.x[row], "y_mm": forces.y[row], "case": forces.case[row]}

        return plain_data(
            {
                "name": slab.name,
                "method": self.method,
                **self.verdict.to_dict(),
                "other_readings": [each._asdict() for each in self.readings],
                "code": self.code and self.code.to_dict(),
                "columns": [
                    {
                        "x_mm": column.x,
                        "y_mm": column.y,
                        "force_kn": {case: own[at] / KN for case, own in self.reactions.items()},
                    }
                    for at, column in enumerate(self.supports)
                ],
                "column_zones": [{"x_mm": x, "y_mm": y} for x, y in (self.code.zones if self.code else ())],
                "rows": len(forces),
                "utilisation": self.largest,
                "governing": {name: governing(values) for name, values in self.utilisations.items()},
                "bad_rows": (~self.is_read).sum(),
                "rows_left_out": (self.is_read & np.isnan(self.utilisation)).sum(),
                "rows_that_must_be_solid": self.must_be_solid.sum(),
                "rows_that_fail_if_solid": self.fails_if_solid.sum(),
                "tension_mpa": np.nanmax(self.tension),
                "cracking_stress_mpa": slab.cracking_stress,
                "cracks": self.cracks.any(),
                "bar_areas_mm2_per_m": {layer: np.nanmax(areas) * M for layer, areas in self.bar_areas.items()},
                "cases": [
                    {"case": name, "rows": count, "utilisation": largest, "load_kn_m2": load / KN_M2}
                    for name, count, largest, load in self.cases
                ],
                "section": slab.section_description,
                "thickness_mm": slab.thickness,
                "modulus_mpa": slab.modulus,
                "modulus_source": slab.modulus_source,
                "signs": forces.origin.signs,
                "warnings": self.warnings,
                "notes": (*self.notes, self.scope),
                "out": None,
                "plot": None,
            }
        )

    def columns(self, rows: Ints | None = None) -> dict[str, Values]:
        """The results as a table, such as `pandas.DataFrame` takes.

        Args:
            rows: The numbers of the rows that are wanted. By default all.

        Returns:
            An array for each heading. A dimensional heading ends in its unit. In a row that was not checked, the
            numbers are NaN and the words are empty.
        """
        at = slice(None) if rows is None else rows
        utilisation, if_solid, tension = self.utilisation[at], self.if_solid[at], self.tension[at]
        each = {name: values[at] for name, values in self.utilisations.items()}
        names, numbers = self.governing or (list(each), np.argmax(list(self.utilisations.values()), axis=0))

        def words(choices: Sequence[str], numbers: Values) -> Values:
            return np.array([*choices, ""], dtype=object)[np.where(np.isnan(utilisation), -1, numbers)]

        return {
            "checked_as": np.where(
                self.is_read[at] & np.isnan(utilisation), "left out", words(("solid", "voided"), self.voided[at])
            ),
            "verdict": words(("passes", "must be solid", "fails"), (utilisation > 1) * (1 + (if_solid > 1))),
            "utilisation": utilisation,
            "governing": words(names, numbers[at]),
            **({"code": words([self.code.code.name], 0)} if self.code else {}),
            **each,
            "utilisation_if_solid": if_solid,
            "tension_mpa": tension,
            "cracks": words(("no", "yes"), tension > self.slab.cracking_stress),
            **{f"{layer}_mm2_per_m": areas[at] * M for layer, areas in self.bar_areas.items()},
        }

    @property
    def plan(self) -> Plan:
        """The box round the rows, the columns, and the solid zones that the code needs round them."""
        if not (rows := self.forces.is_placed).any():
            raise InputError("no row has an x and a y, so there is no plan to draw")
        zones = self.code.zones if self.code and self.slab.cell else ()
        return Plan.round(self.forces.x[rows], self.forces.y[rows], zones, self.supports)

    def dxf(self) -> str:
        """Draw the solid zones round the columns for CAD.

        Returns:
            The text of a DXF file in mm, with the layers SLAB, SOLID, COLUMNS and DIMENSIONS.
        """
        if not (self.code and self.supports):
            raise InputError(
                "solid zones are drawn round columns, so the slab needs a [code] table and the floor its columns"
            )
        return self.plan.dxf()

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the floor's plan. A point takes the worst of its rows and load cases.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            A figure of the largest utilisation, and of where the slab must be solid.
        """
        from bemvoid.design.floor.plots import floor_plan

        rows = self.forces.is_placed & np.isfinite(self.utilisation)
        if not rows.any():
            raise InputError("no row has an x and a y, so there is no plan to draw")
        title = self.code.code.title if self.code else "Converged checks"
        return floor_plan(
            self.forces.x[rows],
            self.forces.y[rows],
            self.utilisation[rows],
            voided=self.if_voided[rows],
            solid=~self.voided[rows],
            hopeless=self.fails_if_solid[rows],
            source=f"{title}. Section in mm: {self.slab.section_description}.",
            axes=axes,
            style=style,
        )

    def _repr_html_(self) -> str:
        rows = [(name, self.largest[name], int((each > 1).sum())) for name, each in self.utilisations.items()]
        return html_table(
            f"Converged checks of {len(self.forces)} rows. {self.headline}",
            rows,
            header=("check", "largest utilisation", "rows over 1"),
            notes=(
                *self.verdict.not_established,
                f"Section in mm: {self.slab.section_description}.",
                *self.warnings,
                *self.notes,
            ),
        )
