"""What checking a floor gives."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError
from bemvoid.core.quantities import M
from bemvoid.design.floor.forces import FloorForces
from bemvoid.design.section_checks.limits import Limit
from bemvoid.slab import Slab

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike


@dataclass(frozen=True, eq=False)
class FloorCheck:
    """The converged checks of a floor. Each array has an entry for each row of `forces`, NaN if it was not checked.

    Attributes:
        slab: As given.
        forces: As given.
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
        """Whether every check holds in every row. None if all that were checked hold, but some row was not."""
        if np.any(self.utilisation > 1):
            return False
        return None if np.isnan(self.utilisation).any() else True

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

    def columns(self) -> dict[str, Values]:
        """The results as a table, such as `pandas.DataFrame` takes.

        Returns:
            An array for each heading. A dimensional heading ends in its unit. In a row that was not checked, the
            numbers are NaN and the words are empty.
        """
        names = np.array(list(self.utilisations), dtype=object)
        verdicts = np.select([self.must_be_solid, self.fails_if_solid], ["must be solid", "fails"], "passes")

        def words(texts: Values) -> Values:
            return np.where(np.isnan(self.utilisation), "", texts)

        return {
            "checked_as": words(np.where(self.voided, "voided", "solid")),
            "verdict": words(verdicts),
            "utilisation": self.utilisation,
            "governing": words(names[np.argmax(list(self.utilisations.values()), axis=0)]),
            **self.utilisations,
            "utilisation_if_solid": self.if_solid,
            "tension_mpa": self.tension,
            "cracks": words(np.where(self.cracks, "yes", "no")),
            **{f"{layer}_mm2_per_m": areas * M for layer, areas in self.bar_areas.items()},
        }

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the floor's plan. A point takes the worst of its rows and load cases.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            A figure of the largest utilisation, and of where the slab must be solid.
        """
        from bemvoid.design.floor.plots import floor_plan

        rows = self.forces.is_placed & self.forces.is_complete
        if not rows.any():
            raise InputError("no row has an x and a y, so there is no plan to draw")
        return floor_plan(
            self.forces.x[rows],
            self.forces.y[rows],
            self.utilisation[rows],
            voided=self.if_voided[rows],
            solid=~self.voided[rows],
            hopeless=self.fails_if_solid[rows],
            source=f"Converged checks. Section in mm: {self.slab.section_description}.",
            axes=axes,
            style=style,
        )

    def _repr_html_(self) -> str:
        rows = [(name, self.largest[name], int((each > 1).sum())) for name, each in self.utilisations.items()]
        verdict = {True: "passes", False: "fails", None: "not every row was checked"}[self.passes]
        return html_table(
            f"Converged checks of {len(self.forces)} rows: {verdict}",
            rows,
            header=("check", "largest utilisation", "rows over 1"),
            notes=(f"Section in mm: {self.slab.section_description}.", *self.warnings, *self.notes),
        )
