"""The file of `bemvoid optimise`: an `[optimise]` table by itself, or a slab file."""

import math
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from bemvoid.core.errors import InputError, require_choice
from bemvoid.core.files import PathLike
from bemvoid.core.quantities import field_types
from bemvoid.inputs import read_model
from bemvoid.io.slab_file import files_named_by
from bemvoid.slab import Slab
from bemvoid.studies.best_void.problem import VoidProblem, governing


def read_void_problem(path: PathLike, *, encoding: str | None = None, **keys: Any) -> VoidProblem:
    """Read the file that `bemvoid optimise` takes: `find_best_void(read_void_problem("slab.toml", least_web=60))`.

    Args:
        path: A file such as `bemvoid example optimise` prints; or a slab file, with or without that table.
        encoding: The file's, such as "cp1251". By default UTF-8, UTF-16, CP932 and Windows-1252 are recognised.
        **keys: Values that replace the file's, named as in `VoidProblem`. None leaves the file's value.

    Returns:
        The problem, in N and mm.
    """
    for key in keys:
        require_choice("the key", key, field_types(VoidProblem))
    problem = read_model(path, _VoidFile, encoding=encoding)
    values = {name: getattr(problem, name) for name in field_types(VoidProblem)}
    if keys.get("minimise") == "weight":  # the area is then the result
        values["area"] = None
    return VoidProblem(**values | {key: value for key, value in keys.items() if value is not None})


@dataclass(frozen=True)
class _VoidFile(VoidProblem):
    SHARED: ClassVar[type] = Slab

    @classmethod
    def of(cls, slab: Slab) -> "_VoidFile":
        """The loads are the moments and shears across the voids in the converged design of the slab as it is."""
        from bemvoid.design import design_slab

        if (cell := slab.cell) is None or cell.is_closed or len(cell.voids) > 1:
            raise InputError("only a slab with one tube in each pitch can be optimised; give such a [void]")
        if cell.liner or cell.topping:
            raise InputError("a void under a topping or with a liner cannot be optimised; leave these out of [void]")
        response = design_slab(slab).converged.response
        forces = np.column_stack([response.points.forces.m_y, np.abs(response.points.forces.q_y)])[response.voided]
        corners = governing(np.concatenate([forces, forces * [1, -1]])).round(6)
        loads = tuple(map(tuple, corners[corners[:, 1] >= 0].tolist()))
        symmetry: Any = "double" if math.isclose(cell.top_flange, cell.bottom_flange) else "single"
        keys: dict[str, Any] = {"loads": loads, "reversible": False, "poisson": slab.concrete.poisson}
        keys |= {"concrete": replace(slab.concrete, modulus=slab.modulus), "files_read": tuple(files_named_by(slab))}
        return cls(cell.thickness, cell.pitch, symmetry=symmetry, existing=cell, **keys)
