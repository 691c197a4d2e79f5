"""Parity with R, for your own test suite. `pyfdagg.testing.strategies` has the Hypothesis strategies."""

from ..bridge.code import RFile
from ..parity.rules import Rules
from ..parity.verdicts import Comparison
from .assertions import assert_parity, compare
from .stored_calls import stored_call
from .values import compare_values

__all__ = ["Comparison", "RFile", "Rules", "assert_parity", "compare", "compare_values", "stored_call"]
