"""A header on several rows: groups above the names, names split over two rows, and rows of symbols or units."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import located
from bemvoid.inputs.header import columns_of, fields_named, has_number, is_comment
from bemvoid.inputs.headings import Column, Match, name_and_unit, read_heading
from bemvoid.inputs.lines import Line, is_blank, is_rule
from bemvoid.inputs.unit_rows import SYMBOL, is_units, units_in, with_units

_MOST_UNIT_ROWS = 2  # one of symbols and one of units


def split_header(
    lines: list[Line], start: int, model: Any, settled: Collection[str], word: str
) -> tuple[list[Column], list[Line], list[Line]]:
    """The columns, the lines above the header and those below it, given its main line at `start`.

    `settled` are the fields that need no column, and `word` is what messages call a line.
    """
    main, above = lines[start], lines[:start]
    below = [line for line in lines[start + 1 :] if line.entries != main.entries and not is_rule(line)]
    upper, lower = None, main
    if below and _adds_names(main, below[0], model):
        upper, lower = main, below.pop(0)
    elif above and above[-1].number == main.number - 1 and _is_wording(above[-1]):
        upper = above[-1]
    headings = _joined(upper, lower, model) if upper and not _is_title(upper, lower) else _texts(lower)
    columns = columns_of(_without_spans(headings, below, model), model, settled)
    if upper:
        with located(f"{word} {upper.number}"):
            columns = _with_units_above(columns, upper, below)
        below = [line for line in below if line.entries not in (upper.entries, lower.entries)]
    is_output = not set(getattr(model, "RESULT_COLUMNS", ())).isdisjoint(headings)
    if below and is_comment(below[0]) and is_units(bare := _uncommented(below[0]), columns, lenient=True):
        below[0] = bare  # as numpy writes the second line of a header
    below = [line for line in below if not _is_comment_on(line, columns)]
    for _ in range(_MOST_UNIT_ROWS):
        if below and is_units(below[0], columns, lenient=is_output):
            with located(f"{word} {below[0].number}, read as the header's units"):
                columns = with_units(columns, below.pop(0), below)
    return columns, above, data_lines(below, columns, model, word)


def data_lines(lines: Iterable[Line], columns: list[Column], model: Any, word: str) -> list[Line]:
    """The lines that are not rules, comments, or repeats of the header."""
    return [
        line
        for line in lines
        if not is_rule(line) and not _is_comment_on(line, columns) and _is_data(line, columns, model, word)
    ]


def _is_comment_on(line: Line, columns: Sequence[Column]) -> bool:
    """Whether a line under these columns is a comment. A row whose label is "#1" is not."""
    numeric = (entry for column, entry in zip(columns, line.entries, strict=False) if column.quantity)
    has_label = not columns[0].field or columns[0].is_label
    return is_comment(line) and not (has_label and has_number(numeric))


def _uncommented(line: Line) -> Line:
    return Line(line.number, [str(line.entries[0]).lstrip("#＃ "), *line.entries[1:]])


def _texts(line: Line, width: int = 0) -> list[str]:
    texts = ["" if entry is None else str(entry) for entry in line.entries]
    return texts + [""] * (width - len(texts))


def _spread(texts: list[str]) -> list[str]:
    """A group's name holds until the next one, as it did before a merged cell was saved as text."""
    spread: list[str] = []
    for text in texts:
        spread.append(text.strip() or (spread[-1] if spread else ""))
    return spread


def _is_wording(line: Line) -> bool:
    return not is_comment(line) and not has_number(line.entries)


def _is_title(upper: Line, lower: Line) -> bool:
    """One text that starts no further in than the header does."""
    filled = [[index for index, entry in enumerate(line.entries) if not is_blank(entry)] for line in (upper, lower)]
    return len({upper.entries[index] for index in filled[0]}) == 1 and filled[0][0] <= filled[1][0]


def _adds_names(upper: Line, lower: Line, model: Any) -> bool:
    if not _is_wording(lower):
        return False
    return bool(fields_named(_joined(upper, lower, model), model) - fields_named(upper.entries, model))


def _joined(upper: Line, lower: Line, model: Any) -> list[str]:
    """One heading for each column of two rows: "Corner" over "radius", "Liner" over "thickness", "Pitch" over "p"."""
    width = max(len(upper.entries), len(lower.entries))
    tops, bottoms = _texts(upper, width), _texts(lower, width)
    named_below = {heading.field for text in bottoms if (heading := read_heading(text, model)).match > Match.LIKELY}
    headings = []
    for top, group, bottom in zip(tops, _spread(tops), bottoms, strict=True):
        (first, _), (second, unit) = name_and_unit(group), name_and_unit(bottom)
        ending = f" ({unit})" if unit else ""
        both = [f"{first} {second}{ending}", f"{second} {first}{ending}"] if first and second else []
        if joined := next((text for text in both if read_heading(text, model).match > Match.LIKELY), None):
            headings.append(joined)
        elif read_heading(bottom, model).match > Match.LIKELY:
            headings.append(bottom)
        elif (field := read_heading(top, model).field) and field not in named_below:
            is_bare = (
                not bottom.strip()
                or read_heading(bottom, model).field == field
                or (SYMBOL.fullmatch(bottom) and bottom != "m")
            )
            headings.append(top if is_bare else f"{name_and_unit(top)[0]} ({unit or bottom})")
        else:
            headings.append(bottom if bottom.strip() else top)
    return headings


def _without_spans(headings: list[str], below: list[Line], model: Any) -> list[str]:
    """Blank out, in place too, a column that only repeats its neighbour because the two are merged."""
    headings = list(headings)
    for index in reversed(range(1, len(headings))):
        pairs = (line.entries[index - 1 : index + 1] for line in below if len(line.entries) > index)
        is_repeat = headings[index] == headings[index - 1] and read_heading(headings[index], model).field
        if is_repeat and all(is_blank(entry) or entry == left for left, entry in pairs):
            headings[index] = ""
            for line in below:
                line.entries[index : index + 1] = [None]
    return headings


def _with_units_above(columns: list[Column], upper: Line, below: list[Line]) -> list[Column]:
    """A unit that stands over a column, or over its group, as in "Moments [kNm/m]". The column's own comes first."""
    tops = _texts(upper, len(columns))[: len(columns)]
    if any(column.takes(top.strip()) for column, top in zip(columns, tops, strict=True)):
        return with_units(columns, upper, below)
    units = [name_and_unit(group)[1] for group in _spread(tops)]
    gives_units = any(map(Column.takes, columns, units))
    united = []
    for column, unit, top in zip(columns, units, tops, strict=True):
        # Brackets right above a dimension hold its unit, understood or not, if those above another one do.
        must_be_unit = gives_units and top.strip() and column.quantity and column.quantity.dimension.unit
        united.append(column.in_unit(unit) if not column.unit and (column.takes(unit) or must_be_unit) else column)
    return united


def _is_data(line: Line, columns: list[Column], model: Any, word: str) -> bool:
    """False for a repeat of the header or its units. Another header, or other units, would change what follows."""
    numeric = (str(entry) for column, entry in zip(columns, line.entries, strict=False) if column.quantity)
    if any(text.lstrip("+-.")[:1].isdigit() for text in numeric):
        return True
    fields = [read_heading(text, model).field for text in _texts(line, len(columns))]
    is_header = len(fields_named(line.entries, model)) > 1
    if not (is_header or is_units(line, columns, lenient=True)):
        return True
    with located(f"{word} {line.number} starts another table; give each table a sheet of its own"):
        if is_header and any(
            column.field and column.field != field for column, field in zip(columns, fields, strict=False)
        ):
            raise InputError("its columns differ from the first one's")
        for index, unit in units_in(line, columns).items():
            column, unit = columns[index], read_heading(str(line.entries[index]), model).unit if is_header else unit
            if column.takes(unit) and unit != column.unit:
                raise InputError(f"it gives {shown(column.heading)} another unit, {unit}")
    return False
