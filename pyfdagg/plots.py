"""Plots. Each takes an optional matplotlib `ax` and returns it; colours are safe for colour-blind readers."""

from .report.clusters import plot_cluster
from .report.plots import (
    plot_covariance,
    plot_curves,
    plot_design,
    plot_eigenfunctions,
    plot_mean,
    plot_modes,
    plot_path,
    plot_reliability,
    plot_scores,
    plot_scree,
)
from .report.regression import plot_coefficient

__all__ = [
    "plot_cluster",
    "plot_coefficient",
    "plot_covariance",
    "plot_curves",
    "plot_design",
    "plot_eigenfunctions",
    "plot_mean",
    "plot_modes",
    "plot_path",
    "plot_reliability",
    "plot_scores",
    "plot_scree",
]
