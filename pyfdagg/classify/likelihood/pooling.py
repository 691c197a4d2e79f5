"""Fitting a `Pool`, to evidence that each marker gave of subjects that it had not seen."""

import numpy as np
from scipy.optimize import minimize
from scipy.special import log_softmax

from ..._numeric import Array, softmax
from ...data.cohort import Cohort
from ...errors import DataWarning, about, warn
from ...fda.markers.panel import Panel
from ..block_selection import Block, choose
from .crossfit import fit_marker
from .pool import Pool, Witness, design

_USUAL_WEIGHT = 1.0  # the prior mean of a marker's weight, which is right if the markers are independent in a class
_PRECISION = 1.0  # of the normal priors of weights and slopes
_SEARCH = {"ftol": 1e-15, "gtol": 1e-9}


def fit_pool(
    cohort: Cohort, panel: Panel, codes: Array, sweeps: int, rng: np.random.Generator
) -> tuple[Pool, Array, list[str]]:
    """The pool, its (n, C) probabilities from held-out evidence, and the markers and covariates that it uses."""
    n_classes, witnesses, evidence = codes.max() + 1, {}, {}
    for name in cohort.markers:
        has = cohort.has(name)
        present, own_codes = np.unique(codes[has], return_inverse=True)
        with about(name):
            if len(present) < 2:
                warn("Only one class has it, so it is left out.", DataWarning)
                continue
            model, held_out = fit_marker(cohort.curves(name), own_codes, sweeps, rng)
        witnesses[name] = Witness(name, model, present)
        evidence[name] = witnesses[name].evidence(held_out, has, n_classes)
    if not witnesses:
        raise ValueError("No marker was observed in two classes.")

    used, x = _chosen(evidence, panel, codes), design(panel)
    markers = [name for name in witnesses if name in used]
    is_used = np.array([True] + [each.name in used for each in panel.covariates for _ in each.columns.T])
    stacked = np.array([evidence[name] for name in markers]).reshape(len(markers), len(codes), n_classes)
    coefficients = np.zeros((x.shape[1], n_classes))
    weights, coefficients[is_used] = _regression(stacked, x[:, is_used], codes)
    fitted = softmax(np.tensordot(weights, stacked, 1) + x @ coefficients)
    used = [name for name in used if name not in markers or weights[markers.index(name)] > 0]
    return Pool([witnesses[name] for name in markers], weights, coefficients), fitted, used


def _chosen(evidence: dict[str, Array], panel: Panel, codes: Array) -> list[str]:
    columns = {name: found[:, 1:] - found[:, :1] for name, found in evidence.items()}
    columns |= {each.name: each.columns for each in panel.covariates if each.columns.shape[1]}
    blocks, start = [], 0
    for name, own in columns.items():
        blocks.append(Block(name, start + np.arange(own.shape[1]), is_marker=name in evidence))
        start += own.shape[1]
    chosen = choose(np.hstack(list(columns.values())), codes, blocks, spreads=False)
    return [block.name for block in blocks if block.columns[0] in chosen]


def _regression(evidence: Array, x: Array, codes: Array) -> tuple[Array, Array]:
    """The posterior mode: a weight of at least 0 for each marker's (n, C) evidence, and coefficients for `x`."""
    count, n_classes = len(evidence), evidence.shape[2]
    truth, size = np.eye(n_classes)[codes], x.shape[1] * n_classes
    means = np.r_[np.full(count, _USUAL_WEIGHT), np.zeros(size)]
    precisions = np.full(count + size, _PRECISION)
    precisions[count : count + n_classes] = 0  # the intercepts are free

    def loss(point: Array) -> tuple[float, Array]:
        logs = log_softmax(np.tensordot(point[:count], evidence, 1) + x @ point[count:].reshape(-1, n_classes), axis=1)
        errors, pull = np.exp(logs) - truth, precisions * (point - means)
        gradient = np.r_[np.tensordot(evidence, errors, 2), (x.T @ errors).ravel()] + pull
        return pull @ (point - means) / 2 - (truth * logs).sum(), gradient

    bounds = [(0, None)] * count + [(None, None)] * size
    found = minimize(loss, means, jac=True, method="L-BFGS-B", bounds=bounds, options=_SEARCH).x
    return found[:count], found[count:].reshape(-1, n_classes)
