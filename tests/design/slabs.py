"""Slabs that the design tests share. Each is analysed once."""

import functools
from dataclasses import replace

from bemvoid.design import Concrete, ConvergedChecks, Limits, Load, Slab, Supports, Voids, design_slab
from bemvoid.design.panel.answers import answer_of
from bemvoid.design.panel.methods import ConvergedMethod
from tests.support import reference_rows

#: The slab of `bemvoid example design`, with E = 20 GPa to keep hand arithmetic short.
OFFICE = Slab(6000, 7200, 300, Voids(pitch=300, diameter=180), Concrete(24, modulus=20_000), Load(0.003))
#: Its own weight plus the imposed load, MPa: 24 kN/m³ × 0.3 m × (1 − π 0.6²/4) + 3 kN/m².
LOAD = 8.164248e-3
SOLID_D = 20_000 * 300**3 / (12 * 0.96)
SOLID_S = 5 / 6 * 20_000 / 2.4 * 300
#: With this limit on shear no margin is sought, which saves time.
NO_SEARCH = Limits(shear=4)
ONE_WAY = Supports("free", x_min="simple", x_max="simple")
ALONG_THE_VOIDS = Supports("simple", y_min="symmetry", y_max="symmetry")
ACROSS_THE_VOIDS = Supports("simple", x_min="symmetry", x_max="symmetry")
HOSTILE_NAME = '</title><script>alert("x")</script>\n*STEP\r\nENDDATA\u2028=1+1 & {{ 7*7 }} 事務所'


@functools.cache
def designed(**changes):
    return design_slab(replace(OFFICE, **changes))


def converged(slab):
    """The converged method's results alone, with no search for a margin. It is several times quicker than a design."""
    return answer_of(ConvergedMethod(ConvergedChecks.of(slab)), slab, finds_margins=False)


def reference_cell(**columns):
    """A row of cell_reference.csv: high-order finite elements, with lengths over the thickness."""
    wanted = {"shape": "circle", "pitch": 1, "offset": 0, "liner": 0, "poisson": 0.2} | columns
    return next(row for row in reference_rows("cell_reference.csv") if wanted.items() <= row.items())
