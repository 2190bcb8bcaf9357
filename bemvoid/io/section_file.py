"""A section's file: TOML, or a DXF drawing."""

from dataclasses import replace
from typing import Any

from bemvoid.core.errors import require_choice
from bemvoid.core.files import PathLike, located
from bemvoid.core.quantities import field_types
from bemvoid.inputs import read_model
from bemvoid.inputs.drawings import is_drawing, read_drawing
from bemvoid.section import Section, SectionLayout


def read_section(path: PathLike, *, encoding: str | None = None, **keys: Any) -> Section:
    """Read the file that `bemvoid section` takes: `solve_section(read_section("plank.dxf", topping=50))`.

    Args:
        path: A DXF drawing, or a TOML file such as `bemvoid example section` prints.
        encoding: A TOML file's, such as "cp1251". By default UTF-8, UTF-16, CP932 and Windows-1252 are recognised.
        **keys: Values that replace the file's, named as in `SectionLayout`: `body`, `layer`, `topping` and so on.

    Returns:
        The section, in mm.
    """
    layout = read_layout(path, encoding, **keys)
    with located(path):
        return layout.section()


def read_layout(path: PathLike, encoding: str | None = None, **keys: Any) -> SectionLayout:
    """The file's keys, before the section is built from them. A key of None is left as the file has it."""
    if is_drawing(path):
        layout = SectionLayout(drawing=read_drawing(path))
    else:
        layout = read_model(path, SectionLayout, encoding=encoding)
    for key in keys:
        require_choice("the key", key, field_types(SectionLayout))
    return replace(layout, **{key: value for key, value in keys.items() if value is not None})
