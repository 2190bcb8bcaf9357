"""The user's own slab file, with the sizes that a search chose."""

import contextlib
import os
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import PathLike, require_writable, write_whole
from bemvoid.core.formats.decoding import plain_name, read_text
from bemvoid.inputs.toml import parse_toml
from bemvoid.io.slab_file import files_named_by, read_slab
from bemvoid.slab import Slab


def write_sized(path: PathLike, sized: Slab, source: PathLike, *, encoding: str | None = None) -> None:
    """Write a slab file again, with the sizes that a search chose and without its `[search]`. Comments are kept.

    Args:
        path: The new file.
        sized: The `slab` that `size_slab` found.
        source: The slab file that was searched.
        encoding: That of `source`, as for `read_slab`. The new file is UTF-8.
    """
    if not isinstance(sized, Slab):
        raise InputError(f"sized is {shown(sized)}; it must be a Slab. A search in which no slab passes gives none")
    given = read_slab(source, encoding=encoding, to_size=True)
    require_writable(path, source, *files_named_by(given))
    write_whole(path, _sized_text(source, path, given, sized, encoding))


def _sized_text(source: PathLike, target: PathLike, given: Slab, sized: Slab, encoding: str | None) -> str:
    """A size that has not changed stays as the user typed it."""
    document = _editable(read_text(source, encoding=encoding))
    _take(document, "search")
    slab, void = _table(document, "slab"), _table(document, "void") if sized.void else {}
    if sized.thickness != given.thickness or _key(slab, "thickness") not in slab:
        _put(slab, "thickness", sized.thickness)
    if sized.void:
        _take(slab, "margin")
        for name, margin in zip(("margin_x", "margin_y"), sized.margins, strict=True):
            _put(slab, name, margin)
        for name in ("diameter", "width", "height", "length", "pitch"):
            if (size := getattr(sized.void, name)) is None:
                _take(void, name)
            elif size != getattr(given.void, name, None) or not (_key(void, name) in void or sized.void.drawing):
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
    """A very small or very large size gets its unit, or it would be refused as a unit error."""
    is_plain = size.is_integer() and (size == 0 or 50 <= size <= 5000)
    table[_key(table, name)] = int(size) if is_plain else f"{size!r} mm"


def _seen_from(target: PathLike, path: Path) -> str:
    try:
        return Path(os.path.relpath(path, Path(target).parent)).as_posix()
    except ValueError:  # on another drive
        return path.absolute().as_posix()
