"""The ten steps, written out so that a checker can follow them."""

from dataclasses import dataclass

from bemvoid.companions.flat_slab.panel import FlatSlab
from bemvoid.companions.flat_slab.proportions import proportions
from bemvoid.companions.flat_slab.steps import (
    COMBINATIONS,
    OVER_COLUMN,
    POSITIONS,
    PUNCHING_LOAD_FACTOR,
    FlatSlabDesign,
)
from bemvoid.companions.flat_slab.working import Line, Units, Working
from bemvoid.core.records import Record


@dataclass(frozen=True)
class Step(Record):
    """One step of the calculation, as text.

    Attributes:
        title: Its number and name.
        lines: Each formula, with its numbers put in.
        table: Any rows that follow; the first is the header.
        conclusion: Any sentence that ends it.
    """

    title: str
    lines: tuple[Line, ...] = ()
    table: tuple[tuple[str, ...], ...] = ()
    conclusion: str = ""


def calculation_sheet(design: FlatSlabDesign, units: Units = "si") -> list[Step]:
    """Write a design out, so that a checker can follow it.

    Args:
        design: What `design_flat_slab` returns.
        units: "si", or "tf" for the source's tonnes-force and centimetres.

    Returns:
        The input, then each of the ten steps.
    """
    working = Working(units)
    steps = (_proportions, _gravity, _seismic, _profile, _balance, _prestress, _spacing, _bars, _cracks, _punching)
    return [_given(design.slab, working), *(step(design, working) for step in steps)]


def _given(slab: FlatSlab, working: Working) -> Step:
    drop, concrete, tendons = slab.drop_panel, slab.concrete, slab.tendons
    unconfirmed = "" if concrete.punching_strength else " (unconfirmed AIJ rule)"
    given = (
        ("span", "l", slab.span, "length"),
        ("slab thickness", "t", slab.thickness, "depth"),
        ("effective depth", "d", slab.effective_depth, "depth"),
        ("drop panel side", "b_d", drop.side, "length"),
        ("thickness at the drop panel", "t_d", drop.thickness, "depth"),
        ("effective depth there", "d_d", drop.effective_depth, "depth"),
        ("column side", "c", slab.column.side, "length"),
        ("storey height", "H", slab.column.storey_height, "length"),
        ("unit weight", "gamma", concrete.weight, "unit weight"),
        (f"punching strength{unconfirmed}", "f_s", concrete.shear_strength, "concrete stress"),
        ("bar yield stress", "sigma_y", slab.bars.yield_stress, "steel stress"),
        ("finishes", "g_f", slab.load.finishes, "load"),
        ("live load", "p", slab.load.live, "load"),
        ("live load in an earthquake", "p_E", slab.load.live_in_earthquake, "load"),
        ("seismic coefficient", "k", slab.seismic.coefficient, "number"),
        ("the flat slab's share of it", "s_E", slab.seismic.share, "number"),
        ("balanced share of the load", "r", tendons.balanced_share, "number"),
        ("friction per radian", "mu", tendons.friction, "number"),
        ("friction per length", "kappa", tendons.wobble, "per length"),
        ("spans from the jack", "N", tendons.spans_from_jack, "number"),
        ("effectiveness of prestress", "eta", tendons.effectiveness, "number"),
        ("allowable tendon force", "P_a", tendons.allowable_force, "force"),
    )
    return Step("Given", tuple(working.line(*entry) for entry in given))


def _proportions(design: FlatSlabDesign, _: Working) -> Step:
    rows = (
        (
            guide.name.removeprefix("the "),
            f"{value / guide.scale:.3g} {guide.unit}".rstrip(),
            guide.limits,
            "within" if guide.holds(value) else "outside",
        )
        for guide, value in proportions(design.slab)
    )
    return Step("1. Proportions", table=(("", "this slab", "usual", ""), *rows))


def _gravity(design: FlatSlabDesign, working: Working) -> Step:
    lines = [working.line("dead load", "g", design.slab.dead_load, "load", "gamma * t + g_f")]
    for number, (name, position) in enumerate(POSITIONS.items(), 1):
        dead, live, _ = position
        formula = f"(g + p) * l^2 / {dead}" if dead == live else f"(g / {dead} + p / {live}) * l^2"
        lines.append(working.line(_label(name), f"m_{number}", design.moments[name].total, "moment per width", formula))
    margin = "The source's plate analysis found more moment over the column, so give the bars there a margin."
    return Step("2. Gravity moments per width", tuple(lines), conclusion=margin)


def _seismic(design: FlatSlabDesign, working: Working) -> Step:
    earthquake, line = design.earthquake, working.line
    weight = "(g + p_E) * l^2 + gamma * ((t_d - t) * b_d^2 + c^2 * (H - t_d))"
    lines = [
        line("weight on one column", "W", earthquake.weight, "force", weight),
        line("column shear", "Q", earthquake.shear, "force", "s_E * k * W"),
        line("on each side of the column", "M_K", earthquake.moment, "moment", "Q * (H - t_d) / 2"),
    ]
    lines += [
        line(_label(name), f"M_K{number}", earthquake.strip_moment(name), "moment", f"{position.seismic:g} * M_K")
        for number, (name, position) in enumerate(POSITIONS.items(), 1)
        if position.seismic
    ]
    return Step("3. Seismic moment", tuple(lines))


def _profile(design: FlatSlabDesign, working: Working) -> Step:
    tendons = design.slab.tendons
    lines = (
        working.line("sag, mean of both directions", "f", tendons.sag, "length"),
        working.line("between inflection points", "l'", tendons.inflection_length, "length"),
    )
    return Step("4. Parabolic tendon profile", lines)


def _balance(design: FlatSlabDesign, working: Working) -> Step:
    line = working.line("lifted by the tendons", "W_p", design.prestress.balanced_load, "load", "r * (g + p)")
    return Step("5. Balanced load", (line,))


def _prestress(design: FlatSlabDesign, working: Working) -> Step:
    forces, line = design.prestress, working.line
    lines = (
        line("effective force", "P_e", forces.effective_force, "force per width", "W_p * l'^2 / (8 * f)"),
        line("angle change", "alpha", forces.angle_change, "angle", "4 * N * 2 * f / (l' / 2)"),
        line("friction loss", "xi", forces.friction_loss, "number", "1 - exp(-(mu * alpha + kappa * N * l))"),
        line("jacking force", "P_0", forces.jacking_force, "force per width", "P_e / ((1 - xi) * eta)"),
    )
    return Step("6. Prestress, as the sum of both directions", lines)


def _spacing(design: FlatSlabDesign, working: Working) -> Step:
    layout, line = design.layout, working.line
    step = working.shown(design.slab.tendons.spacing_step, "depth")
    lines = (
        line("widest spacing", "s_max", layout.widest_spacing, "depth", "2 * P_a / P_0"),
        line(f"rounded down to {step}", "s", layout.spacing, "depth"),
        line("tendons per span", "n", layout.count, "number", "l / s"),
    )
    return Step("7. Tendon spacing in each direction", lines)


def _bars(design: FlatSlabDesign, working: Working) -> Step:
    moment, bars, line = design.moments[OVER_COLUMN], design.bars[OVER_COLUMN], working.line
    position, width = POSITIONS[OVER_COLUMN], design.slab.span / 2
    lines = [
        line("dead moment, column strip", "M_G", moment.dead * width, "moment", f"g * l^2 / {position.dead} * l / 2"),
        line("live moment, column strip", "M_P", moment.live * width, "moment", f"p * l^2 / {position.live} * l / 2"),
        line("lever arm", "j", bars.lever_arm, "depth", "7 * d_d / 8"),
    ]
    for number, (name, (dead, live, seismic)) in enumerate(COMBINATIONS.items(), 1):
        gravity = f"({dead:g} - r) * (M_G + M_P)" if dead == live else f"({dead:g} - r) * M_G + ({live:g} - r) * M_P"
        factored = gravity + (f" + {seismic:g} * M_K1" if seismic else "")
        formula = f"({factored}) / (sigma_y * j)" if seismic or dead != live else f"{factored} / (sigma_y * j)"
        lines.append(line(f"{name} combination", f"a_{number}", bars.areas[name], "area", formula))
    lines += [
        line("required inside b_d", "a_req", bars.required, "area", "max(a_1, a_2, a_3)"),
        line("provided" if design.slab.bars.provided else "taken as provided", "a_t", design.cracks.bar_area, "area"),
    ]
    rows = (
        (_label(name), *(working.shown(area, "area") for area in (*strip.areas.values(), strip.required)))
        for name, strip in design.bars.items()
    )
    verdict = "a_t >= a_req: the bars pass." if design.bars_pass else "a_t < a_req: the bars FAIL."
    header = ("each strip, l/2 wide", *COMBINATIONS, "required")
    return Step("8. Bonded bars", tuple(lines), (header, *rows), f"Away from the column j = 7 d / 8. {verdict}")


def _cracks(design: FlatSlabDesign, working: Working) -> Step:
    cracks, line = design.cracks, working.line
    lines = (
        line("unbalanced moment", "M", cracks.moment, "moment", "(1 - r) * (M_G + M_P)"),
        line("in the bars", "sigma_t", cracks.steel, "steel stress", "M / (a_t * j)"),
        line("in the concrete", "sigma_ct", cracks.concrete, "concrete stress", "M / (b_d * t_d^2 / 6)"),
    )
    unknown = "No crack width follows: the source reads it from a table that we do not have."
    return Step("9. Crack stresses over the column", lines, conclusion=unknown)


def _punching(design: FlatSlabDesign, working: Working) -> Step:
    punching, line = design.punching, working.line
    shear = "(g + p) * (l^2 - b^2) + gamma * (t_d - t) * (b_d^2 - b^2)"
    crossing = "tendons crossing it" + (", at least" if design.slab.tendons.crossing is None else "")
    lines = (
        line("side of the section", "b", design.slab.punching_side, "length", "c + d_d"),
        line(crossing, "n_c", design.layout.crossing, "number"),
        line("service shear", "V", punching.service_shear, "force", shear),
        line("lifted by those tendons", "V_P", punching.tendon_shear, "force", "r * V * n_c / n"),
        line("demand", "V_D", punching.demand, "force", f"{PUNCHING_LOAD_FACTOR:g} * V - V_P"),
        line("capacity", "V_U", punching.capacity, "force", "4 * b * d_d * f_s"),
    )
    verdict = "V_U >= V_D: punching passes." if design.punching_passes else "V_U < V_D: punching FAILS."
    return Step("10. Punching", lines, conclusion=verdict)


def _label(position: str) -> str:
    return position.replace("_strip_", " strip, ")
