"""A rectangular floor of ShellMITC4 elements in OpenSeesPy, in N and mm.

OpenSeesPy loads only with its own `lib` folder on LD_LIBRARY_PATH, so `solve` runs this file in another process.
"""

import itertools
import json
import os
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import numpy as np

#: What `eleResponse(tag, "stresses")` gives at each of an element's four Gauss points.
HEADINGS = ("p11", "p22", "p12", "m11", "m22", "m12", "q1", "q2")
_GAUSS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) / np.sqrt(3)


def solve(**model):
    """The columns of a table of forces at the Gauss points, and each column's reaction. See `_solve`."""
    libraries = [str(Path(spec.origin).parent / "lib") for spec in [find_spec("openseespylinux")] if spec]
    paths = os.pathsep.join([*libraries, os.environ.get("LD_LIBRARY_PATH", "")])
    run = subprocess.run(
        [sys.executable, __file__],
        input=json.dumps(model, default=np.ndarray.tolist),
        env=os.environ | {"LD_LIBRARY_PATH": paths},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    rows, reactions = json.loads(run.stdout.splitlines()[0])
    return dict(zip(("element", "x", "y", *HEADINGS), np.transpose(rows), strict=True)), reactions


def at_centres(table):
    return {name: values.reshape(-1, 4).mean(axis=1) for name, values in table.items()}


def _solve(x, y, thickness, modulus, shares, loads, columns=(), first_corner=0):
    """`shares` of the modulus and `loads` are by element. With no `columns` the edges are simply supported.

    A column is x, y, its side and its storeys' height. It meets the slab at a node.
    """
    import openseespy.opensees as ops

    ops.model("basic", "-ndm", 3, "-ndf", 6)
    tags, forces = 1 + np.arange(len(x) * len(y)).reshape(len(x), -1), np.zeros((len(x), len(y)))
    for i, j in np.ndindex(tags.shape):
        ops.node(int(tags[i, j]), x[i], y[j], 0.0)
        on_x, on_y = int(i in (0, len(x) - 1)), int(j in (0, len(y) - 1))
        if not columns and (on_x or on_y):
            ops.fix(int(tags[i, j]), 1, 1, 1, on_x, on_y, 0)
    sections = {share: tag for tag, share in enumerate(np.unique(shares).tolist(), 1)}
    for share, tag in sections.items():
        ops.section("ElasticMembranePlateSection", tag, share * modulus, 0.2, thickness, 0.0)
    elements = list(itertools.product(range(len(x) - 1), range(len(y) - 1)))
    for tag, (i, j) in enumerate(elements, 1):
        corners = np.roll(tags[[i, i + 1, i + 1, i], [j, j, j + 1, j + 1]], -first_corner)
        ops.element("ShellMITC4", tag, *corners.tolist(), sections[shares[i][j]])
        forces[i : i + 2, j : j + 2] -= loads[i][j] * (x[i + 1] - x[i]) * (y[j + 1] - y[j]) / 4
    ops.geomTransf("Linear", 1, 1.0, 0.0, 0.0)
    feet = []
    for at_x, at_y, side, height in columns:
        head, inertia = int(tags[x.index(at_x), y.index(at_y)]), side**4 / 12
        for level in (-height, height):
            ops.node(end := tags.size + len(feet) + 1, at_x, at_y, float(level))
            ops.fix(end, 1, 1, int(level < 0), 1, 1, 1)
            section = 1e3 * side**2, modulus, modulus / 2.4, 1.7 * inertia, inertia, inertia
            ops.element("elasticBeamColumn", end, end, head, *map(float, section), 1)
            feet.append(end)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for tag, force in zip(tags.ravel().tolist(), forces.ravel().tolist(), strict=True):
        ops.load(tag, 0.0, 0.0, force, 0.0, 0.0, 0.0)
    ops.system("UmfPack")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.reactions()
    rows = []
    for tag, (i, j) in enumerate(elements, 1):
        low, high = np.array([x[i], y[j]]), np.array([x[i + 1], y[j + 1]])
        places = (low + high) / 2 + np.roll(_GAUSS, -first_corner, axis=0) * (high - low) / 2
        rows += np.column_stack([[tag] * 4, places, np.reshape(ops.eleResponse(tag, "stresses"), (4, 8))]).tolist()
    return rows, [ops.nodeReaction(foot, 3) for foot in feet[::2]]


if __name__ == "__main__":
    print(json.dumps(_solve(**json.load(sys.stdin))), flush=True)
