"""Noticing data that look wrong, or unlike those of a fit."""
