"""The fitted states of the functional linear models. The estimators' docstrings describe the public fields."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import Array
from ...io.layouts.file_layout import FileLayout
from ..markers.panel import Panel
from ..markers.settings import Method
from ..markers.state import MarkersState


@dataclass(frozen=True, kw_only=True, eq=False)
class RegressionState(MarkersState):
    coefficients: Array  # (1 + scores and covariates, outputs), with the intercepts first
    grid_: Array | dict[str, Array]
    coef_: Array | dict[str, Array | float]
    intercept_: Array | float
    fitted_: Array
    r2_: float
    p_value_: float | None
    response_: Method | None = None  # if the response is a curve
    response_grid_: Array | None = None

    def predictions(self, X: Any, file: FileLayout) -> Array:
        cohort = self.new_cohort(X, file)
        design = np.column_stack(
            [*self.scores(cohort, Panel.of(cohort, None)), *self.intake.covariates(cohort).values()]
        )
        return outputs(design, self.coefficients, self.response_)


def outputs(design: Array, coefficients: Array, response: Method | None) -> Array:
    return as_output(coefficients[0] + design @ coefficients[1:] + level_of(response), response)


def level_of(response: Method | None) -> Array | float:
    """The mean that the coefficients leave out."""
    return 0.0 if response is None else response.mean_


def as_output(values: Array, response: Method | None) -> Any:
    """The last axis is that of the outputs, which a numeric response does not show."""
    if response is not None:
        return values
    return values[..., 0] if values.ndim > 1 else float(values[0])
