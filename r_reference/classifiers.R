# The six classifiers. Each takes scores and a factor, and returns a function from new scores to probabilities.

as_scores <- function(x) stats::setNames(as.data.frame(x), paste0("s", seq_len(ncol(x))))

# Binary models of the second level, or of each level against the rest, as a matrix of class probabilities.
against_the_rest <- function(y, fit_one) {
  models <- lapply(if (nlevels(y) == 2) 2 else seq_len(nlevels(y)), function(k) fit_one(as.integer(y) == k, k))
  function(new) {
    p <- do.call(cbind, lapply(models, function(model) model(new)))
    if (nlevels(y) == 2) cbind(1 - p, p) else p / rowSums(p)
  }
}

classifiers <- list(
  logit = function(x, y) against_the_rest(y, function(hit, k) {
    fit <- stats::glm(hit ~ ., stats::binomial(), cbind(as_scores(x), hit))
    function(new) stats::predict(fit, as_scores(new), type = "response")
  }),
  lda = function(x, y) {
    fit <- MASS::lda(x, y)
    function(new) stats::predict(fit, new)$posterior
  },
  qda = function(x, y) {
    fit <- MASS::qda(x, y)
    function(new) stats::predict(fit, new)$posterior
  },
  naive_bayes = function(x, y) {
    fit <- e1071::naiveBayes(as_scores(x), y)
    function(new) stats::predict(fit, as_scores(new), type = "raw")
  },
  rf = function(x, y, n_trees = 500, mtry = floor(sqrt(ncol(x)))) {
    fit <- randomForest::randomForest(x, y, ntree = n_trees, mtry = min(mtry, ncol(x)))
    function(new) unclass(stats::predict(fit, new, type = "prob"))
  },
  gbm = function(x, y, n_trees = 100, depth = 1, shrinkage = 0.1, node_size = 10, subsample = 0.5) {
    binary <- nlevels(y) == 2
    # gbm's multinomial fit fails on one column. A copy of it never wins a split, since ties go to the first.
    widen <- function(x) as_scores(if (ncol(x) == 1) cbind(x, x) else x)
    fit <- gbm::gbm.fit(
      widen(x), if (binary) as.integer(y) - 1 else y, distribution = if (binary) "bernoulli" else "multinomial",
      n.trees = n_trees, interaction.depth = depth, shrinkage = shrinkage, n.minobsinnode = node_size,
      bag.fraction = subsample, keep.data = FALSE, verbose = FALSE
    )
    function(new) {
      p <- stats::predict(fit, widen(new), n_trees, type = "response")
      if (binary) cbind(1 - p, p) else matrix(p, nrow(new))
    }
  }
)

# Classes are coded 1..n_classes. One that is absent gets probability 0. `repair` is for input that R refuses.
train_classifier <- function(name, x, codes, n_classes, settings, repair = FALSE) {
  y <- factor(codes)
  fit <- if (repair && name %in% names(repaired)) repaired[[name]] else classifiers[[name]]
  model <- if (nlevels(y) == 1) function(new) 1 else do.call(fit, c(list(x, y), settings))
  function(new) {
    p <- matrix(0, nrow(new), n_classes)
    p[, as.integer(levels(y))] <- model(new)
    p
  }
}

run_classifier <- function(name, x, codes, new, settings, repair = FALSE) {
  train_classifier(name, x, codes + 1, max(codes) + 1, settings, repair)(new)
}

# An array (repeats, rows, classes): the same fit under successive random draws.
run_classifier_repeatedly <- function(repeats, ...) {
  aperm(simplify2array(lapply(seq_len(repeats), function(i) run_classifier(...)), except = NULL), c(3, 1, 2))
}

run_tune_forest <- function(repeats, x, codes) {
  once <- function(i) {
    utils::capture.output(errors <- randomForest::tuneRF(x, factor(codes), trace = FALSE, plot = FALSE))
    errors[which.min(errors[, 2]), 1]
  }
  unname(vapply(seq_len(repeats), once, numeric(1)))
}
