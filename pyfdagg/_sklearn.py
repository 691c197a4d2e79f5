"""What the estimators take from scikit-learn, imported without `scipy.stats`.

scikit-learn imports that module for functions which we never call, and it is half of the time that the import takes.
Whoever does use it later gets the real module, through SciPy's own import on first use.
"""

import contextlib
import importlib
import sys
import types
from collections.abc import Iterator
from typing import Any


@contextlib.contextmanager
def _put_off(name: str) -> Iterator[None]:
    """Within it, `import name` finds a stand-in, which imports the module once anything is taken from it."""
    stand_in = types.ModuleType(name)

    def withdraw() -> None:
        if sys.modules.get(name) is stand_in:
            del sys.modules[name]

    def from_the_module(attribute: str) -> Any:
        withdraw()
        return getattr(importlib.import_module(name), attribute)

    vars(stand_in)["__getattr__"] = from_the_module
    sys.modules.setdefault(name, stand_in)
    try:
        yield
    finally:
        withdraw()


with _put_off("scipy.stats"):
    from sklearn.base import BaseEstimator, ClassifierMixin, ClusterMixin, RegressorMixin, TransformerMixin, clone
    from sklearn.utils.validation import check_is_fitted, column_or_1d, validate_data

__all__ = [
    "BaseEstimator",
    "ClassifierMixin",
    "ClusterMixin",
    "RegressorMixin",
    "TransformerMixin",
    "check_is_fitted",
    "clone",
    "column_or_1d",
    "validate_data",
]
