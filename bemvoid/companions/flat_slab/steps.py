"""Steps 2 to 10, one function each, in N and mm."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

from bemvoid.codes import aij
from bemvoid.companions.bars import bar_stress
from bemvoid.companions.flat_slab.panel import FlatSlab
from bemvoid.companions.flat_slab.proportions import proportion_warnings, tendon_warnings
from bemvoid.companions.ranges import ROUNDING
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN, KN_M2, M
from bemvoid.core.records import Record

_NOTES = (
    "this is Takemoto's published method, which its author says is not an authorised one. It is for an interior "
    "panel with evenly spaced tendons, and other frames or walls must carry the whole seismic force.",
    "not covered: the stresses at transfer, seating loss, deflection, end spans, punching around the drop panel, and "
    "unbalanced moment.",
)


class Position(NamedTuple):
    """The AIJ moment per width is (g/dead + p/live) l². `seismic` is the strip's share of M_K."""

    dead: int
    live: int
    seismic: float


#: Each strip is half a span wide.
POSITIONS = {
    "column_strip_support": Position(10, 10, 0.7),
    "middle_strip_support": Position(30, 30, 0.3),
    "column_strip_midspan": Position(26, 13, 0.0),
    "middle_strip_midspan": Position(32, 16, 0.0),
}
OVER_COLUMN = "column_strip_support"
#: Load factors on G, P and K. The tendons take the balanced share r off the first two.
COMBINATIONS = {"gravity": (1.7, 1.7, 0.0), "live": (1.2, 2.0, 0.0), "seismic": (1.0, 1.0, 1.5)}
PUNCHING_LOAD_FACTOR = 1.7


@dataclass(frozen=True)
class GravityMoment(Record):
    """Per width: hogging at a support, sagging at midspan."""

    dead: float
    live: float

    @property
    def total(self) -> float:
        return self.dead + self.live


@dataclass(frozen=True)
class Earthquake(Record):
    """The weight on one column and its shear, N, and the moment on each side of it over the full width, N mm."""

    weight: float
    shear: float
    moment: float

    def strip_moment(self, position: str) -> float:
        return POSITIONS[position].seismic * self.moment


@dataclass(frozen=True)
class Prestress(Record):
    """The forces are per width, and the sum of both directions."""

    balanced_load: float
    effective_force: float
    angle_change: float
    friction_loss: float
    jacking_force: float


@dataclass(frozen=True)
class Layout(Record):
    """The tendons in each direction: their spacing in mm as needed and as rounded, and how many a span has."""

    widest_spacing: float
    spacing: float
    count: float
    crossing: int


@dataclass(frozen=True)
class BondedBars(Record):
    """`areas` is over one strip's width, for each load combination."""

    lever_arm: float
    areas: dict[str, float]

    @property
    def required(self) -> float:
        return max(self.areas.values())


@dataclass(frozen=True)
class CrackStresses(Record):
    """Over the column, under the moment that the tendons leave unbalanced."""

    moment: float
    bar_area: float
    steel: float
    concrete: float


@dataclass(frozen=True)
class Punching(Record):
    """The forces on the punching section, N."""

    service_shear: float
    tendon_shear: float
    demand: float
    capacity: float


@dataclass(frozen=True)
class FlatSlabDesign:
    """The result of each step, in N and mm.

    Attributes:
        slab: What was designed.
        moments: The gravity moments per width, for each strip at the support and at midspan.
        earthquake: The weight on a column, its shear and its moment.
        prestress: The balanced load and the forces that lift it.
        layout: The tendons' spacing and number.
        bars: The bonded bars that each position needs.
        cracks: The service stresses over the column.
        punching: Its demand and capacity.
        warnings: What the reader must know about this input, in sentences.
    """

    slab: FlatSlab
    moments: dict[str, GravityMoment]
    earthquake: Earthquake
    prestress: Prestress
    layout: Layout
    bars: dict[str, BondedBars]
    cracks: CrackStresses
    punching: Punching
    warnings: tuple[str, ...]

    @property
    def bars_pass(self) -> bool:
        """Whether the bars over the column are enough."""
        return self.cracks.bar_area >= self.bars[OVER_COLUMN].required

    @property
    def punching_passes(self) -> bool:
        """Whether the punching capacity meets the demand."""
        return self.punching.capacity >= self.punching.demand

    @property
    def passes(self) -> bool:
        """Whether both checks pass. Transfer is not checked."""
        return self.bars_pass and self.punching_passes

    @property
    def utilisations(self) -> dict[str, float]:
        """Demand over capacity, of "punching" and, if their area is given, of the "bars" over the column."""
        bars = {"bars": self.bars[OVER_COLUMN].required / self.cracks.bar_area} if self.slab.bars.provided else {}
        return {"punching": self.punching.demand / self.punching.capacity, **bars}

    @property
    def notes(self) -> tuple[str, ...]:
        """What is published and what is ours, and what the method leaves out, in sentences."""
        return _NOTES

    def to_dict(self) -> dict[str, Any]:
        """Give the results as plain data.

        Returns:
            What `bemvoid flat-slab --json` prints. A key ends in its unit.
        """
        earthquake, prestress, layout = self.earthquake, self.prestress, self.layout
        cracks, punching = self.cracks, self.punching
        return plain_data(
            {
                "tendon_spacing_mm": layout.spacing,
                "punching_demand_kn": punching.demand / KN,
                "punching_capacity_kn": punching.capacity / KN,
                "thickness_mm": self.slab.thickness,
                "passes": self.passes,
                "punching_passes": self.punching_passes,
                "bars_pass": self.bars_pass,
                "utilisation": self.utilisations,
                "dead_load_kn_m2": self.slab.dead_load / KN_M2,
                "total_load_kn_m2": self.slab.total_load / KN_M2,
                "seismic_weight_kn": earthquake.weight / KN,
                "column_shear_kn": earthquake.shear / KN,
                "seismic_moment_knm": earthquake.moment / KN / M,
                "balanced_load_kn_m2": prestress.balanced_load / KN_M2,
                "effective_force_kn_m": prestress.effective_force * M / KN,
                "angle_change_rad": prestress.angle_change,
                "friction_loss": prestress.friction_loss,
                "jacking_force_kn_m": prestress.jacking_force * M / KN,
                "widest_spacing_mm": layout.widest_spacing,
                "tendons_per_span": layout.count,
                "tendons_crossing": layout.crossing,
                "positions": {
                    name: {
                        "moment_knm_m": self.moments[name].total / KN,
                        "seismic_moment_knm": earthquake.strip_moment(name) / KN / M,
                        "bar_areas_mm2": bars.areas,
                        "required_mm2": bars.required,
                    }
                    for name, bars in self.bars.items()
                },
                "provided_mm2": cracks.bar_area,
                "steel_stress_mpa": cracks.steel,
                "concrete_stress_mpa": cracks.concrete,
                "service_shear_kn": punching.service_shear / KN,
                "tendon_shear_kn": punching.tendon_shear / KN,
                "warnings": self.warnings,
                "notes": self.notes,
            }
        )

    def _repr_html_(self) -> str:
        rows = [
            ("tendon spacing", self.layout.spacing, "mm"),
            ("bars required over the column", self.bars[OVER_COLUMN].required, "mm²"),
            ("their stress in service", self.cracks.steel, "MPa"),
            ("the concrete's", self.cracks.concrete, "MPa"),
            *((f"utilisation, {name}", value, "") for name, value in self.utilisations.items()),
        ]
        return html_table(f"Takemoto's flat slab: {'passes' if self.passes else 'fails'}", rows, notes=self.warnings)


def design_flat_slab(slab: FlatSlab) -> FlatSlabDesign:
    """Size the tendons and the bonded bars, then find the crack stresses and check punching.

    Args:
        slab: An interior panel.

    Returns:
        The result of each of Takemoto's steps.
    """
    moments = {name: gravity_moment(slab, position) for name, position in POSITIONS.items()}
    seismic, forces = earthquake(slab), prestress(slab)
    tendons = layout(slab, forces.jacking_force)
    bars = {name: bonded_bars(slab, name, moments[name], seismic.strip_moment(name)) for name in POSITIONS}
    cracks = crack_stresses(slab, moments[OVER_COLUMN], bars[OVER_COLUMN])
    warnings = proportion_warnings(slab)
    warnings += tendon_warnings(slab, forces.balanced_load, forces.effective_force, tendons.spacing)
    drop = slab.drop_panel
    if (
        bars[OVER_COLUMN].required * slab.bars.yield_stress
        > 0.85 * slab.concrete.strength * drop.side * drop.effective_depth / 4
    ):
        warnings.append(
            "the bars over the column need a deeper compression zone than j = 7d/8 assumes, so a_req is too small."
        )
    if tendons.crossing > (most := _whole_spaces(slab.punching_side, tendons.spacing) + 1):
        warnings.append(
            f"crossing is {tendons.crossing}, but even spacing puts at most {most} through the punching section; "
            "banded tendons are outside the method."
        )
    if cracks.steel > slab.bars.yield_stress:
        warnings.append("the bars provided yield under the service load, so the crack stresses do not hold.")
    shear = punching(slab, tendons)
    return FlatSlabDesign(slab, moments, seismic, forces, tendons, bars, cracks, shear, tuple(warnings))


def gravity_moment(slab: FlatSlab, position: Position) -> GravityMoment:
    """Step 2. The drop panel's weight is ignored."""
    return GravityMoment(slab.dead_load * slab.span**2 / position.dead, slab.load.live * slab.span**2 / position.live)


def earthquake(slab: FlatSlab) -> Earthquake:
    """Step 3: the weight on one column, its shear, and the moment that it puts into the slab."""
    weight = (
        (slab.dead_load + slab.load.live_in_earthquake) * slab.span**2
        + slab.drop_load * slab.drop_panel.side**2
        + slab.concrete.weight * slab.column.side**2 * slab.clear_height
    )
    shear = slab.seismic.share * slab.seismic.coefficient * weight
    return Earthquake(weight, shear, shear * slab.clear_height / 2)


def prestress(slab: FlatSlab) -> Prestress:
    """Steps 4 to 6: the force at which parabolic tendons lift the balanced load, and that force at the jack."""
    tendons = slab.tendons
    balanced = tendons.balanced_share * slab.total_load
    effective = balanced * tendons.inflection_length**2 / (8 * tendons.sag)
    angle = 4 * tendons.spans_from_jack * 2 * tendons.sag / (tendons.inflection_length / 2)
    loss = -math.expm1(-(tendons.friction * angle + tendons.wobble * tendons.spans_from_jack * slab.span))
    if loss == 1:
        raise InputError("friction takes the whole jacking force; check friction, wobble and spans_from_jack")
    return Prestress(balanced, effective, angle, loss, effective / ((1 - loss) * tendons.effectiveness))


def layout(slab: FlatSlab, jacking_force: float) -> Layout:
    """Step 7. Each direction takes half of the force, and a span has at least one tendon."""
    tendons = slab.tendons
    widest = 2 * tendons.allowable_force / jacking_force
    spacing = _whole_spaces(min(widest, slab.span), tendons.spacing_step) * tendons.spacing_step
    if not spacing:
        raise InputError(
            f"the tendons would have to lie {widest:.3g} mm apart, closer than the spacing step of "
            f"{tendons.spacing_step:g} mm; use stronger tendons or more sag, or balance less load"
        )
    count = slab.span / spacing
    crossing = _whole_spaces(slab.punching_side, spacing) if tendons.crossing is None else tendons.crossing
    if crossing > count:
        raise InputError(f"crossing is {crossing}, but a whole span has only {count:.3g} tendons")
    return Layout(widest, spacing, count, crossing)


def bonded_bars(slab: FlatSlab, position: str, moment: GravityMoment, seismic_moment: float) -> BondedBars:
    """Step 8: the bars of one strip at yield, for each load combination less the balanced load."""
    arm = aij.lever_arm(slab.drop_panel.effective_depth if position == OVER_COLUMN else slab.effective_depth)
    r, width = slab.tendons.balanced_share, slab.span / 2
    factored = {
        name: ((dead - r) * moment.dead + (live - r) * moment.live) * width + seismic * seismic_moment
        for name, (dead, live, seismic) in COMBINATIONS.items()
    }
    return BondedBars(arm, {name: aij.bar_area(value, slab.bars.yield_stress, arm) for name, value in factored.items()})


def crack_stresses(slab: FlatSlab, moment: GravityMoment, bars: BondedBars) -> CrackStresses:
    """Step 9. The tendons' axial compression is ignored, which is safe."""
    drop, area = slab.drop_panel, slab.bars.provided or bars.required
    unbalanced = (1 - slab.tendons.balanced_share) * moment.total * slab.span / 2
    concrete = unbalanced / (drop.side * drop.thickness**2 / 6)
    return CrackStresses(unbalanced, area, bar_stress(unbalanced, area, drop.effective_depth), concrete)


def punching(slab: FlatSlab, tendons: Layout) -> Punching:
    """Step 10, on the square of side c + d_d. Only the tendons that cross it help."""
    side, drop = slab.punching_side, slab.drop_panel
    shear = slab.total_load * (slab.span**2 - side**2) + slab.drop_load * (drop.side**2 - side**2)
    lifted = slab.tendons.balanced_share * shear * tendons.crossing / tendons.count
    capacity = 4 * side * drop.effective_depth * slab.concrete.shear_strength
    return Punching(shear, lifted, PUNCHING_LOAD_FACTOR * shear - lifted, capacity)


def _whole_spaces(length: float, space: float) -> int:
    return math.floor(length / space * (1 + ROUNDING))
