"""Delimited text as numbered lines of entries."""

import contextlib
import csv
import io
from collections.abc import Iterable, Iterator
from typing import Any

from bemvoid.core.errors import InputError
from bemvoid.core.formats.spreadsheet import unguarded
from bemvoid.inputs.header import Found, find_header
from bemvoid.inputs.lines import MAX_LINES, Line, filled_lines, require_within

# Spaces are a last resort, since the words of a title would pass for a header.
_DELIMITERS = (",", ";", "\t", "|", "，", "、")
_START = 100_000  # characters in which the delimiter is looked for


def text_lines(text: str, model: Any) -> tuple[str, list[Line]]:
    """The delimiter that gives the best header, and the lines that hold something."""

    def header_under(delimiter: str) -> Found:
        return find_header(_until_fault(_split(text[:_START], delimiter)), model)

    delimiter = max(_DELIMITERS, key=header_under)
    if header_under(delimiter).rank < 1 < header_under(" ").rank:
        delimiter = " "
    return delimiter, filled_lines(_split(text, delimiter))


def _until_fault(lines: Iterable[Line]) -> Iterator[Line]:
    """Under a wrong delimiter, or cut short, quotes need not pair up."""
    with contextlib.suppress(InputError):
        yield from lines


def _split(text: str, delimiter: str) -> Iterator[Line]:
    require_within(text.count("\n"), MAX_LINES, "lines")
    if delimiter == " ":
        text = text.replace("\u3000", " ")
    source: list[str] = []

    def remembered() -> Iterator[str]:
        for line in io.StringIO(text):
            source.append(line)
            yield line

    reader = csv.reader(remembered(), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for entries in reader:
            if len(source) > 1:
                # A quote that is never closed would swallow the rows below it without a word.
                next(csv.reader(source, reader.dialect, strict=True))
            yield Line(number, [unguarded(entry.strip(" ")) for entry in entries])
            number += len(source)
            source.clear()
    except csv.Error:
        raise InputError(
            f"line {number} opens a quote that is not closed, or has an entry of more than "
            f"{csv.field_size_limit()} characters"
        ) from None
