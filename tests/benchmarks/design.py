"""A warm `bemvoid design` against `bemvoid cell`, and against itself: `python -m tests.benchmarks.design`."""

import itertools
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import BEMVOID, measure, report

CELL = (*BEMVOID, "cell", "--thickness", 300, "--pitch", 300, "--diameter", 180)
PANEL = """
slab = {span_x = 6000, span_y = 7200, thickness = 300}
void = {diameter = 180, pitch = 300}
concrete = {strength = 24}
load = {finishes = 1.2, live = 1.8}
"""
EUROCODE = 'code = {name = "ec2"}\n'


def floor(xs, ys):
    """A flat slab with spheres, on a column at each crossing of these lines."""
    columns = (f"{{x = {x}, y = {y}, size = 500, height = 3500}}" for x, y in itertools.product(xs, ys))
    return f"""
slab = {{span_x = {xs[-1] + 250}, span_y = {ys[-1] + 250}, thickness = 340}}
void = {{shape = "sphere", diameter = 200, pitch = 250}}
concrete = {{class = "C30/37"}}
load = {{finishes = 1.5, live = 3}}
bars = {{punching_links = 10}}
edges = {{all = "free"}}
code = {{name = "ec2", void_shear_factor = 0.5}}
column = [{", ".join(columns)}]
"""


EVEN = (250, 8650, 17_050, 25_450)
#: Each slab's file, what its time is divided by, the greatest ratio, and the most megabytes.
SLABS = {
    "plain": (PANEL, "cell", 3, 500),  # one method searches for a margin
    "all three fail in shear": (PANEL.replace("live = 1.8", "live = 10.8"), "cell", 3, 500),
    "no line of symmetry": (PANEL + 'edges = {x_min = "simple", y_min = "simple"}', "cell", 3, 500),
    "the paper's models solved": (PANEL.replace("180, pitch = 300", "150, pitch = 225"), "cell", 5, 500),
    "Eurocode 2": (PANEL + EUROCODE, "plain", 3, 500),
    "4 x 4 columns": (floor(EVEN, EVEN), "plain", 15, 1000),
    "4 x 4 columns, uneven": (floor((250, 7450, 15_850, 23_650), (250, 8650, 16_450, 23_050)), "plain", 15, 1000),
}


def main(repeats=5):
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, f"{number}.toml") for number in range(len(SLABS))]
        for file, (text, *_) in zip(files, SLABS.values(), strict=True):
            file.write_text(text, encoding="utf-8")
        example = Path(folder, "example.toml")
        example.write_bytes(subprocess.check_output([*BEMVOID, "example", "design"]))
        commands = (
            (sys.executable, "-c", "import numba"),
            CELL,
            *((*BEMVOID, "design", file) for file in (example, *files)),
        )
        costs = dict(zip(("numba", "cell", "example", *SLABS), measure(*commands, repeats=repeats), strict=True))
    for name in ("plain", "example"):
        report(f"design, {name}, over importing numba", costs[name].seconds / costs["numba"].seconds, at_most=3.5)
    for name, (_, baseline, ratio, megabytes) in SLABS.items():
        report(f"design, {name}, over {baseline}", costs[name].seconds / costs[baseline].seconds, at_most=ratio)
        report(f"design, {name}, peak MB", costs[name].megabytes, at_most=megabytes)


if __name__ == "__main__":
    main()
