import csv
from pathlib import Path

import openpyxl
import pytest

from tests.design.floors import SLAB

OURS = "x,y,m_x,m_y,m_xy,q_x,q_y,n_x\n1000,500,12,-30,4,20,15,0\n2000,1500,8,6,-2,-5,3,100\n"
CSI = """TABLE:  Element Forces - Area Shells
Area,Joint,OutputCase,F11,F22,F12,FMax,M11,M22,M12,MMax,MAngle,V13,V23,VMax
Text,Text,Text,N/mm,N/mm,N/mm,N/mm,N-mm/mm,N-mm/mm,N-mm/mm,N-mm/mm,Degrees,N/mm,N/mm,N/mm
1,7,SLS,0,0,0,0,12000,-30000,4000,12378,5.4,-20,-15,25
1,8,SLS,100,0,0,100,8000,6000,-2000,9236,-31.7,5,-3,5.8
"""
JOINTS = """TABLE:  Joint Coordinates
Joint,CoordSys,XorR,Y,Z,GlobalX,GlobalY,GlobalZ
Text,Text,m,m,m,m,m,m
8,GRID,0,0,3,2,1.5,3
7,GRID,-1,-1,3,1,0.5,3
"""
MIDAS = """Elem,Load,Node,Fxx (kN/m),Angle,Mxx (kN*m/m),Myy (kN*m/m),Mxy (kN*m/m),Angle ([deg]),Vxx (kN/m),Vyy (kN/m)
1,SLS,7,0,0,12,-30,4,5.4,-20,-15
1,SLS,8,100,0,8,6,-2,-31.7,5,-3
"""
RFEM = """Surface;Grid;Grid Point Coordinates [m];;;Moments [kNm/m];;;Shear Forces [kN/m];;Axial Forces [kN/m];;
No.;Point;X;Y;Z;mx;my;mxy;vx;vy;nx;ny;nxy
1;1;1,000;0,500;0,000;12,00;-30,00;4,00;20,00;15,00;0,00;0,00;0,00
;2;2,000;1,500;0,000;8,00;6,00;-2,00;-5,00;3,00;100,00;0,00;0,00
"""
OTHER = "X,Y,My,Mx,SM3,SF4,SF5,SF1\n1,0.5,-12,30,4,20,15,0\n2,1.5,-8,-6,-2,-5,3,100\n"
MAPPING = ("--columns", "m_x=My,m_y=Mx,m_xy=-SM3,q_x=SF4,q_y=SF5,n_x=SF1")
CASES = "case,x,y,m_x,m_y,m_xy,q_x,q_y,peak,tag\nD,1000,500,0,0,0,0,12,1,a\nL,1000,500,0,0,0,0,16,2,a\n"


@pytest.fixture
def check(bemvoid):
    Path("slab.toml").write_text(SLAB.read_text())
    Path("joints.csv").write_text(JOINTS)

    def run(table, *flags):
        Path("forces.csv").write_text(table, encoding="utf-8")
        return bemvoid("check", "slab.toml", "forces.csv", *flags)

    return run


def results(name="results.csv"):
    return list(csv.DictReader(Path(name).read_text(encoding="utf-8-sig").splitlines()))


def test_the_example_runs_and_says_what_it_checked(bemvoid, check):
    run = check(bemvoid("example", "check").out, "--out", "results.csv", "--plot", "plan.png")
    assert (run.status, run.err, run.out.isascii()) == (0, "", True)
    for words in ("Converged", "thickness 300, pitch 300, circle", "MPa, by the AIJ", "must be solid in"):
        assert words in run.out
    assert "Warning" not in run.out
    assert Path("plan.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("table", "flags"),
    [
        (CSI, ("--nodes", "joints.csv")),
        (MIDAS, ("--nodes", "joints.csv")),
        (RFEM, ()),
        (OTHER, (*MAPPING, "--signs", "hogging", "--units", "kN,m")),
        (OURS.replace("1000,500,12", "1 m,50 cm,12000 N m/m"), ()),
    ],
    ids=["csi", "midas", "rfem", "mapped", "units in entries"],
)
def test_each_programs_table_gives_what_ours_does(check, table, flags):
    ours, run = check(OURS, "--json", "--voids-along", 30).json, check(table, "--json", "--voids-along", 30, *flags)
    assert (run.status, run.err) == (0, "")
    for key in ("utilisation", "bar_areas_mm2_per_m", "tension_mpa", "rows"):
        assert run.json[key] == pytest.approx(ours[key], rel=1e-3)
    assert [run.json["governing"]["shear_along"][key] for key in ("x_mm", "y_mm")] == [1000, 500]


def test_results_can_be_checked_again_as_they_are(check):
    check(CSI, "--nodes", "joints.csv", "--out", "first.csv")
    check(Path("first.csv").read_text(), "--nodes", "joints.csv", "--out", "results.csv")
    places = {"x (mm)": "1000", "y (mm)": "500"}
    assert results()[0] == results("first.csv")[0] | places
    assert {name: float(results("first.csv")[0][name]) for name in places} == {"x (mm)": 1000, "y (mm)": 500}
    assert results()[0]["V13 (N/mm)"] == "-20"


def test_a_bad_row_does_not_stop_the_others_or_pass(check):
    rows = "1000,500,0,0,0,0,1,0\n1000,500,x,0,0,0,1,0\n1000,500,0,0,0,,1,0\n,500,0,0,0,0,1,\n1000,500,1,5,0,0,0,1,0\n"
    run = check(OURS.partition("\n")[0] + "\n" + rows, "--out", "results.csv", "--json")
    assert (run.status, run.json["passes"], run.json["rows"], run.json["bad_rows"]) == (2, None, 5, 4)
    assert "line 3: m_x: 'x' is not a number" in run.err
    assert [(row["verdict"], bool(row["utilisation"]), bool(row["error"])) for row in results()] == [
        ("passes", True, False),
        *[("", False, True)] * 4,
    ]


def test_labels_stay_text(check):
    table = "label,case,x,y,m_x,m_y,m_xy,q_x,q_y\n=1+1,@常時,1000,500,0,0,0,0,1\n007,@常時,2000,500,0,0,0,0,1\n"
    assert check(table, "--out", "results.csv").out.isascii()
    assert [(row["label"], row["case"]) for row in results()] == [("'=1+1", "'@常時"), ("007", "'@常時")]
    check(table, "--out", "results.xlsx")
    first = openpyxl.load_workbook("results.xlsx").active[2]
    assert [(cell.value, cell.data_type) for cell in first[:3]] == [("=1+1", "s"), ("@常時", "s"), (1000, "n")]


def test_cases_that_pass_apart_fail_together(check):
    apart, one = check(CASES, "--json", "--strict"), check(CASES, "--case", "D", "--json")
    assert (apart.status, apart.json["passes"], len(apart.json["warnings"]), one.json["rows"]) == (1, None, 1, 1)
    assert check(CASES, "--each", "--strict").status == 0
    together = check(CASES, "--combine", "D,L=1.5", "--json", "--strict", "--out", "results.csv")
    assert together.json["utilisation"]["shear_across"] == pytest.approx(3 * one.json["utilisation"]["shear_across"])
    assert together.status == 1
    assert [[row[name] for name in ("case", "q_y", "peak", "tag")] for row in results()] == [
        ["D + 1.5 L", "36", "", "a"]
    ]


@pytest.mark.parametrize("row", [",2000,500,0,0,0,0,90,1,a", "D,2000,500,0,0,0,0,90,5,1,a"], ids=["blank", "overlong"])
def test_a_row_whose_case_is_unknown_is_never_quietly_left_out(check, row):
    data = check(CASES + row, "--case", "D", "--json").json
    assert (data["rows"], bool(data["passes"])) == (2, False)
    assert "load case of line 4 is not known" in check(CASES + row, "--combine", "D,L").err


def test_a_column_that_may_hold_a_membrane_force_is_not_ignored_in_silence(check):
    assert "the column 'N11' is not read" in check(OURS.replace("n_x", "N11")).err


def test_an_envelope_is_flagged(check):
    assert "envelope" in check(CASES.replace("L,", "ENV(max),")).err


def test_our_headings_keep_our_units_under_other_signs_and_a_row_may_turn_its_voids(check):
    hogging = "x,y,m_x,m_y,m_xy,q_x,q_y,n_x,void_angle (degrees)\n1000,500,-12,30,-4,-20,-15,0,30\n"
    expected = check(OURS.rpartition("2000")[0], "--voids-along", 30, "--json").json["utilisation"]
    assert check(hogging, "--signs", "hogging", "--json").json["utilisation"] == pytest.approx(expected, rel=1e-3)


def test_rows_are_solid_by_a_column_or_a_rectangle(check):
    table = "x,y,m_x,m_y,m_xy,q_x,q_y,solid\n1000,500,0,0,0,0,60,Yes\n2000,500,0,0,0,0,60,\n3000,500,0,0,0,0,60,0\n"
    check(table, "--solid", "1.5m:2.5m,0:1000", "--out", "results.csv")
    assert [row["verdict"] for row in results()] == ["passes", "passes", "must be solid"]


@pytest.mark.parametrize(
    ("table", "flags", "message"),
    [
        (OURS.replace("m_xy", "twist"), (), "no m_xy is given"),
        (OURS.replace("x,y,", "x,north,", 1), (), "no y is given"),
        (OURS.replace("q_x,q_y", "Vx,Vy"), (), "signs of"),
        (OTHER, (*MAPPING, "--units", "kN,m"), "--signs hogging"),
        (OTHER, (*MAPPING, "--signs", "hogging"), "is not stated"),
        (OURS, ("--columns", "n_y=SF2"), "no column has it"),
        (OURS, ("--columns", "mz=SF2"), "use one of: m_x"),
        (OURS.replace("12,-30,4", "12000,-30000,4000").replace("8,6,-2", "8000,6000,-2000"), (), "N m/m"),
        (OURS.replace("1000,500", "1,0.5").replace("2000,1500", "2,1.5"), (), "metres"),
        (OURS.replace("m_x,", "m_x (kN/m),"), (), "a moment per width"),
        (OURS, ("--units", "m,kN"), "a force"),
        (OURS, ("--voids-along", "z"), "--voids-along"),
        (OURS, ("--solid", "1:3,0:2"), "no row lies within"),
        (OURS, ("--case", "D"), "no column names the load cases"),
        (CASES, ("--combine", "D,LL"), "did you mean 'L'"),
        (CSI, ("--plot", "plan.png"), "no plan"),
        (OURS, ("--nodes", "joints.csv"), "no column names the nodes"),
        (OURS, ("--out", "forces.csv"), "an input of this command"),
        ("x,y,m_x,m_y,m_xy,q_x,q_y\n1000,500,0,0,0,0,inf\n", (), "no row can be checked"),
    ],
)
def test_bad_input(check, table, flags, message):
    run = check(table, *flags)
    assert (run.status, run.out) == (2, "")
    assert message in run.err
