"""PACE's options: their checks, and the defaults that depend on the data."""

import dataclasses
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import is_number, require_count, require_flag, require_positive
from ...errors import require_choice
from ...numerics.grids import COVARIANCE_BANDWIDTH, MEAN_BANDWIDTH, SPARSE_GRID, tabulated
from ...numerics.kernels import KERNELS
from ...numerics.sample import Sample

BANDWIDTH_RULES = ("gcv", "gmean_gcv", "cv")

_CHOICES: dict[str, tuple[Any, ...]] = {
    "kernel": (None, *KERNELS),
    "data_type": (None, "sparse", "dense", "dense_missing"),
    "estimation": (None, "smooth", "cross_sectional"),
    "scoring": (None, "conditional", "integration"),
    "binning": ("auto", "force", "off"),
    "new_times": ("fdapace", "exact"),
    "out_of_range": ("clamp", "error"),
}


@dataclass(frozen=True)
class Options:
    """The parameters of `PACE`, which documents them. After `resolved`, none is left to the data."""

    kernel: Any
    bw_mean: Any
    bw_cov: Any
    n_components: Any
    fve: float
    max_components: Any
    n_grid: Any
    data_type: Any
    estimation: Any
    scoring: Any
    shrink: bool
    error: bool
    sigma2: float | None
    rho: Any
    mean: Any
    covariance: Any
    out_percent: Any
    rotation_cut: Any
    n_folds: int
    one_se: bool
    binning: str
    n_bins: int | None
    user_grid: bool
    fit_eigenvalues: bool
    fve_covariance: float | None
    new_times: str
    out_of_range: str
    random_state: Any

    @classmethod
    def checked(cls, given: dict[str, Any]) -> "Options":
        """Options from an estimator's parameters; a bad one is an error that names it."""
        values = dict(given)
        for name, choices in _CHOICES.items():
            require_choice(name, values[name], choices)
        for name in ("shrink", "error", "one_se", "user_grid", "fit_eigenvalues"):
            require_flag(name, values[name])
        for name, least in (("max_components", 1), ("n_grid", 3), ("n_bins", 2), ("n_folds", 2)):
            if values[name] is not None or name == "n_folds":
                values[name] = require_count(name, values[name], least)
        for name in ("bw_mean", "bw_cov"):
            values[name] = _number_or_rule(name, values[name], BANDWIDTH_RULES)
        values["sigma2"] = _number_or_rule("sigma2", values["sigma2"], (), zero=not values["error"])
        values["rho"] = _number_or_rule("rho", values["rho"], ("trunc", "ridge"), zero=not values["error"])
        if isinstance(values["n_components"], str):
            values["n_components"] = _number_or_rule("n_components", values["n_components"], ("aic", "bic"))
        elif values["n_components"] is not None:
            values["n_components"] = require_count("n_components", values["n_components"])
        for name in ("fve", "fve_covariance"):
            share = values[name]
            if (share is not None or name == "fve") and not (is_number(share) and 0 <= share <= 1):
                raise ValueError(f"{name} must be a fraction between 0 and 1, not {share!r}.")
        for name in ("out_percent", "rotation_cut"):
            values[name] = _interval(name, values[name])
        values["mean"] = tabulated("mean", values["mean"], 1)
        values["covariance"] = tabulated("covariance", values["covariance"], 2)
        if values["binning"] == "force" and values["n_bins"] is None:
            raise ValueError('binning="force" needs n_bins.')
        return cls(**values)

    def resolved(self, sample: Sample) -> "Options":
        """Fill in fdapace's data-dependent defaults."""
        data_type = self.data_type or detect_data_type(sample)
        if data_type == "dense" and len(sample.times) != len(sample.distinct) * len(sample.weights):
            raise ValueError('data_type="dense" needs every curve observed at the same times.')
        estimation = self.estimation or ("smooth" if data_type == "sparse" else "cross_sectional")
        all_given = self.mean is not None and self.covariance is not None and (self.sigma2 or not self.error)
        if estimation == "cross_sectional" and data_type == "sparse" and not all_given:
            raise ValueError('estimation="cross_sectional" needs dense data, and these curves are sparse.')
        if self.fit_eigenvalues and (data_type == "dense" or estimation != "smooth"):
            raise ValueError("fit_eigenvalues needs sparse data, or dense data with gaps and a smoothed covariance.")
        n_grid = self.n_grid or (SPARSE_GRID if data_type == "sparse" else _distinguishable_times(sample))
        if n_grid < 3:
            raise ValueError(f"PACE needs a grid of at least 3 times; the curves have {n_grid}.")
        automatic = max(1, min(int(sample.size) - 2, 20 if estimation == "smooth" else n_grid))
        scoring = self.scoring or _default_scoring(sample, data_type)
        return dataclasses.replace(
            self,
            data_type=data_type,
            estimation=estimation,
            kernel=self.kernel or ("epan" if data_type == "dense" else "gauss"),
            bw_mean=self.bw_mean or MEAN_BANDWIDTH * sample.span,
            bw_cov=self.bw_cov or COVARIANCE_BANDWIDTH * sample.span,
            n_grid=n_grid,
            max_components=min(self.max_components or automatic, n_grid - 2),
            fve=1.0 if isinstance(self.n_components, int) else self.fve,
            scoring=scoring,
            shrink=self.shrink and self.error and scoring == "integration",
        )


def detect_data_type(sample: Sample) -> str:
    """Dense when all curves share 8 times or more; dense with gaps when over 80% of the cells are filled."""
    width = len(sample.distinct)
    if len(sample.times) == width * len(sample.weights):
        return "dense" if width >= 8 else "sparse"
    return "dense_missing" if sample.observation_weights.sum() / width / sample.size > 0.8 else "sparse"


def _distinguishable_times(sample: Sample) -> int:
    # fdapace counts times at 6 significant digits. Counting on the unit interval frees that from the origin of time.
    return len(np.unique(np.round((sample.distinct - sample.distinct[0]) / sample.span, 6)))


def _default_scoring(sample: Sample, data_type: str) -> str:
    if data_type == "dense":
        return "integration"
    if data_type == "sparse" and sample.counts.min() > 20:
        firsts, lasts = sample.times[sample.offsets[:-1]], sample.times[sample.offsets[1:] - 1]
        inner = np.delete(np.diff(sample.times), sample.offsets[1:-1] - 1)
        widest = max(inner.max(), firsts.max() - sample.distinct[0], sample.distinct[-1] - lasts.min())
        if widest <= sample.span * 0.06:
            return "integration"
    return "conditional"


def _number_or_rule(name: str, value: Any, rules: tuple[str, ...], zero: bool = False) -> Any:
    if value is None:
        return None
    if isinstance(value, str) and rules:
        require_choice(name, value.lower(), rules)
        return value.lower()
    return 0.0 if zero and is_number(value) and value == 0 else require_positive(name, value)


def _interval(name: str, value: Any) -> tuple[float, float]:
    if np.shape(value) != (2,) or not all(map(is_number, value)) or not 0 <= value[0] < value[1] <= 1:
        raise ValueError(f"{name} must be two increasing fractions between 0 and 1, not {value!r}.")
    return float(value[0]), float(value[1])
