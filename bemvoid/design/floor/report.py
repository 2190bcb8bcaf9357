"""A checked floor as one HTML page, and its solid zones as a drawing."""

import numpy as np

from bemvoid.codes import Combination
from bemvoid.core.forces import PlacedForces, PlateForces
from bemvoid.design.code_checks import Loading
from bemvoid.design.floor import summary
from bemvoid.design.floor.results import FloorCheck
from bemvoid.design.report import code_plots, plots
from bemvoid.design.report.rendering import rendered
from bemvoid.plotting.saving import data_uri

_AS_GIVEN = Combination("table's", "", 1.0, 1.0)


def floor_report_html(checked: FloorCheck) -> str:
    """Write out a checked floor for a checking engineer: how its table was read, the verdict, and the working.

    Args:
        checked: From `check_floor`.

    Returns:
        One HTML page, which needs no other file and no network.
    """
    slab, code, forces = checked.slab, checked.code, checked.forces
    figures = {"section": plots.section_drawing(slab, code and code.bars)}
    if (rows := forces.is_placed & np.isfinite(checked.utilisation)).any():
        figures["utilisation"] = checked.plot()
        if code and code.columns:
            figures["diagrams"] = code_plots.force_diagrams(slab, code.strongest_loadings, code)
        else:
            points = PlacedForces(forces.x[rows], forces.y[rows], PlateForces(**forces.in_void_axes(rows)))
            figures["table"] = code_plots.force_diagrams(slab, [Loading(_AS_GIVEN, points, checked.voided[rows])])
        if (plan := checked.plan).solid:
            figures["zones"] = code_plots.zones_drawing(plan)
    return rendered(
        "floor.html",
        title="Check of a floor's plate forces",
        slab=slab,
        checked=checked,
        floor=summary,
        verdict=checked.verdict,
        headline=checked.headline,
        is_cracked=checked.cracks.any() and not code,
        pictures={name: data_uri(figure) for name, figure in figures.items()},
    )
