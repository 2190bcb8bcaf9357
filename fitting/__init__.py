"""Numbers in, formulas out: coefficient tables, short formulas, and the derivation of the thickness formula.

Both sides of each approximation are in `approximations`. The derivation loads sympy, so it is imported by name:
`from bemvoid.fitting.derivation import derive`.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
