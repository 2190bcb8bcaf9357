"""A void's outline from a TOML file: one that `bemvoid optimise` wrote, or a slab file."""

from typing import Any

from bemvoid.core.errors import InputError
from bemvoid.core.files import PathLike, located
from bemvoid.core.formats.decoding import read_text
from bemvoid.inputs.toml import parse_toml


def read_outline_points(path: PathLike) -> Any:
    """The key `outline` of the file's `[void]` table, as `Voids` takes it."""
    text = read_text(path)
    with located(path):
        table = parse_toml(text).get("void")
        if not isinstance(table, dict) or "outline" not in table:
            raise InputError("there is no outline under [void]")
        return table["outline"]
