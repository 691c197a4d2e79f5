"""Estimating the mean, the covariance and the noise: with the penalty, or by plain maximum likelihood."""

from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from ...numerics.spline_basis import Basis
from .posterior import Block, LeftOut
from .priors import CovarianceTerms, MeanPrior, missed_terms, root_of
from .shrinkage import shrunk
from .spread import noise_mix, noise_shapes
from .totals import Mean, Totals, Weighted
from .unpenalised import likeliest

_FEWEST_ROUNDS, _MOST_ROUNDS = 3, 8  # of the prior's fit: the mean and the noise's shape are renewed in each
_FEWEST_STEPS, _MOST_STEPS, _SETTLED = 3, 20, 2.0  # a round goes on while a variance changes by more than this factor
_TERM_PRIOR = 0.4  # a sum of squares that every term is credited with, so that few curves rule none out
_STRIDE, _LONGEST_EXTRA = 1.6, 0.3  # plain steps fall short, so each is lengthened; by at most this, in the logarithm
_FIRST_NOISE = 0.2  # of the variance about the pooled mean
_LEAST_SHARE = 1e-6  # of a sum of squares, which rounding might make negative


@dataclass(frozen=True)
class Parameters:
    mean: Mean
    loadings: Array  # (p, r)
    moments_root: (
        Array  # (r, r) a root of the covariance that the training curves' factors have, given their observations
    )
    log_noise: Array  # (p,) spline coefficients of the noise's log variance
    information: Array  # (p, p) an average curve's, about the mean
    converged: bool


def penalised(blocks: list[Block], basis: Basis) -> Parameters:
    """First a prior covariance, as the likeliest mix of a few terms; then a free covariance that is drawn toward it."""
    mean_prior, ways, shapes, n = MeanPrior(basis), CovarianceTerms(basis), noise_shapes(basis), _size(blocks)
    mean, mix = Mean.known(np.zeros(basis.size)), np.zeros(shapes.shape[1])
    terms = ways.about(mean.coefficients)
    sizes, noise = np.full(len(terms), (1 - _FIRST_NOISE) / len(terms)), _FIRST_NOISE
    loadings = root_of(np.tensordot(sizes, terms, 1))
    for done in range(_MOST_ROUNDS):
        if done:
            mix = _noise_mix(blocks, shapes, mean.coefficients, loadings, noise, mix)
        data = _weighted(blocks, shapes @ mix)
        mean = mean_prior.posterior(Totals.of(data, mean, loadings, noise))
        terms = np.concatenate([ways.about(mean.coefficients), terms[ways.count :]])
        sizes, noise, totals = _likeliest_sizes(data, mean, terms, sizes, noise)
        missed = missed_terms(totals, n) if done < _MOST_ROUNDS - 1 else terms[:0]
        terms, sizes = np.concatenate([terms, missed]), np.append(sizes, np.ones(len(missed)))
        loadings = root_of(np.tensordot(sizes, terms, 1))
        if done + 1 >= _FEWEST_ROUNDS and not len(missed):
            break
    best = shrunk(data, mean, mean_prior, loadings, noise, n)
    mean, information = mean_prior.posterior(best.totals), best.totals.information / n
    moments_root = _moments_root(Totals.of(data, mean, best.loadings, best.noise), best.loadings, n)
    return Parameters(mean, best.loadings, moments_root, shapes @ mix + np.log(best.noise), information, best.converged)


def plain(blocks: list[Block], directions: Array) -> Parameters:
    """Maximum likelihood, with constant noise and any covariance among the (p, r) `directions`."""
    zero = np.zeros(len(directions))
    data, n = _weighted(blocks, zero), _size(blocks)
    best = likeliest(data, directions, _FIRST_NOISE, n)
    mean, information = best.totals.mean, best.totals.information / n
    moments_root = np.eye(directions.shape[1])  # as it is at any maximum of the likelihood
    return Parameters(mean, best.loadings, moments_root, zero + np.log(best.noise), information, best.converged)


def _moments_root(totals: Totals, loadings: Array, n: float) -> Array:
    """One step of EM. It leaves the penalty only what the observations cannot decide, so that the components of curves
    that are seen whole are those of their sample covariance.
    """
    moments = np.eye(loadings.shape[1]) + loadings.T @ (totals.scatter - totals.information) @ loadings / n
    variances, directions = np.linalg.eigh(moments)
    return directions * np.sqrt(np.maximum(variances, _LEAST_SHARE))


def _size(blocks: list[Block]) -> float:
    return sum(float(block.weights.sum()) for block in blocks)


def _weighted(blocks: list[Block], log_noise: Array) -> Weighted:
    return [(block.summaries(log_noise), block.weights) for block in blocks]


def _likeliest_sizes(
    data: Weighted, mean: Mean, terms: Array, sizes: Array, noise: float
) -> tuple[Array, float, Totals]:
    """Steps of Fellner and Schall: each variance grows by the ratio of what is seen of it to what is expected."""
    for step in range(1, _MOST_STEPS + 1):
        parts = sizes[:, None, None] * terms
        totals = Totals.of(data, mean, root_of(parts.sum(axis=0)), noise)
        seen, expected = np.maximum(totals.shares(parts), _LEAST_SHARE)
        changes = np.log((seen + _TERM_PRIOR) / expected)
        changes += np.clip((_STRIDE - 1) * changes, -_LONGEST_EXTRA, _LONGEST_EXTRA)
        sizes, noise = sizes * np.exp(changes[:-1]), noise * np.exp(changes[-1])
        if step >= _FEWEST_STEPS and np.abs(changes).max() < np.log(_SETTLED):
            break
    return sizes, noise, totals


def _noise_mix(blocks: list[Block], shapes: Array, mean: Array, loadings: Array, noise: float, mix: Array) -> Array:
    """An observation says as much about the noise as the noise's share in the error of its prediction."""
    found = []
    for block in blocks:
        left_out, _ = LeftOut.of(block, mean, loadings, shapes @ mix + np.log(noise))
        traits = block.design @ shapes
        weights = block.weights[block.subject] * left_out.noise_shares
        found.append((traits, left_out.squares * np.exp(traits @ mix), weights))
    traits, squares, weights = map(np.concatenate, zip(*found))
    return np.r_[0.0, noise_mix(traits, squares, weights, mix)[1:]]
