"""Tables whose columns are lined up with spaces, in which a blank cell leaves no mark but its gap."""

import re

from bemvoid.inputs.header import has_number, is_comment
from bemvoid.inputs.lines import Line

_WORD = re.compile(r'"[^"]*"|\S+')


def realigned(lines: list[Line], text: str, header: int) -> list[Line]:
    """Put the entries of each short row under the columns at which they stand. `header` is its place in `lines`.

    A short row with gaps that cannot be placed becomes one entry, so that it is reported and not read askew.
    """
    typed = text.replace("\u3000", "  ").split("\n")
    rows = [line for line in lines[header + 1 :] if not is_comment(line) and has_number(line.entries[1:])]
    spans = {
        line.number: [word.span() for word in _WORD.finditer(typed[line.number - 1])] for line in (lines[header], *rows)
    }
    width = len(spans[lines[header].number])
    full = [each for each in spans.values() if len(each) == width]
    extents = [(min(start for start, _ in column), max(end for _, end in column)) for column in zip(*full, strict=True)]
    for line in (line for line in rows if len(spans[line.number]) < width):
        places = [
            [at for at, (left, right) in enumerate(extents) if start < right and left < end]
            for start, end in spans[line.number]
        ]
        entries = [entry for entry in line.entries if entry != ""]
        under = [each[0] for each in places if len(each) == 1]
        if len(set(under)) == len(places) == len(entries):
            by_column = dict(zip(under, entries, strict=True))
            line.entries[:] = [by_column.get(at, "") for at in range(width)]
        elif re.search(r"^ |  \S", typed[line.number - 1]) and len(full) > 1:
            line.entries[:] = [typed[line.number - 1].strip()]
    return lines
