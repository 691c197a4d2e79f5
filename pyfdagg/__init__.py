"""Sparse functional PCA, bayesglm and their bagged classifier, each checked against its R original.

The names in `__init__.pyi` are imported on first use, so that the command line starts without NumPy or scikit-learn.
"""

from typing import Any

import lazy_loader

from . import _former_paths

_MODULES = ("bridge", "datasets", "errors", "plots", "testing")

__getattr__, __dir__, _names = lazy_loader.attach_stub(__name__, __file__)
__all__ = [name for name in _names if name not in _MODULES]
_former_paths.install()


def _blank(name: str, *arguments: Any) -> Any:
    """An object of the class with that stored name, for a pickle to fill. Pickles name this, so it must stay."""
    from ._stored import class_named

    cls = class_named(name)
    return cls.__new__(cls, *arguments)
