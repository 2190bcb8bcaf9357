"""A floor's forces under a design code, and on columns."""

import functools
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from bemvoid import Concrete, InputError, Load, Slab, Voids, check_floor, design_slab
from bemvoid.codes import AIJ, Bars, Eurocode2
from bemvoid.design import ConvergedChecks, FloorForces, Supports
from bemvoid.design.panel.methods import ConvergedMethod
from bemvoid.io import read_columns, read_forces
from bemvoid.slab import Column, SolidZone
from tests.design.floors import FORCES, SLAB, in_turned_axes, panel, save, scaled

LOAD = Load(finishes=1.2e-3, live=1.8e-3)
PANEL = Slab(6000, 7200, 300, Voids(300, 180), Concrete(24), LOAD, edges=Supports("simple"), code=Eurocode2())
#: Its own weight is 25 kN/m³ × 0.3 m × (1 − π 0.6²/4).
PERMANENT = 5.3794 + 1.2
#: A quarter of an inner bay of 6.6 m. Its column carries that whole bay.
BAY = replace(PANEL, span_x=3300, span_y=3300, void=None, edges=Supports("symmetry"), column=(Column(0, 0, 500),))
BAY_FORCE = (25 * 0.3 + 3) * 6.6**2 * 1000


def forces_of(*tables):
    columns = {
        name: np.concatenate([np.broadcast_to(each[name], each["x"].shape) for each in tables]) for name in tables[0]
    }
    return FloorForces(**columns | {name: 1000 * columns[name] for name in FORCES[:3]})


@functools.cache
def solved(slab):
    return ConvergedMethod(ConvergedChecks.of(slab)).forces(slab)


def table_of(slab, step=150):
    """At the nodes of a mesh, from the plate of `design_slab`."""
    x, y = np.ix_(*(np.linspace(0, span, round(span / step) + 1) for span in slab.spans))
    at = solved(slab).solution.at(x, y)
    forces = {name: getattr(at.forces, name).ravel() / (1000 if name[0] == "m" else 1) for name in FORCES}
    return {"x": at.x.ravel(), "y": at.y.ravel(), **forces}


@pytest.mark.parametrize("code", [AIJ(), Eurocode2()], ids=["aij", "ec2"])
def test_the_code_gives_the_verdict_that_design_gives(code):
    slab = replace(PANEL, code=code)
    design, at = design_slab(slab), solved(slab).points
    checked = check_floor(slab, FloorForces(at.x, at.y, **{name: getattr(at.forces, name) for name in FORCES}))
    expected = {name: each for name, each in design.code.utilisations.items() if name != "deflection"}
    assert checked.code.utilisations == pytest.approx(expected, rel=1e-3)
    assert (checked.passes, checked.code.bars.layers) == (design.passes, design.code.bars.layers)
    assert np.nanmax(checked.utilisation) == pytest.approx(
        max(checked.code.utilisations[name] for name in checked.governing[0])
    )
    assert "deflection" in checked.to_dict()["code"]["not_checked"]


def design_shear(*tables, **options):
    return check_floor(PANEL, forces_of(*tables), **options).code.checks["shear"].shown[0]


def test_service_forces_are_factored_once():
    unit = panel(1.0)
    ultimate, expected = scaled(unit, 1.35 * PERMANENT + 1.5 * 1.8), unit["q_y"].max() * (1.35 * PERMANENT + 1.5 * 1.8)
    actions = {"case": "G"} | scaled(unit, PERMANENT), {"case": "Q"} | scaled(unit, 1.8)
    found = [
        design_shear(scaled(unit, PERMANENT + 1.8)),
        design_shear({"case": "ULS 1"} | ultimate),
        design_shear({"case": "CO7"} | ultimate, ultimate=["CO7"]),
        design_shear(*actions, combine={"G": 1, "Q": 1}),
        design_shear(*actions, combine={"strength": {"G": 1.35, "Q": 1.5}}),
    ]
    assert found == pytest.approx([expected] * 5, rel=1e-3)


def test_load_beyond_the_slab_files_takes_the_larger_factor():
    expected = panel(1.35 * PERMANENT + 1.5 * (20 - PERMANENT))["q_y"].max()
    assert design_shear(panel(20)) == pytest.approx(expected, rel=2e-3)


def test_bars_that_were_chosen_for_part_of_the_load_do_not_pass():
    slab, unit = replace(PANEL, span_x=8000, span_y=8000, void=None), panel(1.0, spans=(8000, 8000))
    parts = check_floor(slab, forces_of({"case": "G"} | scaled(unit, 7.5), {"case": "Q"} | scaled(unit, 3)))
    light = check_floor(slab, forces_of(scaled(unit, 7.5)))
    assert (parts.passes, light.passes, check_floor(slab, forces_of(scaled(unit, 10.5))).passes) == (None, None, True)


def test_given_bars_can_fail():
    checked = check_floor(replace(PANEL, bars=Bars(bottom_y="8@300")), forces_of(panel(8.4)))
    assert (checked.passes, checked.fails_if_solid.any()) == (False, True)
    assert checked.headline.startswith("FAILS EN 1992-1-1:2004 on bending")


@pytest.mark.parametrize("step", [100, 275, 550])
def test_a_columns_reaction_is_the_load_on_its_bay(step):
    checked = check_floor(BAY, forces_of(table_of(BAY, step)))
    assert checked.reactions[""] == pytest.approx([BAY_FORCE], rel=0.03)
    assert (checked.passes, checked.columns()["checked_as"][0]) == (True, "left out")


def test_punching_and_the_mean_moment_over_a_column_are_designs():
    ours, theirs = check_floor(BAY, forces_of(table_of(BAY, 125))).code, design_slab(BAY).code
    assert ours.checks["punching"].shown[0] == pytest.approx(theirs.checks["punching"].shown[0], rel=0.02)
    assert ours.layers["top_x"].shown[0] == pytest.approx(theirs.layers["top_x"].shown[0], rel=0.03)


def test_voids_round_a_column_fail_until_the_zone_that_is_asked_for_is_solid():
    slab = replace(BAY, void=PANEL.void, code=Eurocode2(void_shear_factor=0.8))
    first = check_floor(slab, forces_of(table_of(slab)))
    assert (first.passes, first.fails_if_solid.any()) == (False, False)
    slab = replace(slab, solid=(SolidZone(*first.code.zones[0]),))
    assert check_floor(slab, forces_of(table_of(slab))).passes is True


def without(table, x, y):
    kept = ~((x[0] < table["x"]) & (table["x"] < x[1]) & (y[0] < table["y"]) & (table["y"] < y[1]))
    return {name: values[kept] for name, values in table.items()}


@pytest.mark.parametrize(
    ("slab", "change", "reason"),
    [
        (BAY, lambda table: without(table, (700, 1500), (100, 900)), "an opening"),
        (BAY, lambda table: table_of(BAY, 1100), "mesh finer"),
        (BAY, lambda table: in_turned_axes(table, 90), "global axes"),
        (BAY, lambda table: scaled(table, -1), "holds the slab down"),
        (BAY, lambda table: table | {"x": table["x"] + 5000}, "--column-table"),
        (replace(BAY, code=None, concrete=Concrete(60)), dict, r"Add a [code]"),
    ],
)
def test_punching_that_cannot_be_checked_never_passes(slab, change, reason):
    checked = check_floor(slab, forces_of(change(table_of(BAY))))
    assert checked.passes is not True
    assert reason in " ".join(
        (*checked.verdict.not_established, *checked.warnings, *(checked.code.skipped.values() if checked.code else ()))
    )


def test_columns_from_a_table_in_other_coordinates(bemvoid):
    """The four quarters round a column, 20 m from the origin."""
    quarter = table_of(BAY)
    mirrored = [
        quarter
        | {
            "x": 20_000 + a * quarter["x"],
            "y": b * quarter["y"],
            "m_xy": a * b * quarter["m_xy"],
            "q_x": a * quarter["q_x"],
            "q_y": b * quarter["q_y"],
        }
        for a in (1, -1)
        for b in (1, -1)
    ]
    save("forces.csv", *mirrored)
    Path("columns.csv").write_text("name,X (m),Y (m),size (mm)\nC1,20,0,500\n")
    text = (
        SLAB.read_text()
        .replace("imposed = 3.0", "finishes = 1.2\nlive = 1.8")
        .replace("[void]\ndiameter = 180\npitch = 300\n", "")
    )
    Path("slab.toml").write_text(text + '[code]\nname = "ec2"\n')
    command = "check", "slab.toml", "forces.csv", "--column-table", "columns.csv", "--strict"
    run, data = bemvoid(*command, "--out", "out.csv"), bemvoid(*command, "--json").json
    assert (run.status, run.err, run.out[:6]) == (0, "", "PASSES")
    assert data["columns"][0]["force_kn"][""] == pytest.approx(BAY_FORCE / 1000, rel=0.02)
    assert (data["code"]["columns"][0]["position"], data["rows_left_out"]) == ("interior", 16)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y,size\n900,900,0.4\n", "line 2: a column of 0.4 mm"),
        ("x,y\n900,900\n", "size_x or diameter"),
        ("x,y,size,diameter\n900,900,400,400\n", "either"),
        ("x,y,size\n90000,0,400\n", "off the floor"),
    ],
)
def test_bad_columns(tmp_path, text, message):
    (path := tmp_path / "columns.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        check_floor(BAY, forces_of(table_of(BAY)), columns=read_columns(path))


def test_an_envelope_cannot_give_a_reaction(tmp_path):
    with pytest.warns(UserWarning, match="envelope"):
        forces = read_forces(
            save(tmp_path / "forces.csv", *({"StepType": step} | table_of(BAY) for step in ("Max", "Min")))
        )
    with pytest.raises(InputError, match="not an envelope"):
        check_floor(BAY, forces)
