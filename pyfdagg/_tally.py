"""How many of a process's calls of `pyfdagg.testing.compare` were answered in which way, for pytest's closing line."""

import collections
from typing import Any

LIVE, RECORDED, IN_HAND, UNANSWERED = "live", "recorded", "in hand", "unanswered"
CONTRADICTED, REFUSED = "contradicted", "refused"
DOUBTED, OMITTED = "doubted", "omitted"
GIVEN_CODE = "the R function given"  # as a kind of reference, which goes without saying if it is the only one
AGAINST = "against "  # before each kind of reference
FAIL_ON_DOUBT = "PYFDAGG_FAIL_ON_DOUBT"  # the variable that pytest's option sets
EVIDENCE = "PYFDAGG_EVIDENCE"  # and the one that asks for the comparisons to be kept, in FILED
FILED: list[Any] = []
COUNTS: collections.Counter[str] = collections.Counter()
LIVE_WITH: set[str] = set()  # R, its packages and the engine, each with its version
