"""`bemvoid optimise`: its two kinds of file, and the other commands reading what it writes."""

from pathlib import Path

import numpy as np
import pytest

from bemvoid import design_slab
from bemvoid.io import read_slab, read_void_problem
from bemvoid.studies.best_void import find_best_void

CELL = ("cell", "--thickness", 300, "--pitch", 300, "--json")


@pytest.fixture
def files(bemvoid):
    for name in ("optimise", "design"):
        Path(f"{name}.toml").write_text(bemvoid("example", name).out, encoding="utf-8")


def with_void(table):
    text = Path("design.toml").read_text(encoding="utf-8")
    Path("slab.toml").write_text(
        text[: text.index("[void]")] + table + text[text.index("[concrete]") :], encoding="utf-8"
    )
    return "slab.toml"


@pytest.mark.usefixtures("files")
@pytest.mark.parametrize(
    "plank",
    ["", pytest.param('symmetry = "single"\nreversible = false\nmost_steps = 4', marks=pytest.mark.slow)],
    ids=["centred", "plank"],
)
def test_what_is_written_reads_back_as_the_same_void(bemvoid, plank):
    with Path("optimise.toml").open("a", encoding="utf-8") as file:
        file.write(plank)
    found = bemvoid("optimise", "optimise.toml", "--out", "void.dxf", "--out", "void.toml", "--json").json
    assert found["stopped_early"] == bool(plank)
    assert found["gain"] == pytest.approx(1 - found["best"]["peak_stress_mpa"] / found["circle"]["peak_stress_mpa"])
    for flag in (("--drawing", "void.dxf"), ("--outline", "void.toml")):
        cell = bemvoid(*CELL, *flag).json
        assert [cell["k_y"], cell["s_y"]] == pytest.approx([found["best"]["k_y"], found["best"]["s_y"]], rel=1e-6)
    for table in (Path("void.toml").read_text(encoding="utf-8"), '[void]\npitch = 300\ndrawing = "void.dxf"\n'):
        assert read_slab(with_void(table)).cell.top_flange == pytest.approx(found["best"]["top_flange_mm"])
    assert "it is an input" in bemvoid("optimise", "slab.toml", "--out", "void.dxf").err


@pytest.mark.slow
@pytest.mark.usefixtures("files")
def test_a_slab_file_gives_the_loads_and_the_limits(bemvoid):
    with Path("design.toml").open("a", encoding="utf-8") as file:
        file.write("\n[optimise]\nleast_radius = '3 cm'\nmost_steps = 5\n")
    found = bemvoid("optimise", "design.toml", "--least-web", 100, "--json").json
    assert found == find_best_void(read_void_problem("design.toml", least_web=100)).to_dict()
    limits = [found["limits"][f"least_{name}_mm"] for name in ("flange", "web", "radius")]
    assert (*limits, found["limits"]["area_mm2"]) == pytest.approx((60, 100, 30, np.pi * 90**2))
    forces = design_slab(read_slab("design.toml")).converged.forces
    assert min(load["moment_knm_m"] for load in found["loads"]) == pytest.approx(-forces["hogging_y"].value / 1000)
    assert max(load["shear_kn_m"] for load in found["loads"]) == pytest.approx(forces["shear_y"].value)


@pytest.mark.slow
@pytest.mark.usefixtures("files")
def test_the_curve_and_the_picture(bemvoid):
    run = bemvoid(
        "optimise", "optimise.toml", "--areas", "15000,30000,60000", "--plot", "void.svg", "--out", "void.dxf", "--json"
    )
    curve = run.json["curve"]
    assert [row["best"]["weight_ratio"] for row in curve] == pytest.approx([5 / 6, 2 / 3])
    assert (
        curve[0]["best"]["peak_stress_mpa"]
        < curve[1]["best"]["peak_stress_mpa"]
        < curve[1]["circle"]["peak_stress_mpa"]
    )
    assert any("leaves out one area: area 60000" in note for note in run.json["notes"])
    assert Path("void.svg").stat().st_size
    table = bemvoid("table", "--method", "converged", "--drawing", "void.dxf", "--json").json
    phi = 1 - 2 * run.json["best"]["top_flange_mm"] / 300
    assert np.polyval(table["polynomials"]["k_y"][::-1], phi) == pytest.approx(run.json["best"]["k_y"], rel=1e-3)


@pytest.mark.usefixtures("files")
@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("--out", "void.png"), "must end in .dxf or .toml"),
        (("--out", "optimise.toml"), "it is an input"),
        (("--area", 60000), "area 60000 conflicts with least_flange 45"),
        (("--area", 250), 'Did you mean "250 cm2"'),
    ],
)
def test_bad_flags(bemvoid, words, message):
    run = bemvoid("optimise", "optimise.toml", *words)
    assert run.status == 2
    assert message in run.err


@pytest.mark.usefixtures("files")
@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("", "one tube"),
        ('[void]\nshape = "sphere"\ndiameter = 180\npitch = 300\n', "one tube"),
        ("[void]\ndiameter = 180\npitch = 300\nliner = 1\n", "liner"),
    ],
)
def test_slabs_that_cannot_be_optimised(bemvoid, table, message):
    assert message in bemvoid("optimise", with_void(table)).err
