"""The slabs that a search describes."""

import itertools
import math
from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

from bemvoid.cell import Voids
from bemvoid.core.errors import InputError
from bemvoid.core.quantities import KN_M2
from bemvoid.design.panel.answers import bar_fit_check
from bemvoid.design.panel.columns import require_columns_fit
from bemvoid.design.report.summary import section_text
from bemvoid.slab import Search, Slab, SolidZone

MOST_CANDIDATES = 100_000


@dataclass(frozen=True)
class Candidate:
    """One slab of a search, with what is known of it.

    Attributes:
        slab: With its sizes and margins.
        utilisation: That of its governing check. Unless `is_exact`, a lower bound from a quick analysis.
        governing: The name of that check; empty if the slab was too heavy to be worth analysing.
        cracks: Whether its largest tension is over the cracking stress; None unless `is_exact`, and
            under a design code.
        is_exact: Whether it had the analysis and checks of `design_slab`.
        column_zones: The solid zones that `design_slab` adds round its columns.
        is_complete: Whether every check of its design code could be made.
    """

    slab: Slab
    utilisation: float = 0.0
    governing: str = ""
    cracks: bool | None = None
    is_exact: bool = False
    column_zones: tuple[SolidZone, ...] = ()
    is_complete: bool = True

    @property
    def built(self) -> Slab:
        """The slab with its `column_zones`."""
        return replace(self.slab, solid=(*self.slab.solid, *self.column_zones)) if self.column_zones else self.slab

    @property
    def checked_by(self) -> str:
        """The checks that decide, in words."""
        return f"the checks to {self.slab.code.title}" if self.slab.code else "the converged checks"

    @property
    def weight(self) -> float:
        """Own weight per area, over the whole slab with its solid parts, MPa."""
        return self.built.mean_weight

    @property
    def diameter(self) -> float | None:
        """The voids' height, mm; None for a solid slab."""
        return round(self.slab.cell.phi * self.slab.thickness, 9) if self.slab.cell else None

    @property
    def pitch(self) -> float | None:
        """Across the voids, mm; None for a solid slab."""
        return self.slab.void.pitch if self.slab.void else None

    def to_dict(self) -> dict[str, Any]:
        """Gather it as `bemvoid size --json` prints it.

        Returns:
            Plain values. A key that holds a quantity ends in its unit.
        """
        return {
            "section": section_text(self.slab),
            "thickness_mm": self.slab.thickness,
            "diameter_mm": self.diameter,
            "pitch_mm": self.pitch,
            "margin_x_mm": self.slab.margins[0],
            "margin_y_mm": self.slab.margins[1],
            "self_weight_kn_m2": self.weight / KN_M2,
            "governing": self.governing,
            "utilisation": self.utilisation,
            "cracks": self.cracks,
        }


def candidates_of(slab: Slab, search: Search) -> tuple[list[Slab], Counter[str]]:
    """Every combination that can be built, and a count of the others by what is wrong with them."""
    lists = (search.thickness, search.diameter, search.pitch, search.margin_x, search.margin_y)
    if not any(lists):
        raise InputError('[search] is empty; give at least one list or range, such as thickness = "225:350:25"')
    _require_sizes_suit(slab, search)
    own = (slab.thickness, None, None, *slab.margins)
    choices: list[list[Any]] = [sorted(set(given)) if given else [kept] for given, kept in zip(lists, own, strict=True)]
    if (count := math.prod(map(len, choices))) > MOST_CANDIDATES:
        raise InputError(f"[search] has {count:,} combinations; use at most {MOST_CANDIDATES:,}")
    slabs, left_out, last = [], Counter[str](), ""
    for thickness, diameter, pitch, margin_x, margin_y in itertools.product(*choices):
        try:
            void = _resized(slab.void, diameter, pitch)
            built = replace(slab, thickness=thickness, void=void, margin_x=margin_x, margin_y=margin_y, search=None)
            require_columns_fit(built)
        except InputError as error:
            left_out["do not fit"] += 1
            last = f". In the last, {error}"
            continue
        if fault := _too_thin(built, search):
            left_out[fault] += 1
        else:
            slabs.append(built)
    if not slabs:
        raise InputError(f"[search] leaves nothing to try: of {count} combinations, {left_out_text(left_out)}{last}")
    return slabs, left_out


def left_out_text(left_out: Counter[str]) -> str:
    return ", ".join(f"{count} {fault}" for fault, count in left_out.items())


def _require_sizes_suit(slab: Slab, search: Search) -> None:
    if slab.cell is None and (bool(search.diameter) != bool(search.pitch)):
        raise InputError("the slab has no [void], so [search] needs both diameter and pitch, or neither")
    if slab.cell and search.diameter and not slab.cell.voids[0].is_round:
        raise InputError("[search] has diameters, but the void is neither a circle nor a sphere; leave them out")


def _resized(void: Voids | None, diameter: float | None, pitch: float | None) -> Voids | None:
    if void is None:
        return Voids(pitch, diameter) if pitch else None
    if diameter:
        void = replace(void, diameter=diameter, width=None, height=None, length=None)
    return replace(void, pitch=pitch) if pitch else void


def _too_thin(slab: Slab, search: Search) -> str | None:
    if (cell := slab.cell) is None:
        return None
    slack = 1e-9 * slab.thickness
    if min(cell.top_flange, cell.bottom_flange) < search.least_flange - slack:
        return "are under least_flange"
    if (fit := bar_fit_check(slab)) and not fit.passes:
        return "have bars that run through the voids"
    return "are under least_web" if min(cell.web, cell.web_x or cell.web) < search.least_web - slack else None
