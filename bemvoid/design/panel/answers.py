"""One method's results for one slab: its forces, each check where it governs, and the margins that its shear needs."""

import numpy as np

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.forces import PlacedForces
from bemvoid.design.panel.columns import averaging_widths
from bemvoid.design.panel.margin_search import MarginSearch, can_have_margins
from bemvoid.design.panel.methods import Method, worst_shears
from bemvoid.design.panel.plate_analysis import Response
from bemvoid.design.panel.results import Answer, Check
from bemvoid.design.section_checks.formulas import written_out
from bemvoid.design.section_checks.limits import Limit
from bemvoid.plate import Peak
from bemvoid.slab import Slab

#: Peaks that agree this closely are mirror images, and the first is reported.
_TIE = 1e-6


def answer_of(method: Method, slab: Slab, finds_margins: bool = True) -> Answer:
    """Analyse and check a slab of the method's section."""
    response = method.forces(slab)
    found = method.check(slab, response)

    checks = {"deflection": deflection_check(slab, response)}
    for name, utilisations in found.utilisations.items():
        point = first_peak(utilisations)
        limit = method.criteria.section(bool(response.voided[point])).limits.get(name, method.criteria.limits[name])
        checks[name] = _check(method, slab, response, name, point, found.demands[name][utilisations.argmax()], limit)
    if (fit := bar_fit_check(slab)) and not fit.passes:
        checks["bar_fit"] = fit
    tension = None
    if found.tension is not None and (cracking := method.criteria.cracking):
        tension = _check(method, slab, response, "tension", first_peak(found.tension), found.tension.max(), cracking)

    shears = worst_shears(found)
    search = MarginSearch(method, slab, {slab.margins: shears})
    needs_margin = finds_margins and can_have_margins(slab) and max(shears) > 1
    return Answer(
        method=method.label,
        constants=method.constants,
        forces=_largest_forces(response),
        bar_areas={layer: float(areas.max()) for layer, areas in found.bar_areas.items()},
        checks=checks,
        skipped={**method.skipped, **({"punching": _why_no_punching(slab)} if slab.column else {})},
        smallest_margin=search.all_round() if needs_margin else None,
        tension=tension,
        response=response,
        smallest_margins=search.where_needed() if needs_margin else None,
        frequency=method.frequency(slab),
    )


def _check(method: Method, slab: Slab, response: Response, name: str, point: int, demand: float, limit: Limit) -> Check:
    at, working = response.at(point), method.working(slab, response, name, point)
    zone = "" if not (slab.cell and slab.solid_rectangles) else "voided" if response.voided[point] else "solid"
    where = ", ".join(filter(None, (_place(slab, at.x, at.y), zone, working.spot)))
    return Check(float(demand), limit.value, limit.unit, working.formula, working.numbers, limit.rule, at, where)


def _why_no_punching(slab: Slab) -> str:
    return (
        f"the elastic checks have no rule for it; {'see the checks of the code' if slab.code else 'add a [code] table'}"
    )


def bar_fit_check(slab: Slab) -> Check | None:
    """The bars in y cross the tubes, so they must lie within the flanges. It is listed only if it fails."""
    if slab.flange_for_bars is None:
        return None
    (needed, flange), cover = slab.flange_for_bars, slab.bars.covers[1]
    formula, working = written_out("{c_y} + {d_b} / 2", {"c_y": cover, "d_b": 2 * (needed - cover)})
    centre = PlacedForces(slab.span_x / 2, slab.span_y / 2)
    return Check(needed, flange, "mm", formula, working, "the thinner flange", centre, "every void")


def first_peak(values: Floats) -> int:
    return int(np.argmax(values >= values.max() - _TIE * abs(values.max())))


def deflection_check(slab: Slab, response: Response) -> Check:
    peak, span, ratio = response.deflection, slab.governing_span, slab.limits.deflection
    return Check(
        demand=peak.value,
        limit=span / ratio,
        unit="mm",
        formula=response.deflection_formula,
        working=response.deflection_working,
        limit_rule=f"{span:g} mm/{ratio:g}",
        at=PlacedForces(peak.x, peak.y),
        where=_place(slab, peak.x, peak.y),
    )


def _place(slab: Slab, x: float, y: float) -> str:
    """The edge of the slab or of its margin that a point lies on, or else the part of the span."""
    for number, column in enumerate(slab.column, 1):
        if (np.abs([x - column.x, y - column.y]) <= np.divide(averaging_widths(slab, column), 2)).all():
            return f"by column {number}"
    outline = (0, slab.span_x, 0, slab.span_y)
    for lines in (outline, slab.voided_zone if slab.cell else outline):
        for (side, kind), edge, line, at in zip(slab.edges.by_side.items(), outline, lines, (x, x, y, y), strict=True):
            if kind != "symmetry" and abs(at - line) < 1e-3 * slab.thickness:
                return f"edge {side}" if line == edge else f"{abs(line - edge):g} mm from {side}"
    return "centre" if max(abs(x / slab.span_x - 0.5), abs(y / slab.span_y - 0.5)) < 0.02 else "in the span"


def _largest_forces(response: Response) -> dict[str, Peak]:
    points = response.points

    def largest(values: Values) -> Peak:
        index = first_peak(values)
        return Peak(max(0.0, float(values.max())), float(points.x[index]), float(points.y[index]))

    forces = {
        "hogging_x": largest(-points.forces.m_x),
        "sagging_x": largest(points.forces.m_x),
        "hogging_y": largest(-points.forces.m_y),
        "sagging_y": largest(points.forces.m_y),
        "shear_x": largest(np.abs(points.forces.q_x)),
        "shear_y": largest(np.abs(points.forces.q_y)),
    }
    return forces | ({"twisting": largest(np.abs(points.forces.m_xy))} if response.solution else {})
