# fdapace solves each local fit by its normal equations, and returns a number even if they are singular. These
# smoothers keep its values where the equations are sound, and find the others again by elimination.

# (points, targets) twice: the distances in bandwidths, and the kernel. `axis` is 0 for a curve.
kernel_table <- function(x, grid, bandwidth, kernel, axis) {
  u <- outer(x, grid, "-") / bandwidth
  reach <- if (axis) bandwidth + min(1e-6, 1e-4 * bandwidth) else bandwidth
  inside <- outer(x, grid - reach, ">=") & outer(x, grid + reach, if (axis) "<=" else "<")
  if (kernel == "gauss" || (kernel == "gausvar" && !axis)) inside <- TRUE
  bell <- exp(-u^2 / 2)
  arch <- ifelse(abs(1 - u^2) < 1e-9, 0, 1 - u^2)
  shape <- switch(kernel, gauss = bell, epan = arch, quar = arch^2, rect = u^0, gausvar = bell * ((if (axis == 2) 3 else 5) - u^2))
  list(u = u, kernel = shape * inside)
}

# For each target, whether a pivot of its normal equations is small beside its diagonal entry, or the total weight.
is_shaky <- function(left, right, weights, powers) {
  terms <- seq_len(nrow(powers))
  moment <- function(i, j) {
    crossprod(left$kernel * left$u^(powers[i, 1] + powers[j, 1]) * weights, right$kernel * right$u^(powers[i, 2] + powers[j, 2]))
  }
  system <- lapply(terms, function(i) lapply(seq_len(i), moment, i))
  diagonal <- lapply(terms, function(i) system[[i]][[i]])
  shaky <- FALSE
  for (k in terms) {
    pivot <- system[[k]][[k]]
    shaky <- shaky | is.na(pivot) | pivot < pmax(1e-4 * abs(diagonal[[k]]), 1e-10 * diagonal[[1]], 1e-250)
    for (i in terms[terms > k]) {
      for (j in (k + 1):i) system[[i]][[j]] <- system[[i]][[j]] - system[[i]][[k]] / pivot * system[[j]][[k]]
    }
  }
  shaky
}

# One coefficient of a weighted fit; NaN if the points do not determine it.
careful_coefficient <- function(design, y, weights, wanted) {
  table <- rbind(cbind(design, y), seq_len(ncol(design) + 1) == wanted)
  roots <- c(sqrt(abs(weights)), 0)
  open <- seq_len(ncol(design))
  response <- ncol(table)
  while (length(open) && max(heights <- abs(table[, open, drop = FALSE]) * roots) > 0) {
    at <- arrayInd(which.max(heights), dim(heights))
    column <- open[at[2]]
    open <- open[-at[2]]
    others <- c(open, response)
    rest <- table[, others, drop = FALSE] - outer(table[, column], table[at[1], others] / table[at[1], column])
    rest[abs(rest) <= 1e-9 * abs(table[, others]) & col(rest) < ncol(rest)] <- 0
    rest[at[1], ] <- 0
    table[, others] <- rest
    table[, column] <- table[, column] / max(heights)
  }
  target <- table[nrow(table), ]
  if (any(abs(target[open]) > 1e-7)) return(NaN)
  used <- table[, -c(open, response), drop = FALSE] * roots
  signed <- used * c(sign(weights), 0)
  sum(target[-c(open, response)] * solve(crossprod(signed, used), crossprod(signed, table[, response] * roots), tol = 0)) -
    target[response]
}

# `given` holds fdapace's values, or NULL if it refused. `scale` turns a coefficient into the derivative.
refitted <- function(given, left, right, y, weights, kernel, powers, wanted, scale) {
  shaky <- is_shaky(left, right, weights, powers) | is.null(given)
  right_values <- matrix(or_else(given, NaN), nrow(shaky), ncol(shaky))
  before <- right_values
  for (cell in which(shaky)) {
    at <- arrayInd(cell, dim(shaky))
    u <- left$u[, at[1]]
    v <- right$u[, at[2]]
    local <- left$kernel[, at[1]] * right$kernel[, at[2]]
    if (kernel == "gauss") local <- exp((min(u^2 + v^2) - u^2 - v^2) / 2)
    near <- which(local * weights != 0)
    design <- outer(u[near], powers[, 1], "^") * outer(v[near], powers[, 2], "^")
    right_values[cell] <- if (length(near)) scale * careful_coefficient(design, y[near], (local * weights)[near], wanted) else NaN
  }
  open <- is.na(right_values) & !is.na(before)
  if (any(open) && mending$lenient) {
    mending$doubts <- c(mending$doubts, "a window of the fit holds too few points to determine its value.")
    right_values[open] <- before[open]
  } else {
    mend(any(open), "fdapace gives a number where the points in a window do not determine one.")
  }
  moved <- abs(right_values - before) > 1e-11 * size_of(right_values) | is.na(before)
  mend(any(moved & !is.na(right_values)), "fdapace's local fit loses digits, or fails, where a window has few points.")
  right_values
}

careful_surface <- function(stock, bw, kernel, points, y, weights, rows, columns, degree = 1, orders = c(0, 0),
                            mirrored = NULL) {
  # In small units of time, fdapace's fixed margin around a window takes in points far beyond it.
  given <- if (kernel == "gauss" || min(bw) >= 0.01) tryCatch(stock, error = function(e) NULL)
  if (is.null(given) && mending$lenient) given <- stock
  powers <- do.call(rbind, lapply(0:degree, function(total) cbind(total:0, 0:total)))
  wanted <- which(powers[, 1] == orders[1] & powers[, 2] == orders[2])
  left <- kernel_table(points[1, ], rows, bw[1], kernel, 1)
  right <- kernel_table(points[2, ], columns, bw[2], kernel, 2)
  surface <- refitted(given, left, right, c(y), weights, kernel, powers, wanted, 1 / prod(bw^orders))
  if (!is.null(mirrored)) surface[mirrored(surface)] <- t(surface)[mirrored(surface)]
  if (anyNA(surface)) stop("The points in a local window do not determine the surface.")
  surface
}

careful_smoothers <- list(
  CPPlwls1d = function(stock) function(bw, kernel_type, win, xin, yin, xout, npoly = 1L, nder = 0L) {
    given <- stock(bw, kernel_type, win, xin, yin, xout, npoly, nder)
    left <- kernel_table(xin, xout, bw, kernel_type, 0)
    flat <- list(u = matrix(0, length(xin)), kernel = matrix(1, length(xin)))
    c(refitted(given, left, flat, yin, win, kernel_type, cbind(0:npoly, 0), nder + 1, factorial(nder) / bw^nder))
  },
  Rmullwlsk = function(stock) function(bw, kernel, points, y, weights, rows, columns, check, ...) {
    careful_surface(stock(bw, kernel, points, y, weights, rows, columns, check, ...), bw, kernel, points, y, weights,
                    rows, columns, mirrored = upper.tri)
  },
  RmullwlskCC = function(stock) function(bw, kernel, points, y, weights, rows, columns, check) {
    careful_surface(stock(bw, kernel, points, y, weights, rows, columns, check), bw, kernel, points, y, weights, rows, columns)
  },
  RmullwlskUniversal = function(stock) function(bw, kernel, points, y, weights, rows, columns, check, autoCov) {
    careful_surface(stock(bw, kernel, points, y, weights, rows, columns, check, autoCov), bw, kernel, points, y, weights,
                    rows, columns, mirrored = if (autoCov) lower.tri)
  },
  RmullwlskUniversalDeriv = function(stock) function(bw, kernel, points, y, weights, rows, columns, degree, down, across,
                                                     check, autoCov) {
    careful_surface(stock(bw, kernel, points, y, weights, rows, columns, degree, down, across, check, autoCov), bw, kernel,
                    points, y, weights, rows, columns, degree, c(down, across), if (autoCov && down == across) lower.tri)
  }
)
