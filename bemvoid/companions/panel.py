"""What the long-term and anchorage methods take from the slab that `design` checks, and what they leave out."""

import math
from dataclasses import replace

from bemvoid.codes import Concrete
from bemvoid.codes.bars import yield_strength
from bemvoid.core.errors import InputError
from bemvoid.core.quantities import KN, KN_M2
from bemvoid.plate import Plate, Stiffness, solve_plate
from bemvoid.slab import Slab


def yield_stress(panel: Slab) -> float:
    """Of the slab's bars, MPa."""
    return yield_strength(panel.rules.grade(panel.bars))


def concrete_of(panel: Slab) -> Concrete:
    """The slab's concrete, with its code's weight and modulus where those are not the AIJ's."""
    given = panel.concrete
    if math.isclose(panel.unit_weight, given.weight) and math.isclose(panel.modulus, given.elastic_modulus):
        return given
    return replace(given, unit_weight=panel.unit_weight, modulus=panel.modulus)


def fixed_spans(panel: Slab) -> tuple[float | None, float | None]:
    """The whole spans in x and y between clamped edges, mm. A width between unsupported edges is None."""
    if panel.column:
        raise InputError("the slab stands on columns, but this method describes only spans between clamped edges")
    spans = []
    for axis, kinds, span in zip("xy", (panel.edges.kinds[:2], panel.edges.kinds[2:]), panel.whole_spans, strict=True):
        is_width = set(kinds) <= {"free", "symmetry"}
        if not is_width and not set(kinds) <= {"clamped", "symmetry"}:
            raise InputError(
                f"the edges {axis}_min and {axis}_max are {' and '.join(kinds)}, but this method describes only spans "
                "that are clamped at both ends"
            )
        spans.append(None if is_width else span)
    return spans[0], spans[1]


def bar_insets(panel: Slab) -> tuple[float, float]:
    """From the face to the centres of the short span's bars, and to those of the long span's, mm."""
    (x, y), (span_x, span_y) = panel.bars.covers, fixed_spans(panel)
    return (x, y) if span_y is None or (span_x is not None and span_x <= span_y) else (y, x)


def equivalent_load(panel: Slab) -> float:
    """The uniform load, in MPa, that deflects the centre of the elastic solid slab as its line and patch loads do."""
    if not panel.local_loads:
        return 0.0
    stiffness = Stiffness.solid(panel.modulus, panel.thickness, panel.concrete.poisson).thin()
    edges, kinds = panel.plate_edges(stiffness), panel.edges.kinds
    centre = [
        span * (1 + (high == "symmetry") - (low == "symmetry")) / 2
        for span, (low, high) in zip(panel.spans, (kinds[:2], kinds[2:]), strict=True)
    ]
    local, uniform = (
        float(solve_plate(Plate(*panel.spans, stiffness, load, edges, local_loads=loads)).motion(*centre)[0])
        for load, loads in ((0.0, panel.local_loads), (1.0, ()))
    )
    return max(local / uniform, 0.0)


def panel_warnings(panel: Slab | None) -> list[str]:
    """A sentence for each thing on the drawing that the methods only approximate."""
    warnings = []
    if panel and concrete_of(panel) is not panel.concrete:
        warnings.append("the concrete's weight and modulus are those of the slab's design code, not the paper's.")
    if panel and panel.local_loads:
        warnings.append(
            f"the method has only uniform load. The line and patch loads, {panel.local_load / KN:.4g} kN, are taken as "
            f"a permanent {equivalent_load(panel) / KN_M2:.3g} kN/m2, which deflects the elastic slab's centre as much."
        )
    if panel and panel.void and panel.solid_rectangles:
        warnings.append("the solid margins and zones add their weight, spread evenly, but not their stiffness.")
    return warnings
