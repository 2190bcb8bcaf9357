"""Morooka's checks of a section with circular tubes."""

from collections.abc import Mapping

from bemvoid.cell import Cell
from bemvoid.design.paper import stresses
from bemvoid.design.section_checks.criteria import (
    DIRECTIONS,
    Criteria,
    Rule,
    SectionRules,
    bar_rules,
    solid_shear_rules,
    with_shear_limits,
)
from bemvoid.design.section_checks.limits import limits_of
from bemvoid.slab import Slab


def paper_criteria(slab: Slab, cell: Cell, constants: Mapping[str, float]) -> Criteria:
    """`constants` has k_x, α and β. His shear across the voids needs the whole panel, so it has no rule here."""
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
    voids = {name: Rule(*rule, symbols) for name, rule in of_voids.items()}
    bars, peak_limits = bar_rules(slab), with_shear_limits(slab, limits, peaks=["shear_across"])
    voided_bars = bars | {"bars_across": voids.pop("bars_across")}
    return Criteria(
        SectionRules(slab, peak_limits, voids, voided_bars),
        SectionRules(slab, with_shear_limits(slab, limits), solid_shear_rules("t", (t, t)) | of_solid, bars),
    )
