"""`bemvoid joint`."""

import argparse

from bemvoid.cli.flags import add_encoding
from bemvoid.cli.method_output import method_output
from bemvoid.cli.output import Output, columns, paragraphs
from bemvoid.cli.plot_flags import add_plot, check_plot, save_plot
from bemvoid.codes.modulus_wording import modulus_text
from bemvoid.companions.joint import Demand, Joint, JointResult, Skeleton, analyse_joint
from bemvoid.core.errors import InputError
from bemvoid.core.files import located
from bemvoid.core.quantities import KN, M
from bemvoid.inputs import read_model

EXAMPLE = """
bemvoid example joint > joint.toml
bemvoid joint joint.toml --plot skeleton.png
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.toml", help="a joint, as `bemvoid example joint` prints")
    add_plot(parser, "the skeleton curve")
    parser.add_argument("--strict", action="store_true", help="exit with status 1 if the file's moment is too great")
    add_encoding(parser)


def run(args: argparse.Namespace) -> Output:
    check_plot(args, args.file)
    joint = read_model(args.file, Joint, encoding=args.encoding)
    if args.strict and joint.load.moment is None:
        raise InputError(f"{args.file}: --strict needs a moment under [load] to check")
    with located(args.file):
        result = analyse_joint(joint)
    save_plot(result.plot, args)
    failed = args.strict and result.demand is not None and not result.demand.passes
    return method_output(_text(result), result.to_dict(), failed)


def _text(result: JointResult) -> str:
    joint, punching = result.joint, result.punching
    side, front = joint.critical_section
    strength = [
        ("flexure, P_mu", f"{result.flexural_load / KN:.1f}", "kN"),
        ("punching, P_p", f"{punching.load / KN:.1f}", "kN"),
    ]
    terms = [
        ("gravity shear", f"{joint.load.gravity_shear / KN:.1f}", "kN"),
        ("shear capacity, V_o", f"{punching.shear_capacity / KN:.1f}", "kN"),
        (f"by flexure on the {joint.method.flexural_width}'s width, M_f", f"{punching.flexure / KN / M:.1f}", "kN m"),
        ("by shear, M_s", f"{punching.shear / KN / M:.1f}", "kN m"),
        ("by torsion, M_t", f"{punching.torsion / KN / M:.1f}", "kN m"),
        ("moment capacity, M_o", f"{punching.moment_capacity / KN / M:.1f}", "kN m"),
        ("moment at P_p, M_u", f"{punching.moment / KN / M:.1f}", "kN m"),
    ]
    widths = {"our plate model": result.plate_width_ratio, "used for the skeleton curve": joint.method.width_ratio}
    stiffness = [
        (name, f"{ratio:.3f}", f"{ratio * joint.width:.0f} mm", f"{ratio * result.full_width_stiffness / KN:.2f} kN/mm")
        for name, ratio in {"full width": 1.0, **widths}.items()
    ]
    return paragraphs(
        f"{joint.column.position} column, {joint.column.along:g} x {joint.column.across:g} mm, in a slab "
        f"{joint.thickness:g} mm thick: {result.governs} governs\nmodulus {modulus_text(joint.concrete)}",
        _demand_text(result.demand) if result.demand else None,
        columns(strength, ("tip load at failure", "", ""), align="lrl"),
        columns(terms, (f"punching on the section {side:g} x {front:g} mm", "", ""), align="lrl"),
        columns(stiffness, ("beam, rigid inside the column", "ratio", "width", "tip stiffness")),
        _skeleton_text(result.skeleton) if result.skeleton else None,
    )


def _demand_text(demand: Demand) -> str:
    rows = [
        ("shear, V_u", f"{demand.shear / KN:.1f}", "kN"),
        ("moment, M_u", f"{demand.moment / KN / M:.1f}", "kN m"),
        ("punching, V_u/V_o + M_u/M_o", f"{demand.punching:.3f}", ""),
        ("flexure, tip load over P_mu", f"{demand.flexure:.3f}", ""),
    ]
    return columns(rows, (f"the given moment: {'passes' if demand.passes else 'FAILS'}", "", ""), align="lrl")


def _skeleton_text(skeleton: Skeleton) -> str:
    corners = {
        "cracking": (skeleton.cracking_load, skeleton.cracking_deflection),
        f"yield, with alpha_y {skeleton.alpha_y:.3f}": (skeleton.yield_load, skeleton.yield_deflection),
    }
    rows = (
        (name, f"{load / KN:.2f} kN", f"{deflection:.2f} mm", f"{load / deflection / KN:.2f} kN/mm")
        for name, (load, deflection) in corners.items()
    )
    return columns(rows, ("skeleton curve", "tip load", "deflection", "secant"))
