"""A classifier that models each class's curves, and compares marginal likelihoods."""
