"""Morooka's two methods: the hand calculation on the equivalent solid slab, and his thin orthotropic plate."""

import functools
from abc import abstractmethod
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bemvoid.cell import Cell, sample_paper
from bemvoid.core.arrays import Floats, Values
from bemvoid.core.errors import InputError
from bemvoid.core.forces import PlacedForces
from bemvoid.design.panel.hand_calculation import hand_response
from bemvoid.design.panel.methods import Method
from bemvoid.design.panel.plate_analysis import Response, plate_response
from bemvoid.design.paper import stresses
from bemvoid.design.paper.ratios import edge_shear
from bemvoid.design.section_checks.criteria import Demands, Working
from bemvoid.design.section_checks.formulas import written_out
from bemvoid.design.section_checks.paper import paper_criteria
from bemvoid.fitting import Table, fit_table, published_table
from bemvoid.fitting.approximations import coefficient, shear_line_approximate, stiffness_ratios
from bemvoid.fitting.ranges import require_within
from bemvoid.fitting.refit import NO_GAMMA, shear_line_constants
from bemvoid.plate import Stiffness
from bemvoid.plate.stiffness import Mean
from bemvoid.slab import Slab

#: A table serves for a pitch within this share of its own, so that 1.09 serves for 300/275.
_SAME_PITCH = 0.005


def table_for(slab: Slab) -> Table | None:
    """The paper's models, solved at this slab's pitch. None where the published table serves, or no table would."""
    if (cell := slab.cell) is None or not cell.is_plain_circle or slab.column:
        return None
    pitch = cell.pitch / cell.thickness
    return None if abs(pitch / published_table().pitch - 1) <= _SAME_PITCH else _solved_table(pitch)


@functools.lru_cache(maxsize=16)
def _solved_table(pitch: float) -> Table:
    return fit_table(sample_paper(pitch))


def _cell_within_scope(slab: Slab, table: Table) -> Cell:
    """The slab's cell. If the table does not describe it, an `InputError` gives the reason."""
    if (cell := slab.cell) is None:
        raise InputError("the slab has no voids")
    if not cell.is_plain_circle:
        raise InputError(
            "the paper covers only circular voids at mid-depth: tubes with a diameter, without a liner or a topping"
        )
    if slab.column:
        raise InputError("the paper covers no slab on columns")
    if table.shape != "circle":
        raise InputError(f"the table is from {table.label}, and the slab has circular tubes")
    if abs((pitch := cell.pitch / cell.thickness) / table.pitch - 1) > _SAME_PITCH:
        raise InputError(f"the pitch is {pitch:.4g} t and the table is for {table.pitch:.4g} t; leave the table out")
    require_within("phi", cell.phi, table.phi_range)
    return cell


def _require_hand_formulas_apply(slab: Slab) -> None:
    if set(slab.edges.kinds) != {"clamped"}:
        raise InputError("the hand formulas are for four clamped edges")
    if slab.solid or slab.local_loads:
        raise InputError("the hand formulas are for a uniform load, and know no solid zones")
    if (aspect := slab.span_y / slab.span_x) < 1:
        raise InputError(
            f"lambda is {aspect:.4g}; the hand formulas need at least 1, with the voids along the shorter span"
        )


class _EdgeShear(NamedTuple):
    """The shear stress at the voids of every point. `symbols` holds numbers, or arrays like `demands`."""

    formula: str
    symbols: Mapping[str, Values]
    demands: Floats


class _MorookaMethod(Method):
    """What his two methods share. Their shear across the voids comes from the clamped edge, not the point's forces.

    Where a method does not apply, making it raises an `InputError` with the reason.
    """

    def __init__(self, slab: Slab, table: Table, why_no_shear: str | None) -> None:
        self.cell = cell = _cell_within_scope(slab, table)
        names = ("alpha", "beta", "gamma") if "gamma" in table.polynomials else ("alpha", "beta")
        k_x, k_y = map(float, stiffness_ratios(cell.phi, table))
        self.constants = {"k_x": k_x, "k_y": k_y, **{name: float(coefficient(name, cell.phi, table)) for name in names}}
        why_no_shear = why_no_shear if "gamma" in names else NO_GAMMA
        self.skipped = {"shear_across": why_no_shear} if why_no_shear else {}
        self.criteria = paper_criteria(slab, cell, self.constants)
        is_published = table.method == "published"
        self.source = table.label if is_published else f"{table.label}, at a pitch of {table.pitch:.4g} t"

    @abstractmethod
    def edge_shear(self, slab: Slab, points: PlacedForces) -> _EdgeShear: ...

    def check(self, slab: Slab, response: Response, only: Collection[str] | None = None) -> Demands:
        found = super().check(slab, response, set(only or self.criteria.limits) - set(self.skipped))
        if self.skipped:
            return found
        name, at_voids = "shear_across", self.edge_shear(slab, response.points).demands
        demands = np.where(response.voided, at_voids, found.demands[name])
        utilisations = np.where(response.voided, at_voids / self.criteria.limits[name].value, found.utilisations[name])
        return replace(
            found, demands={**found.demands, name: demands}, utilisations={**found.utilisations, name: utilisations}
        )

    def working(self, slab: Slab, response: Response, name: str, point: int) -> Working:
        if name != "shear_across" or not response.voided[point]:
            return super().working(slab, response, name, point)
        formula, symbols, _ = self.edge_shear(slab, response.points)
        return Working(*written_out(formula, {key: at[point] if np.ndim(at) else at for key, at in symbols.items()}))


class PaperMethod(_MorookaMethod):
    """The thin plate (3), whose k_1 and k_xy are the geometric mean of k_x and k_y, (21), or the arithmetic one."""

    def __init__(self, slab: Slab, table: Table | None, mean: Mean) -> None:
        super().__init__(slab, table or published_table(), _why_no_edge_shear(slab))
        coupling = "" if mean == "geometric" else ", and the arithmetic mean of k_x and k_y for k_1 and k_xy"
        self.label = f"the paper's thin orthotropic plate, with coefficients from {self.source}{coupling}"
        k_x, k_y, poisson = self.constants["k_x"], self.constants["k_y"], slab.concrete.poisson
        solid = Stiffness.solid(slab.modulus, slab.thickness, poisson).thin()
        self._stiffnesses = Stiffness.huber(k_x * solid.d11, k_y * solid.d22, poisson, mean=mean), solid

    def forces(self, slab: Slab) -> Response:
        return plate_response(slab, *self._stiffnesses)

    def edge_shear(self, slab: Slab, points: PlacedForces) -> _EdgeShear:
        """√2 γ σ_0 at the nearer clamped edge, falling inward in proportion to the distance from the centre."""
        edges = [y for y, kind in zip((0, slab.span_y), slab.edges.kinds[2:], strict=True) if kind == "clamped"]
        inset, moment = np.full(points.y.shape, np.inf), np.zeros(points.y.shape)
        for edge in edges:
            distance = np.abs(points.y - edge)
            if (on_edge := distance < 1e-9 * slab.span_y).any():  # the far edge of a symmetric slab is not modelled
                at_edge = np.interp(points.x, points.x[on_edge], points.forces.m_y[on_edge])
                moment, inset = np.where(distance < inset, at_edge, moment), np.minimum(inset, distance)
        t, span, gamma = slab.thickness, slab.whole_spans[1], self.constants["gamma"]
        return _EdgeShear(
            "sqrt(2) * {gamma} * 6 * |{M_e}| / {t}^2 * (1 - 2 * {y} / {l_y})",
            {"gamma": gamma, "M_e": moment, "t": t, "y": inset, "l_y": span},
            stresses.shear_across(moment, t, gamma) * (1 - 2 * inset / span),
        )


class EquivalentMethod(_MorookaMethod):
    """The hand calculation: (41), (25), (26) and (30). With a `table`, the line in (30) is refitted from it."""

    def __init__(self, slab: Slab, table: Table | None) -> None:
        super().__init__(slab, table or published_table(), None)
        _require_hand_formulas_apply(slab)
        self.label = f"the paper's hand calculation on the equivalent solid slab, with coefficients from {self.source}"
        self._line = () if self.skipped else shear_line_constants(table)

    def forces(self, slab: Slab) -> Response:
        return hand_response(slab, self.constants["k_x"], self.constants["k_y"])

    def edge_shear(self, slab: Slab, points: PlacedForces) -> _EdgeShear:
        """(30), in which r times the solid slab's mean shear stress is w l_x/(2t) for the voided slab's load w."""
        l_x, t, load, voided = slab.span_x, slab.thickness, slab.total_load(slab.share_saved), slab.void_fraction
        (slope, intercept), mean = self._line, stresses.mean_shear(edge_shear(load, l_x), t, voided)
        symbols = {"c_1": slope, "c_2": intercept, "phi": self.cell.phi, "v": voided, "w": load, "t": t}
        return _EdgeShear(
            "({c_1} * {phi} + {c_2}) * {l_x} / {t} * {w} * {l_x} / (2 * {t} * (1 - {v})) * (1 - 2 * {y} / {l_y})",
            {**symbols, "l_x": l_x, "l_y": slab.span_y, "y": points.y},
            shear_line_approximate(self.cell.phi, slope, intercept) * l_x / t * mean * (1 - 2 * points.y / slab.span_y),
        )


def _why_no_edge_shear(slab: Slab) -> str | None:
    """γ is the shear stress at the void beside a clamped edge of a uniformly loaded span, over its bending stress."""
    kinds = set(slab.edges.kinds[2:])
    if "clamped" not in kinds or not kinds <= {"clamped", "symmetry"}:
        return "the paper's sqrt(2) gamma sigma_0 holds only where the edges y_min and y_max are clamped"
    return "the paper's sqrt(2) gamma sigma_0 holds only under a uniform load" if slab.local_loads else None
