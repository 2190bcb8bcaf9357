"""A CSV file or a workbook as a sheet of input dataclasses."""

from collections.abc import Mapping
from pathlib import Path
from typing import TypeVar

from bemvoid.core.files import PathLike, located
from bemvoid.core.formats.sheet import Sheet
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.inputs.grid import read_grid
from bemvoid.inputs.rows import sheet_of

Model = TypeVar("Model")


def read_sheet(
    path: PathLike,
    model: type[Model],
    *,
    worksheet: str | None = None,
    defaults: Mapping[str, Entry] | None = None,
    encoding: str | None = None,
) -> Sheet[Model]:
    """Read a file such as `bemvoid example sweep` prints: `read_sheet("cases.csv", Case)`.

    Args:
        path: A CSV file or an .xlsx workbook. Paths inside it are taken from its folder.
        model: The input class that each row describes.
        worksheet: The sheet's name, if several hold rows.
        defaults: Entries for the fields that a row does not give.
        encoding: A CSV file's, such as "cp1251". By default UTF-8, UTF-16, CP932 and Windows-1252 are recognised.

    Returns:
        The rows in their order. A bad one is kept, with its reason.
    """
    grid = read_grid(path, model, worksheet=worksheet, defaults=defaults, encoding=encoding)
    with located(path):
        return sheet_of(grid, model, Path(path).parent)
