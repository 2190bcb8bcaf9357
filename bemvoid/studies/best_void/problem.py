"""What is asked of a void, and whether any shape can meet it."""

import math
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Annotated, ClassVar, Literal, TypeAlias

import numpy as np

from bemvoid.cell import Cell, CellResult
from bemvoid.codes import Concrete
from bemvoid.core.arrays import Floats, Values
from bemvoid.core.errors import InputError, require_between, require_poisson, shown
from bemvoid.core.quantities import (
    AREA,
    KN,
    LENGTH,
    NOT_IN_FILES,
    STRESS,
    Depth,
    Dimension,
    Number,
    Quantity,
    Ratio,
    Size,
    Strength,
    check_fields,
)
from bemvoid.geometry import Tube
from bemvoid.studies.best_void.room import Room

Objective: TypeAlias = Literal["peak_stress", "shear_flexibility", "weight"]
Area = Annotated[float, Quantity(AREA, likely=(1000, 1e8))]
Gap = Annotated[float, Quantity(LENGTH, likely=(2, 5000))]
Moment = Annotated[float, Quantity(Dimension("a moment per width", "kN m/m", KN), "any")]
Shear = Annotated[float, Quantity(Dimension("a force per width", "kN/m"), "any")]

#: Over the thickness: the flange, the web and the radius where none is given; and the least of each that may be asked.
_USUAL_GAP, _USUAL_RADIUS, _THINNEST_GAP, _TIGHTEST_RADIUS = 0.15, 1 / 15, 0.01, 0.002
_WIDEST_PITCH = 10


@dataclass(frozen=True)
class VoidProblem:
    """The `[optimise]` table of a file. Lengths are in mm, and forces in N.

    Args:
        thickness: Of the slab.
        pitch: Centre to centre of the voids.
        area: Of one void, mm². It is the result, and is not given, when the weight is minimised.
        minimise: "peak_stress", the largest tension on the void under `loads`; "shear_flexibility", which is 1/s_y;
            or "weight", which needs `greatest_stress`, `least_s_y` or `least_k_y`.
        loads: Pairs of a moment M_y (N mm/mm, sagging positive) and a shear Q_y (N/mm) that act together.
        least_flange: Concrete above the void, and below it. By default 0.15 of the thickness.
        least_bottom_flange: Concrete below the void, if that differs.
        least_web: Concrete between two voids. By default 0.15 of the thickness.
        least_radius: Of the void's outline. By default the thickness over 15, or less in a small void.
        greatest_stress: A limit on the tension on the void under `loads`, MPa.
        least_k_y: A limit on the bending stiffness across the voids, over the solid slab's.
        least_s_y: A limit on the shear stiffness across the voids, over the solid slab's.
        symmetry: "double", or "single" for a void whose top and bottom may differ, as in a plank.
        reversible: Whether each moment also acts with the opposite sign. A shear always does.
        areas: Areas at which to find the least peak stress too, for the curve of weight against stress; mm².
        poisson: The concrete's Poisson's ratio. It changes s_y, but not the best shape for an area.
        strength: The concrete's f_ck, MPa. Only the estimate of the web's strength uses it. By default 30.
        most_steps: The search stops after this many, and returns its best shape so far.
        start: A convex tube from which the search starts. By default a circle.
        existing: The cell that is to be improved. It supplies the area, flanges and web where they are not given.
        concrete: In place of `strength`.
        files_read: The drawings that were read with the problem's file. A command does not write over them.
    """

    TABLE: ClassVar[str] = "optimise"

    thickness: Depth
    pitch: Size
    _: KW_ONLY
    area: Area | None = None
    minimise: Objective = "peak_stress"
    loads: tuple[tuple[Moment, Shear], ...] = ()
    least_flange: Gap | None = None
    least_bottom_flange: Gap | None = None
    least_web: Gap | None = None
    least_radius: Gap | None = None
    greatest_stress: Annotated[float, Quantity(STRESS, likely=(0.01, 150))] | None = None
    least_k_y: Ratio | None = None
    least_s_y: Ratio | None = None
    symmetry: Literal["double", "single"] = "double"
    reversible: bool = True
    areas: tuple[Area, ...] = ()
    poisson: Number = 0.2
    strength: Strength | None = None
    most_steps: int = 300
    start: Tube | None = field(default=None, metadata=NOT_IN_FILES)
    existing: Cell | None = field(default=None, metadata=NOT_IN_FILES)
    concrete: Concrete | None = field(default=None, metadata=NOT_IN_FILES)
    files_read: tuple[str, ...] = field(default=(), metadata=NOT_IN_FILES)

    def __post_init__(self) -> None:
        check_fields(self)
        require_poisson(self.poisson, "poisson")
        require_between("pitch", self.pitch, 0, _WIDEST_PITCH * self.thickness)
        require_between("the number of areas", len(self.areas), 0, 50)
        for name in ("least_k_y", "least_s_y"):
            if (ratio := getattr(self, name) or 0) >= 1:
                raise InputError(f"{name} is {ratio:g}; it is a ratio to the solid slab's, so it must be below 1")
        if not isinstance(self.reversible, bool | np.bool_):
            raise InputError(f"reversible is {shown(self.reversible)}; it must be true or false")
        if not isinstance(self.start, Tube | None):
            raise InputError(f"start is {shown(self.start)}; it must be a tube, such as an Ellipse or an Outline")

    @cached_property
    def limits(self) -> dict[str, float]:
        """The area, if it is fixed, and the least flanges, web and radius: as given, or by default. In mm."""
        t, cell, usual = self.thickness, self.existing, _USUAL_GAP * self.thickness
        area = None if self.minimise == "weight" else self.area or (cell and cell.void_area)
        return {
            **({"area": area} if area else {}),
            "least_flange": self.least_flange or (cell.top_flange if cell else usual),
            "least_bottom_flange": self.least_bottom_flange
            or self.least_flange
            or (cell.bottom_flange if cell else usual),
            "least_web": self.least_web or (cell.web if cell else usual),
            "least_radius": self.least_radius or min(_USUAL_RADIUS * t, math.sqrt((area or math.inf) / math.pi) / 3),
        }

    @cached_property
    def signed_loads(self) -> Floats:
        """Rows of a moment and a shear: the loads, with each sign that they may have."""
        loads = np.reshape(self.loads, (-1, 2))
        signs = [(moment, shear) for moment in (1, -1)[: 1 + self.reversible] for shear in (1, -1)]
        return np.concatenate([loads * each for each in signs])


def governing(loads: Values) -> Floats:
    """The rows of (moment, shear) that can give the largest stress somewhere: corners of their convex hull."""
    rows, angles = np.reshape(loads, (-1, 2)), np.linspace(0, 2 * math.pi, 128, endpoint=False)
    if not len(rows):
        return rows
    scaled = rows / np.abs(rows).max(axis=0).clip(1e-300)
    return np.unique(rows[(scaled @ [np.cos(angles), np.sin(angles)]).argmax(axis=0)], axis=0)


def peak_stress(problem: VoidProblem, result: CellResult, on_face: bool = False) -> float:
    """The largest tension on the void or the faces, MPa. It is NaN with no loads, and on a void with a sharp corner."""
    if not problem.loads:
        return math.nan
    stress = result.face_stress if on_face else result.void_stress
    along_surface = [unit.yy + unit.zz for unit in (stress(moment=-1.0), stress(shear=1.0))]  # sagging, and shear
    return float((governing(problem.signed_loads) @ along_surface).max())


def room_for(problem: VoidProblem) -> Room:
    """The problem's geometric limits. Raises an `InputError` if it is incomplete, or if no shape can meet them."""
    _require_complete(problem)
    t, limits = problem.thickness, problem.limits
    for name, size in limits.items():
        if name != "area":
            require_between(name, size, t * (_TIGHTEST_RADIUS if name == "least_radius" else _THINNEST_GAP))
    named = {name: f"{name} {size:g}" for name, size in limits.items()}
    top, bottom, radius = limits["least_flange"], limits["least_bottom_flange"], limits["least_radius"]
    flange = named["least_bottom_flange" if bottom > top else "least_flange"]
    if problem.symmetry == "double":
        top = bottom = max(top, bottom)
    height, width = t - top - bottom, problem.pitch - limits["least_web"]
    for size, gap, whole, way in (
        (height, flange, f"thickness {t:g}", "high"),
        (width, named["least_web"], f"pitch {problem.pitch:g}", "wide"),
    ):
        if size <= 0:
            raise conflict(gap, whole, "they leave no room for a void")
        if size < 2 * radius:
            raise conflict(
                named["least_radius"], gap, f"the void can be only {size:g} {way}, which is a radius of {size / 2:g}"
            )
    if area := limits.get("area"):
        smallest, largest = math.pi * radius**2, width * height - (4 - math.pi) * radius**2
        if area < smallest * (1 - 1e-12):
            raise conflict(named["area"], named["least_radius"], f"a circle of that radius has an area of {smallest:g}")
        if area > largest * (1 + 1e-12):
            tighter = flange if height / t <= width / problem.pitch else named["least_web"]
            reason = f"the largest void is {width:g} wide by {height:g} high, and has an area of {largest:g}"
            raise conflict(named["area"], named["least_radius"] if area <= width * height else tighter, reason)
    return Room(problem.pitch / t, width / 2 / t, bottom / t - 0.5, 0.5 - top / t, radius / t, area and area / t**2)


def conflict(one: str, other: str, reason: str) -> InputError:
    return InputError(f"{one} conflicts with {other}: {reason}")


def _require_complete(problem: VoidProblem) -> None:
    if problem.minimise != "weight":
        if "area" not in problem.limits:
            raise InputError(f"missing area; it is fixed while {problem.minimise} is minimised")
    elif problem.area:
        raise InputError("area is given, but it is the result when the weight is minimised; leave it out")
    elif not (problem.greatest_stress or problem.least_s_y or problem.least_k_y):
        raise InputError("to minimise the weight, give greatest_stress, least_s_y or least_k_y")
    if (problem.minimise == "peak_stress" or problem.greatest_stress or problem.areas) and not np.any(problem.loads):
        fault = "the loads are all zero" if problem.loads else "missing loads"
        raise InputError(f"{fault}; the peak stress needs at least one pair of a moment and a shear")
