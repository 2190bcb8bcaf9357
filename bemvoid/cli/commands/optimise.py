"""`bemvoid optimise`."""

import argparse
from pathlib import Path
from typing import Any

from bemvoid.cli.flags import add_encoding, listed, typed
from bemvoid.cli.output import Output, columns, paragraphs, remarks
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.core.errors import InputError
from bemvoid.core.files import located, require_writable, write_whole
from bemvoid.core.quantities import field_types
from bemvoid.inputs.values import read_value
from bemvoid.io.void_file import read_void_problem
from bemvoid.studies.best_void import BestVoid, VoidProblem, find_best_void
from bemvoid.studies.best_void.problem import Area
from bemvoid.studies.best_void.results import COMPARED

EXAMPLE = """
bemvoid example optimise > void.toml
bemvoid optimise void.toml --out void.dxf --plot void.png
"""

_KEYS = {
    "minimise": "peak_stress, shear_flexibility or weight",
    "area": "of one void, mm2",
    "least_flange": "concrete above and below the void, mm",
    "least_web": "concrete between two voids, mm",
    "least_radius": "of the void's outline, mm",
    "greatest_stress": "limit on the tension on the void, MPa",
    "least_k_y": "limit on the bending stiffness across the voids, over the solid slab's",
    "least_s_y": "limit on the shear stiffness, likewise",
    "symmetry": "double, or single for a plank",
    "strength": "the concrete's f_ck, MPa, for the estimate of the web's strength",
}
_WRITERS = {".dxf": BestVoid.to_dxf, ".toml": BestVoid.to_toml}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.toml", help="as `bemvoid example optimise` prints, or a slab file")
    parser.add_argument(
        "--out", action="append", default=[], metavar="FILE", help="write the void as .dxf or .toml; may be repeated"
    )
    group = parser.add_argument_group("in place of the file's values")
    for key, text in _KEYS.items():
        group.add_argument(
            f"--{key.replace('_', '-')}", type=typed(field_types(VoidProblem)[key]), metavar="X", help=text
        )
    group.add_argument(
        "--areas", type=listed, metavar="LIST", help="for the curve of weight against stress: 15000:35000:5000"
    )
    add_plot(parser, "the stress round the void and the circle, and the curve")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    areas = args.areas and [read_value("--areas", entry, Area) for entry in args.areas]
    problem = read_void_problem(
        args.file, encoding=args.encoding, areas=areas, **{key: getattr(args, key) for key in _KEYS}
    )
    check_plot(args, args.file, *problem.files_read)
    for path in args.out:
        if Path(path).suffix.lower() not in _WRITERS:
            raise InputError(f"cannot write {path}: its name must end in {' or '.join(_WRITERS)}")
        require_writable(path, args.file, *problem.files_read)
    with located(args.file):
        best = find_best_void(problem)
    for path in args.out:
        write_whole(path, _WRITERS[Path(path).suffix.lower()](best))
    save_plot(best.plot, args)
    data = best.to_dict()
    rows = [(name, *(_number(data[void][key]) for void in best.voids)) for key, name in COMPARED.items()]
    table = columns(rows, ("", *map(str.capitalize, best.voids)))
    return Output(paragraphs(_heading(best), table, _curve(data["curve"]), remarks(data["notes"])), data)


def _heading(best: BestVoid) -> str:
    problem, what = best.problem, best.problem.minimise.replace("_", " ")
    limits = problem.limits | {key: getattr(problem, key) for key in ("greatest_stress", "least_k_y", "least_s_y")}
    source = "pairs of moment and shear from the slab's converged design" if problem.existing else "given"
    lines = (
        f"Method: the converged cell, thickness {problem.thickness:g} and pitch {problem.pitch:g} (mm).",
        remarks([", ".join(f"{key} {value:g}" for key, value in limits.items() if value)], "Limits"),
        f"Loads: {len(problem.loads)} {source}" * bool(problem.loads),
        f"Best void: {best.outline.description}, after {best.steps} steps" + " (STOPPED EARLY)" * bool(best.early_stop),
        f"Gain: its {what} is {abs(best.gain):.1%} {'below' if best.gain >= 0 else 'ABOVE'} the circle's"
        * bool(best.circle),
    )
    return "\n".join(filter(None, lines))


def _curve(curve: list[dict[str, Any]]) -> str:
    rows = [
        [_number(row["best"][key]) for key in ("area_mm2", "weight_ratio", "peak_stress_mpa")]
        + [_number(row["circle"]["peak_stress_mpa"] if row["circle"] else None)]
        for row in curve
    ]
    return columns(rows, ("Area, mm2", "Weight ratio", "Best void, MPa", "Circle, MPa"), align="r") if rows else ""


def _number(value: float | None) -> str:
    return "-" if value is None else f"{value:.0f}" if value >= 1000 else f"{value:#.4g}"
