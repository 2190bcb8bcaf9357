"""A code's results as tables of ASCII text, for the console and the report alike."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from bemvoid.codes.bars import LAYERS
from bemvoid.core.quantities import KN, KN_M2, M
from bemvoid.design.code_checks.results import CodeAnswer, CodeCheck, label_of, utilisation_figure

ELASTIC_BESIDE = "The elastic checks show the slab under service load before it cracks, and are no part of the verdict."
_OTHER_METHODS = {"paper": "Morooka's check", "converged": "the elastic peak stress on the void"}


class TextTable(NamedTuple):
    """`align` has an l or an r for each column."""

    header: tuple[str, ...]
    rows: Sequence[tuple[str, ...]]
    align: str


def tables(answer: CodeAnswer) -> list[TextTable]:
    """The checks, the bars, and any columns."""
    return [each for each in (checks_table(answer), bars_table(answer), columns_table(answer)) if each.rows]


def checks_table(answer: CodeAnswer) -> TextTable:
    rows = []
    for name, check in answer.checks.items():
        demand, limit, unit = check.shown
        rows.append((label_of(name), figure(demand), figure(limit), unit, utilisation_text(check), check.where))
    rows += [(label_of(name), "-", "-", "", "NOT MADE", "") for name in answer.skipped]
    return TextTable((answer.code.title, "demand", "limit", "", "utilisation", ""), rows, "lrrlrl")


def bars_table(answer: CodeAnswer) -> TextTable:
    bars, rows = answer.bars, []
    for layer in LAYERS:
        source = "given" if bars.slab.bars.given(layer) else "chosen"
        moments = [each / KN for each in answer.moments.get(layer, ())]
        moments += answer.layers[layer].shown[:2] if layer in answer.layers else ()
        sizes = f"{bars.area(layer) * M:.0f}", f"{bars.depth(layer):g}", *(f"{each:.1f}" for each in moments)
        rows.append((layer.replace("_", " in "), str(bars.layers[layer]), source, *sizes))
    titles = ("plate M", "code's M") * bool(answer.moments) + ("design M", "resistance, kN m/m") * bool(answer.layers)
    return TextTable(("bars", "", "", "mm2/m", "d, mm", *titles), rows, "lll".ljust(5 + len(titles), "r"))


def columns_table(answer: CodeAnswer) -> TextTable:
    """Columns whose results read alike share a row, four at a time."""
    alike: dict[tuple[str, ...], list[str]] = {}
    for number, each in enumerate(answer.columns, 1):
        force = f"{each.force / KN:.0f}" if math.isfinite(each.force) else "-"
        punching = utilisation_text(each.checks["punching"]) if each.checks else "NOT MADE"
        alike.setdefault((each.position or "-", force, punching, each.links or "none"), []).append(str(number))
    rows = [(", ".join(own[at : at + 4]), *row) for row, own in alike.items() for at in range(0, len(own), 4)]
    return TextTable(("columns", "", "kN", "punching", "links"), rows, "llrrl")


def zones_table(answer: CodeAnswer) -> TextTable:
    rows = [
        (str(number), *(f"{low:g} to {high:g}" for low, high in (x, y)), f"{x[1] - x[0]:g} x {y[1] - y[0]:g}")
        for number, (x, y) in enumerate(answer.zones, 1)
    ]
    return TextTable(("solid zone", "x, mm", "y, mm", "size, mm"), rows, "lrrr")


def loads_table(answer: CodeAnswer) -> TextTable:
    """The combinations that were checked. Those with known factors show the slab's own load where it has voids."""
    slab, rows = answer.bars.slab, []
    is_whole = slab.load.live is None and slab.load.finishes is None
    finishes, live = (0.0, slab.load.imposed) if is_whole else slab.load.parts
    for state, name, permanent, variable in dict.fromkeys(each.combination[:4] for each in answer.loadings):
        load = (permanent * (slab.weight(slab.void_fraction) + finishes) + variable * live) / KN_M2
        rows.append(
            (state, name, *((f"{permanent:g} G + {variable:g} Q", f"{load:.2f}") if math.isfinite(load) else "--"))
        )
    if any(row[-1] != "-" for row in rows):
        weight = slab.weight(slab.void_fraction) / KN_M2
        both = f"own weight {weight:.2f} + finishes {finishes / KN_M2:.2f}"
        parts = (
            ("permanent", "G", both, f"{weight + finishes / KN_M2:.2f}"),
            ("imposed" if is_whole else "live", "Q", "", f"{live / KN_M2:.2f}"),
        )
        rows = [*parts, *rows]
    return TextTable(("load", "", "", "kN/m2" + " where voided" * bool(slab.cell)), rows, "lllr")


def findings(answer: CodeAnswer) -> list[str]:
    """What the tables leave unsaid, but for the general notes."""
    sentences = []
    if margins := answer.smallest_margins:
        sentences.append("One-way shear passes with margin_x = {:g} mm and margin_y = {:g} mm.".format(*margins))
    if across := answer.across_tubes:
        beside = " and ".join(f"{across[name]:.2f} by {how}" for name, how in _OTHER_METHODS.items() if name in across)
        sentences.append(
            f"In shear across the tubes alone, the utilisation is {across['code']:.2f} by the rule that decides"
            + (f". Under service load it is {beside}." if beside else ".")
        )
    return sentences


def parameter_rows(answer: CodeAnswer) -> list[tuple[str, str]]:
    """Each value under `[code]`, with its name in words."""
    return [(answer.code.labels.get(key, key), _plain(value)) for key, value in answer.code.parameters.items()]


def parameters_text(answer: CodeAnswer) -> str:
    return ", ".join(f"{key}={_plain(value)}" for key, value in answer.code.parameters.items())


def place_text(check: CodeCheck) -> str:
    """Where a check governs, and under which loads."""
    loads = check.combination
    parts = (
        check.where,
        f"at ({check.x:.0f}, {check.y:.0f})" if math.isfinite(check.x) else "",
        f"{loads.state} loads, {loads.name}" if loads else "",
        loads.pattern if loads else "",
    )
    text = "; ".join(filter(None, parts))
    return f"{text[:1].upper()}{text[1:]}." if text else ""


def sentences(answer: CodeAnswer) -> list[str]:
    """All that the console says under the tables."""
    marked = {
        words: [label_of(name) for name, check in answer.checks.items() if kind in {s.standing for s in check.steps}]
        for kind, words in (
            ("ours", "a choice of ours, where the code is silent"),
            ("unconfirmed", "an unconfirmed rule"),
        )
    }
    return [
        *findings(answer),
        *answer.notes,
        *(
            f"These checks use {words}: {'; '.join(names)}. The report marks it."
            for words, names in marked.items()
            if names
        ),
        *[f"The values under [code] are: {parameters_text(answer)}."] * bool(answer.code.parameters),
        f"Not checked: {'; '.join(answer.not_checked)}.",
    ]


def utilisation_text(check: CodeCheck) -> str:
    return ("" if check.passes else "FAILS ") + utilisation_figure(check.utilisation)


def _plain(value: object) -> str:
    return f"{value:.5g}" if isinstance(value, float) else str(value)


def figure(number: float) -> str:
    """Three significant figures at least, and no exponent."""
    return f"{number:.{0 if abs(number) >= 1000 else 1 if abs(number) >= 10 else 2 if abs(number) >= 1 else 3}f}"
