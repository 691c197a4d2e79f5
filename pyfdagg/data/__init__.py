"""Curves, cohorts and covariates, and the checks on them."""
