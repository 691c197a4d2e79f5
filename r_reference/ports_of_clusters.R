# fdapace::FClust and kCFC. Labels count from 0.

from_zero <- function(labels) as.integer(as.character(labels)) - 1L

port_fpc_clusterer <- function(X, n_clusters, pace, method = "mixture", cluster_pace = NULL, max_iter = 125,
                               kmeans_seed = NULL) {
  if (method == "mixture") return(mixture_clusters(X, n_clusters, pace))
  estimate <- with_own(fdapace::kCFC, FPCA = fit_fpca)
  if (mending$on) {
    cause <- "kCFC integrates a curve over the wrong times, or not at all, if a cluster lacks one of the times."
    estimate <- with_own(estimate, GetISEfromFPCA = noting(cause, get("GetISEfromFPCA", asNamespace("fdapace")), own_errors))
  }
  found <- estimate(X$values, X$times, n_clusters, kmeans_seed, max_iter, pace, cluster_pace)
  each <- lapply(found$fpcaList, function(fit) list(grid = fit$workGrid, mean = fit$mu, eigenvalues = as.array(fit$lambda)))
  list(
    initial_labels = from_zero(found$clustConf0), labels = from_zero(found$cluster), n_iter = found$iterToConv,
    cluster_pace = stats::setNames(each, seq_along(each) - 1)
  )
}

# Each curve's integrated squared error under `fit`, over its own times.
own_errors <- function(fit, y, t, ymat) mapply(function(values, times) {
  at <- interpolation_matrix(fit$workGrid, times)
  widths <- (c(0, diff(times)) + c(diff(times), 0)) / 2
  residuals <- values - at %*% fit$mu
  scores <- crossprod(at %*% fit$phi, widths * residuals)
  if (fit$optns$shrink) scores <- scores * fit$lambda / (fit$lambda + sum(fit$sigma2) * mean(widths))
  sum(widths * (residuals - at %*% fit$phi %*% scores)^2)
}, y, t)

mixture_clusters <- function(X, k, pace) {
  large_enough <- function(Ly, Lt, options) {
    fit <- fit_fpca(Ly, Lt, options)
    if (length(Ly) < k * (length(fit$lambda) + 1)) stop("EMCluster would draw starts for ever.")
    fit
  }
  found <- with_own(fdapace::FClust, FPCA = large_enough)(X$values, X$times, k, "EMCluster", pace)
  fit <- found$fpca
  mixture <- found$clusterObj
  each <- array(EMCluster::LTSigma2variance(mixture$LTSigma), c(mixture$p, mixture$p, k))
  list(
    grid = fit$workGrid, scores = fit$xiEst, fitted = t(fit$mu + tcrossprod(fit$phi, fit$xiEst)),
    labels = from_zero(found$cluster), weights = as.array(mixture$pi), means = mixture$Mu,
    covariances = aperm(each, c(3, 1, 2)), log_likelihood = mixture$llhdval, open_signs = open_signs(fit)
  )
}

# What EMCluster makes of a given mixture: its labels and log-likelihood, and that after one more step.
run_mixture_step <- function(scores, weights, means, covariances) {
  triangles <- EMCluster::variance2LTSigma(aperm(covariances, c(2, 3, 1)))
  given <- list(pi = c(weights), Mu = means, LTSigma = matrix(triangles, length(weights)))
  further <- EMCluster::emcluster(scores, given, EMC = EMCluster::.EMControl(em.iter = 1))
  list(
    labels = from_zero(EMCluster::assign.class(scores, given)$class), log_likelihood = EMCluster::logL(scores, given),
    further = further$llhdval
  )
}
