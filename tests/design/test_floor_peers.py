"""Round trips through Pynite and OpenSeesPy, whose tables owe nothing to our reader's assumptions."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from bemvoid import Concrete, Load, Slab, Voids, check_floor, design_slab
from bemvoid.codes import Bars, Eurocode2
from bemvoid.design import ConvergedChecks, Supports
from bemvoid.io import read_forces, read_slab
from bemvoid.slab import Column
from tests.design.floors import SLAB, panel, save
from tests.peers import opensees_floor

pytestmark = pytest.mark.peers

#: A simply supported square of 6 m under 10 kN/m². Its shear across the voids fails.
SQUARE = panel(10, 25, (6000, 6000))
LINES = [250, 8650, 17_050, 25_450]
FLAT_SLAB = Slab(
    25_700,
    25_700,
    340,
    Voids(250, 200, "sphere"),
    Concrete(30),
    Load(finishes=1.5e-3, live=3e-3),
    edges=Supports("free"),
    bars=Bars(punching_links=10),
    column=tuple(Column(x, y, 500, height=3500) for x, y in itertools.product(LINES, LINES)),
    code=Eurocode2(category="B", exposure="XC1", void_shear_factor=0.5),
)


@pytest.fixture
def check(tmp_path):
    def run(table, signs=None, slab=None, solid=(), **options):
        forces = read_forces(save(tmp_path / "forces.csv", table), units="N,mm", signs=signs)
        return check_floor(slab or read_slab(SLAB), forces.with_solid(solid), **options)

    return run


def pynite_square(count, first_corner=0):
    model, step = pytest.importorskip("Pynite").FEModel3D(), 6000 / count
    model.add_material("concrete", 22_000, 22_000 / 2.4, 0.2, 0)
    for i, j in np.ndindex(count + 1, count + 1):
        model.add_node(f"{i},{j}", i * step, j * step, 0)
        on_x, on_y = i in (0, count), j in (0, count)
        model.def_support(f"{i},{j}", True, True, on_x or on_y, on_x, on_y, True)
    for i, j in np.ndindex(count, count):
        corners = np.roll([f"{i},{j}", f"{i + 1},{j}", f"{i + 1},{j + 1}", f"{i},{j + 1}"], -first_corner).tolist()
        model.add_quad(f"Q{i}_{j}", *corners, 300, "concrete")
        model.add_quad_surface_pressure(f"Q{i}_{j}", -0.01)
    model.add_load_combo("Combo 1", {"Case 1": 1})
    model.analyze_linear(check_stability=False)
    forces = [[*quad.moment(0, 0).ravel(), *quad.shear(0, 0).ravel()] for quad in model.quads.values()]
    x, y = (np.indices((count, count)).reshape(2, -1) + 0.5) * step
    return {"Quad": np.array(list(model.quads)), "x": x, "y": y} | dict(
        zip(("Mx", "My", "Mxy", "Qx", "Qy"), np.transpose(forces), strict=True)
    )


def opensees_square(count, first_corner=0):
    lines, ones = np.linspace(0, 6000, count + 1), np.ones((count, count))
    return opensees_floor.solve(
        x=lines, y=lines, thickness=300, modulus=22_000, shares=ones, loads=0.01 * ones, first_corner=first_corner
    )[0]


def test_opensees_is_read_with_its_own_signs(check):
    checked = check(opensees_square(24))
    assert (checked.passes, checked.warnings) == (False, ())
    assert checked.largest["shear_across"] == pytest.approx(1.13, abs=0.01)
    assert checked.loads[""] == pytest.approx(0.01, rel=0.03)
    assert_signs_agree_with_navier(checked.forces)


def test_pynites_low_shears_at_element_centres_do_not_pass(check):
    table = pynite_square(16)
    checked = check(table, "pynite")
    assert (checked.passes, checked.largest["shear_across"]) == (None, pytest.approx(0.95, abs=0.01))
    assert_signs_agree_with_navier(checked.forces)
    true = SQUARE["q_y"].max() / np.abs(checked.forces.q_y).max() * checked.largest["shear_across"]
    assert check(table, "pynite", shears="equilibrium").largest["shear_across"] == pytest.approx(true, rel=0.1)
    assert check(table).forces.m_x == pytest.approx(checked.forces.m_x)


def assert_signs_agree_with_navier(forces):
    nearest = np.hypot(forces.x[:, None] - SQUARE["x"], forces.y[:, None] - SQUARE["y"]).argmin(axis=1)
    for name in ("m_x", "m_y", "m_xy", "q_x", "q_y"):
        assert np.corrcoef(getattr(forces, name), SQUARE[name][nearest])[0, 1] > 0.95, name


@pytest.mark.parametrize(("square", "signs"), [(opensees_square, None), (pynite_square, "pynite")])
def test_elements_that_are_numbered_from_another_corner_are_noticed(check, square, signs):
    plain, turned = (check(square(10, corner), signs, axes="global") for corner in (0, 1))
    assert "turned by 90 degrees" in turned.warnings[0]
    assert turned.utilisation.reshape(100, -1).max(axis=1) == pytest.approx(
        plain.utilisation.reshape(100, -1).max(axis=1), rel=0.02
    )


def flat_slab_in_opensees(zones, size=420):
    """The voided parts take the cell's stiffness in bending, and their own weight."""
    slab, checks = FLAT_SLAB, ConvergedChecks.of(FLAT_SLAB)
    breaks = sorted({*(line + side for line in LINES for side in (-250, 0, 250)), *np.ravel(zones).tolist()})
    lines = np.unique(
        np.concatenate([np.linspace(a, b, int(np.ceil((b - a) / size)) + 1) for a, b in itertools.pairwise(breaks)])
    )
    x, y = np.ix_(*[(lines[1:] + lines[:-1]) / 2] * 2)
    solid = sum((((a < x) & (x < b) & (c < y) & (y < d)) for (a, b), (c, d) in zones), 0 * x * y) > 0
    shares = np.where(solid, 1, checks.stiffness.d11 / checks.solid_stiffness.d11)
    loads = np.where(solid, slab.total_load(0), slab.total_load(slab.void_fraction))
    columns = [(each.x, each.y, 500, 3500) for each in slab.column]
    return opensees_floor.solve(
        x=lines, y=lines, thickness=340, modulus=slab.modulus, shares=shares, loads=loads, columns=columns
    )


def test_a_flat_slab_passes_with_designs_reactions(check):
    design = design_slab(FLAT_SLAB)
    zones = [(zone.x, zone.y) for zone in design.column_zones]
    table, reactions = flat_slab_in_opensees(zones)
    checked = check(table, slab=FLAT_SLAB, solid=zones)
    assert (design.passes, checked.passes, checked.warnings) == (True, True, ())
    assert checked.reactions[""] == pytest.approx(reactions, rel=0.02)
    assert [each.force for each in design.converged.response.columns] == pytest.approx(reactions, rel=0.03)


def test_the_round_trip_of_a_flat_slab_ends(check):
    """Each round makes solid what the last check asked for. The columns are the floor's own, as from a table."""
    slab, zones, verdicts = replace(FLAT_SLAB, column=()), np.zeros((0, 2, 2)), []
    for _ in range(2):
        table = opensees_floor.at_centres(flat_slab_in_opensees(zones)[0])
        checked = check(table, slab=slab, solid=zones, columns=FLAT_SLAB.column)
        zones = np.clip(checked.code.zones, 0, 25_700)
        verdicts.append(checked.passes)
    assert verdicts == [False, True]
