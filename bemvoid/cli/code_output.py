"""A design code's results on the console, for `design` and `check`."""

import textwrap

from bemvoid.cli.output import LINE_WIDTH, columns, remarks
from bemvoid.design.code_checks import CodeAnswer, text


def code_paragraphs(code: CodeAnswer) -> list[str]:
    tables = (columns(rows, header, align) for header, rows, align in (text.loads_table(code), *text.tables(code)))
    return [*tables, remarks(text.sentences(code)), textwrap.fill(text.ELASTIC_BESIDE, LINE_WIDTH)]
