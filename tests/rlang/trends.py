"""R code that makes contr.poly behave the same on every processor."""

_CHANGE = """
stock <- stats::contr.poly
rebind <- function(value) for (home in list(asNamespace("stats"), as.environment("package:stats"))) {{
  unlockBinding("contr.poly", home)
  assign("contr.poly", value, home)
}}
rebind(function(...) {{
  trends <- round(stock(...), 14)
  {}
}})
"""
# Entries that should be equal are so; `rebind(stock)` undoes it.
EQUAL_TRENDS = _CHANGE.format("trends")
# They differ in their last digit, as with OpenBLAS on a processor with AVX-512.
SPLIT_TRENDS = _CHANGE.format("trends * (1 + 2^-52 * seq_len(nrow(trends)))")
