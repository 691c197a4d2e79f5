"""The calls that an R script made, each against the Python that does the same."""
