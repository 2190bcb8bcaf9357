"""The chain is real: a table solved for another pitch changes the derived constants, the thickness and the checks."""

from pathlib import Path

import pytest

from bemvoid.cell import sample_converged, sample_paper
from bemvoid.fitting import fit_table
from tests.design.slabs import reference_cell

pytestmark = pytest.mark.slow
SIZING = ("thickness", "--span-x", 6000, "--span-y", 9000, "--load", 3, "--phi", 0.6, "--json")


@pytest.fixture(scope="module", params=[sample_paper, sample_converged])
def table(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "table.json"
    fit_table(request.param(1.5)).save(path)
    return path


def test_voids_further_apart_lose_less_stiffness_and_less_weight(bemvoid, table):
    published, wide = (bemvoid("derive", "--json", *flags).json for flags in ((), ("--table", table)))
    for name in ("stiffness_constant", "weight_constant"):
        assert 0.5 < wide[name] / published[name] < 0.85
    before, after = (bemvoid(*SIZING, *flags).json for flags in ((), ("--table", table)))
    assert after["weight_constant"] == wide["weight_constant"]
    for name in ("formula_mm", "exact_mm"):
        assert after[name] > 1.005 * before[name]


def test_the_papers_methods_take_a_table_of_another_pitch(bemvoid, table):
    Path("slab.toml").write_text(bemvoid("example", "design").out.replace("pitch = 300", "pitch = 450"))
    without, given = (bemvoid("design", "slab.toml", "--json", *flags).json for flags in ((), ("--table", table)))
    assert "at a pitch of 1.5 t" in without["paper"]["method"]
    assert given["converged"] == without["converged"]
    cell = reference_cell(pitch=1.5, height=0.6)
    for answer in (given["equivalent"], given["paper"]):
        assert answer["constants"]["k_y"] == pytest.approx(cell["k_y"], rel=0.01)
        stress = answer["constants"]["alpha"] * 6e3 * answer["moments_knm_m"]["hogging_y"] / 300**2
        assert answer["checks"]["compression_across"]["demand_mpa"] == pytest.approx(stress)
        assert ("shear_across" in answer["skipped"]) == ("gamma" not in answer["constants"])
