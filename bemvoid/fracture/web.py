"""What the web between tubes carries: a row of voids under shear and moment, until it breaks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, ClassVar

import numpy as np

from bemvoid.cell import Cell, CellResult
from bemvoid.core.arrays import Values
from bemvoid.core.errors import InputError, require_between, require_choice, require_count, require_poisson, shown
from bemvoid.core.progress import with_progress
from bemvoid.core.quantities import LENGTH, Modulus, Quantity
from bemvoid.fracture.periodic import Row
from bemvoid.fracture.reading import checked_inputs, first_crack_of, given_paths, peak_of
from bemvoid.fracture.results import ESTIMATE, Pattern, ShearMomentCurve, WebCracking
from bemvoid.fracture.search import Search
from bemvoid.fracture.softening import Softening, require_likely
from bemvoid.fracture.specimen import FOLLOWED_TO, SEGMENTS, Trial

_Thickness = Annotated[float, Quantity(LENGTH, likely=(40, 20_000))]
#: A face's crack belongs to the void's flange within this share of the void's width from its side.
_BESIDE_VOID = 0.15
#: The least pitch over the thickness. The sums over a denser row would overflow.
_DENSEST = 0.05
_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) / 2
_UNSYMMETRIC = "the cell is not symmetric"


def crack_cell(
    cell: Cell,
    softening: Softening,
    modulus: float,
    lever: float = 0.0,
    *,
    poisson: float = 0.2,
    paths: Sequence[Values] | None = None,
    pattern: Pattern | None = None,
    segments: int = SEGMENTS,
    progress: bool = False,
) -> WebCracking:
    """Shear an endless row of tubes across its voids, in plane strain, until its plain concrete breaks.

    The cracks start from the voids and from the faces over and under them. Their weakest paths are searched for. The
    result is an estimate and not a design strength.

    Args:
        cell: In mm, with tubes of any outline and no liner.
        softening: The concrete's tensile strength and fracture energy.
        modulus: Its Young's modulus, MPa.
        lever: The moment at the cell's centre over the shear, mm. It is positive for sagging.
        poisson: Poisson's ratio.
        paths: Lines for the cracks, in place of the search. Each is two or more points (y, z) in mm from the cell's
            centre, and keeps within one pitch of it. The shear is then that for which sagging grows toward +y.
        pattern: "together" cracks every void as the middle one, and "alone" leaves its neighbours whole. By default
            the search tries both, and given paths crack together.
        segments: How many a short crack is divided into. With 12 a peak is within about 1%.
        progress: Whether to show a progress bar on a terminal.

    Returns:
        The shears at first cracking and at the first peak, in N/mm, and the cracks. For a cell that is not
        symmetric from left to right, each shear is the lower of the two directions'.

    Raises:
        InputError: for closed voids, a liner, a topping of another modulus, a path outside the concrete, or a value
            that is not in N and mm.

    Example:
        >>> web = crack_cell(Cell(300, 300, Circle(180)), Softening(2.5, 0.14), modulus=25_000)
        >>> round(web.first_crack), round(web.peak)
        (58, 127)
    """
    segments, lever = checked_inputs(softening, segments), require_between("lever", lever, -1e9, 1e9, "mm")
    if pattern is not None:
        require_choice("pattern", pattern, ("together", "alone"))
    return _cracked(_row_of(cell, softening, modulus, poisson), 1.0, lever, paths, pattern, segments, progress)


def shear_moment_curve(
    cell: Cell,
    softening: Softening,
    modulus: float,
    *,
    poisson: float = 0.2,
    count: int = 6,
    segments: int = SEGMENTS,
    progress: bool = False,
) -> ShearMomentCurve:
    """Find how a moment lowers the shear at which a row of tubes first cracks, and at which it breaks.

    Args:
        cell, softening, modulus, poisson, segments: As for `crack_cell`.
        count: The number of steps from shear alone to moment alone, for each sign of the moment.
        progress: Whether to show a progress bar on a terminal.

    Returns:
        The two curves, from hogging to sagging.
    """
    segments = checked_inputs(softening, segments)
    row, count = _row_of(cell, softening, modulus, poisson), require_count("count", count, 1, 100)
    angles = np.arange(0 if row.is_level_symmetric else -count, count + 1) * (math.pi / 2 / count)
    rays = np.column_stack([np.sin(angles) * cell.thickness / 2, np.cos(angles).round(12)])
    each = [
        _cracked(row, shear, moment, segments=segments) for moment, shear in with_progress(rays, "moments", progress)
    ]
    first, peak = (rays * np.array([[getattr(one, name)] for one in each]) for name in ("first_crack", "peak"))
    if row.is_level_symmetric:
        first, peak = (np.concatenate([rows[:0:-1] * (-1, 1), rows]) for rows in (first, peak))
    notes = [
        note if all(note in other.notes for other in each) else f"{_where(one.lever)}: {note}"
        for one in each
        for note in one.notes
        if not note.startswith(_UNSYMMETRIC)
    ]
    return ShearMomentCurve(cell, softening, row.modulus, first, peak, (*dict.fromkeys(notes[::-1]),)[::-1])


@dataclass(frozen=True)
class WebStrength:
    """Adds the shears at first cracking and at the peak to a sweep: `sweep_cells(cases, extra=WebStrength(...))`.

    Args:
        softening, modulus, lever: As for `crack_cell`.
    """

    names: ClassVar[tuple[str, ...]] = "first_crack_kn_m", "peak_kn_m"

    softening: Softening
    modulus: float
    lever: float = 0.0

    def __post_init__(self) -> None:
        checked_inputs(self.softening, SEGMENTS)
        require_likely("modulus", self.modulus, Modulus)
        require_between("lever", self.lever, -1e9, 1e9, "mm")

    def __call__(self, result: CellResult) -> tuple[Sequence[float], str]:
        web = crack_cell(result.cell, self.softening, self.modulus, self.lever, poisson=result.poisson)
        short = "the cracking shears are estimates for plain concrete, not design strengths"
        return (web.first_crack, web.peak), "; ".join(short if note == ESTIMATE else note for note in web.notes)


def _where(lever: float) -> str:
    if math.isinf(lever):
        return f"under {'sagging' if lever > 0 else 'hogging'} alone"
    return f"where the moment is {lever:z.0f} mm times the shear"


def _row_of(cell: Cell, softening: Softening, modulus: float, poisson: float) -> Row:
    if not isinstance(cell, Cell):
        raise InputError(f"cell is {shown(cell)}; it must be a Cell")
    if cell.is_closed:
        raise InputError("cracks round a closed void are not supported; they are solved in a plane, for tubes only")
    if cell.liner:
        raise InputError("cracks beside a liner are not supported; leave the liner out, to solve the plain concrete")
    if cell.topping and cell.topping.modulus_ratio != 1:
        raise InputError("cracks need one concrete throughout; leave the topping out, or give it a modulus ratio of 1")
    require_likely("thickness", cell.thickness, _Thickness)
    if cell.pitch < _DENSEST * cell.thickness:
        raise InputError(f"pitch is {cell.pitch:g}; for cracks it must be at least {_DENSEST:g} times the thickness")
    return Row(cell, softening, require_likely("modulus", modulus, Modulus), require_poisson(poisson))


def _cracked(
    row: Row,
    shear: float,
    moment: float,
    lines: Sequence[Values] | None = None,
    pattern: Pattern | None = None,
    segments: int = SEGMENTS,
    progress: bool = False,
) -> WebCracking:
    """Loads are factors on this shear and moment."""
    signs = (1,) if row.is_symmetric or lines is not None or not shear else (1, -1)
    each = [_one_way(row, sign * shear, moment, lines, pattern, segments, progress) for sign in signs]
    if len(each) == 1:
        return each[0]
    weaker = min(each, key=lambda web: np.nan_to_num(web.peak, nan=math.inf))
    first = min(each, key=lambda web: web.first_crack)
    peaks = " and ".join("not defined" if math.isnan(web.peak) else f"{web.peak:.4g} kN/m" for web in each)
    note = f"{_UNSYMMETRIC}, so each shear is the lower of its two directions. Their peaks are {peaks}"
    fields: dict[str, Any] = {name: value for name, value in vars(first).items() if name.startswith("first_crack")}
    return replace(weaker, **fields, notes=(note, *weaker.notes))


def _one_way(
    row: Row,
    shear: float,
    moment: float,
    lines: Sequence[Values] | None,
    pattern: Pattern | None,
    segments: int,
    progress: bool,
) -> WebCracking:
    cell, together = row.cell, row.together(shear, moment)
    left, _, right, _ = cell.void_bounds
    beside = _BESIDE_VOID * (right - left)
    flanges = max(left - beside, -cell.pitch / 2), min(right + beside, cell.pitch / 2)
    search = Search(together, cell.pitch, flanges)
    why_not = "the elastic stress at a void's sharp corner has no limit. Give a corner_radius" * bool(cell.corners)
    first, notes = first_crack_of(search, together.softening.tensile_strength, len(cell.voids), why_not)
    trial: Trial | None
    if lines is not None:
        specimen = row.alone(together) if pattern == "alone" else together
        if max(np.abs(points.real).max() for points in specimen.body.paths_of(lines)) > cell.pitch * (1 + 1e-9):
            raise InputError(f"a crack runs more than one pitch, {cell.pitch:g} mm, from the cell's centre; shorten it")
        trial = specimen.trial(given_paths(specimen.body, lines), segments, FOLLOWED_TO)
    else:
        alone = row.alone(together)
        specimens = {"together": [together], "alone": [alone], None: [together, alone]}[pattern]
        trial, warnings = search.weakest(specimens, segments, progress)
        notes += warnings
        between = search.beyond_flanges(alone, trial.peak) if trial else None
        if trial and between and between.peak < 0.98 * trial.peak:
            notes.append(
                f"the plain concrete between the voids breaks sooner, in bending: at {between.peak / trial.peak:.0%} "
                f"of the peak, from a face at y = {between.paths[0].points[0].real:.0f}. The peak holds only if bars "
                "prevent that"
            )
    peak, more = peak_of(trial)
    if cell.topping:
        notes.append("the topping is taken as the same concrete, fully bonded")
    return WebCracking(
        softening=together.softening,
        modulus=row.modulus,
        **first,
        **peak,
        notes=(*notes, *more),
        _loops=(_CORNERS * (cell.pitch, cell.thickness), *cell.polylines()),
        cell=cell,
        lever=moment / abs(shear) if shear else math.copysign(math.inf, moment),
        pattern="together" if trial is None or trial.specimen is together else "alone",
    )
