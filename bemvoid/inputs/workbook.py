"""The worksheets of an .xlsx file as numbered lines of entries."""

import contextlib
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple

from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import MEGABYTE
from bemvoid.core.formats.decoding import plain, plain_name
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.inputs.header import find_header
from bemvoid.inputs.lines import MAX_COLUMNS, MAX_LINES, Line, filled_lines, is_blank, require_few_rows, require_within
from bemvoid.inputs.values import read_choice

MAX_UNPACKED = 500 * MEGABYTE

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MERGED = re.compile(rb"mergeCell ref=\"([A-Z]+\d+:[A-Z]+\d+)\"")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
# A program that cannot calculate asks the spreadsheet to; or the spreadsheet was told not to.
_UNCALCULATED = re.compile(rb"""(?:fullCalcOnLoad=["'](?:1|true)|calc(?:OnSave|Completed)=["'](?:0|false))["']""")
_UNIT_IN_FORMAT = re.compile(r"""[#0.,]*[#0][\\_ ]*"([^"]{1,20})"[_ ]*""")


class Formatted(NamedTuple):
    """A number whose cell shows a text after it, such as a unit."""

    number: float
    unit: str


def is_workbook(data: bytes) -> bool:
    """Whether a file starts as a workbook does, old or new."""
    return data.startswith((_ZIP, _COMPOUND_FILE))


def worksheet_lines(data: bytes, wanted: str | None, model: Any) -> list[Line]:
    """The lines that hold something, on the sheet named `wanted` or else on the one with a header."""
    with warnings.catch_warnings(action="ignore"):  # openpyxl's, about styles and charts that it leaves out
        book = _Workbook(data)
        if not (titles := book.visible):
            raise InputError("the workbook shows no worksheet")
        if wanted is not None:
            titles = [read_choice("the sheet", wanted, {plain_name(title): title for title in titles})]
        elif len(titles) > 1:
            ranks = {title: find_header(book.lines(title), model).rank for title in titles}
            titles = [title for title in titles if ranks[title] > 1] or [max(titles, key=ranks.__getitem__)]
        if len(titles) > 1:
            raise InputError(f"the sheets {', '.join(map(shown, titles))} all hold cases; name one with --sheet")
        require_few_rows(book.least_rows(titles[0]))
        book.stale.clear()
        lines = filled_lines(book.lines(titles[0]))
    if book.stale:
        warnings.warn(
            f"the workbook was saved without calculating its formulas, so values such as {book.stale[0]}'s may be out "
            "of date; open it in a spreadsheet and save it",
            stacklevel=1,
        )
    return lines


class _Workbook:
    """A formula gives the value that was saved with it, or else its own text.

    In a workbook that was not calculated, a saved 0 only stands in for a value; other values are listed in `stale`.
    """

    def __init__(self, data: bytes) -> None:
        if data.startswith(_COMPOUND_FILE):
            raise InputError("this is an old .xls workbook, or has a password; save it as .xlsx or CSV, without one")
        self._data = data
        with _reading():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            if sum(part.file_size for part in self._archive.infolist()) > MAX_UNPACKED:
                raise InputError(f"the workbook unpacks to more than the limit of {MAX_UNPACKED / MEGABYTE:g} MB")
            self._book = self._load(saved_values=True)
            parts = (name for name in self._archive.namelist() if name.lower().endswith("workbook.xml"))
            self._is_calculated = not any(_UNCALCULATED.search(self._archive.read(name)) for name in parts)
            self._shows_units = any(map(_UNIT_IN_FORMAT.match, self._book._number_formats))
        self.stale: list[str] = []
        self.visible = [sheet.title for sheet in self._book.worksheets if sheet.sheet_state == "visible"]

    def least_rows(self, title: str) -> int:
        """The rows that end in a value, counted far faster than they could be read."""
        with _reading():
            return sum(map(self._xml(title).count, (b"</v></c></row>", b"</is></c></row>")))

    def lines(self, title: str) -> Iterator[Line]:
        with _reading():
            xml = self._xml(title)  # openpyxl's streaming mode does not report merged cells
            yield from _unmerged(self._lines(title, bool(_FORMULA.search(xml))), _merged_cells(xml))

    def _lines(self, title: str, has_formulas: bool) -> Iterator[Line]:
        from openpyxl.utils import range_boundaries

        arrays: list[tuple[int, int, int, int]] = []  # the cells that one formula fills
        formulas = _rows(self._load(saved_values=False)[title]) if has_formulas else None
        for number, cells in enumerate(_rows(self._book[title]), 1):
            require_within(number, MAX_LINES, "lines")
            entries = [_as_shown(cell) if self._shows_units else cell.value for cell in cells]
            for column, cell in enumerate(next(formulas) if formulas else ()):
                if cell.data_type == "f" and (area := getattr(cell.value, "ref", None)):
                    arrays.append(range_boundaries(area))
                in_array = any(left <= column + 1 <= right and number <= last for left, _, right, last in arrays)
                if (cell.data_type == "f" or in_array) and self._lacks_value(cells[column]):
                    entries[column] = cell.value if isinstance(cell.value, str) and not in_array else "={...}"
            arrays = [area for area in arrays if area[3] > number]
            yield Line(number, entries)

    def _lacks_value(self, cell: Any) -> bool:
        if cell.value is None:
            return cell.data_type != "str"  # which is the type of a saved empty text
        if self._is_calculated:
            return False
        if cell.value in (0, "0"):
            return True
        self.stale.append(cell.coordinate)
        return False

    def _xml(self, title: str) -> bytes:
        return self._archive.read(self._book[title]._worksheet_path)

    def _load(self, saved_values: bool) -> Any:
        from openpyxl import load_workbook

        return load_workbook(io.BytesIO(self._data), read_only=True, data_only=saved_values, keep_links=False)


def _as_shown(cell: Any) -> Any:
    is_number = cell.data_type == "n" and cell.value is not None
    shown_after = is_number and _UNIT_IN_FORMAT.fullmatch(cell.number_format.partition(";")[0])
    return Formatted(cell.value, plain(shown_after[1])) if shown_after else cell.value


def _rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # some programs record a wrong size, which would cut the sheet short
    return sheet.iter_rows()


def _merged_cells(xml: bytes) -> dict[int, list[tuple[range, int]]]:
    """For each row, the column indices and last row of every merged cell that starts in it."""
    from openpyxl.utils import range_boundaries

    merged: dict[int, list[tuple[range, int]]] = {}
    for reference in _MERGED.findall(xml):
        left, first, right, last = range_boundaries(reference.decode())
        merged.setdefault(first, []).append((range(left - 1, min(right, MAX_COLUMNS)), last))
    return merged


def _unmerged(lines: Iterator[Line], merged: dict[int, list[tuple[range, int]]]) -> Iterator[Line]:
    """A cell that is merged over several rows or columns holds for each of them."""
    reaching: dict[int, tuple[int, Entry]] = {}
    for number, entries in lines:
        reaching = {column: (last, entry) for column, (last, entry) in reaching.items() if number <= last}
        for columns, last in merged.get(number, ()):
            if columns and columns[0] < len(entries) and entries[columns[0]] is not None:
                reaching |= dict.fromkeys(columns, (last, entries[columns[0]]))
        if not all(map(is_blank, entries)):
            for column, (_, entry) in reaching.items():
                entries.extend([None] * (column + 1 - len(entries)))
                entries[column] = entry
        yield Line(number, entries)


@contextlib.contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception:  # openpyxl lets out whatever its zip and XML parsers raise
        raise InputError("this is not an .xlsx workbook, or it is damaged; save it again as .xlsx or CSV") from None
