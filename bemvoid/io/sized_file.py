"""The user's own slab file, with the sizes that a search chose."""

import contextlib
import os
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from bemvoid.core.formats.decoding import plain_name, read_text
from bemvoid.inputs.toml import parse_toml
from bemvoid.slab import Slab


def sized_file(source: str, target: str, given: Slab, sized: Slab, encoding: str | None) -> str:
    """The text of `source` without its search, and with the sizes of `sized` wherever they differ from `given`."""
    document = _editable(read_text(source, encoding=encoding))
    _take(document, "search")
    slab, void = _table(document, "slab"), _table(document, "void") if sized.void else {}
    if sized.thickness != given.thickness:
        _put(slab, "thickness", sized.thickness)
    if sized.void:
        _take(slab, "margin")
        for name, margin in zip(("margin_x", "margin_y"), sized.margins, strict=True):
            _put(slab, name, margin)
        for name in ("diameter", "width", "height", "length", "pitch"):
            if (size := getattr(sized.void, name)) is None:
                _take(void, name)
            elif size != getattr(given.void, name, None):
                _put(void, name, size)
    if (key := _key(void, "drawing")) in void:
        void[key] = _seen_from(target, Path(source).parent / void[key])
    return tomlkit.dumps(document)


def _editable(text: str) -> Any:
    """With its comments if it is strict TOML. A file that had to be mended is written afresh."""
    tables = parse_toml(text)
    with contextlib.suppress(TOMLKitError):
        if (document := tomlkit.parse(text)).unwrap() == tables:
            return document
    return tomlkit.parse(tomlkit.dumps(tables))


def _key(table: Any, name: str) -> str:
    """As the user spelt it."""
    return next((key for key in table if plain_name(key) == name), name)


def _table(document: Any, name: str) -> Any:
    if _key(document, name) not in document:
        document[name] = tomlkit.table()
    return document[_key(document, name)]


def _take(table: Any, name: str) -> None:
    table.pop(_key(table, name), None)


def _put(table: Any, name: str, size: float) -> None:
    """A size so small or large that a bare number would be taken for a slip gets its unit."""
    is_plain = size.is_integer() and (size == 0 or 50 <= size <= 5000)
    table[_key(table, name)] = int(size) if is_plain else f"{size!r} mm"


def _seen_from(target: str, path: Path) -> str:
    try:
        return Path(os.path.relpath(path, Path(target).parent)).as_posix()
    except ValueError:  # on another drive
        return path.absolute().as_posix()
