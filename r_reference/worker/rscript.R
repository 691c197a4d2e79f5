# Runs the worker without rpy2, as pyfdagg/bridge/worker.py does with it:  Rscript rscript.R HOME SCRATCH SIGNAL

local(envir = new.env(parent = baseenv()), {
  given <- commandArgs(trailingOnly = TRUE)
  start <- source(file.path(given[1], "worker", "start.R"), local = TRUE)$value
  serve <- start(given[1], given[2])
  repeat {
    cat("\n", given[3], "\n", sep = "")
    flush(stdout())
    incoming <- file("stdin") # opened anew each time, since the user's code may close all connections
    asked <- length(readLines(incoming, n = 1))
    close(incoming)
    if (!asked) break
    serve()
  }
})
