"""Functional principal components by a penalised spline mixed model. docs/method.md states the model."""
