"""The likelihood classifier's density against nlme, where the two models coincide: one state, so one Gaussian."""

import numpy as np

from .._numeric import Array
from ..bridge.session import Request
from ..curves import Curves
from ..likelihood.basis import Basis, Summaries
from ..likelihood.model import Mixture
from .trial import Trial
from .verdicts import Comparison, Overlay, check

_FACTORS = [0, 3, 5]  # a level and two waves


def compare_likelihood(trial: Trial, curves: Curves, codes: Array) -> Comparison:
    """nlme estimates the parameters; at them, the native density must be nlme's log-likelihood."""
    # Rounded, so that the request is the same on every platform and finds its recording.
    basis, codes = Basis.of(curves).design(curves.times).round(5) + 0.0, np.asarray(codes, np.int64)
    subject = np.repeat(np.arange(len(curves)), curves.counts)
    inputs = {"values": curves.values, "subject": subject, "class": codes[subject], "basis": basis}
    answer = trial.r(Request.of("run_mixed_model", ["nlme"], **inputs, factors=basis[:, _FACTORS]))
    if answer.error:
        return trial.result.refusals(None, answer.error)
    r, loadings = answer.value, np.eye(basis.shape[1])[:, _FACTORS]
    variances, noises = np.tile(r["variances"], (len(r["means"]), 1, 1)), np.full((len(r["means"]), 1), r["noise"])
    model = Mixture(r["means"], loadings, np.zeros(1), variances, noises, np.zeros(1), np.zeros(len(noises)))

    def native() -> Array:
        data = Summaries.of(basis, curves.values, curves.offsets)
        return model.log_joint(data, data.times_loadings(loadings)[1], codes)

    ours, refusal = trial.native(native)
    if ours is None:
        return trial.result.refusals(refusal, None)
    trial.result.python_seconds = None  # R fits the model and Python only evaluates it, so times do not compare
    order = np.argsort(r["by_curve"])
    trial.result.overlays = [
        Overlay("Log density by curve, sorted", np.arange(len(order)), ours[order], r["by_curve"][order, None])
    ]
    totals = check("log_likelihood", ours.sum(), r["log_likelihood"], "estimate")
    return trial.result.conclude([check("by_curve", ours[:, 0], r["by_curve"], "estimate"), totals])
