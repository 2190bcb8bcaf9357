"""What a design takes, so that `bemvoid.design` can offer it beside its own names."""

from bemvoid.core.forces import PlateForces as PlateForces
from bemvoid.slab import *  # noqa: F403
