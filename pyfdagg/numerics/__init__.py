"""Kernels, local polynomials, interpolation, splines and the optimiser. Nothing here knows an estimator."""
