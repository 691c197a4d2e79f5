"""Comparisons with R. The tests, the command line and the reports all use this code."""
