"""The coefficients against φ: Figs 8 and 12, the published table beside the converged values, and maps over pitch."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bemvoid.cell import Cell, Circle, Strip, solve_cell
from bemvoid.cell.paper import gamma
from bemvoid.cell.sampling import CONVERGED_NAMES, SURFACE_PHI, SURFACE_WEB
from bemvoid.cell.strips import CLAMPED_MESH
from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError, require_between, require_choice
from bemvoid.core.samples import CIRCLES
from bemvoid.figures.arguments import family_function, figure_function
from bemvoid.figures.curves import PHI_LABEL, phi_axes, phi_figure, phi_steps, pitch_label
from bemvoid.figures.maps import contour_map
from bemvoid.figures.models import clamped, paper_table
from bemvoid.fitting import Table, published_table
from bemvoid.fitting.approximations import coefficient, stiffness_ratios
from bemvoid.plotting.style import (
    add_legend,
    add_level,
    add_source,
    is_borrowed,
    is_narrow,
    label_outer,
    line_style,
    mark_style,
    new_panels,
)

_TOLERANCE = 1e-4  # finer than any plot shows
_SYMBOLS = {
    "k_y": "$k_y$",
    "alpha": r"$\alpha$",
    "beta": r"$\beta$",
    "gamma": r"$\gamma$",
    "d66": "$k_{xy}$",
    "s_x": "$s_x$",
    "s_y": "$s_y$",
    "void_peak_bending": r"Void's peak over $\sigma_0$",
    "face_peak_bending": r"Face's peak over $\sigma_0$",
    "void_peak_shear": "Void's peak over $Q_y/t$",
}
_STRESSES = {
    "alpha": r"$\alpha$, at the crown",
    "beta": r"$\beta$, at the face above it",
    "void_peak_bending": "peak on the void",
    "face_peak_bending": "peak on a face",
}


@family_function
def stiffness(table: Table) -> Figure:
    """Draw Fig. 8: the bending stiffness along the voids and across them, over the solid slab's.

    Args:
        table: The fitted coefficients, which also give the pitch and the range of φ.

    Returns:
        A figure of k_x and k_y against φ.
    """
    figure, axes, phi = phi_figure(table, "Bending stiffness over the solid slab's")
    axes.plot(
        phi,
        stiffness_ratios(phi, table)[0],
        label=f"$k_x$, {'fitted' if table.voids.inertia is None else 'closed form'}",
        **line_style(0),
    )
    _fitted(axes, table, "k_y", phi, 1)
    axes.set_ylim(0, 1.05)
    add_legend(figure)
    return figure


@family_function
def concentration(table: Table) -> Figure:
    """Draw Fig. 12: the bending stress at the void's crown and at the face, over the solid slab's face stress.

    Args:
        table: The fitted coefficients, which also give the pitch and the range of φ.

    Returns:
        A figure of α and β against φ. Unless the voids are circular tubes, it shows the peak stresses too.
    """
    if table.voids == CIRCLES:
        figure, axes, phi = phi_figure(table, r"Stress at the crown ($\alpha$) and face ($\beta$) over $\sigma_0$")
        for index, name in enumerate(("alpha", "beta")):
            _fitted(axes, table, name, phi, index)
    else:  # the peak of another void is often not at its crown
        figure, axes, phi = phi_figure(table, r"Bending stress over $\sigma_0 = 6M_y/t^2$")
        if not (names := [name for name in _STRESSES if name in table.polynomials]):
            raise InputError(f"the table ({table.label}) has no bending stress")
        for index, name in enumerate(names):
            axes.plot(phi, table.evaluate(name, phi), label=_STRESSES[name], **line_style(index))
    axes.set_ylim(bottom=min(0, *axes.dataLim.intervaly.round(1)))
    add_level(axes, 1)
    add_legend(figure)
    return figure


@figure_function
def published_against_converged(pitch: float = 1.0) -> Figure:
    """Draw the published Table 1 beside our solution of its models and the converged cell.

    γ has no limit, so a finer mesh stands in for its converged value.

    Args:
        pitch: Pitch over thickness. Anything but 1 is refused, since Table 1 is for that alone.

    Returns:
        A figure with a panel for each coefficient, and one of published over converged.
    """
    published = published_table()
    if pitch != published.pitch:
        raise InputError(f"the published table is for a pitch equal to the thickness, not {pitch:g} times it")
    ours, phi = paper_table(pitch), phi_steps(published)
    voided = phi[5:]  # the void's stresses do not tend to the solid's as it shrinks
    converged = _converged(voided, np.full_like(voided, pitch))
    figure, (*grid, ratios) = new_panels(5, 3, 2.0 if is_narrow() else 2.4)
    panels = dict(zip(published.polynomials, grid, strict=True))
    if not is_borrowed() and (place := ratios.get_subplotspec()):
        ratios.set_subplotspec(place.get_gridspec()[-1, place.colspan.start :])
    for name, axes in panels.items():
        axes.plot(phi, published.evaluate(name, phi), label="published Table 1", **line_style(1))
        axes.plot(ours.phi, ours.values[name], label="the paper's mesh, solved here", **mark_style(1, filled=False))
        if name in converged:
            axes.plot(voided, converged[name], label="converged", **line_style(0))
        phi_axes(axes, published, _SYMBOLS[name])
        axes.set_xticks(phi[::30])
    panels["beta"].plot(voided, converged["face_peak_bending"], label="converged, largest on the face", **line_style(2))
    finer = [Strip(one, pitch, mesh=CLAMPED_MESH.refined(2)) for one in (0.2, 0.5, 0.8)]
    doubled = [gamma(strip, clamped(strip)) for strip in finer]
    panels["gamma"].plot([strip.phi for strip in finer], doubled, label="the paper's mesh doubled", **mark_style(6))
    for index, name in enumerate(("k_y", "alpha", "beta"), 2):
        ratio = published.evaluate(name, voided) / converged[name]
        ratios.plot(voided, ratio, label=f"ratio of {_SYMBOLS[name]}", **line_style(index, marked=True))
    phi_axes(ratios, published, "Published over converged")
    add_level(ratios, 1)
    add_legend(figure, columns=3)
    add_source(figure, rf"Published and converged values; {pitch_label(pitch)}. $\gamma$ has no limit to converge to")
    return figure


@figure_function
def coefficient_maps(
    names: Sequence[str] = CONVERGED_NAMES,
    phis: tuple[float, float] = SURFACE_PHI,
    thinnest_web: float = SURFACE_WEB[0],
    widest_pitch: float = 2.0,
) -> Figure:
    """Draw converged coefficients of circular voids as contours over φ and pitch.

    Args:
        names: The coefficients, by their names in `CellResult`.
        phis: The least and the greatest void diameter over thickness.
        thinnest_web: The least pitch less diameter, over thickness.
        widest_pitch: The greatest pitch over thickness.

    Returns:
        A figure with a map for each coefficient.
    """
    titles = [_SYMBOLS[require_choice("coefficient", name, CONVERGED_NAMES)] for name in names]
    require_between("widest_pitch", widest_pitch, phis[1] + thinnest_web)
    steps = np.linspace(*phis, 22)
    phi, pitch = np.broadcast_arrays(steps, steps + np.geomspace(thinnest_web, widest_pitch - steps, 17))
    converged = _converged(phi, pitch)
    figure, panels = new_panels(len(names), 3, 2.2, sharex=True, sharey=True)
    for axes, name, title in zip(panels, names, titles, strict=True):
        contour_map(axes, name, phi, pitch, converged[name], _spread_levels(converged[name]))
        axes.set(title=title, xlabel=PHI_LABEL, ylabel="Pitch $p/t$")
    label_outer(panels)
    add_source(figure, rf"From the converged periodic cell. Blank where the web $p - d$ is under {thinnest_web:g}$\,t$")
    return figure


def _converged(phi: Floats, pitch: Floats) -> dict[str, Floats]:
    cells = [Cell(1.0, p, Circle(d)) for d, p in zip(phi.ravel().tolist(), pitch.ravel().tolist(), strict=True)]
    solved = [solve_cell(cell, tol=_TOLERANCE).to_dict() for cell in cells]
    return {name: np.reshape([result[name] for result in solved], phi.shape) for name in CONVERGED_NAMES}


def _fitted(axes: Axes, table: Table, name: str, phi: Floats, index: int) -> None:
    axes.plot(phi, coefficient(name, phi, table), label=f"{_SYMBOLS[name]}, fitted", **line_style(index))
    if name in table.values:
        axes.plot(table.phi, table.values[name], label=f"{_SYMBOLS[name]}, solved", **mark_style(index))


def _spread_levels(values: Floats) -> Floats:
    """Round numbers that share the map out about evenly. Equal steps would crowd into the corner of large voids."""
    edges = np.quantile(values, np.linspace(0.06, 0.92, 8))
    gaps = np.maximum(np.gradient(edges), 1e-3)
    decade = 10 ** np.floor(np.log10(gaps))
    step = decade * np.where(gaps >= 5 * decade, 5, np.where(gaps >= 2 * decade, 2, 1))
    return np.unique((np.round(edges / step) * step).round(6))
