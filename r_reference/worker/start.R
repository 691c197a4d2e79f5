# The worker. Its value is a function that prepares R, and returns another that serves one request.
# Requests and answers are files in `scratch`, since R and its packages print freely.

function(home, scratch) {
  libraries <- readLines(file.path(scratch, "libraries"), encoding = "UTF-8")
  if (length(libraries)) {
    if (getRversion() >= "4.1.0") .libPaths(libraries, include.site = FALSE) else .libPaths(libraries)
  }
  for (locale in c("C.UTF-8", "en_US.UTF-8", ".UTF-8")) {
    if (!l10n_info()$`UTF-8`) suppressWarnings(Sys.setlocale("LC_CTYPE", locale))
  }
  Sys.setlocale("LC_COLLATE", "C")
  Sys.setenv(LANGUAGE = "en")
  options(device = function(...) grDevices::pdf(NULL)) # a plot leaves no Rplots.pdf behind

  # Below the global environment, so that nothing a user defines there can stand in for what these call.
  scope <- new.env(parent = parent.env(globalenv()))
  scripts <- c(Sys.glob(file.path(home, "*.R")), file.path(home, "worker", c("answer.R", "portable.R")))
  for (script in scripts[basename(scripts) != "setup.R"]) sys.source(script, scope)

  scope$serve <- function(scratch) {
    asked <- file.path(scratch, "request")
    request <- unserialize(readBin(asked, "raw", file.size(asked)))
    reply <- answer(request, parent.env(environment()))
    while (sink.number() > 0) sink()
    stream <- file(file.path(scratch, "answer"), "wb")
    on.exit(close(stream))
    serialize(reply, stream, xdr = FALSE, version = 2) # version 2 has no lazy vectors
  }
  environment(scope$serve) <- scope
  function() scope$serve(scratch)
}
