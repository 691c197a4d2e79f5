# fdapace::FLM and FCReg. A cohort has `markers`, in which a subject's curve may be empty, and `covariates`.

as_input <- function(curves) list(Ly = curves$values, Lt = curves$times)

# Columns of numbers, as the training subjects define them. A missing value counts as their average.
covariate_columns <- function(covariates, training = covariates) {
  columns <- list()
  for (name in names(training)) {
    known <- stats::na.omit(training[[name]])
    cells <- covariates[[name]]
    if (is.factor(known)) {
      seen <- levels(droplevels(known))
      for (level in seen[-1]) {
        columns[[paste0(name, "_", level)]] <- ifelse(cells %in% seen, cells %in% level, mean(known == level)) + 0
      }
    } else {
      columns[[name]] <- ifelse(is.na(cells), mean(known), cells)
    }
  }
  columns
}

# Evaluates `work` after set.seed(seed), and then returns to the stream as it was.
with_own_seed <- function(seed, work) {
  if (is.null(seed)) return(work)
  before <- get0(".Random.seed", globalenv())
  if (!is.null(before)) on.exit(assign(".Random.seed", before, globalenv()))
  set.seed(seed)
  work
}

# A subject without the marker has scores of 0.
padded_scores <- function(curves, count, score) {
  has <- lengths(curves$times) > 0
  scores <- matrix(0, length(has), count)
  if (any(has)) scores[has, ] <- score(lapply(curves, `[`, has))
  scores
}

# `methods` has the options, the new_times and any seed for each marker, and then for a functional response.
run_flm <- function(X, y, methods, n_permutations, new) {
  fits <- list()
  fit_those_seen <- function(stock) function(Ly, Lt, optns) {
    method <- methods[[length(fits) + 1]]
    seen <- lengths(Lt) > 0
    fit <- with_own_seed(method$seed, fit_fpca(Ly[seen], Lt[seen], method$options, stock))
    fit$xiEst <- padded_scores(list(times = Lt), length(fit$lambda), function(curves) fit$xiEst)
    fits[[length(fits) + 1]] <<- fit
    fit
  }
  markers <- seq_along(X$markers)
  columns <- covariate_columns(X$covariates)
  new_columns <- if (!is.null(new)) covariate_columns(new$covariates, X$covariates)
  is_plain <- !mending$on && all(vapply(methods[markers], `[[`, "", "new_times") == "fdapace") &&
    all(unlist(lapply(new$markers, function(curves) lengths(curves$times))) > 0)
  test <- if (is_plain && !is.null(new)) c(lapply(new$markers, as_input), new_columns)
  response <- if (is.list(y)) as_input(y) else y
  found <- with_helper("fdapace", "FPCA", fit_those_seen, {
    fdapace::FLM(response, c(lapply(X$markers, as_input), columns), test, nPerm = n_permutations)
  })
  if (anyNA(found$yHat)) stop("FLM gives NA: its scores and covariates are collinear, or some are missing.")
  if (!is_plain && !is.null(new)) {
    scores <- lapply(markers, function(j) {
      score <- function(curves) scores_for(fits[[j]], curves, methods[[j]]$new_times)
      padded_scores(new$markers[[j]], length(fits[[j]]$lambda), score)
    })
    weights <- qr.solve(cbind(1, do.call(cbind, found$estXi)), found$yHat)
    found$yPred <- cbind(1, do.call(cbind, c(scores, new_columns))) %*% weights
  }
  describe_flm(found, fits[markers], names(X$markers), names(columns), is.list(y), !is.null(new))
}

describe_flm <- function(found, fits, markers, covariates, is_functional, predicts) {
  shaped <- if (is_functional) unname else c
  intercept <- c(found$alpha)
  for (j in seq_along(fits)) {
    steps <- diff(fits[[j]]$workGrid)
    widths <- (c(steps[1], steps) + c(steps, steps[length(steps)])) / 2
    if (mend(diff(range(steps)) > 1e-9 * steps[1], "FLM's intercept takes an uneven grid's first step for all.")) {
      intercept <- intercept - c((fits[[j]]$mu * (widths - steps[1])) %*% found$betaList[[j]])
    }
  }
  slopes <- lapply(seq_along(covariates), function(k) found$betaList[[length(fits) + 1]][k, ])
  list(
    grid = stats::setNames(found$workGridX, markers), response_grid = found$workGridY,
    coef = stats::setNames(c(lapply(found$betaList[seq_along(fits)], shaped), slopes), c(markers, covariates)),
    intercept = intercept, r2 = found$R2, p_value = if (!is.logical(found$pv)) found$pv,
    fitted = shaped(found$yHat), predicted = if (predicts) shaped(found$yPred)
  )
}

port_fpc_regressor <- port_fpc_curve_regressor <- function(X, y, methods, n_permutations = 0, new = NULL) {
  run_flm(X, y, methods, n_permutations, new)
}

port_concurrent_regression <- function(X, Y, bw_mean = NULL, bw_cov = NULL, grid = NULL, kernel = "gauss",
                                       error = TRUE, diagonal = "none") {
  if (is.character(Y)) {
    name <- Y
    Y <- X$markers[[name]]
    X$markers[[name]] <- NULL
  }
  ranges <- vapply(c(X$markers, list(Y)), function(curves) range(unlist(curves$times)), c(0, 0))
  low <- max(ranges[1, ])
  high <- min(ranges[2, ])
  grid <- or_else(grid, seq(low, high, length.out = 51))
  predictors <- c(lapply(X$markers, as_input), covariate_columns(X$covariates))
  found <- in_standard_units(fdapace::FCReg)(
    unname(c(predictors, list(as_input(Y)))), or_else(bw_mean, 0.05 * (high - low)), or_else(bw_cov, 0.1 * (high - low)),
    grid, kernel, error, diagonal
  )
  slopes <- lapply(seq_along(predictors), function(j) determined(found$beta[j, ]))
  list(
    grid = grid, intercept = found$beta0, coef = stats::setNames(slopes, names(predictors)), r2 = found$R2,
    covariance = found$cov
  )
}
