"""Boundary-element stiffness, stress and design of void slabs.

The names here solve a cell or a section, fit a formula, find the best void, and design, size or check a slab. Each
loads when it is first used. `bemvoid.io` reads files. The manual's theory page sets out axes, signs and units.
"""

from pathlib import Path

import lazy_loader

from bemvoid.core.version import __version__ as __version__

# In a checkout, `fitting` and `figures` lie beside this package instead of inside it.
if not (Path(__file__).parent / "fitting").is_dir():
    __path__.append(str(Path(__file__).parent.parent))

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
