"""What a cracking analysis gives, in N and mm. A result that is not defined is NaN, and `notes` says why."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from bemvoid.cell import Cell
from bemvoid.core.arrays import Floats
from bemvoid.core.display import html_table
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN
from bemvoid.fracture.softening import Softening

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

#: Every output carries this.
ESTIMATE = (
    "this is an estimate for plain concrete, not a design strength, and it changes no verdict. On two published "
    "beams the model is 12 to 34% high, and no test of a voided web was found. Bars, shrinkage and sustained load "
    "are left out"
)
Pattern = Literal["together", "alone"]


@dataclass(frozen=True, eq=False)
class Crack:
    """One crack at the peak load; or where there is no peak, at the greatest load that was reached.

    Attributes:
        path: Rows of (y, z) along the line on which it may open, mm.
        openings: At each of those points, mm.
        length: Of the part that is open, with any notch, mm. It is a whole number of segments.
    """

    path: Floats = field(repr=False)
    openings: Floats = field(repr=False)
    length: float

    @property
    def widest(self) -> float:
        """Its greatest opening, mm."""
        return float(self.openings.max())

    @property
    def mouth(self) -> tuple[float, float]:
        """Where its opening is greatest, as (y, z) in mm. This is usually where it started."""
        y, z = self.path[self.openings.argmax()]
        return float(y), float(z)


@dataclass(frozen=True, eq=False, kw_only=True)
class Cracking:
    """A body loaded until it breaks. Loads are factors on all the loads that were given.

    Attributes:
        softening: The concrete's.
        modulus: Its Young's modulus, MPa.
        first_crack: The load at which the elastic tension first reaches the tensile strength.
        first_crack_at: Where, as (y, z) in mm.
        first_crack_on: "a face", "the void", or such as "void 3".
        first_crack_direction: Which way that crack runs into the concrete, in degrees anticlockwise from y.
        peak: The first maximum of the load.
        cracks: Those that are open at the peak, the widest first.
        loads: From zero to past the peak.
        openings: At each load, where the widest crack is widest at the peak, mm.
        notes: What the results mean, and why any is not defined.
    """

    method: ClassVar[str] = "cohesive crack"
    #: What a load is called, and its unit in output with the ending of its keys.
    _LOAD: ClassVar[tuple[str, str, str]] = "load factor", "", "factor"

    softening: Softening
    modulus: float
    first_crack: float
    first_crack_at: tuple[float, float]
    first_crack_on: str | None
    first_crack_direction: float
    peak: float
    cracks: tuple[Crack, ...]
    loads: Floats = field(repr=False)
    openings: Floats = field(repr=False)
    notes: tuple[str, ...] = field(repr=False)
    _loops: tuple[Floats, ...] = field(repr=False)

    @property
    def reserve(self) -> float:
        """The peak over the load at first cracking."""
        return self.peak / self.first_crack

    def to_dict(self) -> dict[str, Any]:
        """List the results as `bemvoid crack --json` prints them.

        Returns:
            Plain data, whose keys end in their units. What is not defined is None.
        """
        unit = self._LOAD[2]
        cracks = [
            {"length_mm": one.length, "widest_mm": one.widest, "path_mm": one.path, "openings_mm": one.openings}
            for one in self.cracks
        ]
        return plain_data(
            {
                "method": self.method,
                f"first_crack_{unit}": self.first_crack,
                f"peak_{unit}": self.peak,
                "reserve": self.reserve,
                **self._own_data(),
                "first_crack_at_mm": self.first_crack_at,
                "first_crack_on": self.first_crack_on,
                "first_crack_direction_deg": self.first_crack_direction,
                **self.softening.to_dict(),
                "modulus_mpa": self.modulus,
                "cracks": cracks,
                "load_against_opening": {f"load_{unit}": self.loads, "opening_mm": self.openings},
                "notes": self.notes,
            }
        )

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the cracks at the peak, and the load against the opening.

        Args:
            axes: matplotlib axes to draw on: one for each of the two panels, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            The figure.
        """
        from bemvoid.fracture.plots import cracking_figure

        name, unit, _ = self._LOAD
        return cracking_figure(self, self._loops, f"{name.capitalize()}, {unit}".rstrip(", "), axes=axes, style=style)

    def _own_data(self) -> dict[str, object]:
        return {}

    def _repr_html_(self) -> str:
        name, unit, _ = self._LOAD
        rows = [(f"{name} at first cracking", self.first_crack, unit), (f"peak {name}", self.peak, unit)]
        return html_table("Cohesive cracks", [*rows, ("reserve", self.reserve, "")], notes=self.notes)


@dataclass(frozen=True, eq=False, kw_only=True)
class WebCracking(Cracking):
    """A row of voids sheared until it breaks. Loads are the shear across the voids, in N/mm, which is also kN/m.

    Attributes:
        cell: What was solved. Points are measured from its centre.
        lever: The moment at the cell's centre over the shear, mm. It is positive for sagging.
        pattern: "together" if every void cracks as the middle one does, or "alone" if its neighbours stay whole.
        softening, modulus, first_crack, first_crack_at, first_crack_on, first_crack_direction: As for `Cracking`.
        peak, cracks, loads, openings, notes: Likewise.
    """

    _LOAD: ClassVar[tuple[str, str, str]] = "shear", "kN/m", "kn_m"

    cell: Cell
    lever: float
    pattern: Pattern

    @property
    def peak_moment(self) -> float:
        """The moment that goes with the peak shear, N mm/mm."""
        return self.peak * self.lever

    def _own_data(self) -> dict[str, object]:
        return {
            "cell": self.cell.description,
            "lever_mm": self.lever,
            "peak_moment_knm_m": self.peak_moment / KN,
            "pattern": self.pattern if math.isfinite(self.peak) else None,
        }


@dataclass(frozen=True, eq=False)
class ShearMomentCurve:
    """The shears and moments at which a row of voids first cracks, and at which it breaks.

    Attributes:
        cell: What was solved.
        softening: The concrete's.
        modulus: Its Young's modulus, MPa.
        first_crack: Rows of the moment at the cell's centre in N mm/mm, and the shear in N/mm. They run from
            hogging, which is negative, to sagging.
        peak: Likewise, at the same ratios of moment to shear.
        notes: What the results mean, and why any is not defined.
    """

    cell: Cell
    softening: Softening
    modulus: float
    first_crack: Floats
    peak: Floats
    notes: tuple[str, ...] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """List the curves as `bemvoid crack --curve --json` prints them.

        Returns:
            Plain data, whose keys end in their units. What is not defined is None.
        """
        curves = {
            name: {"moment_knm_m": rows[:, 0] / KN, "shear_kn_m": rows[:, 1]}
            for name, rows in (("first_crack", self.first_crack), ("peak", self.peak))
        }
        inputs = {
            "method": Cracking.method,
            "cell": self.cell.description,
            **self.softening.to_dict(),
            "modulus_mpa": self.modulus,
        }
        return plain_data(inputs | curves | {"notes": self.notes})

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the shear against the moment.

        Args:
            axes: matplotlib axes to draw on. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            The figure.
        """
        from bemvoid.fracture.plots import curve_figure

        return curve_figure(self.cell, self.first_crack, self.peak, axes=axes, style=style)
