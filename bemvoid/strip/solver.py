"""Solving a strip: the forces at its pinned bearings, and then what it gives."""

import math
import warnings
from collections.abc import Iterator

import numpy as np
from scipy.linalg import null_space

from bemvoid import bem
from bemvoid.codes import aij
from bemvoid.core.arrays import Floats, pairs_of
from bemvoid.core.errors import AccuracyWarning, InputError, require_between, shown
from bemvoid.geometry.levels import faces_at
from bemvoid.geometry.pieces import place, points_along
from bemvoid.section.peaks import NO_PEAK, Peak, PeakSearch, greatest
from bemvoid.strip.faces import Span
from bemvoid.strip.model import SlabStrip
from bemvoid.strip.problem import StripProblem
from bemvoid.strip.results import Reaction, StripResult

DEFAULT_TOLERANCE = 1e-5

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(32)


def solve_strip(strip: SlabStrip, tol: float = DEFAULT_TOLERANCE) -> StripResult:
    """Solve a whole cross-section in plane strain, as uncracked and linearly elastic.

    Args:
        strip: its section, concrete, supports and loads, in N and mm.
        tol: the relative error to reach in the deflection, and in the stress away from corners.

    Returns:
        The deflection, the reactions, the greatest tensions, and the stress anywhere. If `tol` cannot be met,
        they come with an `AccuracyWarning`, which `notes` repeat.

    Raises:
        InputError: if the supports do not hold the strip, or a bearing or a patch lies off it.
    """
    if not isinstance(strip, SlabStrip):
        raise InputError(f"strip is {shown(strip)}; it must be a SlabStrip")
    tol = require_between("tol", tol, 1e-16, 0.5)
    problem = StripProblem(strip, tol)
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):  # said once, below
        pin_forces, error, *_ = solve_pins(problem)
        solution = problem.solve(pin_forces)
    error = max(error, solution.error or 0.0)
    lift = _lift(problem, solution)
    soffit = _soffit(problem, solution, lift)
    peaks = [
        NO_PEAK if void.corners else Peak(*solution.peak_on(f"void {number}"))
        for number, void in enumerate(strip.section.voids, 1)
    ]
    tensions = np.array([tension for tension, _ in peaks])
    middle = strip.section.bounds.centre.real
    under_middle = np.array([[middle, faces_at(strip.section.outline, middle)[0]]])
    reactions = tuple(_reactions(problem, solution))
    by_part = _tension_by_part(problem, solution, peaks)
    notes = list(_notes(problem, reactions, tensions, by_part))
    if error > tol:
        notes.insert(0, f"the tolerance {tol:g} cannot be met for this strip; the estimated error is {error:.1e}")
        warnings.warn(notes[0], AccuracyWarning, stacklevel=2)
    largest = np.abs(soffit[:, 1]).argmax()
    return StripResult(
        strip,
        deflection=float(soffit[largest, 1]),
        deflection_y=float(soffit[largest, 0]),
        midspan_deflection=float(_deflections(problem, solution, lift, under_middle)[0]),
        soffit=soffit,
        total_load=float(problem.loads[0].sum()),
        reactions=reactions,
        void_tension=tensions,
        void_tension_at=np.array([point for _, point in peaks]).reshape(-1, 2),
        error=error,
        unknowns=solution.unknowns,
        notes=tuple(notes),
        _solution=solution,
        tension=by_part,
        tol=tol,
        _lift=(float(lift[0]), float(lift[1] / strip.section.width)),
    )


def _tension_by_part(problem: StripProblem, solution: bem.Solution, on_voids: list[Peak]) -> dict[str, Peak]:
    """A void's peak is that away from its corners, if it has any. Inside, a load over a bearing may split the web."""
    section, faces = problem.strip.section, problem.faces
    # Where a pressure ends, the stress jumps, and the elements overshoot it by a few per cent of that pressure.
    pressed = [(Span.about(patch.y, patch.width), 1) for patch in problem.strip.patches if patch.intensity > 0]
    pressed += [(span, 0) for span in problem.bearings]
    edges = [complex(y, faces_at(section.outline, span.centre)[face]) for span, face in pressed for y in span]
    avoided = [*solution.singular_points @ (1, 1j), *edges]
    search = PeakSearch(section, lambda points: solution.stress_at(pairs_of(points), "nan").major, avoided)
    cornered = [void for void, peak in zip(section.voids, on_voids, strict=True) if math.isnan(peak.value)]
    found = {
        "top": search.along(faces.pieces("top")),
        "soffit": search.along(faces.pieces("soffit")),
        "sides": search.along([piece for name in ("left", "right", "edge") for piece in faces.pieces(name)]),
        "voids": greatest(*on_voids, search.along([piece for void in cornered for piece in void.pieces])),
    }
    inside = search.inside()
    found["inside"] = inside if inside.value > 1.01 * greatest(*found.values()).value else NO_PEAK
    return {part: peak for part, peak in found.items() if not math.isnan(peak.value)}


def solve_pins(problem: StripProblem) -> tuple[Floats, float, list[bem.Solution], Floats]:
    """By the flexibility method: forces that balance the load, plus the self-balanced sets that level the bearings.

    Gives the forces and their error; then the solution under each set, and the sets' flexibility matrix.
    """
    if not problem.pinned:
        return np.zeros(0), 0.0, [], np.zeros((0, 0))
    motions, (loads, places) = problem.motions_at_pins, problem.loads
    balancing = np.linalg.pinv(motions.T) @ (loads @ problem.lever(places) @ problem.free_motions)
    redundants = null_space(motions.T) if motions.size else np.eye(len(motions))
    if not redundants.size:
        return balancing, 0.0, [], np.zeros((0, 0))
    solutions = [problem.solve(balancing), *(problem.solve(forces, loaded=False) for forces in redundants.T)]
    rises = redundants.T @ np.column_stack([_rises(problem, solution) for solution in solutions])
    forces = balancing - redundants @ np.linalg.solve(rises[:, 1:], rises[:, 0])
    return forces, max(solution.error or 0.0 for solution in solutions), solutions[1:], rises[:, 1:]


def _rises(problem: StripProblem, solution: bem.Solution) -> Floats:
    """The mean upward displacement over each pinned bearing."""
    rises = []
    for span in (problem.bearings[index] for index in problem.pinned):
        ys = span.centre + span.width / 2 * _NODES
        soffit = np.full_like(ys, faces_at(problem.strip.section.outline, span.centre)[0])
        rises.append(solution.displacement_at(np.column_stack([ys, soffit]))[:, 1] @ _WEIGHTS / 2)
    return np.array(rises)


def _lift(problem: StripProblem, solution: bem.Solution) -> Floats:
    """The rigid rise a + b x that puts the strip back on its pinned bearings, which the engine sees only as loads."""
    if not problem.pinned:
        return np.zeros(2)
    return problem.free_motions @ np.linalg.pinv(problem.motions_at_pins) @ -_rises(problem, solution)


def _deflections(problem: StripProblem, solution: bem.Solution, lift: Floats, points: Floats) -> Floats:
    return -solution.displacement_at(points)[:, 1] - problem.lever(points[:, 0]) @ lift


def _soffit(problem: StripProblem, solution: bem.Solution, lift: Floats) -> Floats:
    """Rows of y and the deflection there: ten to a depth, and closer round the largest of each piece."""
    section, rows = problem.strip.section, []
    for piece in problem.faces.pieces("soffit") or section.outline.pieces:
        shares = np.linspace(0, 1, min(2001, 3 + 2 * math.ceil(5 * piece.length / section.height)))
        for _ in range(3):
            points = points_along([piece], shares)[0][0]
            deflections = _deflections(problem, solution, lift, np.column_stack([points.real, points.imag]))
            rows.append(np.column_stack([points.real, deflections]))
            best = int(np.abs(deflections).argmax())
            shares = np.linspace(shares[max(best - 1, 0)], shares[min(best + 1, len(shares) - 1)], 21)
    return np.unique(np.concatenate(rows), axis=0)


def _reactions(problem: StripProblem, solution: bem.Solution) -> Iterator[Reaction]:
    strip, section = problem.strip, problem.strip.section
    mid_depth = section.bounds.centre.imag
    supports = [
        (side, f"{side} end", end, (y, mid_depth))
        for (side, end), y in zip(vars(strip.ends).items(), (section.bounds.y_min, section.bounds.y_max), strict=True)
        if end != "free"
    ]
    for number, (bearing, span) in enumerate(zip(strip.bearings, problem.bearings, strict=True), 1):
        centre = span.centre, faces_at(section.outline, span.centre)[0]
        supports.append((f"bearing {number}", f"bearing {number}", bearing.kind, centre))
    for curves, name, kind, centre in supports:
        horizontal, vertical = solution.force_on(curves).tolist()
        yield Reaction(name, kind, *centre, vertical, horizontal, solution.moment_on(curves, centre))


def _notes(
    problem: StripProblem, reactions: tuple[Reaction, ...], tensions: Floats, by_part: dict[str, Peak]
) -> Iterator[str]:
    section, strength = problem.strip.section, problem.strip.concrete.strength
    limit = aij.cracking_stress(strength) if strength else math.inf
    voids = f"on {count} of the voids" if (count := int((tensions > limit).sum())) else "on a void"
    places = {"voids": voids, "inside": "inside the concrete", "top": "on the top face"}
    if cracked := [
        f"{places.get(part, f'on the {part}')} ({peak.value:.3g} MPa)"
        for part, peak in by_part.items()
        if peak.value > limit
    ]:
        yield (
            f"the concrete cracks: the tension {' and '.join(cracked)} is above {limit:.3g} MPa, the AIJ cracking "
            "stress. The uncracked deflection and stresses then no longer hold"
        )
    cornered = [(number, void) for number, void in enumerate(section.voids, 1) if void.corners]
    if cornered:
        number, void = cornered[0]
        others = f", and so have {len(cornered) - 1} more" * (len(cornered) > 1)
        yield (
            f"void {number} has a sharp corner at {place(complex(*void.corners[0]), section.bounds.size)}{others}. The "
            "elastic stress there has no limit, so the tension is not defined; give a corner_radius"
        )
    for reaction in reactions:
        if reaction.kind == "pinned" and reaction.vertical < -1e-6 * np.abs(problem.loads[0]).sum():
            yield f"{reaction.support} pulls the slab down; unless it is tied there, the slab lifts off it"
