"""What a second process compiles during the first run, while the first process compiles the meshing.

It is about half the work of a cell. Each function has examples of its arguments, of which only the types matter.
"""

from typing import Any

import numpy as np

from bemvoid.bem.plane.geometry.sides import SIDE
from bemvoid.bem.plane.kernels import integrals, poles, somigliana
from bemvoid.bem.plane.meshing.grading import INTERVAL
from bemvoid.bem.plane.meshing.panels import NODE
from bemvoid.bem.plane.results import field, recovery, tails
from bemvoid.bem.plane.solving import assembly, rigid

_PANELS, _NODES, _TERMS, _INTS = (np.empty(0, kind) for kind in (SIDE, NODE, somigliana.TERM, np.int64))
#: By their number of dimensions.
_FLOATS, _COMPLEXES = ([np.empty((0,) * count, kind) for count in range(4)] for kind in (float, complex))

JOBS: dict[Any, tuple[object, ...]] = {
    rigid.free_motions: (_NODES, _INTS, _COMPLEXES[1], 0),
    assembly.nodal_terms: (_NODES, _COMPLEXES[3], _INTS, _COMPLEXES[1], 0, 0),
    poles._on_lines_and_circles: (_PANELS, _NODES),
    integrals._integrate: (_PANELS, _NODES, _NODES, _COMPLEXES[3]),
    somigliana.add_somigliana: (_FLOATS[3], _TERMS, 0.0, 0.0, _FLOATS[2], 0, 0, 0),
    assembly.add_mean_motions: (_FLOATS[2], _TERMS, _NODES, _COMPLEXES[2]),
    assembly.add_slack: (_FLOATS[2], _NODES, _COMPLEXES[2], 0),
    field._work: (_NODES, _COMPLEXES[3]),
    tails.tail_errors: (_PANELS, _NODES, np.empty(0, INTERVAL), _COMPLEXES[3], _FLOATS[2], False),
    field._traction_at_ends: (_PANELS, _COMPLEXES[3], _COMPLEXES[1], 0j),
    recovery._slopes: (_PANELS, _NODES, _COMPLEXES[3]),
    recovery.surface_stress: (_NODES, _COMPLEXES[2], _COMPLEXES[3], _FLOATS[2]),
    recovery.panel_peaks: (_PANELS, _COMPLEXES[2], _FLOATS[2], False),
}
