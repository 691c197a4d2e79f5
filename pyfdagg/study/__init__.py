"""Repeated experiments: the paper's study, and audits of a user's own curves."""
