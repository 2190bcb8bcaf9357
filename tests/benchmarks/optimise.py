"""One optimisation, over one `solve_cell` of the void that it finds. One thread, and CPU time."""

import time
import timeit
from functools import partial

from bemvoid import optimise_void, solve_cell
from tests.benchmarks.timing import keep_to_one_thread, report
from tests.studies.test_best_void import CASES, LIGHTEST, LIMITS, T


def seconds(job, repeats):
    return min(timeit.repeat(job, number=1, repeat=repeats, timer=time.process_time))


def main():
    problems = {name: LIMITS | case[0] for name, case in CASES.items()}
    problems |= {
        "weight": LIGHTEST | {"greatest_stress": 0.05},
        "plank": LIMITS | {"symmetry": "single", "reversible": False},
    }
    for name, keys in problems.items():
        optimise = partial(optimise_void, T, T, **keys, progress=False)
        best = optimise()
        whole, one = seconds(optimise, 3), seconds(partial(solve_cell, best.result.cell), 10)
        report(f"{name} ({best.steps} steps, {whole:.2f} s), over solve_cell", whole / one, at_most=100)


if __name__ == "__main__":
    keep_to_one_thread()
    main()
