"""`bemvoid strip`."""

import argparse
import math
import warnings

import numpy as np

from bemvoid.cli.flags import add_encoding, typed
from bemvoid.cli.output import Output, columns, paragraphs, remarks
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.codes.modulus_wording import modulus_data, modulus_text
from bemvoid.core.errors import AccuracyWarning
from bemvoid.core.files import located
from bemvoid.core.quantities import KN, KN_M2, KN_M3, Ratio
from bemvoid.io.strip_file import read_strip
from bemvoid.strip import StripResult, solve_strip
from bemvoid.strip.solver import DEFAULT_TOLERANCE

EXAMPLE = """
bemvoid example strip > strip.toml
bemvoid strip strip.toml --plot strip.png
"""

_SCOPE = (
    "the concrete is taken as uncracked and elastic, with no bars, prestress or creep. Only the voids' tension is "
    "listed; a face's may be greater, and --plot shows it."
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.toml", help="a strip, as `bemvoid example strip` prints")
    parser.add_argument(
        "--tol", type=typed(Ratio), default=DEFAULT_TOLERANCE, help="relative tolerance (default: %(default)g)"
    )
    add_plot(parser, "the stress and the deflection")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    check_plot(args, args.file)
    strip = read_strip(args.file, encoding=args.encoding)
    with located(args.file), warnings.catch_warnings(action="ignore", category=AccuracyWarning):  # the notes say it
        result = solve_strip(strip, args.tol)
    save_plot(result.plot, args)
    notes = (*result.strip.section.notes, *result.notes, _SCOPE)
    return Output(paragraphs(_text(result), remarks(notes)), _data(result, args.tol) | {"notes": notes})


def _text(result: StripResult) -> str:
    strip, concrete = result.strip, result.strip.concrete
    loads = [f"own weight at {concrete.weight / KN_M3:g} kN/m3" if strip.load.own_weight else "no own weight"]
    loads += [f"{strip.load.pressure / KN_M2:g} kN/m2 on the top face"] * bool(strip.load.pressure)
    loads += [f"{patch.intensity * patch.width:g} kN/m at y = {patch.y:g}" for patch in strip.patches]
    heading = (
        "Method: the converged cross-section, in plane strain.",
        remarks([f"{strip.section.description} (mm)"], "Section"),
        remarks([f"E = {modulus_text(concrete)}; nu = {concrete.poisson:g}"], "Concrete"),
        remarks([f"{', '.join(loads)}; {result.total_load:.4g} kN/m in all"], "Load"),
    )
    deflection = (
        f"Deflection of the soffit: {result.deflection:.4g} mm at most, at y = {result.deflection_y:z.0f}; "
        f"{result.midspan_deflection:.4g} mm at the middle"
    )
    reactions = [
        (
            one.support,
            one.kind,
            f"{round(one.y, 2):z.10g}",
            *(f"{x:z.3f}" for x in (one.vertical, one.horizontal, one.moment / KN)),
        )
        for one in result.reactions
    ]
    header = ("Support", "", "y, mm", "Up, kN/m", "Right, kN/m", "Anticlockwise, kN m/m")
    return paragraphs(
        "\n".join(heading),
        deflection,
        columns(reactions, header, align="ll"),
        _voids(result),
        f"Estimated error: {result.error:.1e}, in the deflection and in the stress away from corners",
    )


def _voids(result: StripResult) -> str:
    tensions, rows = result.void_tension, []
    # The first of two that are equal by symmetry.
    worst = np.argmax(tensions >= np.nanmax(tensions) - 1e-6) if np.isfinite(tensions).any() else None
    for index, (void, (y, z)) in enumerate(zip(result.strip.section.voids, result.void_tension_at, strict=True)):
        peak = ("not defined",) if math.isnan(y) else (f"{tensions[index]:z.3f}", f"{y:z.0f}", f"{z:z.0f}")
        rows.append(
            (str(index + 1), f"{round(void.bounds.centre.real, 2):z.10g}", *peak, "greatest" * bool(index == worst))
        )
    return columns(rows, ("Void", "Centre y", "Tension, MPa", "at y", "z"), align="r") if rows else ""


def _data(result: StripResult, tol: float) -> dict[str, object]:
    reactions = [
        {
            "support": one.support,
            "kind": one.kind,
            "y_mm": one.y,
            "z_mm": one.z,
            "vertical_kn_per_m": one.vertical,
            "horizontal_kn_per_m": one.horizontal,
            "moment_kn_m_per_m": one.moment / KN,
        }
        for one in result.reactions
    ]
    return {
        "method": result.method,
        "section": result.strip.section.description,
        **modulus_data(result.strip.concrete),
        "total_load_kn_per_m": result.total_load,
        "deflection_mm": result.deflection,
        "deflection_y_mm": result.deflection_y,
        "midspan_deflection_mm": result.midspan_deflection,
        "reactions": reactions,
        "void_tension_mpa": result.void_tension,
        "void_tension_at_mm": result.void_tension_at,
        "error": result.error,
        "tol": tol,
        "tol_met": result.error <= tol,
        "unknowns": result.unknowns,
    }
