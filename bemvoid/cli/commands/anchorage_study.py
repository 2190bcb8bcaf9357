"""`bemvoid anchorage --study`."""

import argparse
import math

from bemvoid.cli.method_output import method_output, number
from bemvoid.cli.output import Output, columns, paragraphs
from bemvoid.cli.plot_flags import save_plot
from bemvoid.codes.modulus_wording import modulus_text
from bemvoid.companions.anchorage import StripStudy
from bemvoid.companions.anchorage.analysis import PUBLISHED_RATIOS
from bemvoid.companions.anchorage.study import VARIABLES
from bemvoid.companions.section import section_text


def study_output(study: StripStudy, args: argparse.Namespace) -> Output:
    """Each input's values over the factors that they give. `args` say where to draw them, if anywhere."""
    save_plot(study.plot, args)
    slab, (low, high) = study.base.slab, study.band
    rows = []
    for name, variable in VARIABLES.items():
        values, ratios = study.values[name] / variable.scale, study.ratios[name]
        rows.append([f"{name.replace('_', ' ')}, {variable.unit}", *(f"{float(f'{value:.4g}'):g}" for value in values)])
        rows.append(["  factor", *(number(None if math.isnan(ratio) else ratio, ".3f") for ratio in ratios)])
    text = paragraphs(
        "The factor by which pull-out raises the long-term deflection of a strip, one input at a time.\n"
        f"Base case, in mm: span {slab.spans[0]:g}, {section_text(slab.void, slab.thickness)}; "
        f"factor {study.base.ratio:.3f}.\n"
        f"Modulus: {modulus_text(slab.concrete)}.",
        columns(rows),
        f"The factor runs from {low:.2f} to {high:.2f}. The paper found {PUBLISHED_RATIOS.limits}.",
    )
    return method_output(text, study.to_dict())
