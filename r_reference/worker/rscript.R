# Runs the worker without rpy2, as pyfdagg/bridge/worker.py does with it:  Rscript rscript.R HOME SCRATCH SIGNAL

local(envir = new.env(parent = baseenv()), {
  given <- commandArgs(trailingOnly = TRUE)
  start <- source(file.path(given[1], "worker", "start.R"), local = TRUE)$value
  start(given[1], given[2], given[3])
})
