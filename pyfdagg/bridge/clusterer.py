"""fdapace's FClust and kCFC behind the interface of the native clusterer."""

from typing import Self

import numpy as np

from .._numeric import Array
from .._types import CurvesLike
from ..data.screening.intake import CurveIntake
from ..errors import NotPortedError
from ..fda.clusters import estimator
from .ported.clusters import CLUSTERS, cluster_arguments
from .ported.declaration import seed_in
from .session import run
from .twin_state import TwinState

_RESULTS = ("labels", "initial_labels", "n_iter", "weights", "means", "covariances", "log_likelihood")
_ONLY_TRAINING = "fdapace gives clusters only to the curves that it was fitted to. They are in labels_."


class FPCClusterer(estimator.FPCClusterer):
    """`pyfdagg.FPCClusterer`, computed by fdapace. It has no `pace_`, `cluster_pace_` or `cluster_curves_`."""

    def fit(self, X: CurvesLike, y: object = None) -> Self:
        """Fit to the curves `X`, in R. `y` has no effect."""
        seed = seed_in(self.random_state, np.random.default_rng().integers(2**31))
        found = run(CLUSTERS.request(cluster_arguments(self, X), seed))["found"]
        self._adopt(TwinState(intake=CurveIntake(None), in_r=None, seed=seed))
        for name in _RESULTS:
            self.__dict__.pop(f"{name}_", None)
            if name in found:
                setattr(self, f"{name}_", found[name])
        return self

    def predict(self, X: CurvesLike) -> Array:
        """Refused for any `X`, since R has no such method."""
        raise NotPortedError(_ONLY_TRAINING)

    def probabilities(self, X: CurvesLike | None = None) -> Array:
        """Refused for any `X`, since R has no such method."""
        raise NotPortedError(_ONLY_TRAINING)
