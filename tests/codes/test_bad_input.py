"""Input that a code cannot use gets a clear error, or a check that is marked as not made."""

from dataclasses import replace

import pytest

from bemvoid.codes import AIJ, Bars, Eurocode2
from bemvoid.design import Column, Supports
from tests.codes.sections import BAY, by_code

FILE = """
[slab]
span_x = 4000
span_y = 4000
thickness = 300
[edges]
all = "symmetry"
[code]
name = "ec2"
[concrete]
class = "C30/37"
[load]
finishes = 1.5
live = 3
[bars]
grade = "B500B"
[[column]]
x = 0
y = 0
size = 600
"""


@pytest.fixture
def design(bemvoid, tmp_path):
    def run(old, new, *flags):
        assert FILE.count(old) == 1
        (tmp_path / "slab.toml").write_text(FILE.replace(old, new), encoding="utf-8")
        return bemvoid("design", "slab.toml", *flags)

    return run


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"ec2"', '"aci"', "name is 'aci'"),
        ('name = "ec2"', "", "missing name; use one of: aij, ec2"),
        ("C30/37", "C30/35", "class is 'C30/35'"),
        ("C30/37", "LC30/33", "lightweight concrete are not covered"),
        ("C30/37", "C30", "class is 'C30'"),
        ('class = "C30/37"', "strength = 100", "covers f_ck from 12 to 90 MPa"),
        ('class = "C30/37"', "strength = 30\nunit_weight = 19", "lightweight"),
        ("B500B", "B700", "grade is 'B700'"),
        ("B500B", "SD345", "which EN 1992-1-1:2004 does not cover"),
        ("finishes = 1.5\nlive = 3", "imposed = 4.5", "give finishes and live"),
        ('"ec2"', '"ec2"\nvoid_shear_factor = 1.2', "above 0 and at most 1"),
        ('"ec2"', '"ec2"\nvoid_shear_factor = 0', "above 0 and at most 1"),
        ('"ec2"', '"ec2"\nvoid_shear_factor = nan', "void_shear_factor"),
        ('"ec2"', '"ec2"\npsi_2 = 30', "psi_2"),
        ('"ec2"', '"ec2"\ngamma_c = 0.67', "gamma_c"),
        ('"ec2"', '"ec2"\nexposure = "XF1"', "exposure"),
        ('"ec2"', '"ec2"\ncategory = "F"', "category"),
        ('"ec2"', '"aij"\nexposure = "XC1"', "unknown key 'exposure'"),
        ('"B500B"', '"B500B"\ntop_x = "16"', 'as "16@150"'),
        ('"B500B"', '"B500B"\ntop_x = "150@16"', "the diameter must be from 4 to 60 mm"),
        ('"B500B"', '"B500B"\ntop_x = "32@150"\ncover = 15', "has no cover"),
        ("x = 0\n", "x = 4500\n", "off the slab"),
        ("[[column]]", "[[opening]]\nx = [500, 900]\n[[column]]", "openings are not covered"),
        ("[[column]]", "[prestress]\nforce = 500\n[[column]]", "prestress is not covered"),
    ],
)
def test_an_error_names_its_cause(design, old, new, message):
    run = design(old, new)
    assert (run.status, run.out) == (2, "")
    assert message in run.err


@pytest.mark.slow
def test_the_title_block_takes_a_date_and_a_number(design, tmp_path):
    assert design('"ec2"', '"EC2"\njob = 1042\ndate = 2026-03-01\nauthor = "<A&B>"', "--report", "r.html").status == 0
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert all(f"<br>{text}</td>" in page for text in ("1042", "2026-03-01", "&lt;A&amp;B&gt;"))


def test_values_may_have_their_units(design):
    run = design('"ec2"', '"ec2"\nhumidity = "65 %"\nfinal_age = "10 year"\nvoid_shear_factor = "55 %"', "--json")
    values = run.json["code"]["parameters"]
    assert [values[key] for key in ("humidity", "final_age", "void_shear_factor")] == pytest.approx([65, 3652.5, 0.55])


def test_a_check_that_was_not_made_is_no_pass(design):
    run = design(
        "size = 600",
        "size = 600\n[[column]]\nx = 4000\ny = 0\nsize = 600\n[[column]]\nx = 1200\ny = 4000\nsize = 600",
        "--json",
        "--strict",
    )
    data = run.json
    assert (run.status, data["passes"], data["code"]["passes"]) == (1, None, None)
    assert all(check["utilisation"] <= 1 for check in data["code"]["checks"].values())
    assert data["code"]["checks"]["punching"]["passes"] is None
    assert "give beta_interior" in data["not_established"][0]


EDGE = {"edges": Supports("symmetry", x_min="free"), "span_x": 2500, "span_y": 2500}


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        (EDGE | {"column": (Column(250, 0, diameter=500),)}, "round and stands at a free edge"),
        (EDGE | {"column": (Column(250, 0, 500),), "code": AIJ(), "bars": Bars()}, "edge or corner column"),
        ({"column": (Column(600, 0, 500),), "code": Eurocode2(beta_interior=1.3)}, "perimeters overlap"),
    ],
)
def test_punching_that_has_no_rule_is_not_made(changes, reason):
    answer = by_code(replace(BAY, **changes))
    assert reason in answer.skipped["punching"]
    assert "punching" not in answer.checks
    assert answer.passes is not True
