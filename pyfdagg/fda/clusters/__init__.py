"""Clustering curves, and the evidence on whether the clusters are real."""
