"""Curves on a spline basis, and their Gaussian densities: what `mixed` and `likelihood` share."""
