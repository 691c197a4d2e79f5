"""Translation between fdapace's option names and PACE's parameters."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..._numeric import is_number
from ...errors import PyfdaggWarning, require_choice, unknown

_RENAMED = {
    "kernel": "kernel",
    "FVEthreshold": "fve",
    "FVEfittedCov": "fve_covariance",
    "maxK": "max_components",
    "nRegGrid": "n_grid",
    "shrink": "shrink",
    "error": "error",
    "userSigma2": "sigma2",
    "outPercent": "out_percent",
    "rotationCut": "rotation_cut",
    "kFoldMuCov": "n_folds",
    "useBW1SE": "one_se",
    "numBins": "n_bins",
    "usergrid": "user_grid",
    "fitEigenValues": "fit_eigenvalues",
}
_RULES = {"Default": None, "GCV": "gcv", "GMeanAndGCV": "gmean_gcv", "CV": "cv"}
_RECODED: dict[str, tuple[str, dict[str, Any]]] = {
    "dataType": ("data_type", {"Sparse": "sparse", "Dense": "dense", "DenseWithMV": "dense_missing"}),
    "methodMuCovEst": ("estimation", {"smooth": "smooth", "cross-sectional": "cross_sectional"}),
    "methodXi": ("scoring", {"CE": "conditional", "IN": "integration"}),
    "useBinnedData": ("binning", {"AUTO": "auto", "FORCE": "force", "OFF": "off"}),
    "methodBwMu": ("bw_mean", _RULES),
    "methodBwCov": ("bw_cov", _RULES),
    "methodRho": ("rho", {"vanilla": None, "trunc": "trunc", "ridge": "ridge"}),
    "methodSelectK": ("n_components", {"FVE": None, "AIC": "aic", "BIC": "bic"}),
}
_NUMBERS = {"userBwMu": "bw_mean", "userBwCov": "bw_cov", "userRho": "rho", "methodSelectK": "n_components"}
_TABLES = {"userMu": ("mean", "mu"), "userCov": ("covariance", "cov")}
_WITHOUT_EFFECT = ("useBinnedCov", "imputeScores", "lean", "plot", "diagnosticsPlot", "verbose", "yname")

R_OPTIONS = tuple(dict.fromkeys([*_RENAMED, *_RECODED, *_NUMBERS, *_TABLES, *_WITHOUT_EFFECT]))


def from_r(options: Mapping[str, Any]) -> dict[str, Any]:
    """PACE's parameters for fdapace's `optns`."""
    for name in options:
        if name not in R_OPTIONS:
            raise unknown("FPCA option", name, R_OPTIONS)
    given = {name: value for name, value in options.items() if value is not None}
    params = {ours: given[theirs] for theirs, ours in _RENAMED.items() if theirs in given}
    for theirs, (ours, codes) in _RECODED.items():
        if theirs in given and not (theirs in _NUMBERS and is_number(given[theirs])):
            require_choice(theirs, given[theirs], codes)
            params[ours] = codes[given[theirs]]
    if "userRho" in given and params.get("rho") is None:
        warnings.warn("As in fdapace, userRho has no effect without methodRho.", PyfdaggWarning, stacklevel=3)
        del given["userRho"]
    for theirs, ours in _NUMBERS.items():
        if theirs not in given or (theirs in _RECODED and isinstance(given[theirs], str)):
            continue
        if not is_number(given[theirs]):
            raise ValueError(f"{theirs} must be a number, not {given[theirs]!r}.")
        if theirs.startswith("userBw") and given[theirs] == 0:  # zero asks for a search, by default cross-validation
            params[ours] = params.get(ours) or "cv"
        else:
            params[ours] = given[theirs]
    for theirs, (ours, field) in _TABLES.items():
        if theirs in given:
            if not (isinstance(given[theirs], Mapping) and {"t", field} <= set(given[theirs])):
                raise ValueError(f"{theirs} must be a mapping with the entries 't' and {field!r}.")
            params[ours] = (given[theirs]["t"], given[theirs][field])
    if is_number(params.get("n_bins")) and params["n_bins"] < 10:
        warnings.warn("As in fdapace, numBins below 10 is ignored.", PyfdaggWarning, stacklevel=3)
        del params["n_bins"]
    return params


def to_r(params: Mapping[str, Any]) -> dict[str, Any]:
    """fdapace's `optns` for those of PACE's parameters that differ from their defaults."""
    options = {theirs: params[ours] for theirs, ours in _RENAMED.items() if ours in params}
    for theirs, (ours, codes) in _RECODED.items():
        if isinstance(params.get(ours), str):
            options[theirs] = {code: name for name, code in codes.items()}[params[ours].lower()]
    for theirs, ours in _NUMBERS.items():
        if is_number(params.get(ours)):
            options[theirs] = float(params[ours])
    for theirs, (ours, field) in _TABLES.items():
        if ours in params:
            options[theirs] = dict(zip(("t", field), (np.asarray(part, float) for part in params[ours])))
    if "userRho" in options:
        options["methodRho"] = "trunc"
    if options.get("methodBwCov") == "CV":
        options["useBinnedCov"] = False
    return options
