"""The two kinds of file that `bemvoid crack` takes."""

from bemvoid.core.errors import InputError
from bemvoid.core.files import PathLike, located
from bemvoid.core.formats.decoding import plain_name, read_text
from bemvoid.inputs.drawings import is_drawing
from bemvoid.inputs.toml import parse_toml
from bemvoid.io.slab_file import read_slab
from bemvoid.io.strip_file import read_strip
from bemvoid.slab import Slab
from bemvoid.strip import SlabStrip


def read_slab_or_strip(path: PathLike, *, encoding: str | None = None) -> Slab | SlabStrip:
    """Its `[slab]` or `[strip]` table tells which it is."""
    if is_drawing(path):
        raise InputError(f"{path}: a drawing has no concrete or loads; name it as `drawing` in a slab or strip file")
    text = read_text(path, encoding=encoding)
    with located(path):
        tables = set(map(plain_name, parse_toml(text)))
        if tables.isdisjoint(("slab", "strip")):
            raise InputError("there is no [slab] or [strip] table; see `bemvoid example crack` or `example strip`")
    return (read_slab if "slab" in tables else read_strip)(path, encoding=encoding)
