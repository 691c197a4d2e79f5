# Watches a script that Rscript then runs as it is. R sources this file at its start, since R_TESTS names it, and so
# does every R that the script starts. pyfdagg/bridge/scripts/watching.py writes the settings, and reads the records.

local(envir = new.env(parent = baseenv()), {
  settings <- readRDS(file.path(Sys.getenv("PYFDAGG_WATCH"), "settings.rds"))
  for (part in c("records.R", "places.R", "calls.R", "files.R")) {
    sys.source(file.path(settings$home, "watch", part), environment(), keep.source = FALSE)
  }

  own <- Filter(is.function, as.list(environment()))
  for (name in setdiff(names(own), "open_file")) assign(name, with_body(own[[name]], uncompiled(body(own[[name]]))))

  is_main <- !nzchar(Sys.getenv("PYFDAGG_WATCH_STARTED"))
  Sys.setenv(PYFDAGG_WATCH_STARTED = "yes")
  if (is_main) follow_top_level()
  options(keep.source = TRUE) # so that a call inside a function has a line

  watch_packages()
  watch_files()

  on_load("callr", function() note_doubt("The script loads callr, whose R sessions are not watched."))
  if (is_main) reg.finalizer(environment(), function(watcher) write_ending(), onexit = TRUE)
})
