"""Columns of results as CSV text, at the speed of array arithmetic. Formatting each number takes ten times as long."""

from collections.abc import Sequence

import numpy as np

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.formats.spreadsheet import csv_lines
from bemvoid.core.groups import codes_of

#: Stand for no character and for the end of a row. Neither can occur in UTF-8.
_PAD, _END = b"\xff", b"\xfe"
_LARGEST = 1e6


def _words(texts: Sequence[str]) -> np.ndarray:
    """Texts of up to four characters, each padded to one 32-bit word."""
    return np.frombuffer(b"".join(text.encode().ljust(4, _PAD) for text in texts), np.uint32)


_DIGITS = [f"{number:03}" for number in range(1000)]
#: Each is indexed by three digits, plus 1000 if the digits beyond them are all zero.
_THOUSANDS = _words([text.lstrip("0") for text in _DIGITS])
_UNITS = _words([*_DIGITS, *map(str, range(1000))])
_FIRST_DECIMALS = _words([*(f".{text}" for text in _DIGITS), *(f".{text.rstrip('0') or 0}" for text in _DIGITS)])
_DECIMALS = _words([*_DIGITS, *(text.rstrip("0") for text in _DIGITS)])
_STARTS, _NOTHING = _words([",", ",-"]), _words([""])


def csv_cells(columns: Sequence[Values]) -> list[bytes]:
    """The end of each line, from the comma before the first column. Numbers have 9 decimals, and NaN is blank."""
    parts = [_numbers(each) if each.dtype == float else _texts(each) for each in columns]
    ending = np.broadcast_to(np.frombuffer(b"\r\n" + _END + _PAD, np.uint32), (len(parts[0]), 1))
    return np.hstack([*parts, ending]).tobytes().translate(None, _PAD).split(_END)[:-1]


def _numbers(values: Floats) -> np.ndarray:
    sizes, is_blank = np.abs(values), np.isnan(values)
    if (sizes >= _LARGEST - 1).any():
        return _texts(
            np.array(
                [None if blank else round(each, 9) for each, blank in zip(values.tolist(), is_blank, strict=True)],
                object,
            )
        )
    whole, decimals = np.divmod(np.rint(np.where(is_blank, 0, sizes) * 1e9).astype(np.int64), 10**9)
    whole, decimals = whole.astype(np.int32), decimals.astype(np.int32)
    thousands, first, middle = whole // 1000, decimals // 10**6, decimals // 1000
    rest, last = decimals - first * 10**6, decimals - middle * 1000
    words = np.column_stack(
        [
            _STARTS[(values < -5e-10).astype(np.int8)],
            _THOUSANDS[thousands],
            _UNITS[whole - 1000 * thousands + 1000 * (thousands == 0)],
            _FIRST_DECIMALS[first + 1000 * (rest == 0)],
            _DECIMALS[middle - 1000 * first + 1000 * (last == 0)],
            _DECIMALS[last + 1000],
        ]
    )
    words[is_blank, 1:] = _NOTHING
    return words


def _texts(values: Values) -> np.ndarray:
    codes = codes_of(values)
    cells = csv_lines([None, each] for each in values[np.unique(codes, return_index=True)[1]].tolist())
    width = 4 * -(-max(map(len, cells)) // 4)
    return np.frombuffer(b"".join(cell.ljust(width, _PAD) for cell in cells), np.uint32).reshape(len(cells), -1)[codes]
