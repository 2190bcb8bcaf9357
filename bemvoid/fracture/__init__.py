"""Where plain concrete with voids first cracks, and what it then carries, by Hillerborg's cohesive crack.

Everything is in N and mm. The results are estimates, and no check uses them. For the stress intensity factors of
linear fracture mechanics, see `bemvoid.bem.solve_cracked`.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
