"""How good predicted probabilities are."""

from typing import Any

import numpy as np
from scipy.stats import rankdata, t

from .._numeric import Array

METRICS = ("error", "brier", "log_loss", "calibration_error", "auc")


def measure(probabilities: Array, codes: Array) -> dict[str, float]:
    """All of `METRICS`, for (n, C) probabilities. With two classes each is the usual one for either class.

    Log loss clips probabilities at 1e-15. Calibration error is the mean gap between predicted and observed shares in
    ten equal bins. It and the AUC average over classes, each against the rest.
    """
    hits = np.eye(probabilities.shape[1])[codes]
    gaps, areas = [], []
    for p, hit in zip(probabilities.T, hits.T):
        gaps.append(np.abs(np.bincount(np.minimum((p * 10).astype(int), 9), p - hit)).sum() / len(p))
        positives = hit.sum()
        if 0 < positives < len(p):
            areas.append((rankdata(p) @ hit - positives * (positives + 1) / 2) / positives / (len(p) - positives))
    return {
        "error": float(np.mean(probabilities.argmax(axis=1) != codes)),
        "brier": float(((probabilities - hits) ** 2).sum(axis=1).mean() / 2),
        "log_loss": float(-np.log(np.maximum((probabilities * hits).sum(axis=1), 1e-15)).mean()),
        "calibration_error": float(np.mean(gaps)),
        "auc": float(np.mean(areas)) if areas else float("nan"),
    }


def interval(values: Any, test_share: float) -> tuple[float, float]:
    """The mean of a figure over splits, and half its 95% interval.

    Splits share subjects, so the variance has the correction of Nadeau and Bengio (2003).
    """
    inflation = 1 / len(values) + test_share / (1 - test_share)
    return float(values.mean()), float(t.ppf(0.975, len(values) - 1) * np.sqrt(inflation * values.var(ddof=1)))
