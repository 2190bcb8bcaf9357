"""What each row of a table of forces belongs to: its load case, its surface and its point."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bemvoid.core.arrays import Floats, Ints, Values
from bemvoid.core.groups import codes_of, rows_by_label
from bemvoid.inputs.table import Table
from bemvoid.io.labels import Label, filled_down, mapped
from bemvoid.io.load_cases import cases_by_repeats, likely_points, sheet_cases, titled_cases
from bemvoid.io.nodes_file import is_centre
from bemvoid.io.programs import bare

_ENVELOPE = re.compile(r"max|min|.*\((max|min|all)\)", re.IGNORECASE)
_SUMMARY = re.compile(r"(grand |sub)?(total|sum|max(imum)?|min(imum)?|average|mean|合計)[.:]?", re.IGNORECASE)
#: A summary is looked for in this many rows at each end of the table.
_ENDS = 12
#: A surface that rises by more than this, in mm, and more steeply than 45 degrees, is a wall.
_RISE = 100.0
#: One that rises by more than a storey, at a single y, may be the floor of a model whose y points up.
_STOREY = 5000.0
_STEP = 1500.0


@dataclass(frozen=True, eq=False)
class ForceRows:
    """`places` are each row's x, y and z in mm, NaN where they are not known."""

    table: Table
    labels: list[Label]
    roles: Mapping[str, Label]
    places: tuple[Floats, Floats, Floats]
    is_rfem: bool

    def texts(self, role: str) -> Values | None:
        return self.roles[role].texts() if role in self.roles else None

    @cached_property
    def _sites(self) -> Ints | None:
        """A number for each distinct place, or else for each node or element. None if nothing says where a row is."""
        x, y, z = self.places
        if np.isfinite(x).any():
            keys: list[Values] = [np.round(np.nan_to_num(each), 1) for each in (x, y, z) if np.isfinite(each).any()]
            keys += [self.roles["node"].keys()] if "node" in self.roles and np.isnan(x).any() else []
            keys += [is_centre(self.roles["node"].keys())] if "node" in self.roles else []
        else:
            keys = [self.roles[role].keys() for role in ("node", "element") if role in self.roles]
        return (
            codes_of(*keys, *(self.roles[role].texts() for role in ("storey", "step") if role in self.roles))
            if keys
            else None
        )

    @cached_property
    def _found(self) -> tuple[Values, Ints, Label | None, Label | None]:
        """Each row's load case, the rows that are only titles, and the labels of the cases and of unplaced points."""
        table, cases, label, points = self.table, self.texts("case"), self.roles.get("case"), None
        if cases is not None and (cases != cases[0]).any() and "" not in cases[:1]:
            return cases, np.arange(0), label, None
        titles: Ints = np.arange(0)
        if cases is None and (titled := titled_cases(table, self._sites)):
            cases, titles = titled
        elif table.has_sheets:
            cases = sheet_cases(table)
        if cases is not None and (cases != cases[0]).any():
            return cases, titles, None if table.has_sheets else label, None
        rows = np.setdiff1d(np.arange(len(table)), [*titles, *table.arrays.faults])
        others = [
            each
            for each in self.labels
            if each not in (self.roles.get(role) for role in ("case", "node", "element", "storey", "step", "surface"))
        ]
        sites = None if self._sites is None else self._sites[rows]
        if sites is None and len(rows) and (points := likely_points(others, rows)):
            sites = points.texts()[rows]
        if cases is not None and "node" not in self.roles and np.isnan(self.places[0]).all():
            sites = None  # within a named case, an element's repeated rows are its own points
        candidates = [each for each in others if each != points]
        if sites is not None and len(rows) and (found := cases_by_repeats(codes_of(sites), candidates, rows)):
            cases, label = np.full(len(table), "", dtype=object), found[1]
            cases[rows] = found[0]
            cases = label.texts() if label else cases
        return np.array([""], dtype=object) if cases is None else cases, titles, label, points

    @property
    def cases(self) -> Values:
        return self._found[0]

    @property
    def titles(self) -> Ints:
        """The rows that only name the load case of those below them."""
        return self._found[1]

    @property
    def case_column(self) -> int | None:
        """The column that holds the load cases, and nothing else."""
        label = self._found[2]
        return label.column if label and label.heading == self.table.columns[label.column].heading else None

    @cached_property
    def surfaces(self) -> Values:
        label, first = self.roles.get("surface"), self.labels[0] if self.labels else None
        is_first = first and not first.column and first not in (*self.roles.values(), self._found[2])
        if label is None and self.is_rfem and is_first and first and bare(first.heading) in ("no", "nr", "n", "nº"):
            label = first
        names = np.array([""], dtype=object)
        if label:
            names = label.texts().copy()
            names[self.titles] = ""
            names = filled_down(names)
        for groups in (self.texts("storey"), self.table.titles() if self.table.has_sheets and self._found[2] else None):
            if groups is not None and (groups != groups[0]).any():
                names = mapped(groups + " " + names, str.strip)
        return names

    @property
    def points(self) -> Values:
        """A number that is the same for the rows of one node, or of one element if the table names no nodes."""
        label = self.roles.get("node") or self._found[3]
        label = label or (
            self.roles.get("element") if self.rows_per_element or np.isnan(self.places[0]).any() else None
        )
        return codes_of(label.keys()) if label else 0

    @property
    def combinations(self) -> frozenset[str]:
        """The load cases whose type says that they are combinations."""
        if (types := self.texts("type")) is None:
            return frozenset()
        is_combination = mapped(types, lambda text: text.casefold().startswith("comb")).astype(bool)
        return frozenset(np.broadcast_to(self.cases, len(types))[is_combination])

    @cached_property
    def rows_per_element(self) -> float | None:
        """None if the rows may lie at nodes."""
        if "node" in self.roles:
            return 1.0 if is_centre(self.roles["node"].keys()).all() else None
        if "element" not in self.roles:
            return None
        rows = np.flatnonzero(np.broadcast_to(self.cases == self.cases[0], len(self.table)))
        places = np.column_stack([each[rows] for each in self.places[:2]])
        if np.isfinite(places).all() and codes_of(*places.round(1).T).max() + 1 < len(rows):
            return None
        return len(rows) / float(codes_of(self.roles["element"].keys()[rows]).max() + 1)

    @cached_property
    def walls(self) -> list[str]:
        """The upright surfaces, if there is a floor besides."""
        x, y, z = self.places
        if not np.isfinite(z).any() or np.nanmax(z) - np.nanmin(z) <= _RISE:
            return []
        walls, doubtful = list[str](), list[str]()
        surfaces = rows_by_label(np.broadcast_to(self.surfaces, len(z)))
        for name, rows in surfaces.items():
            points = np.column_stack([x[rows], y[rows], z[rows]])
            if len(points := points[np.isfinite(points).all(axis=1)]) and np.ptp(points[:, 2]) > _RISE:
                plan = points[:, :2] - points[:, :2].mean(axis=0)
                width = np.ptp(plan @ np.linalg.eigh(plan.T @ plan)[1][:, 0])
                may_be_floor = np.ptp(points[:, 2]) > _STOREY and np.ptp(points[:, 1]) < 1
                if not name or width < np.ptp(points[:, 2]):
                    (walls if name and width < _RISE and not may_be_floor else doubtful).append(name)
        if doubtful or len(walls) == len(surfaces):
            warnings.warn(
                "the rows are not all at one level, and every row is checked as a floor in the plane of x and y; "
                "leave out any walls, and check one storey at a time",
                stacklevel=1,
            )
        return walls if len(walls) < len(surfaces) else []

    @property
    def summaries(self) -> dict[int, str]:
        """By row, a label such as Total that hardly any other row has."""
        rows = np.unique(np.clip(np.r_[:_ENDS, len(self.table) - _ENDS : len(self.table)], 0, len(self.table) - 1))
        columns = {label.column for label in self.labels if label != self.roles.get("step")}
        found = [
            (row, str(entries[at]))
            for row, entries in zip(rows.tolist(), self.table.entries(rows), strict=True)
            for at in columns
            if _SUMMARY.fullmatch(str(entries[at]))
        ]
        words = [word for _, word in found]
        return {row: word for row, word in found if words.count(word) == 1 and len(rows) > 1}

    @property
    def has_storeys(self) -> bool:
        """Whether the floor's rows lie at levels that differ by more than a step."""
        storeys, levels = self.texts("storey"), self.places[2]
        levels = levels[np.isfinite(levels) & ~np.isin(self.surfaces, self.walls)]
        return bool((storeys is not None and (storeys != storeys[0]).any()) or (len(levels) and np.ptp(levels) > _STEP))

    @cached_property
    def has_envelope(self) -> bool:
        """CSI marks an envelope's rows Max and Min, and midas ends its name in (max), (min) or (all)."""
        steps = self.texts("step")
        return any(map(_ENVELOPE.fullmatch, {*self.cases.tolist(), *([] if steps is None else steps.tolist())}))
