"""The versioned JSON file of a fit."""

import contextlib
import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from bemvoid.core.errors import InputError, require_choice, require_finite, shown
from bemvoid.core.files import PathLike, located, nested_too_deep, require_shallow, write_whole
from bemvoid.core.formats.decoding import plain, plain_name, read_text, without_fences
from bemvoid.core.samples import Proportions

#: A file has the lowest version that holds it, so that an older release refuses what it would misread: 1 knows only
#: circles, and 2 only circles and spheres.
_PLAIN_VERSIONS, LATEST_VERSION = {"circle": 1, "sphere": 2}, 3
#: The keys that came with version 3. They are left out where they are None.
_LATEST_KEYS = ("proportions", "pitch_range", "constants")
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
        is_unnamed = "shape" not in self.entries and self.number("format_version") == _PLAIN_VERSIONS["circle"]
        return "circle" if is_unnamed else self.words("shape") if self.part("proportions") else self.text("shape")

    def proportions(self) -> Proportions | None:
        """The voids', if the file states them."""
        if (voids := self.part("proportions")) is None:
            return None
        with located("proportions"):
            return Proportions(
                shape=voids.words("shape"),
                description=voids.words("description"),
                aspect=voids.number("aspect"),
                size=voids.number("size"),
                is_closed=voids.flag("is_closed"),
                inertia=None if voids.entries.get("inertia") is None else voids.number("inertia"),
                offset=voids.number("offset"),
            )

    def words(self, key: str) -> Any:
        """Text as it was written."""
        return self._take(key, str, "text")

    def texts(self, key: str) -> tuple[str, ...]:
        return tuple(Stored({key: entry}).words(key) for entry in self._take(key, list, "a list"))

    def flag(self, key: str) -> Any:
        return self._take(key, bool, "true or false")

    def part(self, key: str) -> "Stored | None":
        """An object that may be missing."""
        return None if self.entries.get(key) is None else Stored(self._take(key, dict, "an object"))

    def parts(self, key: str) -> list["Stored"]:
        return [
            Stored(Stored({key: entry})._take(key, dict, "a list of objects"))
            for entry in self._take(key, list, "a list")
        ]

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
    entries = {key: value for key, value in asdict(fit).items() if value is not None}
    version = _PLAIN_VERSIONS[fit.shape] if entries.keys().isdisjoint(_LATEST_KEYS) else LATEST_VERSION
    return {"format": kind, "format_version": version, **entries}


def ending_of(path: PathLike, endings: tuple[str, ...] = ENDINGS) -> str:
    return require_choice(f"the ending of {path}", Path(path).suffix.lower(), endings)


def save(path: PathLike, data: Mapping[str, Any], writers: Mapping[str, Callable[[], str | bytes]]) -> None:
    ending = ending_of(path, (".json", *writers))
    write_whole(path, json.dumps(data, indent=2) + "\n" if ending == ".json" else writers[ending]())


def load(path: PathLike, kinds: Sequence[str], encoding: str | None = None) -> Stored:
    """A file in one of these formats."""
    text = read_text(path, encoding=encoding)
    with located(path):
        data = _parse(text)
        found = data.get("format") if isinstance(data, dict) else None
        if not isinstance(found, str) or plain_name(found) not in map(plain_name, kinds):
            wanted, command = " or ".join(map(repr, kinds)), "fit" if "formulas" in kinds[0] else "table"
            raise InputError(f"format is {shown(found)}; it must be {wanted}, as `bemvoid {command} --out` writes")
        stored = Stored(data)
        if (version := stored.number("format_version")) not in range(1, LATEST_VERSION + 1):
            raise InputError(
                f"format_version is {version:g}; this release reads 1 to {LATEST_VERSION}. Upgrade bemvoid"
            )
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
