"""The hand calculation of a clamped slab, on the equivalent solid slab."""

import numpy as np

from bemvoid.codes import aij
from bemvoid.core.forces import PlacedForces, PlateForces
from bemvoid.design.panel.plate_analysis import Response
from bemvoid.design.paper.ratios import clamped_deflection, edge_shear, equivalent_spans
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

    points, (margin_x, margin_y) = [(l_x / 2, l_y / 2, midspan_x, midspan_y, 0.0, 0.0, True)], slab.margins
    for x in sorted({0.0, margin_x}):
        points.append((x, l_y / 2, -support_x, 0.0, shear * (1 - 2 * x / l_x), 0.0, x == margin_x))
    for y in sorted({0.0, margin_y}):
        points.append((l_x / 2, y, 0.0, -support_y, 0.0, shear * (1 - 2 * y / l_y), y == margin_y))
    xs, ys, m_x, m_y, q_x, q_y, voided = np.transpose(points)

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
        PlacedForces(xs, ys, PlateForces(m_x=m_x, m_y=m_y, q_x=q_x, q_y=q_y)),
        voided > 0,
        Peak(clamped_deflection(load, l_x, l_y / l_x, t, slab.modulus, k_x, k_y), l_x / 2, l_y / 2),
        *written_out("3/8 * {b} * {w} * {l_x}^4 / ({E} * {t}^3)", symbols),
        steps=tuple(Step(label, *written_out(formula, symbols), value, unit) for label, formula, value, unit in lines),
    )
