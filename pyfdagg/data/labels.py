"""Labels that go with subjects: their order, and their classes."""

from typing import Any

import numpy as np
import pandas as pd

from .._numeric import Array
from ..errors import DataWarning, warn
from .covariates import level_text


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


def group_names(groups: Any, ids: Array) -> Array:
    """Each subject's group, as text."""
    warn_of_order(groups, ids)
    if np.shape(groups) != ids.shape:
        raise ValueError(f"groups needs an entry for each of the {len(ids):,} subjects, not shape {np.shape(groups)}.")
    codes, names = pd.factorize(pd.Series(list(groups), dtype=object))
    if (codes < 0).any():
        raise ValueError(f"Subject {ids[codes.argmin()]!r} has no group. Give each one, or leave it out.")
    return np.array([level_text(name) for name in names], dtype=object)[codes]


def encode_labels(y: Any, n: int, least_classes: int = 2) -> tuple[Array, Array]:
    """The sorted classes, and each label's position among them."""
    from .._sklearn import column_or_1d  # slow to import, and not needed to predict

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
