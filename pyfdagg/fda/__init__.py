"""Functional data analysis: principal components, smoothers, cross-covariances and regression."""
