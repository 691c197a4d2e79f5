"""From a call as the user would write it to a comparison with R."""

import os
from typing import Any

import numpy as np
import pandas as pd

from .._estimator import encode_labels
from .._files import PathLike
from ..classifiers.registry import CLASSIFIERS
from ..curves import as_curves
from ..ensemble.bootstrap import Plan
from ..ensemble.estimators import BaggedFPCClassifier, FPCClassifier
from ..errors import require_choice
from ..glm.front import bayesglm
from ..pace.estimator import PACE
from ..parity.cases import Case
from ..parity.reference import SHIPPED, Reference
from ..parity.verdicts import BOTH_REFUSE, KNOWN, MATCH, Comparison
from ..rrandom import numpy_stream


def compare(
    subject: Any,
    /,
    *args: Any,
    r: str | None = None,
    source: str | None = None,
    recording: PathLike | None = None,
    seed: int | None = None,
    **kwargs: Any,
) -> Comparison:
    """Run `subject` in Python and in R on the same input. `assert_parity` describes the arguments."""
    source = source or os.environ.get("PYFDAGG_SOURCE") or "auto"
    reference = Reference(source, SHIPPED if recording is None else recording, record=recording is not None)
    if r is not None:
        if not callable(subject):
            raise TypeError(f"With r=, the subject must be a Python function, not {subject!r}.")
        return Case(r, "function", {"function": subject, "r": r, "args": args, "kwargs": kwargs, "seed": seed}).compare(
            reference
        )
    if subject is bayesglm:
        case = _glm_case(seed, *args, **kwargs)
    elif subject is PACE or isinstance(subject, PACE):
        case = _pace_case(subject if isinstance(subject, PACE) else PACE(), seed, *args, **kwargs)
    elif isinstance(subject, FPCClassifier | BaggedFPCClassifier):
        case = _pipeline_case(subject, *args, **kwargs)
    elif isinstance(subject, str):
        case = _classifier_case(subject, *args, **kwargs)
    else:
        raise TypeError(f"{subject!r} has no R original that pyfdagg knows. Name the R function with r=.")
    return case.compare(reference)


def assert_parity(subject: Any, /, *args: Any, strict: bool = False, **kwargs: Any) -> Comparison:
    """Assert that Python and R agree, and return the `Comparison`. The message names the first stage to diverge.

    ``assert_parity(PACE(...), X, new=None)`` or ``assert_parity(PACE, X, options={fdapace's options})``
    ``assert_parity(bayesglm, formula, data, new=None, **arguments)``
    ``assert_parity("lda", scores, y, new=None, params=None)``
    ``assert_parity(BaggedFPCClassifier(...), X, y, new=None)``
    ``assert_parity(your_function, *args, r="package::function", **kwargs)``

    Parameters
    ----------
    recording : a folder. Live answers are stored there, and answer in R's place wherever R is missing.
    source : "auto", "live" (which also rewrites recordings) or "recorded"; by default PYFDAGG_SOURCE, else "auto".
    seed : given to R's `set.seed`.
    strict : fail on a known difference, and on an input that both refuse. A comparison that cannot run always fails.
    """
    __tracebackhide__ = True
    result = compare(subject, *args, **kwargs)
    if result.verdict not in ((MATCH,) if strict else (MATCH, KNOWN, BOTH_REFUSE)):
        raise AssertionError(str(result))
    return result


def _pace_case(pace: PACE, seed: int | None, X: Any, new: Any = None, options: dict[str, Any] | None = None) -> Case:
    own = pace.random_state if isinstance(pace.random_state, int | np.integer) else 0
    inputs = {
        "curves": as_curves(X),
        "options": pace.to_r_options() | (options or {}),
        "seed": own if seed is None else seed,
        "new": None if new is None else as_curves(new),
        "new_times": pace.new_times,
        "estimator": type(pace),
    }
    return Case("PACE", "pace", inputs)


def _glm_case(
    seed: int | None,
    formula: str,
    data: Any,
    family: Any = "gaussian",
    link: Any = None,
    new: Any = None,
    **options: Any,
) -> Case:
    inputs = {"formula": formula, "data": pd.DataFrame(data), "options": {"family": family, "link": link, **options}}
    return Case("bayesglm", "bayesglm", inputs | {"new": None if new is None else pd.DataFrame(new), "seed": seed or 0})


def _classifier_case(name: str, X: Any, y: Any, new: Any = None, params: dict[str, Any] | None = None) -> Case:
    require_choice("classifier", name, CLASSIFIERS)
    x = np.asarray(X, dtype=float)
    inputs = {"classifier": name, "x": x, "codes": encode_labels(y, len(x))[1], "settings": params}
    return Case(name, "classifier", inputs | {"new": x if new is None else np.asarray(new, dtype=float)})


def _pipeline_case(model: FPCClassifier | BaggedFPCClassifier, X: Any, y: Any, new: Any = None) -> Case:
    settings, curves, pace = dict(model.classifier_params or {}), as_curves(X), model._pace()
    require_choice("classifier", model.classifier, CLASSIFIERS)
    if model.classifier == "rf" or (model.classifier == "gbm" and settings.get("subsample") != 1):
        raise ValueError(
            f"Random trees cannot match R draw for draw. Use assert_parity({model.classifier!r}, scores, y)."
        )
    resamples = np.arange(len(curves))[None]
    if isinstance(model, BaggedFPCClassifier):
        stream = numpy_stream(0 if model.random_state is None else model.random_state)
        resamples = Plan.draw(stream, len(curves), model.n_estimators).resamples
    inputs = {
        "curves": curves,
        "codes": encode_labels(y, len(curves))[1],
        "new": curves if new is None else as_curves(new),
        "resamples": resamples,
        "learners": {model.classifier: settings},
        "options": pace.to_r_options(),
        "new_times": pace.new_times,
    }
    return Case(type(model).__name__, "pipeline", inputs)
