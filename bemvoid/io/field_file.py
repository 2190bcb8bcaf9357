"""Displacement and stress as a VTU file, which ParaView and other VTK programs read. x runs along the voids."""

import math
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import meshio
import numpy as np

from bemvoid.cell import CellResult
from bemvoid.cell.closed_plots import facets_of, require_one_load
from bemvoid.core.arrays import Floats, Ints, Values
from bemvoid.core.errors import InputError, require_choice, require_positive, shown
from bemvoid.core.files import PathLike, require_writable, write_whole
from bemvoid.core.forces import PlateForces
from bemvoid.core.quantities import KN, M
from bemvoid.geometry import Outline
from bemvoid.plotting.outlines import loop_of
from bemvoid.plotting.shading import mesh_over, points_of
from bemvoid.section import SectionResult
from bemvoid.strip import StripResult

#: About this many points of a grid cover the concrete, with no fewer than so many in its depth.
_GRID_POINTS, _LEAST_IN_DEPTH = 12_000, 12
#: The order of a symmetric tensor's components in VTK.
_COMPONENTS = ("xx", "yy", "zz", "xy", "yz", "xz")


class _Field(NamedTuple):
    """`loads` has rows of displacement and a stress, under the ending of their arrays' names."""

    points: Floats
    triangles: Ints
    loads: dict[str, tuple[Floats, object]]
    description: str


def write_field(
    result: CellResult | StripResult | SectionResult,
    path: PathLike,
    forces: PlateForces | None = None,
    *,
    torque: float = 0.0,
    shear_z: float = 0.0,
    modulus: float | None = None,
) -> str:
    """Write a result's displacement, stress and principal stresses with their directions, as `--field` does.

    The points cover the concrete's cross-section; for a closed void, the void's surface. A cell or a section that is
    given no load is written under two unit loads. The second is shear, and its arrays' names end in `_shear`.

    Args:
        result: From `solve_cell`, `solve_strip` or `solve_section`.
        path: A `.vtu` file.
        forces: For a cell: the plate forces at its centre, in N and mm.
        torque: For a section: N mm.
        shear_z: For a section: the vertical shear force, N.
        modulus: For a cell, Young's modulus; for a section, the shear modulus; MPa. By default 1, so that the file
            holds the displacement times the modulus.

    Returns:
        What the file holds, in words.
    """
    require_field_path(path)
    stiffness = 1.0 if modulus is None else require_positive("modulus", modulus, "MPa")
    if isinstance(result, CellResult) and not (torque or shear_z):
        field = _of_cell(result, forces, stiffness)
    elif isinstance(result, SectionResult) and forces is None:
        field = _of_section(result, torque, shear_z, stiffness)
    elif isinstance(result, StripResult) and forces is None and modulus is None and not (torque or shear_z):
        field = _of_strip(result)
    elif isinstance(result, CellResult | SectionResult | StripResult):
        raise InputError("a cell takes forces, a section takes torque and shear_z, and a strip has its own loads")
    else:
        raise InputError(f"result is {shown(result)}; it must be a solved cell, strip or section")
    arrays = {name + end: values for end, load in field.loads.items() for name, values in _arrays(*load).items()}
    points = np.pad(field.points, ((0, 0), (3 - field.points.shape[1], 0)))
    with tempfile.TemporaryDirectory() as folder:  # meshio writes only to a path
        scratch = Path(folder, "field.vtu")
        meshio.write(scratch, meshio.Mesh(points, [("triangle", field.triangles)], point_data=arrays))
        write_whole(path, scratch.read_bytes())
    unscaled = modulus is None and not isinstance(result, StripResult)
    return field.description + ". No modulus was given, so it holds the displacement times the modulus" * unscaled


def require_field_path(path: PathLike, *inputs: PathLike | None) -> None:
    """Refuse another ending, a path that cannot be written, and one of the `inputs`."""
    require_choice(f"the ending of {path}", Path(path).suffix.lower(), [".vtu"])
    require_writable(path, *inputs)


def _of_cell(result: CellResult, forces: PlateForces | None, modulus: float) -> _Field:
    cell, t = result.cell, result.cell.thickness
    if forces is not None:
        require_one_load(forces, cell)
    if cell.is_closed:
        points = result.void_stress().points
        triangles = facets_of(points)
    else:
        points, triangles = _mesh(Outline.rectangle(cell.pitch, t), cell.polylines)
    loads: dict[str, tuple[Any, ...]] = {"": (forces,)}
    words = "the given forces, in mm and MPa"
    if forces is None:
        loads = {"": (t**2 / 6, 0.0), "_shear": (0.0, t)}
        words = "hogging across the voids with 6 M_y/t^2 = 1; and, in the arrays named _shear, under Q_y/t = 1"
    fields: dict[str, tuple[Floats, object]] = {
        end: (
            result.displacement_at(points, *load, modulus=modulus, outside="nan"),
            result.void_stress(*load) if cell.is_closed else result.stress_at(points, *load, outside="nan"),
        )
        for end, load in loads.items()
    }
    place = "the void's surface" if cell.is_closed else "the cell"
    return _Field(points, triangles, fields, f"{place} under {words}")


def _of_section(result: SectionResult, torque: float, shear_z: float, modulus: float) -> _Field:
    section = result.section
    points, triangles = _mesh(section.outline, lambda step: [void.polyline(step) for void in section.voids])
    loads = {"": (torque, shear_z)}
    words = f"a torque of {torque / (KN * M):g} kN m with a shear force of {shear_z / KN:g} kN"
    if not (torque or shear_z):
        loads = {"": (KN * M, 0.0), "_shear": (0.0, KN)}
        words = "a torque of 1 kN m; and, in the arrays named _shear, under a shear force of 1 kN"
    fields: dict[str, tuple[Floats, object]] = {
        end: (
            np.outer(result.warping_at(points, *load, shear_modulus=modulus, outside="nan"), (1, 0, 0)),
            result.shear_stress(points, *load, outside="nan"),
        )
        for end, load in loads.items()
    }
    return _Field(points, triangles, fields, f"the section's warping and shear stress under {words}")


def _of_strip(result: StripResult) -> _Field:
    section = result.strip.section
    points, triangles = _mesh(section.outline, lambda step: [void.polyline(step) for void in section.voids])
    moved = np.pad(result.displacement_at(points, "nan"), ((0, 0), (1, 0)))
    return _Field(points, triangles, {"": (moved, result.stress_at(points, "nan"))}, "the strip, in mm and MPa")


def _mesh(outline: Outline, voids: Callable[[float], Sequence[Floats]]) -> tuple[Floats, Ints]:
    """`voids` gives their polylines for a step."""
    step = min(math.sqrt(outline.area / _GRID_POINTS), min(outline.width, outline.height) / _LEAST_IN_DEPTH)
    step = max(step, math.sqrt(outline.area / (40 * _GRID_POINTS)))
    mesh = mesh_over(loop_of(outline.polyline(step)), [loop_of(void) for void in voids(step)], step)
    used, triangles = np.unique(mesh.triangles, return_inverse=True)
    return points_of(mesh)[used], triangles.reshape(-1, 3)


def _arrays(displacement: Floats, stress: object) -> dict[str, Values]:
    """The components that a `stress` lacks are zero. Where it is not defined, neither is anything found from it."""
    rows = np.column_stack(np.broadcast_arrays(*(getattr(stress, name, 0.0) for name in _COMPONENTS)))
    is_defined = np.isfinite(rows).all(axis=1)
    rows[~is_defined] = np.nan
    values, directions = np.full((len(rows), 3), np.nan), np.full((len(rows), 3, 3), np.nan)
    values[is_defined], directions[is_defined] = np.linalg.eigh(rows[is_defined][:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]])
    return {
        "displacement": displacement,
        "stress": rows,
        **{f"principal_stress_{rank}": values[:, 3 - rank] for rank in (1, 2, 3)},
        **{f"principal_direction_{rank}": directions[:, :, 3 - rank] for rank in (1, 2, 3)},
    }
