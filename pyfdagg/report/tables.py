"""The results of a PACE or MixedFPCA fit, as tables."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from .._numeric import Array

if TYPE_CHECKING:
    from ..data.cohort import Cohort
    from ..fda.components.transformer import ComponentTransformer, Reconstruction


def scores_table(pace: "ComponentTransformer", ids: Array, scores: Array) -> pd.DataFrame:
    return pd.DataFrame({"id": ids, **dict(zip(pace.get_feature_names_out(), np.asarray(scores).T))})


def cohort_scores_table(cohort: "Cohort", scores: Mapping[str, Array]) -> pd.DataFrame:
    """From each marker's scores of the subjects that have it; the others' are blank. The covariates follow."""
    parts = [pd.DataFrame({"id": cohort.ids})]
    for name, own in scores.items():
        headings = [f"{name}_fpc{k + 1}" for k in range(own.shape[1])]
        parts.append(pd.DataFrame(own, np.flatnonzero(cohort.has(name)), headings))
    covariates = cohort.covariates.reset_index(drop=True)
    as_text = dict.fromkeys(covariates.select_dtypes("category"), object)
    return pd.concat([*parts, covariates.astype(as_text)], axis=1)


def curves_table(ids: Array, curves: "Reconstruction") -> pd.DataFrame:
    """A row for each subject and time of the grid."""
    places = {"id": np.repeat(ids, len(curves.grid)), "time": np.tile(curves.grid, len(ids))}
    return pd.DataFrame(places | {name: getattr(curves, name).ravel() for name in ("fitted", "lower", "upper")})


def functions_table(pace: "ComponentTransformer") -> pd.DataFrame:
    functions = dict(zip(pace.get_feature_names_out(), pace.eigenfunctions_.T))
    return pd.DataFrame({"time": pace.grid_, "mean": pace.mean_, **functions})


def eigenvalues_table(pace: "ComponentTransformer") -> pd.DataFrame:
    shares = {"share": np.diff(pace.cumulative_fve_, prepend=0), "cumulative": pace.cumulative_fve_}
    return pd.DataFrame({"component": np.arange(pace.n_components_) + 1, "eigenvalue": pace.eigenvalues_, **shares})
