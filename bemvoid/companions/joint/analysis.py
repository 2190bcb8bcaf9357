"""Everything that the joint method says about one joint."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from bemvoid.codes.modulus_wording import modulus_data
from bemvoid.companions.joint.flexure import flexural_load, stress_block_load
from bemvoid.companions.joint.model import Joint
from bemvoid.companions.joint.punching import Punching, punching_strength
from bemvoid.companions.joint.skeleton import Skeleton, skeleton_curve
from bemvoid.companions.joint.stiffness import full_width_stiffness, plate_width_ratio
from bemvoid.companions.ranges import ROUNDING, Range
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN, M
from bemvoid.core.records import Record

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

#: The one position at which each kind of opening was tested.
_TESTED_OPENINGS = {"side": "edge-parallel", "front": "edge-perpendicular"}
_NOTES = (
    "flexure and the skeleton curve follow Kishimoto's paper; the plate's width ratio is our model. The punching "
    "terms are unconfirmed AIJ rules or inferred, and calibrated on the paper's nine results, not validated.",
    "these are ultimate loads with no safety factors. Every tested joint had shear reinforcement near its column.",
)


@dataclass(frozen=True)
class Demand(Record):
    """The check of a given moment on the column.

    Attributes:
        shear: V_u in N: the gravity shear, and the lateral one that goes with the moment at an edge or a corner.
        moment: M_u, N mm.
        punching: V_u/V_o + M_u/M_o.
        flexure: The tip load that gives the moment, over P_mu.
    """

    shear: float
    moment: float
    punching: float
    flexure: float

    @property
    def passes(self) -> bool:
        """Whether neither utilisation is above 1."""
        return max(self.punching, self.flexure) <= 1 + ROUNDING


@dataclass(frozen=True)
class JointResult:
    """A joint's strength and stiffness. The loads are ultimate ones, with no safety factors.

    Attributes:
        joint: What was analysed.
        flexural_load: P_mu, the tip load at which the slab fails in bending, N.
        punching: The tip load at which it punches, and the terms of that.
        full_width_stiffness: Tip load over tip deflection of the whole width, N/mm.
        plate_width_ratio: The effective width over the full one, by our plate.
        skeleton: The trilinear curve. None, with a warning, where there is none.
        warnings: What the reader must know about this input, in sentences.
    """

    joint: Joint
    flexural_load: float
    punching: Punching
    full_width_stiffness: float
    plate_width_ratio: float
    skeleton: Skeleton | None
    warnings: tuple[str, ...]

    @property
    def governs(self) -> Literal["flexure", "punching"]:
        """The failure that comes first."""
        return "flexure" if self.flexural_load < self.punching.load else "punching"

    @property
    def demand(self) -> Demand | None:
        """The check of `joint.load.moment`, if that is given."""
        joint, punching = self.joint, self.punching
        if joint.load.moment is None:
            return None
        moment = abs(joint.load.moment)
        shear = joint.load.gravity_shear + joint.shear_per_load * moment / joint.lever
        utilisation = shear / punching.shear_capacity + moment / punching.moment_capacity
        return Demand(shear, moment, utilisation, moment / joint.lever / self.flexural_load)

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the skeleton curve. If there is none, an `InputError` says why.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            A figure of tip load in kN against tip deflection in mm, with the two strengths as levels.
        """
        from bemvoid.companions.joint.plots import skeleton_figure

        skeleton = self.skeleton or skeleton_curve(self.joint)
        return skeleton_figure(
            skeleton, self.punching.load, self.flexural_load, self.joint.column.position, axes=axes, style=style
        )

    @property
    def notes(self) -> tuple[str, ...]:
        """What is published and what is ours, and what the method leaves out, in sentences."""
        return _NOTES

    def to_dict(self) -> dict[str, Any]:
        """Give the results as plain data.

        Returns:
            What `bemvoid joint --json` prints. A key ends in its unit.
        """
        punching = self.punching
        return plain_data(
            {
                "punching_load_kn": punching.load / KN,
                "flexural_load_kn": self.flexural_load / KN,
                "governs": self.governs,
                "thickness_mm": self.joint.thickness,
                "shear_capacity_kn": punching.shear_capacity / KN,
                "flexure_moment_knm": punching.flexure / KN / M,
                "shear_moment_knm": punching.shear / KN / M,
                "torsion_moment_knm": punching.torsion / KN / M,
                "moment_capacity_knm": punching.moment_capacity / KN / M,
                "punching_moment_knm": punching.moment / KN / M,
                "full_width_stiffness_kn_mm": self.full_width_stiffness / KN,
                "plate_width_ratio": self.plate_width_ratio,
                "effective_width_mm": self.plate_width_ratio * self.joint.width,
                "skeleton": self.skeleton and _skeleton_data(self.skeleton),
                "demand": self.demand and _demand_data(self.demand),
                **modulus_data(self.joint.concrete),
                "warnings": self.warnings,
                "notes": self.notes,
            }
        )

    def _repr_html_(self) -> str:
        rows = [
            ("tip load in flexure", self.flexural_load / KN, "kN"),
            ("tip load in punching", self.punching.load / KN, "kN"),
            ("effective width over the full one, by our plate", self.plate_width_ratio, ""),
        ]
        if demand := self.demand:
            rows += [("V_u/V_o + M_u/M_o", demand.punching, ""), ("utilisation in flexure", demand.flexure, "")]
        return html_table(f"Kishimoto's joint: {self.governs} governs", rows, notes=self.warnings)


def analyse_joint(joint: Joint) -> JointResult:
    """Find a joint's strength and stiffness.

    Args:
        joint: The column with its slab.

    Returns:
        The flexural and punching strength, the effective width, the skeleton curve, and the check of any moment.
    """
    punching, warnings = punching_strength(joint), _warnings(joint)
    try:
        skeleton = skeleton_curve(joint)
    except InputError as error:
        skeleton = None
        warnings.append(f"{error}.")
    if skeleton and punching.load < skeleton.yield_load:
        warnings.append("the skeleton curve is for bending alone, and passes the punching load before it yields.")
    stiffness, ratio = full_width_stiffness(joint), plate_width_ratio(joint)
    return JointResult(joint, flexural_load(joint), punching, stiffness, ratio, skeleton, tuple(warnings))


def _warnings(joint: Joint) -> list[str]:
    warnings = [
        *Range("the thickness", 120, 175, "mm").warnings(joint.thickness),
        *Range("the concrete strength", 27, 57.3, "MPa").warnings(joint.concrete.strength),
        *Range("the column's size over the span", 0.13, 0.2).warnings(joint.column.along / (2 * joint.half_span)),
    ]
    for kind, tested in _TESTED_OPENINGS.items():
        if getattr(joint.openings, kind) and joint.column.position != tested:
            warnings.append(f"{kind} openings were tested only at {tested} columns; here their formula is inferred.")
    if joint.openings.side or joint.openings.front:
        warnings.append("only the punching strength takes account of the openings.")
    if joint.load.gravity_shear:
        warnings.append("only the punching strength takes account of gravity; allow for its moment in flexure.")
    if joint.strip_bars.bottom_area < joint.strip_bars.top_area:
        warnings.append("flexure and the skeleton curve are for hogging; with fewer bottom bars, sagging is weaker.")
    if 2 * joint.shear_depth <= joint.thickness:
        warnings.append("punching_depth puts the top bars below mid-depth; it is measured from the bottom face.")
    if joint.concrete.is_lightweight:
        warnings.append("lightweight concrete was not tested; its shear strength is taken as 0.9 of the rule's.")
    if (block := stress_block_load(joint)) < 0.95 * flexural_load(joint):
        warnings.append(f"there are too many bars for P_mu to hold: the stress block gives only {block / KN:.4g} kN.")
    return warnings


def _demand_data(demand: Demand) -> dict[str, float]:
    return {
        "shear_kn": demand.shear / KN,
        "moment_knm": demand.moment / KN / M,
        "utilisation": demand.punching,
        "flexure_utilisation": demand.flexure,
        "passes": demand.passes,
    }


def _skeleton_data(skeleton: Skeleton) -> dict[str, float]:
    return {
        "initial_stiffness_kn_mm": skeleton.initial_stiffness / KN,
        "cracking_load_kn": skeleton.cracking_load / KN,
        "cracking_deflection_mm": skeleton.cracking_deflection,
        "alpha_y": skeleton.alpha_y,
        "yield_stiffness_kn_mm": skeleton.yield_stiffness / KN,
        "yield_load_kn": skeleton.yield_load / KN,
        "yield_deflection_mm": skeleton.yield_deflection,
    }
