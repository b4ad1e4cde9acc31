"""The translator: plain Python, with a package for each stage.

Other code uses `types`, `systems` and the names that `__init__.pyi` lists. Each of those names is imported at
its first use, so a process that translates nothing loads no model.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
