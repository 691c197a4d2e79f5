# MixedFPCA without its penalty: B-splines for the mean, a free covariance of their coefficients, and constant noise.

# The splines at the times `at`, with the knots that docs/method.md describes.
spline_design <- function(times, size, at) {
  anchors <- distinct <- sort(unique(times))
  if (size < length(distinct)) {
    shares <- seq(0, 1, length.out = size)
    anchors <- (min(distinct) + shares * diff(range(distinct)) + stats::quantile(distinct, shares, names = FALSE)) / 2
  }
  degree <- min(3, size - 1)
  inner <- vapply(seq_len(size - degree - 1), function(k) mean(anchors[k + seq_len(degree)]), 1)
  knots <- c(rep(min(distinct), degree + 1), inner, rep(max(distinct), degree + 1))
  splines::splineDesign(knots, pmin(pmax(at, min(distinct)), max(distinct)), degree + 1)
}

run_spline_model <- function(curves, size, n_grid) {
  times <- unlist(curves$times)
  subject <- factor(rep(seq_along(curves$times), lengths(curves$times)))
  data <- data.frame(values = unlist(curves$values), subject)
  data$splines <- spline_design(times, size, times)
  control <- nlme::lmeControl(msMaxIter = 200, msMaxEval = 400, niterEM = 100, returnObject = TRUE, apVar = FALSE)
  random <- list(subject = nlme::pdLogChol(~ 0 + splines))
  fit <- nlme::lme(values ~ 0 + splines, data, random, method = "ML", control = control)
  grid <- seq(min(times), max(times), length.out = n_grid)
  design <- spline_design(times, size, grid)
  list(
    log_likelihood = as.numeric(stats::logLik(fit)), noise = fit$sigma^2, grid = grid,
    mean = as.vector(design %*% nlme::fixef(fit)), covariance = design %*% nlme::getVarCov(fit) %*% t(design),
    fitted = as.vector(stats::fitted(fit))
  )
}

# By the textbook's formulas, at estimates that are given on a grid; and the highest that a search from there reaches.
run_spline_model_at <- function(curves, size, grid, mean, covariance, noise) {
  times <- unlist(curves$times)
  designs <- lapply(curves$times, spline_design, times = times, size = size)
  at <- function(coefficients, root, noise) {
    each <- Map(function(design, values) {
      residuals <- values - as.vector(design %*% coefficients)
      whole <- tcrossprod(design %*% root) + diag(noise, length(values))
      solved <- solve(whole, residuals)
      list(-(determinant(2 * pi * whole)$modulus[[1]] + sum(residuals * solved)) / 2, values - noise * solved)
    }, designs, curves$values)
    list(log_likelihood = sum(vapply(each, `[[`, 1, 1)), fitted = unlist(lapply(each, `[[`, 2), use.names = FALSE))
  }
  from_grid <- qr.solve(spline_design(times, size, grid), diag(length(grid)))
  parts <- eigen(from_grid %*% covariance %*% t(from_grid), symmetric = TRUE)
  coefficients <- from_grid %*% mean
  root <- parts$vectors %*% diag(sqrt(pmax(parts$values, 0)))
  moved <- function(by) {
    shift <- sqrt(noise) * matrix(by[-1], size)
    at(coefficients + shift[, 1], root + shift[, -1], noise * exp(by[1]))$log_likelihood
  }
  control <- list(fnscale = -length(times), maxit = 5)
  search <- stats::optim(numeric(1 + size + size^2), moved, method = "BFGS", control = control)
  c(at(coefficients, root, noise), highest = search$value)
}
