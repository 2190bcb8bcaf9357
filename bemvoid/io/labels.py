"""The columns of a table that say which surface, element, node and load case each row belongs to."""

import functools
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from bemvoid.core.arrays import Values
from bemvoid.inputs.table import Table
from bemvoid.io.programs import bare

#: Each role's headings, the surest first. ETABS's Unique Name is a joint's only where no column is named Joint.
ROLES = {
    "case": ("case", "przypadek", "cas", "lastfall", "caso"),
    "node": ("node", "joint", "nodeno", "knoten", "noeud", "nudo", "nodo", "wezel", "węzeł", "point", "uniquename"),
    "element": ("areaelem", "shellelement", "element", "elem", "ele", "eletag", "quad", "elementno"),
    "surface": ("surface", "surfaceno", "panel", "area", "shellobject"),
    "storey": ("story", "storey"),
    "type": ("casetype",),
    "step": ("steptype",),
}
#: What `check --out` adds to a table.
_RESULTS = ("checkedas", "verdict", "governing", "cracks", "method", "error")
_DECIMAL = re.compile(r"[-+]?\d*[.,]\d*[1-9]\d*([eE][-+]?\d+)?|.*\d[eE]-\d+")
_SAMPLE = 2000


class Label(NamedTuple):
    """A column of text, or one part of a joined column such as Robot's Panel/Node/Case.

    `texts` reads it once. `keys` are for telling rows apart, and may be numbers.
    """

    heading: str
    column: int
    texts: Callable[[], Values]
    keys: Callable[[], Values]


def labels_of(table: Table) -> list[Label]:
    """Every column that may hold labels."""
    labels = []
    sample = table.entries(np.arange(min(len(table), _SAMPLE)))
    for at, column in enumerate(table.columns):
        typed = [str(entries[at]) for entries in sample if entries[at] not in (None, "")]
        is_result = bare(column.heading) in _RESULTS or any(map(_DECIMAL.fullmatch, typed))
        if column.quantity or (is_result and not column.field and not _role_of(column.heading)):
            continue
        texts, parts = functools.cache(functools.partial(table.texts, at)), column.heading.split("/")
        if len(parts) > 1 and 2 * sum(text.count("/") >= len(parts) - 1 for text in typed) > len(typed):
            for index, part in enumerate(parts):
                own = functools.cache(functools.partial(_part, texts, index, len(parts)))
                labels.append(Label(part, at, own, own))
        labels.append(Label(column.heading, at, texts, functools.cache(functools.partial(table.keys, at))))
    return labels


def with_roles(
    table: Table, labels: list[Label], chosen: Mapping[str, str], roles: Mapping[str, tuple[str, ...]] = ROLES
) -> dict[str, Label]:
    """The label that has each role: the user's `chosen` heading, the schema's field, or a usual heading."""
    by_heading = {bare(label.heading): label for label in reversed(labels)}
    by_field = {table.columns[label.column].field: label for label in labels}
    found = {
        role: by_heading[bare(chosen[role])]
        for role in roles
        if bare(chosen.get(role, "-")) in by_heading.keys() - {""}
    }
    for role, names in roles.items():
        usual = [by_heading.get(name) for name in names]
        candidates = [by_field.get(role), *usual] if role == "case" else [*usual, by_field.get(role)]
        if label := next((each for each in candidates if each and each not in found.values()), None):
            found.setdefault(role, label)
    return found


def filled_down(texts: Values) -> Values:
    """RFEM names a surface only in its first row."""
    return texts[np.maximum.accumulate(np.where(texts != "", np.arange(len(texts)), 0))]


def mapped(texts: Values, change: Callable[[str], object]) -> Values:
    """Apply a function once to each distinct label."""
    listed = texts.tolist()
    return np.fromiter(map({text: change(text) for text in set(listed)}.__getitem__, listed), object, len(listed))


def _role_of(heading: str) -> str | None:
    return next((role for role, names in ROLES.items() if bare(heading) in names), None)


def _part(texts: Callable[[], Values], index: int, count: int) -> Values:
    return mapped(texts(), lambda text: [*text.split("/", count - 1), *[""] * count][index].strip())
