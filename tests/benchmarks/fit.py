"""`bemvoid fit` on 304 rows, beside `bemvoid cell`. Whole processes."""

import tempfile
from pathlib import Path

from tests.benchmarks.timing import BEMVOID, measure, report, run_once


def main():
    cell = (*BEMVOID, "cell", "--thickness", 250, "--pitch", 300, "--diameter", 150)
    fits = {"k_y": 4, "alpha": 6, "s_y": 8, "k_y,alpha,s_y": 8}
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder) / "results.csv"
        run_once((*BEMVOID, "sweep", "--diameter", "0.2:0.8:0.04", "--web", "0.15:1.23:0.06", "--out", results))
        commands = [(*BEMVOID, "fit", results, "--of", names, "--constants", most) for names, most in fits.items()]
        baseline, *costs = measure(cell, *commands, repeats=3)
    print(f"cell {baseline.seconds:.2f} s")
    for (names, most), cost in zip(fits.items(), costs, strict=True):
        report(f"fit of {names} with {most} constants, over cell", cost.seconds / baseline.seconds, at_most=10)


if __name__ == "__main__":
    main()
