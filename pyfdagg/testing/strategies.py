"""Hypothesis strategies for curves, FPCA options, regression problems and classification problems; and, for any
port, `vectors`, `factors` and `data_frames`.

For the problems, Hypothesis draws the structure, which is what shrinks to a readable failure, and a seed that fills in
the numbers.
"""

import functools
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from hypothesis import strategies as st

from .._numeric import Array
from ..data.cohort import Cohort
from ..data.curves import Curves
from ..datasets import load_ecg, load_growth, load_pbc, make_scenario, sparsify
from ..numerics.kernels import KERNELS
from .r_strategies import data_frames as data_frames
from .r_strategies import factors as factors
from .r_strategies import vectors as vectors

DESIGNS = ("irregular", "short", "visits", "resample", "dense", "dense_missing", "growth", "ecg", "pbc")
_REAL = {"growth": functools.cache(load_growth), "ecg": functools.cache(load_ecg), "pbc": functools.cache(load_pbc)}
_seeds = st.integers(0, 2**31 - 1)
_LINKS = {
    "binomial": ["logit", "probit", "cloglog"],
    "gaussian": ["identity"],
    "poisson": ["log"],
    "gamma": ["inverse", "log"],
    "quasibinomial": ["logit", "probit"],
    "quasipoisson": ["log"],
    "inverse.gaussian": ["log", "inverse", "1/mu^2"],
    "negative.binomial": ["log"],
}


@dataclass(frozen=True)
class PACEProblem:
    curves: Curves
    options: dict[str, Any]  # under fdapace's names
    seed: int
    new: Curves


@dataclass(frozen=True)
class GLMProblem:
    formula: str
    data: pd.DataFrame
    options: dict[str, Any]  # keyword arguments of bayesglm


@dataclass(frozen=True)
class ScoreProblem:
    x: Array
    codes: Array
    new: Array


def _rarely(draw: st.DrawFn, one_in: int) -> bool:
    return draw(st.sampled_from(range(one_in))) == one_in - 1


@st.composite
def labelled_curves(
    draw: st.DrawFn, min_size: int = 20, max_size: int = 45, designs: tuple[str, ...] = DESIGNS, rescale: bool = True
) -> tuple[Curves, Array]:
    """Return a strategy for curves and their 0/1 labels: simulated on one of several designs, or real data.

    Parameters
    ----------
    min_size, max_size : the fewest and the most curves.
    designs : those of `DESIGNS` to draw from. "growth", "ecg" and "pbc" are random subsets of real data.
    rescale : also vary the origin and the unit of the times and of the values.
    """
    design, n, rng = (
        draw(st.sampled_from(designs)),
        draw(st.integers(min_size, max_size)),
        np.random.default_rng(draw(_seeds)),
    )
    if design in _REAL:
        every, labels = _REAL[design]()  # type: ignore[operator]
        order = rng.permutation(len(every))
        taken = order[np.argsort(pd.Series(labels[order]).groupby(labels[order]).cumcount(), kind="stable")][:n]
        X, y = sparsify(every[taken], (3, 8), rng), (labels[taken] == labels[0]) * 1
    elif design in ("visits", "dense", "dense_missing"):
        width, y = draw(st.integers(8, 16)), np.arange(n) % 2
        times = np.linspace(0, 10, width) if draw(st.booleans()) else np.sort(rng.choice(41, width, replace=False)) / 4
        waves = np.array([np.sin(times / 2), np.cos(times), np.ones(width)])
        values = times / 3 + (rng.normal(size=(n, 3)) + y[:, None]) @ waves + rng.normal(0, 0.4, (n, width))
        if design == "dense_missing":
            values[:, 1:][rng.random((n, width - 1)) < 0.08] = np.nan
        X = Curves.from_wide(values, times)
        X = sparsify(X, (2, 5), rng) if design == "visits" else X
    else:
        X, y = make_scenario(draw(st.integers(1, 9)), n, rng)
        X = sparsify(X, (1, 4) if design == "short" else (3, 7), rng)
        if design == "resample":
            rows = rng.integers(n, size=n)
            X, y = X[rows], y[rows]
    if rescale:
        origin, unit = draw(st.sampled_from([(0, 1), (0, 1), (0, 0.1), (-7, 1), (0, 365), (2000, 1), (1.7e9, 86400)]))
        level, scale = draw(st.sampled_from([(0, 1), (0, 1), (0, 1e-2), (0, 1e3), (100, 1)]))
        X = Curves(origin + unit * X.times, level + scale * X.values, X.offsets, X.ids)
    return X, y


@st.composite
def labelled_cohorts(draw: st.DrawFn, min_size: int = 40, max_size: int = 60) -> tuple[Cohort, Array]:
    """Return a strategy for cohorts of `min_size` to `max_size` subjects, and their 0/1 labels.

    One marker is from `labelled_curves`. There are up to two more markers and two covariates, which some subjects
    lack.
    """
    first, y = draw(labelled_curves(min_size, max_size))
    n, rng, effects = len(y), np.random.default_rng(draw(_seeds)), st.sampled_from([0.0, 0.5, 2.0])
    markers = {"first": Curves(first.times, first.values, first.offsets, np.arange(n))}
    for name in ("second", "third")[: draw(st.integers(0, 2))]:
        own = sparsify(make_scenario(draw(st.integers(1, 9)), n, rng)[0], (3, 7), rng)[rng.permutation(n)]
        values = (own.values + draw(effects) * np.repeat(y, own.counts)) * draw(st.sampled_from([1, 1e-4, 1e4]))
        has = rng.random(n) >= draw(st.sampled_from([0, 0.3]))
        markers[name] = Curves(own.times, values, own.offsets, np.arange(n))[has]
    site = np.clip(rng.normal(1, 1, n) + draw(effects) * y, 0, draw(st.integers(1, 3))).astype(int)
    table = pd.DataFrame({"age": rng.normal(50 + 10 * draw(effects) * y, 10), "site": pd.Categorical(site)})
    table = table.mask(rng.random(table.shape) < draw(st.sampled_from([0, 0.15])))
    kept = draw(st.lists(st.sampled_from(list(table)), min_size=int(len(markers) == 1), unique=True))
    return Cohort.from_curves(markers, table[kept]), y


def curves(**settings: Any) -> st.SearchStrategy[Curves]:
    """Return a strategy for the curves of `labelled_curves`, which takes the `settings`, without their labels."""
    return labelled_curves(**settings).map(lambda pair: pair[0])


@st.composite
def pace_options(draw: st.DrawFn, X: Curves, searches: bool = True) -> dict[str, Any]:
    """Return a strategy for a dict of fdapace's options, on the scale of the curves `X`.

    Without `searches`, the options that are slow in R are left out.
    """
    low, span, variance = float(X.times.min()), float(np.ptp(X.times)), float(X.values.var())
    grid = np.linspace(low - span / 50, low + span * 1.02, 9)
    share, pick = st.integers(1, 99).map(lambda k: k / 100), st.sampled_from
    options: dict[str, Any] = {}
    if _rarely(draw, 3):
        options |= {"kernel": draw(pick(KERNELS)), "userBwCov": span * (0.1 + draw(share) / 2.1)}
    near = np.exp(-np.abs(grid[:, None] - grid) / span) * variance / 4
    each: dict[str, tuple[int, st.SearchStrategy[Any]]] = {
        "userBwMu": (4, share.map(lambda s: span * (0.03 + s / 3.1))),
        "nRegGrid": (2, st.integers(12, 30)),
        "methodSelectK": (3, pick(["AIC", "BIC", 1, 2, 3, 12])),
        "FVEthreshold": (4, pick([0.5, 0.9, 0.999])),
        "FVEfittedCov": (10, pick([0.8, 0.95, 0.999])),
        "maxK": (6, st.integers(2, 8)),
        "dataType": (8, pick(["Sparse"])),
        "methodMuCovEst": (4, pick(["smooth", "smooth", "smooth", "cross-sectional"])),
        "methodXi": (5, pick(["CE", "IN"])),
        "shrink": (4, pick([True])),
        "error": (14, pick([False])),
        "userSigma2": (8, share.map(lambda s: s * variance / 5)),
        "outPercent": (8, pick([[0.1, 0.9], [0, 0.8], [0.05, 1]])),
        "rotationCut": (8, pick([[0.1, 0.9], [0.4, 0.7], [0, 1]])),
        "numBins": (9, st.integers(10, 30)),
        "useBinnedCov": (10, st.booleans()),
        "usergrid": (16, pick([True])),
        "fitEigenValues": (20, pick([True])),
        "userMu": (12, pick([{"t": grid, "mu": X.values.mean() + np.sqrt(variance) * np.linspace(-1, 1, 9) ** 3}])),
        "userCov": (14, pick([{"t": grid, "cov": near}])),
    }
    options |= {name: draw(values) for name, (one_in, values) in each.items() if _rarely(draw, one_in)}
    if _rarely(draw, 12):
        options |= {"methodRho": "trunc", "userRho": draw(share) * variance / 5}
    elif searches and _rarely(draw, 20):
        options["methodRho"] = draw(pick(["trunc", "ridge"]))
    for method, fixed in (("methodBwMu", "userBwMu"), ("methodBwCov", "userBwCov")):
        if searches and _rarely(draw, 5):
            options.pop(fixed, None)
            options[method] = draw(pick(["GCV", "GMeanAndGCV", "CV"]))
            options.setdefault("nRegGrid", 21)
            if options[method] == "CV":
                options |= {
                    "kFoldMuCov": draw(st.integers(2, 6)),
                    "useBW1SE": draw(st.booleans()),
                    "useBinnedCov": False,
                }
    return options


@st.composite
def pace_problems(draw: st.DrawFn, searches: bool = True, **settings: Any) -> PACEProblem:
    """Return a strategy for training curves, options, a seed and four new curves.

    `searches` goes to `pace_options`, and `settings` go to `labelled_curves`.
    """
    X = draw(curves(**settings))
    return PACEProblem(X[:-4], draw(pace_options(X[:-4], searches)), draw(st.integers(0, 999)), X[-4:])


@st.composite
def glm_problems(draw: st.DrawFn) -> GLMProblem:
    """Return a strategy for a formula, a table and options of `bayesglm`.

    It draws from every family, with various links, factors, interactions, odd scales, separation, weights, offsets
    and priors.
    """
    n, rng, pick = draw(st.integers(15, 80)), np.random.default_rng(draw(_seeds)), st.sampled_from
    z = rng.normal(size=(2, n))
    data = pd.DataFrame(
        {
            "a": z[0] * draw(pick([1, 1, 1e-4, 1e4])),
            "b": z[1] + draw(pick([0, 0, 50])),
            "two": rng.permutation(np.arange(n) % 2) * 2.5,
            "g": rng.permutation(np.array(["u", "v", "w"])[np.arange(n) % 3]),
            "o": pd.Categorical.from_codes(rng.permutation(np.arange(n) % 4), list("dcba"), ordered=True),
            "flag": rng.permutation(np.arange(n) % 3 == 0),
            "t": rng.uniform(0.5, 2, n),
        }
    )
    data["twin"], data["constant"] = 2 * data["b"], 3.0
    if _rarely(draw, 10):
        columns = load_pbc()[0].to_long().sample(n, random_state=rng)
        data["b"], data["twin"] = columns["value"].to_numpy(), columns["time"].to_numpy()
    terms = ["a", "b", "two", "g", "o", "flag", "twin", "constant", "a:b", "g:b", "two*g", "log(t)", "I(t^2)", "g/t"]
    terms += ["(b + t + flag)^2", "poly(t, 2)", "scale(a)", "flag:g"]
    right = " + ".join(draw(st.lists(pick(terms), min_size=1, max_size=4, unique=True)))
    if _rarely(draw, 8):
        right += " - 1"
    family = draw(pick(["binomial", "binomial", "binomial", *_LINKS]))
    options: dict[str, Any] = {"family": family, "link": draw(pick(_LINKS[family]))}
    if family == "negative.binomial":
        options["theta"] = draw(pick([0.5, 3.0, 100.0]))
    eta, left = z[0] - z[1] / 2, "y"
    if family in ("binomial", "quasibinomial"):
        extremes = ["separated", "one class"] if family == "binomial" else []  # which leave no dispersion to estimate
        pattern = draw(pick(["noisy", "noisy", *extremes, "trials"]))
        data["y"] = {"separated": z[0] > 0, "one class": np.ones(n)}.get(pattern, rng.logistic(size=n) < eta) * 1.0
        if pattern == "trials":
            trials = rng.integers(1, 12, n)
            data["y"] = rng.binomial(trials, 1 / (1 + np.exp(-eta)))
            data["rest"], left = trials - data["y"], "cbind(y, rest)"
    elif family == "gaussian":
        data["y"] = (eta + rng.normal(size=n)) * draw(pick([1, 1e-3, 1e3]))
    else:
        data["y"] = rng.poisson(np.exp(eta / 2)) if _LINKS[family] == ["log"] else rng.gamma(8, np.exp(eta / 6) / 8)
    each: dict[str, tuple[int, st.SearchStrategy[Any]]] = {
        "weights": (4, pick([rng.integers(1, 4, n), rng.uniform(0.2, 3, n), np.r_[np.ones(n - 2), 0, 0]])),
        "offset": (6, pick(["t"])),
        "prior_mean": (6, pick([0.3, -1.0])),
        "prior_scale": (3, pick([0.1, 1.0, 10.0, 100.0])),
        "prior_df": (3, pick([3.0, 7.0, np.inf])),
        "prior_mean_for_intercept": (8, pick([1.0])),
        "prior_scale_for_intercept": (6, pick([1.0, 50.0])),
        "prior_df_for_intercept": (6, pick([5.0, np.inf])),
        "scaled": (6, pick([False])),
        "keep_order": (8, pick([False])),
        "drop_baseline": (12, pick([False])),
        "min_prior_scale": (20, pick([0.05])),
        "maxit": (20, pick([3])),
    }
    options |= {name: draw(values) for name, (one_in, values) in each.items() if _rarely(draw, one_in)}
    if _rarely(draw, 6):  # a prior for each coefficient, of a length that may be wrong
        right = draw(pick(["a + b + t", "g + a", "a * two", "a + b"]))
        options[draw(pick(["prior_mean", "prior_scale", "prior_df"]))] = [1.0, 2.0, 4.0]
    return GLMProblem(f"{left} ~ {right}", data, options)


@st.composite
def score_problems(draw: st.DrawFn, max_classes: int = 3) -> ScoreProblem:
    """Return a strategy for a matrix of scores, its class codes and new rows, with 2 to `max_classes` classes.

    The matrices vary in size, scale and class overlap, and may repeat rows as a resample does.
    """
    n, width, k = draw(st.integers(12, 90)), draw(st.integers(1, 5)), draw(st.integers(2, max_classes))
    rng, codes = np.random.default_rng(draw(_seeds)), np.arange(n + 10) % k
    centres = rng.normal(size=(k, width)) * draw(st.sampled_from([0.3, 1.0, 1.0, 5.0]))
    x = (rng.normal(size=(n + 10, width)) * (1 + codes[:, None] / 2) + centres[codes]) * 2.0 ** -np.arange(width)
    x *= draw(st.sampled_from([1, 1, 1e-2, 1e3]))
    rows = np.r_[np.arange(k), rng.integers(n, size=n - k)] if draw(st.booleans()) else np.arange(n)
    return ScoreProblem(x[rows], codes[rows], x[n:])
