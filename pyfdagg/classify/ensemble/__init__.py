"""Classifiers of curves: one PACE fit, or Algorithm 1 of Talafha with PACE refitted on every resample."""
