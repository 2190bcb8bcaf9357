"""The answers that a sweep has so far, in a file that outlives an interruption."""

import contextlib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from bemvoid.cell.sweep.tasks import VALUE_NAMES, Answer
from bemvoid.core.files import PathLike, is_stream, writing


@dataclass(frozen=True)
class Journal:
    """A line of JSON for each answer. No `path` keeps nothing.

    Only the process that runs the sweep writes to it, since appends from several are not atomic on Windows.
    """

    path: Path | None

    @classmethod
    def beside(cls, out: PathLike | None) -> "Journal":
        return cls(None if out is None or is_stream(out) else Path(f"{Path(out).absolute()}.resume"))

    def answers(self) -> Iterator[Answer]:
        """A line that a full disk or a power cut left unfinished is not JSON, and is passed over."""
        if self.path is None or not self.path.exists():
            return
        with writing(self.path), self.path.open("rb") as file:
            for line in file:
                with contextlib.suppress(ValueError, TypeError):
                    key, values, notes = json.loads(line)
                    if len(values) >= len(VALUE_NAMES):
                        yield Answer(str(key), tuple(map(float, values)), str(notes))

    def record(self, answer: Answer) -> Answer:
        if self.path is not None and not answer.error:
            with writing(self.path), self.path.open("ab") as file:
                # The line feed comes first, so that an unfinished line cannot spoil the next one.
                file.write(b"\n" + json.dumps([answer.key, answer.values, answer.notes]).encode())
        return answer

    def discard(self) -> None:
        if self.path is not None:
            self.path.unlink(missing_ok=True)
