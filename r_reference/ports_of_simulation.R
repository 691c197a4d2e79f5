# fdapace's functions that prepare or simulate curves.

flat_lists <- function(times, values) {
  list(counts = unname(lengths(times)), times = as.numeric(unlist(times)), values = as.numeric(unlist(values)))
}

# As Curves hold them: in time order, and without NA.
flat_curves <- function(times, values) {
  kept <- Map(function(t, y) Filter(function(i) !is.na(y[i]), order(t)), times, values)
  flat_lists(Map(`[`, times, kept), Map(`[`, values, kept))
}

port_fpca_inputs <- function(ids = NULL, times, values, drop_missing = FALSE, sort = FALSE, deduplicate = FALSE) {
  found <- fdapace::MakeFPCAInputs(ids, times, values, drop_missing, sort, deduplicate)
  c(list(ids = unlist(found$Lid)), flat_lists(found$Lt, found$Ly))
}

port_sample_visits <- function(values, times, n_points, apart = FALSE, fragment = FALSE) {
  least_gaps <- ceiling((1 / n_points)^1.5 * length(times))
  if (apart && any((n_points - 1) * least_gaps >= length(times))) stop("Sparsify may draw for ever.")
  found <- fdapace::Sparsify(values, times, n_points, apart, fragment)
  flat_curves(found$Lt, found$Ly)
}

port_wiener <- function(n = 1, times = seq(0, 1, length.out = 50), n_points = NULL, n_components = 50) {
  found <- fdapace::Wiener(n, times, n_points, n_components)
  if (is.list(found)) flat_curves(found$Lt, found$Ly) else found
}

# By the recurrence of Bonnet.
legendre_basis <- function(K, pts) {
  x <- 2 * pts - 1
  values <- cbind(1, x, matrix(0, length(x), K))
  for (k in seq_len(K)) values[, k + 2] <- ((2 * k + 1) * x * values[, k + 1] - k * values[, k]) / (k + 1)
  unname(sweep(values[, seq_len(K), drop = FALSE], 2, sqrt(2 * seq_len(K) - 1), `*`))
}

careful_basis <- function(K, pts, type) {
  stock <- function() fdapace::CreateBasis(K, pts, type)
  if (!mending$on || type != "legendre01") return(stock())
  cause <- "fdapace sums Legendre polynomials from their powers, which loses digits, and fails at a single time."
  noting(cause, stock, function() legendre_basis(K, pts))()
}

port_create_basis <- function(n_functions, times = seq(0, 1, length.out = 50), kind = "cos") {
  careful_basis(n_functions, times, kind)
}

component_count <- function(n_components, eigenvalues) or_else(n_components, length(or_else(eigenvalues, 1:2)))

port_make_dense_gp <- function(n, n_grid = 100, mean = numeric(n_grid), n_components = NULL, eigenvalues = NULL,
                               sigma = 0, basis = "cos") {
  count <- component_count(n_components, eigenvalues)
  eigenvalues <- or_else(eigenvalues, rep(1, count))
  simulate <- with_own(fdapace::MakeGPFunctionalData, CreateBasis = careful_basis)
  if (mend(identical(length(eigenvalues), 1L) && eigenvalues != 1, "fdapace takes a single eigenvalue for a size.")) {
    simulate <- with_own(simulate, diag = as.matrix)
  }
  found <- simulate(n, n_grid, mean, count, eigenvalues, sigma, basis)
  list(grid = found$pts, noiseless = found$Y, functions = found$Phi, scores = found$xi, noisy = found$Yn)
}

port_make_sparse_gp <- function(n, n_points = 2:9, mean = list(0:1, c(0, 0)), n_components = NULL, eigenvalues = NULL,
                                sigma = 0, basis = "cos") {
  count <- component_count(n_components, eigenvalues)
  found <- with_own(fdapace::MakeSparseGP, CreateBasis = careful_basis)(
    n, stats::runif, n_points, stats::approxfun(mean[[1]], mean[[2]]), count, or_else(eigenvalues, rep(1, count)),
    sigma, basis
  )
  noiseless <- flat_curves(found$Lt, or_else(found$LyTrue, found$Ly))
  list(curves = flat_curves(found$Lt, found$Ly), noiseless = noiseless, scores = found$xi)
}
