"""The stored form of a fitted estimator."""
