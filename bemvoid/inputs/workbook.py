"""The worksheets of an .xlsx or .xls file as numbered lines of entries."""

import contextlib
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from bemvoid.core.errors import InputError
from bemvoid.core.files import MEGABYTE
from bemvoid.core.formats.decoding import plain, plain_name
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.inputs.header import find_header
from bemvoid.inputs.lines import (
    MAX_COLUMNS,
    MAX_LINES,
    MAX_PREAMBLE,
    Line,
    Page,
    filled_lines,
    is_blank,
    require_few_rows,
    require_within,
)
from bemvoid.inputs.numbers import tidy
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


def worksheet_pages(data: bytes, wanted: Sequence[str], model: Any) -> list[Page]:
    """The sheets named in `wanted`, or else those with a header."""
    with warnings.catch_warnings(action="ignore"):  # openpyxl's, about styles and charts that it leaves out
        book = _OldWorkbook(data) if data.startswith(_COMPOUND_FILE) else _Workbook(data)
        if not (titles := book.visible):
            raise InputError("the workbook shows no worksheet")
        if wanted:
            choices = {plain_name(title): title for title in titles}
            titles = list(dict.fromkeys(read_choice("the sheet", name, choices) for name in wanted))
        elif len(titles) > 1:
            ranks = {title: find_header(book.lines(title), model).rank for title in titles}
            titles = [title for title in titles if ranks[title] > 1] or [max(titles, key=ranks.__getitem__)]
        require_few_rows(sum(map(book.least_rows, titles)) - MAX_PREAMBLE, model)
        book.stale.clear()
        pages = [Page(filled_lines(book.lines(title), model), title, word="row") for title in titles]
    if book.stale:
        warnings.warn(
            f"the workbook was saved without calculating its formulas, so values such as {book.stale[0]}'s may be out "
            "of date; open it in a spreadsheet and save it",
            stacklevel=1,
        )
    return pages


class _OldWorkbook:
    """An .xls file, as RFEM 5 writes. A formula gives the value that was saved with it."""

    def __init__(self, data: bytes) -> None:
        import xlrd

        try:
            self._book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())
        except Exception:  # xlrd lets out whatever its parser raises
            raise InputError(
                "this is a damaged .xls workbook, or has a password; save it as .xlsx or CSV, without one"
            ) from None
        self.stale: list[str] = []
        self.visible = [sheet.name for sheet in self._book.sheets() if not sheet.visibility]

    def least_rows(self, title: str) -> int:
        return self._book.sheet_by_name(title).nrows

    def lines(self, title: str) -> Iterator[Line]:
        sheet = self._book.sheet_by_name(title)
        merged: dict[int, list[tuple[range, int]]] = {}
        for first, end, left, right in sheet.merged_cells:
            merged.setdefault(first + 1, []).append((range(left, right), end))
        lines = (Line(number, list(map(self._entry, cells))) for number, cells in enumerate(sheet.get_rows(), 1))
        return _unmerged(lines, merged)

    def _entry(self, cell: Any) -> Any:
        """xlrd gives an error or a truth value as a number, which must not pass for a value."""
        import xlrd

        if cell.ctype == xlrd.XL_CELL_NUMBER:
            pattern = self._book.format_map.get(self._book.xf_list[cell.xf_index].format_key)
            return _with_shown_unit(tidy(cell.value), pattern.format_str if pattern else "")
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, self._book.datemode)
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value or None


class _Workbook:
    """A formula gives the value that was saved with it, or else its own text.

    In a workbook that was not calculated, a saved 0 only stands in for a value; other values are listed in `stale`.
    """

    def __init__(self, data: bytes) -> None:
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
    return _with_shown_unit(cell.value, cell.number_format) if is_number else cell.value


def _with_shown_unit(number: float, pattern: str) -> float | Formatted:
    shown_after = _UNIT_IN_FORMAT.fullmatch(pattern.partition(";")[0])
    return Formatted(number, plain(shown_after[1])) if shown_after else number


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
