"""The functions and operators of a formula. Importing a module here declares those in it."""

from . import bases, contrasts, dates, factors, groups, numeric, operators, splines, summaries, text

__all__ = ["bases", "contrasts", "dates", "factors", "groups", "numeric", "operators", "splines", "summaries", "text"]
