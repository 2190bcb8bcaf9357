"""The hand calculation of a clamped slab, on the equivalent solid slab."""

import numpy as np

from bemvoid.codes import aij
from bemvoid.design.panel.plate_analysis import Response
from bemvoid.design.paper.ratios import clamped_deflection, edge_shear, equivalent_spans
from bemvoid.design.section_checks.forces import Actions
from bemvoid.design.section_checks.formulas import Step, written_out
from bemvoid.fitting.approximations import deflection_coefficient
from bemvoid.plate import Peak
from bemvoid.slab import Slab


def hand_response(slab: Slab, k_x: float, k_y: float) -> Response:
    """The stretched solid slab's moments and shears, as published, at the centre and the middle of two edges.

    A margin adds its weight, spread over the slab. Where the voids end, the shear has fallen in proportion to the
    distance from the centre, but the moment is still taken as the support's.
    """
    l_x, l_y, t, load = slab.span_x, slab.span_y, slab.thickness, slab.total_load(slab.share_saved)
    short, long = equivalent_spans(l_x, l_y, k_x, k_y)
    short_load = load * aij.short_span_share(long / short)
    support_x, midspan_x = aij.short_span_moments(load, short, long / short)
    support_y, midspan_y = aij.long_span_moments(load, short)
    shear, b = edge_shear(load, short), deflection_coefficient(l_y / l_x, k_x, k_y)

    points, voided = [Actions(l_x / 2, l_y / 2, midspan_x, midspan_y)], [True]
    margin_x, margin_y = slab.margins
    for inset in sorted({0.0, margin_x}):
        points.append(Actions(inset, l_y / 2, moment_x=-support_x, shear_x=shear * (1 - 2 * inset / l_x)))
        voided.append(inset == margin_x)
    for inset in sorted({0.0, margin_y}):
        points.append(Actions(l_x / 2, inset, moment_y=-support_y, shear_y=shear * (1 - 2 * inset / l_y)))
        voided.append(inset == margin_y)

    symbols = {"l_x": l_x, "l_y": l_y, "lambda": l_y / l_x, "t": t, "w": load, "E": slab.modulus}
    symbols |= {"k_x": k_x, "k_y": k_y, "L_x": short, "L_y": long, "w_x": short_load, "b": b}
    lines = (
        ("stretched span L_x (16)", "{l_x} / {k_x}^(1/4)", short, "mm"),
        ("stretched span L_y (20)", "{l_y} / {k_y}^(1/4)", long, "mm"),
        ("short span's load w_x", "{w} * {L_y}^4 / ({L_x}^4 + {L_y}^4)", short_load, "MPa"),
        ("hogging M_x (25)", "{w_x} * {L_x}^2 / 12", support_x, "N mm/mm"),
        ("sagging M_x (25)", "{w_x} * {L_x}^2 / 18", midspan_x, "N mm/mm"),
        ("hogging M_y (26)", "{w} * {L_x}^2 / 24", support_y, "N mm/mm"),
        ("sagging M_y (26)", "{w} * {L_x}^2 / 36", midspan_y, "N mm/mm"),
        ("Q_x and Q_y at the edges", "{w} * {L_x} / 2", shear, "N/mm"),
        ("coefficient b (42)", "{lambda}^4 / (12 * ({k_y} + {k_x} * {lambda}^4))", b, ""),
    )
    return Response(
        Actions(*np.transpose([list(vars(at).values()) for at in points])),
        np.array(voided),
        Peak(clamped_deflection(load, l_x, l_y / l_x, t, slab.modulus, k_x, k_y), l_x / 2, l_y / 2),
        *written_out("3/8 * {b} * {w} * {l_x}^4 / ({E} * {t}^3)", symbols),
        steps=tuple(Step(label, *written_out(formula, symbols), value, unit) for label, formula, value, unit in lines),
    )
