"""A CSV file or a workbook as columns with headings and units, over lines of equal length."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import PathLike, located, read_bytes
from bemvoid.core.formats.decoding import decode, without_fences
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.core.quantities import field_types
from bemvoid.inputs.coverage import require_essentials, require_fields, require_no_unit_columns, warn_of_values_above
from bemvoid.inputs.delimited import text_page
from bemvoid.inputs.header import columns_of, find_header, has_number
from bemvoid.inputs.header_rows import data_lines, split_header
from bemvoid.inputs.headings import Column, Match, column_of, read_heading
from bemvoid.inputs.keyed import keyed_pages
from bemvoid.inputs.lines import (
    MAX_BYTES,
    MAX_ENTRIES,
    Line,
    Page,
    is_blank,
    is_nothing,
    require_few_rows,
    require_within,
)
from bemvoid.inputs.numbers import DecimalMark
from bemvoid.inputs.unit_rows import unit_left_unsaid
from bemvoid.inputs.workbook import Formatted, is_workbook, worksheet_pages


@dataclass(frozen=True)
class Grid:
    """A sheet whose header is understood, and whose entries are still as typed.

    Attributes:
        columns: What each column holds.
        lines: The data, with an entry for each column.
        word: What messages call a line.
        usual: The decimal mark, if the numbers show none.
        faults: By index, the lines that cannot be read, and why.
        above: The lines above the header.
    """

    columns: list[Column]
    lines: list[Line]
    word: str
    usual: DecimalMark
    faults: Mapping[int, str]
    above: Sequence[Line] = ()


def read_grid(
    path: PathLike,
    model: Any,
    *,
    worksheet: str | None = None,
    defaults: Mapping[str, Entry] | None = None,
    encoding: str | None = None,
) -> Grid:
    """Find a file's header, and match its columns to the fields of `model`. The arguments are `read_sheet`'s."""
    data = read_bytes(path, MAX_BYTES)
    with located(path):
        page, *others = pages_of(data, model, [] if worksheet is None else [worksheet], encoding)
        if others:
            titles = ", ".join(shown(each.title) for each in (page, *others))
            raise InputError(f"the sheets {titles} all hold cases; name one with --sheet")
        return grid_from(page, model, defaults)


def pages_of(data: bytes, model: Any, worksheets: Sequence[str], encoding: str | None) -> list[Page]:
    """The tables in a file that have a header for `model`, or else the likeliest one."""
    if is_workbook(data):
        return worksheet_pages(data, worksheets, model)
    if worksheets:
        raise InputError(f"this is not a workbook, so it has no sheet {shown(worksheets[0])}")
    text = without_fences(decode(data, encoding))
    return keyed_pages(text, model) or [text_page(text, model)]


def grid_from(page: Page, model: Any, defaults: Mapping[str, Entry] | None = None) -> Grid:
    """Find a page's header, and match its columns to the fields of `model`."""
    if not page.lines:
        raise InputError("the file is empty")
    rank, start = find_header(page.lines, model)
    if not rank:
        raise InputError(f"no line is a header; one must name the columns, out of: {', '.join(field_types(model))}")
    columns, above, lines = split_header(page.lines, start, model, defaults or (), page.word)
    if not lines:
        raise InputError("there are no rows under the header")
    warn_of_values_above(above, model)
    faults = _rejoin_overlong(columns, lines, page.delimiter) if page.delimiter else {}
    columns = _matched(_square_up(columns, lines), lines, model, defaults or {}, page.word, above)
    return Grid(columns, lines, page.word, "." if page.delimiter == "," else None, faults, above)


def continued(grid: Grid, lines: list[Line], delimiter: str, model: Any) -> Grid:
    """The grid of some further lines, under the same header."""
    lines = data_lines(lines, grid.columns, model, grid.word)
    faults = _rejoin_overlong(grid.columns, lines, delimiter)
    for line in lines:
        line.entries[:] = [*line.entries, *[None] * len(grid.columns)][: len(grid.columns)]
    return replace(grid, lines=lines, faults=faults)


def grid_of(headings: Sequence[str], rows: Iterable[Iterable[Entry]], model: Any) -> Grid:
    """A table that is already in memory, by the same rules as a file's."""
    lines = [Line(number, list(entries)) for number, entries in enumerate(rows, 1)]
    return Grid(_matched(columns_of(headings, model), lines, model, {}, "case", []), lines, "case", ".", {})


def _matched(
    columns: list[Column],
    lines: list[Line],
    model: Any,
    defaults: Mapping[str, Entry],
    word: str,
    above: list[Line],
) -> list[Column]:
    """Settle which columns are read, write the defaults into the lines, and check that the model has what it needs."""
    require_few_rows(len(lines), model)
    columns = [
        Column(column.heading) if _is_a_namesake(index, column, lines, model) else column
        for index, column in enumerate(columns)
    ]
    _state_formatted_units(columns, lines)
    for index, column in enumerate(columns):
        if column.quantity and (other := unit_left_unsaid(index, columns, lines)):
            warnings.warn(
                f"{shown(other.heading)} is in {other.unit}, but {shown(column.heading)} has no unit, so it is read in "
                f"{column.quantity.dimension.unit}",
                stacklevel=1,
            )
    columns = _fill_in(columns, lines, model, defaults)
    if hasattr(model, "unread_fields"):
        read = {column.field: at for at, column in enumerate(columns) if column.field}
        held = {
            field: [line.entries[at] for line in lines if line.entries[at] not in (None, "")]
            for field, at in read.items()
        }
        units = {field: columns[at].unit or read_heading(columns[at].heading, model).unit for field, at in read.items()}
        unread = model.unread_fields(held, units) - set(defaults)
        columns = [Column(column.heading) if column.field in unread else column for column in columns]
    require_fields(columns, model)
    require_no_unit_columns(columns, lines, model)
    require_essentials(columns, above, lines, model, word)
    return columns


def _is_a_namesake(index: int, column: Column, lines: list[Line], model: Any) -> bool:
    """A heading that was only likely to name a quantity, over something other than numbers."""
    is_likely = column.quantity is not None and read_heading(column.heading, model).match == Match.LIKELY
    return is_likely and not has_number(line.entries[index] for line in lines)


def _state_formatted_units(columns: list[Column], lines: list[Line]) -> None:
    """Write out, in place, the unit that a worksheet's cell shows through its number format."""
    for line in lines:
        entries: list[Any] = line.entries
        for index, entry in enumerate(entries):
            if type(entry) is Formatted:
                is_read = columns[index].takes(entry.unit)
                entries[index] = f"{entry.number:.14e} {entry.unit}" if is_read else entry.number


def _rejoin_overlong(columns: list[Column], lines: list[Line], delimiter: str) -> dict[int, str]:
    """Find the lines in which a decimal comma or the like has split an entry, and so shifted those after it.

    Their entries are joined again, in place, so that they cannot pass for good ones when results are read back.
    """
    overlong = [index for index, line in enumerate(lines) if not all(map(is_blank, line.entries[len(columns) :]))]
    first_read = next((index for index, column in enumerate(columns) if column.field), 0)
    for index in overlong:
        entries = lines[index].entries
        entries[first_read:] = [delimiter.join(map(str, entries[first_read:]))]
    fault = f"more entries than the header has names; put an entry that holds {delimiter!r} in double quotes"
    return dict.fromkeys(overlong, fault)


def _square_up(columns: list[Column], lines: list[Line]) -> list[Column]:
    """Give every line, in place, one entry for each column. Columns with neither heading nor entries go."""
    width = max(len(line.entries) for line in lines)
    require_within(max(width, len(columns)) * len(lines), MAX_ENTRIES, "entries")
    columns = columns + [Column("")] * (width - len(columns))
    for line in lines:
        line.entries.extend([None] * (len(columns) - len(line.entries)))
    kept = [
        index
        for index, column in enumerate(columns)
        if column.heading or not all(is_blank(line.entries[index]) for line in lines)
    ]
    for line in lines:
        line.entries[:] = [line.entries[index] for index in kept]
    return [columns[index] for index in kept]


def _fill_in(columns: list[Column], lines: list[Line], model: Any, defaults: Mapping[str, Entry]) -> list[Column]:
    """Write the defaults into the lines, in place, adding the columns that they need."""
    for field, default in defaults.items():
        if field not in (column.field for column in columns):
            columns = [*columns, column_of(field, model)]
            for line in lines:
                line.entries.append(None)
        index = [column.field for column in columns].index(field)
        for line in lines:
            if is_nothing(line.entries[index]):
                line.entries[index] = default
    return columns
