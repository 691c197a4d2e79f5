"""fdapace's smoothers on their own: a curve, a surface, the mean and the covariance."""
