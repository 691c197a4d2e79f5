"""PACE: functional principal components of sparse or dense curves, as fdapace computes them."""
