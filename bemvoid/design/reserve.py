"""What a slab's web carries once it has cracked. It is an estimate for plain concrete, and no part of any verdict."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from bemvoid.cell import Cell
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, shown
from bemvoid.core.forces import PlacedForces
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN
from bemvoid.design.results import Answers
from bemvoid.fracture import ShearMomentCurve, Softening, WebCracking, crack_cell, shear_moment_curve
from bemvoid.fracture.specimen import SEGMENTS
from bemvoid.slab import Slab
from bemvoid.slab.repeat import DEFAULT_CORNER_RADIUS

#: Of the points whose shear is at least this share of the greatest, the one with the greatest moment governs.
_NEARLY = 0.99


def crack_slab(
    slab: Slab,
    softening: Softening | None = None,
    lever: float = 0.0,
    *,
    segments: int = SEGMENTS,
    progress: bool = False,
) -> WebCracking:
    """Shear a slab's tubes across their length, until its plain concrete breaks. Its spans and loads play no part.

    Args:
        slab: Gives the section and the concrete. Sharp corners are rounded as `design_slab` rounds them.
        softening: By default, `Softening.of_concrete(slab.concrete)`.
        lever, segments, progress: As for `bemvoid.fracture.crack_cell`.

    Returns:
        The shears at first cracking and at the first peak, in N/mm, and the cracks.
    """
    cell, softening, notes = _web_of(slab, softening)
    poisson = slab.concrete.poisson
    web = crack_cell(cell, softening, slab.modulus, lever, poisson=poisson, segments=segments, progress=progress)
    return replace(web, notes=(*notes, *web.notes))


def slab_shear_moment_curve(
    slab: Slab, softening: Softening | None = None, *, segments: int = SEGMENTS, progress: bool = False
) -> ShearMomentCurve:
    """Find how a moment lowers the shear at which a slab's web first cracks, and at which it breaks.

    Args:
        slab, softening, segments, progress: As for `crack_slab`.

    Returns:
        The two curves, from hogging to sagging.
    """
    cell, softening, notes = _web_of(slab, softening)
    poisson = slab.concrete.poisson
    curve = shear_moment_curve(cell, softening, slab.modulus, poisson=poisson, segments=segments, progress=progress)
    return replace(curve, notes=(*notes, *curve.notes))


@dataclass(frozen=True, eq=False)
class WebReserve:
    """A slab's web where the shear across the voids is greatest, under the loads as given, with no load factors.

    Attributes:
        at: That point, mm, with its forces.
        shear_alone: The web under shear and no moment.
        with_moment: The web under the shear and the moment that act there. Having no bars, it usually breaks in
            bending.
    """

    at: PlacedForces
    shear_alone: WebCracking
    with_moment: WebCracking

    @property
    def shear(self) -> float:
        """The size of the shear across the voids there, N/mm."""
        return abs(float(self.at.shear_y))

    @property
    def heading(self) -> str:
        """The point and its forces, in a sentence."""
        return (
            f"At ({self.at.x:.0f}, {self.at.y:.0f}) mm the shear across the voids is greatest: "
            f"{self.shear:.4g} kN/m, with a moment of {self.at.moment_y / KN:z.4g} kN m/m. The loads are not factored."
        )

    @property
    def table(self) -> list[tuple[str, ...]]:
        """A header and two rows of text, for printing."""
        rows: list[tuple[str, ...]] = [("", "first crack, kN/m", "load factor", "peak, kN/m", "load factor")]
        for name, web in self._webs.items():
            numbers = (web.first_crack, web.first_crack / self.shear, web.peak, web.peak / self.shear)
            rows.append(
                (
                    name.replace("_", " "),
                    *("not defined" if math.isnan(x) else f"{x:#.3g}".rstrip(".") for x in numbers),
                )
            )
        return rows

    @property
    def notes(self) -> tuple[str, ...]:
        """What the results mean, and why any is not defined."""
        shared = [note for note in self.shear_alone.notes if note in self.with_moment.notes]
        own = [
            f"{name.replace('_', ' ')}: {note}"
            for name, web in self._webs.items()
            for note in web.notes
            if note not in shared
        ]
        bars = "with the moment, it is usually the flange that breaks, because the bars that carry it are left out"
        return *own, bars, *shared

    def to_dict(self) -> dict[str, Any]:
        """List the results as `bemvoid design --reserve --json` prints them.

        Returns:
            Plain data, whose keys end in their units. What is not defined is None.
        """
        webs = {
            name: {
                "first_crack_kn_m": web.first_crack,
                "first_crack_factor": web.first_crack / self.shear,
                "peak_kn_m": web.peak,
                "peak_factor": web.peak / self.shear,
            }
            for name, web in self._webs.items()
        }
        place = {"x_mm": self.at.x, "y_mm": self.at.y, "shear_kn_m": self.shear, "moment_knm_m": self.at.moment_y / KN}
        material = self.shear_alone.softening.to_dict()
        return plain_data({"method": WebCracking.method, **place, **webs, **material, "notes": self.notes})

    @property
    def _webs(self) -> dict[str, WebCracking]:
        return {"shear_alone": self.shear_alone, "with_moment": self.with_moment}

    def _repr_html_(self) -> str:
        header, *rows = self.table
        return html_table(f"The web's reserve. {self.heading}", rows, header=header, notes=self.notes)


def web_reserve(design: Answers, softening: Softening | None = None, *, progress: bool = False) -> WebReserve:
    """Estimate what the web of a designed slab carries, against the converged forces where its shear is greatest.

    Args:
        design: From `design_slab`.
        softening: By default, `Softening.of_concrete` for the slab's concrete.
        progress: Whether to show a progress bar on a terminal.

    Returns:
        The shears at first cracking and at the first peak, with the moment and without it.

    Raises:
        InputError: for a solid slab, closed voids, a liner, or no shear across the voids.
    """
    if not isinstance(design, Answers):
        raise InputError(f"design is {shown(design)}; it must be what design_slab returns")
    _web_of(design.slab, softening)
    response = design.converged.response
    shears, moments = np.abs(response.points.shear_y) * response.voided, response.points.moment_y
    if shears.max() <= 1e-6 * np.abs(response.points.shear_x).max():
        raise InputError("the slab has no shear across its voids, so its web has no reserve to find")
    at = response.at(int(np.where(shears >= _NEARLY * shears.max(), np.abs(moments), -1).round(3).argmax()))
    levers = 0.0, float(at.moment_y / abs(at.shear_y))
    return WebReserve(at, *(crack_slab(design.slab, softening, lever, progress=progress) for lever in levers))


def _web_of(slab: Slab, softening: Softening | None) -> tuple[Cell, Softening, list[str]]:
    if not isinstance(slab, Slab):
        raise InputError(f"slab is {shown(slab)}; it must be a Slab")
    if slab.cell is None:
        raise InputError("the slab is solid, so it has no web to crack; give it a [void]")
    rounded = f"the void's sharp corners are rounded to {DEFAULT_CORNER_RADIUS:g} mm. Give the real corner_radius"
    softening = Softening.of_concrete(slab.concrete) if softening is None else softening
    return slab.cell.rounded(DEFAULT_CORNER_RADIUS), softening, [rounded] * bool(slab.cell.corners)
