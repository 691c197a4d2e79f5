# What fdapace does with an FPCA fit. `fit` is a frozen one, or else the curves and the options to make it from.

fit_from <- function(fit) if (is.raw(fit)) thaw(fit) else fit_fpca(fit$curves$values, fit$curves$times, fit$options)

# FPCA fails with fitEigenValues, which changes none of the results here.
fit_fpca <- function(values, times, options, fpca = fdapace::FPCA) {
  scorer <- if (mending$on) careful_training_scores else identity
  fit <- with_helper("fdapace", "GetCEScores", scorer, {
    leniently(fpca(values, times, options[names(options) != "fitEigenValues"]))
  })
  is_smoothed <- fit$optns$dataType != "Dense" && fit$optns$methodMuCovEst == "smooth"
  if (isTRUE(options$fitEigenValues) && !is_smoothed) stop("fitEigenValues needs the raw covariances of sparse curves.")
  fit
}

careful_training_scores <- function(stock) function(y, t, optns, mu, obsGrid, fittedCov, lambda, phi, sigma2) {
  found <- stock(y, t, optns, mu, obsGrid, fittedCov, lambda, phi, sigma2)
  if (sum(sigma2) > 1e-8 * max(fittedCov)) return(found)
  seen <- lengths(t) > 0
  fit <- list(workGrid = obsGrid, mu = mu, fittedCov = fittedCov, lambda = lambda, phi = phi, sigma2 = sigma2,
              optns = list(methodRho = "vanilla"))
  given <- do.call(rbind, lapply(found["xiEst", seen], c))
  right <- with_singular_solved(given, fit, list(times = t[seen], values = y[seen]))
  if (mend(!isTRUE(max(abs(right - given)) <= 1e-11 * size_of(right)), "fdapace's scores lose digits to a tiny noise.")) {
    found["xiEst", seen] <- lapply(seq_len(nrow(right)), function(i) matrix(right[i, ]))
  }
  found
}

# An eigenfunction takes its sign from the mean, so rounding decides it if the two are orthogonal.
open_signs <- function(fit) {
  size <- max(sqrt(sum(fit$mu^2)), sqrt(sum(diag(fit$fittedCov))))
  abs(drop(fit$mu %*% fit$phi)) < 1e-9 * size * sqrt(colSums(fit$phi^2))
}

scores_for <- function(fit, curves, new_times, method = "CE") {
  if (mend(method == "IN" && fit$optns$dataType == "Sparse", "fdapace's predict will not integrate sparse curves.")) {
    fit$optns$dataType <- "Dense"
  }
  stock <- function() new_scores(fit, curves, if (method == "CE") new_times else "fdapace", method)
  if (!mending$on || method == "IN") return(stock())
  cause <- "fdapace's predict fails on single visits, on times beyond the training ones, or on a singular system."
  noting(cause, stock, function() {
    # Rounding can put an end of the grid just inside the training times.
    fit$workGrid[c(1, length(fit$workGrid))] <- range(fit$workGrid, fit$obsGrid)
    with_singular_solved(repaired_scores(fit, curves, new_times, method), fit, curves, new_times == "fdapace")
  })()
}

# By the rule in docs/differences.md.
is_singular <- function(loadings, noise) {
  covariance <- tcrossprod(loadings) + diag(noise, nrow(loadings))
  factor <- tryCatch(chol(covariance), error = function(e) NULL)
  if (is.null(factor) || any(diag(factor)^2 <= 1e-11 * diag(covariance))) return(TRUE)
  trace <- sum(diag(covariance))
  noise * 1e12 < trace && trace * sum(diag(chol2inv(factor))) > 1e12
}

is_solved_by_predict <- function(fit, times, root, noise) {
  knots <- fit$obsGrid
  if (min(times) < min(knots) || max(times) > max(knots)) return(FALSE)
  !is_singular(interpolation_matrix(knots, times) %*% interpolation_matrix(fit$workGrid, knots) %*% root, noise)
}

# `scores`, with the formula's limit for each curve whose covariance is singular but for rounding. predict() reaches
# new times `by_training_times`, and its system can then be regular where the formula's is singular.
with_singular_solved <- function(scores, fit, curves, by_training_times = FALSE) {
  noise <- scoring_noise(fit)
  parts <- eigen(fit$fittedCov, symmetric = TRUE)
  kept <- parts$values > 1e-14 * parts$values[1]
  root <- t(t(parts$vectors[, kept, drop = FALSE]) * sqrt(parts$values[kept]))
  scored <- t(t(fit$phi) * sqrt(fit$lambda))
  whole <- if (sum(scored^2) > sum(root^2)) scored else root  # FVEfittedCov may leave scored components out of `root`
  for (i in seq_along(curves$times)) {
    times <- signif(curves$times[[i]], 14)
    at <- interpolation_matrix(fit$workGrid, times)
    if (!is_singular(at %*% root, noise)) next
    if (by_training_times && is_solved_by_predict(fit, times, root, noise)) next
    own <- svd(at %*% whole)
    is_real <- own$d > 1e-11 * own$d[1] & own$d^2 + noise > 1e-14 * own$d[1]^2  # and not the rounding of `root`
    inverse <- ifelse(is_real, 1 / (own$d^2 + noise), 0)
    weights <- own$u %*% (inverse * crossprod(own$u, curves$values[[i]] - at %*% fit$mu))
    scores[i, ] <- fit$lambda * drop(crossprod(at %*% fit$phi, weights))
  }
  scores
}

port_predict_curves <- function(fit, X, n_components = NULL, sigma2 = NULL, method = "conditional",
                                new_times = "fdapace") {
  fit <- fit_from(fit)
  method <- c(conditional = "CE", integration = "IN")[[method]]
  if (mending$on || new_times == "exact") {
    if (!is.null(sigma2)) fit$sigma2 <- fit$rho <- sigma2
    kept <- seq_len(or_else(n_components, length(fit$lambda)))
    scores <- scores_for(fit, X, new_times, method)[, kept, drop = FALSE]
    found <- list(scores = scores, predCurves = t(fit$mu + fit$phi[, kept, drop = FALSE] %*% t(scores)))
  } else {
    found <- stats::predict(fit, X$values, X$times, sigma2, n_components, method)
  }
  signs <- open_signs(fit)[seq_len(ncol(found$scores))]
  list(grid = fit$workGrid, scores = found$scores, curves = found$predCurves, open_signs = signs)
}

port_fitted_curves <- function(fit, X = NULL, n_components = NULL, derivative = 0, bandwidth = NULL, kernel = NULL,
                               new_times = "fdapace") {
  fit <- fit_from(fit)
  if (!is.null(X)) fit$xiEst <- scores_for(fit, X, new_times)
  determined(stats::fitted(fit, n_components, list(p = derivative, bw = bandwidth, kernelType = kernel)))
}

port_reconstruct <- function(fit, level = 0.95, band = "pointwise", n_components = NULL, variance = "all") {
  fit <- fit_from(fit)
  kept <- seq_len(if (variance == "kept") or_else(n_components, length(fit$lambda)) else length(fit$lambda))
  cause <- "fdapace's bands fail if methodSelectK cut the components, since xiVar keeps them all."
  if (mend(NROW(fit$xiVar[[1]]) > length(fit$lambda), cause) || variance == "kept") {
    fit$xiVar <- lapply(fit$xiVar, function(v) as.matrix(v)[kept, kept, drop = FALSE])
    fit$phi <- fit$phi[, kept, drop = FALSE]
  }
  cause <- "fdapace has no bands for dense curves, or without a smoothed mean."
  if (mend(fit$optns$methodXi == "CE" && (fit$optns$dataType == "Dense" || is.null(fit$bwMu)), cause)) {
    fit$optns$dataType <- "Sparse"
    fit$bwMu <- diff(range(fit$workGrid))  # for a smoothing whose result is not used
  }
  settings <- list(alpha = 1 - level, cvgMethod = c(pointwise = "interval", simultaneous = "band")[[band]])
  found <- leniently(stats::fitted(fit, n_components, ciOptns = settings))
  if (!is.list(found)) stop("fitted() gives no bands for dense curves.")
  list(grid = found$workGrid, fitted = found$fitted, lower = found$cvgLower, upper = found$cvgUpper)
}

port_select_components <- function(fit, criterion = "fve", fve = 0.95) {
  found <- fdapace::SelectK(fit_from(fit), if (is.character(criterion)) toupper(criterion) else criterion, fve)
  if (!is.finite(found$K)) stop("SelectK gives K = Inf: the fit's components do not explain that much.")
  list(n_components = found$K, criterion = found$criterion)
}

port_derivatives <- function(fit, order = 1, method = "fpc", bandwidth = NULL, bw_mean = NULL, bw_cov = NULL,
                             kernel = "gauss") {
  fit <- fit_from(fit)
  settings <- list(p = order, method = toupper(method), bw = bandwidth, bwMu = bw_mean, bwCov = bw_cov, kernelType = kernel)
  if (mend(method == "dpc" && is.null(fit$sigma2) && is.null(fit$rho), "FPCAder fails without a noise variance.")) {
    fit$sigma2 <- 0
  }
  found <- fdapace::FPCAder(fit, Filter(Negate(is.null), settings))
  shared <- list(grid = fit$workGrid, mean = determined(found$muDer), functions = determined(found$phiDer))
  if (method != "dpc") return(c(shared, list(scores = fit$xiEst, open_signs = open_signs(fit))))
  count <- length(found$lambdaDer)
  spread <- aperm(array(unlist(found$xiVarDer), c(count, count, nrow(found$xiDer))), c(3, 1, 2))
  own <- list(scores = found$xiDer, eigenvalues = found$lambdaDer, score_covariances = spread)
  c(shared, own, list(open_signs = rep(TRUE, count)))
}
