"""Every plot in the project, as a function of `axes` and `style`."""

from functools import cache, partial

import numpy as np

from bemvoid import (
    Block,
    Cell,
    Circle,
    Outline,
    PlateForces,
    RoundedBox,
    Section,
    optimise_void,
    solve_cell,
    solve_section,
)
from bemvoid.design import design_slab
from bemvoid.design.report import code_plots
from bemvoid.design.report.plan import Plan
from bemvoid.design.report.plots import section_drawing, void_stress_plot
from bemvoid.figures import CATALOGUE, draw_figure
from bemvoid.fitting import fit_formula
from bemvoid.fracture import Softening, crack_cell, shear_moment_curve
from bemvoid.io import read_section, read_slab, read_strip
from bemvoid.strip import solve_strip
from tests.interactive.samples import sample
from tests.support import ROOT

EXAMPLES = ROOT / "bemvoid" / "cli" / "examples"
FORCES = PlateForces(m_x=45e3, m_y=20e3, q_y=50)
_WEB = Cell(250, 200, Circle(150)), Softening(2.5, 0.14), 25_000
_SAMPLES = (
    *("drawn cell", "cell result", "closed result", "section", "section result", "drawing", "strip result", "sweep"),
    *("table", "design", "floor", "sizing", "plane solution", "plate solution", "long-term", "anchorage", "joint"),
    *("strip study", "design chart"),
)
#: These are laid out by the same code as figures 18, 20, 31 and 36, and a cell's result.
_LIKE_OTHERS = ("17", "21", "22", "25", "26", "27", "33", "37", "stress-field")


def _plot_of(make, **more):
    return lambda **keywords: make().plot(**more, **keywords)


def _formula():
    phi, web = np.random.default_rng(1).uniform(0.2, 0.8, (2, 60))
    return fit_formula({"phi": phi, "web": web, "k_y": 1 / (1 + phi**4 / (phi + web))}, "k_y", ("phi", "web"), 3)


@cache
def _floor():
    return design_slab(read_slab(EXAMPLES / "columns.toml"))


def _of_floor(draw, arguments):
    return lambda **keywords: draw(*arguments(_floor()), **keywords)


PLOTS = {
    **{name: _plot_of(partial(sample, name)) for name in _SAMPLES},
    "outline": _plot_of(lambda: Outline.rectangle(200, 100)),
    "cell under forces": _plot_of(partial(sample, "cell result"), forces=FORCES),
    "closed cell under forces": _plot_of(partial(sample, "closed result"), forces=FORCES),
    "wide cell": _plot_of(lambda: solve_cell(Cell(250, 600, RoundedBox(450, 140, 0)))),
    "block": _plot_of(lambda: solve_cell(Cell(250, 220, Block(400, 160, 140, 60), pitch_x=480), tol=3e-2)),
    "plank": _plot_of(lambda: solve_section(read_section(EXAMPLES / "section.toml"))),
    "girder": _plot_of(lambda: solve_section(Section(Outline.rectangle(400, 1500), [Outline.circle(200)]), 1e-2)),
    "deck": _plot_of(lambda: solve_section(Section(Outline.rectangle(6000, 300), [Outline.circle(200)]), 1e-2)),
    "long strip": _plot_of(lambda: solve_strip(read_strip(EXAMPLES / "strip.toml"))),
    "cracked web": _plot_of(lambda: crack_cell(*_WEB, 150, pattern="together", segments=12)),
    "shear against moment": _plot_of(lambda: shear_moment_curve(*_WEB, count=2, segments=12)),
    "best void": _plot_of(lambda: optimise_void(300, 300, area=25447, loads=[(3e4, 100)])),
    "formula": _plot_of(_formula),
    "report's section": _of_floor(section_drawing, lambda floor: (floor.slab, floor.code.bars)),
    "report's stress": _of_floor(
        void_stress_plot, lambda floor: (floor.fields, floor.converged.checks["shear_combined"].at)
    ),
    "report's zones": _of_floor(code_plots.zones_drawing, lambda floor: [Plan.of(floor.slab)]),
    "report's diagrams": _of_floor(
        partial(code_plots.force_diagrams, whole=True),
        lambda floor: (floor.slab, floor.code.strongest_loadings, floor.code),
    ),
    "report's plans": _of_floor(code_plots.force_plans, lambda floor: (floor.slab, floor.code)),
    **{f"figure {name}": partial(draw_figure, name) for name in CATALOGUE if name not in _LIKE_OTHERS},
}
