"""Flag values, read by the same rules as the values in a file."""

import argparse
import contextlib
from collections.abc import Callable, Iterator
from typing import Any

from bemvoid.core.errors import InputError
from bemvoid.core.formats.decoding import require_encoding
from bemvoid.core.formats.spreadsheet import Entry
from bemvoid.inputs.ranges import read_range
from bemvoid.inputs.values import read_value


def typed(annotation: Any) -> Callable[[str], Any]:
    """An argparse `type` for a field type: `typed(Span)` takes 6000 or "6 m", and gives millimetres."""

    def read(text: str) -> Any:
        with _as_usage_error():
            return read_value("the value", text, annotation)

    return read


def listed(text: str) -> list[Entry]:
    """An argparse `type` for a value, a list such as 250,300 or a range such as 100:200:25."""
    with _as_usage_error():
        return read_range(text)


def add_encoding(parser: argparse.ArgumentParser) -> None:
    """Add `--encoding`, for a command that reads a text file. Hand `args.encoding` to each reader."""
    if "--encoding" in parser._option_string_actions:  # a command may read both a slab and a table
        return
    parser.add_argument(
        "--encoding",
        type=_encoding,
        metavar="NAME",
        help="of the input, such as cp1251, gbk or cp949 (default: recognise UTF-8, UTF-16, CP932 or Windows-1252)",
    )


def _encoding(text: str) -> str:
    with _as_usage_error():
        return require_encoding(text)


@contextlib.contextmanager
def _as_usage_error() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error).removeprefix("the value: ")) from None
