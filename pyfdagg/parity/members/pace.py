"""The members of PACE beyond fdapace's stages."""

from typing import Any

import numpy as np

from ..._numeric import Array
from ...data.curves import Curves
from ...fda.pace.fit import Fit
from ...numerics.sample import Sample, check_range
from ...numerics.scores import Scores
from .examination import Probe
from .transformers import PROBED, curves_of, transformer_probes

_SHARE = 0.5  # of the variance, which most fits explain


def pace_probes(curves: Curves, plain: Fit) -> list[Probe]:
    """`plain` is the native fit, made apart from the subject. Scores are set against its own as curves."""
    new, model = curves[:PROBED], plain.model
    sample, functions = Sample.of(new), model.basis.functions[:, : model.n_components]

    def scored(fit: Any) -> Scores:
        check_range(new, sample, fit.grid_, fit.out_of_range)
        return model.score(sample, covariances=True)

    return [
        Probe.of_attribute("sigma2_floored_", lambda fit: plain.floored),
        Probe(
            "transform(X)",
            lambda fit: np.asarray(fit.transform(new)) @ fit.eigenfunctions_.T,
            lambda fit: scored(fit).values @ functions.T,
        ),
        Probe(
            'transform(X, "integration")',
            lambda fit: np.asarray(fit.transform(new, "integration")) @ fit.eigenfunctions_.T,
            is_variant=True,
        ),
        Probe(
            "score_covariances(X)",
            lambda fit: fit.eigenfunctions_ @ fit.score_covariances(new) @ fit.eigenfunctions_.T,
            lambda fit: functions @ scored(fit).covariances @ functions.T,
        ),
        *transformer_probes(curves, _linearly),
        Probe("predict_curves(X)", lambda fit: fit.predict_curves(new), lambda fit: _prediction(fit, new, None)),
        Probe(
            "predict_curves(X, 1)",
            lambda fit: fit.predict_curves(new, 1),
            lambda fit: _prediction(fit, new, 1),
            is_variant=True,
        ),
        Probe(
            "predict_curves(X, sigma2=...)",
            lambda fit: fit.predict_curves(new, sigma2=fit.eigenvalues_[0]).curves,
            is_variant=True,
        ),
        Probe(f"select_components(fve={_SHARE})", lambda fit: fit.select_components(fve=_SHARE)),
        Probe('select_components("aic", X)', lambda fit: fit.select_components("aic", curves), is_variant=True),
        Probe("derivatives()", _derivatives),
    ]


def _linearly(fit: Any, functions: Array, times: Array) -> Array:
    return np.column_stack([np.interp(times, fit.grid_, column) for column in functions.T])


def _prediction(fit: Any, new: Curves, count: int | None) -> dict[str, Array]:
    scores = np.asarray(fit.transform(new))[:, :count]
    return {"grid": fit.grid_, "scores": scores, "curves": curves_of(fit, scores)}


def _derivatives(fit: Any) -> dict[str, Array]:
    """In a form that does not depend on the components' signs."""
    found = fit.derivatives()
    return {
        "grid": found.grid,
        "mean": found.mean,
        "functions": found.functions @ fit.eigenfunctions_.T,
        "scores": found.scores @ fit.eigenfunctions_.T,
    }
