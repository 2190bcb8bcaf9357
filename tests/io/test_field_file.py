"""`--field` and `write_field`: what is read back from the file is the solution."""

import math

import meshio
import numpy as np
import pytest

from bemvoid import Cell, Circle, InputError, Outline, Section, solve_cell, solve_section
from bemvoid.core.forces import PlateForces
from bemvoid.io import read_strip, write_field
from bemvoid.strip import solve_strip
from tests.interactive.samples import sample

CELL = ("cell", "--thickness", 250, "--pitch", 300, "--diameter", 150)
STRIP = """
[strip]
thickness = 200
count = 3
[void]
diameter = 120
pitch = 200
[concrete]
modulus = 30000
[ends]
left = "clamped"
"""


def integrals(mesh, values):
    corners = mesh.points[mesh.cells[0].data]
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1) / 2
    return areas @ np.broadcast_to(values, len(mesh.points))[mesh.cells[0].data].mean(axis=1)


def test_a_cells_field_carries_the_users_forces(bemvoid):
    run = bemvoid(*CELL, "--forces", "M_x=20, q_x=50 kN/m", "--modulus", 25000, "--field", "cell.vtu")
    assert "cell.vtu holds the cell under the given forces" in run.out
    mesh = meshio.read("cell.vtu")
    xx, _, _, _, _, xz = mesh.point_data["stress"].T
    assert integrals(mesh, 1) == pytest.approx(300 * 250 - math.pi * 75**2, rel=1e-3)
    assert integrals(mesh, -xx * mesh.points[:, 2]) / 300 == pytest.approx(20e3, rel=2e-3)
    assert abs(integrals(mesh, xz)) / 300 == pytest.approx(50, rel=2e-3)
    assert all(np.isfinite(values).all() for values in mesh.point_data.values())


def test_with_no_forces_a_cell_is_written_under_bending_and_under_shear(tmp_path):
    result = solve_cell(Cell(250, 300, Circle(150)))
    assert "displacement times the modulus" in write_field(result, tmp_path / "cell.vtu")
    mesh = meshio.read(tmp_path / "cell.vtu")
    on_void = np.hypot(*mesh.points[:, 1:].T) < 75.001
    for end, peak in (("", result.void_peak_bending), ("_shear", result.void_peak_shear)):
        assert mesh.point_data[f"principal_stress_1{end}"][on_void].max() == pytest.approx(peak, rel=2e-3)


def test_a_closed_voids_surface_is_closed_and_free_of_traction(tmp_path):
    write_field(sample("closed result"), tmp_path / "void.vtu", PlateForces(m_y=2e4), modulus=25e3)
    mesh = meshio.read(tmp_path / "void.vtu")
    assert np.linalg.det(mesh.points[mesh.cells[0].data]).sum() / 6 == pytest.approx(math.pi * 225**3 / 6, rel=0.02)
    tension, ways = mesh.point_data["principal_stress_1"], mesh.point_data["principal_direction_1"]
    assert np.abs((ways * mesh.points / 112.5).sum(axis=1)[tension > 0.5 * tension.max()]).max() < 0.02
    assert np.isfinite(mesh.point_data["displacement"]).all()


def test_a_sections_field_carries_its_torque_and_has_no_number_at_a_notch(tmp_path):
    write_field(solve_section(Section(Outline.circle(200))), tmp_path / "bar.vtu", torque=5e6)
    mesh = meshio.read(tmp_path / "bar.vtu")
    (_, y, z), (*_, xy, _, xz) = mesh.points.T, mesh.point_data["stress"].T
    assert integrals(mesh, y * xz - z * xy) == pytest.approx(5e6, rel=2e-3)
    write_field(solve_section(Section([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)]), 1e-3), tmp_path / "angle.vtu")
    mesh = meshio.read(tmp_path / "angle.vtu")
    assert mesh.points[np.isnan(mesh.point_data["principal_stress_1_shear"])].tolist() == [[0, 1, 1]]


def test_a_strips_field_and_json_are_pythons(bemvoid, tmp_path):
    (tmp_path / "strip.toml").write_text(STRIP)
    result = solve_strip(read_strip("strip.toml"))
    assert bemvoid("strip", "strip.toml", "--field", "strip.vtu", "--json").json == result.to_dict()
    assert meshio.read("strip.vtu").point_data["displacement"][:, 2].min() == pytest.approx(-result.deflection, 1e-3)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--field", "cell.vtk"), "'.vtu'"),
        (("--field", "missing/cell.vtu"), "make its folder first"),
        (("--forces", "m_y=20"), "give --plot FILE or --field"),
        (("--forces", "my=20"), "did you mean 'm_y'"),
        (("--forces", "m_y=20,m_y=30"), "given twice"),
        (("--forces", "q_y=20 MPa"), "a force per width"),
    ],
)
def test_bad_flags(bemvoid, flags, message):
    run = bemvoid(*CELL, *flags)
    assert run.status == 2
    assert message in run.err


def test_forces_need_a_cell_in_mm(bemvoid):
    run = bemvoid(
        "cell", "--thickness", 0.25, "--pitch", 0.3, "--diameter", 0.15, "--forces", "m_y=20", "--field", "a.vtu"
    )
    assert run.status == 2
    assert "thickness" in run.err
    with pytest.warns(UserWarning, match="the thickness is 0.25.*Check its unit"):
        write_field(solve_cell(Cell(0.25, 0.3, Circle(0.15))), "a.vtu", PlateForces(m_y=2e4))


def test_loads_of_the_wrong_kind_are_refused(tmp_path):
    with pytest.raises(InputError, match="a cell takes forces"):
        write_field(sample("cell result"), tmp_path / "cell.vtu", torque=1e6)
    with pytest.raises(InputError, match="one PlateForces"):
        write_field(sample("cell result"), tmp_path / "cell.vtu", PlateForces(m_y=[1, 2]))


@pytest.mark.peers
@pytest.mark.parametrize("name", ["cell result", "closed result", "section result", "strip result"])
def test_vtk_reads_the_file_and_finds_the_same_principal_stresses(name, tmp_path):
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkFiltersTensor import vtkTensorPrincipalInvariants
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

    write_field(sample(name), tmp_path / "field.vtu")
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(tmp_path / "field.vtu"))
    reader.Update()
    grid = reader.GetOutput()
    assert grid.GetNumberOfCells() > grid.GetNumberOfPoints() > 100
    grid.GetPointData().SetActiveTensors("stress")
    theirs = vtkTensorPrincipalInvariants()
    theirs.SetInputData(grid)
    theirs.GetPointDataArraySelection().EnableArray("stress")
    theirs.Update()

    def array(name):
        return vtk_to_numpy(theirs.GetOutput().GetPointData().GetArray(name))

    assert array("displacement").shape == (grid.GetNumberOfPoints(), 3)
    for rank in (1, 2, 3):
        assert array(f"principal_stress_{rank}") == pytest.approx(array(f"stress - Sigma {rank}"), abs=1e-9)
    is_distinct = array("principal_stress_1") - array("principal_stress_2") > 1e-3 * array("principal_stress_1").max()
    cosines = (array("principal_direction_1") * array("stress - Sigma 1 (Vector)")).sum(axis=1)
    assert np.abs(cosines[is_distinct]) == pytest.approx(1)
