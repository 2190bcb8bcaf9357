"""From a search and its weakest trial to the fields of a result; and from a user's lines to paths."""

import cmath
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from bemvoid import bem
from bemvoid.core.arrays import Values, pairs_of
from bemvoid.core.errors import InputError, require_between, require_count, shown
from bemvoid.fracture.results import ESTIMATE, Crack
from bemvoid.fracture.search import Search
from bemvoid.fracture.softening import Softening
from bemvoid.fracture.specimen import Path, Trial, distances

#: Where a crack is softening, its knots should be closer than this share of the characteristic length.
_WIDEST_SPACING = 0.2
#: In a body this many times smaller than that length, the openings magnify the stiffness's small errors.
_MOST_DUCTILE = 1000


def checked_inputs(softening: Softening, segments: int) -> int:
    if not isinstance(softening, Softening):
        raise InputError(f"softening is {shown(softening)}; it must be a Softening")
    return require_count("segments", segments, 8, 200)


def given_paths(body: bem.CrackableBody, lines: Sequence[Values], notch: float = 0.0) -> list[Path]:
    """A crack grows from the surface, so a line that only ends there is turned round."""
    paths = []
    for points in body.paths_of(lines):
        mouths = body.mouths_of(points)
        paths.append(Path(points[::-1], (True, False)) if mouths == (False, True) else Path(points, mouths))
    notch = require_between("notch", notch, 0, 0.99 * distances(paths[0].points)[-1], "mm")
    return [paths[0]._replace(notch=notch), *paths[1:]]


def first_crack_of(search: Search, strength: float, voids: int, why_not: str) -> tuple[dict[str, Any], list[str]]:
    """The fields that describe first cracking, and their notes. `why_not` is a reason that it is not defined."""
    if why_not or (site := search.first_site) is None:
        nothing = {"first_crack_at": (math.nan, math.nan), "first_crack_on": None, "first_crack_direction": math.nan}
        why_not = why_not or "no surface is in tension"
        return {"first_crack": math.nan, **nothing}, [f"first cracking is not defined: {why_not}"]
    fields = {
        "first_crack": strength / site.tension,
        "first_crack_at": (float(site.point.real), float(site.point.imag)),
        "first_crack_on": "a face" if not site.loop else f"void {site.loop}" if voids > 1 else "the void",
        "first_crack_direction": math.degrees(cmath.phase(-site.normal)),
    }
    beside = (
        "the first crack is beside a support. The elastic stress at a rigid support's edge has no limit, so by our "
        "own rule cracks start at least a twentieth of the depth from it"
    )
    return fields, [beside] * search.is_beside_support(site)


def peak_of(trial: Trial | None) -> tuple[dict[str, Any], list[str]]:
    """The fields that describe the cracks and their peak, and their notes."""
    if trial is None or len(trial.response.loads) == 1:
        fields = {"peak": math.nan, "cracks": (), "loads": np.zeros(1), "openings": np.zeros(1)}
        return fields, ["the peak is not defined: the load opens no crack", ESTIMATE]
    cracks, histories, spacing = [], [], 0.0
    softening = trial.specimen.softening
    for knots, history in zip(trial.knots, trial.openings(), strict=True):
        at_peak, spans = history[trial.highest], np.abs(np.diff(knots))
        is_open = (at_peak[1:] > 0) | (at_peak[:-1] > 0)
        cracks.append(Crack(pairs_of(knots), at_peak, float(spans @ is_open)))
        histories.append(history[:, at_peak.argmax()])
        is_softening = is_open & (np.minimum(at_peak[1:], at_peak[:-1]) < softening.corners[0][1])
        spacing = max(spacing, spans[is_softening].max(initial=0.0))
    order = sorted(range(len(cracks)), key=lambda number: -round(cracks[number].widest, 9))
    notes, own = [], softening.characteristic_length(trial.specimen.modulus)
    if trial.response.peak is None:
        notes.append(
            "the peak is not defined: on every path the load was still rising when the cracks could grow no "
            "further. Either a crack reached a support or the end of its path, or the cracked concrete stands as an "
            "arch, which the model does not limit"
        )
    elif own > _MOST_DUCTILE * trial.specimen.depth:
        notes.append(
            f"the peak may be inaccurate: the concrete's characteristic length, {own:.3g} mm, is over {_MOST_DUCTILE} "
            "times the depth. Check the units, or give more segments and compare"
        )
    elif spacing > _WIDEST_SPACING * own:
        notes.append(
            f"the peak may be inaccurate: a crack's tip has points {spacing:.3g} mm apart, and the concrete's "
            f"characteristic length is only {own:.3g} mm. Give more segments"
        )
    loads = trial.response.loads
    if loads[-1] > 1.001 * loads[trial.highest :].min():
        notes.append(
            "the load rises again after this first peak. That part is not reliable, because the model does not limit "
            "the compression or the shear that then carries it"
        )
    fields = {
        "peak": math.nan if trial.response.peak is None else trial.peak,
        "cracks": tuple(cracks[number] for number in order if cracks[number].length),
        "loads": loads,
        "openings": histories[order[0]],
    }
    return fields, [*notes, ESTIMATE]
