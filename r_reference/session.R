# Running one call for the bridge. Arguments arrive as R values.

# Calls a function of this folder, or with `own = FALSE` the function that `name` evaluates to.
answer <- function(name, own, arguments, seed) {
  warned <- character()
  note <- function(condition) {
    warned <<- c(warned, conditionMessage(condition))
    invokeRestart("muffleWarning")
  }
  started <- Sys.time()
  result <- tryCatch(
    withCallingHandlers(
      {
        target <- if (own) get(name, parent.env(environment())) else eval(str2expression(name), new.env(parent = globalenv()))
        if (!is.null(seed)) set.seed(seed, "Mersenne-Twister", "Inversion", "Rejection")
        started <- Sys.time()
        list(value = do.call(target, arguments))
      },
      warning = note,
      message = function(condition) invokeRestart("muffleMessage")
    ),
    error = function(condition) list(error = conditionMessage(condition))
  )
  seconds <- as.numeric(Sys.time() - started, units = "secs")
  as_json(c(result, list(warnings = as.list(unique(warned)), seconds = seconds)))
}

# The versions of R and of those packages that load.
versions <- function(packages) {
  found <- Filter(function(name) suppressWarnings(requireNamespace(name, quietly = TRUE)), packages)
  each <- lapply(found, function(name) utils::packageDescription(name)$Version)
  c(list(R = as.character(getRversion())), stats::setNames(each, found))
}

# Evaluates `work` while one of a package's helpers is replaced by `replace(helper)`.
with_helper <- function(package, name, replace, work) {
  stock <- get(name, asNamespace(package))
  utils::assignInNamespace(name, replace(stock), package)
  on.exit(utils::assignInNamespace(name, stock, package))
  work
}

# A fitted object travels to Python and back as bytes, so the worker holds no state.
freeze <- function(object) serialize(object, NULL)
thaw <- function(bytes) unserialize(bytes)

run_random <- function(n, size) {
  list(
    permutation = sample(n) - 1, bootstrap = sample(n, size, replace = TRUE) - 1,
    uniform = stats::runif(size), normal = stats::rnorm(size)
  )
}
