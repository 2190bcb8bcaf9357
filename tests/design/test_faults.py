"""Slab files that once gave a false pass, a wrong number or a needless refusal. They are in tests/data/faults."""

import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from bemvoid import InputError, PlateForces, Topping, design_slab, size_slab
from bemvoid.cell import sample_paper
from bemvoid.design import ConvergedChecks, Limits, Search, export_text, shell_of
from bemvoid.fitting import fit_table
from bemvoid.io import read_slab, write_sized
from bemvoid.section.layout import SectionLayout
from tests.design.slabs import NO_SEARCH, OFFICE, converged
from tests.support import DATA

FAULTS = DATA / "faults"


def slab_in(name):
    return read_slab(FAULTS / f"{name}.toml")


def shear_across(slab):
    return converged(slab).checks["shear_across"].utilisation


def test_the_core_of_a_plank_is_its_void_and_not_a_strand():
    slab = slab_in("strands")
    assert (slab.cell.void_width, slab.cell.pitch) == pytest.approx((130, 180))
    assert shear_across(slab) == pytest.approx(1.09, abs=0.005)


def test_bars_that_run_through_the_voids_fail_the_slab(bemvoid):
    run = bemvoid("design", FAULTS / "bars_in_void.toml", "--strict")
    assert (run.status, run.out.startswith("FAILS the converged checks on bars within the flange")) == (1, True)
    assert "they reach 59.5 mm from the face, and a flange is only 30 mm thick" in " ".join(run.out.split())


def test_size_never_chooses_a_void_that_the_bars_run_through():
    sizing = size_slab(slab_in("bars_in_void"), Search(diameter=(130, 190), margin_x=0, margin_y=2200))
    assert [each.diameter for each in sizing.candidates] == [130]
    assert "1 have bars that run through the voids" in sizing.notes[0]


def test_the_limit_on_a_voids_peak_leaves_the_webs_limit_alone():
    deck = slab_in("deck_limit")
    assert converged(deck).checks["shear_along"].utilisation == pytest.approx(0.51, abs=0.005)
    assert "sets two different limits" in ConvergedChecks.of(deck).warnings[0]
    deck = replace(deck, limits=Limits(500, void_peak=3.5))
    checks = converged(deck).checks
    assert (checks["shear_along"].utilisation, checks["shear_across"].limit) == pytest.approx((1.99, 3.5), abs=0.005)
    assert not ConvergedChecks.of(deck).warnings


def test_the_limit_on_mean_shear_leaves_the_voids_limit_alone():
    limits = ConvergedChecks.of(replace(OFFICE, limits=Limits(mean_shear=2))).limits
    assert (limits["shear_along"].value, limits["shear_across"].value) == pytest.approx((2, 0.73))


@pytest.mark.parametrize("name", ["one_per_pitch", "shifted", "three_per_pitch"])
def test_one_slab_has_one_result_however_its_cell_is_cut(name):
    assert shear_across(slab_in(name)) == pytest.approx(0.998, rel=3e-3)


@pytest.mark.parametrize("name", ["line_half", "line_whole"])
def test_a_line_load_on_a_line_of_symmetry_has_its_mirror_image(name):
    assert shear_across(slab_in(name)) == pytest.approx(1.919, abs=2e-3)


@pytest.fixture(scope="module")
def block():
    return ConvergedChecks.of(slab_in("block"))


@pytest.mark.slow
def test_a_block_is_checked_under_both_shears_together(block):
    """The peaks are from 3D finite elements."""
    found = block.evaluate(PlateForces(q_x=[21.213, 27.5], q_y=[21.213, 27.5]))
    assert found.demands["shear_combined"] == pytest.approx([0.953, 1.235], rel=0.01)
    assert max(found.utilisations["shear_across"]) < 1 < min(found.utilisations["shear_combined"])


@pytest.mark.slow
def test_the_face_over_a_wide_block_is_checked_too(block):
    """Against the eigenvalues of the stress at every point of the cell's faces and its void."""
    stress, found = block.stress, block.evaluate(PlateForces(q_x=1)).demands
    tensors = stress.unit[-2][:, [0, 5, 4, 5, 1, 3, 4, 3, 2]].reshape(-1, 3, 3)
    greatest = np.abs(np.linalg.eigvalsh(tensors)).max(axis=1)
    assert found["shear_at_face"] == pytest.approx(greatest[stress.over_void].max(), rel=0.01)
    assert found["shear_at_face"] > 1.03 * found["shear_along"]


def test_a_solid_slab_is_checked_for_the_resultant_shear():
    found = ConvergedChecks.of(replace(OFFICE, void=None)).evaluate(PlateForces(q_x=120, q_y=-160))
    assert found.demands["shear_combined"] == pytest.approx(200 / (7 / 8 * 260))


def test_an_outline_in_metres_is_refused_and_round_off_is_zero():
    with pytest.raises(InputError, match=r'Did you mean "0\.18 m"'):
        slab_in("outline_in_m")
    assert slab_in("roundoff_outline").cell.void_area == pytest.approx(2 * 2**0.5 * 60**2)


@pytest.mark.slow
def test_eight_patch_loads_are_solved_and_in_equilibrium():
    slab = slab_in("eight_patches")
    reactions = converged(slab).response.reactions
    assert sum(reactions.values()) == pytest.approx(slab.total_load(slab.void_fraction) * 8000 * 9600 + 8 * 5000)


@pytest.mark.slow
def test_a_search_supplies_the_sizes_that_the_file_leaves_out(bemvoid):
    shutil.copy(FAULTS / "search_only.toml", "search.toml")
    run = bemvoid("size", "search.toml", "--out", "sized.toml", "--runners-up", 0, "--json")
    sized = read_slab("sized.toml")
    assert (run.status, run.json["thickness_mm"], run.json["pitch_mm"]) == (0, sized.thickness, sized.void.pitch)
    assert "missing" in bemvoid("design", "search.toml").err


def test_a_size_that_was_only_a_stand_in_is_written_too(tmp_path):
    (tmp_path / "search.toml").write_text((FAULTS / "search_only.toml").read_text() + "[void]")
    slab = read_slab(tmp_path / "search.toml", to_size=True)
    write_sized(tmp_path / "sized.toml", slab, tmp_path / "search.toml")
    assert read_slab(tmp_path / "sized.toml").cell == slab.cell


@pytest.mark.parametrize(
    "command",
    [("export", "--format", "json", "--out"), ("size", "--out"), ("size", "--plot"), ("design", "--report")],
    ids=" ".join,
)
def test_no_command_writes_over_the_drawing_that_the_slab_file_names(bemvoid, command):
    Path("job").mkdir()
    name = "job/plank.svg" if "--plot" in command else "job/plank.dxf"
    shutil.copy(FAULTS / "strands.dxf", name)
    Path("job/slab.toml").write_text((FAULTS / "strands.toml").read_text().replace("strands.dxf", Path(name).name))
    run = bemvoid(command[0], "job/slab.toml", *command[1:], name)
    assert (run.status, "it is an input of this command" in run.err) == (2, True)
    assert Path(name).read_bytes() == (FAULTS / "strands.dxf").read_bytes()


def test_a_topping_given_twice_is_refused_in_words():
    topped = SectionLayout(thickness=250, count=3, void=OFFICE.void, topping=50).section()
    with pytest.raises(InputError, match=r"^the section already has a topping, 50 mm deep"):
        topped.topped(Topping(40))


def test_the_csi_export_warns_of_low_shears_where_its_shear_modifiers_differ():
    assert "29% below the slope" in export_text(shell_of(OFFICE), "SAP2000")
    assert "29%" not in export_text(shell_of(replace(OFFICE, void=None)), "etabs")


def test_the_papers_methods_apply_at_any_pitch_with_his_models_solved_there():
    """The same as with a table that the user made for that pitch."""
    slab = replace(slab_in("apartment"), limits=NO_SEARCH)
    unasked, asked = design_slab(slab), design_slab(slab, fit_table(sample_paper(225 / 275)))
    assert (unasked.paper, unasked.equivalent, unasked.not_applicable) == (asked.paper, asked.equivalent, {})
    assert "the paper's models" in unasked.paper.method
    assert "at a pitch of 0.8182 t" in unasked.equivalent.method
    assert unasked.paper.constants["k_x"] == pytest.approx(unasked.converged.constants["k_x"], rel=0.01)
