"""Classifiers of plain score matrices, with the conventions of their R originals."""
