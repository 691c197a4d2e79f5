"""fdapace::FLM behind the interfaces of the native regressors."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._estimator import state_of
from .._numeric import Array
from .._types import CurvesLike, SubjectsLike
from ..data.cohort import as_cohort
from ..data.screening.intake import CurveIntake
from ..fda.markers.panel import one_or_each
from ..fda.regression import estimators
from .ported import PORTS
from .ported.declaration import seed_in
from .ported.regressions import regression_arguments
from .session import run
from .twin_state import TwinState


class _InR:
    """FLM keeps no model, so each prediction fits again, on the same seed."""

    _port: str

    def fit(self: Any, X: SubjectsLike, y: ArrayLike | CurvesLike) -> Any:
        """Fit to the subjects `X` and their response `y`, in R."""
        seed = seed_in(self.random_state, np.random.default_rng().integers(2**31))
        state, cohort = TwinState(intake=CurveIntake(None), in_r=(X, y), seed=seed), as_cohort(X)
        found = self._flm(state, None)
        self._adopt(state)
        for name, value in found.items():
            if name != "predicted" and (value is not None or name == "p_value"):
                setattr(self, f"{name}_", one_or_each(cohort, value) if isinstance(value, dict) else value)
        return self

    def predict(self: Any, X: SubjectsLike) -> Array:
        """The response of the subjects `X`, by R."""
        return np.atleast_1d(self._flm(state_of(self), X)["predicted"])

    def _flm(self: Any, state: TwinState, new: Any) -> dict[str, Any]:
        arguments = regression_arguments(self, state.in_r[0], state.in_r[1], new)
        return run(PORTS[self._port].request(arguments, state.seed))["found"]


class FPCRegressor(_InR, estimators.FPCRegressor):
    """`pyfdagg.FPCRegressor`, computed by fdapace's FLM. It has no `pace_`."""

    _port = "fpc_regressor"


class FPCCurveRegressor(_InR, estimators.FPCCurveRegressor):
    """`pyfdagg.FPCCurveRegressor`, computed by fdapace's FLM. It has no `pace_` and no `response_`."""

    _port = "fpc_curve_regressor"

    def _level(self) -> Array:
        return self.fitted_.mean(axis=0)
