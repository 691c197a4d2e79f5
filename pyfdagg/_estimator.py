"""Input handling shared by the scikit-learn estimators."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.base import ClassifierMixin
from sklearn.utils.validation import check_is_fitted, column_or_1d, validate_data

from ._numeric import Array
from .data.curves import Curves, has_headings
from .data.screening.screened import Screened
from .errors import DataWarning, warn


class CurveInputMixin(Screened):
    """Takes curves, or a NaN-padded matrix whose columns are the times 0, 1, 2, ..."""

    def _curves(self, X: Any, fitting: bool) -> Curves:
        if fitting:
            vars(self).pop("n_features_in_", None)
        else:
            check_is_fitted(self)
        is_matrix = sparse.issparse(X) or (hasattr(X, "__array__") and not hasattr(X, "dim_codomain"))
        is_matrix |= isinstance(X, list) and all(isinstance(row, list) and len(row) == len(X[0]) for row in X)
        if is_matrix and not has_headings(X):
            least = 2 if fitting else 1
            X = validate_data(
                self, X, reset=fitting, ensure_all_finite=False, ensure_min_samples=least, ensure_min_features=least
            )
        return super()._curves(X, fitting)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()  # type: ignore[misc]
        tags.input_tags.allow_nan = True
        return tags


class ProbabilityClassifierMixin(ClassifierMixin):
    """Encodes labels of any type, and predicts the most probable class."""

    classes_: Array

    def _encode(self, y: Any, n: int, least_classes: int = 2) -> Array:
        """Set `classes_` and return each label's position in it."""
        self.classes_, codes = encode_labels(y, n, least_classes)
        return codes

    def predict(self, X: Any) -> Array:
        """(n,) the most probable class; a tie goes to the first in `classes_`."""
        best = self.predict_proba(X).argmax(axis=1)
        return self.classes_[best]

    def score(self, X: Any, y: Any, sample_weight: Any = None) -> float:
        """The share of right predictions."""
        warn_of_order(y, ids_in(X))
        return super().score(X, y, sample_weight)


def ids_in(X: Any) -> Array:
    """Those of curves, a cohort or a table; none for anything else."""
    return X.index.to_numpy() if isinstance(X, pd.DataFrame) else getattr(X, "ids", np.empty(0))


def warn_of_order(y: Any, ids: Array) -> None:
    """Labels count by position. A column whose index names these subjects in another order is surely a slip."""
    if not isinstance(y, pd.Series | pd.DataFrame) or len(y) != len(ids):
        return
    if y.index.name is None and y.index.dtype.kind in "iu":
        return
    theirs, ours = (pd.Index([str(id).removesuffix(".0") for id in side]) for side in (y.index, ids))
    if (differs := theirs != ours).any() and 2 * ours.isin(theirs).sum() > len(ours):
        at = differs.argmax()
        warn(
            f"Labels are matched by position, but that of subject {ids[at]!r} is indexed {theirs[at]!r}. If the index "
            "of y holds the ids, put it in the order of X.ids, as with y.loc[X.ids].",
            DataWarning,
        )


def encode_labels(y: Any, n: int, least_classes: int = 2) -> tuple[Array, Array]:
    """The sorted classes, and each label's position among them."""
    if y is None:
        raise ValueError("This classifier requires y to be passed, but the target y is None.")
    labels = np.asarray(y)
    if isinstance(y, list | tuple) and labels.dtype.kind == "U" and not all(isinstance(v, str) for v in y):
        labels = np.array(y, dtype=object)  # NumPy would turn NaN and numbers into text
    labels = column_or_1d(labels, warn=True)
    if len(labels) != n:
        raise ValueError(f"There are {n} subjects but {len(labels)} labels.")
    missing = ~np.isfinite(labels) if labels.dtype.kind == "f" else pd.isna(labels)
    if missing.any():
        raise ValueError(f"The label at position {missing.argmax()} is missing (None, NaN or infinite).")
    try:
        classes, codes = np.unique(labels, return_inverse=True)
    except TypeError:  # labels of mixed or unordered types
        classes = np.fromiter(sorted(set(labels), key=repr), dtype=object)
        codes = pd.Index(classes).get_indexer(labels)
    if labels.dtype.kind == "f" and len(classes) > max(2, n / 2) and (classes % 1).any():
        raise ValueError(f"Unknown label type: y looks continuous, with {len(classes)} values among {n} labels.")
    if len(classes) < least_classes:
        raise ValueError(f"The labels hold only one class, {classes.tolist()[0]!r}; a classifier needs at least two.")
    names = set(classes.tolist())
    if twins := [name for name in names if f"{name}.0" in names]:
        warn(f"The labels {twins[0]!r} and '{twins[0]}.0' count as two classes.", DataWarning)
    return classes, codes.astype(np.int64)
