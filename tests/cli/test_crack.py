from pathlib import Path

import pytest

from bemvoid.design import crack_slab, design_slab, web_reserve
from bemvoid.fracture import Softening, crack_strip
from bemvoid.io import read_slab, read_strip

SLAB = """
[slab]
span_x = 6000
span_y = 7200
thickness = 275
[void]
diameter = 150
pitch = 225
[concrete]
strength = 30
modulus = 25000
[load]
imposed = 3
"""
STRIP = """
[strip]
thickness = 200
count = 5
margin = 100
[void]
diameter = 100
pitch = 160
[concrete]
strength = 30
[ends]
left = "simple"
right = "simple"
"""
REFERENCE = ("--tensile-strength", 2.5, "--fracture-energy", "140 N/m")


def written(text):
    Path("in.toml").write_text(text, encoding="utf-8")
    return "in.toml"


def flowed(run):
    return " ".join(run.out.split())


def test_a_slabs_web_is_the_references(bemvoid):
    """275/225/150 in crack_reference.csv: 52.94 kN/m, and 0.956 times 124.9 on its weakest path."""
    found = bemvoid("crack", written(SLAB), *REFERENCE, "--json").json
    assert (found["first_crack_kn_m"], found["peak_kn_m"]) == pytest.approx((52.94, 119.4), rel=0.01)
    assert found == crack_slab(read_slab("in.toml"), Softening(2.5, found["fracture_energy_n_mm"])).to_dict()


@pytest.mark.slow
def test_a_strips_json_is_what_python_gives(bemvoid):
    found = bemvoid("crack", written(STRIP), "--json").json
    assert found == crack_strip(read_strip("in.toml")).to_dict()
    assert 1 < found["first_crack_factor"] < found["peak_factor"]


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (SLAB, ("--lever", "-0.2 m")),
        pytest.param(STRIP, (), marks=pytest.mark.slow),
        pytest.param(SLAB, ("--curve",), marks=pytest.mark.slow),
    ],
)
def test_the_text_says_that_it_is_an_estimate(bemvoid, text, flags):
    run = bemvoid("crack", written(text), *flags, "--plot", "out.svg")
    assert (run.status, run.out.isascii()) == (0, True)
    assert "12 to 34% high" in flowed(run)
    assert Path("out.svg").stat().st_size > 1000


@pytest.mark.slow
def test_sharp_corners_are_rounded_as_in_a_design(bemvoid):
    run = bemvoid("crack", written(SLAB.replace("diameter = 150", "width = 150\nheight = 150\ncorner_radius = 0")))
    assert "rounded to 10 mm" in flowed(run)
    assert "not defined" not in run.out


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        (SLAB.replace("diameter", 'shape = "sphere"\ndiameter'), (), "closed void"),
        (SLAB.replace("diameter", "liner = 1\ndiameter"), (), "liner"),
        (SLAB.replace("[void]\ndiameter = 150\npitch = 225", ""), (), "solid"),
        (SLAB.replace("modulus = 25000", "unit_weight = 18"), (), "lightweight"),
        (SLAB, ("--fracture-energy", 140), "N/m"),
        (SLAB, ("--tensile-strength", 2500), "kPa"),
        (SLAB, ("--lever", 0.15), "0.15 m"),
        (SLAB, ("--segments", 1), "segments"),
        (SLAB, ("--curve", "--lever", 100), "not both"),
        (STRIP, ("--lever", 100), "for a slab file"),
        (STRIP.replace("strength = 30", "modulus = 25000"), (), "no strength"),
        ("[section]\nthickness = 200", (), "no [slab] or [strip]"),
    ],
)
def test_bad_input_is_refused(bemvoid, text, flags, message):
    run = bemvoid("crack", written(text), *flags)
    assert (run.status, run.out) == (2, "")
    assert message in run.err


def test_the_reserve_adds_to_a_design_and_changes_nothing_in_it(bemvoid):
    plain, found = (bemvoid("design", written(SLAB), "--json", *flags).json for flags in ((), ("--reserve",)))
    reserve = found.pop("web_reserve")
    assert found == plain
    assert reserve["shear_kn_m"] == pytest.approx(abs(plain["converged"]["shears_kn_m"]["shear_y"]), rel=0.01)
    lever = 1000 * reserve["moment_knm_m"] / reserve["shear_kn_m"]
    web = bemvoid("crack", "in.toml", "--lever", lever, "--json").json
    assert reserve["with_moment"]["peak_factor"] == pytest.approx(web["peak_kn_m"] / reserve["shear_kn_m"])
    assert reserve["shear_alone"]["peak_kn_m"] > web["peak_kn_m"]


@pytest.mark.slow
def test_the_reserve_is_taken_where_there_are_voids(bemvoid):
    reserve = web_reserve(design_slab(read_slab(written(SLAB.replace("[void]", "margin = 600\n[void]")))))
    assert min(reserve.at.y, 7200 - reserve.at.y) == pytest.approx(600, abs=1)
    assert "not a design strength" in reserve.notes[-1]


def test_a_design_with_no_reserve_still_stands(bemvoid):
    run = bemvoid("design", written(SLAB.replace("diameter", "liner = 1\ndiameter")), "--reserve")
    assert run.status == 0
    assert "reserve is not defined: cracks beside a liner" in flowed(run)
    assert "needs --reserve" in bemvoid("design", "in.toml", "--law", "linear").err
