# Where fdapace's functions beyond FPCA are wrong, or fail on sound input. A remedy that changes a result says why,
# in `causes`. `doubts` says why no answer can be held to be the right one.
mending <- new.env()

# Whether to set aside a fault that `applies`.
mend <- function(applies, cause) {
  if (mending$on && applies) mending$causes <- c(mending$causes, cause)
  mending$on && applies
}

# `remedy`, which reports the `cause` wherever `stock` fails or gives another answer.
noting <- function(cause, stock, remedy) function(...) {
  right <- remedy(...)
  given <- tryCatch(suppressWarnings(stock(...)), error = function(e) NA)
  mend(!isTRUE(all.equal(given, right, tolerance = 1e-11, scale = size_of(right), check.attributes = FALSE)), cause)
  right
}

size_of <- function(value) {
  numbers <- abs(as.numeric(rapply(list(value), identity, c("numeric", "matrix"), how = "unlist")))
  max(numbers[is.finite(numbers)], .Machine$double.xmin)
}

# Within FPCA, a window that does not determine its fit keeps fdapace's value, as it does in Python.
leniently <- function(work) {
  before <- mending$lenient
  mending$lenient <- TRUE
  on.exit(mending$lenient <- before)
  work
}

# A copy of a package's function that finds `replacements` in place of the functions of those names.
with_own <- function(original, ...) {
  environment(original) <- list2env(list(...), parent = environment(original))
  original
}

# optim's steps and its test of convergence depend on the units. This goes on from where it stops, without units.
beyond_stalls <- function(estimate) {
  if (!mending$on) return(estimate)
  with_own(estimate, optim = function(fn, par, upper, ...) {
    found <- stats::optim(fn = fn, par = par, upper = upper, ...)
    if (found$value == 0) return(found)
    settings <- list(fn = fn, par = found$par, upper = upper, ...)
    settings$control <- c(settings$control, list(parscale = upper, fnscale = found$value))
    better <- do.call(stats::optim, settings)
    stalled <- max(abs(better$par / found$par - 1)) >= 0.01 && better$value <= found$value * (1 - 1e-6)
    if (mend(stalled, "fdapace's bandwidth search stalls in these units.")) better else found
  })
}

in_standard_units <- function(regression) {
  if (!mending$on) return(regression)
  scaled <- function(a, b) {
    units <- sqrt(abs(diag(as.matrix(a))))
    solve(a / outer(units, units), b / units, tol = 1e-10) / units
  }
  with_own(regression, qr.solve = noting("FCReg's test for collinearity depends on the units.", qr.solve, scaled))
}

# GetLogLik adds the noise to each curve's covariance, where it may drown. Singular values keep the two apart.
careful_deviance <- function(stock) remedies$GetLogLik(function(fit, K) {
  noise <- max(fit$sigma2, fit$rho)
  loadings <- t(t(fit$phi[, seq_len(K), drop = FALSE]) * sqrt(fit$lambda[seq_len(K)]))
  if (fit$optns$dataType == "Dense" || noise == 0 || noise > 1e-6 * max(loadings^2)) return(stock(fit, K))
  sum(mapply(function(times, values) {
    at <- interpolation_matrix(fit$workGrid, times)
    own <- svd(at %*% loadings, nu = length(times))
    variances <- c(own$d^2, numeric(length(times) - length(own$d))) + noise
    sum(log(variances) + crossprod(own$u, values - at %*% fit$mu)^2 / variances)
  }, fit$inputData$Lt, fit$inputData$Ly))
})

port_remedies <- function() list(
  interp2lin = list("fdapace's bilinear interpolation loses digits, or its last point.", function(stock) exact_bilinear),
  CheckOptions = list("fdapace refuses a maxK above the number of curves.", remedies$CheckOptions),
  GetLogLik = list("fdapace's AIC and BIC fail with these options, or lose digits to a tiny noise.", careful_deviance),
  GetINScores = list("fdapace cannot integrate a curve that outPercent empties.", remedies$GetINScores),
  ConvertSupport = list("fdapace will not interpolate a time that rounding puts outside the grid.", remedies$ConvertSupport),
  GetIndCEScores = list("fdapace has no scores for a curve that is empty, or whose covariance is singular.", function(stock) {
    function(yVec, muVec, lamVec, phiMat, Sigma_Yi, ...) {
      prior <- diag(lamVec, length(lamVec))
      if (!length(yVec)) return(list(xiEst = matrix(0, length(lamVec)), xiVar = prior, fittedY = matrix(NA, 0, 0)))
      parts <- eigen(Sigma_Yi, symmetric = TRUE)
      kept <- parts$values > 1e-14 * parts$values[1]
      if (all(kept)) return(stock(yVec, muVec, lamVec, phiMat, Sigma_Yi, ...))
      root <- t(parts$vectors[, kept, drop = FALSE]) / sqrt(parts$values[kept])
      gain <- root %*% phiMat %*% prior
      scores <- crossprod(gain, root %*% (yVec - muVec))
      list(xiEst = scores, xiVar = prior - crossprod(gain), fittedY = muVec + phiMat %*% scores)
    }
  }),
  GetRawCrCovFuncScal = list("A missing z leaves fdapace without a score.", function(stock) function(Ly, Lt = NULL, ...) {
    raw <- stock(Ly, Lt, ...)
    if (is.null(Lt)) raw else lapply(raw, `[`, !is.na(raw$rawCCov))
  })
)

with_every_time <- function(stock) function(y, t, optns) {
  found <- stock(y, t, optns)
  times <- unlist(t)
  size <- length(unique(round((times - min(times)) / diff(range(times)), 6)))
  is_merged <- found$dataType != "Sparse" && is.null(optns$nRegGrid) && found$nRegGrid != size
  if (!mend(is_merged, "fdapace sizes its grid by times rounded to 6 digits, which merges these.")) return(found)
  optns$nRegGrid <- size
  stock(y, t, optns)
}

with_port_remedies <- function(work) {
  noted <- lapply(port_remedies(), function(each) function(stock) noting(each[[1]], stock, each[[2]](stock)))
  with_each(c(noted, careful_smoothers, SetOptions = with_every_time), work)
}

with_each <- function(replacements, work) {
  if (!length(replacements)) return(work)
  with_helper("fdapace", names(replacements)[1], replacements[[1]], with_each(replacements[-1], work))
}
