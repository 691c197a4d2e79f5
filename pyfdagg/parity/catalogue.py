"""The inputs of the shipped comparisons. `pyfdagg record` builds them and asks R."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from .._numeric import Array
from ..curves import Curves
from ..datasets import load_ecg, load_growth, load_pbc, make_scenario, sparsify
from ..rrandom import RRandom
from .cases import Case


def catalogue() -> list[Case]:
    random = Case("set.seed, sample, runif, rnorm", "random", {"seed": 42, "n": 700, "size": 50})
    curves, codes = _scenario(6, 60, 20)
    mixed = Case("likelihood: a Gaussian mixed model", "likelihood", {"curves": curves, "codes": codes})
    return [*_sparse(), *_options(), *_dense(), *_glms(), *_classifiers(), *_pipelines(), mixed, random]


def _scenario(number: int, n: int, seed: int, origin: float = 0.0, unit: float = 1.0) -> tuple[Curves, Array]:
    curves, labels = make_scenario(number, n, seed)
    times, values = curves.to_lists()
    rounded = Curves.from_lists([np.round(origin + unit * t, 6) for t in times], [np.round(y, 4) for y in values])
    return rounded, labels


def _pace(name: str, curves: Curves, held_out: int = 8, **options: Any) -> Case:
    split = len(curves) - held_out
    return Case(
        f"PACE: {name}", "pace", {"curves": curves[:split], "options": options, "seed": 7, "new": curves[split:]}
    )


def _regular(n: int, width: int, seed: int, missing: float = 0.0, jitter: float = 0.0) -> Curves:
    rng = np.random.default_rng(seed)
    times = np.linspace(0, 1, width) + jitter * rng.uniform(-0.5, 0.5, (n, width)) / width
    waves = np.array([np.sin(2 * np.pi * times), np.cos(2 * np.pi * times), times - 0.5])
    values = (
        2 * times
        + np.einsum("kn,knt->nt", rng.normal(0, [[2], [1], [1]], (3, n)), waves)
        + rng.normal(0, 0.3, (n, width))
    )
    values[rng.random((n, width)) < missing] = np.nan
    return Curves.from_wide(np.round(values, 4), np.round(times, 6))


def _sparse() -> Iterator[Case]:
    yield _pace("defaults", make_scenario(1, 110, 1)[0], 10)
    yield _pace("times in days", _scenario(5, 48, 2, 0, 365)[0])
    yield _pace("calendar years", _scenario(5, 48, 3, 2005)[0])
    yield _pace("Unix seconds", _scenario(5, 48, 4, 1.7e9, 86400)[0])
    yield _pace("a bootstrap resample", _scenario(2, 48, 5)[0][RRandom(5).bootstrap(48, 1)[0]])
    yield _pace("one to three points a curve", sparsify(_scenario(4, 98, 6)[0], (1, 3), 6))
    yield _pace("a visit schedule", sparsify(_regular(58, 11, 7), (3, 6), 7))
    yield _pace("growth, sparsified", sparsify(load_growth()[0], (12, 15), 0)[::2])
    yield _pace("ECG, sparsified", sparsify(load_ecg()[0], (10, 12), 0)[:58])
    yield _pace("PBC bilirubin", load_pbc(years=None)[0][:68])
    for band in ("pointwise", "simultaneous"):
        yield Case(f"PACE: {band} bands", "bands", {"curves": _scenario(5, 25, 8)[0], "level": 0.9, "band": band})


def _options() -> Iterator[Case]:
    curves, wide = _scenario(5, 48, 9)[0], {"userBwMu": 1.2, "userBwCov": 2.6}
    grid = np.linspace(0, 10, 21)
    known_mean = {"t": grid, "mu": np.round(grid + np.sin(grid), 6)}
    known_covariance = {"t": grid, "cov": np.round(np.exp(-((grid[:, None] - grid) ** 2) / 4), 12)}
    settings: dict[str, dict[str, Any]] = {
        **{f"{kernel} kernel": {"kernel": kernel, **wide} for kernel in ("epan", "rect", "quar", "gausvar")},
        "GCV": {"methodBwMu": "GCV", "methodBwCov": "GCV"},
        "GCV, epan kernel": {"methodBwMu": "GCV", "methodBwCov": "GCV", "kernel": "epan"},
        "GMeanAndGCV": {"methodBwMu": "GMeanAndGCV", "methodBwCov": "GMeanAndGCV"},
        "CV": {"methodBwMu": "CV", "methodBwCov": "CV", "useBinnedCov": False, "kFoldMuCov": 4},
        "CV, one standard error": {"methodBwMu": "CV", "methodBwCov": "CV", "useBinnedCov": False, "useBW1SE": True},
        "AIC": {"methodSelectK": "AIC", "FVEthreshold": 0.9999},
        "BIC": {"methodSelectK": "BIC", "FVEthreshold": 0.9999},
        "fewer kept components": {"maxK": 4},
        "one component": {"methodSelectK": 1},
        "FVE thresholds": {"FVEthreshold": 0.8, "FVEfittedCov": 0.95},
        "integration, shrunk": {"methodXi": "IN", "shrink": True},
        "rho by truncation": {"methodRho": "trunc"},
        "rho by ridge": {"methodRho": "ridge"},
        "given rho": {"methodRho": "trunc", "userRho": 0.5},
        "no noise": {"error": False, "methodXi": "IN"},
        "given mean and noise": {"userMu": known_mean, "userSigma2": 0.3},
        "given covariance": {"userCov": known_covariance},
        "trimmed range": {"outPercent": [0.1, 0.9], "rotationCut": [0.3, 0.6]},
        "regressed eigenvalues": {"fitEigenValues": True},
        "binned": {"useBinnedData": "FORCE", "numBins": 20},
        "binned and trimmed": {"numBins": 25, "outPercent": [0.1, 0.9]},
        "options that change no number": {
            "lean": True,
            "verbose": True,
            "yname": "y",
            "plot": False,
            "diagnosticsPlot": False,
        },
        "bandwidth too small": {"kernel": "epan", "userBwCov": 0.2},
        "too many components": {"methodSelectK": 25},
    }
    for name, options in settings.items():
        yield _pace(name, curves, **{"nRegGrid": 31, **options})
    yield _pace("user grid", sparsify(_regular(48, 25, 10), (4, 8), 10), usergrid=True)


def _dense() -> Iterator[Case]:
    curves = _regular(36, 24, 11)
    yield _pace("dense", curves, 6)
    yield _pace("dense, smoothed", curves, 6, methodMuCovEst="smooth", methodBwCov="GCV", methodBwMu="GCV")
    yield _pace("dense, BIC, no noise", curves, 6, methodSelectK="BIC", error=False)
    yield _pace("dense, AIC", curves, 6, methodSelectK="AIC", FVEthreshold=0.9999)
    yield _pace("dense, declared sparse", curves, 6, dataType="Sparse", imputeScores=False, nRegGrid=21)
    yield _pace("dense with gaps", _regular(46, 20, 12, missing=0.1), 6)
    yield _pace("long irregular curves", _regular(14, 40, 13, jitter=0.5), 2, nRegGrid=21)
    yield _pace("growth, dense", load_growth()[0])


def _glms() -> Iterator[Case]:
    rng, n = np.random.default_rng(14), 60
    a, b = np.round(rng.normal(size=(2, n)) * [[1], [20]], 3)
    eta, trials = 0.3 + a - b / 40, rng.integers(1, 9, n)
    wins = rng.binomial(trials, 1 / (1 + np.exp(-eta)))
    data = pd.DataFrame(
        {
            **{"a": a, "b": b, "g": rng.choice(["x", "y", "z"], n), "flag": rng.integers(0, 2, n) * 3, "one": 1.0},
            "dose": pd.Categorical(rng.choice(["low", "mid", "high"], n), ["low", "mid", "high"], ordered=True),
            **{"y": (rng.logistic(size=n) < eta) * 1, "sign": (a > 0) * 1, "wins": wins, "losses": trials - wins},
            **{"count": rng.poisson(np.exp(eta / 2)), "size": np.round(rng.gamma(5, np.exp(eta / 4) / 5), 3)},
            **{"level": np.round(eta + rng.normal(size=n), 3), "w": np.round(rng.uniform(0.5, 3, n), 2)},
        }
    )
    data["holed"] = data["a"].mask(data.index % 9 == 0)
    data["arm"] = pd.Categorical(data["g"], ["x", "unused", "y", "z"])
    binomial = {"family": "binomial"}
    priors = {"prior_mean": [0.5, 0], "prior_scale": [1, 4], "prior_df": [7, np.inf], "prior_mean_for_intercept": 0.2}
    priors |= {"prior_scale_for_intercept": 3, "prior_df_for_intercept": 4}
    models: dict[str, tuple[str, dict[str, Any]]] = {
        "logit": ("y ~ a + b + flag", binomial),
        "probit": ("y ~ a + b", {**binomial, "link": "probit"}),
        "cloglog": ("y ~ a + b", {**binomial, "link": "cloglog"}),
        "separation": ("sign ~ a", binomial),
        "constant predictor": ("y ~ one + a", binomial),
        "one class": ("one ~ a", binomial),
        "successes and failures": ("cbind(wins, losses) ~ a + g", binomial),
        "priors": ("y ~ a + b", binomial | priors),
        "unscaled": ("y ~ a + b", {**binomial, "scaled": False}),
        "least prior scale": ("y ~ a + b", {**binomial, "min_prior_scale": 0.5}),
        "factors and interactions": ("y ~ a:b + g * a + dose", binomial),
        "all levels kept": ("y ~ g + dose", {**binomial, "drop_baseline": False}),
        "contrasts, sorted terms": (
            "y ~ a:g + a + g",
            {**binomial, "contrasts": {"g": "contr.sum"}, "keep_order": False},
        ),
        "Gaussian, weighted": ("level ~ poly(a, 2) + log(w) + flag", {"weights": "w"}),
        "Gaussian, no intercept, subset": ("level ~ 0 + g + I(a^2)", {"subset": np.arange(n) % 4 > 0}),
        "Poisson, offsets": ("count ~ a + offset(log(w))", {"family": "poisson", "offset": "size"}),
        "Gamma": ("size ~ a + b", {"family": "gamma"}),
        "Gamma, log link, start": ("size ~ a", {"family": "gamma", "link": "log", "start": [0.1, 0.1]}),
        "starting predictor": ("count ~ a", {"family": "poisson", "etastart": "a", "epsilon": 1e-4}),
        "starting means, stopped early": ("count ~ a", {"family": "poisson", "mustart": "w", "maxit": 2}),
        "missing values, an unused level": ("y ~ holed + arm", binomial),
        "wrong prior length": ("y ~ a + b", {**binomial, "prior_scale": [1, 2, 3]}),
    }
    for name, (formula, options) in models.items():
        inputs = {"formula": formula, "data": data, "options": options, "new": data.iloc[:10]}
        yield Case(f"bayesglm: {name}", "bayesglm", inputs)


def _classifiers() -> Iterator[Case]:
    rng = np.random.default_rng(15)
    for n_classes in (2, 3):
        codes = np.arange(160) % n_classes
        x = np.round(rng.normal(size=(160, 4)) * (1 + codes[:, None] / 2) + np.outer(codes, [1.5, 0.7, 0, 0]), 4)
        inputs = {"x": x[:100], "codes": codes[:100], "new": x[100:]}
        variants: list[tuple[str, str, Any]] = [
            (name, name, {}) for name in ("logit", "lda", "qda", "naive_bayes", "rf", "gbm")
        ]
        variants.append(("gbm without subsampling", "gbm", {"subsample": 1, "depth": 3, "node_size": 5}))
        for label, name, settings in variants:
            yield Case(
                f"{label}, {n_classes} classes", "classifier", {"classifier": name, **inputs, "settings": settings}
            )


def _pipelines() -> Iterator[Case]:
    ecg, beats = load_ecg()
    pbc, outcomes = load_pbc()
    first, second = _scenario(1, 40, 16), _scenario(5, 40, 17)
    times, values = zip(*(((c.times, c.values + 2.0 * k) for k, part in enumerate((first, second)) for c in part[0])))
    mixed = np.random.default_rng(18).permutation(80)
    data = {
        "scenario 1": _scenario(1, 80, 19),
        "ECG, sparsified": (sparsify(ecg, (10, 12), 1)[:80], (beats == "normal")[:80] * 1),
        "PBC bilirubin": (pbc[:80], (outcomes == "died")[:80] * 1),
        "three classes": (Curves.from_lists(times, values)[mixed], np.r_[first[1], np.full(40, 2)][mixed]),
    }
    for name, (curves, codes) in data.items():
        inputs = {
            "curves": curves[:60],
            "codes": codes[:60],
            "new": curves[60:],
            "resamples": RRandom(3).bootstrap(60, 8),
        }
        learners: dict[str, Any] = {"lda": {}, "logit": {}, "qda": {}, "naive_bayes": {}}
        yield Case(f"bagged: {name}", "pipeline", {**inputs, "learners": learners, "options": {"dataType": "Sparse"}})
