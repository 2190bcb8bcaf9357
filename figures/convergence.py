"""How fast the two discretisations approach the converged values."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from bemvoid.cell import Cell, Circle, Mesh, Strip, bend, paper, solve_bending
from bemvoid.cell.strips import BENDING_MESH
from bemvoid.figures.arguments import figure_function
from bemvoid.figures.curves import phi_label, pitch_label
from bemvoid.plotting.style import DASHED, PAGE, SOLID, add_legend, add_source, line_style, new_figure, small_font

MESHES = (Mesh(42, 12, 24), BENDING_MESH, Mesh(98, 28, 56), BENDING_MESH.refined(2), BENDING_MESH.refined(3))
TOLERANCES = (1e-3, 1e-4, 1e-5, 1e-6, 1e-7)
_REFERENCE_TOLERANCE = 1e-10
#: A solve is repeated until it has taken this long in all, since one short timing is mostly noise.
_SECONDS_TO_TIME = 0.02


@dataclass(frozen=True)
class _Answer:
    k_y: float
    alpha: float
    unknowns: int


@figure_function
def convergence(
    phi: float = 0.8, pitch: float = 1.0, meshes: Sequence[Mesh] = MESHES, tolerances: Sequence[float] = TOLERANCES
) -> Figure:
    """Draw how fast the paper's strip and the periodic cell approach the converged k_y and α.

    Args:
        phi: Void diameter over thickness.
        pitch: Pitch over thickness.
        meshes: The meshes on which to solve the strip.
        tolerances: The relative tolerances to which to solve the cell.

    Returns:
        A figure of relative error against unknowns, and against time on this machine.
    """
    cell = Cell(1.0, pitch, Circle(phi))
    reference = solve_bending(cell, _REFERENCE_TOLERANCE)
    _linear(Strip(phi, pitch, mesh=meshes[0]))  # so that loading the compiled code is not timed
    methods = {
        "linear elements, 7-unit strip": [partial(_linear, Strip(phi, pitch, mesh=mesh)) for mesh in meshes],
        "high-order elements, quarter cell": [partial(_panels, cell, tol) for tol in tolerances],
    }
    figure, (by_size, by_time) = new_figure((PAGE, 3.8), columns=2, sharey=True)
    for index, (method, solves) in enumerate(methods.items()):
        answers, seconds = zip(*map(_timed, solves), strict=True)
        for name, symbol, dashes in (("k_y", "$k_y$", SOLID), ("alpha", r"$\alpha$", DASHED)):
            errors = [abs(getattr(answer, name) / getattr(reference, name) - 1) for answer in answers]
            style = line_style(1 - index, marked=True) | {"markevery": None, "linestyle": dashes}
            style |= {"label": f"{symbol}, {method}", "markerfacecolor": None if dashes is SOLID else "white"}
            by_size.loglog([answer.unknowns for answer in answers], errors, **style)
            by_time.loglog(seconds, errors, **style)
    if BENDING_MESH in meshes:
        unknowns, worst = by_size.lines[1].get_xydata()[meshes.index(BENDING_MESH)]
        pointer = {"arrowstyle": "-", "linewidth": 0.6}
        by_size.annotate(
            "the paper's mesh",
            (unknowns, worst),
            (-14, -34),
            ha="center",
            textcoords="offset points",
            arrowprops=pointer,
            fontsize=small_font(),
        )
    by_size.margins(y=0.12)
    by_size.xaxis.set(
        major_locator=LogLocator(subs=(1, 2, 5)), major_formatter="{x:g}", minor_formatter=NullFormatter()
    )
    by_size.set(xlabel="Unknowns", ylabel="Relative error")
    by_time.set(xlabel="Time (s)")
    add_legend(figure, columns=2)
    source = f"Against the converged periodic cell at a tolerance of {_REFERENCE_TOLERANCE:g}"
    add_source(figure, f"{source}; {pitch_label(pitch)}, {phi_label(phi)}")
    return figure


def _linear(strip: Strip) -> _Answer:
    solved = bend(strip)
    return _Answer(paper.k_y(solved), paper.alpha_and_beta(solved)[0], solved.solution.unknowns)


def _panels(cell: Cell, tol: float) -> _Answer:
    solved = solve_bending(cell, tol=tol)
    return _Answer(solved.k_y, solved.alpha, solved.unknowns)


def _timed(solve: Callable[[], _Answer]) -> tuple[_Answer, float]:
    """The answer, and the least time that it took."""
    times: list[float] = []
    while sum(times) < _SECONDS_TO_TIME:
        start = time.perf_counter()
        answer = solve()
        times.append(time.perf_counter() - start)
    return answer, min(times)
