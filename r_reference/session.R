# What the components share, and R's random stream.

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
