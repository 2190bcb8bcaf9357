"""Linear elasticity by boundary elements.

`solve` takes a plane body with named curves, and `solve_cracked` takes one with cracks. The solver for three
dimensions is `bemvoid.bem.solid`. Each loads only when it is first used.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

#: The engine under `solve`, which the cell, the section and the cracks use. These names can be imported, but they
#: check no input, and the reference leaves them out.
INTERNAL = (
    *("CUT", "DISPLACEMENT", "EVEN", "JOINED", "ODD", "PERIODIC", "TRACTION"),
    *("Condensed", "Converged", "CrackableBody", "Domain", "Equations", "Estimate", "Field", "GradedMesh", "Grading"),
    *("LinearisedEquations", "Side", "converge", "places_along", "side_records", "stresses_at"),
)
