"""The classification that `pyfdagg demo` shows."""

import warnings

import numpy as np
from sklearn.model_selection import train_test_split

from ..datasets import load_growth, sparsify
from ..ensemble.estimators import BaggedFPCClassifier, FPCClassifier


def growth_demo() -> tuple[str, list[tuple[str, str]]]:
    """A description, and each classifier's errors on one split of the sparsified growth data."""
    heights, sex = load_growth()
    X, X_test, y, y_test = train_test_split(sparsify(heights, (12, 15), 0), sex, test_size=31, random_state=0)
    models = {
        "LDA on one PACE fit": FPCClassifier("lda"),
        **{f"bagged {name}, calibrated": BaggedFPCClassifier(name, random_state=0) for name in ("lda", "qda", "rf")},
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the description tells of the floored noise variance
        wrong = {name: int(np.sum(model.fit(X, y).predict(X_test) != y_test)) for name, model in models.items()}
    floored = models["bagged lda, calibrated"].resample_counts_["floored_noise"]
    description = (
        f"Berkeley growth data: telling girls from boys by 12 to 15 heights each.\nTrained on {len(X)} children and "
        f"tested on {len(X_test)}; the noise variance was floored in {floored} of 100 resamples."
    )
    return description, [
        (name, f"{count / len(X_test):.1%} ({count} of {len(X_test)})") for name, count in wrong.items()
    ]
