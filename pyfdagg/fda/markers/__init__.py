"""Several markers and covariates as one matrix: components for each marker, and the choice among them."""
