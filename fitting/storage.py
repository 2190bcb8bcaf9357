"""The versioned JSON file of a fit."""

import contextlib
import json
import re
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from bemvoid.core.errors import InputError, require_choice, require_finite, shown
from bemvoid.core.files import PathLike, located, nested_too_deep, require_shallow, write_whole
from bemvoid.core.formats.decoding import plain, plain_name, read_text, without_fences

#: By the voids' shape. A release that knows only tubes refuses version 2, and so cannot take spheres for tubes.
FORMAT_VERSIONS = {"circle": 1, "sphere": 2}
ENDINGS = (".json", ".csv", ".md", ".tex")

# A string, which is kept; or a comment or a trailing comma, which editing by hand leaves and JSON forbids.
_STRING_OR_LITTER = re.compile(r'("(?:\\.|[^"\\\n])*+"?)|(?://|#).*|,(?=(?:\s|(?://|#).*+)*+[\]}])')


@dataclass(frozen=True)
class Stored:
    """A JSON object whose entries are checked as they are taken."""

    entries: Mapping[str, Any]

    def text(self, key: str) -> Any:
        return plain_name(self._take(key, str, "text"))

    def shape(self) -> Any:
        """The voids' shape, which a file of version 1 need not name."""
        is_unnamed = "shape" not in self.entries and self.number("format_version") == FORMAT_VERSIONS["circle"]
        return "circle" if is_unnamed else self.text("shape")

    def number(self, key: str) -> float:
        return _number(key, self._take(key, object, "a number"))

    def setting(self, key: str) -> float | str:
        return self._take(key, int | float | str, "a number or text")

    def numbers(self, key: str) -> Any:
        return tuple(_number(f"an entry of {key}", entry) for entry in self._take(key, list, "a list"))

    def rows(self, key: str) -> tuple[tuple[float, ...], ...]:
        return tuple(Stored({key: row}).numbers(key) for row in self._take(key, list, "a list of lists"))

    def each(self, key: str, take: Callable[["Stored", str], Any]) -> dict[str, Any]:
        inner = Stored(self._take(key, dict, "an object"))
        with located(key):
            return {name: take(inner, name) for name in inner.entries}

    def _take(self, key: str, kind: Any, described: str) -> Any:
        if key not in self.entries:
            raise InputError(f"missing {key}")
        if not isinstance(self.entries[key], kind):
            raise InputError(f"{key} is {shown(self.entries[key])}; it must be {described}")
        return self.entries[key]


def to_dict(kind: str, fit: Any) -> dict[str, Any]:
    return {"format": kind, "format_version": FORMAT_VERSIONS[fit.shape], **asdict(fit)}


def ending_of(path: PathLike, endings: tuple[str, ...] = ENDINGS) -> str:
    return require_choice(f"the ending of {path}", Path(path).suffix.lower(), endings)


def save(path: PathLike, data: Mapping[str, Any], writers: Mapping[str, Callable[[], str | bytes]]) -> None:
    ending = ending_of(path, (".json", *writers))
    write_whole(path, json.dumps(data, indent=2) + "\n" if ending == ".json" else writers[ending]())


def load(path: PathLike, kind: str, encoding: str | None = None) -> Stored:
    text = read_text(path, encoding=encoding)
    with located(path):
        data = _parse(text)
        found = data.get("format") if isinstance(data, dict) else None
        if not isinstance(found, str) or plain_name(found) != plain_name(kind):
            raise InputError(f"format is {shown(found)}; it must be '{kind}', as `bemvoid table --out` writes")
        stored = Stored(data)
        if (version := stored.number("format_version")) not in FORMAT_VERSIONS.values():
            raise InputError(f"format_version is {version:g}; this release reads 1 and 2. Upgrade bemvoid")
        return stored


def _parse(text: str) -> Any:
    strict = _STRING_OR_LITTER.sub(lambda match: match[1] or "", without_fences(text))
    try:
        data = json.loads(strict, object_pairs_hook=_by_plain_name)
    except InputError:
        raise
    except RecursionError:
        raise nested_too_deep() from None
    except ValueError as error:
        raise InputError(f"not JSON ({error}); use a file from `bemvoid table --out FILE.json`") from None
    require_shallow(data)
    return data


def _number(name: str, value: object) -> float:
    if isinstance(value, str):
        with contextlib.suppress(ValueError):
            value = float(plain(value))
    return require_finite(name, value)


def _by_plain_name(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entries: dict[str, Any] = {}
    for key, value in pairs:
        if plain_name(key) in entries:
            raise InputError(f"{shown(key)} is given twice; keep one")
        entries[plain_name(key)] = value
    return entries
