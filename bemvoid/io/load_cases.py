"""Finding a table's load cases: in a column, in title rows, in its sheets, or from the places that it repeats."""

import re
from collections.abc import Sequence

import numpy as np

from bemvoid.core.arrays import Ints, Values
from bemvoid.core.groups import codes_of, repeats_before
from bemvoid.inputs.columns import label_of
from bemvoid.inputs.table import Table
from bemvoid.io.labels import Label, filled_down, mapped
from bemvoid.io.programs import NEEDED

#: RFEM names a sheet after its load case and its table: "CO11 - 4.15 Surfaces - Basic In".
_RFEM_TABLE = re.compile(r" - \d+\.\d+ .*")
_MOST_CASES = 2000


def titled_cases(table: Table, places: Ints | None) -> tuple[Values, Ints] | None:
    """Each row's title, and the rows that are titles. None unless every row has one."""
    numbers, titles = table.arrays.numbers, {}
    empty = np.flatnonzero(np.logical_and.reduce([np.isnan(numbers[name]) for name in NEEDED]))[:_MOST_CASES]
    for row, entries in zip(empty.tolist(), table.entries(empty), strict=True):
        if title := _title(entries):
            titles[row] = title
    if not titles:
        return None
    rows, texts = np.array(list(titles)), np.full(len(table), "", dtype=object)
    texts[rows] = list(titles.values())
    if 0 not in titles:
        # The first title may stand above the header. A row that has lost its numbers must not pass for the second.
        above = [title for line in table.blocks[0].grid.above if (title := _title(line.entries))]
        if not above or places is None or not np.isin(places[rows[0] + 1 :], places[: rows[0]]).any():
            return None
        texts[0] = above[-1]
    return filled_down(texts), rows


def sheet_cases(table: Table) -> Values:
    """The name of each row's worksheet, as a load case's."""
    return mapped(table.titles(), lambda title: _RFEM_TABLE.sub("", title))


def cases_by_repeats(places: Ints, labels: Sequence[Label], rows: Ints) -> tuple[Values, Label | None] | None:
    """The cases of some `rows` that repeat their `places`, and the label that names them, if one does."""
    if places.max() + 1 == len(places):
        return None
    for label in labels:
        if _divides_into_cases(codes_of(texts := label.texts()[rows]), places):
            return texts, label
    # The elements that meet at a node repeat it too, but not the same number of times at a corner as inside.
    counts = np.bincount(places)
    if (count := int(np.gcd.reduce(counts))) < 2:
        return None
    repeats, is_stacked = repeats_before(places), len(np.unique(places[: len(places) // count])) == len(counts)
    numbers = repeats // (counts[places] // count) if is_stacked else repeats % count
    return np.array([f"case {number + 1}" for number in range(count)], dtype=object)[numbers], None


def likely_points(labels: Sequence[Label], rows: Ints) -> Label | None:
    """In a table with no known place, the label that most likely names its points: the most varied one that repeats."""
    counts = [(len(set(texts := label.texts()[rows])), str(texts[0]).isdigit()) for label in labels]
    repeating = [index for index, (count, _) in enumerate(counts) if count < len(rows)]
    numbered = [index for index in repeating if counts[index][1] and counts[index][0] > 1]
    return labels[max(numbered or repeating, key=counts.__getitem__)] if repeating else None


def _divides_into_cases(groups: Ints, places: Ints) -> bool:
    """Load cases cover the same places. Elements do not, and each corner's number has a place to itself."""
    count, place_count = groups.max() + 1, places.max() + 1
    pairs = np.unique(groups * place_count + places)
    groups, places = np.divmod(pairs, place_count)
    is_own = np.bincount(places)[places] == 1
    return bool(count > 1 and 2 * len(pairs) > count * place_count and len(np.unique(groups[is_own])) < count)


def _title(entries: Sequence[object]) -> str:
    texts = {label_of(entry) for entry in entries if isinstance(entry, str | float | int)} - {""}
    words = [text for text in texts if re.search(r"[^\W\d_]", text) and not text.startswith(("#", "="))]
    return words[0] if len(texts) == len(words) == 1 else ""
