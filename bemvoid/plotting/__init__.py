"""How figures look and how they are saved. It knows nothing of slabs. See docs/how-to/figures.md."""

from bemvoid.plotting.saving import save_figure
from bemvoid.plotting.settings import Style
from bemvoid.plotting.settings import StyleLike as StyleLike
from bemvoid.plotting.style import AxesLike as AxesLike

__all__ = ["Style", "save_figure"]
