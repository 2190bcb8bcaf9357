"""`bemvoid check --out` on 2,000,000 rows, against `np.loadtxt` of that file: `python -m tests.benchmarks.check`."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from tests.benchmarks.timing import BEMVOID, measure, report

POINTS, CASES = 400_000, 5


def write_forces(path):
    """Five load cases at the same points, with all eight forces drawn at random."""
    random, sizes = np.random.default_rng(0), [40, 40, 10, 30, 30, 100, 100, 30]
    places = np.column_stack([np.arange(POINTS), random.uniform(-30_000, 30_000, (POINTS, 2))])
    with path.open("w") as file:
        print("case,element,x,y,m_x,m_y,m_xy,q_x,q_y,n_x,n_y,n_xy", file=file)
        for case in range(CASES):
            forces = random.uniform(-1, 1, (POINTS, len(sizes))) * sizes
            np.savetxt(file, np.column_stack([np.full(POINTS, case + 1), places, forces]), "%.7g", ",")


def main():
    with tempfile.TemporaryDirectory() as name:
        slab, forces, results = (Path(name) / file for file in ("slab.toml", "forces.csv", "results.csv"))
        slab.write_bytes(subprocess.check_output([*BEMVOID, "example", "design"]))
        write_forces(forces)
        loading = (sys.executable, "-c", f"import numpy; numpy.loadtxt({str(forces)!r}, delimiter=',', skiprows=1)")
        baseline, check = measure(loading, (*BEMVOID, "check", slab, forces, "--out", results), repeats=2)
        report("2,000,000 rows of tubes over np.loadtxt, time", check.seconds / baseline.seconds, at_most=25)
        report("2,000,000 rows of tubes, MB", check.megabytes, at_most=1000)
        print(f"seconds: {check.seconds:.1f} for check; {baseline.seconds:.1f} for np.loadtxt")


if __name__ == "__main__":
    main()
