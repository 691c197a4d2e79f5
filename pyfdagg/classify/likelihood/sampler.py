"""A Gibbs-style sampler for the class-conditional model; docs/method.md states the model.

Two steps are approximate: the class variances use a normal approximation to log chi-square, and the prior of the
class means is chosen among a few candidates at a time. The draws serve prediction, not inference.
"""

import numpy as np

from ..._numeric import Array
from ...numerics.spline_basis import Summaries
from ...numerics.spline_density import apply, inverse_roots
from . import priors
from .means import ClassMeans
from .model import Mixture
from .normals import draw_normal
from .priors import FIRST_SHAPE, RANK, STATES, pick
from .variances import ClassVariances
from .waves import SIZE

_BURN_IN, _THINNING = 3, 5  # one in so many sweeps is discarded at the start, and one in so many is then kept
_SCALE, _SHIFTED, _NOISY = STATES.T  # each state's three parts
_LEAST_SHARE = 1e-12  # of a state, whose logarithm is taken

# Where a chain starts. The shift is that of the most extreme curves: one in so many.
_FIRST_LOADING_SIZE, _FIRST_LOADING_PRIOR_SIZE = 0.25, 0.3
_FIRST_NOISE, _FIRST_LEVEL_VARIANCES = 0.3, (0.01, 0.1)
_EXTREME = 10


def sample(data: Summaries, codes: Array, centre: Array, sweeps: int, rng: np.random.Generator) -> list[Mixture]:
    """The draws that are kept. `centre` is the mean that the data were measured from."""
    chain, draws = _Chain(data, codes, centre, rng), []
    for sweep in range(sweeps):
        chain.sweep()
        if sweep >= sweeps // _BURN_IN and (sweeps - 1 - sweep) % _THINNING == 0:
            draws.append(chain.mixture())
    return draws


class _Chain:
    def __init__(self, data: Summaries, codes: Array, centre: Array, rng: np.random.Generator) -> None:
        self.data, self.codes, self.rng = data, codes, rng
        self.sizes = np.bincount(codes)
        self.members = np.eye(len(self.sizes))[:, codes]
        self.rows = [np.flatnonzero(row) for row in self.members]
        self.class_means, self.class_variances = ClassMeans(centre), ClassVariances(self.sizes)

        self.means = np.zeros((len(self.sizes), SIZE))
        level, spreads = np.eye(SIZE)[0], np.sqrt(_FIRST_LOADING_SIZE * FIRST_SHAPE)
        self.loadings = np.c_[level, rng.normal(size=(SIZE, RANK)) * spreads[:, None]]
        self.loading_priors = np.tile(_FIRST_LOADING_PRIOR_SIZE * FIRST_SHAPE, (RANK, 1))
        self.factor_variances = np.ones((len(self.sizes), RANK))
        self.noise, self.level_variances = _FIRST_NOISE, np.array(_FIRST_LEVEL_VARIANCES)
        self.shares = [counts / counts.sum() for counts in priors.STATE_COUNTS]
        levels = data.cross[:, 0] / data.counts
        extreme = levels[np.argsort(-np.abs(levels))[: max(2, len(levels) // _EXTREME)]]
        self.shift = np.sign(extreme.sum()) * np.abs(extreme).mean()

    def mixture(self) -> Mixture:
        variances = np.empty((len(self.sizes), len(STATES), RANK + 1))
        variances[:, :, 0] = self.level_variances[_SHIFTED]
        variances[:, :, 1:] = self.factor_variances[:, None] * priors.FACTOR_SCALES[_SCALE, None]
        noises = np.tile(self.noise * priors.NOISE_SCALES[_NOISY], (len(self.sizes), 1))
        weights = np.log(self.shares[0][_SCALE] * self.shares[1][_SHIFTED] * self.shares[2][_NOISY])
        return Mixture(self.means, self.loadings, self.shift * _SHIFTED, variances, noises, weights, np.log(self.sizes))

    def sweep(self) -> None:
        """The steps of docs/method.md, in its order."""
        data, codes, rng, model = self.data, self.codes, self.rng, self.mixture()
        half, gram = data.times_loadings(self.loadings)

        # States and means are drawn with the factors integrated out, which mixes far faster.
        state = pick(model.log_joint(data, gram, codes), rng)
        scale, shifted, noisy = STATES[state].T
        for k, (counts, seen) in enumerate(zip(priors.STATE_COUNTS, (scale, shifted, noisy))):
            self.shares[k] = rng.dirichlet(counts + np.bincount(seen, minlength=len(counts))) + _LEAST_SHARE
        noise = model.noises[0, state]
        roots = inverse_roots(gram, noise[:, None] / model.variances[codes, state])
        self._draw_means_and_shift(roots, half, noise, shifted)

        centres = self.means[codes]
        centres[:, 0] += self.shift * shifted
        residuals = data.about(centres)[0]
        white = apply(roots, residuals @ self.loadings) + np.sqrt(noise)[:, None] * rng.standard_normal(gram.shape[:2])
        factors = apply(roots.mT, white)

        self._draw_level_variances(factors[:, 0], shifted)
        sums = self.members @ (factors[:, 1:] ** 2 / priors.FACTOR_SCALES[scale, None])
        self.factor_variances, common = self.class_variances.draw(sums, rng)
        factors[:, 1:] /= np.sqrt(common)  # the loadings take over what the classes share
        self._draw_loadings(factors[:, 1:], residuals - data.gram[:, 0] * factors[:, :1], noise)

        errors = data.about(centres + factors @ self.loadings.T)[1] / priors.NOISE_SCALES[noisy]
        self.noise = max((errors.sum() + priors.NOISE_SQUARES) / rng.chisquare(data.counts.sum()), priors.LEAST_NOISE)

    def _draw_means_and_shift(self, roots: Array, half: Array, noise: Array, shifted: Array) -> None:
        """With B a curve's design and V its covariance, `score` is B' inv(V) y, and `level` is B' inv(V) 1."""
        data, rng, n = self.data, self.rng, len(noise)
        explained = roots @ half.mT
        score = (data.cross - apply(explained.mT, apply(roots, data.cross @ self.loadings))) / noise[:, None]
        level = (data.gram[:, 0] - apply(explained.mT, explained[:, :, 0])) / noise[:, None]
        informations = ((self.members / noise) @ data.gram.reshape(n, -1)).reshape(-1, SIZE, SIZE)
        explained /= np.sqrt(noise)[:, None, None]
        for information, rows in zip(informations, self.rows):
            stacked = explained[rows].reshape(-1, SIZE)
            information -= stacked.T @ stacked
        pulls = self.members @ (score - self.shift * shifted[:, None] * level)
        self.means = self.class_means.draw(informations, pulls, rng)

        precision = shifted @ level[:, 0] + 1 / priors.SHIFT_VARIANCE
        rest = shifted @ (score[:, 0] - np.vecdot(level, self.means[self.codes]))
        self.shift = rest / precision + rng.standard_normal() / np.sqrt(precision)

    def _draw_level_variances(self, levels: Array, shifted: Array) -> None:
        """One for the curves that are not shifted, and one for those that are."""
        counts, squares = np.bincount(shifted, minlength=2), np.bincount(shifted, levels**2, minlength=2)
        grid = priors.LEVEL_VARIANCES
        log_likelihoods = -0.5 * (counts[:, None] * np.log(grid) + squares[:, None] / grid)
        self.level_variances = grid[pick(log_likelihoods, self.rng)]

    def _draw_loadings(self, factors: Array, residuals: Array, noise: Array) -> None:
        weighted, n = factors / noise[:, None], len(noise)
        blocks = (weighted[:, :, None] * factors[:, None]).reshape(n, -1).T @ self.data.gram.reshape(n, -1)
        precision = blocks.reshape(RANK, RANK, SIZE, SIZE).transpose(0, 2, 1, 3).reshape(RANK * SIZE, -1)
        precision.flat[:: RANK * SIZE + 1] += 1 / self.loading_priors.ravel()
        drawn = draw_normal(precision, (weighted.T @ residuals).ravel(), self.rng).reshape(RANK, SIZE)
        self.loadings = np.column_stack([self.loadings[:, 0], drawn.T])
        self.loading_priors = priors.LOADING.draw(drawn, self.rng)
