# The worker. Its value is a function that prepares R, and then serves requests for as long as the folder `scratch` exists.
# `home` is r_reference/, and `signal` the line that R prints whenever it is ready for a request.

function(home, scratch, signal) {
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
  scripts <- c(list.files(home, "[.]R$", full.names = TRUE), file.path(home, "worker", c("answer.R", "portable.R", "serve.R")))
  for (script in scripts[basename(scripts) != "setup.R"]) sys.source(script, scope)
  scope$serve_requests(scratch, signal, scope)
}
