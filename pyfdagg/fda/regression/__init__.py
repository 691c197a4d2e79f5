"""Regression on curves: of a number or a curve on their scores, and of a curve on others at the same time."""
