"""From coefficients to a slab: the equivalent solid slab, the thickness, the checks and the exports, in N and mm.

    slab = Slab(6000, 7200, 300, Voids(pitch=300, diameter=180), Concrete(strength=24), Load(imposed=0.003))
    design = design_slab(slab)
    design.converged.checks["shear_across"].utilisation
    report_html(design)
    export_text(shell_of(slab), "abaqus")

The single ratios are in `ratios`, and the single stresses in `stresses`.
"""

from importlib import import_module

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

# `section_checks` is both a function and a folder. Loading the folder now keeps it from taking the name later.
import_module(f"{__name__}.section_checks")
del globals()["section_checks"]
