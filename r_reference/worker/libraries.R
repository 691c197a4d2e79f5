# Runs the user's start-up files in an R of their own, and writes R's home, its version and the library paths.
# The worker takes those paths, and nothing else that a profile sets.

local({
  report <- commandArgs(trailingOnly = TRUE)[1]
  write_report <- function(...) {
    base::writeLines(enc2utf8(c(R.home(), as.character(getRversion()), .libPaths())), report, useBytes = TRUE)
  }
  write_report() # in case that a profile hangs or crashes
  reg.finalizer(globalenv(), write_report, onexit = TRUE)

  # The launcher cleared the caller's variable, so it comes under another name. An .Renviron may have set it since.
  first_of <- function(variable, usual) {
    named <- Filter(nzchar, Sys.getenv(c(variable, paste0("PYFDAGG_", variable))))
    paths <- if (length(named)) named[[1]] else usual
    paths[file.exists(paths)][1]
  }
  site <- first_of("R_PROFILE", file.path(R.home("etc"), "Rprofile.site"))
  user <- first_of("R_PROFILE_USER", c(".Rprofile", "~/.Rprofile"))
  for (profile in c(site, user)) {
    if (!is.na(profile)) try(source(profile))
  }
  if (exists(".First", globalenv())) try(.First())
})
