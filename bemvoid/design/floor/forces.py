"""A floor's plate forces, as another program's table gives them: one row for each point and load case."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Ints, Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_choice, require_finite, shown
from bemvoid.core.groups import rows_by_label
from bemvoid.core.numbers import as_floats, require_floats, set_fields
from bemvoid.core.quantities import KN
from bemvoid.design.floor.origin import Origin

MOMENTS, SHEARS, MEMBRANE_FORCES = ("m_x", "m_y", "m_xy"), ("q_x", "q_y"), ("n_x", "n_y", "n_xy")
FORCES = (*MOMENTS, *SHEARS, *MEMBRANE_FORCES)
_NUMBERS = ("x", "y", *FORCES, "void_angle")
_PER_ROW = (*_NUMBERS, "case", "solid", "surface", "point", "row")
#: A row this near to the side of a rectangle, in mm, is on it.
_ON_A_LINE = 0.01


@dataclass(frozen=True, eq=False)
class FloorForces:
    """Plate forces per width, in N and mm. Each argument is an array with an entry a row, or one value for all rows.

    With z up, m = −∫ σ z dz, so that sagging is positive; n = ∫ σ dz; and q_x = ∂m_x/∂x + ∂m_xy/∂y. These are the
    signs of `bemvoid.plate`. A row with a force that is NaN is not checked.

    Attributes:
        x: The row's place, mm; NaN where it is not known.
        y: Likewise.
        m_x: The moment that stresses the slab along x, N mm/mm.
        m_y: The moment that stresses it along y.
        m_xy: The twisting moment.
        q_x: The shear on a cut across x, N/mm.
        q_y: The shear on a cut across y.
        n_x: The membrane force along x, N/mm; tension is positive.
        n_y: The membrane force along y.
        n_xy: The membrane shear.
        case: The name of the row's load case.
        void_angle: The voids' direction, in degrees from the forces' x axis toward their y axis.
        solid: Whether the slab is solid there, besides the margins and solid zones of the slab itself.
        surface: The name of the panel that the row belongs to. Each has its own axes, and is tested by itself.
        point: A whole number that tells apart rows at one place, or rows with no place, such as the node's.
        row: The row's number, from 0, in the table that it came from.
        origin: What `bemvoid.io.read_forces` found out about that table.
    """

    x: Values
    y: Values
    m_x: Values
    m_y: Values
    m_xy: Values
    q_x: Values
    q_y: Values
    n_x: Values = 0.0
    n_y: Values = 0.0
    n_xy: Values = 0.0
    case: Values = ""
    void_angle: Values = 0.0
    solid: Values = False
    _: KW_ONLY
    surface: Values = ""
    point: Values = 0
    row: Values = None
    origin: Origin = field(default_factory=Origin, repr=False)

    def __post_init__(self) -> None:
        columns = {name: as_floats(name, getattr(self, name)) for name in _NUMBERS}
        columns |= {name: _labels(getattr(self, name)) for name in ("case", "surface")}
        solid = np.asarray(self.solid)
        if solid.dtype != bool and not np.isin(solid, (0, 1)).all():
            raise InputError(f"solid is {shown(self.solid)}; it must be True or False for each row")
        columns |= {"solid": solid.astype(bool), "point": np.asarray(self.point)}
        try:
            rows = np.broadcast_arrays(*columns.values())
        except ValueError:
            sizes = ", ".join(f"{name} {values.size}" for name, values in columns.items())
            raise InputError(f"the columns differ in length: {sizes}") from None
        if not (count := rows[0].size):
            raise InputError("there are no rows of forces")
        # A caller's arrays are copied. A table's may hold millions of rows, and nobody else has them.
        flat = (values.reshape(-1) if self.origin.path else values.flatten() for values in rows)
        numbers = self.row if self.row is not None and np.size(self.row) == count else np.arange(count)
        set_fields(self, **dict(zip(columns, flat, strict=True)), row=numbers)

    def __len__(self) -> int:
        return len(self.x)

    @property
    def is_complete(self) -> Bools:
        """For each row, whether it has all that a check needs."""
        return np.logical_and.reduce([np.isfinite(getattr(self, name)) for name in (*FORCES, "void_angle")])

    @property
    def is_placed(self) -> Bools:
        """For each row, whether its x and y are known."""
        return np.isfinite(self.x) & np.isfinite(self.y)

    @property
    def is_wall(self) -> Bools:
        """For each row, whether its table shows that it lies on an upright surface."""
        walls = self.origin.walls
        found = map(set(walls).__contains__, self.surface)
        return np.fromiter(found, bool, len(self)) if walls else np.zeros(len(self), bool)

    @cached_property
    def rows_by_case(self) -> dict[str, Ints]:
        """The numbers of each load case's rows, with the cases in the order in which they first appear."""
        return rows_by_label(self.case)

    def select(self, rows: Ints | Bools) -> "FloorForces":
        """Keep some of the rows.

        Args:
            rows: Their numbers, or a truth value for each row.

        Returns:
            The forces of those rows.
        """
        return replace(self, **{name: getattr(self, name)[rows] for name in _PER_ROW})

    def followed_by(self, *others: "FloorForces") -> "FloorForces":
        """Join the rows of several load cases of one table.

        Args:
            *others: Their rows come after these.

        Returns:
            All the rows.
        """
        parts = (self, *others)
        sums = {name: terms for part in parts for name, terms in part.origin.sums.items()}
        columns: dict[str, Any] = {name: np.concatenate([getattr(part, name) for part in parts]) for name in _PER_ROW}
        return replace(self, **columns, origin=replace(self.origin, sums=sums))

    def case_named(self, name: str) -> str:
        """Find a load case.

        Args:
            name: Its whole name, or its first word if no other case starts with it: CO1 for "CO1 - 1.35G + 1.5Q".

        Returns:
            Its whole name.
        """
        cases = self.rows_by_case
        if list(cases) == [""]:
            raise InputError("no column names the load cases; head it case, or give --columns case=HEADING")
        alike = [case for case in cases if case.partition(" ")[0].rstrip(":") == name]
        return alike[0] if len(alike) == 1 and name not in cases else require_choice("the load case", name, cases)

    def with_solid(self, rectangles: Sequence[Sequence[Sequence[float]]]) -> "FloorForces":
        """Mark the rows inside some rectangles as solid. The line between solid and voided slab counts as voided.

        Args:
            rectangles: Each is ((x from, x to), (y from, y to)), mm.

        Returns:
            The same forces, with more rows `solid`.
        """
        if not len(rectangles):
            return self
        places = np.array([self.x, self.y])
        least, greatest = np.fmin.reduce(places, axis=1)[:, None], np.fmax.reduce(places, axis=1)[:, None]
        steps = _ON_A_LINE * np.array([[-1, -1], [-1, 1], [1, -1], [1, 1]])
        beside = np.clip(places + steps[:, :, None], least, greatest)  # nothing lies beyond the floor's own edge
        covered = np.zeros((len(steps), len(self)), dtype=bool)
        for rectangle in rectangles:
            sides = require_floats("a rectangle", rectangle)
            if sides.shape != (2, 2) or (sides[:, 0] >= sides[:, 1]).any():
                raise InputError(f"a rectangle is {shown(rectangle)}; give the ranges of x and y, each rising")
            inside = ((sides[:, :1] - _ON_A_LINE / 2 <= beside) & (beside <= sides[:, 1:] + _ON_A_LINE / 2)).all(axis=1)
            if not inside.any():
                raise InputError("no row lies within x = {:g} to {:g} mm and y = {:g} to {:g} mm".format(*sides.flat))
            covered |= inside
        return replace(self, solid=self.solid | covered.all(axis=0))

    def combined(self, factors: Mapping[str, float], name: str = "") -> "FloorForces":
        """Add load cases, row by row. Each must list the same points in the same order.

        Args:
            factors: The factor on each case, by its name: `{"DEAD": 1, "LIVE": 0.5}`.
            name: Of the sum. By default the sum is written out.

        Returns:
            One load case.
        """
        if not factors:
            raise InputError("name at least one load case to combine")
        weights = {
            self.case_named(case): require_finite(f"the factor on {shown(case)}", factors[case]) for case in factors
        }
        if len(weights) < len(factors):
            raise InputError(f"{shown(list(factors))} names a load case twice")
        if self.origin.path and "" in self.rows_by_case and "" not in weights:
            place = self.origin.place(self.row[self.rows_by_case[""][0]])
            raise InputError(f"the load case of {place} is not known, so the cases cannot be added")
        cases = {case: self.select(self.rows_by_case[case]) for case in weights}
        (first_name, first), *others = cases.items()
        row = first.row
        for case, other in others:
            if len(other) != len(first) or not _same_points(first, other):
                raise InputError(
                    f"the load cases {shown(first_name)} ({len(first)} rows) and {shown(case)} ({len(other)} rows) do "
                    "not list the same points in the same order, so they cannot be added"
                )
            row = np.where(other.is_complete, row, other.row)  # so that a fault is reported at its own line
        sums: dict[str, Any] = {
            force: sum(weights[case] * getattr(cases[case], force) for case in cases) for force in FORCES
        }
        name = name or " + ".join(case if weight == 1 else f"{weight:g} {case}" for case, weight in weights.items())
        terms = [(weights[case], cases[case].row) for case in cases]
        origin = replace(self.origin, sums={**self.origin.sums, name: terms})
        return replace(first, case=name, row=row, origin=origin, **sums)

    def in_void_axes(self, rows: Ints | Bools | None = None) -> dict[str, Floats]:
        """Turn the forces so that x runs along the voids.

        Args:
            rows: Their numbers, or a truth value for each row. By default all.

        Returns:
            The eight forces by name, in N and mm.
        """
        own = {name: getattr(self, name)[slice(None) if rows is None else rows] for name in (*FORCES, "void_angle")}
        if not (turn := np.radians(own.pop("void_angle"))).any():
            return own
        cos, sin = np.cos(turn), np.sin(turn)
        turned = {"q_x": cos * own["q_x"] + sin * own["q_y"], "q_y": cos * own["q_y"] - sin * own["q_x"]}
        for names in (MOMENTS, MEMBRANE_FORCES):
            xx, yy, xy = (own[name] for name in names)
            along = cos**2 * xx + sin**2 * yy + 2 * sin * cos * xy
            across = sin**2 * xx + cos**2 * yy - 2 * sin * cos * xy
            turned |= zip(names, (along, across, sin * cos * (yy - xx) + (cos**2 - sin**2) * xy), strict=True)
        return turned

    def _repr_html_(self) -> str:
        units = dict.fromkeys(FORCES, ("kN/m", 1.0)) | dict.fromkeys(MOMENTS, ("kN m/m", KN))
        rows = [
            (name, np.fmin.reduce(getattr(self, name)) / size, np.fmax.reduce(getattr(self, name)) / size, unit)
            for name, (unit, size) in units.items()
        ]
        return html_table(f"Plate forces: {len(self)} rows", rows, header=("", "least", "greatest", ""))


def _same_points(one: FloorForces, other: FloorForces) -> bool:
    """A row whose place could not be read differs from none."""
    apart = (np.hypot(one.x - other.x, one.y - other.y) > 1e-3) | (one.point != other.point)
    return not (apart & one.is_complete & other.is_complete).any()


def _labels(labels: Values) -> Values:
    array = np.atleast_1d(np.asarray(labels, dtype=object))
    array = array[:1] if array.strides == (0,) else array
    return array if set(map(type, array.flat)) == {str} else np.frompyfunc(str, 1, 1)(array)
