# Functions, calls and environments have no value in Python. On their way there each becomes a list that describes it.

CODE_CLASS <- "pyfdagg_code"
DATA_TYPES <- c("NULL", "logical", "integer", "double", "complex", "character", "raw", "list", "S4")
NULL_SLOT <- as.name("\001NULL\001") # stands for NULL in a slot of an S4 object
SHOWN_LINES <- 5

# With `keep`, the list also holds the code itself, so that Python can hand it back.
pack_code <- function(value, keep) {
  describe <- function(code) {
    text <- if (is.language(code) || is.function(code)) deparse(code, nlines = SHOWN_LINES) else ""
    parts <- list(type = typeof(code), text = paste(trimws(text), collapse = " "))
    structure(c(parts, if (keep) list(frozen = serialize(code, NULL))), class = CODE_CLASS)
  }
  replace_within(value, function(x) !(typeof(x) %in% DATA_TYPES) && !identical(x, NULL_SLOT), describe)
}

unpack_code <- function(value) {
  replace_within(value, function(x) identical(oldClass(x), CODE_CLASS), function(x) unserialize(x$frozen))
}

# `value` with `change` applied to each element and attribute, at any depth, that is `wanted`. No method is called.
replace_within <- function(value, wanted, change) {
  if (wanted(value)) return(change(value))
  held <- attributes(value)
  if (typeof(value) == "list") {
    items <- value
    attributes(items) <- NULL
    changed <- lapply(items, replace_within, wanted, change)
    if (!identical(changed, items)) {
      if (!is.null(held$row.names)) held$row.names <- .row_names_info(value, 0L) # still marked as automatic
      attributes(changed) <- held
      value <- asS4(changed, isS4(value), complete = FALSE)
    }
  }
  for (name in names(held)) {
    changed <- replace_within(held[[name]], wanted, change)
    if (!identical(changed, held[[name]])) attr(value, name) <- changed
  }
  value
}
