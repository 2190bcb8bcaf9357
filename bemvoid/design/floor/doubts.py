"""The other ways in which a table's forces may be meant, where the table leaves that open."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.spatial import KDTree

from bemvoid.core.arrays import Bools, Floats, Ints
from bemvoid.core.errors import shown
from bemvoid.core.quantities import KGF, KN_M2
from bemvoid.design.floor.equilibrium import OTHER_UNITS, Balance
from bemvoid.design.floor.forces import FORCES, MOMENTS, SHEARS, FloorForces
from bemvoid.design.floor.survey import Surface, Survey, named

#: The estimates of load are rough, so they are doubted only when they are out by this factor.
LEEWAY = 1.5
#: A shear under this share of its moments' slope is too low. A coarse grid alone gives up to a tenth.
_LOW_SHEAR = 0.87
_REVERSED = dict.fromkeys((*MOMENTS, *SHEARS), -1.0)
_AS_GIVEN = "Give --axes local to take the forces as they stand"
_BY_AXES = f"{_AS_GIVEN}, or --axes global to correct them"
_ASSUMED_SIGNS = (
    "The signs were assumed: sagging positive. Pynite and Oasys GSA use these headings with hogging positive."
)
_BY_SIGNS = "Give --signs sagging or --signs hogging"
#: Forces that balance next to no load are raised by no more than this.
_MOST_RAISED = 10.0
_BY_SHEARS = "Give --shears equilibrium to use the higher shears, or --shears table to use the table's"


@dataclass(frozen=True, eq=False)
class Doubt:
    """Another reading of some rows.

    Attributes:
        finding: What was found, as a sentence.
        remedy: How to settle it, with no full stop.
        topic: The argument of `check_floor` that settles it: "axes", "local" for axes="local" alone, "shears" or none.
        rows: The numbers of the rows that it concerns.
        factors: By force, what they are multiplied by: one number, or one for each of `rows`.
        turn: What is added to their `void_angle`, likewise.
    """

    finding: str
    remedy: str
    topic: str = ""
    rows: Ints = field(default_factory=lambda: np.arange(0))
    factors: Mapping[str, float | Floats] = field(default_factory=dict)
    turn: float | Floats = 0.0

    def applied(self, forces: FloorForces) -> FloorForces:
        """The forces under this reading."""
        changed = {name: getattr(forces, name).copy() for name in (*self.factors, "void_angle")}
        for name, factor in self.factors.items():
            changed[name][self.rows] *= factor
        changed["void_angle"][self.rows] += self.turn
        return replace(forces, **changed)

    def outside(self, rows: Bools) -> "Doubt":
        """The same reading, but with the forces of some rows as they are."""
        return replace(self, factors={name: np.where(rows[self.rows], 1, each) for name, each in self.factors.items()})


Finder = Callable[[FloorForces, Survey, float], Iterator[Doubt]]


def with_signs_settled(forces: FloorForces, survey: Survey, own_weight: float) -> Doubt | None:
    """Signs that were only assumed give way to the direction of the load."""
    tested = [each.balance.load for each in survey.surfaces if each.balance and each.balance.axes]
    if "signs" in forces.origin.assumed and tested and max(tested) < -own_weight / LEEWAY:
        finding = "The moments are read as hogging positive, since they would otherwise balance an upward load."
        return Doubt(finding, "", "", np.arange(len(forces)), _REVERSED)
    return None


def contradictions(forces: FloorForces, survey: Survey, own_weight: float) -> Iterator[Doubt]:
    """What the table's own equilibrium or labels show to be other than it was read."""
    tested = [(each, each.balance) for each in survey.surfaces if each.balance and each.balance.axes]
    if turned := _turned_axes(forces, survey, tested):
        yield turned
    upward = [each for each, balance in tested if balance.load < -own_weight / LEEWAY]
    if upward and any(balance.load > own_weight / LEEWAY for _, balance in tested):
        finding = (
            f"{survey.named(upward)} balance an upward load, and the others a downward one. If the normal is reversed "
            "there, top and bottom are exchanged."
        )
        yield Doubt(finding, _BY_AXES, "axes", _rows_of(upward), _REVERSED)
    if low := [(each, balance) for each, balance in tested if 1 / OTHER_UNITS < min(balance.ratios) < _LOW_SHEAR]:
        ratios = np.array([balance.ratios for _, balance in low])
        names = " and ".join(name for name, least in zip(SHEARS, ratios.min(axis=0), strict=True) if least < _LOW_SHEAR)
        finding = (
            f"{survey.named([each for each, _ in low])} have {names} up to {1 - ratios.min():.0%} under the slope of "
            "the moments, which the true shear equals."
        )
        factors = np.repeat(np.where(ratios < _LOW_SHEAR, 1 / ratios, 1), [len(each.rows) for each, _ in low], axis=0)
        yield Doubt(
            finding,
            _BY_SHEARS,
            "shears",
            _rows_of([each for each, _ in low]),
            dict(zip(SHEARS, factors.T, strict=True)),
        )
    if len(rows := np.flatnonzero(np.isin(forces.row, list(forces.origin.summaries)))):
        row = int(forces.row[rows[0]])
        name, place = shown(forces.origin.summaries[row]), forces.origin.place(row)
        finding = f"The row named {name}, {place}, may not be a point of the floor."
        yield Doubt(finding, "Delete it from the table, or rename it", "", rows, dict.fromkeys(FORCES, 0.0))


def possibilities(forces: FloorForces, survey: Survey, own_weight: float) -> Iterator[Doubt]:
    """What the table neither shows nor rules out. These are tried only if the floor would otherwise pass."""
    tested = [(each, each.balance) for each in survey.surfaces if each.balance]
    odd = [each for each, balance in tested if balance.axes is None or balance.turned_near]
    if any(balance.axes and balance.axes.turn for _, balance in tested):
        odd += [each for each in survey.surfaces if each.balance is None]
    if odd and not forces.origin.has_directions:
        spot = next((f", as near {_place(balance.turned_near)}" for _, balance in tested if balance.turned_near), "")
        finding = (
            f"{survey.named(odd)} are not all in equilibrium in the table's x and y, so their axes may be turned{spot}."
        )
        for turn in {90.0, *(balance.part_turn for _, balance in tested if balance.turned_near)} - {0}:
            yield Doubt(finding, f"{_AS_GIVEN}, or save them in global axes", "local", _rows_of(odd), turn=-turn)
    loads = [balance.load for _, balance in tested if abs(balance.load) > own_weight / LEEWAY]
    everywhere = np.arange(len(forces))
    if "signs" in forces.origin.assumed and not loads:
        yield Doubt(_ASSUMED_SIGNS, _BY_SIGNS, "", everywhere, _REVERSED)
    elif loads and max(loads) < 0:
        yield Doubt(
            "The forces balance an upward load, so their signs may be reversed.",
            _BY_AXES,
            "axes",
            everywhere,
            _REVERSED,
        )
    elif spots := [(each, balance.reversed_near) for each, balance in tested if balance.reversed_near]:
        finding = f"The forces near {_place(spots[0][1])} have the opposite signs to the rest."
        yield Doubt(finding, _AS_GIVEN, "local", _rows_of([each for each, _ in spots]), _REVERSED)
    if "units" in forces.origin.assumed and not loads:
        finding = "The units were assumed to be kN and m, but they may be tf and m."
        yield Doubt(
            finding, "Give the units, such as --units kN,m", "", everywhere, dict.fromkeys(forces.origin.unstated, KGF)
        )
    if coarse := _shear_at_supports(forces, survey):
        yield coarse


def other_units(survey: Survey) -> list[str]:
    """A sentence, if the shears are nothing like the slope of the moments."""
    for each in survey.surfaces:
        for name, ratio in zip(SHEARS, each.balance.ratios if each.balance else (), strict=False):
            if not 1 / OTHER_UNITS < ratio < OTHER_UNITS:
                return [
                    f"{survey.named([each])} are out of equilibrium: {name} is {ratio:.3g} times the slope of the "
                    "moments. Check the units of the moments, the shears, and x and y. If they are right, give "
                    "--shears table."
                ]
    return []


def too_light(
    forces: FloorForces, loads: Mapping[str, float], least: float, leeway: float, actions: Sequence[str]
) -> Doubt | None:
    """Forces whose `loads` are less than the floor must carry, even if the `actions` add. Both are in MPa."""
    wholes = [abs(load) for name, load in loads.items() if name not in actions]
    wholes += [sum(abs(loads[name]) for name in actions)] if actions else []
    if not (load := float(np.max(wholes))) < least / leeway:
        return None
    finding = f"The forces balance only about {load / KN_M2:.2g} kN/m2, but the floor must carry {least / KN_M2:.2g}."
    remedy = "Check the units and include every load, or give --each if this is the whole load"
    factor = least / max(load, least / _MOST_RAISED)
    return Doubt(finding, remedy, "", np.arange(len(forces)), dict.fromkeys(FORCES, factor))


def remarks(forces: FloorForces, survey: Survey, own_weight: float, actions: Sequence[str]) -> list[str]:
    """Warnings that hold whatever the verdict."""
    found = [
        _load_warning(name, load, own_weight)
        for name, load in survey.loads.items()
        if (name not in actions or load < -own_weight / LEEWAY) and not other_units(survey)
    ]
    if "signs" in forces.origin.assumed and not any(load > own_weight / LEEWAY for load in survey.loads.values()):
        found.append(f"{_ASSUMED_SIGNS} {_BY_SIGNS}.")
    if odd := [each for each in survey.surfaces if each.balance and not each.balance.axes]:
        found.append(
            f"{survey.named(odd)} are not in equilibrium in any axes, so their signs and units cannot be tested."
        )
    if walls := forces.origin.walls:
        found.append(f"{named(walls)} are those of walls, and are left out.")
    return [text for text in found if text]


def _load_warning(name: str, load: float, own_weight: float) -> str:
    """On a load case that does not look like a floor under its whole load; empty if it does."""
    forces = f"The forces of {shown(name)}" if name else "The forces"
    if load < -own_weight / LEEWAY:
        return (
            f"{forces} balance an upward load of about {-load / KN_M2:.2g} kN/m2. If it acts downward, the signs of "
            "the moments are the wrong way round, and top and bottom are exchanged."
        )
    if load < own_weight / LEEWAY:
        return (
            f"{forces} balance a load of only about {load / KN_M2 + 0:.2g} kN/m2, and the slab itself weighs "
            f"{own_weight / KN_M2:.2g}. Check the units, and that own weight is included."
        )
    return ""


def _turned_axes(forces: FloorForces, survey: Survey, tested: list[tuple[Surface, Balance]]) -> Doubt | None:
    """The voids' direction was perhaps meant from the table's x, and not from the x of the forces."""
    found, turns, twists = [], [], []
    for each, balance in tested:
        turn, hand, twist = balance.axes or (0, 1, 1)
        angles = forces.void_angle[each.rows]
        change = (hand * (angles - turn) - angles) * (not forces.origin.has_directions)
        if np.abs(np.sin(np.radians(change))).max() > 0.01 or (twist < 0 and (angles % 90).any()):
            found.append(each)
            turns.append(change)
            twists.append(np.full(len(angles), float(twist)))
            how = f"turned by {turn:g} degrees from" if turn else "that mirror" if hand < 0 else "with m_xy reversed in"
    if not found:
        return None
    finding = f"{survey.named(found)} are in equilibrium only in axes {how} the table's x and y."
    remedy = (
        "Give --axes local if the voids' direction is measured from the forces' own x, or --axes global if from the "
        "table's x"
    )
    return Doubt(finding, remedy, "axes", _rows_of(found), {"m_xy": np.concatenate(twists)}, np.concatenate(turns))


def _shear_at_supports(forces: FloorForces, survey: Survey) -> Doubt | None:
    """A row inside an element misses the load on the half element between it and a support."""
    rows, factors = [], []
    for each in survey.surfaces:
        if each.balance is None or math.isnan(each.balance.load):
            continue
        places = np.column_stack([forces.x[each.rows], forces.y[each.rows]])
        if (per_element := forces.origin.rows_per_element or _is_inset(places)) and len(places):
            points, group = np.unique(places @ [1, 1j], return_inverse=True)
            steps = math.sqrt(per_element) * _spacings(np.column_stack([points.real, points.imag]))[group]
            loads = np.full(len(forces), abs(each.balance.load))
            for name, load in survey.loads.items():
                loads[forces.rows_by_case[name]] *= np.nan_to_num(
                    abs(load) / np.nanmax(np.abs([*survey.loads.values(), 1e-12])), nan=1
                )
            squares = np.column_stack([forces.q_x[each.rows], forces.q_y[each.rows]]) ** 2
            rise = loads[each.rows] * (steps * squares).sum(axis=1) / 2
            rows.append(each.rows)
            factors.append(1 + rise / np.maximum(squares.sum(axis=1) ** 1.5, 1e-30))
    if not rows:
        return None
    finding = "The rows lie inside their elements, and the mesh is too coarse to show the higher shear at the supports."
    remedy = f"Refine the mesh, or save the forces at the nodes. {_BY_SHEARS}"
    return Doubt(finding, remedy, "shears", np.concatenate(rows), dict.fromkeys(SHEARS, np.concatenate(factors)))


def _is_inset(places: Floats) -> bool:
    """Whether the points start half their spacing from x = 0 and y = 0, as the centres of a mesh do."""
    corner = places[np.argmin(places.sum(axis=1))]
    offsets = np.abs(places - corner)
    steps = [offsets[offsets[:, axis] > offsets[:, 1 - axis], axis].min(initial=np.inf) for axis in (0, 1)]
    return bool(np.allclose(2 * corner, steps, rtol=0.1))


def _spacings(points: Floats) -> Floats:
    """At each point, how far its nearest neighbours lie along x and along y."""
    offsets = np.abs(points[KDTree(points).query(points, 9)[1][:, 1:]] - points[:, None])
    along = np.where(offsets > offsets[..., ::-1], offsets, np.inf).min(axis=1)
    return np.where(np.isfinite(along), along, offsets.max(axis=(1, 2))[:, None])


def _rows_of(surfaces: list[Surface]) -> Ints:
    return np.concatenate([each.rows for each in surfaces])


def _place(point: tuple[float, float]) -> str:
    return "x {:.0f}, y {:.0f} mm".format(*point)
