"""SAP2000's .s2k text, in which each row of a table is a run of Key=value pairs."""

import re
from typing import Any

from bemvoid.inputs.header import find_header
from bemvoid.inputs.lines import Line, Page, require_few_rows

_TITLE = re.compile(r'\s*TABLE:\s*"([^"]*)"\s*')
_PAIR = re.compile(r'(\w+|"[^"]*")=("[^"]*"|\S*)')
_START = re.compile(r'(?m)^TABLE:\s*"[^"\n]*"\s*\n\s+[\w"][^\s,;]*=')


def is_keyed(start: str) -> bool:
    """Whether a text that starts like this is of that form."""
    return _START.search(start) is not None


def keyed_pages(text: str, model: Any) -> list[Page]:
    """The tables that have a header for `model`, or else the likeliest one. None, if the text is of another form."""
    if not is_keyed(text[:100_000]):
        return []
    tables: dict[str, list[tuple[int, dict[str, str]]]] = {}
    rows: list[tuple[int, dict[str, str]]] = []
    runs_on = False
    for number, line in enumerate(text.split("\n"), 1):
        if title := _TITLE.fullmatch(line):
            rows = tables.setdefault(title[1], [])
        elif pairs := {key.strip('"'): value.strip('"') for key, value in _PAIR.findall(line)}:
            if runs_on and rows:
                rows[-1][1].update(pairs)
            else:
                rows.append((number, pairs))
                require_few_rows(len(rows), model)
        runs_on = line.rstrip().endswith(" _")
    pages = [_page(title, rows) for title, rows in tables.items() if rows]
    ranks = [find_header(page.lines[:1], model).rank for page in pages]
    return [page for page, rank in zip(pages, ranks, strict=True) if rank > 1] or [pages[ranks.index(max(ranks))]]


def _page(title: str, rows: list[tuple[int, dict[str, str]]]) -> Page:
    keys = list(dict.fromkeys(key for _, pairs in rows for key in pairs))
    lines = [Line(number, [pairs.get(key, "") for key in keys]) for number, pairs in rows]
    return Page([Line(rows[0][0] - 1, [*keys]), *lines], title)
