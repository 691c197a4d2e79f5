# Noting the files that the script opens, for the checksums of its data.

OPENERS <- list(
  base = c("file", "gzfile", "bzfile", "xzfile", "unz", "file.rename", "file.copy", "file.append"), # save.image renames
  grDevices = c("pdf", "png", "jpeg", "tiff", "svg"),
  foreign = c("read.dta", "read.spss", "read.xport"),
  data.table = c("fread", "fwrite"),
  vroom = c("vroom", "vroom_write"), # beneath readr
  readxl = c("read_excel", "read_xlsx", "read_xls"),
  haven = c("read_sas", "read_xpt", "read_dta", "read_sav"),
  arrow = c("read_parquet", "read_feather", "write_parquet")
)
PATH_ARGUMENTS <- c("description", "file", "filename", "input", "path", "data_file", "sink", "to", "file1")
opened <- new.env()

watch_files <- function() {
  for (package in names(OPENERS)) local({
    home <- package
    on_load(home, function() for (name in OPENERS[[home]]) watch_opener(name, asNamespace(home)))
  })
}

watch_opener <- function(name, home) {
  original <- get0(name, home, inherits = FALSE)
  if (typeof(original) != "closure") return()
  arguments <- intersect(names(formals(original)), PATH_ARGUMENTS)
  notes <- as.call(list(function() note_files(arguments, parent.frame())))
  rebind(name, with_body(original, uncompiled(call("{", notes, body(original)))), home)
}

note_files <- function(arguments, frame) {
  for (name in arguments) {
    if (eval(call("missing", as.name(name)), frame) || !is.character(paths <- frame[[name]])) next
    if (name == "to" && length(paths) == 1 && dir.exists(paths)) paths <- file.path(paths, basename(frame$from))
    if (name == "to" || length(paths) == 1) for (path in paths) note_file(path)
  }
}

note_file <- function(path) {
  if (is.na(path) || !nzchar(path) || nchar(path, "bytes") > 1000) return()
  key <- paste(getwd(), path)
  if (!is.null(opened[[key]]) || any(startsWith(path, c(.libPaths(), R.home(), tempdir())))) return()
  opened[[key]] <- TRUE
  write_record(list(event = "file", path = path.expand(path), directory = getwd()))
}
