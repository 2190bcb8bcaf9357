"""`bemvoid design`."""

import argparse
import textwrap
from typing import get_args

from bemvoid.cli.basis_flags import add_table, table_of
from bemvoid.cli.flags import add_encoding
from bemvoid.cli.output import FAILED_CHECKS, LINE_WIDTH, Output, columns, paragraphs, remarks
from bemvoid.core.files import located, require_writable, write_whole
from bemvoid.core.quantities import KN, KN_M2, KN_M3, M
from bemvoid.design import Answer, Check, Design, Slab, design_slab
from bemvoid.design.panel.cautions import PROPOSAL, SCOPE
from bemvoid.design.report import summary
from bemvoid.inputs import read_model
from bemvoid.plate.stiffness import Mean

EXAMPLE = """
bemvoid example design > slab.toml
bemvoid design slab.toml --report slab.html
"""

_KEY_ENDINGS = {"mm": "mm", "MPa": "mpa", "%": "percent"}
_LABEL = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="SLAB.toml", help="a slab file, as `bemvoid example design` prints")
    add_table(parser)
    add_encoding(parser)
    parser.add_argument(
        "--mean",
        choices=get_args(Mean),
        default="geometric",
        help="the mean of k_x and k_y that the paper's plate takes for k_1 and k_xy (default: geometric)",
    )
    parser.add_argument("--report", metavar="FILE.html", help="also write one offline page for a checking engineer")
    parser.add_argument("--strict", action="store_true", help="exit with status 1 if the converged answer fails")


def run(args: argparse.Namespace) -> Output:
    slab, table = read_model(args.file, Slab, encoding=args.encoding), table_of(args)
    if args.report is not None:
        require_writable(args.report, args.file, args.table)
    with located(args.file):
        design = design_slab(slab, table, mean=args.mean)
    if args.report is not None:
        from bemvoid.design.report.page import report_html  # loads matplotlib

        write_whole(args.report, report_html(design))
    return Output(_text(design), _data(design), FAILED_CHECKS if args.strict and not design.converged.passes else 0)


def _text(design: Design) -> str:
    names, beside = list(summary.columns(design)), summary.comparison_rows(design)
    return paragraphs(
        summary.one_line(design.slab.name),
        "\n".join(_hanging(f"{label:<{_LABEL}}{text}", _LABEL) for label, text in summary.input_rows(design.slab)),
        columns(summary.result_rows(design), ("largest", "", *names), align="ll"),
        columns(summary.utilisation_rows(design), ("utilisation", *names)),
        columns(beside, ("converged", "", "this slab", "solid slab"), align="ll") if beside else None,
        *(
            _checks_text(name, answer, design.slab.cell is not None)
            for name, answer in design.answers.items()
            if answer
        ),
        remarks([*summary.findings(design), f"{SCOPE} {PROPOSAL}"]),
    )


def _checks_text(name: str, answer: Answer, is_voided: bool) -> str:
    rows = [
        (
            summary.check_label(key, is_voided).removesuffix(" the voids"),
            f"{check.demand:.3f} of {check.limit:.3f} {check.unit}",
            f"({check.at.x:.0f}, {check.at.y:.0f}) mm, {check.where}",
        )
        for key, check in answer.checks.items()
    ]
    heading = _hanging(f"{name}: {answer.method}", 2)
    return f"{heading}\n{textwrap.indent(columns(rows, align='lll'), '  ')}"


def _hanging(text: str, indent: int) -> str:
    return textwrap.fill(text, LINE_WIDTH, subsequent_indent=" " * indent)


def _data(design: Design) -> dict[str, object]:
    slab = design.slab
    return {
        "name": slab.name,
        "span_x_mm": slab.span_x,
        "span_y_mm": slab.span_y,
        "thickness_mm": slab.thickness,
        "section": summary.section_text(slab),
        "margin_mm": slab.margin,
        "margin_x_mm": slab.margins[0],
        "margin_y_mm": slab.margins[1],
        "edges": slab.edges.by_side,
        "phi": slab.cell.phi if slab.cell else 0.0,
        "void_fraction": slab.void_fraction,
        "modulus_mpa": slab.modulus,
        "modulus_source": slab.modulus_source,
        "unit_weight_kn_m3": slab.unit_weight / KN_M3,
        "load_kn_m2": slab.total_load(slab.void_fraction) / KN_M2,
        "mean_load_kn_m2": slab.total_load(slab.share_saved) / KN_M2,
        "self_weight_kn_m2": slab.weight(slab.void_fraction) / KN_M2,
        "mean_self_weight_kn_m2": slab.mean_weight / KN_M2,
        "local_load_kn": slab.local_load / KN,
        "effective_depths_mm": dict(zip("xy", slab.effective_depths, strict=True)),
        "minimum_bar_area_mm2_m": slab.minimum_bar_area * M,
        "frequency_hz": design.converged.frequency,
        "concrete_saved_m3": slab.concrete_saved / M**3,
        "weight_saved_kn": slab.concrete_saved * slab.unit_weight / KN,
        "saved_percent": 100 * slab.share_saved,
        **{name: answer and _answer_data(answer) for name, answer in design.answers.items()},
        "solid": design.solid and {"self_weight_kn_m2": slab.weight(0) / KN_M2, **_answer_data(design.solid)},
        "not_applicable": design.not_applicable,
        "notes": [*summary.findings(design), SCOPE, PROPOSAL],
    }


def _answer_data(answer: Answer) -> dict[str, object]:
    data: dict[str, object] = {
        "method": answer.method,
        "deflection_mm": answer.deflection,
        "passes": answer.passes,
        "constants": answer.constants,
        "moments_knm_m": {name: peak.value / KN for name, peak in answer.forces.items() if name in summary.MOMENTS},
        "shears_kn_m": {name: answer.forces[name].value for name in summary.SHEARS},
        "bar_areas_mm2_m": {name: area * M for name, area in answer.bar_areas.items()},
        "checks": {
            name: {"utilisation": check.utilisation, "passes": check.passes, **_check_data(check)}
            for name, check in answer.checks.items()
        },
        "skipped": answer.skipped,
        "smallest_margin_mm": answer.smallest_margin,
        "smallest_margin_x_mm": answer.smallest_margins and answer.smallest_margins[0],
        "smallest_margin_y_mm": answer.smallest_margins and answer.smallest_margins[1],
    }
    if answer.response.reactions:
        data["reactions_kn"] = {side: force / KN for side, force in answer.response.reactions.items()}
    if answer.tension:
        data |= {"frequency_hz": answer.frequency, "cracks": answer.cracks, "tension": _check_data(answer.tension)}
    return data


def _check_data(check: Check) -> dict[str, object]:
    ending = _KEY_ENDINGS[check.unit]
    return {
        f"demand_{ending}": check.demand,
        f"limit_{ending}": check.limit,
        "x_mm": check.at.x,
        "y_mm": check.at.y,
        "where": check.where,
        "formula": check.formula,
        "working": check.working,
        "limit_rule": check.limit_rule,
    }
