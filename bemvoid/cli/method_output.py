"""What the four companion commands print alike."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from bemvoid.cell import Voids
from bemvoid.cli.output import FAILED_CHECKS, Output, paragraphs, remarks


class HasModulus(Protocol):
    @property
    def elastic_modulus(self) -> float: ...
    @property
    def modulus_source(self) -> str: ...


def method_output(
    text: str, data: Mapping[str, Any], warnings: Sequence[str], notes: Sequence[str], failed: bool = False
) -> Output:
    """The results, then this input's warnings, then the notes that hold for any input."""
    return Output(
        paragraphs(text, remarks(warnings, "Warning"), remarks(notes)),
        {**data, "warnings": list(warnings), "notes": list(notes)},
        FAILED_CHECKS if failed else 0,
    )


def modulus_text(concrete: HasModulus) -> str:
    """The modulus that was used, and where it came from."""
    return f"{concrete.elastic_modulus:.0f} MPa, {concrete.modulus_source}"


def modulus_data(concrete: HasModulus) -> dict[str, object]:
    """The same for `--json`."""
    return {"modulus_mpa": concrete.elastic_modulus, "modulus_source": concrete.modulus_source}


def section_text(voids: Voids | None, thickness: float) -> str:
    """The shape and the thickness that were solved, in mm."""
    return voids.cell(thickness).description if voids else f"thickness {thickness:.5g}, solid"


def number(value: float | None, form: str, unit: str = "") -> str:
    """A dash stands for a value that does not exist."""
    return "-" if value is None else f"{value:{form}} {unit}".rstrip()
