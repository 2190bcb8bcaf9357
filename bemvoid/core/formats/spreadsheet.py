"""Rows of numbers and text as CSV or a workbook, with text that stays text."""

import codecs
import csv
import datetime
import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from types import SimpleNamespace
from typing import TypeAlias

from bemvoid.core.errors import require_choice
from bemvoid.core.files import PathLike, is_stream, write_whole

Entry: TypeAlias = str | float | datetime.date | datetime.time | datetime.timedelta | None

_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_SIGNED_NUMBER = re.compile(r"\s*[+-](\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?\s*")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Formula(str):
    """A formula that we composed, and that a spreadsheet is to run. Never wrap a user's text in it."""


def save_rows(path: PathLike, rows: Iterable[Sequence[Entry]]) -> None:
    """Write a workbook or a CSV file, by the ending of `path`: whole, or not at all."""
    write_whole(path, workbook_bytes(rows) if ending_of(path) == ".xlsx" else _csv_bytes(rows))


def ending_of(path: PathLike) -> str:
    """Either ".csv", as for a pipe, or ".xlsx". Call it before a long run, to refuse another ending early."""
    if is_stream(path):
        return ".csv"
    return require_choice(f"the ending of {path}", Path(path).suffix.lower(), (".csv", ".xlsx"))


def csv_text(rows: Iterable[Sequence[Entry]]) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front.

    Text beyond ASCII brings a byte-order mark, without which Excel reads the file in a legacy code page.
    """
    return _csv_bytes(rows).decode()


def csv_lines(rows: Iterable[Sequence[Entry]]) -> list[bytes]:
    """Each row as `csv_text` writes it, without the end of its line."""
    lines: list[str] = []
    csv.writer(SimpleNamespace(write=lines.append)).writerows([guarded(entry) for entry in row] for row in rows)
    return [line[:-2].encode("utf-8", "backslashreplace") for line in lines]


def _csv_bytes(rows: Iterable[Sequence[Entry]]) -> bytes:
    """Encoded as it is written, since a large table's text would take several times the memory."""
    with io.TextIOWrapper(buffer := io.BytesIO(), "utf-8", "backslashreplace", newline="") as file:
        csv.writer(file).writerows([guarded(entry) for entry in row] for row in rows)
        file.flush()
        data = buffer.getvalue()
    return data if data.isascii() else codecs.BOM_UTF8 + data


def workbook_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """One sheet, with its first row held in view. Every string but a `Formula` is typed as text."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("results")
    sheet.freeze_panes = "A2"

    def typed(entry: object) -> object:
        if isinstance(entry, Formula):
            return str(entry)
        if not isinstance(entry, str):
            return entry
        if not entry:
            return None
        cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\ufffd", entry))
        cell.data_type = "s"
        cell.quotePrefix = bool(_FORMULA_START.match(entry))  # so that it stays text when it is edited
        return cell

    for row in rows:
        sheet.append([typed(entry) for entry in row])
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def unguarded(text: str) -> str:
    """An entry of a CSV file, less the apostrophe that `csv_text` puts in front of a would-be formula."""
    return text[1:] if text.startswith("'") and guarded(text[1:]) == text else text


def guarded(entry: Entry) -> Entry:
    """An entry as a CSV file must hold it, for a spreadsheet not to run it."""
    if not isinstance(entry, str) or isinstance(entry, Formula):
        return entry
    return "'" + entry if _FORMULA_START.match(entry) and not _SIGNED_NUMBER.fullmatch(entry) else entry
