"""A table of up to millions of rows, as an array for each quantity, with the lines that they came from."""

import itertools
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from bemvoid.core.arrays import Ints, Values
from bemvoid.core.errors import InputError, shown
from bemvoid.core.files import MEGABYTE, PathLike, located, read_bytes
from bemvoid.core.formats.decoding import decode
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.core.progress import with_progress
from bemvoid.core.quantities import Dimension
from bemvoid.inputs.blocks import Block, plain_block
from bemvoid.inputs.columns import Arrays, arrays_of
from bemvoid.inputs.delimited import split_lines
from bemvoid.inputs.grid import Grid, continued, grid_from, pages_of
from bemvoid.inputs.header import find_header
from bemvoid.inputs.headings import Column
from bemvoid.inputs.keyed import is_keyed
from bemvoid.inputs.lines import MAX_BYTES, Page, filled_lines, require_few_rows, require_within
from bemvoid.inputs.workbook import is_workbook

MAX_TEXT_BYTES, MAX_TEXT_ROWS = 600 * MEGABYTE, 3_000_000
#: A longer text is read in blocks. Its head settles the header, the delimiter and the decimal mark.
LONG_BYTES, HEAD_BYTES, BLOCK_BYTES = 200_000, 50_000, MEGABYTE

_Parts = Iterator[tuple[Block, Arrays]]


@dataclass(frozen=True, eq=False)
class Table:
    """Rows are counted from 0 through all the `blocks`."""

    blocks: Sequence[Block]
    arrays: Arrays

    def __len__(self) -> int:
        return int(self._starts[-1])

    @property
    def columns(self) -> list[Column]:
        return self.blocks[0].grid.columns

    @cached_property
    def has_sheets(self) -> bool:
        """Whether the rows come from more than one worksheet."""
        return len({block.title for block in self.blocks}) > 1

    @property
    def is_ascii(self) -> bool:
        return all(block.is_ascii for block in self.blocks)

    def place(self, row: int) -> str:
        """The line of a row, in words."""
        ((block, rows),) = self._by_block(np.array([row]))
        return f"{block.grid.word} {block.number(int(rows[0]))}" + f" of {shown(block.title)}" * self.has_sheets

    def texts(self, column: int) -> Values:
        """A column's entries as labels."""
        texts = itertools.chain.from_iterable(block.texts(column) for block in self.blocks)
        return np.fromiter(texts, object, len(self))

    def keys(self, column: int) -> Values:
        """Like `texts`, but as whole numbers if they all are. Those take far less time and memory."""
        try:
            with warnings.catch_warnings(action="error"):  # older numpy only warns that it cuts off a fraction
                return np.concatenate([block.integers(column) for block in self.blocks])
        except (ValueError, OverflowError, DeprecationWarning):
            return self.texts(column)

    def titles(self) -> Values:
        """The name of each row's worksheet."""
        return np.repeat(np.array([block.title for block in self.blocks], object), np.diff(self._starts))

    def entries(self, rows: Ints) -> list[list[Entry]]:
        """Of some rows, as they were typed."""
        return [entries for block, own in self._by_block(rows) for entries in block.entries(own)]

    def csv_lines(self, rows: Ints) -> list[bytes] | None:
        """Some rows' own lines, if they can all be copied into a CSV file as they are."""
        lines: list[bytes] = []
        for block, own in self._by_block(rows):
            if (more := block.csv_lines(own)) is None:
                return None
            lines += more
        return lines

    def runs(self, rows: Ints) -> list[Ints]:
        """The places in `rows`, split wherever the block changes."""
        changes = np.flatnonzero(np.diff(np.searchsorted(self._starts, rows, "right"))) + 1
        return np.split(np.arange(len(rows)), changes)

    def _by_block(self, rows: Ints) -> Iterator[tuple[Block, Ints]]:
        for run in self.runs(rows) if len(rows) else ():
            owner = int(np.searchsorted(self._starts, rows[run[0]], "right")) - 1
            yield self.blocks[owner], rows[run] - self._starts[owner]

    @cached_property
    def _starts(self) -> Ints:
        return np.cumsum([0, *map(len, self.blocks)])


def read_table(
    path: PathLike,
    model: Any,
    *,
    units: Mapping[Dimension, str],
    worksheets: Sequence[str] = (),
    encoding: str | None = None,
    refine: Callable[[Sequence[Entry]], Any] | None = None,
    progress: bool = False,
) -> Table:
    """Read every table in a file that has a header for `model`, one after another.

    `units` are those of the columns that state none. `refine` is given the header's entries, and returns the model
    by which to read them.
    """

    def start(page: Page) -> tuple[Grid, Any]:
        own = refine(page.lines[find_header(page.lines, model).position].entries) if refine and page.lines else model
        grid = grid_from(page, own)
        columns = [
            replace(each, unit=each.unit or units.get(each.quantity.dimension, "")) if each.quantity else each
            for each in grid.columns
        ]
        return replace(grid, columns=columns), own

    data = read_bytes(path, MAX_TEXT_BYTES)
    with located(path):
        if len(data) > LONG_BYTES and not (worksheets or is_workbook(data)):
            data, encoding = _as_utf8(data, encoding), "utf-8"
            require_within(count := data.count(b"\n"), MAX_TEXT_ROWS, "rows")
            if table := _read_in_blocks(data, count, model, start, progress):
                return table
        require_within(len(data), MAX_BYTES, "bytes, for a table that is not plain CSV,")
        pages = pages_of(data, model, worksheets, encoding)
        return _joined(_whole_pages(pages, start), sum(len(page.lines) for page in pages))


def _whole_pages(pages: Sequence[Page], start: Callable[[Page], tuple[Grid, Any]]) -> _Parts:
    header = None
    for page in pages:
        grid, model = start(page)
        if grid.columns != (header := header or grid.columns):
            titles = f"{shown(pages[0].title)} and {shown(page.title)}"
            raise InputError(f"the sheets {titles} have different columns or units; name one with --sheet")
        yield Block(grid, page.title), arrays_of(grid, model)


def _as_utf8(data: bytes, encoding: str | None) -> bytes:
    """With a line feed after every line."""
    if encoding or not data.isascii() or b"\0" in data or data.endswith(b"\x1a"):
        data = decode(data, encoding).encode()
    elif b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data if data.endswith(b"\n") else data + b"\n"


def _read_in_blocks(
    data: bytes, count: int, model: Any, start: Callable[[Page], tuple[Grid, Any]], progress: bool
) -> Table | None:
    """None if the head does not settle how the rest is read."""
    ends = [_end_of_block(data, 0, HEAD_BYTES)]
    while ends[-1] < len(data):
        ends.append(_end_of_block(data, ends[-1], BLOCK_BYTES))
    if is_keyed(data[: ends[0]].decode()) or b"```" in data:
        return None
    (page,) = pages_of(data[: ends[0]], model, (), "utf-8")
    rank, position = find_header(page.lines, model)
    delimiter, rows = str(page.delimiter), page.lines[position + 3 :]
    typed = [list(line.entries) for line in rows[-1:]]
    if delimiter not in ",;\t|" or not rows or rank < 2:
        return None
    head, model = start(page)
    like = arrays_of(head, model)
    if like.decimal is None or any(a != b for a, b in zip(typed[0], rows[-1].entries, strict=False)):
        return None  # the second means that an empty column was dropped

    def parts() -> _Parts:
        yield Block(head), like
        number, irregular = data.count(b"\n", 0, ends[0]) + 1, 0
        for begin, end in with_progress(list(itertools.pairwise(ends)), "reading", progress and len(ends) > 50):
            text = data[begin:end]
            if (part := plain_block(data, slice(begin, end), number, delimiter, head, like)) is None:
                lines = filled_lines(split_lines(text.decode(), delimiter, number), model)
                require_few_rows(irregular := irregular + len(lines), model)
                grid = replace(continued(head, lines, delimiter, model), usual=like.decimal)
                part = Block(grid), arrays_of(grid, model)
            number += text.count(b"\n")
            yield part

    table = _joined(parts(), count)
    return table if table.arrays.decimal == like.decimal else None


def _end_of_block(data: bytes, start: int, size: int) -> int:
    """After a whole line, and outside quotes unless they are never closed."""
    end = data.find(b"\n", start + size) + 1 or len(data)
    if data.count(b'"', start, end) % 2 and (closing := data.find(b'"', end, end + size)) >= 0:
        return data.find(b"\n", closing) + 1
    return end


def _joined(parts: _Parts, most_rows: int) -> Table:
    """Each part's numbers are copied out as it comes, so that they are not held twice."""
    blocks: list[Block] = []
    whole, count, marks = Arrays({}, {}, set(), {}, None), 0, set()
    for block, arrays in parts:
        for field, numbers in arrays.numbers.items():
            if field not in whole.numbers:
                whole.numbers[field] = np.empty(most_rows)
            whole.numbers[field][count : count + len(block)] = numbers
        whole.scales.update(arrays.scales)
        whole.unstated.update(arrays.unstated)
        whole.faults.update({count + row: fault for row, fault in arrays.faults.items()})
        marks.add(arrays.decimal)
        blocks.append(block)
        count += len(block)
    numbers_of = {field: numbers[:count] for field, numbers in whole.numbers.items()}
    return Table(blocks, replace(whole, numbers=numbers_of, decimal=marks.pop() if len(marks) == 1 else None))
