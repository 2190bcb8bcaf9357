"""What the four companion commands print alike."""

from collections.abc import Mapping
from typing import Any

from bemvoid.cli.output import FAILED_CHECKS, Output, paragraphs, remarks


def method_output(text: str, data: Mapping[str, Any], failed: bool = False) -> Output:
    """The results, then this input's warnings, then the notes that hold for any input."""
    return Output(
        paragraphs(text, remarks(data["warnings"], "Warning"), remarks(data["notes"])),
        data,
        FAILED_CHECKS if failed else 0,
    )


def number(value: float | None, form: str, unit: str = "") -> str:
    """A dash stands for a value that does not exist."""
    return "-" if value is None else f"{value:{form}} {unit}".rstrip()
