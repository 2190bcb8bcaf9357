"""The search itself: best first, so that only the slabs that might win are analysed closely."""

import heapq
from collections.abc import Iterator

from threadpoolctl import threadpool_limits

from bemvoid.core.errors import InputError, require_count, shown
from bemvoid.core.progress import with_progress
from bemvoid.design.sizing.candidates import Candidate, candidates_of, left_out_text
from bemvoid.design.sizing.results import Sizing
from bemvoid.design.sizing.trials import Trials
from bemvoid.slab import Search, Slab


def size_slab(slab: Slab, search: Search | None = None, *, runners_up: int = 4, progress: bool = False) -> Sizing:
    """Find the lightest slab that passes its design code, or without one the converged checks.

    The weight is the mean over the whole slab. Margins that the search does not list are the least that pass shear,
    to the next 10 mm. Without a code they are widened if deflection or compression needs it.

    Args:
        slab: Gives the spans, supports, loads, materials and limits, and any size that the search does not list.
        search: The sizes to choose from, mm. By default `slab.search`.
        runners_up: How many of the next lightest sections to find as well.
        progress: Whether to show a progress bar, if stderr is a terminal.

    Returns:
        The lightest slab and its runners-up, or the nearest miss.
    """
    if not isinstance(slab, Slab):
        raise InputError(f"slab is {shown(slab)}; it must be a Slab")
    search, wanted = search or slab.search, 1 + require_count("runners_up", runners_up, 0)
    if not isinstance(search, Search):
        raise InputError("there is nothing to search; add a [search] table, such as `bemvoid example size` prints")
    slabs, left_out = candidates_of(slab, search)
    known, best = [Candidate(each) for each in slabs], list[Candidate]()
    trials = Trials(free=tuple(axis for axis, given in enumerate((search.margin_x, search.margin_y)) if not given))
    with threadpool_limits(limits=1, user_api="blas"):
        for _ in with_progress(_best_first(known, best, trials, wanted), "slabs", progress, len(slabs)):
            pass
    passes = best[0].utilisation <= 1
    notes = [f"Of the combinations, {left_out_text(left_out)}."] * bool(left_out)
    notes += _at_the_ends(best[0], search) if passes else []
    return Sizing(tuple(best) if passes else (), None if passes else best[0], tuple(known), tuple(notes))


def _best_first(known: list[Candidate], best: list[Candidate], trials: Trials, wanted: int) -> Iterator[None]:
    """Refine `known` and fill `best`, yielding whenever a new candidate is taken up.

    Each screening of a candidate can only raise its utilisation and its weight. So one that heads the queue after the
    last is the best of those left: the lightest that passes, or else the nearest to passing.
    """
    stages, slabs = (trials.bounded, trials.coarse, trials.exact), [each.slab for each in known]
    queue = [(1.0, each.weight, number, 0) for number, each in enumerate(known)]
    heapq.heapify(queue)
    while queue and len(best) < wanted:
        utilisation, _, number, stage = heapq.heappop(queue)
        if utilisation > 1 and best:
            return
        slab = slabs[number]
        if any((slab.thickness, slab.void) == (each.slab.thickness, each.slab.void) for each in best):
            continue
        if stage == len(stages):
            # Under a plain pass, a runner-up with a check that was not made would read as a pass too.
            best += [known[number]] * (known[number].is_complete or not best or not best[0].is_complete)
            continue
        known[number] = found = stages[stage](slab)
        heapq.heappush(queue, (max(found.utilisation, 1.0), found.weight, number, stage + 1))
        if stage == 0:
            yield


def _at_the_ends(best: Candidate, search: Search) -> list[str]:
    """A lighter slab may lie beyond the end of a list."""
    ends = (
        ("least thickness", search.thickness, min, best.slab.thickness),
        ("greatest diameter", search.diameter, max, best.diameter),
        ("least pitch", search.pitch, min, best.pitch),
    )
    reached = [name for name, given, end, size in ends if given and len(set(given)) > 1 and size == end(given)]
    return [f"The lightest slab has the search's {' and '.join(reached)}; a wider search may do better."] * bool(
        reached
    )
