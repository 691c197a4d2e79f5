"""Verifying a whole analysis: the calls of an R script, and its objects beside those of a Python script."""
