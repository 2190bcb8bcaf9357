"""The places of a table's rows, from the program's table of nodes."""

import math
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.errors import InputError, shown
from bemvoid.core.groups import codes_of
from bemvoid.core.quantities import Dimension
from bemvoid.inputs.columns import Arrays
from bemvoid.inputs.table import read_table
from bemvoid.io.labels import ROLES, labels_of, mapped, with_roles
from bemvoid.io.programs import Place, with_names

_AXES = ("global_x", "global_y", "global_z")
#: A meshed model's joints are named by the first two.
_NODE = {"node": ("jointelem", "elementname", *ROLES["node"], "no", "id", "label")}


@dataclass(frozen=True)
class NodeColumns:
    """The schema of a table of nodes. SAP2000's has local coordinates beside the global ones."""

    LABELS: ClassVar[tuple[str, ...]] = ("node",)
    OTHER_NAMES: ClassVar[Mapping[str, str]] = {"x": "global_x", "XorR": "global_x", "y": "global_y"}
    LIKELY_NAMES: ClassVar[Mapping[str, str]] = {"z": "global_z", **dict.fromkeys(_NODE["node"], "node")}

    global_x: Place
    global_y: Place
    global_z: Place | None = None
    node: str = ""


def read_nodes(
    path: str, chosen: Mapping[str, str], units: Mapping[Dimension, str], encoding: str | None
) -> tuple[dict[str, int], Floats, str]:
    """Each node's row, the rows of x, y and z in mm, and the heading of the nodes. `chosen` is `--columns`."""
    axes = tuple((f"global_{axis}", chosen[axis]) for axis in "xy" if axis in chosen)
    schema = with_names(NodeColumns, tuple(NodeColumns.OTHER_NAMES.items()), axes)
    table = read_table(path, schema, units=units, encoding=encoding)
    arrays = table.arrays
    for row, fault in arrays.faults.items():
        raise InputError(f"{path}: {table.place(row)}: {fault}")
    require_places_in_millimetres(path, arrays, *_AXES[:2])
    if (label := with_roles(table, labels_of(table), chosen, _NODE).get("node")) is None:
        raise InputError(f"{path}: no column names the nodes; head it node, or give --columns node=HEADING")
    places = np.column_stack(
        [
            arrays.numbers.get(axis, np.zeros(len(table)))
            * arrays.scales.get(axis, 1)
            * (-1 if heading.startswith("-") else 1)
            for axis in _AXES
            for heading in [dict(axes).get(axis, "")]
        ]
    )
    names = label.texts().tolist()
    rows = {name: row for row, name in enumerate(names)}
    for row in np.flatnonzero((places[[rows[name] for name in names], :2] != places[:, :2]).any(axis=1)).tolist():
        raise InputError(f"{path}: the node {shown(names[row])} is in two places")
    return rows, places, label.heading


def places_of(nodes: Values, elements: Values | None, rows: Mapping[str, int], known: Floats, path: str) -> Floats:
    """The x, y and z of each row, in mm; NaN if its node is not known. An element's centre is the mean of its nodes."""
    places = np.vstack([known, [math.nan] * 3])[mapped(nodes, lambda node: rows.get(node, -1)).astype(int)]
    if elements is not None and (centres := is_centre(nodes) & np.isnan(places[:, 0])).any():
        element, is_known = codes_of(elements), np.isfinite(places[:, 0])
        corners = np.flatnonzero(is_known)[np.unique(codes_of(element, nodes)[is_known], return_index=True)[1]]
        sums = [np.bincount(element[corners], each, element.max() + 1) for each in (*places[corners].T, None)]
        places[centres] = (np.column_stack(sums[:3]) / np.where(sums[3], sums[3], math.nan)[:, None])[element[centres]]
    if len(unknown := nodes[np.isnan(places[:, 0])]):
        text = f"{path} does not have the node of {len(unknown)} rows, such as {shown(unknown[0])}"
        if len(unknown) == len(nodes):
            raise InputError(text)
        warnings.warn(f"{text}; they are checked as voided, and left off the plan", stacklevel=1)
    return places.T


def is_centre(nodes: Values) -> Bools:
    """Whether each row is that of an element's centre, which midas calls Cent."""
    if nodes.dtype != object:
        return np.zeros(len(nodes), dtype=bool)
    return mapped(nodes, lambda node: node.casefold() in ("cent", "center", "centre")).astype(bool)


def require_places_in_millimetres(path: str, arrays: Arrays, *axes: str) -> None:
    """Coordinates in metres would put the whole floor inside its solid margin."""
    unitless = [arrays.numbers[axis] for axis in axes if axis in arrays.unstated]
    if unitless and (furthest := np.nanmax(np.abs(unitless))) < 300:
        raise InputError(
            f"{path}: x and y reach only {furthest:g}, which means {furthest:g} mm. Did you mean metres? State the "
            'unit in the heading, as in "x (m)", or give --units kN,m'
        )
