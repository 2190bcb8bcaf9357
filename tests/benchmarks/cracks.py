"""The five reference webs, beside NGSolve at its quickest setting that is within 1%. One thread, and CPU time.

Each time is from the dimensions to the peak. The peer is told the answer. bemvoid uses one setting for all five.
The peer needs seven voids to stand for the endless row. With fewer it solves another problem, whose peak may happen
to be within 1% too; the second set of figures lets it use that.
"""

import sys
from functools import partial
from statistics import geometric_mean

from tests.benchmarks.outlines import best_setting, gain
from tests.benchmarks.timing import keep_to_one_thread, report, run_once
from tests.fracture.specimens import specimen
from tests.peers import ngsolve_crack as peer
from tests.support import reference_rows

SEGMENTS = 12
SEARCH = (
    "from bemvoid import Cell, Circle\nfrom bemvoid.fracture import Softening, crack_cell\n"
    "crack_cell(Cell(300, 300, Circle(180)), Softening(2.5, 0.14), 25_000)"
)


def by_peer(row, order, count, voids):
    sizes, concrete = (row[key] for key in ("depth_mm", "pitch_mm", "diameter_mm", "mouth_angle_deg")), peer.Concrete()
    return peer.first_peak(peer.Model(peer.web(*sizes, 0, concrete, count, voids=voids), concrete, order), concrete)


def gains(row, voids):
    def is_accurate(peak):
        return abs(peak / row["peak"] - 1) <= 0.01

    ours = partial(specimen, row, segments=SEGMENTS)
    if not is_accurate(ours().peak):
        raise SystemExit("bemvoid is not within 1%")
    theirs = best_setting(partial(by_peer, row), is_accurate, (1, 2, 3), count=(6, 8, 12, 20), voids=voids)
    name = "{depth_mm:g}/{pitch_mm:g}/{diameter_mm:g}".format(**row)
    return gain(name, ours, theirs), 1 / gain("  the whole search", partial(specimen, row, paths=None), theirs)


def main():
    for _ in range(2):  # the first run may compile; and a child's memory counts what this process holds
        memory = run_once([sys.executable, "-c", SEARCH]).megabytes
    report("the search's peak memory, MB", memory, at_most=500)
    webs = [row for row in reference_rows("crack_reference.csv") if row["case"] == "web"]
    for title, voids in (("Seven voids", [7]), ("Any number of voids", [1, 3, 5, 7])):
        print(f"\n{title:<32}{'the peer':>12}{'bemvoid':>11}{'gain':>8}   its setting")
        given, searches = zip(*(gains(row, voids) for row in webs), strict=True)
        report("NGSolve over crack_cell on a given path, geometric mean", geometric_mean(given), at_least=10)
        report("the same, least", min(given), at_least=10)
        report("the whole search over one of NGSolve's paths, geometric mean", geometric_mean(searches), at_most=3)
        report("the same, most", max(searches), at_most=3)


if __name__ == "__main__":
    keep_to_one_thread()
    main()
