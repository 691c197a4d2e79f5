"""Families and links: their names, valid responses, starting values and likelihoods."""

from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
import scipy  # it loads scipy.special at its first use, which a prediction does not make

from .._numeric import Array, is_number
from .._stored import Stored
from ..errors import require_choice
from ..rlang.formula.syntax import Call, Name, parse, show
from . import iwls

NEGATIVE_BINOMIAL = "negative.binomial"
_BINOMIAL_LINKS, _COUNT_LINKS = ("logit", "probit", "cloglog", "cauchit", "log"), ("log", "identity", "sqrt")
_LINKS = {  # the default is the first
    "binomial": _BINOMIAL_LINKS,
    "quasibinomial": _BINOMIAL_LINKS,
    "gaussian": ("identity", "log", "inverse"),
    "poisson": _COUNT_LINKS,
    "quasipoisson": _COUNT_LINKS,
    "gamma": ("inverse", "identity", "log"),
    "inverse.gaussian": ("1/mu^2", "inverse", "identity", "log"),
    NEGATIVE_BINOMIAL: _COUNT_LINKS,
}
_STATSMODELS_LINKS = {"inversepower": "inverse", "cauchy": "cauchit", "inversesquared": "1/mu^2"}
_LARGE_SHAPE = 1e3
_WHOLE = 1e-7  # a count may be this far from a whole number, as a share of it
_FORWARD: dict[str, Any] = {
    "logit": lambda mu: scipy.special.logit(mu),
    "probit": lambda mu: scipy.special.ndtri(mu),
    "cloglog": lambda mu: np.log(-np.log1p(-mu)),
    "cauchit": lambda mu: np.tan(np.pi * (mu - 0.5)),
    "identity": np.array,
    "log": np.log,
    "inverse": np.reciprocal,
    "sqrt": np.sqrt,
    "1/mu^2": lambda mu: 1 / mu**2,
}


class StatsmodelsFamily(Protocol):
    """A family of statsmodels', such as ``sm.families.Binomial()``."""

    @property
    def link(self) -> object: ...


@dataclass(frozen=True)
class Family(Stored):
    name: str
    link: str
    theta: float = np.inf  # of the negative binomial

    @classmethod
    def named(cls, family: Any, link: str | None = None, theta: float | None = None) -> "Family":
        """From R's name or call, or from a statsmodels family. The default link is the family's canonical one."""
        stated: dict[str, Any] = {}
        if hasattr(family, "link"):
            theirs = type(family.link).__name__.lower()
            link = link or _STATSMODELS_LINKS.get(theirs, theirs)
            stated, family = {"theta": 1 / family.alpha} if hasattr(family, "alpha") else {}, type(family).__name__
        elif isinstance(family, str) and "(" in family:
            family, stated = _from_call(family)
        for name, given in (("link", link), ("theta", theta)):
            if given is not None and stated.setdefault(name, given) != given:
                raise ValueError(f"The {name} is given twice: as {stated[name]!r} in the family, and as {given!r}.")
        name = _known(str(family))
        link, theta = stated.get("link") or _LINKS[name][0], stated.get("theta")
        require_choice(f"{name} link", link, _LINKS[name])
        if name != NEGATIVE_BINOMIAL and theta is not None:
            raise ValueError(f"theta is for the negative binomial family, and not for {name}.")
        if name == NEGATIVE_BINOMIAL and not (is_number(theta) and 0 < float(theta or 0) < np.inf):
            raise ValueError(f"The negative binomial family needs theta, a positive number, and has {theta!r}.")
        return cls(name, str(link), np.inf if theta is None else float(theta))

    @property
    def distribution(self) -> str:
        """The family whose variance and deviance it has."""
        return self.name.removeprefix("quasi")

    @property
    def is_binomial(self) -> bool:
        return self.distribution == "binomial"

    @property
    def has_dispersion(self) -> bool:
        """arm estimates one for the negative binomial too."""
        return self.name not in ("binomial", "poisson")

    @property
    def in_r(self) -> str:
        return "Gamma" if self.name == "gamma" else self.name

    @property
    def codes(self) -> tuple[int, float, int, bool]:
        """As `iwls.iterate` takes them."""
        return iwls.FAMILIES.index(self.distribution), self.theta, iwls.LINKS.index(self.link), self.has_dispersion

    def mean(self, eta: Array) -> Array:
        """(2, n): the means at `eta`, and their derivatives."""
        return iwls.inverse_link(iwls.LINKS.index(self.link), np.array(eta, dtype=float))

    def predictor(self, mu: Array) -> Array:
        with np.errstate(all="ignore"):
            return _FORWARD[self.link](mu)

    def deviance(self, y: Array, mu: Array, weights: Array) -> float:
        return iwls.deviance_of(*self.codes[:2], y, mu, weights)

    def by_row(self, y: Array, mu: Array) -> Array:
        """(2, n): the variance function at each mean, and each row's deviance at weight 1."""
        return iwls.by_row(*self.codes[:2], y, mu)

    def prepare(self, y: Array, weights: Array) -> tuple[Array, Array, Array]:
        """Check the response. Returns it as one column, the weights (times any trials), and the starting means."""
        if y.ndim == 2:
            if not self.is_binomial or y.shape[1] != 2 or (y < 0).any():
                raise ValueError("A matrix response must be binomial: non-negative successes and failures.")
            trials = y.sum(axis=1)
            return y[:, 0] / np.where(trials > 0, trials, 1), weights * trials, (y[:, 0] + 0.5) / (trials + 1)
        if self.is_binomial:
            y = np.where(weights > 0, y, 0.0)
            _require(y, (y >= 0) & (y <= 1), "A binomial response lies between 0 and 1")
            return y, weights, (weights * y + 0.5) / (weights + 1)
        if self.distribution == "poisson":
            _require(y, y >= 0, "A Poisson response is not negative")
            return y, weights, y + 0.1
        if self.name == NEGATIVE_BINOMIAL:
            _require(y, y >= 0, "A negative binomial response is not negative")
            return y, weights, np.where(y == 0, 1 / 6, y)
        if self.name != "gaussian":
            _require(y, y > 0, f"{'A Gamma' if self.name == 'gamma' else 'An inverse Gaussian'} response is positive")
        return y, weights, y

    def log_likelihood(self, y: Array, mu: Array, weights: Array, deviance: float, trials: Array) -> float:
        """As R's families have it; a binomial row stands for `trials` trials. A quasi family has none."""
        gammaln, xlogy, xlog1py = scipy.special.gammaln, scipy.special.xlogy, scipy.special.xlog1py
        if self.name != self.distribution:
            return np.nan
        if self.name == NEGATIVE_BINOMIAL:
            ways = gammaln(self.theta + y) - gammaln(self.theta) - gammaln(y + 1)
            return float(weights @ (ways + xlogy(y, mu / (mu + self.theta)) - self.theta * np.log1p(mu / self.theta)))
        if self.name == "binomial":
            n, k = np.round(trials), np.round(trials * y)
            terms = gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1) + xlogy(k, mu) + xlog1py(n - k, -mu)
            return float((weights / np.where(trials > 0, trials, 1)) @ terms)
        if self.name == "poisson":
            terms = xlogy(y, mu) - mu - gammaln(y + 1)
            return float(weights @ terms) if (np.abs(y - np.round(y)) <= _WHOLE * np.maximum(1, y)).all() else -np.inf
        with np.errstate(all="ignore"):
            if self.name == "gaussian":
                return float(np.log(weights).sum() - len(y) * (np.log(2 * np.pi * deviance / len(y)) + 1)) / 2
            if self.name == "inverse.gaussian":
                total = weights.sum()
                return float(-total * (np.log(2 * np.pi * deviance / total) + 1) - 3 * weights @ np.log(y)) / 2
            shape = weights.sum() / np.float64(deviance)
            # At a large shape these terms cancel, and Stirling's series takes over.
            direct = shape * np.log(shape) - shape - gammaln(shape)
            constant = (
                direct
                if shape < _LARGE_SHAPE
                else np.log(shape / (2 * np.pi)) / 2 - 1 / (12 * shape) + 1 / (360 * shape**3)
            )
            return float(weights @ (constant - 0.5 - np.log(y)))


def _from_call(text: str) -> tuple[str, dict[str, Any]]:
    """The name and the arguments in R's spelling of a family, such as binomial(link = "probit")."""
    if not isinstance(call := parse(text), Call):
        raise ValueError(f"Cannot read the family {text!r}.")
    parameters = ["theta", "link"] if _known(call.function) == NEGATIVE_BINOMIAL else ["link"]
    free, stated = [name for name in parameters if name not in call.keywords], {}
    for key, node in call.named:
        name = key or (free.pop(0) if free else "")
        if name not in parameters or name in stated:
            raise ValueError(f"Cannot read the family {text!r}: it takes only {' and '.join(parameters)}.")
        stated[name] = show(node) if isinstance(node, Name | Call) else node
    return call.function, stated


def _known(family: str) -> str:
    by_letters = {_letters(name): name for name in _LINKS}
    name = by_letters.get(_letters(family.rpartition("::")[2]), family)
    require_choice("family", name, _LINKS)
    return name


def _letters(name: str) -> str:
    return "".join(filter(str.isalpha, name.lower()))


def _require(y: Array, valid: Array, rule: str) -> None:
    if not valid.all():
        raise ValueError(f"{rule}, but observation {valid.argmin() + 1} is {y[valid.argmin()]:g}.")
