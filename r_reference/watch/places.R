# Where in the script a call stands.

progress <- new.env()
progress$done <- NA # top-level expressions; unknown in an R that the script started

follow_top_level <- function() {
  progress$done <- 0
  addTaskCallback(function(...) {
    progress$done <- progress$done + 1
    TRUE
  })
}

script_lines <- function() {
  if (is.null(progress$lines)) {
    progress$lines <- strsplit(settings$text, "\n", fixed = TRUE)[[1]]
    parsed <- tryCatch(parse(text = progress$lines, keep.source = TRUE), error = function(e) NULL)
    progress$starts <- vapply(attr(parsed, "srcref"), function(reference) reference[1], 0)
    progress$ends <- vapply(attr(parsed, "srcref"), function(reference) reference[3], 0)
  }
  progress$lines
}

top_level_line <- function() {
  script_lines()
  progress$starts[as.integer(progress$done) + 1L]
}

# Rscript numbers the lines of each top-level expression from 1. This finds where that text starts in the script.
offset_of <- function(source) {
  if (is.null(source$offset)) {
    own <- trimws(unlist(strsplit(source$lines, "\n", fixed = TRUE)))
    lines <- script_lines()
    holds_it <- function(start) {
      there <- lines[start + seq_along(own) - 1]
      !anyNA(there) && all(mapply(grepl, own, there, fixed = TRUE))
    }
    starts <- Filter(holds_it, progress$starts)
    earlier <- starts[starts <= top_level_line()]
    source$offset <- c(rev(earlier[!is.na(earlier)]), starts, NA)[1] - 1
  }
  source$offset
}

# R keeps no lines for a loop at the top level. If just one line of the running expression names the function, it is that.
line_naming <- function(name, top) {
  if (is.na(top)) return(top)
  lines <- top:progress$ends[progress$done + 1]
  key <- paste(top, name)
  if (is.null(progress[[key]])) {
    words <- strsplit(sub("#.*", "", progress$lines[lines]), "[^[:alnum:]._]+")
    naming <- lines[vapply(words, function(own) any(own %in% c(name, sub("[.].*", "", name))), NA)]
    progress[[key]] <- if (length(naming) == 1) naming else top
  }
  progress[[key]]
}

# The innermost line that is known, and the line of the script that was running. `calls` is the stack.
place_of <- function(name, calls) {
  top <- top_level_line()
  for (call in rev(calls)) {
    source <- attr(attr(call, "srcref"), "srcfile")
    if (is.null(source) || identical(source$filename, "<text>")) next
    is_script <- !nzchar(source$filename)
    line <- attr(call, "srcref")[1] + if (is_script) offset_of(source) else 0
    if (!is.na(line)) return(list(file = if (is_script) "" else basename(source$filename), line = line, top = top))
  }
  line <- line_naming(name, top)
  list(file = "", line = line, top = line)
}
