"""The five reference webs, beside NGSolve at its quickest setting that is within 1%. One thread, and CPU time.

Each time is from the dimensions to the peak. The peer is told the answer. bemvoid uses one setting for all five.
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


def gains(row):
    def is_accurate(peak):
        return abs(peak / row["peak"] - 1) <= 0.01

    ours = partial(specimen, row, segments=SEGMENTS)
    if not is_accurate(ours().peak):
        raise SystemExit("bemvoid is not within 1%")
    theirs = best_setting(partial(by_peer, row), is_accurate, (1, 2, 3), count=(6, 8, 12, 20), voids=(1, 3, 5, 7))
    name = "{depth_mm:g}/{pitch_mm:g}/{diameter_mm:g}".format(**row)
    return gain(name, ours, theirs), 1 / gain("  the whole search", partial(specimen, row, paths=None), theirs)


def main():
    print(f"{'':<32}{'the peer':>12}{'bemvoid':>11}{'gain':>8}   its setting")
    webs = [row for row in reference_rows("crack_reference.csv") if row["case"] == "web"]
    prescribed, searches = zip(*map(gains, webs), strict=True)
    report("NGSolve over crack_cell on a given path, geometric mean", geometric_mean(prescribed), at_least=10)
    report("NGSolve over crack_cell on a given path, least", min(prescribed), at_least=10)
    report("the whole search over one of NGSolve's paths, geometric mean", geometric_mean(searches), at_most=3)
    report("the whole search over one of NGSolve's paths, most", max(searches), at_most=3)
    report("the search's peak memory, MB", run_once([sys.executable, "-c", SEARCH]).megabytes, at_most=500)


if __name__ == "__main__":
    keep_to_one_thread()
    main()
