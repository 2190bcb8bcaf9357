"""Where a body cracks first, and the set of cracks with which it is weakest.

Cracks start where the tension on the surface is greatest. More are added wherever the cracked body's surface passes
the tensile strength before the peak. Their paths are then moved and bent, one measure at a time. The elastic stress
trajectory is not followed: it swerves where the principal stresses are nearly equal.
"""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from bemvoid.core.arrays import Bools, Complexes, Floats
from bemvoid.core.progress import with_progress
from bemvoid.core.stress import principal_stresses
from bemvoid.fracture.specimen import FOLLOWED_TO, Path, Specimen, Trial
from bemvoid.section.peaks import CLEARANCE

#: Over the depth: the spacing of the points where the surface is read; how far apart two cracks start; and the
#: longest path.
_SPACING, _APART, _LONGEST = 1 / 40, 0.15, 1.5
#: The first cracks start where the tension is at least this share of the greatest.
_NEARLY = 0.9
#: Each round adds this many cracks at most, on the voids and again on the faces.
_ROUNDS, _PER_ROUND = 3, 2
#: The search's paths have this many segments, and its peaks are within this factor of the converged ones.
_COARSE, _COARSE_ERROR = 14, 1.01
#: Shares of the peak, beyond which there is a warning: its change on finer paths; what is left of it if the cracks
#: slide; and the load at which a trial with no peak stopped.
_MOST_CHANGE, _LEAST_IF_SLIDING, _LEAST_IF_STOPPED = 0.025, 0.95, 0.9
#: The paths are moved in the first specimen, which is the quickest, unless another's peak is below this share of its.
_MUCH_WEAKER = 0.95
#: If the weakest set is not so weak on finer paths, the next is tried too, up to this many.
_MOST_REPEATED = 3
#: A crack that opens by less than these shares of the widest is left out: always, and while the paths are moved.
_SLIGHT, _MINOR = 1e-3, 0.1
_CHORDS, _FINER = 16, 21
#: A path that meets the surface at less than this angle stops short of it.
_GRAZING = math.radians(15)


class Site(NamedTuple):
    """A place on the surface where a crack may start. The normal is outward, and loop 0 is the faces."""

    point: complex
    normal: complex
    loop: int
    tension: float


class Shape(NamedTuple):
    """How paths differ from straight lines that leave their sites squarely. Angles are in radians.

    A void's crack starts `turn` nearer to level, and turns a further `bend` that way over a length of one depth. A
    face's crack starts `slide` depths along the face, and leans by `lean`.
    """

    turn: float = 0.0
    bend: float = 0.0
    slide: float = 0.0
    lean: float = 0.0


#: The first step of each measure, and whether it moves the voids' cracks or the faces'.
_STEPS = {"turn": (0.12, True), "bend": (0.8, True), "slide": (0.06, False), "lean": (0.2, False)}


@dataclass(frozen=True, eq=False)
class Candidate:
    sites: Sequence[Site]
    shape: Shape
    trial: Trial


class Search:
    """One loaded body.

    If it is a cell, `pitch` is its width, and paths keep within one pitch of its middle. Cracks start on the faces
    only from y = `flanges[0]` to `flanges[1]`.
    """

    def __init__(
        self, specimen: Specimen, pitch: float = 0.0, flanges: tuple[float, float] = (-math.inf, math.inf)
    ) -> None:
        self._specimen, self._pitch, self._flanges = specimen, pitch, flanges
        self._surface = surface = specimen.body.samples(_SPACING * specimen.depth)
        self._is_read = ~surface.is_held & self._is_clear_of_supports(surface.points)
        self._is_on_flange = (surface.loops > 0) | (
            (flanges[0] <= surface.points.real) & (surface.points.real <= flanges[1])
        )
        self._uncracked = specimen.stress_at(surface.points)

    @cached_property
    def first_site(self) -> Site | None:
        """Where the uncracked body's tension is greatest, away from its sharp corners; None if it has none."""
        is_read = self._is_read & self._is_clear_of(self._surface.points, self._specimen.body.corners)
        sites = self._refined(self._sites(self._uncracked[0], is_read), avoids_corners=True)
        # Of places that are equal by symmetry, always the same one.
        equal = [site for site in sites if site.tension > 0.9999 * max(site.tension for site in sites)]
        return max(equal, key=lambda site: (site.point * cmath.rect(1, -1.2)).real, default=None)

    def is_beside_support(self, site: Site) -> bool:
        """Whether the tension may be greater still, nearer to the edge of a support."""
        reach = (CLEARANCE + _SPACING) * self._specimen.depth
        return bool((np.abs(self._specimen.body.edges_of_supports - site.point) < reach).any())

    def weakest(self, specimens: Sequence[Specimen], count: int, progress: bool) -> tuple[Trial | None, list[str]]:
        """The weakest trial, again with `count` segments, and any warnings; None if nothing is in tension.

        `specimens` are this body under this load, in which the cracks repeat in different ways.
        """
        tried = sorted(with_progress(self._trials(*specimens), "paths", progress), key=_weakness)
        finer: list[Trial] = []
        for candidate in tried[:_MOST_REPEATED]:
            if finer and min(trial.peak for trial in finer) < _COARSE_ERROR * candidate.trial.peak:
                break
            finer.append(candidate.trial.specimen.trial(candidate.trial.paths, count, FOLLOWED_TO))
        if not finer:
            return None, []
        best = int(np.argmin([trial.peak for trial in finer]))
        straight = [candidate.trial for candidate in tried if not any(candidate.shape)]
        return finer[best], _warnings(finer[best], tried[best].trial, straight)

    def beyond_flanges(self, specimen: Specimen, load: float) -> Trial | None:
        """One crack from a face between the voids, where the tension is greatest; if it would open before `load`."""
        least = specimen.softening.tensile_strength / load
        sites = self._sites(self._uncracked[0], self._is_read & ~self._is_on_flange, least)
        return specimen.trial([self._path(specimen, sites[0], Shape())], _COARSE) if sites else None

    def _trials(self, first: Specimen, *others: Specimen) -> Iterator[Candidate]:
        tried: list[Candidate] = []

        def attempt(specimen: Specimen, sites: Sequence[Site], shape: Shape) -> Candidate:
            paths = [self._path(specimen, site, shape) for site in sites]
            tried.append(Candidate(sites, shape, specimen.trial(paths, _COARSE)))
            return tried[-1]

        may_start, strength = self._is_read & self._is_on_flange, self._specimen.softening.tensile_strength
        sites = self._apart(self._refined(self._sites(self._uncracked[0], may_start)), [])
        if not sites:
            return
        for number in range(_ROUNDS):
            yield (last := attempt(first, sites, Shape()))
            if number + 1 < _ROUNDS:
                stress = last.trial.stress_at(self._surface.points, self._uncracked)
                mouths = np.concatenate([path.points[[0, -1]][list(path.mouths)] for path in last.trial.paths])
                found = self._sites(stress, may_start & ~self._is_near(self._surface.points, mouths), strength)
                if not (more := self._apart(found, last.trial.paths)):
                    break
                sites = [*sites, *more]
        # A crack that adds nothing may count once the others have moved, so it is kept if it costs little.
        least = min(tried, key=_weakness).trial.peak
        best = [candidate for candidate in tried if candidate.trial.peak <= _COARSE_ERROR * least][-1]
        every, sites = _opened(best, _SLIGHT), _opened(best, _MINOR)
        if len(sites) < len(every):
            yield (best := attempt(first, sites, Shape()))
        for other in others:
            yield (candidate := attempt(other, sites, Shape()))
            if candidate.trial.peak < _MUCH_WEAKER * best.trial.peak:
                best = candidate
        for name, (step, is_of_voids) in _STEPS.items():
            if any(bool(site.loop) == is_of_voids for site in sites):
                for candidate in _along_line(best, name, step, partial(attempt, best.trial.specimen, sites)):
                    yield candidate
                    best = min(best, candidate, key=_weakness)
        for other in (first, *others):
            if other is not best.trial.specimen and any(best.shape):
                yield attempt(other, sites, best.shape)
        if len(sites) < len(every):
            yield attempt(best.trial.specimen, every, best.shape)

    def _sites(self, stress: Floats, is_allowed: Bools, least: float | None = None) -> list[Site]:
        """The highest local maxima of tension that are above `least`, or else nearly the greatest."""
        points, normals, loops, _ = self._surface
        tension = np.where(is_allowed, np.nan_to_num(principal_stresses(*stress)[0]), 0.0)
        if least is None:
            least = max(_NEARLY * tension.max(), 1e-4 * np.nanmax(np.abs(stress)))
        sites: list[Site] = []
        for on_voids in (True, False):
            left, count = np.where((loops > 0) == on_voids, tension, 0.0), 0
            while count < _PER_ROUND and left[best := int(left.argmax())] > least:
                around = (np.abs(points - points[best]) < _APART * self._specimen.depth) & (loops == loops[best])
                around &= (normals * normals[best].conjugate()).real > -0.5
                left[around] = 0.0
                if tension[best] >= tension[around].max():
                    sites.append(Site(points[best], normals[best], int(loops[best]), float(tension[best])))
                    count += 1
        return sorted(sites, key=lambda site: -site.tension)

    def _refined(self, sites: Sequence[Site], avoids_corners: bool = False) -> list[Site]:
        """The greatest tension between the points at which the surface was read. A sharp corner draws it to itself."""
        body, around = self._specimen.body, []
        for site in sites:
            gaps = np.abs(self._surface.points - site.point)
            reach = np.partition(gaps[gaps > 1e-6 * self._specimen.depth], 1)[1]
            points = site.point + 1j * site.normal * reach * np.linspace(-1, 1, _FINER)
            if not avoids_corners and (gaps := np.abs(body.corners - site.point)).min(initial=math.inf) < 2 * reach:
                points[:] = body.corners[gaps.argmin()]
            around.append(body.nearest(points, site.loop))
        if not around:
            return []
        points = np.concatenate([feet.points for feet in around])
        tension = np.nan_to_num(principal_stresses(*self._specimen.stress_at(points)[0])[0])
        avoided = np.append(body.edges_of_supports, body.corners) if avoids_corners else body.edges_of_supports
        tension = (tension * self._is_clear_of(points, avoided)).reshape(-1, _FINER)
        return [
            Site(feet.points[best], feet.normals[best], site.loop, max(site.tension, float(row[best])))
            for site, feet, row, best in zip(sites, around, tension, tension.argmax(axis=1), strict=True)
        ]

    def _apart(self, sites: Sequence[Site], paths: Sequence[Path]) -> list[Site]:
        """Without those that an earlier one's path already reaches: that crack can open from either end."""
        kept, ends = [], [end for path in paths for end in path.points[[0, -1]]]
        for site in sites:
            if not self._is_near(np.array([site.point]), np.array(ends), 0.5)[0]:
                kept.append(site)
                ends += list(self._path(self._specimen, site, Shape()).points[[0, -1]])
        return kept

    def _path(self, specimen: Specimen, site: Site, shape: Shape) -> Path:
        body, depth = specimen.body, specimen.depth
        if site.loop:
            to_level = -math.copysign(1.0, site.normal.real * site.normal.imag)
            direction, bend = -site.normal * cmath.rect(1, to_level * shape.turn), to_level * shape.bend
            mouth = body.nearest([site.point + 0.5 * depth * direction], site.loop).points[0]
        else:
            direction, bend = -site.normal * cmath.rect(1, shape.lean), 0.0
            slid = site.point + 1j * site.normal * shape.slide * depth
            feet = body.nearest([complex(np.clip(slid.real, *self._flanges), slid.imag) if shape.slide else slid])
            is_usable = self._is_clear_of_supports(feet.points)[0] and (feet.normals[0] / site.normal).real > 0.9
            mouth = feet.points[0] if is_usable and not feet.is_held[0] else site.point

        def arc(length: float) -> Complexes:
            s = np.linspace(0, length, _CHORDS + 1)
            return mouth + depth * direction * s * np.sinc(bend * s / (2 * math.pi)) * np.exp(0.5j * bend * s)

        longest = min(_LONGEST, 0.5 * math.pi / abs(bend) if bend else math.inf)
        if self._pitch and (beyond := np.abs(arc(longest).real) > self._pitch).any():
            longest *= max(0.5, int(beyond.argmax()) - 1) / _CHORDS
        if not math.isfinite(crossing := body.first_crossing(arc(longest))):
            return Path(arc(longest), (True, False))
        points = arc(longest * crossing / _CHORDS)
        far, arriving = body.nearest(points[-1:]), points[-1] - points[-2]
        if far.is_held[0] or (far.normals[0] * abs(arriving) / arriving).real < math.sin(_GRAZING):
            return Path(arc(0.9 * longest * crossing / _CHORDS), (True, False))
        return Path(np.append(points[:-1], far.points), (True, True))

    def _is_near(self, points: Complexes, others: Complexes, share: float = 1.0) -> Bools:
        gaps = points[:, None] - others
        if self._pitch:
            gaps = gaps - self._pitch * np.round(gaps.real / self._pitch)
        return np.abs(gaps).min(axis=1, initial=math.inf) < share * _APART * self._specimen.depth

    def _is_clear_of_supports(self, points: Complexes) -> Bools:
        return self._is_clear_of(points, self._specimen.body.edges_of_supports)

    def _is_clear_of(self, points: Complexes, others: Complexes) -> Bools:
        return ~self._is_near(points, others, CLEARANCE / _APART * (1 - 1e-9))


def _opened(candidate: Candidate, share: float) -> list[Site]:
    """The sites whose cracks open by at least this share of the widest."""
    widths = [openings[candidate.trial.highest].max() for openings in candidate.trial.openings()]
    return [site for site, width in zip(candidate.sites, widths, strict=True) if width >= share * max(widths)]


def _warnings(trial: Trial, coarse: Trial, others: Sequence[Trial]) -> list[str]:
    if math.isinf(trial.peak):
        return []
    checked = coarse if math.isfinite(coarse.peak) else trial
    change, sliding, notes = abs(trial.peak / coarse.peak - 1), checked.peak_if_sliding() / checked.peak, []
    if change > _MOST_CHANGE:
        notes.append(
            f"the peak may be inaccurate: it changes by {change:.0%} between {_COARSE} and {trial.count} segments. "
            "Give more segments, and compare"
        )
    if sliding < _LEAST_IF_SLIDING:
        notes.append(
            "the peak may be too high: it relies on shear across the open cracks, which the model does not limit. If "
            f"their faces slide freely, it is about {sliding:.0%} of this"
        )
    stopped = min(other.response.loads.max() if math.isinf(other.peak) else math.inf for other in others) / trial.peak
    if stopped < _LEAST_IF_STOPPED:
        notes.append(
            f"the peak may be too high: on another path, a crack reached a support or the end of that path at "
            f"{stopped:.0%} of this load, and could not be followed further"
        )
    return notes


def _weakness(candidate: Candidate) -> tuple[float, int]:
    """Of those with no peak, the one with most cracks comes first."""
    return candidate.trial.peak, -len(candidate.sites)


def _along_line(start: Candidate, name: str, step: float, attempt: Callable[[Shape], Candidate]) -> Iterator[Candidate]:
    """Walk one measure downhill in equal steps, and end at the lowest point of a parabola through the last three."""
    peaks = {0: start.trial.peak}

    def at(steps: float) -> Candidate:
        return attempt(start.shape._replace(**{name: getattr(start.shape, name) + steps * step}))

    for _ in range(5):
        best = min(peaks, key=lambda k: peaks[k] * (1 + 1e-3 * abs(k)))
        if not (untried := [k for k in (best + 1, best - 1) if k not in peaks]):
            below, above = peaks[best - 1] - peaks[best], peaks[best + 1] - peaks[best]
            if math.isfinite(below + above) and 0.3 * (below + above) < abs(below - above) < below + above:
                yield at(best + 0.5 * (below - above) / (below + above))
            return
        yield (candidate := at(untried[0]))
        peaks[untried[0]] = candidate.trial.peak
