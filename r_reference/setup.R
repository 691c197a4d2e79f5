# Installs from CRAN whichever reference packages are missing:  Rscript r_reference/setup.R
wanted <- c("fdapace", "EMCluster", "arm", "MASS", "e1071", "randomForest", "gbm", "nlme", "bit64", "survival")
absent <- function() wanted[!vapply(wanted, requireNamespace, logical(1), quietly = TRUE)]

if (length(absent())) {
  if ("@CRAN@" %in% getOption("repos")) chooseCRANmirror(ind = 1)
  target <- .libPaths()[1]
  if (file.access(target, 2) != 0) {
    target <- path.expand(Sys.getenv("R_LIBS_USER"))
    dir.create(target, recursive = TRUE, showWarnings = FALSE)
    .libPaths(target)
  }
  install.packages(absent(), lib = target)
}
if (length(absent())) {
  message("Not installed: ", paste(absent(), collapse = ", "), ". Recordings will answer for them.")
  quit(status = 1)
}
