"""The inputs of the shipped PACE cases."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ....data.curves import Curves
from ....datasets import load_ecg, load_growth, load_pbc, make_scenario, sparsify
from ....datasets.rounded import scenario
from ....rlang.random import RRandom

SEED = 7
Inputs = tuple[str, Curves, int, dict[str, Any]]  # a name, curves, how many of them are held out, and options


def inputs() -> list[Inputs]:
    return [*_sparse(), *_options(), *_dense(), *_hard()]


def _pace(name: str, curves: Curves, held_out: int = 8, **options: Any) -> Inputs:
    return name, curves, held_out, options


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


def _sparse() -> Iterator[Inputs]:
    yield _pace("defaults", make_scenario(1, 110, 1)[0], 10)
    yield _pace("times in days", scenario(5, 48, 2, 0, 365)[0])
    yield _pace("calendar years", scenario(5, 48, 3, 2005)[0])
    yield _pace("Unix seconds", scenario(5, 48, 4, 1.7e9, 86400)[0])
    yield _pace("a bootstrap resample", scenario(2, 48, 5)[0][RRandom(5).bootstrap(48, 1)[0]])
    yield _pace("one to three points a curve", sparsify(scenario(4, 98, 6)[0], (1, 3), 6))
    yield _pace("a visit schedule", sparsify(_regular(58, 11, 7), (3, 6), 7))
    yield _pace("growth, sparsified", sparsify(load_growth()[0], (12, 15), 0)[::2])
    yield _pace("ECG, sparsified", sparsify(load_ecg()[0], (10, 12), 0)[:58])
    yield _pace("PBC bilirubin", load_pbc(years=None)[0][:68])


def _options() -> Iterator[Inputs]:
    curves, wide = scenario(5, 48, 9)[0], {"userBwMu": 1.2, "userBwCov": 2.6}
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


def _dense() -> Iterator[Inputs]:
    curves = _regular(36, 24, 11)
    yield _pace("dense", curves, 6)
    yield _pace("dense, smoothed", curves, 6, methodMuCovEst="smooth", methodBwCov="GCV", methodBwMu="GCV")
    yield _pace("dense, BIC, no noise", curves, 6, methodSelectK="BIC", error=False)
    yield _pace("dense, AIC", curves, 6, methodSelectK="AIC", FVEthreshold=0.9999)
    yield _pace("dense, declared sparse", curves, 6, dataType="Sparse", imputeScores=False, nRegGrid=21)
    yield _pace("dense with gaps", _regular(46, 20, 12, missing=0.1), 6)
    yield _pace("long irregular curves", _regular(14, 40, 13, jitter=0.5), 2, nRegGrid=21)
    yield _pace("growth, dense", load_growth()[0])


def _hard() -> Iterator[Inputs]:
    """Inputs on which rounding makes a choice, or fdapace fails."""
    times, n = np.arange(12) / 12, 24
    scores = np.linalg.qr(np.c_[np.ones(n), np.random.default_rng(21).normal(size=(n, 3))])[0][:, 1:] * np.sqrt(n - 1)
    shapes = np.array([np.sin(2 * np.pi * times), np.cos(2 * np.pi * times), np.sin(4 * np.pi * times)])
    tied = 3 + times + (scores * [2, 2, 0.7]) @ shapes
    yield _pace("tied eigenvalues", Curves.from_wide(np.r_[tied, tied[:4] + 0.5], times), 4, methodXi="CE")
    wide = _regular(30, 12, 22).values.reshape(30, -1)
    yield _pace("centred curves", Curves.from_wide(wide - wide[:26].mean(axis=0), times), 4)
    curves, small = scenario(5, 34, 23)[0], {"nRegGrid": 21}
    yield _pace("singular covariances", curves, 4, error=False, maxK=3, **small)
    yield _pace("more components allowed than curves", curves[:16], 4, maxK=19, **small)
    yield _pace("BIC on a trimmed range", curves, 4, methodSelectK="BIC", outPercent=[0.2, 0.8], **small)
    yield _pace("curves emptied by trimming", curves, 4, methodXi="IN", outPercent=[0.42, 0.58], nRegGrid=41)
