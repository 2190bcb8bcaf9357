"""A slab file."""

from dataclasses import dataclass
from typing import Any, ClassVar

from bemvoid.core.files import PathLike
from bemvoid.core.formats.decoding import plain_name
from bemvoid.inputs.models import model_in, read_tables
from bemvoid.slab import Search, Slab


def read_slab(path: PathLike, *, encoding: str | None = None, to_size: bool = False) -> Slab:
    """Read a slab file, such as `bemvoid example design` prints.

    Args:
        path: The TOML file. A drawing that it names is taken from its folder.
        encoding: The file's, such as "cp1251". By default UTF-8, UTF-16, CP932 and Windows-1252 are recognised.
        to_size: Whether the slab is for `size_slab`. The file may then leave out any size that its `[search]` lists.

    Returns:
        The slab, in N and mm.
    """
    tables = read_tables(path, encoding)
    if to_size and "search" in tables:
        _add_missing_sizes(tables, model_in({"search": tables["search"]}, _SearchAlone, path).search)
    return model_in(tables, Slab, path)


def files_named_by(slab: Slab) -> list[str]:
    """The other files that were read with a slab file. A command must not write over them."""
    return [slab.void.drawing.name] if slab.void and slab.void.drawing else []


@dataclass(frozen=True)
class _SearchAlone:
    TABLE: ClassVar[str] = "slab"
    search: Search


def _add_missing_sizes(tables: dict[str, Any], search: Search) -> None:
    """Of each list, take the size that leaves the most room for the voids."""
    for name, key, listed, roomiest, given_by in (
        ("slab", "thickness", search.thickness, max, ()),
        ("void", "diameter", search.diameter, min, ("width", "height", "outline", "drawing")),
        ("void", "pitch", search.pitch, max, ("drawing",)),
    ):
        table = tables.get(name)
        if listed and isinstance(table, dict) and {key, *given_by}.isdisjoint(map(plain_name, table)):
            table[key] = f"{roomiest(listed)!r} mm"
