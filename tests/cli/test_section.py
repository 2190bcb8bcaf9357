"""`section`, `strip` and `cell --drawing`."""

import math
from pathlib import Path

import ezdxf
import pytest

from bemvoid import Cell, Outline, Topping, solve_cell

# Published dimensions and properties, as transcribed in the bridgebeams package.
AS16 = """[section]
outline = [[-350, 0], [350, 0], [350, 70], [320, 100], [320, 600], [-320, 600], [-320, 100], [-350, 70]]
voids = [[0, 90], [200, 200], [200, 410], [150, 460], [-150, 460], [-200, 410], [-200, 200]]
"""
BI48_SIDE = [(24, 0), (24, 15), (23.25, 15), (23.25, 21), (23.625, 21), (23.625, 27)]
BI48_VOID = [(16, 5.5), (19, 8.5), (19, 18.5), (16, 21.5)]


def draw(*loops, units=4):
    document = ezdxf.new(units=units)
    for loop in loops:
        document.modelspace().add_lwpolyline(loop, "xyb", close=True)
    document.saveas("plank.dxf")
    return "plank.dxf"


def plank():
    cores = [Outline.circle(120, (y, 95)).vertices for y in (130, 300, 470)]
    return [Outline.rectangle(600, 200, (300, 100)).vertices, *cores]


def test_the_jis_girder_as16(bemvoid):
    Path("girder.toml").write_text(AS16)
    data = bemvoid("section", "girder.toml", "--tol", 1e-3, "--json").json
    assert data["area_mm2"] == pytest.approx(2656e2, abs=50)
    assert data["centroid_z_mm"] == pytest.approx(296, abs=0.5)
    assert data["i_yy_mm4"] == pytest.approx(1_080_300e4, abs=50e4)
    assert (data["least_web_mm"], data["voids"]) == (pytest.approx(240), 1)


def test_the_aashto_box_bi48_drawn_in_inches(bemvoid):
    loops = [[*half, *((-y, z) for y, z in reversed(half))] for half in (BI48_SIDE, BI48_VOID)]
    data = bemvoid("section", draw(*loops, units=1), "--tol", 1e-3, "--json").json
    assert data["area_mm2"] / 25.4**2 == pytest.approx(692.5, abs=0.05)
    assert data["centroid_z_mm"] / 25.4 == pytest.approx(13.37, abs=0.005)
    # Summed from rectangles and triangles, these dimensions give 65,922 in4, a little under the published value.
    assert data["i_yy_mm4"] / 25.4**4 == pytest.approx(65_941, rel=3e-4)
    assert "unit is in" in data["notes"][0]


def test_a_tube_has_its_polar_moment_as_its_torsion_constant(bemvoid):
    Path("tube.toml").write_text('[section]\noutline = [[-200, 0, 1], [200, 0, 1]]\ncircles = [[0, 0, "0.2 m"]]')
    data = bemvoid("section", "tube.toml", "--json").json
    assert data["torsion_constant_mm4"] == pytest.approx(math.pi / 2 * (200**4 - 100**4), rel=1e-5)


def test_a_topping_is_cast_on_a_drawing(bemvoid):
    data = bemvoid("section", draw(*plank()), "--topping", 50, "--topping-modulus-ratio", 0.8, "--json").json
    assert data["area_mm2"] == pytest.approx(600 * 240 - 3 * math.pi * 60**2)
    data = bemvoid("cell", "--drawing", "plank.dxf", "--topping", 50, "--topping-modulus-ratio", 0.8, "--json").json
    cell = Cell(250, 170, Outline.circle(120, (0, -30)), topping=Topping(50, 0.8))
    assert (data["k_y"], data["input"]["pitch"]) == (pytest.approx(solve_cell(cell).k_y), 170)


def test_a_refused_drawing_is_still_drawn(bemvoid):
    run = bemvoid("section", draw(*plank(), Outline.circle(100, (900, 0)).vertices), "--plot", "read.png")
    assert (run.status, run.out) == (2, "")
    assert "2 bodies" in run.err
    assert Path("read.png").exists()
    assert bemvoid("section", "plank.dxf", "--body", 2, "--json").json["least_web_mm"] is None


def test_a_square_box_has_stiffness_but_no_peak(bemvoid):
    flags = ("cell", "--thickness", 900, "--pitch", 1200, "--width", 950, "--height", 550, "--corner-radius", 0)
    data, text = bemvoid(*flags, "--json").json, bemvoid(*flags).out
    assert (data["k_x"], data["k_y"]) == pytest.approx((0.8193, 0.779), abs=5e-4)
    assert data["void_peak_shear"] is None
    assert "thickness 900, pitch 1200, box 950 wide by 550 high with square corners" in text
    assert "nan" not in text.split()


@pytest.mark.parametrize("command", ["section", "strip"])
def test_the_example_runs_and_plots(bemvoid, command):
    Path("example.toml").write_text(bemvoid("example", command).out)
    run = bemvoid(command, "example.toml", "--tol", 1e-3, "--plot", "example.png")
    assert (run.status, run.err) == (0, "")
    assert run.out.startswith("Method: the converged")
    assert Path("example.png").stat().st_size > 10_000


def test_a_strip_of_a_drawing_in_another_folder(bemvoid):
    Path("job").mkdir()
    Path(draw(*plank())).rename("job/plank.dxf")
    Path("job/strip.toml").write_text(
        '[strip]\ndrawing = "plank.dxf"\n[concrete]\nmodulus = "30 GPa"\n[load]\nown_weight = false\n'
        "[[bearing]]\ny = 25\nwidth = 50\n[[bearing]]\ny = 575\nwidth = 50\n[[patch]]\ny = 300\nwidth = 80\nload = 40\n"
    )
    data = bemvoid("strip", "job/strip.toml", "--json").json
    assert [one["vertical_kn_per_m"] for one in data["reactions"]] == pytest.approx([20, 20])
    assert data["void_tension_mpa"][0] == pytest.approx(data["void_tension_mpa"][2], rel=1e-3)
    assert data["deflection_mm"] >= data["midspan_deflection_mm"] > 0


def test_a_row_has_its_margins_and_ribs(bemvoid):
    Path("row.toml").write_text(
        "[section]\nthickness = 200\ncount = 3\nmargin = 50\nribs = [1]\nrib_width = 100\n"
        "[void]\npitch = 150\ndiameter = 100\noffset = 10"
    )
    data, hole = bemvoid("section", "row.toml", "--tol", 1e-3, "--json").json, math.pi * 50**2
    area = 650 * 200 - 3 * hole
    assert data["centroid_y_mm"] == pytest.approx((650 * 200 * 325 - hole * (125 + 375 + 525)) / area)
    assert data["centroid_z_mm"] == pytest.approx(100 - 3 * hole * 10 / area)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[section]\n", "no shape"),
        ("[section]\nthickness = 200", "missing width"),
        ("[section]\nthickness = 200\noutline = [[0, 0], [900, 0], [0, 900]]", "both outline and thickness"),
        ("[section]\nthickness = 200\nwidth = 500\ncount = 3", r"under [void]"),
        ("[section]\nthickness = 200\nwidth = 500\ncount = 9\n[void]\npitch = 150\ndiameter = 100", "void"),
        ("[section]\nthickness = 200\ncount = 2\n[void]\npitch = 150\ndiameter = 100\nshape = 'sphere'", "closed"),
        ("[section]\nthickness = 200\ncount = 0\n[void]\npitch = 150\ndiameter = 100", "number of voids is 0"),
        ("[section]\ndrawing = 'absent.dxf'", "cannot read absent.dxf"),
    ],
)
def test_bad_files(bemvoid, text, message):
    Path("bad.toml").write_text(text)
    run = bemvoid("section", "bad.toml")
    assert (run.status, run.out) == (2, "")
    assert message in run.err
