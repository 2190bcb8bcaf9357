"""A run of a long table's rows: read entry by entry, or, where all its lines are regular, at numpy's speed."""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bemvoid.core.arrays import Ints
from bemvoid.core.formats.spreadsheet import Entry, guarded, unguarded
from bemvoid.inputs.columns import LARGEST, Arrays, label_of
from bemvoid.inputs.delimited import split_lines
from bemvoid.inputs.grid import Grid

_SWAPPED_MARKS = bytes.maketrans(b",.", b".?")
_MAY_START_FORMULA = np.array(
    [not (code < 128 and (chr(code).isalnum() or chr(code) in ",\n.~")) for code in range(256)]
)
_ODD_QUOTE = re.compile(rb'"(?<=[^,;\t|\n]")(?![,;\t|\n])|"(?<= ")|""(?![,;\t|\n])')


@dataclass(frozen=True, eq=False)
class Block:
    """Rows that were read entry by entry. `title` is their worksheet's."""

    grid: Grid
    title: str = ""

    def __len__(self) -> int:
        return len(self.grid.lines)

    def number(self, row: int) -> int:
        """Of a row's line in the file."""
        return self.grid.lines[row].number

    def entries(self, rows: Ints) -> list[list[Entry]]:
        """Of some rows, as they were typed."""
        return [list(self.grid.lines[row].entries) for row in rows.tolist()]

    def texts(self, column: int) -> Sequence[str]:
        """A column's entries as labels. They are empty in a line that is out of step with the header."""
        lines, faults = self.grid.lines, self.grid.faults
        return ["" if at in faults else label_of(line.entries[column]) for at, line in enumerate(lines)]

    def integers(self, column: int) -> Ints:
        """A column of whole numbers, such as the nodes'. It raises ValueError at any other entry."""
        return np.array(self.texts(column), dtype=object).astype(np.int64)

    def csv_lines(self, rows: Ints) -> list[bytes] | None:
        """Some rows' own lines, if they can be copied into a CSV file as they are."""
        return None

    @property
    def is_ascii(self) -> bool:
        lines = (
            [column.heading + column.unit for column in self.grid.columns],
            *(each.entries for each in self.grid.lines),
        )
        return self.title.isascii() and all(str(entries).isascii() for entries in lines)


@dataclass(frozen=True, eq=False, kw_only=True)
class PlainBlock(Block):
    """Regular lines, which are kept as a `span` of the file's text. `grid` gives only the columns."""

    source: bytes
    span: slice
    delimiter: str
    first: int
    count: int
    #: The columns of text in which an entry starts as a formula might.
    suspects: Sequence[int]

    def __len__(self) -> int:
        return self.count

    @property
    def text(self) -> bytes:
        return self.source[self.span]

    def number(self, row: int) -> int:
        return self.first + row

    def entries(self, rows: Ints) -> list[list[Entry]]:
        text = b"\n".join(self._lines(rows)).decode()
        return [line.entries[: len(self.grid.columns)] for line in split_lines(text, self.delimiter)]

    def texts(self, column: int) -> Sequence[str]:
        typed = _parsed(self.text, self.delimiter, [column], object).ravel().tolist()
        distinct = list(set(typed))
        plain = [unguarded(text.strip(" ")) for text in distinct] if column in self.suspects else distinct
        labels = dict(zip(distinct, map(str.strip, plain), strict=True))
        return list(map(labels.__getitem__, typed))

    def integers(self, column: int) -> Ints:
        return _parsed(self.text, self.delimiter, [column], np.int64).ravel()

    def csv_lines(self, rows: Ints) -> list[bytes] | None:
        width = self.source.count(b",", self.span.start, self.source.index(b"\n", self.span.start)) + 1
        if self.delimiter != "," or width != len(self.grid.columns):
            return None
        typed = set(_parsed(self.text, ",", list(self.suspects), object).flat) if self.suspects else set()
        return self._lines(rows) if all(guarded(text.lstrip(' "')) == text.lstrip(' "') for text in typed) else None

    @property
    def is_ascii(self) -> bool:
        return self.text.isascii()

    def _lines(self, rows: Ints) -> list[bytes]:
        return list(map(self.text.split(b"\n").__getitem__, rows.tolist()))


def plain_block(
    source: bytes, span: slice, first: int, delimiter: str, head: Grid, like: Arrays
) -> tuple[Block, Arrays] | None:
    """Read whole lines, numbered from `first`, under the header of `head`. None if any of them is irregular."""
    text = source[span]
    codes, width = np.frombuffer(text, np.uint8), text.count(delimiter.encode(), 0, text.index(b"\n")) + 1
    marks, count = np.flatnonzero((codes == ord(delimiter)) | (codes == ord("\n"))), text.count(b"\n")
    if width < len(head.columns) or len(marks) != count * width or (b'"' in text and _ODD_QUOTE.search(text)):
        return None
    ends = marks.reshape(count, width)
    if (codes[ends[:, -1]] != ord("\n")).any() or (np.diff(ends[:, len(head.columns) - 1 :]) != 1).any():
        return None
    read = {str(column.field): at for at, column in enumerate(head.columns) if column.quantity}
    try:
        pointed = text.translate(_SWAPPED_MARKS) if like.decimal == "," else text
        numbers = _parsed(pointed, delimiter, list(read.values()), float)
    except ValueError:
        return None
    if len(numbers) != count or not (np.abs(numbers) <= LARGEST).all():
        return None
    columns = dict(zip(read, numbers.T, strict=True))
    unstated = {field for field, at in read.items() if not head.columns[at].unit and columns[field].any()}
    starts = codes[np.r_[0, marks[:-1] + 1]].reshape(count, width)
    suspects = [
        at for at in range(len(head.columns)) if at not in read.values() and _MAY_START_FORMULA[starts[:, at]].any()
    ]
    block = PlainBlock(head, source=source, span=span, delimiter=delimiter, first=first, count=count, suspects=suspects)
    return block, replace(like, numbers=columns, unstated=unstated, faults={})


def _parsed(text: bytes, delimiter: str, columns: list[int], kind: type) -> np.ndarray:
    file = io.StringIO(text.decode())
    return np.loadtxt(file, kind, None, delimiter, usecols=columns, ndmin=2, encoding=None, quotechar='"')
