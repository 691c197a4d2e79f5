"""What users pickle: one of each kind of estimator and result, with a use of it whose outcome must never change.

    python -m tests.data.pickled FOLDER

writes the samples of a release. They need fdapace, and the lowest declared versions of the libraries, whose pickles the
later ones read. Samples are never regenerated. Only public names are used here, so that every release can run this.
"""

import gzip
import json
import pickle
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline

import pyfdagg as p
from pyfdagg import bridge, testing
from pyfdagg.datasets import load_pbc_cohort

VISITS = Path(__file__).with_name("visits.csv")
with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    X, Y = p.read_curves(VISITS)
COHORT, DIED = load_pbc_cohort()
COHORT, DIED = COHORT.select(["log_bilirubin", "albumin", "age", "sex"])[:60], DIED[:60]
Z = np.sin(np.arange(len(X)))
ROWS = pd.DataFrame({"y": np.sin(np.arange(24)), "x": np.arange(24.0) ** 1.5, "g": list("abc") * 8})
ROWS["day"] = pd.date_range("2020-01-01", periods=24).date
FORMULA = (
    "y ~ poly(x, 2) + ns(log1p(x), 2) + scale(sqrt(x)) + rescale(cos(x)) + cut(x, 2) + interaction(g, x > 30)"
    " + I(sin(x) - mean(x)) + ave(x, g) + I(day - as.Date('2019-01-01'))"
)


class OwnPACE(p.PACE):
    """As a user might subclass it."""


def small(**options):
    return p.PACE(n_grid=11, **options)


def with_columns(model):
    model.columns_, model.note = p.read_curves(VISITS, missing=-999).columns, "mine"
    return model


def scores(model):
    return np.asarray(model.transform(X[:3]))


def probabilities(model):
    return model.predict_proba(X[:3])


def of_cohort(model):
    return model.predict_proba(COHORT[:3])


def single(classifier, subjects=X, labels=Y, **options):
    return p.FPCClassifier(classifier, pace=small(), tune=False, random_state=0, **options).fit(subjects, labels)


def bagged(classifier, subjects=X, labels=Y, **options):
    settings = {"n_estimators": 2, "pace": small(), "random_state": 0} | options
    return p.BaggedFPCClassifier(classifier, **settings).fit(subjects, labels)


# By name: how each is made, and how it is used.
ESTIMATORS = {
    "unfitted": (lambda: p.BaggedFPCClassifier(pace=small(fve=0.9)), lambda model: model.pace.fve),
    "pace": (lambda: with_columns(small().set_output(transform="pandas").fit(X)), scores),
    "pace_of_a_matrix": (lambda: p.PACE().fit(np.sin(np.outer(Z, range(5)))), lambda fit: fit.transform(np.eye(5))),
    "own_pace": (lambda: OwnPACE(n_grid=11).fit(X), scores),
    "mixed": (lambda: p.MixedFPCA(n_grid=11, n_basis=5).fit(X), scores),
    "cohort_components": (lambda: p.CohortFPCA(small()).fit(COHORT), lambda model: model.transform(COHORT[:3])),
    "pipeline": (lambda: make_pipeline(small(), p.BayesGLMClassifier()).fit(X, Y), probabilities),
    "foreign": (lambda: single(LogisticRegression()), probabilities),
    "bagged_foreign": (lambda: with_columns(bagged(LogisticRegression())), probabilities),
    "bagged_foreign_cohort": (lambda: bagged(LogisticRegression(), COHORT, DIED), of_cohort),
    "bagged_mixed": (lambda: bagged("logit", pace=p.MixedFPCA(n_grid=11, n_basis=5)), probabilities),
    "qda_cohort": (lambda: single("qda", COHORT, DIED, select=False), of_cohort),
    "naive_bayes": (lambda: single("naive_bayes"), probabilities),
    "forest": (lambda: single("rf", classifier_params={"n_trees": 3}), probabilities),
    "boosted": (lambda: single("gbm", classifier_params={"n_trees": 3, "node_size": 2}), probabilities),
    "likelihood": (lambda: p.LikelihoodClassifier(n_sweeps=3).fit(X, Y), probabilities),
    "likelihood_cohort": (lambda: p.LikelihoodClassifier(n_sweeps=3, stack=False).fit(COHORT, DIED), of_cohort),
    "regressor": (lambda: p.FPCRegressor(small()).fit(COHORT, np.cos(range(60))), lambda fit: fit.predict(COHORT[:3])),
    "curve_regressor": (lambda: p.FPCCurveRegressor(small(), small()).fit(X, X), lambda model: model.predict(X[:3])),
}
VALUES = {
    "curves": (lambda: p.Curves.from_lists([[1, 2], [3]], [[4, 5], [6]]), lambda curves: curves[[1, 0]].values),
    "curve": (lambda: X[0], lambda curve: curve.values),
    "cohort": (lambda: COHORT[:3], lambda cohort: [*cohort.curves("albumin").values, *cohort.covariates["age"]]),
    "stream": (lambda: p.RRandom(1), lambda stream: stream.runif(2)),
    "curve_data": (lambda: p.read_curves(VISITS, where="value>0", missing=0), lambda data: data.curves.values[:3]),
    "cohort_data": (lambda: p.read_cohort(VISITS), lambda data: len(data.cohort)),
    "bayesglm": (lambda: p.bayesglm(FORMULA, ROWS), lambda fit: [*fit.predict(ROWS), *fit.bse, fit.aic]),
    "draws": (lambda: p.bayesglm("y ~ x", ROWS).sim(2, 1), lambda draws: draws.sigma),
    "display": (lambda: p.bayesglm("y ~ x", ROWS).display(), len),
    "reconstruction": (lambda: small().fit(X).reconstruct(X[:2]), lambda found: found.upper),
    "prediction": (lambda: small().fit(X).predict_curves(X[:2]), lambda found: found.curves),
    "selection": (lambda: small().fit(X).select_components(), lambda found: found.n_components),
    "derivatives": (lambda: small().fit(X).derivatives(), lambda found: found.fitted_curves()[:2]),
    "mean_curve": (lambda: p.mean_curve(X, small()), lambda found: found.mean),
    "covariance_surface": (lambda: p.covariance_surface(X, small()), lambda found: found.covariance),
    "mean_interval": (lambda: p.mean_interval(X, 0.9, 5, pace=small(), random_state=1), lambda found: found.lower),
    "cross_covariance": (lambda: p.cross_covariance(X[:8], X[:8], 3.0), lambda found: found.covariance[0]),
    "scalar_cross_covariance": (lambda: p.scalar_cross_covariance(X, Z, 2.0), lambda found: found.covariance[:5]),
    "concurrent": (lambda: p.concurrent_regression(X, response(), grid=[3, 5]), lambda found: found.r2),
    "fit_check": (lambda: p.check_fit(small(), X), lambda found: len(str(found))),
    "audit": (lambda: audit(), lambda found: found.summary.to_numpy()),
    "comparison": (lambda: testing.compare(small(), X), lambda found: found.worst.tolerance),
    "rules": (lambda: testing.Rules(rtol=0.5), lambda rules: rules.rtol),
    "r_values": (lambda: r_values(), lambda found: len(bridge.attributes(found["n"]))),
}
# Their uses need fdapace too.
TWINS = {
    "twin_pace": (lambda: bridge.PACE.with_exact_interpolation(n_grid=11).fit(X), scores),
    "twin_classifier": (lambda: twin_classifier(), probabilities),
    "twin_regressor": (lambda: bridge.FPCRegressor(small()).fit(X, Z), lambda model: model.predict(X[:3])),
    "twin_bayesglm": (lambda: bridge.bayesglm("y ~ x", ROWS), lambda fit: fit.predict(ROWS[:3])),
}
SAMPLES = ESTIMATORS | VALUES | TWINS


def response():
    return p.Curves.from_lists(X.to_lists()[0], [np.cos(curve.values) for curve in X], X.ids)


def audit():
    return p.audit(X, Y, ["lda"], repetitions=3, permutations=1, n_estimators=3, pace=small())


def r_values():
    return bridge.evaluate('function() list(n = structure(1L, unit = "kg"), f = y ~ x, day = as.Date("2020-01-01"))')


def twin_classifier():
    pace = bridge.PACE.with_exact_interpolation(n_grid=11, new_times="exact")
    return bridge.BaggedFPCClassifier(n_estimators=2, pace=pace, random_state=0).fit(X, Y)


def outcome(name, value):
    return np.asarray(SAMPLES[name][1](value), dtype=float).ravel().tolist()


def public_attributes(value):
    return sorted(name for name in dir(value) if name.endswith("_") and name[0] != "_" and hasattr(value, name))


def write(folder):
    expected = {}
    for name, (make, _) in SAMPLES.items():
        content = pickle.dumps(value := make())
        (folder / f"{name}.pickle.gz").write_bytes(gzip.compress(content, mtime=0))
        expected[name] = {"outcome": outcome(name, value), "attributes": public_attributes(value)}
    (folder / "expected.json").write_text(json.dumps(expected) + "\n")


if __name__ == "__main__":
    from tests.data import pickled  # so that `OwnPACE` is pickled under the name by which the tests import it

    warnings.simplefilter("ignore")
    pickled.write(Path(sys.argv[1]))
