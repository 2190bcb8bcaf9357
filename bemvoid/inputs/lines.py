"""The lines of a CSV file or a worksheet, and the limits on them."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from bemvoid.core.errors import InputError
from bemvoid.core.files import MEGABYTE
from bemvoid.core.formats.decoding import plain
from bemvoid.core.formats.spreadsheet import Entry

MAX_BYTES = 150 * MEGABYTE
MAX_ROWS = 200_000
MAX_LINES = 2**20  # empty ones included; a worksheet has as many
MAX_COLUMNS = 2**14  # likewise
MAX_ENTRIES = 20_000_000
MAX_PREAMBLE = 1000  # lines in which the header is looked for

_NOTHING = ("", "-", "--", "ー", "n/a", "na", "none", "null")
_RULE = re.compile(r"[-=\s:|+]+")


class Line(NamedTuple):
    number: int
    entries: list[Entry]


class Page(NamedTuple):
    """One table's lines. `title` is a worksheet's name, and `delimiter` is None where there is none."""

    lines: list[Line]
    title: str = ""
    delimiter: str | None = None
    word: str = "line"


def filled_lines(lines: Iterable[Line], model: Any) -> list[Line]:
    """The lines that hold something. Reading stops as soon as a limit is passed."""
    filled: list[Line] = []
    total = 0
    for line in lines:
        total += len(line.entries)
        require_within(len(line.entries), MAX_COLUMNS, "columns")
        require_within(total, MAX_ENTRIES, "entries")
        if not all(map(is_blank, line.entries)):
            filled.append(line)
            require_few_rows(len(filled) - MAX_PREAMBLE, model)
    return filled


def require_few_rows(count: int, model: Any) -> None:
    """Refuse more rows than the usual limit, or than the model's own `MAX_ROWS`."""
    require_within(count, getattr(model, "MAX_ROWS", MAX_ROWS), "rows")


def is_nothing(entry: Entry) -> bool:
    """A blank, or what people write for one."""
    return entry is None or (isinstance(entry, str) and plain(entry).casefold() in _NOTHING)


def is_rule(line: Line) -> bool:
    """A line drawn with dashes or the like."""
    return all(is_blank(entry) or (isinstance(entry, str) and _RULE.fullmatch(entry)) for entry in line.entries)


def is_blank(entry: Entry) -> bool:
    """Nothing but spaces."""
    return entry is None or (isinstance(entry, str) and not entry.strip())


def require_within(count: float, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(f"there are more {what} than the limit of {limit:,}; split the work")
