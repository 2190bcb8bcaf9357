"""Drawn voids, strips and planks at a tolerance of 1e-4, beside NGSolve at its best setting. One thread.

Each time is from the dimensions to the results. The peer is told the answer, and uses the quickest setting that
reaches it: 1e-4 in stiffnesses and section properties, 2e-4 in sag, and 3e-3 in the peaks.
"""

import itertools
import math
import resource
import sys
import time
from functools import partial
from statistics import geometric_mean

import numpy as np

from bemvoid import Outline, Section, solve_cell, solve_section
from tests.benchmarks.timing import keep_to_one_thread, report
from tests.cell.outlines import DRAWN, clamped_strip, drawn_cell, planks
from tests.peers import ngsolve_outline as peer

TOLERANCE, ROUNDS = 1e-4, 4
SOLVED = ("torsion_constant", "shear_centre_y", "shear_centre_z", "warping_constant", "shear_area_z")


def timed(job):
    start = time.process_time()
    result = job()
    return time.process_time() - start, result


def best_setting(job, is_accurate, orders, **choices):
    """For each mesh, the lowest order that is accurate; and of those, the quickest."""
    least, best = math.inf, None
    for values in itertools.product(*choices.values()):
        for order in orders:
            setting = dict(zip(choices, values, strict=True), order=order)
            seconds, result = timed(partial(job, **setting))
            if seconds > 1.2 * least:
                break
            if is_accurate(result):
                if (seconds := min(seconds, timed(partial(job, **setting))[0])) < least:
                    least, best = seconds, setting
                break
    return partial(job, **best)


def gain(name, ours, theirs):
    """They take turns, so that a busy spell of the machine falls on neither alone."""
    own, other = np.min([[timed(job)[0] for job in (ours, ours, theirs)] for _ in range(ROUNDS)], axis=0)[1:] * 1e3
    print(f"{name:<32}{other:9.1f} ms{own:8.1f} ms{other / own:8.1f}   {theirs.keywords}")
    return other / own


def cell_gain(entry):
    def is_accurate(found):
        return all(
            abs(found[name] - value) <= (3e-3 if "peak" in name else TOLERANCE) * (1 if name[0] == "b" else value)
            for name, value in entry["results"].items()
        )

    sizes = entry["thickness"], entry["pitch"], entry["voids"], entry.get("topping", 0), entry.get("topping_ratio", 1)
    theirs = best_setting(partial(peer.cell, *sizes), is_accurate, range(4, 11), levels=(0, 3, 5, 7), size=(0.5, 0.2))
    return gain(entry["name"], lambda: solve_cell(drawn_cell(entry), tol=TOLERANCE), theirs)


def our_strip(thickness, pitch, diameters):
    solution = clamped_strip(thickness, pitch, diameters, TOLERANCE)
    return solution.displacement_at((0, -thickness / 2)), [solution.peak_on(str(k)) for k in range(len(diameters))]


def strip_gain(entry):
    def is_accurate(found):
        return abs(found[0] / entry["sag"] - 1) <= 2e-4 and np.allclose(found[1], entry["tensions"], rtol=3e-3, atol=0)

    t, pitch, diameters = entry["thickness"], entry["pitch"], entry["diameters"]
    voids = [peer.circle((k + 0.5 - len(diameters) / 2) * pitch, 0, size) for k, size in enumerate(diameters)]
    job = partial(peer.strip, pitch * len(diameters), t, voids, 0.008)
    theirs = best_setting(job, is_accurate, range(5, 10), size=(t / 2, t), per_radius=(1.5, 1.0), levels=(2, 1))
    return gain(entry["name"], partial(our_strip, t, pitch, diameters), theirs)


def section_gains(entry, plank):
    loops = [loop.vertices for loop in (plank.outline, *plank.voids)]

    def ours():
        return solve_section(Section(Outline(loops[0]), [Outline(loop) for loop in loops[1:]]), TOLERANCE)

    def is_accurate(found):
        return all(abs(found[name] / entry["results"][name] - 1) <= TOLERANCE for name in SOLVED)

    job = partial(peer.section, loops[0], loops[1:])
    by_ngsolve = best_setting(job, is_accurate, range(3, 8), levels=(0, 1, 2), size=(600, 100))
    name = entry["drawing"].removesuffix(".dxf")
    return gain(name, ours, by_ngsolve), gain("  sectionproperties", ours, coarsest_mesh(entry, plank))


def by_sectionproperties(plank, degrees, area):
    from sectionproperties.analysis import Section as Analysis
    from sectionproperties.pre import Geometry
    from shapely import Polygon

    def chords(loop):
        points = [
            piece.at(share)
            for piece in loop.pieces
            for share in np.linspace(0, 1, max(1, math.ceil(abs(math.degrees(piece.sweep)) / degrees)), endpoint=False)
        ]
        return [(point.real, point.imag) for point in points]

    analysis = Analysis(Geometry(Polygon(chords(plank.outline), [*map(chords, plank.voids)])).create_mesh(area))
    analysis.calculate_geometric_properties()
    analysis.calculate_warping_properties()
    return analysis.get_j()


def coarsest_mesh(entry, plank):
    """The first, as arcs get more chords and elements smaller, whose J is within 1e-3."""
    for degrees, area in ((20, 0), (15, 0), (12, 0), (10, 0), (10, 400), (7.5, 400), (5, 200), (3, 100)):
        job = partial(by_sectionproperties, plank, degrees=degrees, area=area)
        if abs(job() / entry["results"]["torsion_constant"] - 1) <= 1e-3:
            return job
    raise SystemExit("sectionproperties did not reach 1e-3")


def growth():
    random = np.random.default_rng(0)
    few, many = (partial(our_strip, 300, 300, random.uniform(150, 225, count)) for count in (48, 480))
    small, large = np.min([[timed(job)[0] for job in (few, many)] for _ in range(4)], axis=0)
    print(f"48 unequal voids {small:.2f} s, and 480 of them {large:.2f} s")
    report("480 unequal voids over 48", large / small, at_most=15)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    report("peak memory, MB", peak, at_most=1500)


def main():
    growth()
    print(f"{'':<32}{'the peer':>12}{'bemvoid':>11}{'gain':>8}   its setting")
    cells = [cell_gain(entry) for entry in DRAWN["cells"]]
    equal, unequal = map(strip_gain, DRAWN["strips"])
    by_ngsolve, by_library = zip(*map(section_gains, DRAWN["sections"], planks()), strict=True)
    report("NGSolve over solve_cell on drawn voids, geometric mean", geometric_mean(cells), at_least=10)
    report("NGSolve over solve_cell on drawn voids, least", min(cells), at_least=4)
    report("NGSolve over bem.solve, equal voids", equal, at_least=3)
    report("NGSolve over bem.solve, unequal voids", unequal, at_least=1)
    report("NGSolve over solve_section, least", min(by_ngsolve), at_least=4.5)
    report("sectionproperties over solve_section, least", min(by_library), at_least=30)


if __name__ == "__main__":
    keep_to_one_thread()
    main()
