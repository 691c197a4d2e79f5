"""bayesglm: generalised linear models with Student-t priors, as arm fits them."""
