"""Many cells at once: on every core or on a Dask cluster, in order, and resumable."""

from bemvoid.cell.sweep.case import Case
from bemvoid.cell.sweep.results import Sweep
from bemvoid.cell.sweep.run import read_sweep, sweep_cells

__all__ = ["Case", "Sweep", "read_sweep", "sweep_cells"]
