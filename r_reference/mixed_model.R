# A Gaussian mixed model by maximum likelihood: a mean for each class on `basis`, and independent random `factors`.
run_mixed_model <- function(values, subject, class, basis, factors) {
  data <- data.frame(values, subject = factor(subject))
  data$means <- do.call(cbind, lapply(sort(unique(class)), function(k) basis * (class == k)))
  data$factors <- factors
  fit <- nlme::lme(values ~ 0 + means, data, list(subject = nlme::pdDiag(~ 0 + factors)), method = "ML")
  marginal <- nlme::getVarCov(fit, levels(data$subject), type = "marginal")
  density <- function(covariance, residuals) {
    -0.5 * (determinant(2 * pi * covariance)$modulus[[1]] + sum(residuals * solve(covariance, residuals)))
  }
  list(
    means = t(matrix(nlme::fixef(fit), ncol(basis))), variances = diag(nlme::getVarCov(fit)), noise = fit$sigma^2,
    log_likelihood = as.numeric(stats::logLik(fit)),
    by_curve = unname(mapply(density, marginal, split(stats::residuals(fit, level = 0), data$subject)))
  )
}
