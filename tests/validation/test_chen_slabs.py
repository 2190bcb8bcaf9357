"""Two pretensioned voided slabs in four-point bending: Chen Hengzhi, thesis, Zhejiang University, 2005.

The data are not ours to pass on. The test reads them from ../shared/data, and is skipped without them.
"""

import csv

import numpy as np
import pytest

from bemvoid import Outline, Section
from bemvoid.section import cracking_moment
from tests.support import ROOT

DATA = ROOT.parent / "shared" / "data"
UNIT_WEIGHT = 25e-6
pytestmark = pytest.mark.skipif(not any(DATA.glob("hollow_slab_chen2005_*")), reason="the test data are not here")


def rows_of(name, specimen):
    with (DATA / f"hollow_slab_chen2005_{name}.csv").open(encoding="utf-8") as file:
        return [row for row in csv.DictReader(file) if row["specimen"] == specimen]


def listed(text):
    return [tuple(map(float, entry.split())) for entry in text.split(";")]


def compared(specimen):
    """Measured over calculated stiffness; the loads in kN between which the curve bends; cracking loads by loss."""
    (slab,), curve = rows_of("specimens", specimen), rows_of("load_deflection", specimen)
    voids = [Outline.circle(diameter, (y, z)) for y, z, diameter in listed(slab.pop("voids_y_z_diameter_mm"))]
    section = Section(listed(slab.pop("outline_y_z_mm")), voids)
    given = {name: float(value) for name, value in slab.items() if ";" not in value}
    span, arm = given["span_mm"], (given["span_mm"] - given["load_spacing_mm"]) / 2
    stiffness = 24 * given["ec_mpa"] * section.moments.i_yy / (arm * (3 * span**2 - 4 * arm**2)) / 1e3

    loads, sags = (
        np.array([float(row[key]) for row in curve]) for key in ("load_per_point_kn", "midspan_deflection_mm")
    )
    elastic = loads < 0.4 * given["failure_load_per_point_kn"]
    measured = loads[elastic] @ sags[elastic] / (sags[elastic] @ sags[elastic])
    bend = loads[loads / sags > 0.98 * measured].max(), loads[loads / sags < 0.95 * measured].min()

    own_weight, jacked = UNIT_WEIGHT * section.concrete_area * span**2 / 8, given["strands"] * given["jacking_kn"] * 1e3
    moments = [
        cracking_moment(section, given["ft_mpa"], (1 - loss) * jacked, given["strand_z_mm"]).moment
        for loss in (0.05, 0.12, 0.25)
    ]
    return measured / stiffness, bend, (np.array(moments) - own_weight) / arm / 1e3


@pytest.mark.parametrize("specimen", ["1", "2"])
def test_stiffness_and_cracking_load(specimen):
    ratio, (straight, bent), cracking = compared(specimen)
    assert ratio == pytest.approx(1, abs=0.05)
    assert cracking.max() < bent  # the curve cannot bend before the first crack
    assert cracking.max() > 0.95 * straight
    table = (ROOT / "docs/how-to/section.md").read_text(encoding="utf-8").split("| Slab 2 |\n")[1].splitlines()[1:6]
    found = [f"{ratio:.2f}", f"{straight:.0f} to {bent:.0f}", *(f"{load:.0f}" for load in cracking)]
    assert [row.split("|")[1 + int(specimen)].strip() for row in table] == found
