# Running one request of the bridge. pyfdagg/bridge/messages.py describes the request and the answer.

# `components` is the environment that holds the functions of r_reference/.
answer <- function(request, components) {
  warned <- character()
  note <- function(condition) {
    warned <<- c(warned, conditionMessage(condition))
    tryInvokeRestart("muffleWarning")
  }
  if (!is.null(request$directory)) try(setwd(request$directory), silent = TRUE)
  if (length(request$sourced)) {
    before <- session_state()
    on.exit(restore_session(before))
  }
  stage <- "setup"
  started <- Sys.time()
  result <- tryCatch(
    withCallingHandlers(
      {
        target <- if (request$own) get(request$code, components) else find_function(request)
        arguments <- lapply(unpack_code(request$arguments), as_argument)
        start_stream(request$seed)
        stage <- "call"
        started <- Sys.time()
        value <- do.call(target, arguments, envir = new.env(parent = globalenv()))
        list(value = value)
      },
      warning = note,
      message = function(condition) tryInvokeRestart("muffleMessage")
    ),
    packageNotFoundError = function(condition) list(error = conditionMessage(condition), stage = "package"),
    error = function(condition) list(error = conditionMessage(condition), stage = stage)
  )
  seconds <- as.numeric(Sys.time() - started, units = "secs")
  used <- intersect(c(request$mentioned, if (stage == "call" && !request$own) home_of(target)), loadedNamespaces())
  result <- tryCatch(
    pack_code(result, request$keep_code),
    error = function(e) list(error = paste("The result cannot be sent to Python:", conditionMessage(e)), stage = "setup")
  )
  c(result, list(warnings = unique(warned), seconds = seconds, versions = versions(used)))
}

# `seed` is nothing, a seed, or a whole .Random.seed, in which the least integer is R's NA.
start_stream <- function(seed) {
  if (length(seed) == 1) set.seed(seed, "Mersenne-Twister", "Inversion", "Rejection")
  if (length(seed) > 1) assign(".Random.seed", suppressWarnings(as.integer(seed)), globalenv())
}

# do.call would evaluate a name or a call that was meant as a value.
as_argument <- function(value) if (is.language(value) && !inherits(value, "formula")) enquote(value) else value

find_function <- function(request) {
  scope <- new.env(parent = if (length(request$sourced)) with_tracked_source(request$tracked) else globalenv())
  found <- NULL
  for (path in request$sourced) found <- source(path, scope, chdir = TRUE, encoding = "UTF-8")$value
  if (length(request$sourced) && make.names(request$code) == request$code && !exists(request$code, scope, inherits = FALSE)) {
    stop("The file defines no ", request$code, ". For a package's function, write package::", request$code, ".", call. = FALSE)
  }
  if (nzchar(request$code)) found <- eval(str2expression(request$code), scope)
  if (is.character(found) && length(found) == 1) found <- get(found, scope, mode = "function")
  if (!is.function(found)) stop("It gives ", typeof(found), ", and not a function.", call. = FALSE)
  found
}

# An environment whose source() reads only files that are part of the recording's identity.
with_tracked_source <- function(tracked) {
  directory <- getwd()
  source <- function(file, local = FALSE, ..., chdir = TRUE, encoding = "UTF-8") {
    known <- intersect(normalizePath(c(file, file.path(directory, file)), mustWork = FALSE), normalizePath(tracked))
    if (!length(known)) stop("Cannot track the sourced file ", file, ": list it in RFile([...]).", call. = FALSE)
    base::source(known[1], if (is.environment(local)) local else parent.frame(), ..., chdir = chdir, encoding = encoding)
  }
  list2env(list(source = source), parent = globalenv())
}

# A file's options() and library() must not reach later calls, or an answer would depend on the order of the tests.
session_state <- function() list(options = options(), search = search(), directory = getwd())

restore_session <- function(state) {
  options(state$options)
  for (name in setdiff(search(), state$search)) suppressWarnings(detach(name, character.only = TRUE, force = TRUE))
  setwd(state$directory)
}

# The package that a function comes from, unless that is part of R itself.
home_of <- function(target) {
  name <- if (!is.primitive(target)) environmentName(topenv(environment(target)))
  if (!is.null(name) && isNamespaceLoaded(name) && !identical(utils::packageDescription(name)$Priority, "base")) name
}

# The versions of R and of those packages that load.
versions <- function(packages) {
  found <- Filter(function(name) suppressWarnings(requireNamespace(name, quietly = TRUE)), packages)
  each <- lapply(found, function(name) unname(getNamespaceVersion(name)))
  c(list(R = as.character(getRversion())), stats::setNames(each, found))
}
