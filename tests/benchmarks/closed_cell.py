"""`solve_cell` on closed voids, beside NGSolve at its best setting for each cell. One thread."""

import math
import sys
import time
import timeit
from functools import partial
from statistics import geometric_mean

import numpy as np

from bemvoid import solve_cell
from tests.benchmarks.timing import LU_BASELINE, keep_to_one_thread, measure, report
from tests.cell.closed.cases import REFERENCE, cell_of, stiffness_error

TOLERANCE = 1e-4
ROUNDS = 3
ORDERS, SIZES = (3, 4, 5, 6), (0.5, 0.35, 0.3, 0.25, 0.21, 0.18, 0.14)
GEOMETRY = ("shape", "pitch_x", "pitch", "length", "width", "height", "corner_radius", "offset", "poisson")
#: Its mesh comes near the solver's limit on memory.
LARGEST = "Cell(1, 1.7, Block(1.9, 1.6, 0.8, 0.06), offset=0.05, pitch_x=2)"


def seconds(job, repeats):
    return min(timeit.repeat(job, number=1, repeat=repeats, timer=time.process_time))


def peer_constants(row, order, size):
    from tests.peers.ngsolve_closed_cell import Cell

    return Cell(*map(row.get, GEOMETRY), order, size).constants()


def fastest_setting(row):
    """The peer is told the answer, so that it can use the cheapest setting that is accurate enough."""
    best = (math.inf, None)
    for order in ORDERS:
        for size in SIZES:
            start = time.process_time()
            is_accurate = stiffness_error(peer_constants(row, order, size), row) <= TOLERANCE
            spent = time.process_time() - start
            if is_accurate:
                best = min(best, (spent, (order, size)))
            if is_accurate or spent > best[0]:
                break
        if spent > best[0] and size == SIZES[0]:
            break
    return best[1]


def main():
    print("shape      pitches      NGSolve ms  order, size  bemvoid ms  unknowns  true error  estimate  speed-up")
    gains = []
    for row in REFERENCE:
        setting, ours = fastest_setting(row), partial(solve_cell, cell_of(row), row["poisson"], TOLERANCE)
        result = ours()
        # The two take turns, so that a busy spell of the machine falls on both.
        rounds = [(seconds(partial(peer_constants, row, *setting), 1), seconds(ours, 3)) for _ in range(ROUNDS)]
        peer, own = np.min(rounds, axis=0) * 1e3
        gains += [peer / own] * (row["shape"] == "sphere")
        print(
            f"{row['shape']:10}{row['pitch_x']:5.2f}{row['pitch']:6.2f}{peer:13.0f}{setting!s:>13}{own:12.1f}"
            f"{result.unknowns:10}{stiffness_error(result.to_dict(), row):12.0e}{result.error:10.0e}{peer / own:10.1f}",
            flush=True,
        )
    report("NGSolve over solve_cell, spheres, least", min(gains), at_least=3)
    report("NGSolve over solve_cell, spheres, geometric mean (the goal)", geometric_mean(gains), at_least=20)


def hardest_block():
    block = (sys.executable, "-c", f"from bemvoid import Block, Cell, solve_cell; solve_cell({LARGEST})")
    baseline, cost = measure(LU_BASELINE, block, repeats=3)
    report(
        f"The hardest block ({cost.seconds:.1f} s), over the LU baseline", cost.seconds / baseline.seconds, at_most=14
    )
    report("Its peak memory, MB", cost.megabytes, at_most=1000)


if __name__ == "__main__":
    keep_to_one_thread()
    hardest_block()
    main()
