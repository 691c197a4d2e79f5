"""The classification that `pyfdagg demo` shows."""

import warnings

from sklearn.model_selection import StratifiedKFold, cross_val_predict

from ..classify.ensemble.estimators import BaggedFPCClassifier, FPCClassifier
from ..datasets import load_growth, sparsify


def growth_demo() -> tuple[str, list[tuple[str, str]]]:
    """A description, and each classifier's cross-validated error on the sparsified growth data."""
    heights, sex = load_growth()
    X, folds = sparsify(heights, (12, 15), 0), StratifiedKFold(3, shuffle=True, random_state=0)
    models = {
        "LDA on one PACE fit": FPCClassifier("lda"),
        **{f"bagged {name}, calibrated": BaggedFPCClassifier(name, random_state=0) for name in ("lda", "qda", "rf")},
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # some fits floor the noise variance, as fdapace's do on these data
        wrong = {name: (cross_val_predict(model, X, sex, cv=folds) != sex).sum() for name, model in models.items()}
    description = (
        "Berkeley growth data: telling girls from boys by 12 to 15 heights each.\n"
        "Each third of the children is classified by a model of the other two."
    )
    return description, [(name, f"{count / len(X):.1%} ({count} of {len(X)})") for name, count in wrong.items()]
