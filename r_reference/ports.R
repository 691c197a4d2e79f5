# fdapace's functions beyond FPCA. Each port_<name> has the arguments, the defaults and the result of the Python
# function or method <name>. port_remedies.R has what `mended` changes.

run_port <- function(name, arguments, mended = FALSE, exact = FALSE) {
  work <- function() list(found = do.call(paste0("port_", name), arguments))
  mending$on <- mended
  mending$lenient <- FALSE
  mending$causes <- mending$doubts <- character()
  if (!mended) return(with_interpolation(exact, work()))
  outcome <- tryCatch(with_port_remedies(work()), error = function(e) list(refusal = conditionMessage(e)))
  c(outcome, list(causes = as.list(unique(mending$causes)), doubts = as.list(unique(mending$doubts))))
}

or_else <- function(value, default) if (is.null(value)) default else value

determined <- function(values) if (anyNA(values)) stop("fdapace's result has NaN.") else values

as_matrix <- function(curves) {
  grid <- sort(unique(unlist(curves$times)))
  t(mapply(function(times, values) values[match(grid, times)], curves$times, curves$values))
}

# Smoothers ----

port_smooth_curve <- function(x, y, bandwidth, at = x, kernel = "gauss", weights = rep(1, length(x)), degree = 1,
                              derivative = 0) {
  rows <- order(x, na.last = NA)
  places <- sort(unique(at))
  fdapace::Lwls1D(bandwidth, kernel, weights[rows], x[rows], y[rows], places, degree, derivative)[match(at, places)]
}

port_smooth_surface <- function(s, t, values, bandwidth, s_grid = NULL, t_grid = NULL, at = NULL, kernel = "epan",
                                weights = rep(1, length(s)), degree = 1, derivative = c(0, 0), mirror = FALSE) {
  usable <- !is.na(s + t + values + weights) & weights > 0
  subset <- if (mend(!all(usable), "fdapace's surface smoother takes no missing value and no weight of 0.")) usable
  is_square <- identical(or_else(s_grid, sort(unique(s))), or_else(t_grid, sort(unique(t))))
  if (mend(mirror && !is.null(at) && !is_square, "With xout, fdapace mirrors a surface whose two grids differ.")) {
    stop("The surface cannot be mirrored.")
  }
  shared <- list(bandwidth, kernel, cbind(s, t), values, weights, s_grid, t_grid, at, subset = subset, crosscov = !mirror)
  if (degree == 1 && !any(derivative)) return(determined(do.call(fdapace::Lwls2D, shared)))
  determined(do.call(fdapace::Lwls2DDeriv, c(shared, npoly = degree, nder1 = derivative[1], nder2 = derivative[2])))
}

port_convert_support <- function(from_grid, to_grid, mean = NULL, functions = NULL, covariance = NULL,
                                 cross_covariance = NULL) {
  surface <- or_else(covariance, cross_covariance)
  found <- fdapace::ConvertSupport(from_grid, to_grid, mean, surface, functions, !is.null(cross_covariance))
  if (is.matrix(mean) || is.matrix(functions)) matrix(found, length(to_grid)) else found
}

port_mean_curve <- function(X, pace = list()) {
  # GetMeanCurve looks for the bandwidth under another name than its helper gives it, and returns NULL.
  bandwidth <- NULL
  remember <- function(stock) function(...) {
    found <- stock(...)
    bandwidth <<- unname(found$bw_mu)
    found
  }
  found <- with_helper("fdapace", "GetSmoothedMeanCurve", remember, leniently(fdapace::GetMeanCurve(X$values, X$times, pace)))
  list(grid = found$workGrid, mean = found$mu, bandwidth = bandwidth)
}

port_covariance_surface <- function(X, pace = list()) {
  found <- leniently(fdapace::GetCovSurface(X$values, X$times, pace))
  list(grid = found$workGrid, covariance = found$cov, sigma2 = sum(found$sigma2), bandwidth = unname(found$bwCov))
}

port_mean_interval <- function(X, level = 0.95, n_resamples = 999, pace = list()) {
  if (mending$on && isTRUE(pace$fitEigenValues)) {
    pace$fitEigenValues <- NULL
    is_dense <- fdapace::SetOptions(X$values, X$times, pace)$dataType == "Dense"
    mend(is_dense, "fdapace refuses fitEigenValues for dense data, though it has no bearing on the mean.")
  }
  found <- fdapace::GetMeanCI(X$values, X$times, level, n_resamples, pace)$CI
  list(grid = found$CIgrid, lower = found$lower, upper = found$upper)
}

# Cross-covariances ----

# fdapace wants a mean at each distinct time.
at_distinct_times <- function(curves, mean) {
  times <- unlist(curves$times)
  distinct <- sort(unique(times))
  if (is.null(mean)) return(port_smooth_curve(times, unlist(curves$values), 0.05 * diff(range(times)), distinct))
  if (is.list(mean)) stats::approx(mean[[1]], mean[[2]], distinct, rule = 2)$y else mean
}

port_cross_covariance <- function(X, Y, bandwidth = NULL, x_mean = NULL, y_mean = NULL, kernel = "gauss",
                                  remove_diagonal = FALSE, smoother = "local", search = "auto") {
  if (smoother == "none") {
    found <- fdapace::GetCrCovYX(Ly1 = as_matrix(X), Ly2 = as_matrix(Y))$rawCC$rawCCov
    return(list(s_grid = sort(unique(unlist(X$times))), t_grid = sort(unique(unlist(Y$times))), covariance = found))
  }
  means <- list(at_distinct_times(X, x_mean), at_distinct_times(Y, y_mean))
  routine <- switch(search, grid = "grid-search", bobyqa = "bobyqa", "l-bfgs-b")
  estimate <- if (search == "auto") beyond_stalls(fdapace::GetCrCovYX) else fdapace::GetCrCovYX
  found <- estimate(
    bandwidth[1], bandwidth[length(bandwidth)], X$values, X$times, means[[1]], Y$values, Y$times, means[[2]],
    smoother == "gam", remove_diagonal, kernel, routine
  )
  raw <- found$rawCC
  list(
    s_grid = found$smoothGrid[, 1], t_grid = found$smoothGrid[, 2], covariance = determined(found$smoothedCC),
    bandwidth = found$bw, score = found$score,
    raw = list(s = raw$tPairs[, 1], t = raw$tPairs[, 2], product = raw$meanVals, count = raw$count)
  )
}

port_scalar_cross_covariance <- function(X, z, bandwidth = NULL, x_mean = NULL, z_mean = NULL, grid = NULL,
                                         kernel = "gauss", smoother = "local") {
  distinct <- sort(unique(unlist(X$times)))
  if (smoother == "none") {
    return(list(grid = distinct, covariance = drop(fdapace::GetCrCovYZ(Z = z, Ly = as_matrix(X))$rawCC$rawCCov)))
  }
  found <- fdapace::GetCrCovYZ(bandwidth, z, z_mean, X$values, X$times, at_distinct_times(X, x_mean), grid, kernel)
  list(
    grid = or_else(grid, distinct), covariance = determined(found$smoothedCC), bandwidth = found$bw, score = found$score,
    raw = list(t = found$rawCC$tpairn, product = found$rawCC$rawCCov)
  )
}

port_cross_correlation <- function(covariance, x_variance, y_variance) {
  variances <- function(given) if (is.matrix(given) && ncol(given) > 1) diag(given) else c(given)
  least <- min(variances(x_variance), variances(y_variance))
  if (mend(least > 0 && least < 1e-12, "fdapace refuses variances below 1e-12, whatever their unit.")) {
    return(port_cross_correlation(covariance / least, x_variance / least, y_variance / least))
  }
  if (is.matrix(covariance)) return(fdapace::GetCrCorYX(covariance, drop(x_variance), drop(y_variance)))
  drop(fdapace::GetCrCorYZ(covariance, x_variance, y_variance))
}
