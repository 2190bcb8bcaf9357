"""Whether a sheet's columns give all that a model needs, and whether anything meant for it lies unread.

The model's `ONE_OF` are fields of which a sheet must have at least one. Its `ESSENTIAL` fields have a default that is
seldom what a user means. Its `HINTS` give, for some fields, a pattern of the headings that may be meant for them.
"""

import difflib
import itertools
import re
import warnings
from collections.abc import Collection, Sequence
from typing import Any

from bemvoid.core.errors import InputError, shown
from bemvoid.core.formats.decoding import plain_name
from bemvoid.core.quantities import field_types
from bemvoid.inputs.header import fields_named, has_number, is_comment, needed_fields, with_stand_ins
from bemvoid.inputs.headings import LONGEST_HEADING, Column, Match, name_and_unit, read_heading
from bemvoid.inputs.lines import MAX_PREAMBLE, Line, is_nothing

_MOST_NAMED = 3
_COUNTER = re.compile(r"no\.?|n|id|#|case|index|row|run|unnamed.*")


def require_fields(columns: Sequence[Column], model: Any) -> None:
    """Refuse a header that lacks a needed field, and warn of a column that looks meant for an optional one."""
    given, guesses = _given(columns, model), _guesses(columns, model)
    for choices in (*((field,) for field in needed_fields(model)), getattr(model, "ONE_OF", ())):
        if choices and given.isdisjoint(choices):
            hints = (
                f"; is {shown(heading)} meant to be {field}?" for heading, field in guesses.items() if field in choices
            )
            raise InputError(f"no {' or '.join(choices)} is given{''.join(hints)}")
    for heading, field in guesses.items():
        if field not in getattr(model, "ESSENTIAL", ()):
            _warn(f"the column {shown(heading)} is passed through unread; is it meant to be {field}?")


def require_essentials(
    columns: Sequence[Column], above: Sequence[Line], lines: Sequence[Line], model: Any, word: str
) -> None:
    """Stop, or at least warn, where an essential field takes its default though the sheet may hold its value."""
    fields = [column.field for column in columns]
    for field in getattr(model, "ESSENTIAL", ()):
        if field in _given([column for column in columns if column.field != field], model):
            continue
        default = f"{field} is taken as {getattr(model, field):g}"
        if field in fields and not all(is_nothing(line.entries[fields.index(field)]) for line in lines):
            blank = (line for line in lines if is_nothing(line.entries[fields.index(field)]))
            if line := next((line for line in blank if has_number(line.entries[1:])), None):
                _warn(f"{default} where it is blank, as in {word} {line.number}")
            continue
        _require_none_unread(field, default, columns, lines, model)
        for line in above:
            text = " ".join(str(entry) for entry in line.entries if entry is not None)
            if re.search(r"\d", text) and _guess(text, [field], model) and not is_comment(line):
                _warn(f"{default}; {shown(text)} above the header is not read")


def require_no_unit_columns(columns: Sequence[Column], lines: Sequence[Line], model: Any) -> None:
    """Refuse units that stand in columns of their own, unless one column gives all the lengths the same unit."""
    holders = [
        column
        for index, column in enumerate(columns)
        if not column.field and re.search(r"(?:^|_)units?(?:$|_|\.)", plain_name(column.heading))
        if any(other.takes(unit) for unit in _sample(index, lines)[:1] for other in columns)
    ]
    is_for_one_field = any(fields_named(plain_name(column.heading).split("_"), model) for column in holders)
    if len(holders) > 1 or is_for_one_field or (holders and any(column.unit for column in columns)):
        raise InputError(
            f"the column {shown(holders[0].heading)} holds units, which are not read there; put each in its column's "
            "heading, or after its number"
        )


def warn_of_values_above(above: Sequence[Line], model: Any) -> None:
    """A line such as "poisson, 0.3" above the header is a title to us, but hardly to its writer."""
    for line in above:
        if (named := fields_named(line.entries, model)) and has_number(line.entries) and not is_comment(line):
            _warn(f"the {min(named)} above the header is not read; give it a column")


def _require_none_unread(
    field: str, default: str, columns: Sequence[Column], lines: Sequence[Line], model: Any
) -> None:
    queried = _guesses(columns, model)  # those that look meant for another field have a warning of their own
    unread = [
        column.heading
        for index, column in enumerate(columns)
        if not column.field and not _is_result(column, model) and _holds_values(index, column, lines)
        if queried.get(column.heading, field) == field and column.heading not in getattr(model, "STANDS_FOR", ())
    ]
    suspects = [heading for heading in unread if _guess(heading, [field], model)]
    names = " or ".join(map(shown, (suspects or unread)[:_MOST_NAMED]))
    remedy = f"head its column {field}, or give --{field.replace('_', '-')}"
    # A file of results was accepted once, and has to open again.
    if suspects and not any(_is_result(column, model) for column in columns):
        raise InputError(f"no {field} is given, but the column {names} may hold it; {remedy}")
    if unread:
        _warn(f"{default}, and the column {names} is not read; if that is wrong, {remedy}")


def _given(columns: Sequence[Column], model: Any) -> set[str]:
    return with_stand_ins({column.field for column in columns if column.field}, model)


def _guesses(columns: Sequence[Column], model: Any) -> dict[str, str]:
    """By heading, the absent field that an unread column looks meant for."""
    given, one_of = _given(columns, model), getattr(model, "ONE_OF", ())
    settled = given if given.isdisjoint(one_of) else given.union(one_of)
    quiet = settled.union(getattr(model, "EVERYDAY_WORDS", ()), getattr(model, "STANDS_FOR", ()))
    absent = [field for field in field_types(model) if field not in quiet]
    return {
        column.heading: field
        for column in columns
        if not column.field and not _is_result(column, model)
        if read_heading(column.heading, model).match < Match.SURE and (field := _guess(column.heading, absent, model))
    }


def _guess(heading: str, fields: Collection[str], model: Any) -> str | None:
    name, hints = plain_name(name_and_unit(heading[:LONGEST_HEADING])[0]), getattr(model, "HINTS", {})
    words = re.split(r"[\W_]+", plain_name(heading[:LONGEST_HEADING]))
    hinted = [field for field in fields if field in words or (field in hints and re.search(hints[field], name))]
    return next(iter(difflib.get_close_matches(name, fields, n=1, cutoff=0.8) or hinted), None)


def _holds_values(index: int, column: Column, lines: Sequence[Line]) -> bool:
    """Numbers, other than codes such as 007 and those that count the rows."""
    texts = _sample(index, lines)
    counts = ([str(number) for number in range(first, first + len(texts))] for first in (0, 1))
    is_counter = texts in counts and (index == 0 or _COUNTER.fullmatch(plain_name(column.heading)))
    return not is_counter and has_number(text for text in texts if not re.match(r"0\d", text))


def _sample(index: int, lines: Sequence[Line]) -> list[str]:
    filled = (str(line.entries[index]).strip() for line in lines if not is_nothing(line.entries[index]))
    return list(itertools.islice(filled, MAX_PREAMBLE))


def _is_result(column: Column, model: Any) -> bool:
    return column.heading in getattr(model, "RESULT_COLUMNS", ())


def _warn(message: str) -> None:
    warnings.warn(message, stacklevel=1)
