"""Comparing any two values of R's form, and saying how they differ."""
