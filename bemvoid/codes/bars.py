"""Reinforcement, as the `[bars]` table of a slab file gives it."""

import re
from dataclasses import KW_ONLY, dataclass
from typing import Annotated, NamedTuple

from bemvoid.codes import aij
from bemvoid.core.errors import InputError, offer, shown
from bemvoid.core.formats.decoding import plain
from bemvoid.core.numbers import set_fields
from bemvoid.core.quantities import LENGTH, NUMBER, Quantity, Size, SteelStress, check_fields

LAYERS = ("bottom_x", "bottom_y", "top_x", "top_y")
GRADES = (
    *("SD295", "SD295A", "SD295B", "SD345", "SD390", "SD490"),
    *(f"B{number}{ductility}" for number in (400, 450, 500, 550, 600) for ductility in ("", "A", "B", "C")),
)
_BAR_SET = re.compile(r"[dhtøφ⌀]?(\d+(?:\.\d+)?)(?:mm)?[@/-](\d+(?:\.\d+)?)(?:[x×](\d+(?:\.\d+)?))?(?:mm)?")
_Diameter = Annotated[float, Quantity(LENGTH, likely=(4, 60))]


def yield_strength(grade: str) -> float:
    """The number in one of the `GRADES`, MPa."""
    return float(re.sub(r"\D", "", grade))


class Unstated(str):
    """A grade that the user left out. A code that does not know it takes its own usual grade."""


class BarSet(NamedTuple):
    """Equal bars at an equal spacing, which a drawing calls 16@150.

    Attributes:
        diameter: In mm.
        spacing: Centre to centre, mm. For links it is along x.
        spacing_y: For links, along y, mm.
    """

    diameter: float
    spacing: float
    spacing_y: float | None = None

    def __str__(self) -> str:
        return f"{self.diameter:g}@{self.spacing:g}" + (f"x{self.spacing_y:g}" if self.spacing_y else "")


@dataclass(frozen=True)
class Bars:
    """The `[bars]` table of a slab file. The top and the bottom each have a layer in x and a layer in y.

    Args:
        grade: SD295 (also A or B), SD345, SD390 or SD490; or B400 to B600 with its ductility class, such as B500B.
            Under Eurocode 2 the default is B500B.
        cover: From the face to the centres of the outer layer, mm.
        allowable_stress: f_t, MPa. By default the grade's.
        lever_arm: j over the effective depth.
        modular_ratio: n, for the balanced ratio. By default the AIJ rule's.
        diameter: Of the bars, mm. The layer in y then lies this much further in. From D29, f_t is 195 MPa.
        cover_x: From the face to the centres of the bars in x, mm. By default `cover`.
        cover_y: Likewise for the bars in y. By default `cover` plus any `diameter`.
        minimum_ratio: The least area of the bars in each direction, over the gross section's.
        bottom_x: For a design code, the bottom bars that run along x, as "16@150" in mm. If left out, they are chosen.
        bottom_y: Likewise.
        top_x: Likewise.
        top_y: Likewise.
        links: Upright legs against one-way shear, as "10@150", or "10@150x300" for the spacings along x and y.
        punching_links: The diameter of the legs that may be placed round a column, mm. Their rings are chosen.
    """

    grade: str = Unstated("SD295")
    cover: Size = 40.0
    allowable_stress: SteelStress | None = None
    lever_arm: Annotated[float, Quantity(NUMBER, likely=(0.5, 1))] = aij.lever_arm(1.0)
    modular_ratio: Annotated[float, Quantity(NUMBER, likely=(3, 50))] | None = None
    _: KW_ONLY
    diameter: _Diameter | None = None
    cover_x: Size | None = None
    cover_y: Size | None = None
    minimum_ratio: Annotated[float, Quantity(NUMBER, "non-negative", likely=(0.0001, 0.02))] = aij.MINIMUM_BAR_RATIO
    bottom_x: str | None = None
    bottom_y: str | None = None
    top_x: str | None = None
    top_y: str | None = None
    links: str | None = None
    punching_links: _Diameter | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        if self.grade not in GRADES:
            if (grade := re.sub(r"[\s_-]", "", plain(str(self.grade))).upper()) not in GRADES:
                raise InputError(f"grade is {shown(self.grade)}; {offer(grade, GRADES)}")
            set_fields(self, grade=grade)
        for name in (*LAYERS, "links"):
            self.given(name)

    @property
    def covers(self) -> tuple[float, float]:
        """From the face to the centres of the bars in x and in y, mm."""
        return self.cover_x or self.cover, self.cover_y or self.cover + (self.diameter or 0.0)

    def given(self, name: str) -> BarSet | None:
        """Read one set of bars.

        Args:
            name: A layer, such as "bottom_x", or "links".

        Returns:
            Its diameter and spacing, or None if it was left out.
        """
        if (text := getattr(self, name)) is None:
            return None
        parts = _BAR_SET.fullmatch("".join(plain(str(text)).casefold().split()))
        if not parts or (parts[3] and name != "links"):
            raise InputError(f'{name} is {shown(text)}; write the diameter and the spacing in mm, as "16@150"')
        diameter, *spacings = (float(part) for part in parts.groups() if part)
        if not (4 <= diameter <= 60 and all(2 * diameter <= spacing <= 2000 for spacing in spacings)):
            raise InputError(
                f"{name} is {shown(text)}; the diameter must be from 4 to 60 mm, and the spacing from twice that to "
                "2000 mm"
            )
        return BarSet(diameter, spacings[0], spacings[-1] if name == "links" else None)
