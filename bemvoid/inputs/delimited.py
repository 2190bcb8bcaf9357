"""Delimited text as numbered lines of entries."""

import contextlib
import csv
import io
from collections.abc import Iterable, Iterator
from typing import Any

from bemvoid.core.errors import InputError
from bemvoid.core.formats.spreadsheet import unguarded
from bemvoid.inputs.aligned import realigned
from bemvoid.inputs.header import Found, find_header
from bemvoid.inputs.lines import MAX_LINES, Line, Page, filled_lines, require_within

# Spaces are a last resort, since the words of a title would pass for a header.
_DELIMITERS = (",", ";", "\t", "|", "，", "、")
_START = 100_000  # characters in which the delimiter is looked for


def text_page(text: str, model: Any) -> Page:
    """The lines that hold something, split at the delimiter that gives the best header."""

    def header_under(delimiter: str) -> Found:
        return find_header(_until_fault(split_lines(text[:_START], delimiter)), model)

    absent = [each for each in _DELIMITERS if each not in text[:_START]]  # they all split the text alike
    delimiter = max((each for each in _DELIMITERS if each not in absent[1:]), key=header_under)
    if header_under(delimiter).rank < 1 < header_under(" ").rank:
        delimiter = " "
    lines = filled_lines(split_lines(text, delimiter), model)
    if delimiter == " ":
        lines = realigned(lines, text, find_header(lines, model).position)
    return Page(lines, delimiter=delimiter)


def _until_fault(lines: Iterable[Line]) -> Iterator[Line]:
    """Under a wrong delimiter, or cut short, quotes need not pair up."""
    with contextlib.suppress(InputError):
        yield from lines


def split_lines(text: str, delimiter: str, number: int = 1) -> Iterator[Line]:
    """Every line of the text, numbered from `number`."""
    require_within(text.count("\n"), MAX_LINES, "lines")
    if delimiter == " ":
        text = text.replace("\u3000", " ")
    source: list[str] = []

    def remembered() -> Iterator[str]:
        for line in io.StringIO(text):
            source.append(line)
            yield line

    reader = csv.reader(remembered(), delimiter=delimiter, skipinitialspace=True)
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
