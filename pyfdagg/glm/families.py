"""Families and links: their names, valid responses, starting values and likelihoods."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import gammaln, logit, ndtri, xlog1py, xlogy

from .._numeric import Array
from ..errors import require_choice
from . import iwls

_LINKS = {
    "binomial": ("logit", "probit", "cloglog", "cauchit", "log"),
    "gaussian": ("identity", "log", "inverse"),
    "poisson": ("log", "identity", "sqrt"),
    "gamma": ("inverse", "identity", "log"),
}
_FORWARD: dict[str, Any] = {
    "logit": logit,
    "probit": ndtri,
    "cloglog": lambda mu: np.log(-np.log1p(-mu)),
    "cauchit": lambda mu: np.tan(np.pi * (mu - 0.5)),
    "identity": np.array,
    "log": np.log,
    "inverse": np.reciprocal,
    "sqrt": np.sqrt,
}


@dataclass(frozen=True)
class Family:
    name: str
    link: str

    @classmethod
    def named(cls, family: Any, link: str | None) -> "Family":
        """From R's names, or from a statsmodels family. The default link is the family's canonical one."""
        if hasattr(family, "link"):
            theirs = type(family.link).__name__.lower()
            link = link or {"inversepower": "inverse", "cauchy": "cauchit"}.get(theirs, theirs)
            family = type(family).__name__
        name = str(family).lower()
        require_choice("family", name, _LINKS)
        require_choice(f"{name} link", link or _LINKS[name][0], _LINKS[name])
        return cls(name, link or _LINKS[name][0])

    @property
    def codes(self) -> tuple[int, int]:
        return iwls.FAMILIES.index(self.name), iwls.LINKS.index(self.link)

    @property
    def has_dispersion(self) -> bool:
        return self.name in ("gaussian", "gamma")

    def mean(self, eta: Array) -> Array:
        """(2, n): the means at `eta`, and their derivatives."""
        return iwls.inverse_link(self.codes[1], np.array(eta, dtype=float))

    def predictor(self, mu: Array) -> Array:
        with np.errstate(all="ignore"):
            return _FORWARD[self.link](mu)

    def deviance(self, y: Array, mu: Array, weights: Array) -> float:
        return iwls.deviance_of(self.codes[0], y, mu, weights)

    def prepare(self, y: Array, weights: Array) -> tuple[Array, Array, Array]:
        """Check the response. Returns it as one column, the weights (times any trials), and the starting means."""
        if y.ndim == 2:
            if self.name != "binomial" or y.shape[1] != 2 or (y < 0).any():
                raise ValueError("A matrix response must be binomial: non-negative successes and failures.")
            trials = y.sum(axis=1)
            return y[:, 0] / np.where(trials > 0, trials, 1), weights * trials, (y[:, 0] + 0.5) / (trials + 1)
        if self.name == "binomial":
            y = np.where(weights > 0, y, 0.0)
            _require(y, (y >= 0) & (y <= 1), "A binomial response lies between 0 and 1")
            return y, weights, (weights * y + 0.5) / (weights + 1)
        if self.name == "poisson":
            _require(y, y >= 0, "A Poisson response is not negative")
            return y, weights, y + 0.1
        if self.name == "gamma":
            _require(y, y > 0, "A Gamma response is positive")
        return y, weights, y

    def log_likelihood(self, y: Array, mu: Array, weights: Array, deviance: float, trials: Array) -> float:
        """As R's families have it; a binomial row stands for `trials` trials."""
        if self.name == "binomial":
            n, k = np.round(trials), np.round(trials * y)
            terms = gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1) + xlogy(k, mu) + xlog1py(n - k, -mu)
            return float((weights / np.where(trials > 0, trials, 1)) @ terms)
        if self.name == "poisson":
            terms = xlogy(y, mu) - mu - gammaln(y + 1)
            return float(weights @ terms) if (np.abs(y - np.round(y)) <= 1e-7 * np.maximum(1, y)).all() else -np.inf
        with np.errstate(all="ignore"):
            if self.name == "gaussian":
                return float(np.log(weights).sum() - len(y) * (np.log(2 * np.pi * deviance / len(y)) + 1)) / 2
            shape = weights.sum() / np.float64(deviance)
            # At a large shape these terms cancel, and Stirling's series takes over.
            direct = shape * np.log(shape) - shape - gammaln(shape)
            constant = (
                direct if shape < 1e3 else np.log(shape / (2 * np.pi)) / 2 - 1 / (12 * shape) + 1 / (360 * shape**3)
            )
            return float(weights @ (constant - 0.5 - np.log(y)))


def _require(y: Array, valid: Array, rule: str) -> None:
    if not valid.all():
        raise ValueError(f"{rule}, but observation {valid.argmin() + 1} is {y[valid.argmin()]:g}.")
