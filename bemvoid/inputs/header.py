"""Finding the header among a sheet's lines, and the columns that its headings make."""

import contextlib
import itertools
import re
from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

from bemvoid.core.errors import InputError, shown
from bemvoid.core.formats.decoding import plain
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.core.quantities import required_fields
from bemvoid.inputs.headings import Column, Match, column_of, read_heading
from bemvoid.inputs.lines import MAX_COLUMNS, MAX_PREAMBLE, Line
from bemvoid.inputs.numbers import readings

_IN_NUMBERS = "+-.,; \t0123456789"


class Found(NamedTuple):
    """The header's place among the lines. A `rank` above 1 is beyond doubt, and 0 means that there is none."""

    rank: float
    position: int


def find_header(lines: Iterable[Line], model: Any) -> Found:
    """Of the lines above the first numbers, the last one that names the most fields and is not a repeat."""
    best, headings = Found(0, 0), None
    for position, line in enumerate(itertools.islice(lines, MAX_PREAMBLE)):
        named = fields_named(line.entries, model)
        if best.rank > 1 and len(named) < 2 and has_number(line.entries):
            break
        is_doubtful = is_comment(line) or not with_stand_ins(named, model).issuperset(needed_fields(model))
        rank = len(named) / (len(named) + 1) if is_doubtful else len(named)
        if rank >= best.rank and line.entries != headings:
            best, headings = Found(rank, position), line.entries
    return best


def fields_named(entries: Sequence[Entry], model: Any) -> set[str]:
    """The fields that these entries would name as headings, less the model's `EVERYDAY_WORDS`, which prove little."""
    headings = (entry for entry in entries[:MAX_COLUMNS] if isinstance(entry, str) and entry.strip(_IN_NUMBERS))
    named = {field for heading in headings if (field := read_heading(heading, model).field)}
    return named.difference(getattr(model, "EVERYDAY_WORDS", ()))


def needed_fields(model: Any) -> tuple[str, ...]:
    """Those with no default, and those that the model lists as `REQUIRED`."""
    return (*required_fields(model), *getattr(model, "REQUIRED", ()))


def with_stand_ins(fields: set[str], model: Any) -> set[str]:
    """The fields, and those that one of them `STANDS_FOR`, as a drawing does for a pitch."""
    return fields.union(*(others for field, others in getattr(model, "STANDS_FOR", {}).items() if field in fields))


def has_number(entries: Iterable[Entry]) -> bool:
    """Whether any entry is a number, with or without a unit."""
    return any(isinstance(entry, tuple) or readings(str(entry))[0] for entry in entries)


def is_comment(line: Line) -> bool:
    """A line that starts with #, other than by a column named # or by one of Excel's errors, such as #REF!."""
    first = line.entries[0] if line.entries else None
    return isinstance(first, str) and re.match(r"#(?!$|N/A|[A-Z/0]+[!?])", plain(first[:80])) is not None


def columns_of(headings: Sequence[str], model: Any, settled: Collection[str] = ()) -> list[Column]:
    """Each field goes to the heading that names it most surely: beside "pitch", "pitch (in)" is the user's own.

    A heading that is only likely to name a field is not read if that field is `settled`, or if it has a rival.
    """
    columns = [Column(heading.strip()) for heading in headings]
    claims: dict[str, dict[Match, list[int]]] = {}
    for index, heading in enumerate(headings):
        field, _, match = read_heading(heading, model)
        if field:
            claims.setdefault(field, {}).setdefault(match, []).append(index)
    for field, by_match in claims.items():
        first, *rivals = by_match[max(by_match)]
        if max(by_match) > Match.LIKELY:
            if rivals:
                twins = " and ".join(shown(headings[index]) for index in (first, *rivals))
                raise InputError(f"the columns {twins} both give {field}; rename or remove one")
            columns[first] = column_of(headings[first], model)
        elif not rivals and field not in settled:
            with contextlib.suppress(InputError):
                columns[first] = column_of(headings[first], model)
    return columns
