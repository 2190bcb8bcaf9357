"""What a command returns, and how numbers and tables are laid out for people."""

import json
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from bemvoid.core.plain_data import plain_data

FAILED_CHECKS = 1
BAD_INPUT = 2
LINE_WIDTH = 100


@dataclass(frozen=True)
class Output:
    """`text` is ASCII, for people. `data` is the `--json` object; its dimensional keys end in their unit."""

    text: str
    data: Mapping[str, Any]
    status: int = 0


def columns(rows: Iterable[Sequence[str]], header: Sequence[str] | None = None, align: str = "l") -> str:
    """An aligned table. `align` has an l or r for each of the first columns; the rest are right-aligned."""
    lines = [list(row) for row in ([header] if header else []) + list(rows)]
    count = max(map(len, lines), default=0)
    lines = [line + [""] * (count - len(line)) for line in lines]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    if header:
        lines.insert(1, ["-" * width for width in widths])
    pads = [str.ljust if side == "l" else str.rjust for side in align.ljust(count, "r")]
    return "\n".join(
        "  ".join(pad(entry, width) for pad, entry, width in zip(pads, line, widths, strict=False)).rstrip()
        for line in lines
    )


def paragraphs(*blocks: str | None) -> str:
    """Join the blocks that are not empty, with a blank line between them."""
    return "\n\n".join(block for block in blocks if block)


def remarks(sentences: Iterable[str], label: str = "Note") -> str:
    """Each sentence wrapped, behind a label such as Note or Warning."""
    return "\n".join(textwrap.fill(f"{label}: {text}", LINE_WIDTH, subsequent_indent="  ") for text in sentences)


def json_text(data: Mapping[str, Any]) -> str:
    return json.dumps(plain_data(data), indent=2, allow_nan=False)
