"""The examples on fdapace's help pages: R runs each as it is printed, and Python must find the same numbers.

The recordings hold each example's data and results. To make them anew:  python -m tests.parity.test_help_pages
"""

from pathlib import Path

import numpy as np
import pytest

import pyfdagg
from pyfdagg import PACE, Cohort, Curves, FPCRegressor, RRandom
from pyfdagg.bridge.messages import Request
from pyfdagg.parity.reference import Reference
from tests.support import assert_agrees

FOLDER, SEED = Path(__file__).parents[1] / "data" / "help_pages", 5
RUN = """function(topic) {{
  attached <- search()
  grDevices::pdf(NULL)
  on.exit({{ grDevices::dev.off(); for (name in setdiff(search(), attached)) detach(name, character.only = TRUE) }})
  requireNamespace("fdapace")
  made <- new.env()
  utils::example(topic, "fdapace", character.only = TRUE, local = made, echo = FALSE, run.donttest = TRUE)
  with(made, list({wanted}))
}}"""
EXAMPLES = {}  # by topic: what to keep of the example's variables, and the check of it


def example(topic, wanted):
    return lambda check: EXAMPLES.setdefault(topic, (wanted, check))


def answer_to(topic, reference):
    return reference.ask(Request.foreign(RUN.format(wanted=EXAMPLES[topic][0]), [topic], {}, SEED)).value


def curves(lists):
    return Curves.from_lists(*(map(np.atleast_1d, lists[part]) for part in ("Lt", "Ly")))


@example("predict.FPCA", "train = train, test = test, found = pred")
def predict(r):
    found = PACE().fit(curves(r["train"])).predict_curves(curves(r["test"]), 3)
    return {"scores": found.scores, "predCurves": found.curves, "predGrid": found.grid}


@example("fitted.FPCA", "X = sampWiener, found = fittedY")
def fitted(r):
    found = PACE(data_type="sparse", error=False, kernel="epan").fit(curves(r["X"])).reconstruct(band="simultaneous")
    return {"workGrid": found.grid, "fitted": found.fitted, "cvgUpper": found.upper, "cvgLower": found.lower}


@example(
    "FPCAder",
    "X = samp2[c('Lt', 'Ly')], found = list(fpc = fitted(FPC), dpc = fitted(DPC), lambda = DPC$lambdaDer)",
)
def derivatives(r):
    pace = PACE(estimation="smooth", bw_cov=0.2, bw_mean=0.2, kernel="epan").fit(X := curves(r["X"]))
    fpc, dpc = (pace.derivatives(X, method=method, bandwidth=0.2, kernel="epan") for method in ("fpc", "dpc"))
    return {"fpc": fpc.fitted_curves(), "dpc": dpc.fitted_curves(), "lambda": dpc.eigenvalues}


@example("GetMeanCurve", "X = sampWiener, found = res[c('mu', 'workGrid')]")
def mean_curve(r):
    found = pyfdagg.mean_curve(curves(r["X"]))
    return {"mu": found.mean, "workGrid": found.grid}


@example("GetCovSurface", "X = sampWiener, found = res[c('cov', 'sigma2', 'workGrid', 'bwCov')]")
def covariance_surface(r):
    found = pyfdagg.covariance_surface(curves(r["X"]))
    return {"cov": found.covariance, "sigma2": found.sigma2, "workGrid": found.grid, "bwCov": found.bandwidth}


@example("GetMeanCI", "X = list(Lt = Lt, Ly = Ly), found = as.list(res$CI)")
def mean_interval(r):
    X, stream = curves(r["X"]), RRandom(SEED)
    stream.rnorm(3 * len(X))  # those that made the curves
    found = pyfdagg.mean_interval(X, 0.9, random_state=stream)
    return {"CIgrid": found.grid, "lower": found.lower, "upper": found.upper}


@example(
    "GetCrCovYX",
    "X = list(Lt = Lt1, Ly = Ly1), Y = list(Lt = Lt2, Ly = Ly2), means = list(Ymu1, Ymu2), "
    "found = AA[c('smoothedCC', 'bw', 'score')]",
)
def cross_covariance(r):
    found = pyfdagg.cross_covariance(curves(r["X"]), curves(r["Y"]), x_mean=r["means"][0], y_mean=r["means"][1])
    return {"smoothedCC": found.covariance, "bw": found.bandwidth, "score": found.score}


@example("GetCrCovYZ", "X = list(Lt = Lt, Ly = Ly), z = Z, found = sccObj[c('smoothedCC', 'score')]")
def scalar_cross_covariance(r):
    found = pyfdagg.scalar_cross_covariance(curves(r["X"]), r["z"], 1, x_mean=np.full(5, 4))
    return {"smoothedCC": found.covariance, "score": found.score}


@example(
    "FLM",
    "X = denseX$X, new = denseXTest$X, y = Y, found = with(denseFLM, "
    "list(alpha = c(alpha), beta = c(betaList[[1]]), R2 = R2, yHat = c(yHat), yPred = c(yPred)))",
)
def flm(r):
    model = FPCRegressor(PACE(fve=0.95)).fit(curves(r["X"]), r["y"])
    fit = {"alpha": model.intercept_, "beta": model.coef_, "R2": model.r2_, "yHat": model.fitted_}
    return fit | {"yPred": model.predict(curves(r["new"]))}


@example("FCReg", "vars = vars, grid = outGrid, found = withError2D[c('beta', 'beta0', 'cov', 'R2')]")
def fcreg(r):
    X = Cohort.from_curves({"X_1": curves(r["vars"]["X_1"])}, {"Z_2": r["vars"]["Z_2"]})
    found = pyfdagg.concurrent_regression(X, curves(r["vars"]["Y"]), 0.1, 0.1, r["grid"])
    return {"beta": list(found.coef.values()), "beta0": found.intercept, "cov": found.covariance, "R2": found.r2}


@pytest.mark.parametrize("source", ["recorded", pytest.param("live", marks=pytest.mark.r("fdapace", "MASS"))])
@pytest.mark.parametrize("topic", EXAMPLES)
def test_an_example_gives_the_same_numbers(topic, source):
    r = answer_to(topic, Reference(source, FOLDER))
    found = EXAMPLES[topic][1](r)
    assert found.keys() == r["found"].keys()
    for name, expected in r["found"].items():
        assert_agrees(name, found[name], expected)


if __name__ == "__main__":
    for topic in EXAMPLES:
        answer_to(topic, Reference("live", FOLDER, record=True))
