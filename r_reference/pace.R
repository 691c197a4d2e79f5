# fdapace::FPCA and its predict method.

# Stands in for fdapace's interp2lin, whose 4 x 4 systems lose accuracy far from time zero.
exact_bilinear <- function(xin, yin, zin, xou, you) {
  z <- matrix(zin, length(xin))
  i <- findInterval(xou, xin, all.inside = TRUE)
  j <- findInterval(you, yin, all.inside = TRUE)
  u <- (xou - xin[i]) / (xin[i + 1] - xin[i])
  v <- (you - yin[j]) / (yin[j + 1] - yin[j])
  (1 - u) * ((1 - v) * z[cbind(i, j)] + v * z[cbind(i, j + 1)]) +
    u * ((1 - v) * z[cbind(i + 1, j)] + v * z[cbind(i + 1, j + 1)])
}

with_interpolation <- function(exact, work) {
  if (exact) with_helper("fdapace", "interp2lin", function(stock) exact_bilinear, work) else work
}

# (times, grid). Times beyond the grid count as its nearest end.
interpolation_matrix <- function(grid, times) {
  place <- stats::approx(grid, seq_along(grid), times, rule = 2)$y
  pmax(1 - abs(outer(place, seq_along(grid), "-")), 0)
}

scoring_noise <- function(fit) if (fit$optns$methodRho != "vanilla" && !is.null(fit$rho)) fit$rho else sum(fit$sigma2)

# The published formula on a fit's own components.
formula_scores <- function(fit, curves) {
  grid <- fit$workGrid
  noise <- scoring_noise(fit)
  one <- function(times, values) {
    at <- interpolation_matrix(grid, times)
    covariance <- at %*% fit$fittedCov %*% t(at) + diag(noise, length(times))
    weights <- tryCatch(solve(covariance, values - at %*% fit$mu, tol = 0), error = function(e) values * NaN)
    fit$lambda * drop(crossprod(at %*% fit$phi, weights))
  }
  do.call(rbind, Map(one, lapply(curves$times, signif, 14), curves$values))
}

new_scores <- function(fit, curves, new_times, method = "CE") {
  if (new_times == "exact") return(formula_scores(fit, curves))
  stats::predict(fit, curves$values, curves$times, xiMethod = method)$scores
}

# predict() for the curves that it can score, and the formula for those beyond the training times or with three times
# between two of them.
repaired_scores <- function(fit, curves, new_times, method) {
  if (new_times == "exact" || method != "CE") return(new_scores(fit, curves, new_times, method))
  knots <- fit$obsGrid
  solvable <- vapply(lapply(curves$times, signif, 14), function(times) {
    place <- stats::approx(knots, seq_along(knots), times)$y
    !anyNA(place) && qr(pmax(1 - abs(outer(seq_along(knots), place, "-")), 0), tol = 1e-12)$rank == length(times)
  }, NA)
  scores <- formula_scores(fit, curves)
  # predict() refuses a batch without a repeated measurement, so one more curve goes along.
  inner <- knots[1] + diff(range(knots)) * c(1, 2) / 3
  batch <- list(times = c(curves$times[solvable], list(inner)), values = c(curves$values[solvable], list(c(0, 1))))
  scores[solvable, ] <- new_scores(fit, batch, new_times)[seq_len(sum(solvable)), ]
  scores
}

describe_fpca <- function(fit) {
  first <- seq_along(fit$lambda)
  spread <- if (fit$optns$methodXi == "CE" && !is.null(fit$xiVar)) {
    each <- lapply(fit$xiVar, function(v) as.matrix(v)[first, first] + 0)
    aperm(array(unlist(each), c(length(first), length(first), length(each))), c(3, 1, 2))
  }
  list(
    data_type = fit$optns$dataType, grid = fit$workGrid, bw_mean = unname(fit$bwMu), mean = fit$mu,
    bw_cov = unname(fit$bwCov), covariance = fit$smoothedCov, sigma2 = sum(fit$sigma2),
    n_components = length(first), eigenvalues = fit$lambda, cumulative_fve = fit$cumFVE, eigenfunctions = fit$phi,
    fitted_covariance = fit$fittedCov, regressed_eigenvalues = fit$fitLambda,
    rho = if (fit$optns$methodRho != "vanilla") fit$rho, scores = fit$xiEst, score_covariances = spread
  )
}

# `mend` and `helpers` ask for the remedies of pace_remedies.R.
run_fpca <- function(curves, options, exact, new = NULL, keep = FALSE, mend = FALSE,
                     helpers = NULL) with_interpolation(exact, {
  fit <- with_remedies(helpers, with_eigenvalue_inputs(mend, fdapace::FPCA(curves$values, curves$times, options)))
  found <- describe_fpca(fit)
  if (!is.null(new)) {
    found$formula_scores <- formula_scores(fit, new)
    # predict() refuses times beyond the grid, and batches without a repeated measurement.
    inside <- vapply(new$times, function(t) all(signif(t, 14) >= min(fit$workGrid) & signif(t, 14) <= max(fit$workGrid)), NA)
    if (any(lengths(new$times)[inside] > 1)) {
      found$predicted <- which(inside) - 1
      found$new_scores <- tryCatch(new_scores(fit, lapply(new, `[`, inside), "fdapace"), error = conditionMessage)
    }
  }
  if (keep) found$state <- freeze(fit)
  found
})

run_fpca_predict <- function(state, curves, exact, new_times, method) {
  with_interpolation(exact, new_scores(thaw(state), curves, new_times, method))
}

run_fpca_band <- function(curves, level, band) with_interpolation(TRUE, {
  fit <- fdapace::FPCA(curves$values, curves$times)
  found <- stats::fitted(fit, ciOptns = list(alpha = 1 - level, cvgMethod = band))
  list(fitted = found$fitted, lower = found$cvgLower, upper = found$cvgUpper)
})
