"""A slab file."""

from bemvoid.core.files import PathLike
from bemvoid.inputs import read_model
from bemvoid.slab import Slab


def read_slab(path: PathLike, *, encoding: str | None = None) -> Slab:
    """Read a slab file, such as `bemvoid example design` prints.

    Args:
        path: The TOML file. A drawing that it names is taken from its folder.
        encoding: The file's, such as "cp1251". By default UTF-8, UTF-16, CP932 and Windows-1252 are recognised.

    Returns:
        The slab, in N and mm.
    """
    return read_model(path, Slab, encoding=encoding)


def files_named_by(slab: Slab) -> list[str]:
    """The other files that were read with a slab file. A command must not write over them."""
    return [slab.void.drawing.name] if slab.void and slab.void.drawing else []
