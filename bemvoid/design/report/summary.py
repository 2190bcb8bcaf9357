"""A design in words and figures, for the console and the report alike. The text is ASCII."""

from collections.abc import Callable
from functools import partial
from itertools import groupby
from typing import TypeAlias

from bemvoid.cell import Cell
from bemvoid.core.quantities import KN, KN_M2, KN_M3, M
from bemvoid.design.panel.margin_search import can_have_margins
from bemvoid.design.panel.results import Answer, Check
from bemvoid.design.results import Answers
from bemvoid.plate.loads import Extent, LineLoad
from bemvoid.slab import Slab

Row: TypeAlias = tuple[str, ...]

CHECKS = {
    "deflection": "deflection",
    "compression_across": "compression across the voids",
    "compression_along": "compression along the voids",
    "shear_across": "shear across the voids",
    "shear_along": "shear along the voids",
    "shear_combined": "both shears together",
    "shear_at_face": "shear at the face over a void",
    "punching": "punching",
    "bars_across": "bar ratio across the voids",
    "bars_along": "bar ratio along the voids",
    "bar_fit": "bars within the flange",
}
MOMENTS = {
    "hogging_x": "M_x hogging",
    "sagging_x": "M_x sagging",
    "hogging_y": "M_y hogging",
    "sagging_y": "M_y sagging",
    "twisting": "M_xy twisting",
}
SHEARS = {"shear_x": "Q_x", "shear_y": "Q_y"}
COLUMN_HEADER = ("column", "size and place", "kN", "M_x kN m", "M_y kN m", "solid zone")
_VERDICTS = {True: "passes", False: "FAILS", None: "not established"}


def one_line(text: str, only_ascii: bool = True) -> str:
    """A user's text on one line. A character that does not print, or may not be used, is given as its escape."""
    return "".join(
        char if char.isprintable() and (char.isascii() or not only_ascii) else char.encode("unicode_escape").decode()
        for char in " ".join(text.split())
    )


def void_text(cell: Cell) -> str:
    return f"{cell.description} (mm)"


def section_text(slab: Slab) -> str:
    return void_text(slab.cell) if slab.cell else f"solid, {slab.thickness:g} mm thick"


def modulus_text(slab: Slab) -> str:
    return f"E = {slab.modulus:.0f} MPa ({slab.modulus_source})"


def input_rows(slab: Slab, zones_listed: int = 0) -> list[Row]:
    """The last `zones_listed` solid zones are left out, since the table of columns has them."""
    concrete, saved = slab.concrete, slab.concrete_saved
    along = " along the voids" if slab.cell and not slab.cell.is_closed else ""
    rows = {
        "slab": f"{slab.span_x:g} mm{along} (x), {slab.span_y:g} mm across (y), {slab.thickness:g} mm thick",
        "edges": _edges_text(slab),
        "voids": f"{void_text(slab.cell)}; phi = {slab.cell.phi:.3g}" if slab.cell else "none: the slab is solid",
        "margins": _solid_text(slab, zones_listed) if slab.cell else "",
        "concrete": f"F_c = {concrete.strength:g} MPa, {modulus_text(slab)}, nu = {concrete.poisson:g}, "
        f"{slab.unit_weight / KN_M3:.4g} kN/m3{', lightweight' * concrete.is_lightweight}",
        "bars": f"f_t = {slab.bar_stress:g} MPa, d_eff = {_each_way(slab.effective_depths)}, "
        f"j = {_each_way(slab.lever_arms)}; at least {slab.minimum_bar_area * M:.0f} mm2/m each way",
        "load": _load_text(slab),
        "saved": f"{saved / M**3:.2f} m3 of concrete and {saved * slab.unit_weight / KN:.1f} kN, "
        f"{slab.share_saved:.1%} of the solid slab"
        if slab.cell
        else "",
    }
    if slab.code:  # the code's own table gives the depths and the least bars
        rows["concrete"] = f"{concrete.class_}: " * bool(concrete.class_) + rows["concrete"]
        rows["bars"] = f"{slab.code.grade(slab.bars)}; outer centres {min(slab.bars.covers):g} mm from the face"
        rows["bars"] += f"; links {slab.bars.given('links')}" * bool(slab.bars.links)
    return [(label, text) for label, text in rows.items() if text]


def columns(design: Answers) -> dict[str, Answer | None]:
    """The three answers, or the converged one alone where neither of the paper's applies."""
    return design.answers if design.paper else {"converged": design.converged}


def result_rows(design: Answers) -> list[Row]:
    """The largest of each result. Each row is a label, a unit and an entry for each of the `columns`."""
    return _side_by_side(design, _results)


def comparison_rows(design: Answers) -> list[Row]:
    """The converged answer beside the solid slab's: a label, a unit and the two entries. No rows for a solid slab."""
    if design.solid is None:
        return []
    voided, solid = (
        _headlines(design.converged, design.slab.mean_weight),
        _headlines(design.solid, design.slab.weight(0), False),
    )
    if design.code:  # a second verdict would only confuse
        del voided["overall", ""]
    return [(*label, voided[label], solid[label]) for label in voided]


def utilisation_rows(design: Answers) -> list[Row]:
    """Each row is a label and an entry for each of the `columns`."""
    return _side_by_side(design, partial(_utilisations, design.slab))


def check_label(name: str, is_voided: bool = True) -> str:
    """A solid slab has no voids to be along or across."""
    label = CHECKS[name]
    return label if is_voided else label.replace("across the voids", "in y").replace("along the voids", "in x")


def utilisation_text(check: Check) -> str:
    """A check that fails never reads as 1.00."""
    return f"{check.utilisation:.2f}" if check.passes else f"FAILS {max(check.utilisation, 1.01):.2f}"


def verdict(answer: Answer) -> str:
    return "passes, CRACKS" if answer.passes and answer.cracks else _VERDICTS[answer.passes]


def headline(design: Answers) -> str:
    """The verdict in one sentence, with what decides it."""
    if design.code:
        return design.code.headline
    answer, is_voided = design.converged, design.slab.cell is not None
    failing = [name for name, check in answer.checks.items() if not check.passes]
    if "shear_combined" in failing and {"shear_across", "shear_along"} & set(failing):
        failing.remove("shear_combined")
    named = ", ".join(
        f"{check_label(name, is_voided)} ({utilisation_text(answer.checks[name]).removeprefix('FAILS ')})"
        for name in failing or [answer.governing]
    )
    return {
        False: f"FAILS the converged checks on {named}.",
        True: f"PASSES the converged checks. The greatest utilisation is in {named}.",
        None: f"NOT ESTABLISHED. The converged checks that were made hold, the greatest being {named}.",
    }[answer.passes]


def column_rows(design: Answers) -> list[Row]:
    """Under `COLUMN_HEADER`: each column's service reaction by the converged method, and its solid zone."""
    zones = [_place_text(zone.extents(design.slab.spans)) for zone in design.column_zones]
    return [
        (
            str(number),
            each.column.description,
            f"{each.force / KN:.1f}",
            *(f"{round(moment / (KN * M), 1) + 0.0:.1f}" for moment in (each.moment_x, each.moment_y)),
            zones[number - 1] if zones else "-",
        )
        for number, each in enumerate(design.converged.response.columns, 1)
    ]


def margins_text(margins: tuple[float, float]) -> str:
    return "margin_x = {:g} mm and margin_y = {:g} mm".format(*margins)


def cracking_text(tension: Check, has_code: bool = False) -> str:
    stress = f"largest tension is {tension.demand:.2f} MPa ({tension.where})"
    if tension.passes:
        return f"The {stress}, under the cracking stress of {tension.limit:.2f} MPa."
    cracks = f"The slab cracks: its {stress}, over the cracking stress of {tension.limit:.2f} MPa."
    if has_code:
        return f"{cracks} The code's deflection allows for this. The elastic deflection and the frequency do not."
    return (
        f"{cracks} Its uncracked stiffness no longer holds, so it will deflect more and vibrate more slowly than is "
        "given here. Cracking is not one of the checks."
    )


def findings(design: Answers) -> list[str]:
    """What the tables leave unsaid."""
    sentences = [cracking_text(tension, bool(design.code))] if (tension := design.converged.tension) else []
    by_reason = groupby(design.not_applicable, design.not_applicable.get)
    sentences += [f"The {' or '.join(names)} method cannot be used: {reason}." for reason, names in by_reason]
    for name, answer in design.answers.items():
        if answer is None:
            continue
        skipped = answer.skipped.items() if answer is not design.converged else ()  # those stand beside the verdict
        sentences += [f"The {name} method skips {CHECKS[check]}: {why}." for check, why in skipped]
        if (
            can_have_margins(design.slab)
            and answer.fails_in_shear
            and not (answer.smallest_margin or answer.smallest_margins)
        ):
            sentences.append(f"No solid margin is wide enough to pass shear in the {name} method.")
    return [*sentences, *design.notes]


def _each_way(sizes: tuple[float, float]) -> str:
    return f"{sizes[0]:.4g} mm" if sizes[0] == sizes[1] else "{:.4g} mm in x and {:.4g} mm in y".format(*sizes)


def _edges_text(slab: Slab) -> str:
    kinds = {side: str(kind) for side, kind in slab.edges.by_side.items()}
    for side, spring in slab.edges.springs.items():
        parts = (
            spring.stiffness and f"{spring.stiffness / KN:g} kN m/m per radian",
            spring.next_span and f"a next bay of {spring.next_span:g} mm, {spring.far_end} at its far end",
            spring.beam_width and f"a beam {spring.beam_width:g} mm wide and {spring.beam_depth:g} mm deep",
        )
        kinds[side] = f"spring ({' and '.join(part for part in parts if isinstance(part, str))})"
    return f"all {kinds['x_min']}" if len(set(kinds.values())) == 1 else ", ".join(map(" ".join, kinds.items()))


def _solid_text(slab: Slab, zones_listed: int) -> str:
    margin_x, margin_y = slab.margins
    margins = margins_text(slab.margins) if margin_x != margin_y else f"{margin_x:g} mm" if margin_x else "none"
    zones = [f"solid on {_place_text(zone.extents(slab.spans))}" for zone in slab.solid[: -zones_listed or None]]
    return "; ".join([margins, *zones, *["solid round each column"] * bool(zones_listed)])


def _load_text(slab: Slab) -> str:
    voided = slab.void_fraction
    parts = [
        f"{slab.total_load(voided) / KN_M2:.2f} kN/m2 = own weight {slab.weight(voided) / KN_M2:.2f} + imposed "
        f"{slab.load.imposed / KN_M2:.2f}"
    ]
    if slab.cell and slab.solid_rectangles:
        parts.append(f"{slab.total_load(0) / KN_M2:.2f} kN/m2 where solid")
    for load in slab.local_loads:
        size = f"{load.intensity:.4g} kN/m" if isinstance(load, LineLoad) else f"{load.pressure / KN_M2:.4g} kN/m2"
        parts.append(f"{size} ({load.total / KN:.4g} kN) on {_place_text(load.extents)}")
    return "; ".join(parts)


def _place_text(extents: tuple[Extent, Extent]) -> str:
    x, y = (f"{low:g}" if low == high else f"{low:g} to {high:g}" for low, high in extents)
    return f"x = {x}, y = {y} mm"


def _side_by_side(design: Answers, column_of: Callable[[Answer], dict[Row, str]]) -> list[Row]:
    """The converged answer's rows, then any that only another has. A dash is an entry that an answer lacks."""
    entries = [column_of(answer) if answer else {} for answer in columns(design).values()]
    labels = dict.fromkeys(label for column in (column_of(design.converged), *entries) for label in column)
    return [(*label, *(column.get(label, "-") for column in entries)) for label in labels]


def _headlines(answer: Answer, weight: float, is_voided: bool = True) -> dict[Row, str]:
    results, governing = _results(answer), answer.governing
    shown = {label: entry for label, entry in results.items() if label[1] in ("mm", "Hz", "mm2/m")}
    return {
        ("mean own weight", "kN/m2"): f"{weight / KN_M2:.2f}",
        **shown,
        ("largest tension", "MPa"): f"{answer.tension.demand:.2f}" if answer.tension else "-",
        ("governing check", ""): check_label(governing, is_voided),
        ("its utilisation", ""): utilisation_text(answer.checks[governing]),
        ("overall", ""): verdict(answer),
    }


def _results(answer: Answer) -> dict[Row, str]:
    column: dict[Row, str] = {("deflection", "mm"): f"{answer.deflection:.3f}"}
    if answer.frequency:
        column["first frequency", "Hz"] = f"{answer.frequency:.2f}"
    for names, unit, scale in ((MOMENTS, "kN m/m", KN), (SHEARS, "kN/m", 1)):
        for name, label in names.items():
            if name in answer.forces:
                column[label, unit] = f"{answer.forces[name].value / scale:.2f}"
    for name, area in answer.bar_areas.items():
        column[name.replace("_", " bars in "), "mm2/m"] = f"{area * M:.0f}"
    return column


def _utilisations(slab: Slab, answer: Answer) -> dict[Row, str]:
    is_voided = slab.cell is not None
    entries = {
        check_label(name, is_voided): utilisation_text(answer.checks[name]) if name in answer.checks else "not checked"
        for name in CHECKS
        if name in answer.checks or name in answer.skipped
    }
    if tension := answer.tension:
        entries["tension over cracking stress"] = utilisation_text(tension).replace("FAILS", "CRACKS")
    entries["elastic checks alone" if slab.code else "verdict"] = verdict(answer)
    if answer.smallest_margin:
        entries["solid margin to pass shear"] = f"{answer.smallest_margin:g} mm"
    if answer.smallest_margins:
        entries["or margin_x, margin_y"] = "{:g}, {:g} mm".format(*answer.smallest_margins)
    return {(label,): entry for label, entry in entries.items()}
