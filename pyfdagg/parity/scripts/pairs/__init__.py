"""The objects of an R script, each against the one of the same name in a Python script."""
