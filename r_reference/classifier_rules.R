# The rules of docs/differences.md for input that R's classifiers refuse, worked out apart from pyfdagg's code.
# Each uses R's own classifier wherever that answers.

class_means <- function(x, y) rowsum(x, y) / tabulate(y)

# Probabilities from a matrix of log weights.
normalised <- function(logs) proportions(exp(logs - apply(logs, 1, max)), 1)

# Coordinates in which the pooled covariance is the identity. A score without spread inside the classes gets a
# millionth of its size as its deviation, and collinear directions are dropped.
pooled_coordinates <- function(x, y) {
  pooled <- crossprod(x - class_means(x, y)[y, , drop = FALSE]) / max(1, nrow(x) - nlevels(y))
  size <- apply(abs(x), 2, max)
  flat <- sqrt(diag(pooled)) <= 1e-12 * size
  diag(pooled)[flat] <- diag(pooled)[flat] + ifelse(size > 0, 1e-6 * size, 1)[flat]^2
  axes <- eigen(stats::cov2cor(pooled), symmetric = TRUE)
  kept <- axes$values > 1e-8
  basis <- sweep(axes$vectors[, kept, drop = FALSE] / sqrt(diag(pooled)), 2, sqrt(axes$values[kept]), "/")
  function(points) sweep(points, 2, colMeans(x)) %*% basis
}

# Bayes' rule for normal classes. `covariance` gives a class's from its centred rows.
normal_classes <- function(x, y, covariance) {
  into <- pooled_coordinates(x, y)
  each <- lapply(split.data.frame(into(x), y), function(rows) {
    centre <- colMeans(rows)
    spread <- covariance(sweep(rows, 2, centre))
    function(new) log(nrow(rows)) - (determinant(spread)$modulus[[1]] + stats::mahalanobis(new, centre, spread, tol = 0)) / 2
  })
  function(new) normalised(do.call(cbind, lapply(each, function(log_weight) log_weight(into(new)))))
}

unless_failing <- function(model, rule) tryCatch(model, error = function(e) rule)

repaired <- list(
  lda = function(x, y) unless_failing(
    {
      # MASS answers once every score has a spread near one, which does not change the probabilities.
      spread <- apply(x - class_means(x, y)[y, , drop = FALSE], 2, stats::sd)
      stopifnot(spread > 1e-12 * apply(abs(x), 2, max))
      model <- classifiers$lda(sweep(x, 2, spread, "/"), y)
      function(new) model(sweep(new, 2, spread, "/"))
    },
    normal_classes(x, y, function(centred) diag(ncol(centred)))
  ),
  qda = function(x, y) unless_failing(classifiers$qda(x, y), normal_classes(x, y, function(centred) {
    sizes <- svd(centred)$d^2
    deficient <- nrow(centred) <= ncol(centred) || min(sizes) <= 1e-13 * max(sizes) || max(sizes) < 1e-20
    borrowed <- if (deficient) ncol(centred) + 1 else 0
    (crossprod(centred) + diag(borrowed, ncol(centred))) / (nrow(centred) - 1 + borrowed)
  })),
  naive_bayes = function(x, y) {
    fit <- e1071::naiveBayes(as_scores(x), y)
    # predict() puts its threshold in place of a deviation of zero.
    fit$tables <- lapply(fit$tables, function(moments) replace(moments, is.na(moments), 0))
    function(new) stats::predict(fit, as_scores(new), type = "raw")
  },
  # Class weights that are 1 only to within rounding decide ties between scores that part the rows alike. Mirroring
  # each score at random, anew for each twentieth of the trees, takes away that preference and changes nothing else.
  rf = function(x, y, n_trees = 500, ...) {
    sizes <- tabulate(seq_len(n_trees) %% min(20, n_trees) + 1)
    parts <- lapply(sizes, function(size) {
      signs <- sample(c(-1, 1), ncol(x), replace = TRUE)
      model <- classifiers$rf(sweep(x, 2, signs, "*"), y, size, ...)
      function(new) size * model(sweep(new, 2, signs, "*"))
    })
    function(new) Reduce(`+`, lapply(parts, function(part) part(new))) / n_trees
  },
  gbm = function(x, y, node_size = 10, subsample = 0.5, ...) {
    while (node_size > 1 && nrow(x) * subsample <= 2 * node_size + 1) node_size <- node_size - 1
    classifiers$gbm(x, y, node_size = node_size, subsample = subsample, ...)
  }
)
