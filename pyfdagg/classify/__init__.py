"""Classifiers of curves: on the scores of components, or by each class's likelihood."""
