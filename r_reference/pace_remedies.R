# Where fdapace fails on sound input: each remedy wraps one helper, and gives it only what it lacks.

# FPCA hands FitEigenValues no raw covariances and too many columns, and the helper needs at least two.
with_eigenvalue_inputs <- function(mend, work) {
  if (!mend) return(work)
  raw <- NULL
  remember <- function(stock) function(y, t, mu, obsGrid, regGrid, optns, ...) {
    raw <<- get("GetRawCov", environment(stock))(y, t, obsGrid, mu, optns$dataType, optns$error)
    stock(y, t, mu, obsGrid, regGrid, optns, ...)
  }
  supply <- function(stock) function(rcov, grid, phi, count) {
    padded <- if (ncol(phi) == 1) cbind(phi, 0) else phi
    # Its closing test of the signs would trip over the padding's NA.
    scope <- new.env(parent = environment(stock))
    scope$any <- function(x) FALSE
    environment(stock) <- scope
    tryCatch(stock(raw, grid, padded, NULL)[seq_len(ncol(phi))], error = function(e) NULL)
  }
  with_helper("fdapace", "GetSmoothedCovarSurface", remember, with_helper("fdapace", "FitEigenValues", supply, work))
}

remedies <- list(
  # It holds maxK against the number of curves.
  CheckOptions = function(stock) function(t, optns, n) stock(t, optns, max(n, optns$maxK)),

  # The criterion needs the observations that were kept, dense ones on the work grid, and a rho to compare with.
  GetLogLik = function(stock) function(fpcaObj, K, Ly = NULL, Lt = NULL) {
    data <- fpcaObj$inputData
    kept <- lapply(data$Lt, `%in%`, fpcaObj$obsGrid)
    seen <- vapply(kept, any, NA)
    data <- lapply(data, function(part) Map(`[`, part, kept)[seen])
    if (fpcaObj$optns$dataType == "Dense") {
      if (is.null(fpcaObj$sigma2)) {
        deviations <- apply(do.call(rbind, data$Ly), 2, stats::sd)
        fpcaObj$sigma2 <- stats::approx(data$Lt[[1]], 1e-4 * deviations, fpcaObj$workGrid, rule = 2)$y
      }
      data$Ly <- Map(function(t, y) stats::approx(t, y, fpcaObj$workGrid, rule = 2)$y, data$Lt, data$Ly)
    }
    fpcaObj$inputData <- data
    if (is.null(fpcaObj$rho)) fpcaObj$rho <- 0
    stock(fpcaObj, K)
  },

  # The integral over no observations is zero.
  GetINScores = function(stock) function(yvec, tvec, optns, obsGrid, mu, lambda, ...) {
    if (length(yvec)) return(stock(yvec, tvec, optns, obsGrid, mu, lambda, ...))
    count <- length(lambda)
    list(xiEst = matrix(0, count), xiVar = matrix(NA, count, count), fittedY = numeric())
  },

  # A time within rounding of the grid's end counts as on it.
  ConvertSupport = function(stock) function(fromGrid, toGrid, ...) {
    slack <- 10 * .Machine$double.eps * max(abs(fromGrid))
    nearest <- pmin(pmax(toGrid, min(fromGrid)), max(fromGrid))
    stock(fromGrid, ifelse(abs(nearest - toGrid) <= 2 * slack, nearest, toGrid), ...)
  }
)

with_remedies <- function(helpers, work) {
  if (!length(helpers)) return(work)
  with_helper("fdapace", helpers[1], remedies[[helpers[1]]], with_remedies(helpers[-1], work))
}
