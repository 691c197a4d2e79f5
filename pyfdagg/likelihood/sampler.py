"""A Gibbs-style sampler for the class-conditional model; docs/method.md states the model.

Two steps are approximate: the class variances use a normal approximation to log chi-square, and the prior of the
class means is chosen among a few candidates at a time. The draws serve prediction, not inference.
"""

import numpy as np
from scipy.linalg import lapack
from scipy.special import digamma, polygamma

from .._numeric import Array
from ..splines.basis import Summaries
from ..splines.density import apply, inverse_roots
from . import priors
from .model import Mixture
from .priors import RANK, STATES, pick
from .waves import SIZE

_THINNING = 5
_IDENTITY = np.eye(SIZE)


def sample(data: Summaries, codes: Array, centre: Array, sweeps: int, rng: np.random.Generator) -> list[Mixture]:
    """Every fifth draw after the first third. `centre` is the mean that the data were measured from."""
    chain, draws = _Chain(data, codes, centre, rng), []
    for sweep in range(sweeps):
        chain.sweep()
        if sweep >= sweeps // 3 and (sweeps - 1 - sweep) % _THINNING == 0:
            draws.append(chain.mixture())
    return draws


class _Chain:
    def __init__(self, data: Summaries, codes: Array, centre: Array, rng: np.random.Generator) -> None:
        self.data, self.codes, self.rng = data, codes, rng
        self.centre = np.r_[0.0, centre[1:]]  # the smoothness prior is on the whole mean, less its level
        self.sizes = np.bincount(codes)
        self.members = np.eye(len(self.sizes))[:, codes]
        self.rows, self.sweeps = [np.flatnonzero(row) for row in self.members], 0
        self.class_variances = _ClassVariances(self.sizes)
        self.means, self.mean_prior = np.zeros((len(self.sizes), SIZE)), 3000 * priors.SHAPES[4]
        self.class_prior = len(priors.CLASS_MEANS) - 12
        self.loadings = np.c_[np.eye(SIZE)[0], rng.normal(size=(SIZE, RANK)) * np.sqrt(priors.SHAPES[4, :, None] / 4)]
        self.loading_priors = np.tile(0.3 * priors.SHAPES[4], (RANK, 1))
        self.factor_variances, self.level_variances = np.ones((len(self.sizes), RANK)), np.array([0.01, 0.1])
        self.noise, self.shares = 0.3, [counts / counts.sum() for counts in priors.STATE_COUNTS]
        levels = data.cross[:, 0] / data.counts
        extreme = levels[np.argsort(-np.abs(levels))[: max(2, len(levels) // 10)]]
        self.shift = np.sign(extreme.sum()) * np.abs(extreme).mean()

    def mixture(self) -> Mixture:
        variances = np.empty((len(self.sizes), len(STATES), RANK + 1))
        variances[:, :, 0] = self.level_variances[STATES[:, 1]]
        variances[:, :, 1:] = self.factor_variances[:, None] * priors.FACTOR_SCALES[STATES[:, :1]]
        noises = np.ones((len(self.sizes), 1)) * (self.noise * priors.NOISE_SCALES[STATES[:, 2]])
        weights = np.log(np.multiply.outer(np.multiply.outer(*self.shares[:2]), self.shares[2])).ravel()
        return Mixture(
            self.means, self.loadings, self.shift * STATES[:, 1], variances, noises, weights, np.log(self.sizes)
        )

    def sweep(self) -> None:
        data, codes, rng, model = self.data, self.codes, self.rng, self.mixture()
        half, gram = data.times_loadings(self.loadings)
        # States and means are drawn with the factors integrated out, which mixes far faster.
        state = pick(model.log_joint(data, gram, codes), rng)
        scale, shifted, noisy = STATES[state].T
        for k, (counts, seen) in enumerate(zip(priors.STATE_COUNTS, (scale, shifted, noisy))):
            self.shares[k] = rng.dirichlet(counts + np.bincount(seen, minlength=len(counts))) + 1e-12
        noise = model.noises[0, state]
        roots = inverse_roots(gram, noise[:, None] / model.variances[codes, state])
        self._draw_means(roots, half, noise, shifted)

        centres = self.means[codes]
        centres[:, 0] += self.shift * shifted
        residuals = data.about(centres)[0]
        white = apply(roots, residuals @ self.loadings) + np.sqrt(noise)[:, None] * rng.standard_normal(gram.shape[:2])
        factors = apply(roots.mT, white)
        counts, squares = (
            np.bincount(shifted, minlength=2)[:, None],
            np.bincount(shifted, factors[:, 0] ** 2, 2)[:, None],
        )
        grid = priors.LEVEL_VARIANCES
        self.level_variances = grid[pick(-0.5 * (counts * np.log(grid) + squares / grid), rng)]
        sums = self.members @ (factors[:, 1:] ** 2 / priors.FACTOR_SCALES[scale, None])
        self.factor_variances, common = self.class_variances.draw(sums, rng)
        factors[:, 1:] /= np.sqrt(common)  # the loadings take over what the classes share
        self._draw_loadings(factors[:, 1:], residuals - data.gram[:, 0] * factors[:, :1], noise)
        errors = data.about(centres + factors @ self.loadings.T)[1] / priors.NOISE_SCALES[noisy]
        self.noise = max((errors.sum() + 1e-3) / rng.chisquare(data.counts.sum()), priors.LEAST_NOISE)

    def _draw_means(self, roots: Array, half: Array, noise: Array, shifted: Array) -> None:
        """Generalised least squares for a common mean, each class's departure from it, and the level's shift."""
        data, rng, n = self.data, self.rng, len(noise)
        explained = roots @ half.mT
        score = (data.cross - apply(explained.mT, apply(roots, data.cross @ self.loadings))) / noise[:, None]
        level = (data.gram[:, 0] - apply(explained.mT, explained[:, :, 0])) / noise[:, None]
        by_class = ((self.members / noise) @ data.gram.reshape(n, -1)).reshape(-1, SIZE, SIZE)
        explained /= np.sqrt(noise)[:, None, None]
        for information, rows in zip(by_class, self.rows):
            stacked = explained[rows].reshape(-1, SIZE)
            information -= stacked.T @ stacked
        pull = self.members @ (score - self.shift * shifted[:, None] * level)

        # The rivals of the current prior: a shared mean, and others at random. Weighing them is the dearest step.
        self.sweeps += 1
        others = rng.integers(1, len(priors.CLASS_MEANS), 3)
        candidates = [0, self.class_prior or others[0], *others[1:]] if self.sweeps % 3 == 1 else [self.class_prior]
        precisions, count = 1 / priors.CLASS_MEANS[candidates], len(candidates)
        own = by_class + precisions[:, None, :, None] * _IDENTITY
        right = np.concatenate([pull[:, :, None], by_class], axis=2)
        common, common_pull, evidence = np.empty((count, SIZE, SIZE)), np.empty((count, SIZE)), np.zeros(count)
        for k, precision in enumerate(precisions):
            solved = list(map(_solve, own[k], right))
            total = precision[:, None] * sum(x for x, _ in solved)
            common[k] = (total[:, 1:] + total[:, 1:].T) / 2 + _IDENTITY / self.mean_prior
            common_pull[k] = total[:, 0] - self.centre / self.mean_prior
            if count > 1:
                mode, log_determinant = _solve(common[k], common_pull[k])
                fits = sum(b @ x[:, 0] - determinant for b, (x, determinant) in zip(pull, solved))
                evidence[k] = (fits + len(pull) * np.log(precision).sum() + common_pull[k] @ mode - log_determinant) / 2
        evidence[0] += np.log(3)  # a shared mean is as likely beforehand as the three others together
        k = int(pick(evidence, rng))
        mean = _normal(common[k], common_pull[k], rng)
        self.means = mean + np.array(
            [_normal(matrix, b - a @ mean, rng) for matrix, a, b in zip(own[k], by_class, pull)]
        )
        self.class_prior, self.mean_prior = candidates[k], priors.COMMON_MEAN.draw(mean + self.centre, rng)
        precision = shifted @ level[:, 0] + 1 / priors.SHIFT_VARIANCE
        rest = shifted @ (score[:, 0] - np.vecdot(level, self.means[self.codes]))
        self.shift = rest / precision + rng.standard_normal() / np.sqrt(precision)

    def _draw_loadings(self, factors: Array, residuals: Array, noise: Array) -> None:
        weighted, n = factors / noise[:, None], len(noise)
        blocks = (weighted[:, :, None] * factors[:, None]).reshape(n, -1).T @ self.data.gram.reshape(n, -1)
        precision = blocks.reshape(RANK, RANK, SIZE, SIZE).transpose(0, 2, 1, 3).reshape(RANK * SIZE, -1)
        precision.flat[:: RANK * SIZE + 1] += 1 / self.loading_priors.ravel()
        drawn = _normal(precision, (weighted.T @ residuals).ravel(), self.rng).reshape(RANK, SIZE)
        self.loadings = np.column_stack([self.loadings[:, 0], drawn.T])
        self.loading_priors = priors.LOADING.draw(drawn, self.rng)


class _ClassVariances:
    """Log variance = the factor's common part + the class's part + the pair's own, with the spreads drawn too."""

    def __init__(self, sizes: Array) -> None:
        n_classes = len(sizes)
        self.bias, self.error = digamma(sizes / 2)[:, None] + np.log(2), np.repeat(polygamma(1, sizes / 2), RANK)
        same_class = np.kron(np.eye(n_classes), np.ones((RANK, RANK)))
        same_factor = np.kron(np.ones((n_classes, n_classes)), np.eye(RANK))
        self.priors = np.array([a**2 * same_class + b**2 * np.eye(n_classes * RANK) for a, b in priors.CLASS_SPREADS])
        self.roots = np.linalg.cholesky(self.priors)
        self.inverses = np.linalg.inv(self.priors + same_factor + np.diag(self.error))
        self.log_determinants = np.linalg.slogdet(self.inverses)[1]

    def draw(self, sums: Array, rng: np.random.Generator) -> tuple[Array, Array]:
        """From (C, RANK) sums of squares: each class's relative variances, and the (RANK,) common ones."""
        seen = np.log(sums) - self.bias
        k = pick((self.log_determinants - seen.ravel() @ self.inverses @ seen.ravel()) / 2, rng)
        # A draw from the prior, corrected by its misfit to the data, is a draw from the posterior.
        own, common = self.roots[k] @ rng.standard_normal(seen.size), rng.standard_normal(RANK)
        misfit = self.inverses[k] @ (
            (seen - common).ravel() - own - np.sqrt(self.error) * rng.standard_normal(seen.size)
        )
        return np.exp(own + self.priors[k] @ misfit).reshape(seen.shape), np.exp(
            common + misfit.reshape(seen.shape).sum(0)
        )


def _cholesky(precision: Array) -> Array:
    # SciPy's own wrappers cost several times the work, at these sizes.
    root, failed = lapack.dpotrf(precision.T, lower=True, clean=False)
    if failed:
        raise ValueError("The likelihood model is numerically singular for these curves. Check them for gross errors.")
    return root


def _solve(precision: Array, right: Array) -> tuple[Array, float]:
    """The solution, and the matrix's log determinant."""
    root = _cholesky(precision)
    return lapack.dpotrs(root, right, lower=True)[0], 2 * np.log(root.diagonal()).sum()


def _normal(precision: Array, pull: Array, rng: np.random.Generator) -> Array:
    """A draw with this precision, and mean inv(precision) @ pull."""
    root = _cholesky(precision)
    white = lapack.dtrtrs(root, pull, lower=True)[0] + rng.standard_normal(len(pull))
    return lapack.dtrtrs(root, white, lower=True, trans=1)[0]
