# An R value as the JSON tree that pyfdagg/bridge/codec.py reads. Seventeen digits carry a double exactly.

json_strings <- function(x) ifelse(is.na(x), "null", paste0('"', gsub('(["\\\\])', "\\\\\\1", enc2utf8(x)), '"'))
json_array <- function(items) paste0("[", paste(items, collapse = ","), "]")

json_doubles <- function(x) {
  text <- sprintf("%.17g", x)
  text[is.na(x)] <- "NaN"
  text[is.infinite(x)] <- ifelse(x[is.infinite(x)] > 0, "Infinity", "-Infinity")
  text
}

as_json <- function(value) {
  if (is.null(value)) return("null")
  plain <- if (is.atomic(value) || is.list(value)) unclass(value)
  values <- switch(typeof(plain),
    list = json_array(vapply(plain, as_json, "")),
    raw = paste0('"', paste(plain, collapse = ""), '"'),
    double = json_array(json_doubles(plain)),
    integer = ,
    logical = json_array(ifelse(is.na(plain), "null", tolower(plain))),
    character = json_array(json_strings(plain)),
    return(as_json(sprintf("<R %s>", typeof(value)))) # functions and the like have no value in Python
  )
  kept <- attributes(value)[intersect(c("names", "dim", "levels", "class"), names(attributes(value)))]
  labels <- vapply(kept, function(x) json_array(if (is.character(x)) json_strings(x) else x), "")
  paste0("{", paste0('"', c("type", "values", names(kept)), '":', c(json_strings(typeof(plain)), values, labels), collapse = ","), "}")
}
