"""Reading another program's table of plate forces: its columns, signs, units and coordinates."""

import math
import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError, offer, shown
from bemvoid.core.files import located
from bemvoid.core.formats.decoding import plain_name
from bemvoid.core.quantities import LENGTH, Dimension, field_types, required_fields
from bemvoid.design.floor.forces import FORCES, MEMBRANE_FORCES, MOMENTS, SHEARS, FloorForces
from bemvoid.design.floor.programs import (
    FORCE_PER_WIDTH,
    MOMENT_PER_WIDTH,
    PROGRAMS,
    ForceColumns,
    NodeColumns,
    Program,
)
from bemvoid.inputs.columns import Arrays, arrays_of
from bemvoid.inputs.grid import Grid, read_grid
from bemvoid.inputs.headings import Column, name_and_unit
from bemvoid.inputs.values import read_choice
from bemvoid.io.forces_file import ForcesFile

_MEMBRANE = re.compile(r"(n|f|s|sf|nf)([xy]{1,2}|[12]{2}|[123])|.*(membrane|axial).*")
_ENVELOPE = re.compile(r"max|min|.*\((max|min|all)\)", re.IGNORECASE)
_SOLID = (
    {"": False}
    | dict.fromkeys(("no", "false", "0", "voided"), False)
    | dict.fromkeys(("yes", "true", "1", "solid"), True)
)


@dataclass(frozen=True)
class Reading:
    """How a file is to be read.

    Attributes:
        columns: The heading that gives a field. A minus in front of it reverses the sign.
        signs: A key of `PROGRAMS`. By default the headings decide.
        units: Of force and of length, for the numbers that state none.
        nodes: A table of the nodes' coordinates.
        void_angle: In degrees, for the rows that give none.
        worksheet: The one that holds the forces.
        encoding: Of both files.
    """

    columns: Mapping[str, str]
    signs: str | None
    units: tuple[str, str] | None
    nodes: str | None
    void_angle: float
    worksheet: str | None
    encoding: str | None

    @property
    def unit_by_dimension(self) -> dict[Dimension, str]:
        """What `units` makes of a length, a force per width and a moment per width."""
        if self.units is None:
            return {}
        force, length = self.units
        return {LENGTH: length, FORCE_PER_WIDTH: f"{force}/{length}", MOMENT_PER_WIDTH: f"{force} {length}/{length}"}


def read_forces(path: str, reading: Reading) -> ForcesFile:
    """Read a table of forces. A bad row is kept, with NaN for its forces."""
    grid, arrays = _read(path, _schema(reading.columns), reading, reading.worksheet)
    with located(path):
        _require_mapped(grid, reading.columns)
        _warn_of_unread_membrane_forces(grid.columns)
        _warn_of_envelopes(grid)
        headings = [_heading_of(grid, name) for name in required_fields(ForceColumns)]
        program, is_ours = _program(headings, reading.signs), _are_headings_of("bemvoid", headings)
        if not is_ours and (unstated := [name for name in FORCES if name in arrays.unstated]):
            raise InputError(
                f"the unit of {', '.join(unstated)} is not stated; give the model's units, such as --units kN,m"
            )
        if not (reading.nodes or {"x", "y"} <= arrays.numbers.keys()):
            _allow_no_places(arrays, is_ours)
        if reading.nodes and "node" not in arrays.texts:
            raise InputError("no column names the nodes; head it node or Joint, or give --columns node=HEADING")
    signs = dict.fromkeys(MOMENTS, program.moment_sign) | dict.fromkeys(SHEARS, program.shear_sign or 1)
    values = {
        field: numbers * arrays.scales[field] * signs.get(field, 1) * (-1 if heading.startswith("-") else 1)
        for field, numbers in arrays.numbers.items()
        for heading in [reading.columns.get(field, "")]
    }
    for field, default in (dict.fromkeys(MEMBRANE_FORCES, 0.0) | {"void_angle": reading.void_angle}).items():
        values[field] = np.nan_to_num(values.get(field, np.array(math.nan)), nan=default)
    if reading.nodes:
        values["x"], values["y"] = _places(arrays.texts["node"], reading.nodes, reading)
    else:
        _require_places_in_millimetres(path, arrays, "x", "y")
        for axis in sorted({"x", "y"} & values.keys()):
            for index in np.flatnonzero(np.isnan(values[axis])).tolist():
                arrays.faults.setdefault(index, f"missing {axis}")
    solid = _solid_rows(arrays) if "solid" in arrays.texts else False
    values["m_x"][list(arrays.faults)] = math.nan
    columns: dict[str, Any] = {"x": math.nan, "y": math.nan, **values}
    forces = FloorForces(**columns, case=arrays.texts.get("case", ""), solid=solid)
    return ForcesFile(forces, program, grid, arrays, [np.arange(len(forces))])


def _read(path: str, schema: Any, reading: Reading, worksheet: str | None = None) -> tuple[Grid, Arrays]:
    try:
        grid = read_grid(path, schema, worksheet=worksheet, encoding=reading.encoding)
    except InputError as error:
        if schema is NodeColumns or not (lack := re.search(r"no (\w+) is given|no line is a header", str(error))):
            raise
        raise InputError(f"{error} (for another heading, give --columns {lack[1] or 'm_x'}=HEADING)") from None
    units = reading.unit_by_dimension
    columns = [
        replace(column, unit=column.unit or units.get(column.quantity.dimension, "")) if column.quantity else column
        for column in grid.columns
    ]
    grid = replace(grid, columns=columns)
    return grid, arrays_of(grid, schema)


def _schema(mapping: Mapping[str, str]) -> Any:
    """With the user's headings, which replace every other name of their fields."""
    for field in mapping:
        if field not in field_types(ForceColumns):
            raise InputError(f"--columns names {shown(field)}; {offer(field, field_types(ForceColumns))}")
    chosen = {name_and_unit(heading.removeprefix("-"))[0]: field for field, heading in mapping.items()}
    return type("MappedColumns", (ForceColumns,), {"CHOSEN_NAMES": chosen})


def _require_mapped(grid: Grid, mapping: Mapping[str, str]) -> None:
    for field, heading in mapping.items():
        if not _bare(_heading_of(grid, field)).startswith(_bare(heading.removeprefix("-"))):
            raise InputError(f"--columns gives {field} the heading {shown(heading)}, but no column has it")


def _warn_of_unread_membrane_forces(columns: Sequence[Column]) -> None:
    unread = [column.heading for column in columns if not column.field and _MEMBRANE.fullmatch(_bare(column.heading))]
    if unread and (absent := [name for name in MEMBRANE_FORCES if all(column.field != name for column in columns)]):
        warnings.warn(
            f"{' and '.join(absent)} are taken as zero, and the column {shown(unread[0])} is not read; if it holds a "
            "membrane force, name it with --columns",
            stacklevel=1,
        )


def _warn_of_envelopes(grid: Grid) -> None:
    """CSI marks an envelope's rows Max and Min, and midas ends its name in (max), (min) or (all)."""
    marked = [
        at for at, column in enumerate(grid.columns) if column.field == "case" or _bare(column.heading) == "steptype"
    ]
    if any(_ENVELOPE.fullmatch(str(entry)) for entry in {line.entries[at] for line in grid.lines for at in marked}):
        warnings.warn(
            "some rows are an envelope's, whose forces do not act together and may miss the worst mix; give the load "
            "cases themselves",
            stacklevel=1,
        )


def _program(headings: Sequence[str], signs: str | None) -> Program:
    """The one that is named, or else the one whose moments and shears have these headings."""
    if key := signs or next((key for key in PROGRAMS if _are_headings_of(key, headings)), None):
        return PROGRAMS[key]
    raise InputError(
        f"the signs of {', '.join(map(shown, headings))} are not known; say which moments are positive, with "
        "--signs sagging or --signs hogging"
    )


def _are_headings_of(key: str, headings: Sequence[str]) -> bool:
    """RFEM's are in lower case. Many programs write Mx and Vx, with either sign."""
    if key == "rfem" and not all(heading.strip()[0].islower() for heading in headings):
        return False
    return [_bare(name) for name in PROGRAMS[key].headings[: len(headings)]] == [_bare(name) for name in headings]


def _heading_of(grid: Grid, field: str) -> str:
    return next((column.heading for column in grid.columns if column.field == field), "")


def _bare(heading: str) -> str:
    return re.sub(r"[\W_]", "", plain_name(name_and_unit(heading)[0]))


def _allow_no_places(arrays: Arrays, is_ours: bool) -> None:
    """The tables of CSI and midas name their nodes, and can be checked without knowing where those lie."""
    missing = " or ".join(axis for axis in "xy" if axis not in arrays.numbers)
    if is_ours or len(missing) == 1:
        raise InputError(f"no {missing} is given; add that column, or give the nodes' coordinates with --nodes FILE")
    warnings.warn("the rows have no x and y; for a plan, give the nodes' coordinates with --nodes FILE", stacklevel=1)


def _places(nodes: Sequence[str], path: str, reading: Reading) -> Floats:
    """The x and y of each named node, in mm; NaN for one that the table does not have, such as an element's centre."""
    grid, arrays = _read(path, NodeColumns, reading)
    for index, fault in arrays.faults.items():
        raise InputError(f"{path}: {grid.word} {grid.lines[index].number}: {fault}")
    _require_places_in_millimetres(path, arrays, "global_x", "global_y")
    points = zip(*(arrays.numbers[axis] * arrays.scales[axis] for axis in ("global_x", "global_y")), strict=True)
    known: dict[str, tuple[float, float]] = {}
    for node, point in zip(arrays.texts["node"], points, strict=True):
        if known.setdefault(node, point) != point:
            raise InputError(f"{path}: the node {shown(node)} is in two places")
    if unknown := [node for node in nodes if node not in known]:
        text = f"{path} does not have the node of {len(unknown)} rows, such as {shown(unknown[0])}"
        if len(unknown) == len(nodes):
            raise InputError(text)
        warnings.warn(f"{text}; they are checked as voided, and left off the plan", stacklevel=1)
    return np.array([known.get(node, (math.nan, math.nan)) for node in nodes]).T


def _require_places_in_millimetres(path: str, arrays: Arrays, *axes: str) -> None:
    """Coordinates in metres would put the whole floor inside its solid margin."""
    bare = [arrays.numbers[axis] for axis in axes if axis in arrays.unstated]
    if bare and (furthest := np.nanmax(np.abs(bare))) < 300:
        raise InputError(
            f"{path}: x and y reach only {furthest:g}, which means {furthest:g} mm. Did you mean metres? State the "
            'unit in the heading, as in "x (m)", or give --units kN,m'
        )


def _solid_rows(arrays: Arrays) -> list[bool]:
    solid = []
    for index, text in enumerate(arrays.texts["solid"]):
        try:
            solid.append(read_choice("solid", text, _SOLID))
        except InputError:
            solid.append(False)
            arrays.faults.setdefault(index, f"solid is {shown(text)}; it must be yes or no")
    return solid
