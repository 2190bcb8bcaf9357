"""A strip's file."""

from bemvoid.core.errors import InputError
from bemvoid.core.files import PathLike, located
from bemvoid.inputs import read_model
from bemvoid.inputs.drawings import is_drawing
from bemvoid.strip.model import SlabStrip, StripFile


def read_strip(path: PathLike, *, encoding: str | None = None) -> SlabStrip:
    """Read the file that `bemvoid strip` takes: `solve_strip(read_strip("strip.toml"))`.

    Args:
        path: A TOML file such as `bemvoid example strip` prints.
        encoding: The file's, such as "cp1251". By default UTF-8, UTF-16, CP932 and Windows-1252 are recognised.

    Returns:
        The strip, in N and mm.
    """
    if is_drawing(path):
        raise InputError(
            f"{path}: a drawing has no supports or loads; name it as `drawing` in a file such as "
            "`bemvoid example strip` prints"
        )
    file = read_model(path, StripFile, encoding=encoding)
    with located(path):
        return file.strip()
