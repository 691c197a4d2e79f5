"""The covariance of one curve with another, or with a number."""
