"""Linear elasticity by boundary elements.

`solve` takes a plane body with named curves. Under it lies the engine, for problems that give their own values at
the nodes: a `Domain` is meshed, its `Equations` give a `Field`, and `converge` controls the error. The solver for
three dimensions is `bemvoid.bem.solid`. Each loads only when it is first used.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
