"""fdapace::FPCA behind the interface of `pyfdagg.PACE`."""

from collections.abc import Callable, Sequence
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from sklearn.utils.validation import check_is_fitted

from .._numeric import Array
from .._types import CurvesLike
from ..data.curves import checksum
from ..errors import require_choice
from ..fda.components.component_count import Selection
from ..fda.components.derivatives import Derivatives
from ..fda.pace import estimator
from ..fda.pace.fit_methods import Prediction
from ..fda.pace.noise import FLOOR
from ..fda.pace.r_options import from_r
from . import requests
from .messages import Request
from .ported import PORTS
from .session import run
from .twin_state import TwinState

T = TypeVar("T")
_VECTORS = ("grid", "mean", "eigenvalues", "cumulative_fve", "regressed_eigenvalues")


def shaped(found: dict[str, Any]) -> dict[str, Any]:
    """R's answer with the native shapes and names."""
    vectors = {name: np.atleast_1d(found[name]) for name in _VECTORS if found.get(name) is not None}
    data_type = from_r({"dataType": found["data_type"]})["data_type"]
    return found | vectors | {"n_components": int(found["n_components"]), "data_type": data_type}


class PACE(estimator.PACE):
    """`pyfdagg.PACE`, computed by fdapace. Weights must be whole numbers, and repeat the curves."""

    _exact = False

    @classmethod
    def with_exact_interpolation(cls, **params: Any) -> "PACE":
        """One with the parameters `params`, whose fdapace has its inexact helper replaced (docs/differences.md)."""
        return ExactPACE(**params)

    def fit(self, X: CurvesLike, y: object = None, sample_weight: ArrayLike | None = None) -> Self:
        curves, shape, intake = self._training_curves(X)
        weights = np.ones(len(curves), dtype=int) if sample_weight is None else np.asarray(sample_weight)
        if weights.shape != (len(curves),) or (weights < 1).any() or (weights % 1).any():
            raise ValueError("fdapace has no weights: sample_weight must be a positive whole number for each curve.")
        repeated, firsts = (
            np.repeat(np.arange(len(curves)), weights.astype(int)),
            (weights.cumsum() - weights).astype(int),
        )
        seed: Any = self.random_state
        request = requests.fpca(curves[repeated], self.to_r_options(), seed, self._exact, keep=True)
        found = shaped(run(request))
        self._adopt(TwinState(intake=intake, in_r=found.pop("state"), checksum=checksum(curves, weights), **shape))
        for name, value in found.items():
            setattr(self, f"{name}_", value[firsts] if name.startswith("score") and value is not None else value)
        self.sigma2_floored_ = self.sigma2 is None and found["sigma2"] == FLOOR
        return self

    def transform(self, X: CurvesLike, method: str = "conditional") -> Array:
        require_choice("method", method, ("conditional", "integration"))
        curves, conditional = self._screened(X), method == "conditional"
        route = {"new_times": self.new_times if conditional else "fdapace", "method": "CE" if conditional else "IN"}
        return run(
            Request.of(
                "run_fpca_predict", ["fdapace"], state=self._fitted.in_r, curves=curves, exact=self._exact, **route
            )
        )

    def predict_curves(self, *args: Any, **kwargs: Any) -> Prediction:
        return self._in_r(super().predict_curves, args, kwargs, new_times=self.new_times)

    def fitted_curves(self, *args: Any, **kwargs: Any) -> Array:
        return self._in_r(super().fitted_curves, args, kwargs, new_times=self.new_times)

    def select_components(self, *args: Any, **kwargs: Any) -> Selection:
        return self._in_r(super().select_components, args, kwargs)

    def derivatives(self, *args: Any, **kwargs: Any) -> Derivatives:
        return self._in_r(super().derivatives, args, kwargs)

    def _in_r(self, native: Callable[..., T], args: Sequence[Any], kwargs: dict[str, Any], **scoring: str) -> T:
        """Without `scoring`, X is the training curves, which R's fit holds."""
        check_is_fitted(self)
        port = PORTS[native.__name__]
        given = port.given(native, args, kwargs)
        if not scoring:
            self._verify(given.pop("X", None))
        arguments = {**port.for_r(given)[0], **scoring, "fit": self._fitted.in_r}
        return port.in_r(arguments, None, exact=self._exact)

    def _score(self, X: Any, method: str, covariances: bool) -> Any:
        raise ValueError("fdapace gives score covariances and bands for its training curves only.")


class ExactPACE(PACE):
    _exact = True
