# The pipeline of pipeline.R for several markers and covariates.
# A cohort is list(markers, covariates). Each marker has times and values for every subject, which may be empty.

# A function from a covariate to its columns: a standardised number, or 0 and 1 for each level but the first.
# What is missing counts as the training average.
covariate_coder <- function(training) {
  known <- training[!is.na(training)]
  if (!length(known)) stop("No training subject has one of the covariates.")
  if (!is.factor(training)) {
    spread <- if (min(known) < max(known)) population_sd(known) else Inf
    return(function(new) matrix(ifelse(is.na(new), 0, round((as.numeric(new) - mean(known)) / spread, 11))))
  }
  shares <- proportions(table(droplevels(known)))
  function(new) {
    if (!all(is.na(new) | new %in% levels(training))) stop("A covariate has a level that training did not know.")
    columns <- outer(match(as.character(new), names(shares)), seq_along(shares), "==") + 0
    columns[is.na(columns)] <- shares[col(columns)[is.na(columns)]]
    columns[, -1, drop = FALSE]
  }
}

options_in_standard_units <- function(options, centre, spread) {
  for (name in intersect(c("userSigma2", "userRho"), names(options))) options[[name]] <- options[[name]] / spread^2
  if ("userMu" %in% names(options)) options$userMu$mu <- (options$userMu$mu - centre) / spread
  if ("userCov" %in% names(options)) options$userCov$cov <- options$userCov$cov / spread^2
  options
}

# FPCA of the drawn subjects that have the marker, on values of mean 0 and variance 1. A subject without it scores 0.
fit_marker <- function(curves, rows, method, repair) {
  drawn <- sort(rows[lengths(curves$times)[rows] > 0])
  centre <- mean(unlist(curves$values[drawn]))
  spread <- population_sd(unlist(curves$values[drawn]))
  standard <- function(values) lapply(values, function(v) (v - centre) / spread)
  fit <- with_stream(get(".Random.seed", globalenv()), {
    set.seed(method$seed)
    fdapace::FPCA(standard(curves$values[drawn]), curves$times[drawn], options_in_standard_units(method$options, centre, spread))
  })
  scores <- fit$xiEst[match(sort(unique(rows)), drawn), , drop = FALSE]
  scores[!(sort(unique(rows)) %in% drawn), ] <- 0
  score <- function(new) {
    has <- lengths(new$times) > 0
    found <- matrix(0, length(has), ncol(scores))
    seen <- list(times = new$times[has], values = standard(new$values[has]))
    if (any(has)) found[has, ] <- (if (repair) repaired_scores else new_scores)(fit, seen, method$new_times, fit$optns$methodXi)
    found
  }
  list(scores = scores, score = score)
}

# qda and naive_bayes get the numbers alone. Each categorical covariate multiplies in its frequency in the class, with
# 1 added to every count.
train_with_levels <- function(name, x, codes, n_classes, settings, repair, level_columns) {
  if (!length(level_columns) || !(name %in% c("qda", "naive_bayes"))) {
    return(train_classifier(name, x, codes, n_classes, settings, repair))
  }
  numbers <- setdiff(seq_len(ncol(x)), unlist(level_columns))
  of_numbers <- if (length(numbers)) train_classifier(name, x[, numbers, drop = FALSE], codes, n_classes, settings, repair)
  members <- diag(n_classes)[codes, , drop = FALSE]
  with_first <- function(columns) cbind(1 - rowSums(columns), columns)
  tables <- lapply(level_columns, function(own) proportions(crossprod(with_first(x[, own, drop = FALSE]), members) + 1, 2))
  function(new) {
    p <- if (length(numbers)) of_numbers(new[, numbers, drop = FALSE]) else outer(rep(1, nrow(new)), colMeans(members))
    each <- Map(function(own, table) with_first(new[, own, drop = FALSE]) %*% log(table), level_columns, tables)
    normalised(log(p) + Reduce(`+`, each))
  }
}

# One classifier of the chosen columns of `x`, which has a row for each distinct subject; `rows` draws from those.
train_on_blocks <- function(name, settings, x, codes, rows, n_classes, blocks, select, repair) {
  if (select) blocks <- choose_columns(x, factor(codes), blocks, !(name %in% c("logit", "lda")))
  columns <- sort(unlist(lapply(blocks, `[[`, "columns")))
  level_columns <- lapply(Filter(function(block) block$is_levels, blocks), function(block) match(block$columns, columns))
  scales <- replace(apply(x[, columns, drop = FALSE], 2, population_sd), unlist(level_columns), 1)
  scaled <- function(all) sweep(all[, columns, drop = FALSE], 2, scales, "/")
  model <- train_with_levels(name, scaled(x)[rows, , drop = FALSE], codes[rows], n_classes, settings, repair, level_columns)
  list(probabilities = function(new) model(scaled(new)), uses = vapply(blocks, `[[`, "", "name"))
}

# With `repair`, a marker that FPCA refuses is left out of the resample, which gives NULL if no marker remains.
fit_joint_member <- function(cohort, coders, codes, rows, learners, methods, select, repair) {
  attempt <- function(curves, method) tryCatch(fit_marker(curves, rows, method, repair), error = function(e) if (!repair) stop(e))
  attempts <- Map(attempt, cohort$markers, methods)
  markers <- Filter(Negate(is.null), attempts)
  if (!length(markers)) return(NULL)
  distinct <- sort(unique(rows))
  covariates <- function(subjects) Map(function(coder, cells) coder(cells), coders, subjects$covariates[names(coders)])
  pieces <- c(lapply(markers, `[[`, "scores"), lapply(covariates(cohort), function(own) own[distinct, , drop = FALSE]))
  x <- do.call(cbind, unname(pieces))
  owner <- rep(names(pieces), vapply(pieces, ncol, numeric(1)))
  blocks <- lapply(names(pieces), function(name) list(
    name = name, columns = which(owner == name & varies(x)), is_marker = name %in% names(markers),
    is_levels = is.factor(cohort$covariates[[name]])
  ))
  blocks <- Filter(function(block) length(block$columns), blocks)
  train <- function(name, settings) {
    train_on_blocks(name, settings, x, codes[distinct], match(rows, distinct), max(codes), blocks, select, repair)
  }
  models <- Map(train, names(learners), learners)
  probabilities <- function(new) {
    scores <- Map(function(marker, curves) marker$score(curves), markers, new$markers[names(markers)])
    all <- do.call(cbind, unname(c(scores, covariates(new))))
    lapply(models, function(model) model$probabilities(all))
  }
  n_components <- vapply(attempts, function(marker) if (is.null(marker)) 0 else ncol(marker$scores), numeric(1))
  list(probabilities = probabilities, uses = lapply(models, `[[`, "uses"), n_components = unname(n_components))
}

# `methods` has each marker's options, new_times and seed.
run_cohort_pipeline <- function(cohort, codes, resamples, learners, methods, select, exact, new = NULL, keep = FALSE,
                                repair = FALSE) {
  with_interpolation(exact, {
    coders <- lapply(cohort$covariates, covariate_coder)
    members <- lapply(seq_len(nrow(resamples)), function(b) {
      fit_joint_member(cohort, coders, codes + 1, resamples[b, ] + 1, learners, methods, select, repair)
    })
    fitted <- Filter(Negate(is.null), members)
    n_components <- do.call(rbind, lapply(fitted, `[[`, "n_components"))
    if (!length(fitted) || any(colSums(n_components) == 0)) stop("A marker could not be fitted in any resample.")
    all_names <- c(names(cohort$markers), names(cohort$covariates))
    inclusion <- function(name) Reduce(`+`, lapply(fitted, function(member) all_names %in% member$uses[[name]])) / length(fitted)
    c(
      list(n_components = n_components, inclusion = sapply(names(learners), inclusion, simplify = FALSE)),
      aggregate_members(members, cohort, codes + 1, resamples + 1, new, keep)
    )
  })
}
