"""How many of a process's calls of `pyfdagg.testing.compare` were answered in which way, for pytest's closing line."""

import collections

LIVE, RECORDED, UNANSWERED = "live", "recorded", "unanswered"
CONTRADICTED, REFUSED = "contradicted", "refused"
COUNTS: collections.Counter[str] = collections.Counter()
LIVE_WITH: set[str] = set()  # R, its packages and the engine, each with its version
