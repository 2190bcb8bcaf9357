"""Figs 17 to 30: the voided slab over the solid one of the same thickness, both clamped on four edges."""

from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.figure import Figure

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.errors import InputError, require_between, require_positive
from bemvoid.core.numbers import set_fields
from bemvoid.core.quantities import KGF_M2
from bemvoid.core.samples import CIRCLES
from bemvoid.design.paper import ratios
from bemvoid.design.paper.ratios import load_ratio, stretch, thickness_for_cover, voided_over_solid
from bemvoid.figures.arguments import family_function, figure_function
from bemvoid.figures.curves import load_label, phi_figure, phi_steps, pitch_label
from bemvoid.fitting import Table
from bemvoid.fitting.approximations import shear_line_approximate, shear_line_exact, stiffness_ratios
from bemvoid.fitting.origin import inert
from bemvoid.fitting.refit import NO_GAMMA, shear_line_constants
from bemvoid.plotting.style import DASHED, SOLID, add_legend, add_level, add_source, line_style, mark_style


@dataclass(frozen=True)
class LoadCase:
    """What fixes the ratio of a voided slab's load to the solid one's.

    Args:
        imposed: Finishes and live load, w_p, in MPa.
        total_cover: The thickness less the void's height, s = t − d, in mm. It is the same for every φ.
    """

    imposed: float
    total_cover: float = 125.0

    def __post_init__(self) -> None:
        imposed = require_between("imposed", self.imposed, 0, unit="MPa")
        set_fields(self, imposed=imposed, total_cover=require_positive("total_cover", self.total_cover, "mm"))

    @property
    def label(self) -> str:
        """The case as a legend names it."""
        if not self.imposed:
            return "$w_p$ = 0"
        return f"{load_label(self.imposed)}, $s$ = {self.total_cover:g} mm"

    def ratio(self, phi: Floats, pitch: float, table: Table | None = None) -> Floats:
        """Find the voided slab's load over the solid's by (22), with the thickness of (23).

        Args:
            phi: Void diameters over thickness.
            pitch: Pitch over thickness.
            table: Gives the shape and pitch of the voids. Without it they are circular tubes at `pitch`.

        Returns:
            The ratio r at each φ.
        """
        return load_ratio(phi, thickness_for_cover(phi, self.total_cover / 2), self.imposed, pitch=pitch, table=table)


OWN_WEIGHT, USUAL_LOAD = LoadCase(0.0), LoadCase(400 * KGF_M2)
SEVEN_LOADS = (OWN_WEIGHT, *(LoadCase(load * KGF_M2, cover) for load in (200, 400, 600) for cover in (125, 150)))
ASPECTS = (1.0, 1.25, 1.5, 2.0)
_WITH_SIDE_LEGEND = (6.4, 3.3)


@family_function
def span_stretch(table: Table) -> Figure:
    """Draw Fig. 17: how much longer the spans of the equivalent solid slab are.

    Args:
        table: The fitted coefficients, which also give the pitch and the range of φ.

    Returns:
        A figure of k_x^(−1/4) and k_y^(−1/4) against φ.
    """
    figure, axes, phi = phi_figure(table, "Equivalent span over real span")
    for index, (name, stiffness) in enumerate(zip("xy", stiffness_ratios(phi, table), strict=True)):
        axes.plot(phi, stretch(stiffness), label=f"$k_{name}^{{-1/4}}$", **line_style(index))
    add_legend(figure)
    return figure


@family_function
def load(table: Table, loads: Sequence[LoadCase] = SEVEN_LOADS) -> Figure:
    """Draw Fig. 18: the voided slab's load over the solid's, by (22).

    Args:
        table: Only its pitch and its range of φ matter.
        loads: Imposed loads and total covers, one for each curve.

    Returns:
        A figure of r against φ.
    """
    figure = _by_load(table, loads, None, "Load ratio $r = w′/w$")
    voids = f", for {inert(table.voids.description)}" * (table.voids != CIRCLES)
    add_source(figure, f"Closed form{voids}; {pitch_label(table.pitch)}")
    return figure


@family_function
def deflection(table: Table, aspects: Sequence[float] = ASPECTS, load: LoadCase = USUAL_LOAD) -> Figure:
    """Draw Fig. 20: the centre deflection of (24), voided over solid.

    Args:
        table: The fitted coefficients, which also give the pitch and the range of φ.
        aspects: Span ratios λ = l_y/l_x, one for each curve.
        load: The imposed load and the total cover.

    Returns:
        A figure of the ratio against φ.
    """
    return _by_aspect(table, aspects, load, "deflection", r"Deflection ratio $\delta′/\delta$")


@family_function
def moment_x(table: Table, aspects: Sequence[float] = ASPECTS, load: LoadCase = USUAL_LOAD) -> Figure:
    """Draw Fig. 21: the moment along the voids, voided over solid.

    Args:
        table: The fitted coefficients, which also give the pitch and the range of φ.
        aspects: Span ratios λ = l_y/l_x, one for each curve.
        load: The imposed load and the total cover.

    Returns:
        A figure of the ratio against φ.
    """
    return _by_aspect(table, aspects, load, "moment_x", r"Moment ratio $M_x\!′/M_x$")


@family_function
def moment_y(table: Table, loads: Sequence[LoadCase] = SEVEN_LOADS) -> Figure:
    """Draw Fig. 22: the moment across the voids, voided over solid.

    Args:
        table: The fitted coefficients, which also give the pitch and the range of φ.
        loads: Imposed loads and total covers, one for each curve.

    Returns:
        A figure of the ratio against φ.
    """
    return _by_load(table, loads, "moment_y", r"Moment ratio $M_y\!′/M_y$")


@figure_function
def stress_x(table: Table, aspects: Sequence[float] = ASPECTS, load: LoadCase = USUAL_LOAD) -> Figure:
    """Draw Fig. 25: the bending stress along the voids, voided over solid.

    Args:
        table: The fitted coefficients, which also give the pitch and the range of φ.
        aspects: Span ratios λ = l_y/l_x, one for each curve.
        load: The imposed load and the total cover.

    Returns:
        A figure of the ratio against φ.
    """
    return _by_aspect(table, aspects, load, "stress_x", r"Stress ratio $\sigma_x\!′/\sigma_x$")


@figure_function
def stress_y(table: Table, loads: Sequence[LoadCase] = SEVEN_LOADS) -> Figure:
    """Draw Fig. 26: the bending stress across the voids, voided over solid.

    Args:
        table: The fitted coefficients, which also give the pitch and the range of φ.
        loads: Imposed loads and total covers, one for each curve.

    Returns:
        A figure of the ratio against φ.
    """
    return _by_load(table, loads, "stress_y", r"Stress ratio $\sigma_y\!′/\sigma_y$")


@family_function
def shear_force(table: Table) -> Figure:
    """Draw Fig. 27: the shear force, voided over solid.

    Args:
        table: The fitted coefficients, which also give the pitch and the range of φ.

    Returns:
        A figure of its bounds against φ: own weight alone, and an imposed load that outweighs the slab.
    """
    figure, axes, phi = phi_figure(table, "Shear force ratio $Q′/Q$")
    for index, (bound, r) in enumerate(_load_bounds(phi, table).items()):
        axes.plot(phi, _ratio("shear_x", table, phi, r), label=bound, **line_style(index))
    add_level(axes, 1)
    add_legend(figure)
    return figure


@figure_function
def shear_stress(table: Table, slenderness: float = 30.0) -> Figure:
    """Draw Fig. 29: the mean shear stresses (27) and (28) and, if the table has γ, the peak (29).

    Args:
        table: The fitted coefficients, which also give the pitch and the range of φ.
        slenderness: The span over the thickness, l_x/t, which the peak grows with.

    Returns:
        A figure of each against φ, over the solid slab's mean.
    """
    figure, axes, phi = phi_figure(table, r"Shear stress over the solid's mean $\tau$", _WITH_SIDE_LEGEND)
    curves = {
        "mean_shear_x": r"mean $\tau_x\!′$ (27)",
        "mean_shear_y": r"mean $\tau_y\!′$ (28)",
        "peak_shear": r"peak $\tau′$ (29)",
    }
    for index, (field, name) in enumerate(curves.items()):
        for (bound, r), dashes in zip(_load_bounds(phi, table).items(), (SOLID, DASHED), strict=True):
            ratio = getattr(voided_over_solid(phi, r=r, slenderness=slenderness, table=table), field)
            if ratio is not None:
                axes.plot(phi, ratio, label=f"{name}, {bound}", linestyle=dashes, **line_style(index, marked=True))
    axes.set_ylim(bottom=0)
    add_level(axes, 1)
    title = f"$l_x/t$ = {slenderness:g}" if "gamma" in table.polynomials else r"No (29): the table has no $\gamma$"
    add_legend(figure, beside=True, title=title)
    return figure


@figure_function
def peak_shear_line(table: Table) -> Figure:
    """Draw Fig. 30: the peak shear (29) under own weight at l_x/t = 1, and the straight line of (30).

    Args:
        table: The fitted coefficients. They must include γ, which a converged table lacks.

    Returns:
        A figure against φ, with the line as published and as refitted.
    """
    if "gamma" not in table.polynomials:
        raise InputError(NO_GAMMA)
    figure, axes, phi = phi_figure(table, r"Peak shear $(\tau′/\tau)\,/\,(l_x/t)$")
    marks = phi_steps(table, 10)
    axes.plot(marks, shear_line_exact(marks, table), label="(29), $w_p$ = 0", **mark_style(0))
    for index, (name, source) in enumerate((("published", None), ("refitted", table)), 1):
        slope, intercept = shear_line_constants(source)
        label = rf"{name}: ${slope:.3f}\,\phi {intercept:+.3f}$"
        axes.plot(phi, shear_line_approximate(phi, slope, intercept), label=label, **line_style(index))
    axes.margins(y=0.3)
    add_legend(figure, columns=2)
    return figure


def _ratio(field: str, table: Table, phi: Floats, r: Floats | float, aspect: float = 1.0) -> Values:
    """One of the `Ratios`. Those of deflection and forces need only the stiffnesses, so they hold for any voids."""
    k_x, k_y = stiffness_ratios(phi, table)
    of_plate = {
        "deflection": ratios.deflection_ratio(r, aspect, k_x, k_y),
        "moment_x": ratios.moment_x_ratio(r, aspect, k_x, k_y),
        "moment_y": ratios.moment_y_ratio(r, k_x, k_y),
        "shear_x": ratios.shear_x_ratio(r, k_x),
    }
    return of_plate[field] if field in of_plate else getattr(voided_over_solid(phi, aspect, r, table=table), field)


def _load_bounds(phi: Floats, table: Table) -> dict[str, Floats | float]:
    return {OWN_WEIGHT.label: OWN_WEIGHT.ratio(phi, table.pitch, table), "$r$ = 1": 1.0}


def _by_aspect(table: Table, aspects: Sequence[float], load: LoadCase, field: str, quantity: str) -> Figure:
    figure, axes, phi = phi_figure(table, quantity)
    r = load.ratio(phi, table.pitch, table)
    for index, aspect in enumerate(aspects):
        axes.plot(phi, _ratio(field, table, phi, r, aspect), label=rf"$\lambda$ = {aspect:g}", **line_style(index))
    add_level(axes, 1)
    add_legend(figure, title=load.label)
    return figure


def _by_load(table: Table, loads: Sequence[LoadCase], field: str | None, quantity: str) -> Figure:
    """One of the `Ratios`, or with no `field` r itself. Marks tell the loads apart, and dashes the covers."""
    figure, axes, phi = phi_figure(table, quantity, _WITH_SIDE_LEGEND)
    imposed, covers = [case.imposed for case in loads], [case.total_cover for case in loads]
    for case in loads:
        r = case.ratio(phi, table.pitch, table)
        ratio = _ratio(field, table, phi, r) if field else r
        style = line_style(sorted(set(covers)).index(case.total_cover))
        style |= line_style(sorted(set(imposed)).index(case.imposed), marked=True)
        axes.plot(phi, ratio, label=case.label, **style)
    add_level(axes, 1)
    add_legend(figure, beside=True)
    return figure
