"""`bemvoid cell` with nothing compiled, over importing numba. It needs two idle cores."""

import sys
import tempfile

from tests.benchmarks.timing import BEMVOID, measure, report, run_once

CELL = (*BEMVOID, "cell", "--thickness", 250, "--pitch", 300, "--diameter", 150)


def main():
    (numba,) = measure((sys.executable, "-c", "import numba"))
    with tempfile.TemporaryDirectory() as empty:
        tube, sphere = (run_once(CELL + more, {"NUMBA_CACHE_DIR": empty}) for more in ((), ("--shape", "sphere")))
    print(
        f"importing numba {numba.seconds:.2f} s; first tube {tube.seconds:.1f} s; first sphere {sphere.seconds:.1f} s"
    )
    report("first cell, compiling, over importing numba", tube.seconds / numba.seconds, at_most=35)


if __name__ == "__main__":
    main()
