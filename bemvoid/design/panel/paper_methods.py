"""Morooka's two methods: the hand calculation on the equivalent solid slab, and his thin orthotropic plate."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from bemvoid.cell import Cell
from bemvoid.core.errors import InputError
from bemvoid.core.forces import PlacedForces
from bemvoid.design.panel.hand_calculation import hand_response
from bemvoid.design.panel.plate_analysis import plate_response
from bemvoid.design.panel.verification import EdgeShear, Method
from bemvoid.design.paper import stresses
from bemvoid.design.paper.ratios import edge_shear
from bemvoid.design.section_checks.criteria import (
    DIRECTIONS,
    Criteria,
    Rule,
    SectionRules,
    bar_rules,
    solid_shear_rules,
)
from bemvoid.design.section_checks.limits import limits_of
from bemvoid.fitting import Table, published_table
from bemvoid.fitting.approximations import coefficient, shear_line_approximate, stiffness_ratios
from bemvoid.fitting.ranges import require_within
from bemvoid.fitting.refit import NO_GAMMA, shear_line_constants
from bemvoid.plate import Stiffness
from bemvoid.plate.stiffness import Mean
from bemvoid.slab import Slab

#: A table serves for a pitch within this share of its own, so that 1.09 serves for 300/275.
_SAME_PITCH = 0.005


def why_not_paper(slab: Slab, table: Table) -> str | None:
    """The reason why the table does not describe this slab's voids, if there is one."""
    if (cell := slab.cell) is None:
        return "the slab has no voids"
    if not cell.is_plain_circle:
        return "the paper covers only circular voids at mid-depth: tubes, without a liner or a topping"
    if table.shape != "circle":
        return "the table is for spheres, and the slab has tubes"
    if abs((pitch := cell.pitch / cell.thickness) / table.pitch - 1) > _SAME_PITCH:
        return (
            f"the pitch is {pitch:.4g} t and the table is for {table.pitch:.4g} t; make one with "
            f"`bemvoid table --pitch {pitch:.4g} --out table.json` and pass it as --table"
        )
    try:
        require_within("phi", cell.phi, table.phi_range)
    except InputError as beyond:
        return str(beyond)
    return None


def why_not_equivalent(slab: Slab, table: Table) -> str | None:
    if reason := why_not_paper(slab, table):
        return reason
    if set(slab.edges.kinds) != {"clamped"}:
        return "the hand formulas are for four clamped edges"
    if slab.solid or slab.local_loads:
        return "the hand formulas are for a uniform load, and know no solid zones"
    if (aspect := slab.span_y / slab.span_x) < 1:
        return f"lambda is {aspect:.4g}; the hand formulas need at least 1, with the voids along the shorter span"
    return None


def paper_method(slab: Slab, cell: Cell, table: Table | None, mean: Mean) -> Method:
    """The thin plate (3), whose k_1 and k_xy are the geometric mean of k_x and k_y, (21), or the arithmetic one."""
    table = table or published_table()
    constants, poisson = _constants(cell, table), slab.concrete.poisson
    solid = Stiffness.solid(slab.modulus, slab.thickness, poisson).thin()
    voided = Stiffness.huber(constants["k_x"] * solid.d11, constants["k_y"] * solid.d22, poisson, mean=mean)
    why_no_shear = _why_no_edge_shear(slab) if "gamma" in constants else NO_GAMMA
    coupling = "" if mean == "geometric" else ", and the arithmetic mean of k_x and k_y for k_1 and k_xy"
    return Method(
        label=f"the paper's thin orthotropic plate, with coefficients from {table.label}{coupling}",
        constants=constants,
        analyse=lambda trial: plate_response(trial, voided, solid),
        criteria=_criteria(slab, cell, constants, has_shear_across=not why_no_shear),
        skipped={"shear_across": why_no_shear} if why_no_shear else {},
        edge_shear=None if why_no_shear else partial(_shear_from_edge_moment, constants["gamma"]),
    )


def equivalent_method(slab: Slab, cell: Cell, table: Table | None) -> Method:
    """(41), (25), (26) and (30). With a `table`, the line in (30) is refitted from it."""
    source = table or published_table()
    constants = _constants(cell, source)
    line = shear_line_constants(table) if "gamma" in constants else None
    return Method(
        label=f"the paper's hand calculation on the equivalent solid slab, with coefficients from {source.label}",
        constants=constants,
        analyse=lambda trial: hand_response(trial, constants["k_x"], constants["k_y"]),
        criteria=_criteria(slab, cell, constants, has_shear_across=line is not None),
        skipped={} if line else {"shear_across": NO_GAMMA},
        edge_shear=partial(_shear_from_load, cell.phi, line[0], line[1]) if line else None,
    )


def _constants(cell: Cell, table: Table) -> dict[str, float]:
    names = ("alpha", "beta", "gamma") if "gamma" in table.polynomials else ("alpha", "beta")
    k_x, k_y = map(float, stiffness_ratios(cell.phi, table))
    return {"k_x": k_x, "k_y": k_y, **{name: float(coefficient(name, cell.phi, table)) for name in names}}


def _why_no_edge_shear(slab: Slab) -> str | None:
    """γ is the shear stress at the void beside a clamped edge of a uniformly loaded span, over its bending stress."""
    kinds = set(slab.edges.kinds[2:])
    if "clamped" not in kinds or not kinds <= {"clamped", "symmetry"}:
        return "the paper's sqrt(2) gamma sigma_0 holds only where the edges y_min and y_max are clamped"
    return "the paper's sqrt(2) gamma sigma_0 holds only under a uniform load" if slab.local_loads else None


def _shear_from_edge_moment(gamma: float, slab: Slab, points: PlacedForces) -> EdgeShear:
    """√2 γ σ_0 at the nearer clamped edge, falling inward in proportion to the distance from the centre."""
    edges = [y for y, kind in zip((0, slab.span_y), slab.edges.kinds[2:], strict=True) if kind == "clamped"]
    inset, moment = np.full(points.y.shape, np.inf), np.zeros(points.y.shape)
    for edge in edges:
        distance = np.abs(points.y - edge)
        if (on_edge := distance < 1e-9 * slab.span_y).any():  # the far edge of a symmetric slab is not modelled
            moment = np.where(
                distance < inset, np.interp(points.x, points.x[on_edge], points.moment_y[on_edge]), moment
            )
            inset = np.minimum(inset, distance)
    t, span = slab.thickness, slab.whole_spans[1]
    return EdgeShear(
        "sqrt(2) * {gamma} * 6 * |{M_e}| / {t}^2 * (1 - 2 * {y} / {l_y})",
        {"gamma": gamma, "M_e": moment, "t": t, "y": inset, "l_y": span},
        stresses.shear_across(moment, t, gamma) * (1 - 2 * inset / span),
    )


def _shear_from_load(phi: float, slope: float, intercept: float, slab: Slab, points: PlacedForces) -> EdgeShear:
    """(30), in which r times the solid slab's mean shear stress is w l_x/(2t) for the voided slab's load w."""
    l_x, t, load, voided = slab.span_x, slab.thickness, slab.total_load(slab.share_saved), slab.void_fraction
    mean = stresses.mean_shear(edge_shear(load, l_x), t, voided)
    symbols = {"c_1": slope, "c_2": intercept, "phi": phi, "v": voided, "w": load, "t": t}
    return EdgeShear(
        "({c_1} * {phi} + {c_2}) * {l_x} / {t} * {w} * {l_x} / (2 * {t} * (1 - {v})) * (1 - 2 * {y} / {l_y})",
        {**symbols, "l_x": l_x, "l_y": slab.span_y, "y": points.y},
        shear_line_approximate(phi, slope, intercept) * l_x / t * mean * (1 - 2 * points.y / slab.span_y),
    )


def _criteria(slab: Slab, cell: Cell, constants: Mapping[str, float], has_shear_across: bool) -> Criteria:
    t, diameter, voided = slab.thickness, cell.voids[0].height, cell.void_fraction
    k_x, alpha, beta = constants["k_x"], constants["alpha"], constants["beta"]
    symbols = {**constants, "t": t, "d": diameter, "v": voided}
    of_voids = {
        "compression_across": (
            "max({alpha}, {beta}, 1) * 6 * |{M_y}| / {t}^2",
            "m_y",
            stresses.compression_across(1, t, alpha, beta),
        ),
        "compression_along": ("6 * |{M_x}| / ({k_x} * {t}^2)", "m_x", stresses.compression_along(1, t, k_x)),
        "shear_along": ("|{Q_x}| / ({t} * (1 - {v}))", "q_x", stresses.mean_shear(1, t, voided)),
        "bars_across": (
            "6 * {M_yd} / {t}^2 / {f_t} * ({alpha} + {beta}) / 2 * ({t} - {d}) / 2",
            "m_y",
            stresses.bars_across(1, t, diameter, alpha, beta, slab.bar_stress),
        ),
    }
    of_solid = {
        f"compression_{direction}": Rule(
            f"6 * |{{M_{axis}}}| / {{t}}^2", f"m_{axis}", stresses.nominal_stress(1, t), symbols
        )
        for axis, direction in DIRECTIONS.items()
    }
    limits = limits_of(slab, stresses.paper_allowable_shear(slab.concrete.strength), "F_c/30")
    return Criteria(
        {name: limit for name, limit in limits.items() if has_shear_across or name != "shear_across"},
        SectionRules(slab, bar_rules(slab) | {name: Rule(*rule, symbols) for name, rule in of_voids.items()}),
        SectionRules(slab, bar_rules(slab) | solid_shear_rules("t", (t, t)) | of_solid),
    )
