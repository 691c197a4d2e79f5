"""The generated comparisons, for the quick tests and the long profile alike."""

from dataclasses import dataclass

import numpy as np
from hypothesis import strategies as st

from pyfdagg.parity.components.bayesglm import BayesGLMComponent
from pyfdagg.parity.components.classifier import ClassifierComponent
from pyfdagg.parity.components.pace import PACEComponent
from pyfdagg.parity.components.pipeline import CohortComponent, PipelineComponent
from pyfdagg.parity.components.validation import PACKAGES as VALIDATION_PACKAGES
from pyfdagg.parity.components.validation import ValidationComponent
from pyfdagg.testing import strategies
from tests.parity.properties import ports

HELD_OUT = 4  # of the curves in each of `pace_problems`
PLAIN = ("logit", "lda", "qda", "naive_bayes")


@dataclass(frozen=True)
class Generated:
    units: st.SearchStrategy
    packages: tuple[str, ...]
    quick: int  # examples in the tests
    long: int  # distinct inputs in the long profile
    report: str = "properties"  # the one in parity_reports/ that has them


def pace(most_curves):
    return strategies.pace_problems(max_size=most_curves + HELD_OUT).map(lambda problem: PACEComponent(**vars(problem)))


def _bayesglm(problem):
    return BayesGLMComponent(**vars(problem), new=problem.data.iloc[:6])


def _classifier(name, **settings):
    def unit(problem, chosen):
        return ClassifierComponent(name, **vars(problem), settings=chosen)

    return st.builds(unit, strategies.score_problems(), st.fixed_dictionaries(settings))


def _boosting(*subsamples):
    trees = {"depth": st.integers(1, 4), "node_size": st.integers(1, 10), "shrinkage": st.sampled_from([0.01, 0.1])}
    return _classifier("gbm", subsample=st.sampled_from(subsamples), n_trees=st.just(30), **trees)


def _pipeline(data, name, seed):
    X, y = data
    n = len(X) - 6
    resamples = np.random.default_rng(seed).integers(n, size=(4, n))
    return PipelineComponent(X[:n], y[:n], X[n:], resamples, {name: {}}, {"nRegGrid": 21})


def _cohort(data, name, seed, select):
    X, y = data
    n = len(X) - 6
    resamples, options = np.random.default_rng(seed).integers(n, size=(3, n)), {"nRegGrid": 21}
    return CohortComponent(X[:n], y[:n], X[n:], resamples, {name: {}}, dict.fromkeys(X.markers, options), select=select)


def _validation(seed, n, signal, decimals, is_censored):
    """Three cases and three controls are certain, so that every figure exists."""
    rng = np.random.default_rng(seed)
    scores, thresholds = rng.normal(size=n), np.sort(rng.choice(np.arange(1, 10), 2, replace=False)) / 10
    predicted = np.r_[0.2, 0.5, 0.8, 0.3, 0.4, 0.7, (1 / (1 + np.exp(-scores * rng.uniform(0.3, 3)))).round(decimals)]
    times, lost = np.r_[3, 3.5, 4, 7, 8, 9, rng.exponential(6 * np.exp(-signal * scores))], rng.uniform(0, 15, n + 6)
    if not is_censored:
        return ValidationComponent(predicted, times < 5, thresholds)
    lost[:6] = 6.5
    return ValidationComponent(predicted, times <= lost, thresholds, np.minimum(times, lost).round(decimals - 1), 1, 5)


_VALIDATIONS = st.builds(
    _validation,
    st.integers(0, 2**31),
    st.integers(10, 300),
    st.floats(-1, 3),
    st.sampled_from([1, 2, 9]),
    st.booleans(),
)
_COHORTS = st.builds(
    _cohort,
    strategies.labelled_cohorts(),
    st.sampled_from(PLAIN),
    st.integers(0, 999),
    st.sampled_from([True] * 3 + [False]),
)
_FORESTS = _classifier("rf", n_trees=st.sampled_from([50, 200]), mtry=st.integers(1, 3))
_PIPELINES = st.builds(
    _pipeline, strategies.labelled_curves(min_size=40, max_size=55), st.sampled_from(PLAIN), st.integers(0, 999)
)
GENERATED = {
    "PACE": Generated(pace(most_curves=41), ("fdapace",), 25, 2000),
    "bayesglm": Generated(strategies.glm_problems().map(_bayesglm), ("arm",), 125, 20000),
    **{name: Generated(_classifier(name), ("MASS", "e1071"), 25, 1200) for name in PLAIN},
    "gbm": Generated(_boosting(1), ("gbm",), 25, 1200),
    "gbm, subsampled": Generated(_boosting(0.5, 0.8), ("gbm",), 10, 300),
    "rf": Generated(_FORESTS, ("randomForest",), 10, 300),
    "pipeline": Generated(_PIPELINES, ("fdapace", "arm", "MASS", "e1071"), 2, 200),
    "validation": Generated(_VALIDATIONS, VALIDATION_PACKAGES, 25, 1000),
    "cohort": Generated(_COHORTS, ("fdapace", "arm", "MASS", "e1071"), 2, 200, "properties_of_cohorts"),
    **{kind: Generated(units, ("fdapace",), 10, 500, "properties_of_ports") for kind, units in ports.UNITS.items()},
    "fpc_clusterer": Generated(ports.UNITS["fpc_clusterer"], ("fdapace", "EMCluster"), 8, 500, "properties_of_ports"),
}
