"""Reading another program's table of plate forces: its columns, signs, units and coordinates."""

import math
import os
import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.errors import InputError, offer, shown
from bemvoid.core.files import PathLike, located
from bemvoid.core.formats.decoding import plain
from bemvoid.core.quantities import FORCE, LENGTH, Dimension, Number, field_types
from bemvoid.design.floor.forces import FORCES, MEMBRANE_FORCES, MOMENTS, SHEARS, FloorForces
from bemvoid.design.floor.origin import Origin
from bemvoid.inputs.table import Table, read_table
from bemvoid.inputs.units import conversion
from bemvoid.inputs.values import read_choice, read_value
from bemvoid.io.force_rows import ForceRows
from bemvoid.io.labels import Label, labels_of, mapped, with_roles
from bemvoid.io.nodes_file import places_of, read_nodes, require_places_in_millimetres
from bemvoid.io.programs import (
    FORCE_PER_WIDTH,
    MOMENT_PER_WIDTH,
    NEEDED,
    PROGRAMS,
    ForceColumns,
    bare,
    program_of,
    schema_for,
)

_MEMBRANE = re.compile(r"(n|f|s|sf|nf)([xy]{1,2}|[12]{2}|[123])|.*(membrane|axial).*")
_SOLID = {
    **dict.fromkeys(("", "no", "n", "false", "0", "0.0", "voided"), False),
    **dict.fromkeys(("yes", "y", "true", "1", "1.0", "solid"), True),
}
#: The labels that `columns` may name, beside the schema's own fields.
_LABELS = ("node", "case", "element", "surface")
_PLACES = ("x", "y", "global_z")


@dataclass(frozen=True, eq=False, kw_only=True)
class TableOrigin(Origin):
    """`table` has its numbers in N and mm, and in our signs: those that were typed, times their `factors`."""

    table: Table = field(repr=False)
    factors: Mapping[str, float]
    case_column: int | None

    def place(self, row: int) -> str:
        return self.table.place(row)


def read_forces(
    path: PathLike,
    *,
    units: str | None = None,
    signs: str | None = None,
    columns: Mapping[str, str] | None = None,
    nodes: PathLike | None = None,
    voids_along: str | float = "x",
    sheet: str | Sequence[str] | None = None,
    encoding: str | None = None,
    progress: bool = False,
) -> FloorForces:
    """Read a table of plate forces per width, as a finite-element program saves it.

    Args:
        path: A CSV, .xlsx, .xls or .s2k file.
        units: A force and a length, such as "kN,m", for the numbers that state no unit.
        signs: Whose signs the table has: "csi", "midas", "rfem", "robot", "opensees", "pynite" or "bemvoid". Or which
            moments are positive: "sagging" or "hogging". By default the headings decide.
        columns: Other headings, such as `{"m_x": "SM1", "m_xy": "-SM3"}`. A minus reverses that column's sign.
        nodes: A table of the nodes' coordinates, for forces that only name their nodes.
        voids_along: "x", "y", or an angle in degrees from the forces' x axis toward their y axis.
        sheet: The worksheet, or several. By default every one that holds forces is read.
        encoding: Of a text file, such as "cp1251". By default UTF-8, UTF-16, CP932 and Windows-1252 are recognised.
        progress: Whether a large file shows a progress bar in a terminal.

    Returns:
        The forces, in N and mm with sagging positive. A row that cannot be read is kept, with NaN for its forces.

    Example:
        >>> check_floor(read_slab("slab.toml"), read_forces("forces.csv", units="kN,m")).verdict
    """
    path, chosen, unit_of, angle = os.fspath(path), _chosen(columns), units_of(units), _angle(voids_along)
    key = None if signs is None else read_choice("signs", signs, {name: name for name in PROGRAMS})
    fields = {
        name: text for name, text in chosen.items() if name not in (*_LABELS, *"xy" * bool(nodes)) or name == "case"
    }
    table = _read(path, fields, unit_of, [sheet] if isinstance(sheet, str) else sheet or (), encoding, progress)
    arrays, labels = table.arrays, labels_of(table)
    roles, headings = with_roles(table, labels, chosen), {each.field: each.heading for each in table.columns}
    headings |= {role: label.heading for role, label in roles.items()}
    with located(path):
        _require_mapped(
            headings, {name: text for name, text in chosen.items() if not (nodes and name in ("x", "y", "node"))}
        )
        _warn_of_unread_membrane_forces(table)
        own = [headings[name] for name in NEEDED]
        program, is_ours = PROGRAMS[key or _program(own)], list(map(bare, own)) == list(map(bare, NEEDED))
        if (unstated := [name for name in FORCES if name in arrays.unstated]) and not is_ours:
            raise InputError(
                f"the unit of {', '.join(unstated)} is not stated; give the model's units, such as --units kN,m"
            )
        if not (nodes or {"x", "y"} <= arrays.numbers.keys()):
            _allow_no_places(table, is_ours)
        if nodes and "node" not in roles:
            raise InputError("no column names the nodes; head it node or Joint, or give --columns node=HEADING")
    if not nodes:
        require_places_in_millimetres(path, arrays, "x", "y")
    sign_of = dict.fromkeys(MOMENTS, program.moment_sign) | dict.fromkeys(SHEARS, program.shear_sign or 1)
    factors = {
        name: scale * sign_of.get(name, 1) * (-1 if fields.get(name, "").startswith("-") else 1)
        for name, scale in arrays.scales.items()
    }
    for name, numbers in arrays.numbers.items():
        numbers *= factors[name]
    x, y, z = _places(table, roles, None if nodes is None else os.fspath(nodes), chosen, unit_of, encoding)
    rows = ForceRows(table, labels, roles, (x, y, z), program_of(own) == "rfem")
    if rows.has_envelope:
        warnings.warn(
            "some rows are an envelope's, whose forces do not act together and may miss the worst mix; give the load "
            "cases themselves",
            stacklevel=1,
        )
    solid = _solid_rows(table)
    # Pynite and others write Mx for a moment with the opposite sign to our m_x, in any units.
    is_alike = is_ours and not all("_" in heading for heading in own)
    assumed = {"signs": key is None, "units": bool(unstated)}
    origin = TableOrigin(
        path=path,
        signs=f"{program.label}; {program.signs}",
        knows_shear_sign=program.shear_sign is not None,
        assumed=frozenset(name for name, applies in assumed.items() if applies and is_alike),
        unstated=frozenset(unstated),
        combinations=rows.combinations,
        has_directions="void_angle" in arrays.numbers,
        rows_per_element=rows.rows_per_element,
        faults=arrays.faults,
        summaries=rows.summaries,
        walls=rows.walls,
        has_layers=rows.has_envelope or rows.has_storeys,
        table=table,
        factors=factors,
        case_column=rows.case_column,
    )
    values = _with_defaults(table, angle)
    forces = FloorForces(
        x, y, **values, case=rows.cases, solid=solid, surface=rows.surfaces, point=rows.points, origin=origin
    )
    forces = forces.select(np.delete(forces.row, rows.titles)) if 0 < len(rows.titles) < len(table) else forces
    if not forces.is_complete.any():
        raise InputError(f"{path}: no row can be checked; {origin.fault(int(forces.row[0]))}")
    return forces


def _read(
    path: str,
    fields: Mapping[str, str],
    units: Mapping[Dimension, str],
    sheets: Sequence[str],
    encoding: str | None,
    progress: bool,
) -> Table:
    def refine(entries: Sequence[Any]) -> Any:
        return schema_for([entry for entry in entries if isinstance(entry, str)], fields)

    try:
        return read_table(
            path,
            schema_for(None, fields),
            units=units,
            worksheets=sheets,
            encoding=encoding,
            refine=refine,
            progress=progress,
        )
    except InputError as error:
        if not (lack := re.search(r"no (\w+) is given|no line is a header", str(error))):
            raise
        raise InputError(f"{error} (for another heading, give --columns {lack[1] or 'm_x'}=HEADING)") from None


def _chosen(columns: Mapping[str, str] | None) -> Mapping[str, str]:
    if not isinstance(columns, Mapping | None):
        raise InputError(f'columns is {shown(columns)}; write it like {{"m_x": "SM1", "m_y": "SM2"}}')
    known = list(dict.fromkeys([*field_types(ForceColumns), *_LABELS]))
    for name, heading in (columns or {}).items():
        if name not in known:
            raise InputError(f"--columns names {shown(name)}; {offer(str(name), known)}")
        if not (isinstance(heading, str) and heading):
            raise InputError(f"--columns gives no heading for {shown(name)}; write it like m_x=SM1,m_y=SM2")
    return columns or {}


def units_of(text: str | None) -> dict[Dimension, str]:
    """CSI's own label has a third part, the temperature: "KN, m, C"."""
    if text is None:
        return {}
    parts = [part.strip() for part in plain(text).split(",")] if isinstance(text, str) else []
    if len(parts) not in (2, 3) or not all(parts):
        raise InputError(f"--units is {shown(text)}; give a force and a length, such as kN,m")
    force, length = parts[:2]
    with located("--units"):
        conversion(force, FORCE)
        conversion(length, LENGTH)
    return {LENGTH: length, FORCE_PER_WIDTH: f"{force}/{length}", MOMENT_PER_WIDTH: f"{force} {length}/{length}"}


def _angle(given: str | float) -> float:
    text = re.sub(r"\s*(deg(rees)?|°)$", "", plain(str(given)).casefold())
    return (
        {"x": 0.0, "y": 90.0}[text]
        if text in ("x", "y")
        else read_value("--voids-along (x, y or degrees)", text, Number)
    )


def _program(headings: Sequence[str]) -> str:
    """The one whose moments and shears have these headings, in this order."""
    if (key := program_of(headings)) and list(map(bare, PROGRAMS[key].headings[: len(NEEDED)])) == list(
        map(bare, headings)
    ):
        return key
    raise InputError(
        f"the signs of {', '.join(map(shown, headings))} are not known; say which moments are positive, with "
        "--signs sagging or --signs hogging"
    )


def _require_mapped(headings: Mapping[str | None, str], chosen: Mapping[str, str]) -> None:
    for name, heading in chosen.items():
        if not bare(headings.get(name, "")).startswith(bare(heading)):
            raise InputError(f"--columns gives {name} the heading {shown(heading)}, but no column has it")


def _warn_of_unread_membrane_forces(table: Table) -> None:
    unread = [each.heading for each in table.columns if not each.field and _MEMBRANE.fullmatch(bare(each.heading))]
    if unread and (absent := [name for name in MEMBRANE_FORCES if name not in table.arrays.numbers]):
        warnings.warn(
            f"{' and '.join(absent)} are taken as zero, and the column {shown(unread[0])} is not read; if it holds a "
            "membrane force, name it with --columns",
            stacklevel=1,
        )


def _allow_no_places(table: Table, is_ours: bool) -> None:
    """Other programs' tables name their nodes, and can be checked without knowing where those lie."""
    missing = " or ".join(axis for axis in "xy" if axis not in table.arrays.numbers)
    if is_ours or len(missing) == 1:
        raise InputError(f"no {missing} is given; add that column, or give the nodes' coordinates with --nodes FILE")
    warnings.warn("the rows have no x and y; for a plan, give the nodes' coordinates with --nodes FILE", stacklevel=1)


def _places(
    table: Table,
    roles: Mapping[str, Label],
    nodes: str | None,
    chosen: Mapping[str, str],
    units: Mapping[Dimension, str],
    encoding: str | None,
) -> Sequence[Floats]:
    """Each row's x, y and z. A row that lacks one that its table has becomes a fault."""
    numbers = table.arrays.numbers
    if nodes is None:
        for axis in sorted({"x", "y"} & numbers.keys()):
            for row in np.flatnonzero(np.isnan(numbers[axis])).tolist():
                table.arrays.faults.setdefault(row, f"missing {axis}")
        return [numbers.get(axis, np.broadcast_to(math.nan, len(table))) for axis in _PLACES]
    rows, known, heading = read_nodes(nodes, chosen, units, encoding)
    if "node" in chosen and bare(chosen["node"]) != bare(heading):
        _require_mapped({"node": roles["node"].heading}, {"node": chosen["node"]})
    elements = roles["element"].texts() if "element" in roles else None
    return list(places_of(roles["node"].texts(), elements, rows, known, nodes))


def _solid_rows(table: Table) -> Bools | bool:
    def is_solid(text: str) -> bool | None:
        return _SOLID.get(plain(text).casefold().replace(",", "."))

    at = next((at for at, column in enumerate(table.columns) if column.field == "solid"), None)
    if at is None:
        return False
    solid = mapped(texts := table.texts(at), is_solid)
    for row in np.flatnonzero(np.equal(solid, np.array(None))).tolist():
        table.arrays.faults.setdefault(row, f"solid is {shown(texts[row])}; it must be yes or no")
    return solid.astype(bool)


def _with_defaults(table: Table, angle: float) -> dict[str, Values]:
    """The forces and the voids' direction. A bad row's m_x is NaN."""
    values: dict[str, Values] = {name: table.arrays.numbers[name] for name in NEEDED}
    for name, default in (dict.fromkeys(MEMBRANE_FORCES, 0.0) | {"void_angle": angle}).items():
        given = table.arrays.numbers.get(name, np.array(math.nan))
        values[name] = np.nan_to_num(given, nan=default) if np.isnan(given).any() else given
    if table.arrays.faults:
        values["m_x"] = values["m_x"].copy()
        values["m_x"][list(table.arrays.faults)] = math.nan
    return values
