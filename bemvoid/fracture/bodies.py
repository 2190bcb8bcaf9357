"""Cohesive cracks in a whole body: a strip of slab on its supports, or any plane body."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from bemvoid import bem
from bemvoid.core.arrays import Complexes, Floats, Values, pairs_of
from bemvoid.core.errors import AccuracyWarning, InputError, shown
from bemvoid.core.quantities import Modulus
from bemvoid.fracture.reading import checked_inputs, first_crack_of, given_paths, peak_of
from bemvoid.fracture.results import Cracking
from bemvoid.fracture.search import Search
from bemvoid.fracture.softening import Softening, require_likely
from bemvoid.fracture.specimen import FOLLOWED_TO, SEGMENTS, Specimen, Trial
from bemvoid.section.peaks import CLEARANCE
from bemvoid.strip import SlabStrip
from bemvoid.strip.problem import StripProblem
from bemvoid.strip.solver import solve_pins

_TOLERANCE = 1e-4
#: The tension inside is read on a grid with this many rows, and at most this many columns.
_ROWS, _MOST_COLUMNS = 9, 300
#: The tension at a sharp corner is read this share of the depth from it.
_ROUND_CORNER = 0.005


def crack_strip(
    strip: SlabStrip,
    softening: Softening | None = None,
    *,
    paths: Sequence[Values] | None = None,
    segments: int = SEGMENTS,
    progress: bool = False,
) -> Cracking:
    """Raise all the loads on a strip together, with its own weight, until its plain concrete breaks.

    The result is an estimate and not a design strength.

    Args:
        strip: Its section, concrete, supports and loads, in N and mm.
        softening: By default, `Softening.of_concrete` for the strip's concrete.
        paths: Lines for the cracks, in place of the search. Each is two or more points (y, z) in mm.
        segments: How many a short crack is divided into.
        progress: Whether to show a progress bar on a terminal.

    Returns:
        The factors on the loads at first cracking and at the first peak, and the cracks.

    Raises:
        InputError: for a topping of another modulus, a path outside the concrete, or a value not in N and mm.
    """
    if not isinstance(strip, SlabStrip):
        raise InputError(f"strip is {shown(strip)}; it must be a SlabStrip")
    softening = Softening.of_concrete(strip.concrete) if softening is None else softening
    segments, section = checked_inputs(softening, segments), strip.section
    if section.topping and section.topping.modulus_ratio != 1:
        raise InputError("cracks need one concrete throughout; leave the topping out, or give it a modulus ratio of 1")
    modulus = require_likely("modulus", strip.concrete.elastic_modulus, Modulus)
    problem = StripProblem(strip, _TOLERANCE)
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):  # far finer than cracks need
        forces, _, redundants, flexibility = solve_pins(problem)
        solutions = [problem.solve(forces), *redundants]
    release = -np.linalg.inv((flexibility + flexibility.T) / 2)
    specimen = _specimen(problem.crackable(), solutions, release, section.height, softening, modulus)
    notes = ["the topping is taken as the same concrete, fully bonded"] * bool(section.topping)
    restraints = [strip.ends.left, strip.ends.right, *(bearing.kind for bearing in strip.bearings)]
    if sum(kind in ("clamped", "symmetry", "fixed") for kind in restraints) > 1:
        notes.append(
            "the supports stop the strip from lengthening, so it acts as an arch once it cracks. The model takes them "
            "as rigid and does not limit the compression, so the peak may be much too high"
        )
    return _cracked(specimen, solutions[0], paths, 0.0, segments, progress, notes)


def crack_body(
    body: bem.Body,
    material: bem.Material,
    conditions: Mapping[str, Any],
    softening: Softening,
    *,
    paths: Sequence[Values] | None = None,
    notch: float = 0.0,
    weight: float = 0.0,
    segments: int = SEGMENTS,
    progress: bool = False,
) -> Cracking:
    """Raise all the loads on a plane body of plain concrete together, until it breaks. Everything is in N and mm.

    Args:
        body, material, conditions, weight: As for `bem.solve`. Its x and y are the result's y and z.
        softening: The concrete's tensile strength and fracture energy.
        paths: Lines for the cracks, in place of the search. Each is two or more points (x, y).
        notch: How much of the first path is already a cut that carries no stress, mm.
        segments: How many a short crack is divided into.
        progress: Whether to show a progress bar on a terminal.

    Returns:
        The factors on the loads at first cracking and at the first peak, and the cracks.
    """
    segments, crackable = checked_inputs(softening, segments), bem.CrackableBody.of(body, material, conditions)
    if notch and paths is None:
        raise InputError("a notch needs a path; give paths, the first of which runs along it and on")
    modulus = require_likely("modulus", material.modulus, Modulus)
    solution = bem.solve(body, material, conditions, bem.Panels(_TOLERANCE, resolves_corners=False), weight=weight)
    depth = float(np.ptp(pairs_of(crackable.loops[0]), axis=0).min())
    specimen = _specimen(crackable, [solution], np.zeros((0, 0)), depth, softening, modulus)
    return _cracked(specimen, solution, paths, notch, segments, progress, [])


def _specimen(
    body: bem.CrackableBody,
    solutions: Sequence[bem.Solution],
    release: Floats,
    depth: float,
    softening: Softening,
    modulus: float,
) -> Specimen:
    def stress_at(points: Complexes) -> Floats:
        stresses = [solution.stress_at(pairs_of(points)) for solution in solutions]
        return np.array([(stress.xx, stress.yy, stress.xy) for stress in stresses])

    return Specimen(body, stress_at, release, depth, softening, modulus)


def _cracked(
    specimen: Specimen,
    uncracked: bem.Solution,
    lines: Sequence[Values] | None,
    notch: float,
    segments: int,
    progress: bool,
    notes: list[str],
) -> Cracking:
    body, search = specimen.body, Search(specimen)
    paths = None if lines is None else given_paths(body, lines, notch)
    why_not = "the elastic stress at the tip of a notch has no limit" if notch else ""
    why_not = why_not or _why_at_corner(specimen, search, uncracked) or _why_inside(specimen, search, uncracked)
    first, first_notes = first_crack_of(search, specimen.softening.tensile_strength, len(body.loops) - 1, why_not)
    if len(body.corners) and not why_not:
        first_notes.append(
            "the elastic stress at a sharp corner has no limit. By our own rule first cracking leaves out these "
            "corners, because the tension is greater elsewhere than at 0.5% of the depth from any of them"
        )
    trial: Trial | None
    if paths:
        trial, search_notes = specimen.trial(paths, segments, FOLLOWED_TO), list[str]()
    else:
        trial, search_notes = search.weakest([specimen], segments, progress)
    peak, peak_notes = peak_of(trial)
    return Cracking(
        softening=specimen.softening,
        modulus=specimen.modulus,
        **first,
        **peak,
        notes=(*notes, *first_notes, *search_notes, *peak_notes),
        _loops=tuple(map(pairs_of, body.loops)),
    )


def _why_at_corner(specimen: Specimen, search: Search, uncracked: bem.Solution) -> str:
    """Empty if, close round every sharp corner, the tension is less than the greatest elsewhere."""
    corners, site = specimen.body.corners, search.first_site
    if not len(corners):
        return ""
    rings = corners[:, None] + _ROUND_CORNER * specimen.depth * np.exp(2j * np.pi * np.arange(12) / 12)
    tension = np.nan_to_num(uncracked.stress_at(pairs_of(rings.ravel()), "nan").major).reshape(rings.shape).max(axis=1)
    if site and tension.max() < site.tension:
        return ""
    corner = corners[tension.argmax()]
    return f"the elastic stress has no limit at the sharp corner at ({corner.real:z.6g}, {corner.imag:z.6g})"


def _why_inside(specimen: Specimen, search: Search, uncracked: bem.Solution) -> str:
    """A body that is split, as a cylinder is, cracks first inside. Empty if this one does not."""
    outline = pairs_of(specimen.body.loops[0])
    low, high = outline.min(axis=0), outline.max(axis=0)
    counts = np.minimum(_ROWS * (high - low) / specimen.depth, _MOST_COLUMNS).round().astype(int)
    y, z = (np.linspace(low[axis], high[axis], 2 * counts[axis] + 1)[1::2] for axis in (0, 1))
    points = (y[:, None] + 1j * z).ravel()
    singular = np.append(specimen.body.edges_of_supports, specimen.body.corners)
    gaps = np.abs(points[:, None] - singular).min(axis=1, initial=np.inf)
    points = points[gaps > 2 * CLEARANCE * specimen.depth]
    stress, site = uncracked.stress_at(pairs_of(points), "nan"), search.first_site
    tension, least = np.nan_to_num(stress.major), 1e-3 * np.nanmax(np.abs(stress.minor), initial=0.0)
    if tension.max(initial=0.0) <= max(1.02 * site.tension if site else 0.0, least):
        return ""
    where = points[tension.argmax()]
    return (
        f"the tension is greatest inside the body, near ({where.real:z.0f}, {where.imag:z.0f}), where it reaches the "
        f"tensile strength at a load factor of about {specimen.softening.tensile_strength / tension.max():.3g}. The "
        "search starts cracks only on the surface, so its peak may be too high; give a path through that point"
    )
