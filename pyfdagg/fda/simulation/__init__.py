"""Simulated curves, drawn from R's random stream as fdapace draws them."""
