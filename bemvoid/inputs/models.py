"""A TOML file as an input dataclass.

The dataclass is the file's schema. Its plain fields come from the table that its `TABLE` names. A field that is itself
a dataclass comes from the table of that field's name, and a tuple of dataclasses from an array of such tables.

Commands may share a file. The model's `PASSED_OVER` lists, by table, the keys that only the others read. A model with
`SHARED` can also be made from that class, by its classmethod `of`; the keys that only it reads are then laid on top.
"""

import keyword
import types
import typing
from collections.abc import Collection
from dataclasses import dataclass, fields, is_dataclass, replace
from pathlib import Path
from typing import Any, Literal, TypeVar

from bemvoid.core.errors import InputError, offer, shown
from bemvoid.core.files import PathLike, located
from bemvoid.core.formats.decoding import plain, plain_name, read_text
from bemvoid.core.quantities import NOT_IN_FILES, field_types, optional_fields, quantity_of, required_fields
from bemvoid.geometry.listing import list_in, loops_of, shorter_side
from bemvoid.inputs.ranges import read_range
from bemvoid.inputs.toml import parse_toml
from bemvoid.inputs.values import FILE_READERS, converted, read_value, states_unit

Model = TypeVar("Model")


def read_model(path: PathLike, model: type[Model], *, encoding: str | None = None) -> Model:
    """Read a TOML file such as `bemvoid example design` prints: `read_model("slab.toml", Slab)`.

    Args:
        path: The file. Paths inside it are taken from its folder.
        model: The input class that the file describes.
        encoding: The file's, such as "cp1251". By default UTF-8, UTF-16, CP932 and Windows-1252 are recognised.

    Returns:
        The model, in N and mm.
    """
    return model_in(read_tables(path, encoding), model, path)


def read_tables(path: PathLike, encoding: str | None) -> dict[str, Any]:
    """A TOML file's tables by their plain names, with their values as they were typed."""
    text = read_text(path, encoding=encoding)
    with located(path):
        return _by_plain_name(parse_toml(text))


def model_in(tables: dict[str, Any], model: type[Model], path: PathLike) -> Model:
    """The model that the tables of the file at `path` describe."""
    with located(path):
        return _read(tables, model, Path(path).parent)


def _read(tables: dict[str, Any], model: Any, folder: Path) -> Any:
    keys, base = _keys_by_table(model), None
    if (shared := getattr(model, "SHARED", None)) and _holds_keys_of(shared, tables, beyond=keys):
        base = model.of(_read(tables, shared, folder))
        theirs = _keys_by_table(shared)
        tables = {
            name: _without(_only(tables[name], keys[name]), theirs.get(name, ())) for name in keys if name in tables
        }
    passed_over = getattr(model, "PASSED_OVER", {})
    homes = {key: name for name in reversed(keys) for key in keys[name]}
    for name, table in tables.items():
        if name in homes and name not in keys and not isinstance(table, dict):
            raise InputError(f"{name} must stand under [{homes[name]}]")
        if name not in keys and name not in passed_over:
            advice = getattr(model, "NOT_COVERED", {}).get(name) or offer(name, keys)
            raise InputError(f"unknown table {shown(name)}; {advice}")
    tables = {
        name: _without(tables[name], set(passed_over.get(name) or ()) - set(keys[name]))
        for name in keys
        if name in tables
    }
    reader, kinds = _Reader(folder, homes), field_types(model)
    entries: dict[str, Any] = {}
    for name in list(keys)[1:]:
        if name in tables:
            entries[name] = reader.value(name, tables[name], kinds[name], getattr(base, name, None))
        elif base is None and name in required_fields(model):
            entries[name] = None if name in optional_fields(model) else reader.value(name, {}, kinds[name])
    with located(f"[{model.TABLE}]"):
        entries |= reader.entries(model, tables.get(model.TABLE, {}), keys[model.TABLE], is_whole=base is None)
    return model(**entries) if base is None else replace(base, **entries)


@dataclass(frozen=True)
class _Reader:
    """`homes` gives the table to which each key belongs."""

    folder: Path
    homes: dict[str, str]

    def entries(self, model: Any, table: object, keys: Collection[str], is_whole: bool) -> dict[str, Any]:
        if not isinstance(table, dict):
            raise InputError(f"this is {shown(table)}; it must be one table of key = value lines")
        given = _by_plain_name(table)
        for key in given:
            if key not in keys:
                advice = f"it belongs under [{self.homes[key]}]" if key in self.homes else offer(key, _as_typed(keys))
                raise InputError(f"unknown key {shown(key.rstrip('_'))}; {advice}")
        if is_whole and (missing := [name for name in required_fields(model) if name in keys and name not in given]):
            raise InputError(f"missing {', '.join(missing)}")
        return {key: self.value(key, raw, field_types(model)[key]) for key, raw in given.items()}

    def value(self, name: str, raw: object, kind: Any, base: Any = None) -> Any:
        """For a table, `base` supplies what it leaves out."""
        choices = typing.get_args(kind) if typing.get_origin(kind) in (typing.Union, types.UnionType) else [kind]
        takes_list = any(typing.get_origin(choice) is tuple for choice in choices)
        if takes_list and isinstance(raw, str) and raw.lstrip()[:1] in ("(", "["):
            raw = list_in(name, raw)
        kind = max(choices, key=lambda choice: _fit(raw, choice))
        if typing.get_origin(kind) is tuple:
            entries = self._tuple(name, raw, typing.get_args(kind))
            _require_likely_loop(name, raw, entries, typing.get_args(kind)[0])
            return entries
        if not _is_table(kind):
            return read_value(name, raw, kind, self.folder)
        table, _, place = name.partition(" ")
        with located(f"[[{table}]] {place}" if place else f"[{name}]"):
            if hasattr(kind, "_class_for") and isinstance(raw, dict):  # a table whose own keys say which class it is
                kind = kind._class_for(_by_plain_name(raw))
            given = self.entries(kind, raw, field_types(kind), is_whole=base is None)
            return replace(base, **given) if base else kind(**given)

    def _tuple(self, name: str, raw: object, kinds: tuple[Any, ...]) -> tuple[Any, ...]:
        entries = raw if isinstance(raw, list) else [raw]
        if kinds[-1] is Ellipsis:
            if quantity_of(kinds[0]) or kinds[0] in (int, float):
                with located(name):
                    entries = _with_ranges(raw)
            kinds = kinds[:1] * len(entries)
        if len(entries) != len(kinds):
            raise InputError(f"{name} is {shown(raw)}; it must be a list of {len(kinds)} values, in square brackets")
        return tuple(
            self.value(f"{name} {place}" if isinstance(raw, list) else name, entry, kind)
            for place, (entry, kind) in enumerate(zip(entries, kinds, strict=True), 1)
        )


def _require_likely_loop(name: str, raw: object, entries: tuple[Any, ...], row: Any) -> None:
    """A list of points that states no unit is tested as one size, since any one coordinate may be small."""
    is_point = typing.get_origin(row) is tuple and typing.get_args(row)[-1] is Ellipsis
    quantity = quantity_of(typing.get_args(row)[0]) if is_point else None
    if quantity and quantity.loop and not states_unit(raw) and (side := shorter_side(loops_of(name, entries)[0])):
        try:
            converted(f"the shorter side of {name}", side, "", quantity.loop)
        except InputError as error:
            raise InputError(f'{error}, as in [["0.1 m", "0.2 m"], ...], or give the points in mm') from None


def _with_ranges(raw: object) -> list[Any]:
    """The entries of a list, in which a range such as "225:350:25" stands for its values."""
    if isinstance(raw, str) and "," in plain(raw) and not _is_range(raw):
        raise InputError(f"{shown(raw)} could be one value or several; write a list in square brackets")
    entries = raw if isinstance(raw, list) else [raw]
    return [value for entry in entries for value in (read_range(entry) if _is_range(entry) else [entry])]


def _is_range(entry: object) -> typing.TypeGuard[str]:
    return isinstance(entry, str) and (":" in plain(entry) or ", " in entry)


def _fit(raw: object, kind: Any) -> int:
    """How well the form of `raw` suits one choice of a union."""
    if typing.get_origin(kind) is Literal:
        return 3 if plain_name(str(raw)) in map(plain_name, typing.get_args(kind)) else 0
    if typing.get_origin(kind) is tuple:
        entry = typing.get_args(kind)[0]
        if isinstance(raw, list):
            return 2 + (_fit(raw[0], entry) if raw else 0)
        return 2 * _is_range(raw)
    return 2 * isinstance(raw, dict) if _is_table(kind) else int(not isinstance(raw, dict | list))


def _is_table(kind: Any) -> bool:
    return is_dataclass(kind) and kind not in FILE_READERS


def _keys_by_table(model: Any) -> dict[str, list[str]]:
    """The main table comes first."""
    keys: dict[str, list[str]] = {model.TABLE: []}
    for name in (field.name for field in fields(model) if field.metadata != NOT_IN_FILES):
        kind = field_types(model)[name]
        table = typing.get_args(kind)[0] if typing.get_origin(kind) is tuple else kind
        if _is_table(table):
            keys[name] = list(field_types(table))
        else:
            keys[model.TABLE].append(name)
    return keys


def _holds_keys_of(model: Any, tables: dict[str, Any], beyond: dict[str, list[str]]) -> bool:
    for name, keys in _keys_by_table(model).items():
        if name in tables and (name not in beyond or _without(_only(tables[name], keys), beyond[name])):
            return True
    return False


def _only(table: Any, keys: Collection[str]) -> Any:
    return {key: raw for key, raw in table.items() if _field_name(key) in keys} if isinstance(table, dict) else table


def _without(table: Any, keys: Collection[str]) -> Any:
    return (
        {key: raw for key, raw in table.items() if _field_name(key) not in keys} if isinstance(table, dict) else table
    )


def _by_plain_name(table: dict[str, Any]) -> dict[str, Any]:
    renamed: dict[str, Any] = {}
    for key, value in table.items():
        if _field_name(key) in renamed:
            raise InputError(f"{shown(plain_name(key))} is given twice; keep one")
        renamed[_field_name(key)] = value
    return renamed


def _field_name(key: str) -> str:
    """A key that Python keeps for itself, such as `class`, is the field `class_`."""
    return plain_name(key) + "_" * keyword.iskeyword(plain_name(key))


def _as_typed(names: Collection[str]) -> list[str]:
    return [name.rstrip("_") for name in names]
