"""Reading users' files and values. Knows the forms that input takes, and nothing of what it is for."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
