"""How well a regression predicts subjects that it has not seen."""

import warnings
from typing import Any

import numpy as np
from sklearn.model_selection import KFold, cross_val_predict

from .._numeric import Array
from .._sklearn import clone
from ..fda.regression.estimators import FPCRegressor
from .held_out import HeldOut
from .intervals import Interval

FOLDS = 5


def held_out_predictions(model: FPCRegressor, X: Any, y: Array, seed: int) -> Array:
    """(n,) each from a fit to the other folds, components included."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the fit to everyone has given them
        folds = KFold(FOLDS, shuffle=True, random_state=seed)
        return cross_val_predict(clone(model).set_params(n_permutations=0), X, y, cv=folds)


def held_out_r2(y: Array, held_out: Array) -> Interval:
    return HeldOut.once(y, is_crossed=True).interval("r2", held_out)


def summary_of(model: FPCRegressor, y: Array, held_out: Array | str) -> list[str]:
    """Sentences. `held_out` holds the predictions, or the reason why there are none."""
    lines = [f"R² on the training subjects: {model.r2_:.3f}."]
    if isinstance(held_out, str):
        lines.append(f"It could not be cross-validated: {held_out}")
    else:
        error = np.sqrt(np.mean((y - held_out) ** 2))
        r2 = held_out_r2(y, held_out)
        lines.append(
            f"On held-out subjects, in {FOLDS} folds: {r2.estimate:.3f}, with a root mean square error of {error:.4g}. "
            f"The 95% interval of that R² is {r2.low:.3f} to {r2.high:.3f}. The outcome's standard deviation is "
            f"{y.std():.4g}."
        )
    if model.p_value_ is not None:
        reached = round(model.p_value_ * model.n_permutations)
        lines.append(f"{reached:,} of {model.n_permutations:,} permutations of the outcome reach that training R².")
    return lines
