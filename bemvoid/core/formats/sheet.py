"""Users' rows on their way from the reader to a calculation, and back out beside its results."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from bemvoid.core.display import html_table
from bemvoid.core.formats.spreadsheet import Entry

Model = TypeVar("Model")
#: How many rows a short table shows.
SHOWN_ROWS = 20


@dataclass(frozen=True, slots=True)
class Row(Generic[Model]):
    """`entries` lie under the sheet's header. `value` is what they mean, or None with the reason in `error`."""

    place: str
    entries: tuple[Entry, ...]
    value: Model | None
    error: str = ""


@dataclass(frozen=True)
class Sheet(Generic[Model]):
    """A table of users' rows.

    Attributes:
        header: The columns' headings. Those that were read have their fields' names.
        rows: Every row in its order, the bad ones too.
    """

    header: tuple[str, ...]
    rows: tuple[Row[Model], ...]

    def _repr_html_(self) -> str:
        rows = ((row.place, *row.entries, row.error) for row in self.rows[:SHOWN_ROWS])
        return html_table(f"A sheet of {len(self.rows)} rows", rows, header=("", *self.header, ""))
